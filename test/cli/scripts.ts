// Small scripts for the tests of `check`. They speak of integers, so they cite no bundled lemma.
import { anywidth, type Run } from "../support/command.ts";

const API = "apply, assumed, define, linear, prop, sorry, theorem, witness";

/** The imports take line 1, and each argument is a line after it. */
export const script = (...lines: readonly string[]): string =>
  [`import { ${API} } from "anywidth";`, ...lines, ""].join("\n");

export const theorem = (name: string, statement: string, proof = "linear()"): string =>
  `export const ${name} = theorem("${name}", prop\`forall (i : int), ${statement}\`, ${proof});`;

export const assumed = (name: string, statement: string): string =>
  `export const ${name} = assumed("${name}", prop\`forall (i : int), ${statement}\`);`;

export const check = (cwd: string, ...flags: readonly string[]): Run =>
  anywidth(["check", "--jobs", "1", ...flags], { cwd });

export interface Line {
  readonly name: string;
  readonly status: string;
  readonly cached: boolean;
  readonly [field: string]: unknown;
}

export function linesOf({ stdout }: Run): Record<string, Line> {
  const lines: Line[] = stdout.split("\n").flatMap((line) => (line ? JSON.parse(line) : []));
  return Object.fromEntries(lines.map((line) => [line.name, line]));
}

export const fieldOf = (run: Run, field: string): Record<string, unknown> =>
  Object.fromEntries(Object.values(linesOf(run)).map((line) => [line.name, line[field]]));
