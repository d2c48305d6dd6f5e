// `anywidth prove`: rule files, parametric SMT-LIB, or a statement in the notation, with no script.
import { Command } from "commander";
import { DEFAULT_SECONDS } from "../../api/driver/clock.ts";
import { writeOutput } from "../../runtime/system/outputs.ts";
import { printable, readTextFile } from "../../runtime/system/text.ts";
import type { Selection } from "../check/select.ts";
import { type Input, runBatch } from "../prove/batch.ts";
import { asksForSuccess, converse } from "../prove/dialogue.ts";
import { placedMessage } from "../prove/report.ts";
import { Tally } from "../prove/tally.ts";
import type { Answer, Answered, Problem } from "../prove/tasks.ts";
import { complainer, showing } from "./batch.ts";
import { EXIT, UsageError } from "./errors.ts";
import { commandsOf, listen } from "./incoming.ts";
import { inputOf, inputsOf, isFolder, isFormula, modulesOf, STANDARD_INPUT } from "./inputs.ts";
import {
  collect,
  formatOption,
  jobsOption,
  printedReporter,
  type ReportOptions,
  timeoutOption,
  withCiOptions,
} from "./options.ts";
import { emitScript, exportProofs, type ProductOptions, protectInputs } from "./products.ts";
import { Progress } from "./progress.ts";
import { ANSWER_REPORTERS, answersText } from "./reports/answers.ts";

interface Options extends Selection, ReportOptions, ProductOptions {
  readonly jobs: number;
  readonly expression?: readonly string[];
  readonly format?: string;
  readonly explain?: boolean;
  readonly after?: readonly string[];
  readonly general: boolean;
  readonly undefInput: boolean;
  readonly denySkipped?: boolean;
}

const EXAMPLES = `
unsat means proved for all widths, and sat comes with values that were confirmed.
The exit code is 0 if every answer is unsat or skipped, 2 if any is an error, and 1 otherwise.

Examples:
  $ anywidth prove rule.smt2
  $ anywidth prove --timeout 5 --json problems/
  $ anywidth prove rules.opt --shard 1/4 --reporter github
  $ anywidth prove rules.opt --only "AddSub:*" --emit-script rules.ts
  $ opt -S -passes=instcombine a.ll | anywidth prove a.ll --after -
  $ anywidth prove -e "forall (x y : bv n), x & y <=u x | y"`;

/** A script whose commands are each replied to before the next is read. */
interface Conversation {
  readonly file: string;
  readonly commands: Iterable<string> | AsyncIterable<string>;
}

/** Whether one script may get a solver's output, which does not say what each line answers. */
const speaksAsSolver = (options: Options): boolean =>
  printedReporter(options) === "text" && !options.only && !options.shard;

async function workOf(given: readonly string[], options: Options): Promise<Input[] | Conversation> {
  const { expression = [], format } = options;
  if (options.after) return modulesOf([...given, ...expression], options.after, format);
  const isBare = given.length === 0 && expression.length === 0;
  if (isBare && process.stdin.isTTY) {
    throw new UsageError("name a file or a folder, give a statement with -e, or pipe in a script");
  }
  const paths = isBare ? ["-"] : [...new Set(given)];
  const isOneScript =
    paths.length === 1 && expression.length === 0 && !isFolder(paths[0]) && !isFormula(paths[0]);
  if (!speaksAsSolver(options) || !isOneScript || (format ?? "smtlib") !== "smtlib")
    return inputsOf(paths, expression, format);
  const file = paths[0] === "-" ? STANDARD_INPUT : paths[0];
  const text = paths[0] === "-" ? await listen() : readTextFile(file);
  if (typeof text !== "string") return { file, commands: text };
  const input = await inputOf(file, () => text, format);
  const isDialogue = input.format.name === "smtlib" && asksForSuccess(text);
  return isDialogue ? { file, commands: commandsOf(text) } : [input];
}

