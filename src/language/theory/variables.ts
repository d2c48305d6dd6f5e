// The variables and numerals that the definitions are written with.
import { add, integer, sub, type Term, variable } from "../../kernel/index.ts";

export const [x, y, z]: Term[] = ["x", "y", "z"].map((name) => variable(name, "Bits"));
export const [a, d, i, n, hi, lo]: Term[] = ["a", "d", "i", "n", "hi", "lo"].map((name) =>
  variable(name, "Int"),
);
/** The head of the list, in the step of a recursion. */
export const b: Term = variable("b", "Bool");
export const [ZERO, ONE, TWO]: Term[] = [0n, 1n, 2n].map(integer);

export const succ = (term: Term): Term => add(term, ONE);
export const pred = (term: Term): Term => sub(term, ONE);
