// What "smaller" means: the symbols, names and numerals of a term as it is written out.
import { eq, not, type Term } from "../../kernel/index.ts";
import { bv_max, bv_min, of_int } from "../../theory/index.ts";

const sizes = new WeakMap<Term, number>();

export const isNumeral = ({ op, args }: Term): boolean =>
  op === of_int && args[1].kind === "integer" && args[1].value >= 0n;

/** One word of the notation. The width of a numeral is not written. */
export const isWord = (term: Term): boolean =>
  term.args.length === 0 || isNumeral(term) || term.op === bv_min || term.op === bv_max;

export function sizeOf(term: Term): number {
  if (isWord(term)) return 1;
  let size = sizes.get(term);
  if (size === undefined) {
    // `!=` is one symbol.
    size = term.op === not && term.args[0].op === eq ? 0 : 1;
    for (const arg of term.args) size += sizeOf(arg);
    sizes.set(term, size);
  }
  return size;
}

/** The earliest of the smallest. */
export const smallest = (terms: readonly Term[]): Term =>
  terms.reduce((best, term) => (sizeOf(term) < sizeOf(best) ? term : best));
