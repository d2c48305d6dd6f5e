// Kernel terms with their SMT-LIB sorts. A width is an integer term in normal form.
import { add, integer, mul, neg, type Sort, sub, type Term } from "../../../kernel/index.ts";
import { excerpt } from "./errors.ts";
import { showSymbol } from "./syntax.ts";

export interface SmtSort {
  readonly sort: Sort;
  /** Present exactly when the sort is `Bits`. */
  readonly width?: Term;
}

export interface Sorted {
  readonly term: Term;
  /** Present exactly when the term is a vector. */
  readonly width?: Term;
}

export const [ZERO, ONE]: Term[] = [0n, 1n].map(integer);

export const sortOf = ({ term, width }: Sorted): SmtSort => ({ sort: term.sort, width });

/** Variables that the reader makes up end in a bar and a tag. No SMT-LIB symbol has a bar in it. */
export const inventedName = (name: string, tag: string | number): string => `${name}|${tag}`;
export const writtenName = (variable: Term): string => variable.name.split("|")[0];

const SIGNS = new Map([add, sub, neg, mul].map((operator, i) => [operator, "+--*"[i]]));

function showInteger(term: Term, depth: number): string {
  if (term.kind === "integer") return term.value < 0n ? `(- ${-term.value})` : `${term.value}`;
  if (term.kind === "variable") return showSymbol(writtenName(term));
  if (!term.op || depth === 0) return "...";
  const args = term.args.map((arg) => showInteger(arg, depth - 1));
  return `(${[SIGNS.get(term.op) ?? term.op.name, ...args].join(" ")})`;
}

/** For messages, so it may be cut short. */
export const showIndex = (term: Term): string => excerpt(showInteger(term, 5));

export function showSort({ sort, width }: SmtSort): string {
  return width ? `(_ BitVec ${showIndex(width)})` : sort;
}

/** A warning, if a numeral is too large for a width that is a numeral too. Solvers differ there. */
export function wrapping(value: Term, width: Term): string | undefined {
  if (value.kind !== "integer" || width.kind !== "integer" || value.value <= 0n) return undefined;
  if (BigInt(value.value.toString(2).length) <= width.value) return undefined;
  const kept = integer(BigInt.asUintN(Number(width.value), value.value));
  return `${showIndex(value)} does not fit in ${width.value} bits, and is read as ${showIndex(kept)}`;
}
