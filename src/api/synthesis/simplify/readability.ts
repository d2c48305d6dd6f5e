// Which combinations a reader can follow. Without this, the smallest terms would be riddles, such
// as `x << (1 & min)`, `x * max * max` and `-(x >>a x)`.
import { eq, ite, not, type Operator, type Term } from "../../../kernel/index.ts";
import { signatureOf } from "../../../language/notation/signatures.ts";
import { SHIFTS } from "../../../language/operators/table.ts";
import * as theory from "../../../language/theory/index.ts";
import { isWord } from "../../../proof/guess/size.ts";
import { memoized } from "../../../support/once.ts";

const BY_AN_AMOUNT: readonly (Operator | undefined)[] = [
  ...[...SHIFTS, theory.rotl, theory.rotr, theory.fshl, theory.fshr],
  ...[theory.bv_udiv, theory.bv_urem, theory.bv_sdiv, theory.bv_srem, theory.bv_smod],
];

const isSigned = ({ op }: Term): boolean => op === theory.bv_neg || op === theory.bv_not;

const unsigned = (term: Term): Term => (isSigned(term) ? unsigned(term.args[0]) : term);

const isConstant = (term: Term): boolean =>
  term.sort === "Bits" && isWord(unsigned(term)) && unsigned(term).args.length > 0;

const isExtreme = (term: Term): boolean =>
  unsigned(term).op === theory.bv_min || unsigned(term).op === theory.bv_max;

/** `terms` are the given term and its nearest parts, outermost first. */
export function readable(terms: readonly Term[]): (term: Term) => boolean {
  const amounts = new Set<Term>();
  for (const term of terms) {
    if (amounts.has(term) || term.op === theory.bv_mul)
      for (const arg of term.args) amounts.add(arg);
    else if (BY_AN_AMOUNT.includes(term.op)) amounts.add(term.args.at(-1) as Term);
  }
  /** It is made of constants, and of what the given term shifts or divides by. */
  const isAmount: (term: Term) => boolean = memoized((term: Term): boolean => {
    if (amounts.has(term)) return true;
    if (term.sort === "Bits" && term.kind === "variable") return false;
    return !(isSigned(term) && isConstant(term)) && term.args.every(isAmount);
  });
  const joined = terms.flatMap(({ op, args }) =>
    op === theory.concat || op === theory.app ? args : [],
  );
  /** A constant whose width must come from its neighbour. */
  const isBare = (term: Term): boolean => isConstant(term) && !joined.includes(term);

  return (term) => {
    const { op, args } = term.op === not && term.args[0].op === eq ? term.args[0] : term;
    // `-~x` is `x + 1`.
    if (isSigned(term)) return !isSigned(args[0]);
    const widths = [...signatureOf(op as Operator).widths.values()];
    const isPaired = op === eq || (widths.length > 1 && new Set(widths).size === 1);
    if (op !== ite && (isPaired ? args.every(isBare) : args.some(isBare))) return false;
    if (op === theory.bv_mul) return !args.some(isExtreme);
    const last = args[args.length - 1];
    return !BY_AN_AMOUNT.includes(op) || (isAmount(last) && !isExtreme(last));
  };
}
