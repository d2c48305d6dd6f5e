// `anywidth condition`: when a statement holds, with a proof for all widths.
import { Command, InvalidArgumentError } from "commander";
import { DEFAULT_SECONDS } from "../../api/driver/clock.ts";
import { printable } from "../../runtime/system/text.ts";
import { runBatch } from "../prove/batch.ts";
import { jsonLine, labelOf, placedMessage } from "../prove/report.ts";
import type { Answer, Answered, Problem } from "../prove/tasks.ts";
import { complainer, showing } from "./batch.ts";
import { EXIT, UsageError } from "./errors.ts";
import { inputsOf, isFolder } from "./inputs.ts";
import { collect, formatOption, jobsOption, timeoutOption } from "./options.ts";
import { exportProofs, type ProductOptions, protectInputs } from "./products.ts";
import { Progress } from "./progress.ts";

interface Options extends ProductOptions {
  readonly jobs: number;
  readonly expression?: readonly string[];
  readonly only?: readonly string[];
  readonly over?: readonly string[];
  readonly widths?: boolean;
  readonly format?: string;
  readonly json?: boolean;
}

const EXAMPLES = `
exact means that the statement holds just when the condition does. sufficient means that it holds
whenever the condition does, and that the condition can hold. Both are proved for all widths.
The exit code is 0 if every answer is one of these, 2 if any is an error, and 1 otherwise.

Examples:
  $ anywidth condition -e "forall (s t : bv n), exists (x : bv n), x << s >u t"
  $ anywidth condition --widths -e "forall (x : bv n), x << 2 = x * 4"
  $ anywidth condition --over C1,C2 rules.opt`;

function names(text: string, earlier: readonly string[] = []): string[] {
  const given = text.split(",").map((name) => name.trim());
  if (!given.includes("")) return [...earlier, ...given];
  throw new InvalidArgumentError("It must be names of variables, with commas between them.");
}

function json(answer: Answer, problem: Problem): string {
  const { example, ...found } = answer.condition ?? {};
  const fields = JSON.parse(jsonLine(answer, problem));
  return JSON.stringify({ ...fields, ...found, example: example && Object.fromEntries(example) });
}

/** The condition comes first and alone on its line, for a script to read. */
function text(answer: Answer, problem: Problem, isAlone: boolean): string[] {
  const { result } = answer;
  const { condition, theorem, example = [] } = answer.condition ?? {};
  const values = example.map(([name, value]) => `${name} = ${value}`).join(", ");
  const remarks = [
    values && `the condition holds at ${values}`,
    answer.widths?.length && `proved where ${answer.widths.join(", ")}`,
    placedMessage(answer),
  ].filter((remark) => typeof remark === "string" && remark !== "");
  if (!isAlone) {
    const verdict = [labelOf(problem), result, ...(condition ? [condition] : [])].join(": ");
    return [[verdict, ...remarks].join(" ; ")];
  }
  const comments = condition ? [`${result}, and proved: ${theorem}`, ...remarks] : remarks;
  return [condition ?? result, ...comments.map((comment) => `; ${comment}`)];
}

async function condition(paths: readonly string[], options: Options): Promise<void> {
  const { expression = [], only, over, widths, timeout, jobs, using = [] } = options;
  const isBare = paths.length === 0 && expression.length === 0;
  if (isBare && process.stdin.isTTY) {
    throw new UsageError("give a statement with -e, or name a file or a folder");
  }
  const given = await inputsOf(isBare ? ["-"] : [...new Set(paths)], expression, options.format);
  const inputs = given.map((input) => ({ ...input, condition: { over, widths } }));
  protectInputs(
    inputs.map(({ file }) => file),
    options,
  );
  const isOneInput =
    inputs.length === 1 && !only && inputs[0].format.isUnnamed === true && !paths.some(isFolder);
  const all: Answered[] = [];
  const progress = new Progress(inputs.length);
  const complain = complainer(progress);
  const onAnswer = (answer: Answer, problem: Problem): void => {
    // The thread that exports must come to the same theorem.
    const asked = { over, widths, theorem: answer.condition?.theorem };
    all.push({ answer, problem: { ...problem, condition: asked } });
    const warnings = [...(answer.notices ?? []), ...(options.json ? [] : (answer.warnings ?? []))];
    for (const warning of warnings) complain(`warning: ${warning}`);
    const isAlone = isOneInput && problem.count === 1;
    if (options.json) progress.print(json(answer, problem));
    else if (isAlone && answer.result === "error") complain(`error: ${placedMessage(answer)}`);
    else for (const line of text(answer, problem, isAlone)) progress.print(printable(line));
  };
  try {
    await runBatch(inputs, { timeout, jobs, using, only }, { onAnswer, ...showing(progress) });
  } finally {
    progress.stop();
  }
  await exportProofs(all, options, complain);
  const has = (result: Answer["result"]): boolean =>
    all.some(({ answer }) => answer.result === result);
  if (has("error")) process.exitCode = EXIT.usage;
  else process.exitCode = has("unknown") ? EXIT.negative : EXIT.success;
}

export const command: Command = new Command("condition")
  .description("find a short condition under which a statement holds, and prove it")
  .argument("[paths...]", "SMT-LIB files, rule files, folders of them, or - for standard input")
  .option("-e, --expression <statement>", "a statement in the notation (repeatable)", collect)
  .option("--only <name>", "take this rule; * stands for any text; may be repeated", collect)
  .option("--over <names>", "the variables that the condition may use, beside the widths", names)
  .option("--widths", "let the condition use the widths alone")
  .addOption(timeoutOption("the time limit for each problem", DEFAULT_SECONDS))
  .addOption(jobsOption())
  .addOption(formatOption())
  .option("--using <path>", "also use the theorems of these scripts (repeatable)", collect)
  .option("--json", "print one JSON object for each problem")
  .option("--certificate <file>", "write the proofs as a certificate, for anywidth verify")
  .option("--coq <folder>", "write the proofs as a Coq project")
  .addHelpText("after", EXAMPLES)
  .action(condition);
