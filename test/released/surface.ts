// What a version of the package offers, as one promise a line. It reads a release and today's code
// alike, so it leans on neither's printer or digests.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Operator, Term } from "../../src/kernel/index.ts";
import type { Lemma } from "../../src/proof/tactics/lemma.ts";

type DefinitionOf = (operator: Operator) => { readonly equations: readonly Term[] } | undefined;
type Exports = Readonly<Record<string, unknown>>;

/** Runs the command in a release's project, and gives its standard output. */
export type RunCommand = (args: readonly string[]) => string;

const hashOf = (parts: unknown): string =>
  createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 12);

function shapeOf({ kind, sort, op, name, value, args }: Term): string {
  return hashOf([kind, sort, op?.name, name, String(value), args.map(shapeOf)]);
}

const isLemma = (value: unknown): value is Lemma =>
  typeof value === "object" && value !== null && "claim" in value;

function membersOf(path: string, value: unknown, definitionOf: DefinitionOf): string[] {
  if (isLemma(value)) return [`${path} lemma ${value.name} ${shapeOf(value.statement.term)}`];
  if (Array.isArray(value)) return value.flat(9).map((rule: Lemma) => `${path} holds ${rule.name}`);
  if (typeof value === "object" && value !== null) {
    return Object.entries(value).flatMap(([name, member]) =>
      membersOf(`${path} ${name}`, member, definitionOf),
    );
  }
  const equations = definitionOf(value as Operator)?.equations;
  if (equations) return [`${path} operator ${hashOf(equations.map(shapeOf))}`];
  const methods = Object.getOwnPropertyNames(Object(value).prototype ?? {});
  return [
    `${path} ${typeof value}`,
    ...methods.filter((name) => name !== "constructor").map((name) => `${path} method ${name}`),
  ];
}

/** Each export of each entry, with a digest of a lemma's statement or an operator's definition. */
export async function exportsOf(root: string): Promise<string[]> {
  const load = (file: string): Promise<Exports> => import(pathToFileURL(join(root, file)).href);
  const definitionOf = (await load("src/kernel/index.ts")).definitionOf as DefinitionOf;
  const { name, exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const lines: string[] = [];
  for (const [path, target] of Object.entries<string | { default: string }>(exports)) {
    const entry = `${name}${path.slice(1)}`;
    lines.push(`${entry} entry`);
    if (typeof target === "string") continue;
    const source = target.default.replace("dist/", "").replace(/\.js$/, ".ts");
    lines.push(...membersOf(entry, await load(source), definitionOf));
  }
  return lines;
}

function flagsIn(help: string): string[] {
  const options = help.split(/^Options:\n/m)[1].split("\n\n")[0];
  return options.split(/^ {2}(?=-)/m).flatMap((option) => {
    const [usage] = option.split(/ {2}|\n/);
    const flags = usage.match(/(?<!\S)--?\w[\w-]*/g) ?? [];
    const choices = /choices:([^)]*)/.exec(option)?.[1].match(/"[^"]*"/g) ?? [];
    return flags.flatMap((flag) => [
      usage.includes("<") ? `${flag} VALUE` : flag,
      ...choices.map((choice) => `${flag} ${choice}`),
    ]);
  });
}

/** Each command, with its flags and their choices, as its help lists them. */
export function commandsOf(run: RunCommand): string[] {
  const help = run(["--help"]);
  const names = help.split(/^Examples:/m)[0].match(/(?<=^ {2})(?!help)\w+/gm);
  const lines = (names ?? []).flatMap((name) =>
    flagsIn(run([name, "--help"])).map((flag) => `${name} ${flag}`),
  );
  return [...new Set([...flagsIn(help), ...lines])];
}

/** The fields that are a verdict, and so must keep their values. Others keep their types. */
const VERDICTS = ["status", "result", "model", "value"];

function fieldsIn(path: string, value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsIn(`${path}[]`, item));
  if (typeof value !== "object" || value === null) return [`${path} ${typeof value}`];
  return Object.entries(value).flatMap(([name, field]) => fieldsIn(`${path}.${name}`, field));
}

/** The fields that a command prints with `--json`, and its verdict on each of the user's theorems. */
export function answersOf(command: string, args: readonly string[], run: RunCommand): string[] {
  const output = run([command, "--json", ...args]).trim();
  const texts = output.startsWith("{\n") ? [output] : output.split("\n");
  const lines = texts.flatMap((text) => {
    const answer: Exports = JSON.parse(text);
    // Which bundled lemmas a proof cites is free to change.
    const isBundled = command === "check" && !String(answer.file).startsWith("proofs/");
    const verdicts = VERDICTS.filter((field) => field in answer && !isBundled).map((field) =>
      [command, answer.name ?? answer.file ?? [], field, JSON.stringify(answer[field])]
        .flat()
        .join(" "),
    );
    return [...fieldsIn(`${command} `, answer), ...verdicts];
  });
  return [...new Set(lines)].sort();
}
