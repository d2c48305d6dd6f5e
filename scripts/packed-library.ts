// Stands in for src/runtime/project/library.ts in the pack. It reads no statement and no derivation until
// that is needed. Neither is trusted: the kernel checks each lemma against the statement that it has.
import { openSync, readSync } from "node:fs";
import {
  integer,
  type Operator,
  type Sort,
  type Term,
  TRUE,
  variable,
} from "../src/kernel/index.ts";
import { Lemma } from "../src/proof/tactics/lemma.ts";
import { BUILT_IN } from "../src/runtime/export/certificate/format.ts";
import type { Library } from "../src/runtime/project/library.ts";
import { PACK_LEMMAS } from "../src/runtime/system/pack.ts";
import { Budget } from "../src/support/budget.ts";

/** An integer, a variable and its sort, or an operator and its arguments. */
export type Tree = string | { name: string; sort: Sort } | readonly [string, ...Tree[]];

/** Where a lemma's statement and derivation are in their file. A statement that binds a variable is empty. */
export type Entry = readonly [start: number, middle: number, end: number];

declare const LEMMA_INDEX: string;

function termOf(tree: Tree): Term {
  if (typeof tree === "string") return integer(BigInt(tree));
  if ("name" in tree) return variable(tree.name, tree.sort);
  const [name, ...args] = tree;
  return (BUILT_IN.get(name) as Operator)(...args.map(termOf));
}

async function load(): Promise<Library> {
  const index = await import("../lemmas/index.ts");
  const { prover, toolkit } = await import("../lemmas/wiring/auto.ts");
  const lemmas = Object.values(index).filter((each) => each instanceof Lemma);
  const entries: Record<string, Entry> = JSON.parse(LEMMA_INDEX);
  // It stays open, so a later build cannot put another file under this index.
  const file = openSync(PACK_LEMMAS, "r");
  const read = (start: number, end: number): string => {
    const bytes = Buffer.allocUnsafe(end - start);
    return bytes.toString("utf8", 0, readSync(file, bytes, 0, bytes.length, start));
  };
  for (const lemma of lemmas) {
    const [start, middle] = entries[lemma.name];
    if (start < middle)
      lemma.readBy(() => ({
        term: termOf(JSON.parse(read(start, middle))),
        binderNames: new Map(),
      }));
  }
  const excerpts = new Proxy(
    {},
    { get: (_, name: string) => read(entries[name][1], entries[name][2]) },
  );
  // This makes the prover index its rules.
  prover(TRUE, [], new Budget());
  return { prover, toolkit, lemmas, derivations: { excerpts } };
}

// At once, since the thread would otherwise wait for the command line to load.
const library = load();
export const loadLibrary = (): Promise<Library> => library;