async function prove(paths: readonly string[], options: Options): Promise<void> {
  const { timeout, jobs, using = [], only, shard, output, denyWarnings = false } = options;
  const reporter = ANSWER_REPORTERS[printedReporter(options)];
  const omissions = { skipsGeneral: !options.general, skipsUndef: !options.undefInput };
  const work = await workOf(paths, options);
  const isBatch = Array.isArray(work);
  protectInputs(
    isBatch ? work.flatMap(({ file, after }) => [file, after?.file ?? file]) : [work.file],
    options,
  );
  const isOneScript =
    !isBatch || (work.length === 1 && work[0].format.isUnnamed === true && !paths.some(isFolder));
  const isAlone = isOneScript && speaksAsSolver(options);
  const manner = { isAlone, denyWarnings, denySkipped: options.denySkipped };
  const tally = new Tally();
  // A run that writes nothing at its end keeps nothing, however long it is.
  const isKept =
    reporter.ending ?? output ?? options.certificate ?? options.coq ?? options.emitScript;
  const all: Answered[] = [];
  let isWarned = false;
  const progress = new Progress(isBatch ? work.length : 0);
  if (!isBatch) progress.stop();
  const complain = complainer(progress);

  const onAnswer = (whole: Answer, problem: Problem): void => {
    const answer = options.explain ? whole : { ...whole, search: undefined };
    tally.add(answer, problem);
    if (isKept) all.push({ answer, problem });
    for (const notice of answer.notices ?? []) complain(`warning: ${notice}`);
    const { warnings = [] } = answer;
    isWarned ||= warnings.length > 0;
    if (reporter.isForPeople) for (const warning of warnings) complain(`warning: ${warning}`);
    const lines = reporter.lines?.({ answer, problem }, manner) ?? [];
    // A client takes each line for the reply to a command, so it is sent no remark.
    if (!isBatch) for (const remark of lines.slice(1)) process.stderr.write(`${remark}\n`);
    else for (const line of lines) progress.print(line);
    if (answer.result === "error" && isAlone) complain(`error: ${placedMessage(answer)}`);
  };
  try {
    const onReply = (text: string): void => progress.print(printable(text));
    if (!isBatch)
      await converse(work.file, work.commands, { timeout, using }, { onReply, onAnswer });
    else
      await runBatch(
        work,
        { timeout, jobs, using, only, shard, omissions },
        { onAnswer, onUnchanged: tally.addUnchanged, ...showing(progress) },
      );
  } finally {
    progress.stop();
  }
  if (reporter.ending) progress.print(reporter.ending(all, manner));
  if (!isAlone && reporter.isForPeople)
    for (const line of tally.summary(process.uptime())) complain(line);
  if (output !== undefined)
    writeOutput(output, "report", answersText(ANSWER_REPORTERS[options.reporter], all, manner));
  await emitScript(all, options, complain);
  await exportProofs(all, options, complain);
  const { counts } = tally;
  if (counts.error > 0) process.exitCode = EXIT.usage;
  else if (isWarned && denyWarnings) process.exitCode = EXIT.negative;
  else if (counts.skipped > 0 && options.denySkipped) process.exitCode = EXIT.negative;
  else process.exitCode = counts.sat + counts.unknown > 0 ? EXIT.negative : EXIT.success;
}

export const command: Command = withCiOptions(new Command("prove"), "decide", "rule")
  .description(
    "decide rule files, SMT-LIB problems or a statement, for all widths and with no script",
  )
  .argument(
    "[paths...]",
    "SMT-LIB files, rule files, folders of them, a formula, or - for standard input",
  )
  .option("-e, --expression <statement>", "a statement in the notation (repeatable)", collect)
  .addOption(timeoutOption("the time limit for each problem", DEFAULT_SECONDS))
  .addOption(jobsOption())
  .addOption(formatOption())
  .option(
    "--after <module>",
    "check each function that a pass changed: the LLVM IR after it, or - (one for each path)",
    collect,
  )
  .option("--deny-skipped", "fail if a function of a module is skipped")
  .option("--no-general", "do not lift LLVM pairs to all widths")
  .option("--no-undef-input", "do not look into LLVM inputs that are undef")
  .option("--using <path>", "also use the theorems of these scripts (repeatable)", collect)
  .option("--explain", "show which strategies ran, their cost, and which won")
  .option("--emit-script <file>", "write the problems as a script of theorems, to prove by hand")
  .option("--certificate <file>", "write the proofs as a certificate, for anywidth verify")
  .option("--coq <folder>", "write the proofs as a Coq project")
  .addHelpText("after", EXAMPLES)
  .action(prove);
