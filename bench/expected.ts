// A folder's expected.tsv, and fixed selections from it.
import { createHash } from "node:crypto";
import { basename, join } from "node:path";
import { UsageError } from "../src/runtime/system/errors.ts";
import { readTextFile } from "../src/runtime/system/text.ts";

const ANSWERS = ["unsat", "sat", "error"] as const;
const QUICK_PER_KIND = 6;

export interface Expectation {
  /** Relative to the folder. */
  readonly file: string;
  /** The first part of that path. */
  readonly family: string;
  readonly answer: (typeof ANSWERS)[number];
}

export interface Selection {
  readonly family?: readonly string[];
  readonly half?: "tune" | "held-out";
  readonly quick?: boolean;
}

export function readExpectations(folder: string): Expectation[] {
  const path = join(folder, "expected.tsv");
  const seen = new Set<string>();
  return readTextFile(path)
    .split("\n")
    .flatMap((line, index) => {
      if (line.trim() === "" || line.startsWith("#")) return [];
      const [file, written = ""] = line.split("\t").map((cell) => cell.trim());
      const answer = ANSWERS.find((each) => each === written.toLowerCase());
      const place = `${path}:${index + 1}`;
      if (!answer)
        throw new UsageError(`${place}: expected a file, a tab, and unsat, sat or error`);
      if (seen.has(file)) throw new UsageError(`${place}: ${file} is listed twice`);
      seen.add(file);
      return [{ file, family: file.includes("/") ? file.split("/")[0] : ".", answer }];
    });
}

export const hashOf = ({ file }: Pick<Expectation, "file">): number =>
  createHash("sha256").update(basename(file)).digest().readUInt32BE();

export function select(
  all: readonly Expectation[],
  { family, half, quick }: Selection,
): Expectation[] {
  const missing = family?.find((name) => !all.some((each) => each.family === name));
  if (missing !== undefined) throw new UsageError(`expected.tsv has no family ${missing}`);
  const chosen = all.filter(
    (each) =>
      (!family || family.includes(each.family)) &&
      (!half || (hashOf(each) % 2 === 0) === (half === "tune")),
  );
  if (!quick) return chosen;
  const taken = new Map<string, number>();
  const hashed = chosen
    .map((each) => ({ each, hash: hashOf(each) }))
    .sort((a, b) => a.hash - b.hash);
  const few = hashed.filter(({ each }) => {
    const kind = `${each.family} ${each.answer}`;
    taken.set(kind, (taken.get(kind) ?? 0) + 1);
    return (taken.get(kind) as number) <= QUICK_PER_KIND;
  });
  const kept = new Set(few.map(({ each }) => each));
  return chosen.filter((each) => kept.has(each));
}
