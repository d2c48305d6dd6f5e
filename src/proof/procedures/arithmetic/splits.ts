// The rules that choose a formula to split on.
import { eq, integer, ite, le, lt, not, or, rules, type Term } from "../../../kernel/index.ts";
import { mod } from "../../../language/theory/index.ts";
import { bitsIn, magnitude } from "../../../support/numbers.ts";
import { factOf, implied, negation } from "../../solvers/facts.ts";
import { ZERO } from "../equations.ts";
import { depthOf } from "./branch.ts";
import { multiplesIn } from "./multiples.ts";
import type { Node, Rule } from "./node.ts";
import { FEW_VALUES } from "./quotients.ts";

const TWO = integer(2n);
const MAX_PARITIES = 8;

/** It splits on the first of the formulas that is not decided. */
const splitting =
  (formulasOf: (node: Node) => Iterable<Term>): Rule =>
  (node) => {
    for (const formula of formulasOf(node)) if (!node.truth(formula)) return { split: formula };
    return undefined;
  };

/** Whether a least or greatest of two stands only where its two bounds say all that matters. */
function isBoundedWell({ extremes, knowledge, polynomials }: Node, atom: Term): boolean {
  const sign = extremes.get(atom);
  const against = polynomials.filter(({ unknowns }, index) =>
    unknowns.some(([{ atoms, exponent, degree }, coefficient]) => {
      const isPlain =
        degree === 1 && index < knowledge.bounds.size && coefficient * (sign ?? 0n) > 0n;
      return exponent.atoms.includes(atom) || (atoms.includes(atom) && !isPlain);
    }),
  );
  return sign !== undefined && against.length <= 2;
}

/** What an atom waits for, or else the first part of a clause. */
export const onChoice: Rule = (node) => {
  const live = node.live();
  const [, test] =
    [...node.waiting].find(([atom]) => live.has(atom) && !isBoundedWell(node, atom)) ?? [];
  const [clause] = node.clauses;
  if (test || !clause) return test && { split: test };
  const { op, args } = clause.formula.op === not ? clause.formula.args[0] : clause.formula;
  if (op === eq || op === ite) return { split: args[0] };
  // The other part says all by itself, so the denial of this one brings in no atom.
  return { split: op === or ? args[0] : negation(args[0]), role: "derived" };
};

export const onWaiting: Rule = (node) => {
  const live = node.live();
  const [, test] = [...node.waiting].find(([atom]) => live.has(atom)) ?? [];
  return test && { split: test };
};

export const onDoubt: Rule = splitting((node) => {
  const live = node.live();
  return node.doubts.flatMap(([atom, formula]) => (live.has(atom) ? formula : []));
});

/** It becomes a clause, of which the first case is taken. */
export const onDisequality: Rule = ({ disequalities, clauses }) => {
  const first = disequalities.shift();
  if (!first) return undefined;
  const [a, b] = first.formula.args[0].args;
  const apart = or(not(le(b, a)), not(le(a, b)));
  clauses.push(implied(apart, first, factOf(rules.antisymmetry(a, b))));
  return { split: apart.args[0] };
};

/** Where two powers lie further apart than their exponents are known to, one case closes at once. */
export const onExponents: Rule = splitting(function* ({ knowledge, powers }) {
  const { ring } = knowledge;
  for (const large of powers) {
    const [low, high] = [1n, -1n].map(
      (sign) => knowledge.least(ring.single([large, sign]))?.polynomial.constant,
    );
    if (low !== undefined && low < -1n) yield lt(large.exponent.term, integer(bitsIn(low + 1n)));
    if (high !== undefined) yield le(integer(bitsIn(high)), large.exponent.term);
    for (const small of powers) {
      const gap = large.exponent.minus(small.exponent);
      const least = gap.constant - (ring.baseOf(gap) ?? gap.plus(1n)).constant;
      if (gap.isConstant || magnitude(least) > FEW_VALUES) continue;
      const [p, q] = [large, small].map((each) => ring.single([each, 1n]));
      const room = least < 0n ? p.times(1n << -least).minus(q) : p.minus(q.times(1n << least));
      if (knowledge.shows(room.minus(1n))) yield le(gap.term, integer(least));
    }
  }
});

export const onPowers: Rule = splitting(function* ({ powers }) {
  const stems = powers.map(({ exponent }) => exponent.stem.term);
  for (const [index, i] of stems.entries()) {
    for (const j of stems.slice(0, index)) yield* [lt(i, j), le(i, j)];
  }
});

/** An integer with at most so many values is taken one value at a time. */
export const onValues = (most: bigint): Rule =>
  splitting(function* (node) {
    for (const { count } of multiplesIn(node)) {
      const [low, high] = node.knowledge.rangeOf(count);
      if (low !== undefined && high !== undefined && high - low < most)
        yield le(count.term, integer(low));
    }
  });

/** The atoms that multiply other atoms, once for each product, and the shallow first. */
const factorsIn = ({ monomials }: Node): Term[] =>
  monomials
    .flatMap(({ atoms }) => (atoms.length > 1 ? atoms : []))
    .sort((a, b) => depthOf(a) - depthOf(b));

export const onSign: Rule = splitting(function* (node) {
  const factors = factorsIn(node);
  const count = (atom: Term): number => factors.filter((each) => each === atom).length;
  for (const atom of [...new Set(factors)].sort((a, b) => count(b) - count(a))) {
    if (!node.truth(le(atom, ZERO))) yield le(ZERO, atom);
  }
});

/** The lowest bit of a factor. Its higher bits are then a new variable, and the last to have a turn. */
export const onParity: Rule = (node) => {
  const isParity = ({ op, args }: Term): boolean =>
    op === not ? isParity(args[0]) : op === eq && args[0].op === mod && args[0].args[1] === TWO;
  if ([...node.known.keys()].filter(isParity).length >= MAX_PARITIES) return undefined;
  const atom = factorsIn(node).find((each) => !node.quotients.atoms.has(each));
  return atom && { split: eq(mod(atom, TWO), ZERO) };
};
