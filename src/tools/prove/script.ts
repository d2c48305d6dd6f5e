// Problems as a script of theorems, for `--emit-script`. Every word from the input stays text.
import type { Passage } from "../../formats/format.ts";
import { escaped, identifier } from "../../language/notation/escapes.ts";
import { digest } from "../../runtime/system/digest.ts";
import { nameOf } from "./names.ts";
import { placedMessage } from "./report.ts";
import type { Answered, Stated } from "./tasks.ts";

export interface Entry extends Answered {
  /** Or else why the problem has no theorem. */
  readonly stated: Stated | string;
}

const RESERVED: readonly string[] = [
  "arguments await break case catch class const continue debugger default delete do else enum eval",
  "export extends false finally for function if implements import in instanceof interface let new",
  "null package private protected public return static super switch this throw true try typeof",
  "undefined var void while with yield globalThis",
  // What the script imports.
  "auto define definitions program prop theorem",
].flatMap((line) => line.split(" "));

const PREAMBLE = `// Where auto() fails, write a proof in its place, and hand this file to anywidth prove --using.
import { auto, prop, theorem } from "anywidth";
`;
const PREAMBLE_OF_PROGRAMS = `// Where a condition is left, give it a script by name, as in { kept_1: carry() }.
import { auto, define, program, prop, theorem } from "anywidth";

const definitions = [];
`;

const headerFor = (body: string): string =>
  `// From anywidth prove --emit-script, which will not replace it once it is edited. ${digest(body).slice(0, 8)}\n`;

/** Whether the text is just as `scriptOf` wrote it, so that replacing it loses nothing. */
export const isUnedited = (text: string): boolean =>
  text.startsWith(headerFor(text.slice(text.indexOf("\n") + 1)));

/** Each name as it is wanted or, where an earlier one has that, with a number. */
function distinct(wanted: readonly string[], reserved: readonly string[] = []): string[] {
  const taken = new Set([...reserved, ...wanted]);
  const lastNumbers = new Map(reserved.map((name) => [name, 1]));
  return wanted.map((name) => {
    let number = lastNumbers.get(name);
    lastNumbers.set(name, 1);
    if (number === undefined) return name;
    while (taken.has(`${name}_${++number}`));
    lastNumbers.set(name, number);
    taken.add(`${name}_${number}`);
    return `${name}_${number}`;
  });
}

const comment = (text: string): string => `// ${escaped(text)}\n`;

/** A passage of a file of programs. Only the problem itself has a name. */
function callFor({ kind, text }: Passage, name?: string): string {
  if (kind === "definition") return `definitions.push(define\`${text}\`);\n`;
  if (kind === "function") return `program(prop\`${text}\`, {});\n`;
  return `theorem(\n  ${escaped(JSON.stringify(name))},\n  prop\`${text}\`,\n  auto(...definitions),\n);\n`;
}

/** `said` holds the passages that earlier paragraphs have written. */
function paragraph(
  { problem, answer, stated }: Entry,
  name: string,
  constant: string,
  said: Set<string>,
): string {
  const place = problem.rule ? `${problem.file}:${problem.rule.line}` : problem.file;
  if (typeof stated === "string") return comment(`${place}: ${name} is left out: ${stated}`);
  const reason = answer.result === "sat" ? placedMessage(answer) : undefined;
  const remarks = [
    `${place}: ${answer.result}${reason ? `: ${reason}` : ""}`,
    ...stated.widths.map((condition) => `It is stated where ${condition}`),
    ...stated.warnings.map((warning) => `Warning: ${warning}`),
  ];
  if (stated.passages) {
    const fresh = stated.passages.filter(({ text }) => !said.has(text) && said.add(text));
    const own = stated.passages.at(-1) as Passage;
    const before = fresh.filter((each) => each !== own).map((each) => `${callFor(each)}\n`);
    return `${before.join("")}${remarks.map(comment).join("")}export const ${constant} = ${callFor(own, name)}`;
  }
  return `${remarks.map(comment).join("")}export const ${constant} = theorem(
  ${escaped(JSON.stringify(name))},
  prop\`${stated.template}\`,
  auto(),
);
`;
}

export function scriptOf(entries: readonly Entry[]): string {
  const names = entries.map(({ problem }) => nameOf(problem));
  const [theorems, constants] = [distinct(names), distinct(names.map(identifier), RESERVED)];
  const said = new Set<string>();
  const paragraphs = entries.map((entry, i) => paragraph(entry, theorems[i], constants[i], said));
  const body = [said.size > 0 ? PREAMBLE_OF_PROGRAMS : PREAMBLE, ...paragraphs].join("\n");
  return headerFor(body) + body;
}
