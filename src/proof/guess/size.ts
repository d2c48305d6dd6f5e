// How long a term is to read: a constant counts 1, and so does `!=`.
import { eq, not, type Term } from "../../kernel/index.ts";
import { bv_max, bv_min, bv_not, of_int } from "../../language/theory/index.ts";
import { memoized } from "../../support/once.ts";

export const isNumeral = ({ op, args }: Term): boolean =>
  op === of_int && args[1].kind === "integer";

function isConstant(term: Term): boolean {
  const { op, args } = term;
  const isOnes = op === bv_not && isNumeral(args[0]) && args[0].args[1].value === 0n;
  return isOnes || isNumeral(term) || op === bv_min || op === bv_max;
}

export const sizeOf: (term: Term) => number = memoized((term: Term): number => {
  const { op, args } = term;
  if (isConstant(term)) return 1;
  if (op === of_int) return 1 + sizeOf(args[1]);
  if (op === not && args[0].op === eq) return sizeOf(args[0]);
  return args.reduce((sum, arg) => sum + sizeOf(arg), 1);
});

/** A name or a constant. */
export const isWord = (term: Term): boolean => sizeOf(term) === 1;

/** The earliest of the smallest. */
export const smallest = (terms: readonly Term[]): Term =>
  terms.reduce((best, term) => (sizeOf(term) < sizeOf(best) ? term : best));
