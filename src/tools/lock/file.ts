// The lock file: what each theorem says and rests on, as sorted text with one fact a line.

import { UsageError } from "../../runtime/system/errors.ts";
import { showPath } from "../../runtime/system/files.ts";
import type { PrintedDefinition } from "../check/protocol.ts";
import type { Verdict } from "../check/verdicts.ts";

const VERSION = 1;
const HEADER = "anywidth lock";
/** Without it, a file that was cut short would lock less and say nothing. */
const FOOTER = "end";

export interface LockedTheorem {
  readonly name: string;
  readonly file: string;
  readonly statement: string;
  /** Under its statement and under its assumptions. */
  readonly definitions: readonly PrintedDefinition[];
  readonly assumptions: readonly { readonly name: string; readonly statement: string }[];
}

/** By code unit, so that the order is the same in every locale. */
function sorted<T>(items: Iterable<T>, key: (item: T) => string): T[] {
  return [...items].sort((a, b) => Number(key(a) > key(b)) - Number(key(a) < key(b)));
}

export const oneLine = (text: string): string => text.trim().replace(/\s*\n\s*/g, " ");
const definitionKey = ({ name, text }: PrintedDefinition): string => `${name} ${text}`;

function distinct(definitions: readonly PrintedDefinition[]): PrintedDefinition[] {
  return sorted(
    new Map(definitions.map((each) => [definitionKey(each), each])).values(),
    definitionKey,
  );
}

export function lockedFrom(verdict: Verdict): LockedTheorem {
  const definitions = [verdict, ...verdict.assumptions].flatMap((each) => each.definitions);
  const assumptions = verdict.assumptions.map(({ name, statement }) => ({
    name,
    statement: oneLine(statement),
  }));
  return {
    name: verdict.name,
    file: showPath(verdict.place.file),
    statement: oneLine(verdict.statement),
    definitions: distinct(
      definitions.map(({ name, text }) => ({ name, text: oneLine(text.replaceAll("\n", "; ")) })),
    ),
    assumptions: sorted(assumptions, ({ name }) => name),
  };
}

// A word is plain text, or a JSON string. `#2` after it tells apart two definitions of one name.
const WORD = /(?:"(?:[^"\\]|\\.)*"|[^\s"#]+)(?:#\d+)?/g;
const toWord = (text: string): string =>
  /^[^\s"#\p{C}]+$/u.test(text) ? text : JSON.stringify(text);

function fromWord(word: string): string {
  const bare = word.replace(/#\d+$/, "");
  return bare.startsWith('"') ? JSON.parse(bare) : bare;
}

export function writeLock(theorems: readonly LockedTheorem[]): string {
  const definitions = distinct(theorems.flatMap((theorem) => theorem.definitions));
  const labels = new Map(
    definitions.map((definition, index) => {
      const twins = index - definitions.findIndex(({ name }) => name === definition.name);
      return [
        definitionKey(definition),
        `${toWord(definition.name)}${twins > 0 ? `#${twins + 1}` : ""}`,
      ];
    }),
  );
  const label = (definition: PrintedDefinition): string | undefined =>
    labels.get(definitionKey(definition));
  const blocks = [
    [`${HEADER} ${VERSION}`],
    ...sorted(theorems, ({ name }) => name).map((theorem) => [
      `theorem ${toWord(theorem.name)}`,
      `  in ${toWord(theorem.file)}`,
      `  states ${theorem.statement}`,
      ...(theorem.definitions.length > 0
        ? [`  uses ${theorem.definitions.map(label).join(" ")}`]
        : []),
      ...theorem.assumptions.map(({ name, statement }) => `  assumes ${toWord(name)} ${statement}`),
    ]),
    ...definitions.map((definition) => [
      `definition ${label(definition)}`,
      `  is ${definition.text}`,
    ]),
    [FOOTER],
  ];
  return `${blocks.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}

interface Line {
  readonly number: number;
  readonly keyword: string;
  readonly rest: string;
}

/** Throws a `UsageError` that names the line. */
export function readLock(text: string, file: string): LockedTheorem[] {
  const lines = text.split("\n").flatMap((line, index): Line[] => {
    const [keyword] = line.trim().split(/\s/, 1);
    return keyword
      ? [{ number: index + 1, keyword, rest: line.trim().slice(keyword.length).trim() }]
      : [];
  });
  let position = 0;
  const fail = (reason: string, line = lines[position] ?? lines.at(-1)): never => {
    throw new UsageError(`${file}:${line?.number ?? 1}: ${reason}`);
  };
  const accept = (keyword: string): Line | undefined =>
    lines[position]?.keyword === keyword ? lines[position++] : undefined;
  const expect = (keyword: string): Line =>
    accept(keyword) ??
    fail(
      position < lines.length
        ? `expected "${keyword}", not "${lines[position].keyword.slice(0, 40)}"`
        : "the file is cut off",
    );
  const repeated = <T>(keyword: string, read: (line: Line) => T): T[] => {
    const items: T[] = [];
    for (let line = accept(keyword); line; line = accept(keyword)) items.push(read(line));
    return items;
  };
  const wordsOf = (line: Line): string[] =>
    line.rest.match(WORD) ?? fail("a name is missing", line);
  const nameIn = (line: Line): string => {
    try {
      return fromWord(wordsOf(line)[0]);
    } catch {
      return fail("expected a name", line);
    }
  };

  const [, version] =
    new RegExp(`^${HEADER} (\\d+)\\s`).exec(text.trimStart()) ?? fail("this is not a lock file");
  if (Number(version) !== VERSION)
    fail(`this lock file has version ${version}, and only ${VERSION} can be read`);
  position++;
  const theorems = repeated("theorem", (line) => ({
    name: nameIn(line),
    file: nameIn(expect("in")),
    statement: expect("states").rest,
    uses: accept("uses"),
    assumptions: repeated("assumes", (each) => ({
      name: nameIn(each),
      statement: each.rest.slice(wordsOf(each)[0].length).trim(),
    })),
  }));
  const definitions = new Map(
    repeated("definition", (line) => [
      wordsOf(line)[0],
      { name: nameIn(line), text: expect("is").rest },
    ]),
  );
  expect(FOOTER);
  if (position < lines.length) fail(`there is text after "${FOOTER}"`);
  return theorems.map(({ uses, ...theorem }) => ({
    ...theorem,
    definitions: (uses ? wordsOf(uses) : []).map(
      (word) => definitions.get(word) ?? fail(`${word} has no definition`, uses),
    ),
  }));
}
