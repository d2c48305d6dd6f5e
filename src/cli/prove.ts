// `anywidth prove`: parametric SMT-LIB, or a statement in the notation, with no script.
import { Command } from "commander";
import { DEFAULT_SECONDS } from "../decide/clock.ts";
import { type Input, runBatch } from "../prove/batch.ts";
import { asksForSuccess, converse } from "../prove/dialogue.ts";
import { Lane } from "../prove/lane.ts";
import { jsonLine, placedMessage, summary, textLines } from "../prove/report.ts";
import type { Answer, Problem } from "../prove/tasks.ts";
import { printable, readTextFile } from "../system/text.ts";
import { EXIT, UsageError } from "./errors.ts";
import { commandsOf, listen } from "./incoming.ts";
import { inputOf, inputsOf, isFolder, STANDARD_INPUT } from "./inputs.ts";
import { collect, denyWarningsOption, jobsOption, positiveSeconds } from "./options.ts";
import { Progress } from "./progress.ts";

interface Options {
  readonly timeout: number;
  readonly jobs: number;
  readonly using?: readonly string[];
  readonly expression?: readonly string[];
  readonly denyWarnings?: boolean;
  readonly format?: string;
  readonly json?: boolean;
  readonly certificate?: string;
  readonly coq?: string;
}

const ERASE_LINE = "\r\x1b[K";
const EXAMPLES = `
unsat means proved for all widths, and sat comes with values that were confirmed.
The exit code is 0 if every answer is unsat, 2 if any is an error, and 1 otherwise.

Examples:
  $ anywidth prove rule.smt2
  $ anywidth prove --timeout 5 --json problems/
  $ anywidth prove -e "forall (x y : bv n), x & y <=u x | y"`;

/** A script whose commands are each replied to before the next is read. */
interface Conversation {
  readonly file: string;
  readonly commands: Iterable<string> | AsyncIterable<string>;
}

async function workOf(given: readonly string[], options: Options): Promise<Input[] | Conversation> {
  const { expression = [], json, format } = options;
  const isBare = given.length === 0 && expression.length === 0;
  if (isBare && process.stdin.isTTY) {
    throw new UsageError("name a file or a folder, give a statement with -e, or pipe in a script");
  }
  const paths = isBare ? ["-"] : [...new Set(given)];
  const isOneScript = paths.length === 1 && expression.length === 0 && !isFolder(paths[0]);
  if (json || !isOneScript || (format ?? "smtlib") !== "smtlib")
    return inputsOf(paths, expression, format);
  const file = paths[0] === "-" ? STANDARD_INPUT : paths[0];
  const text = paths[0] === "-" ? await listen() : readTextFile(file);
  if (typeof text !== "string") return { file, commands: text };
  const input = await inputOf(file, () => text, format);
  const isDialogue = input.language === "smtlib" && asksForSuccess(text);
  return isDialogue ? { file, commands: commandsOf(text) } : [input];
}

async function exportProofs(proved: readonly Problem[], options: Options): Promise<void> {
  const { timeout, using = [], certificate, coq } = options;
  const lane = new Lane({ timeout, using });
  try {
    const files = await lane.export(proved, { certificate, coq });
    (await import("../export/index.ts")).writeExport(files);
  } finally {
    lane.close();
  }
}

async function prove(paths: readonly string[], options: Options): Promise<void> {
  const { timeout, jobs, using = [], json } = options;
  const work = await workOf(paths, options);
  const isBatch = Array.isArray(work);
  const isAlone = !isBatch || (work.length === 1 && !work[0].rulesIn && !paths.some(isFolder));
  const counts = { unsat: 0, sat: 0, unknown: 0, error: 0 };
  const isExporting = options.certificate !== undefined || options.coq !== undefined;
  const proved: Problem[] = [];
  let isWarned = false;
  const progress = new Progress(isBatch ? work.length : 0);
  if (!isBatch) progress.stop();
  // Each worker finds the same flawed lemmas, and each check after an error has that error.
  const said = new Set<string>();
  const complain = (line: string): void => {
    if (said.has(line)) return;
    said.add(line);
    if (process.stderr.isTTY) process.stderr.write(ERASE_LINE);
    process.stderr.write(`${printable(line)}\n`);
  };

  const onAnswer = (answer: Answer, problem: Problem): void => {
    counts[answer.result]++;
    if (answer.result === "unsat" && isExporting) proved.push(problem);
    for (const notice of answer.notices ?? []) complain(`warning: ${notice}`);
    const { warnings = [] } = answer;
    isWarned ||= warnings.length > 0;
    if (!json) for (const warning of warnings) complain(`warning: ${warning}`);
    const lines = json ? [jsonLine(answer, problem)] : textLines(answer, problem, isAlone);
    // A client takes each line for the reply to a command, so it is sent no remark.
    if (!isBatch) for (const remark of lines.slice(1)) process.stderr.write(`${remark}\n`);
    else for (const line of lines) progress.print(line);
    if (answer.result === "error" && isAlone && !json) complain(`error: ${placedMessage(answer)}`);
  };
  try {
    const onReply = (text: string): void => progress.print(printable(text));
    if (!isBatch)
      await converse(work.file, work.commands, { timeout, using }, { onReply, onAnswer });
    else
      await runBatch(
        work,
        { timeout, jobs, using },
        {
          onAnswer,
          onRead: (count) => {
            progress.total += count - 1;
          },
          onDone: ({ file }) => progress.advance(file),
        },
      );
  } finally {
    progress.stop();
  }
  if (!isAlone && !json) process.stderr.write(`${summary(counts, process.uptime())}\n`);
  if (isExporting && proved.length > 0) await exportProofs(proved, options);
  else if (isExporting) complain("warning: nothing was proved, so nothing is exported");
  if (counts.error > 0) process.exitCode = EXIT.usage;
  else if (isWarned && options.denyWarnings) process.exitCode = EXIT.negative;
  else process.exitCode = counts.sat + counts.unknown > 0 ? EXIT.negative : EXIT.success;
}

export const command: Command = new Command("prove")
  .description("decide SMT-LIB problems, or a statement, for all widths and with no script")
  .argument("[paths...]", "SMT-LIB files, rule files, folders of them, or - for standard input")
  .option("-e, --expression <statement>", "a statement in the notation (repeatable)", collect)
  .option(
    "-t, --timeout <seconds>",
    "the time limit for each problem",
    positiveSeconds,
    DEFAULT_SECONDS,
  )
  .addOption(jobsOption())
  .option("--format <name>", "the format of the files, if their extension or content does not tell")
  .option("--using <path>", "also use the theorems of these scripts (repeatable)", collect)
  .option("--json", "print one JSON object for each check-sat")
  .addOption(denyWarningsOption())
  .option("--certificate <file>", "write the proofs as a certificate, for anywidth verify")
  .option("--coq <folder>", "write the proofs as a Coq project")
  .addHelpText("after", EXAMPLES)
  .action(prove);
