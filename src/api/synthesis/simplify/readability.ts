// Which combinations a reader can follow. Without this, the smallest terms would be riddles, such
// as `x << (1 & min)`, `x * max * max` and `-(x >>a x)`.
import { freeVariables, ite, type Operator, type Term } from "../../../kernel/index.ts";
import * as theory from "../../../language/theory/index.ts";
import { isWord, sizeOf } from "../size.ts";
import { LARGE } from "./outlines.ts";

export interface Traits {
  /** A constant vector, whose width must come from its neighbour. */
  readonly isBare: boolean;
  /** It is made of constants, and of what the given term shifts or divides by. */
  readonly isAmount: boolean;
  readonly isExtreme: boolean;
}

const BY_AN_AMOUNT: readonly (Operator | undefined)[] = [
  ...[theory.bv_shl, theory.bv_lshr, theory.bv_ashr, theory.rotl, theory.rotr],
  ...[theory.bv_udiv, theory.bv_urem, theory.bv_sdiv, theory.bv_srem, theory.bv_smod],
];

const isSigned = ({ op }: Term): boolean => op === theory.bv_neg || op === theory.bv_not;

const isConstant = (term: Term): boolean =>
  isSigned(term)
    ? isConstant(term.args[0])
    : term.sort === "Bits" && isWord(term) && term.args.length > 0;

/** `terms` are the given term and its nearest parts, outermost first. */
export function leafTraits(terms: readonly Term[]): (leaf: Term) => Traits {
  const amounts = new Set<Term>();
  for (const term of terms) {
    if (amounts.has(term) || term.op === theory.bv_mul)
      for (const arg of term.args) amounts.add(arg);
    else if ([...BY_AN_AMOUNT, theory.fshl, theory.fshr].includes(term.op))
      amounts.add(term.args.at(-1) as Term);
  }
  const joined = terms.flatMap(({ op, args }) =>
    op === theory.concat || op === theory.app ? args : [],
  );
  const hasNoVector = (leaf: Term): boolean =>
    sizeOf(leaf) <= LARGE && freeVariables(leaf).every(({ sort }) => sort !== "Bits");
  return (leaf) => ({
    isBare: isConstant(leaf) && !joined.includes(leaf),
    isAmount: amounts.has(leaf) || (hasNoVector(leaf) && !isSigned(leaf)),
    isExtreme: leaf.op === theory.bv_min || leaf.op === theory.bv_max,
  });
}

/** Whether the operand may stand next, after those before it. `isPaired`: beside one of its width. */
export function mayFollow(
  operator: Operator,
  isPaired: boolean,
  before: readonly Traits[],
  next: Traits & { readonly term: Term },
): boolean {
  // `-~x` is `x + 1`.
  if (operator === theory.bv_neg || operator === theory.bv_not) return !isSigned(next.term);
  if (next.isBare && (!isPaired || (before.at(-1)?.isBare && operator !== ite))) return false;
  if (operator === theory.bv_mul) return !next.isExtreme;
  const isAmount = before.length > 0 && BY_AN_AMOUNT.includes(operator);
  return !isAmount || (next.isAmount && !next.isExtreme);
}

export const combinedTraits = (args: readonly Traits[], isVector: boolean): Traits => ({
  isBare: isVector && args.every(({ isBare }) => isBare),
  isAmount: args.every(({ isAmount }) => isAmount) && !(args.length === 1 && args[0].isBare),
  isExtreme: args.length === 1 && args[0].isExtreme,
});
