// Stands in for src/runtime/project/library.ts in the pack. It reads no statement and no derivation until
// that is needed. Neither is trusted: the kernel checks each lemma against the statement that it has.
import { readFileSync } from "node:fs";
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
import { PACK_PROOFS } from "../src/runtime/system/pack.ts";
import { Budget } from "../src/support/budget.ts";

/** An integer, a variable and its sort, or an operator and its arguments. */
export type Tree = string | { name: string; sort: Sort } | readonly [string, ...Tree[]];

/** Where the lemma's derivation is in its file, and its statement if that binds no variable. */
export type Entry = readonly [start: number, end: number, statement?: string];

declare const LEMMA_ENTRIES: string;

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
  const entries: Record<string, Entry> = JSON.parse(LEMMA_ENTRIES);
  const proofs = readFileSync(PACK_PROOFS);
  const excerpts = {};
  for (const lemma of lemmas) {
    const [start, end, statement] = entries[lemma.name];
    Object.defineProperty(excerpts, lemma.name, { get: () => proofs.toString("utf8", start, end) });
    if (statement)
      lemma.readBy(() => ({ term: termOf(JSON.parse(statement)), binderNames: new Map() }));
  }
  // This makes the prover index its rules.
  prover(TRUE, [], new Budget());
  return { prover, toolkit, lemmas, derivations: { excerpts } };
}

// At once, since the thread would otherwise wait for the command line to load.
const library = load();
export const loadLibrary = (): Promise<Library> => library;
