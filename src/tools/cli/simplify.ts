// `anywidth simplify`: the smallest equal term that can be found and proved.
import { Command } from "commander";
import { DEFAULT_SECONDS } from "../../api/driver/clock.ts";
import { rounded } from "../../api/driver/report.ts";
import { STATEMENTS } from "../../formats/notation/outline.ts";
import { escaped } from "../../language/notation/escapes.ts";
import { printable, readStandardInput, readTextFile } from "../../runtime/system/text.ts";
import { unlessEmpty } from "../../support/lists.ts";
import { type Input, runBatch } from "../prove/batch.ts";
import { placedMessage } from "../prove/report.ts";
import type { Answer, Answered, Problem, SimplifyRequest } from "../prove/tasks.ts";
import { complainer } from "./batch.ts";
import { EXIT, UsageError } from "./errors.ts";
import { isFormula, STANDARD_INPUT } from "./inputs.ts";
import { collect, jobsOption, timeoutOption } from "./options.ts";
import { exportProofs, type ProductOptions, protectInputs } from "./products.ts";

interface Options extends ProductOptions {
  readonly jobs: number;
  readonly expression?: readonly string[];
  readonly assume?: readonly string[];
  readonly rules?: readonly string[];
  readonly steps?: boolean;
  readonly json?: boolean;
}

const HELP = `
A file has one term a line. An undeclared variable is a vector of width n, unless its place tells
otherwise. To give it a type, write (x : bv 8), (i : int) or (l : bits) where it first stands.
Each answer is proved equal for all widths. If nothing smaller is, the answer is the term itself.

Examples:
  $ anywidth simplify -e "(x ^ y) + 2 * (x & y)"
  x + y
  $ anywidth simplify -e "(x << 2) - 3 * x" --assume "2 <= n" --steps
  $ anywidth simplify terms.txt --rules my-lemmas.ts --json`;

async function inputsOf(given: readonly string[], options: Options): Promise<Input[]> {
  const { assume = [], rules = [], steps = false } = options;
  const paths = given.filter((argument) => !isFormula(argument));
  const expression = [...(options.expression ?? []), ...given.filter(isFormula)];
  const isBare = paths.length === 0 && expression.length === 0;
  if (isBare && process.stdin.isTTY) {
    throw new UsageError("give a term with -e, name a file of terms, or pipe them in");
  }
  const input = (file: string, text: string, line?: number): Input => {
    const simplify: SimplifyRequest = { line, assume, rules, wantsSteps: steps };
    return { file, format: STATEMENTS, read: () => text, simplify };
  };
  const groups: Input[][] = [];
  for (const path of isBare ? ["-"] : paths) {
    const file = path === "-" ? STANDARD_INPUT : path;
    const lines = (path === "-" ? await readStandardInput() : readTextFile(path)).split("\n");
    const terms = lines.flatMap((text, at) =>
      /^\s*(\/\/|$)/.test(text) ? [] : input(file, text, at + 1),
    );
    if (terms.length === 0) throw new UsageError(`${file}: it holds no term`);
    groups.push(terms);
  }
  const label = (at: number): string => (expression.length > 1 ? `<term ${at + 1}>` : "<term>");
  return [...groups.flat(), ...expression.map((text, at) => input(label(at), text))];
}

/** A search that had to be ended from outside proved nothing, so the term stands as it was. */
const termOf = ({ result, simplified }: Answer, { text }: Problem): string | undefined =>
  simplified?.term ?? (result === "unknown" ? `${text}`.trim() : undefined);

function jsonLine(answer: Answer, problem: Problem): string {
  const { stepLimit: _, ...fields } = answer.simplified ?? {};
  const result = answer.result === "unknown" ? "unchanged" : answer.result;
  return JSON.stringify({
    file: problem.file,
    line: problem.simplify?.line ?? answer.site?.line,
    column: answer.site?.column,
    result,
    term: termOf(answer, problem),
    ...fields,
    seconds: rounded(answer.seconds),
    lemmaSeconds: rounded(answer.lemmaSeconds ?? 0) || undefined,
    warnings: unlessEmpty(answer.warnings),
    message: placedMessage(answer),
  });
}

function tell(answer: Answer, problem: Problem, complain: (line: string) => void): void {
  for (const warning of answer.warnings ?? []) complain(`warning: ${warning}`);
  if (answer.result === "error") {
    complain(`error: ${placedMessage(answer)}`);
    return;
  }
  const place = [problem.file, problem.simplify?.line ?? []].flat().join(":");
  if (answer.message) complain(`warning: ${place}: ${answer.message}`);
  const { theorem, calc } = answer.simplified ?? {};
  const text = calc ? `// ${escaped(`${theorem}`)}\n${calc}` : termOf(answer, problem);
  process.stdout.write(`${printable(`${text}`)}\n`);
}

/** An export finds each proof again, and must find the same one. */
function toRepeat({ answer, problem }: Answered): Answered {
  const simplify = {
    ...(problem.simplify as SimplifyRequest),
    wantsSteps: false,
    before: answer.simplified,
  };
  return { answer, problem: { ...problem, simplify } };
}

async function simplify(paths: readonly string[], given: Options): Promise<void> {
  const options = { ...given, using: [...(given.using ?? []), ...(given.rules ?? [])] };
  const { timeout, jobs, using, json, certificate, coq } = options;
  const inputs = await inputsOf(paths, options);
  protectInputs([...new Set(inputs.map(({ file }) => file))], options);
  const complain = complainer();
  const all: Answered[] = [];
  const onAnswer = (answer: Answer, problem: Problem): void => {
    if ((certificate ?? coq) !== undefined) all.push(toRepeat({ answer, problem }));
    if (answer.result === "error") process.exitCode = EXIT.usage;
    for (const notice of answer.notices ?? []) complain(`warning: ${notice}`);
    if (json) process.stdout.write(`${jsonLine(answer, problem)}\n`);
    else tell(answer, problem, complain);
  };
  await runBatch(inputs, { timeout, jobs, using }, { onAnswer });
  await exportProofs(all, options, complain);
}

export const command: Command = new Command("simplify")
  .description("find a smaller term, and prove it equal for all widths")
  .argument("[paths...]", "files with one term a line, or - for standard input")
  .option("-e, --expression <term>", "a term or a formula in the notation (repeatable)", collect)
  .option("--assume <formula>", "a hypothesis, such as 2 <= n (repeatable)", collect)
  .option("--rules <path>", "rewrite with the theorems of these scripts (repeatable)", collect)
  .option("--using <path>", "prove with the theorems of these scripts too (repeatable)", collect)
  .option("--steps", "print the chain of steps, as a calc for a script")
  .option("--json", "print one JSON object for each term")
  .addOption(timeoutOption("the time limit for each term", DEFAULT_SECONDS))
  .addOption(jobsOption())
  .option("--certificate <file>", "write the proofs as a certificate, for anywidth verify")
  .option("--coq <folder>", "write the proofs as a Coq project")
  .addHelpText("after", HELP)
  .action(simplify);
