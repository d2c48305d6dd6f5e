// The integers that something is multiplied by. To bound one near 0 is what linear programming cannot do:
// from `m * k < m` it does not get to `k <= 0`, and from there to `m * k <= 0`.
import type { Term } from "../../../kernel/index.ts";
import { memoized } from "../../../support/once.ts";
import type { Inequality } from "./algebra.ts";
import { depthOf } from "./branch.ts";
import { divide, primitive } from "./division.ts";
import { conjunctionIn } from "./masks.ts";
import type { Node } from "./node.ts";
import { factorsOf, type Polynomial } from "./polynomials.ts";
import { FEW_VALUES } from "./quotients.ts";

const MAX_SIZE = 8;
const MAX_DEGREE = 3;

export interface Multiple {
  readonly count: Polynomial;
  /** That what it multiplies is above 0, or below. */
  readonly factor?: Inequality;
}

/** Those come first that are likeliest to have one value: the narrow, the differences, the shallow. */
export const multiplesIn: (node: Node) => Multiple[] = memoized((node: Node) => {
  const { knowledge, quotients, polynomials } = node;
  const { ring } = knowledge;
  const found = new Map<Term, Multiple>();
  const take = (k: Polynomial, factor?: Inequality): void => {
    if (k.isConstant || k.parts.size > MAX_SIZE || k.degree > MAX_DEGREE) return;
    const count = primitive(k);
    if (!found.get(count.term)?.factor) found.set(count.term, { count, factor });
  };
  const signOf = memoized((p: Polynomial): Inequality | undefined =>
    p.isConstant ? undefined : (knowledge.shows(p.minus(1n)) ?? knowledge.shows(p.complement)),
  );

  const factors = new Map<Term, [Polynomial, Inequality | undefined]>();
  for (const { divisor, sign } of knowledge.divisors.values())
    factors.set(divisor.stem.term, [divisor, sign]);
  for (const [term, { divisor }] of quotients.atoms)
    take(ring.of(term), factors.get(divisor.stem.term)?.[1]);
  for (const monomial of node.monomials) {
    take(monomial.exponent);
    for (const { term, hasPower } of monomial.degree > 1 ? factorsOf(monomial) : []) {
      if (!factors.has(term)) factors.set(term, [ring.of(term), signOf(ring.of(term))]);
      if (!hasPower) take(ring.of(term));
    }
  }
  for (const [factor, sign] of factors.values()) {
    for (const p of sign ? polynomials : []) take(divide(p, factor).quotient, sign);
  }
  for (const operand of [...node.live()]
    .flatMap((term) => conjunctionIn(term) ?? [])
    .map(ring.of)) {
    for (const k of [operand, ...operand.atoms.map(ring.of)]) take(k);
  }
  const rank = ({ count }: Multiple): number => {
    const [low, high] = knowledge.rangeOf(count);
    const isNarrow = low !== undefined && high !== undefined && high - low < FEW_VALUES;
    return depthOf(count.term) + (isNarrow ? 0 : count.parts.size > 1 ? 100 : 200);
  };
  return [...found.values()].sort((a, b) => rank(a) - rank(b));
});
