// The rules that refute a case, or learn more of it, without a split.
import { integer, le, not, rules, type Term } from "../../../kernel/index.ts";
import { twosIn } from "../../../support/numbers.ts";
import { type Fact, factOf, implied } from "../../solvers/facts.ts";
import { boundsOn } from "./bounds.ts";
import { withFacts } from "./branch.ts";
import { oddFactorsCancelled, resolvents } from "./ideal.ts";
import { Contradiction, EFFORTS } from "./knowledge.ts";
import { branchAndBound } from "./lattice.ts";
import { conjunctionIn } from "./masks.ts";
import { multiplesIn } from "./multiples.ts";
import type { Node, Rule } from "./node.ts";
import type { Effort } from "./products.ts";
import { FEW_TRIES, pointsOf } from "./sampling.ts";

const MAX_CONCLUSIONS = 24;
const MAX_PERIOD = 64n;

export const byProducts =
  (effort: Effort): Rule =>
  (node) =>
    void node.knowledge.check(effort);

export const overIntegers: Rule = ({ knowledge }) => {
  const [all, relaxation] = knowledge.check(EFFORTS.quick);
  const refutation = branchAndBound(knowledge.algebra, relaxation, knowledge.inequalities, all);
  if (refutation) throw new Contradiction(refutation);
  return undefined;
};

/** If some integers fit the case, no rule can refute it. */
export const bySampling: Rule = (node) => {
  const { knowledge, polynomials, doubts } = node;
  if (polynomials.some(({ term }) => node.isWaiting(term))) return undefined;
  const [inequalities, gaps] = [
    polynomials.slice(0, knowledge.bounds.size),
    polynomials.slice(knowledge.bounds.size),
  ];
  const isExact = (atom: Term): boolean => doubts.some(([each]) => each === atom);
  for (const point of pointsOf(knowledge.ring, inequalities, FEW_TRIES, isExact)) {
    if (gaps.every((gap) => point.evaluated(gap))) return "open";
  }
  return undefined;
};

/** The quotients that came and went during the reading leave, before they cost anything. */
export const withoutGarbage: Rule = (node) => {
  const live = node.live();
  const isClean =
    node.branch.isClean || [...node.quotients.atoms.keys()].every((term) => live.has(term));
  return isClean ? undefined : { branch: { ...node.next(), isClean: true } };
};

/** It adds bounds to the node, and reads the case again if they make an equation. */
const bounding =
  (bound: (node: Node) => void): Rule =>
  (node) => {
    const before = node.knowledge.equations.length;
    bound(node);
    return node.knowledge.equations.length > before ? { branch: node.next() } : undefined;
  };

export const tighterBounds: Rule = bounding((node) => {
  const { knowledge, quotients } = node;
  for (const { count, factor } of multiplesIn(node)) {
    const [low, high] = knowledge.rangeOf(count);
    if (low !== undefined && low === high) continue;
    const effort =
      factor || count.degree > 1 || quotients.atoms.has(count.term)
        ? EFFORTS.quick
        : EFFORTS.linear;
    for (const bound of boundsOn(knowledge, count, { effort, factor }))
      knowledge.add(bound, "derived");
    if (node.hasDefinition()) break;
  }
  knowledge.check(EFFORTS.quick);
});

/** Of two unequal integers, one that is not the greater is the less. */
export const strictOrders: Rule = bounding((node) => {
  const { knowledge } = node;
  node.disequalities = node.disequalities.filter((fact) => {
    if (knowledge.holds(fact.formula)) return false;
    const [a, b] = fact.formula.args[0].args;
    const order = knowledge.holds(le(a, b)) ?? knowledge.holds(le(b, a));
    if (!order) return true;
    const [low, high] = order.formula.args;
    const strict = implied(not(le(high, low)), fact, order, factOf(rules.antisymmetry(a, b)));
    knowledge.add(knowledge.algebra.inequality(strict), "given");
    return false;
  });
});

/** It adds the facts that the branch has not had yet. */
const concluding =
  (conclude: (node: Node) => Fact[]): Rule =>
  (node) => {
    const { conclusions: old } = node.branch;
    const facts =
      old.size < MAX_CONCLUSIONS ? conclude(node).filter(({ formula }) => !old.has(formula)) : [];
    if (facts.length === 0) return undefined;
    const conclusions = new Set([...old, ...facts.map(({ formula }) => formula)]);
    return { branch: { ...withFacts(node.next(), facts), conclusions } };
  };

export const byCoprimality: Rule = concluding(({ knowledge }) =>
  oddFactorsCancelled(knowledge).slice(0, 1),
);

export const byResolvents: Rule = concluding(({ knowledge, quotients }) =>
  resolvents(knowledge, (atom) => quotients.atoms.has(atom)),
);

/** The powers of two repeat, modulo an odd numeral. */
export const byPeriods: Rule = concluding(({ knowledge, quotients }) =>
  [...quotients.atoms.values()].flatMap(({ dividend, divisor: { isConstant, constant } }) => {
    const d = isConstant ? constant >> twosIn(constant) : 1n;
    let c = 1n;
    while (c <= MAX_PERIOD && (1n << c) % d !== 1n) c++;
    if (c > MAX_PERIOD) return [];
    const numerals = { c: integer(c), d: integer(d), q: integer((1n << c) / d) };
    const powers = dividend.unknowns.filter(([{ hasPower }]) => hasPower);
    return powers.flatMap(
      ([{ exponent }]) =>
        knowledge.use(knowledge.lemmas.power.period, { ...numerals, i: exponent.term }) ?? [],
    );
  }),
);

/** The sign of a conjunction follows from those of its operands. */
export const byTopBits: Rule = concluding((node) =>
  [...node.live()].flatMap((term) => {
    const [n, a, b] = conjunctionIn(term) ?? [];
    return (n && node.knowledge.use(node.knowledge.lemmas.conjunction.top, { n, a, b })) ?? [];
  }),
);
