// `ring`: identities modulo 2^n. Each side becomes `of_int(n, polynomial)`.
import {
  add,
  eq,
  mul,
  normalForm,
  type Proof,
  rules,
  sub,
  type Term,
} from "../../../kernel/index.ts";
import { of_int, pow2 } from "../../../language/theory/index.ts";
import type { Budget } from "../../../support/budget.ts";
import { memoized, once } from "../../../support/once.ts";
import { chain, type Fact, factOf, lazyFact } from "../../solvers/facts.ts";
import { replaced, rightSide, unchanged } from "../../tactics/equality.ts";
import { type Goal, scopeOf } from "../../tactics/goal.ts";
import type { Lemma } from "../../tactics/lemma.ts";
import { match } from "../../tactics/match.ts";
import { applyRule, type Rule, rewritten, ruleOfLemma, settled } from "../../tactics/rule.ts";
import type { Scope } from "../../tactics/scope.ts";
import { RuleSet, Simplifier } from "../../tactics/simplifier.ts";
import { rulesOf, type Source } from "../../tactics/sources.ts";
import { bindingsOf, Equations, joined, linearFact, meaningOf, ONE, ZERO } from "../equations.ts";
import type { Procedure } from "../procedure.ts";
import { weightsFor } from "./ideal.ts";
import { TruthTables } from "./truth-tables.ts";

export interface RingLemmas {
  /** `x = of_int(n, to_int(x))` */
  readonly atom: Lemma;
  /** `of_int(n, a) + of_int(n, b) = of_int(n, a + b)`, and so on. */
  readonly operations: readonly Source[];
  /** Other operators in terms of those, such as `x << s = x * (1 << s)`. */
  readonly expansions: readonly Source[];
  /** For hypotheses: `of_int(n, a) = of_int(n, b) -> of_int(n, c + k * (a - b)) = of_int(n, c)`. */
  readonly multiple?: Lemma;
  /** For a numeral width: `a = b + pow2(n) * k -> of_int(n, a) = of_int(n, b)`, and how to compute a power. */
  readonly wrapping?: { readonly lemma: Lemma; readonly numerals: readonly Source[] };
}

export interface MixedLemmas {
  /** They turn `mask & table` into a sum of conjunctions: see truth-tables.ts. */
  readonly masks: readonly Source[];
  /** Proves an equation between bitwise terms. */
  readonly bitwise: Procedure;
}

interface RingRules {
  readonly atom: Rule;
  readonly operations: Equations;
  readonly expansions: Equations;
  readonly masks: Equations;
}

type Convert = (term: Term) => Fact | undefined;

function polynomials(
  { atom, operations, expansions, masks }: RingRules,
  scope: Scope,
  budget: Budget,
  tables?: TruthTables,
): Convert {
  const firstOf = (equations: Equations, term: Term): Fact | undefined =>
    rewritten(equations.for(term), term, scope);
  const expansionOf = (term: Term): Fact | undefined => {
    if (tables?.isMasked(term)) return firstOf(masks, term);
    return firstOf(expansions, term) ?? tables?.expand(term);
  };
  const convert: Convert = memoized((term: Term) => {
    budget.spend(150);
    if (term.op === of_int) return unchanged(term);
    const expansion = expansionOf(term);
    const isUseful = expansion && !meaningOf(expansion).args.includes(term);
    if (isUseful) {
      const rest = convert(meaningOf(expansion));
      return rest && joined(expansion, rest);
    }
    if (operations.for(term).length === 0) return rewritten([atom], term, scope);
    const parts = replaced(term, (part) => (part === term ? undefined : (convert(part) ?? null)));
    const whole = firstOf(operations, meaningOf(parts));
    return whole && joined(parts, whole);
  });
  return convert;
}

const MAX_EQUATIONS = 6;

const rearranged = (width: Term, p: Term, q: Term): Proof =>
  rules.congruence(of_int, rules.reflexivity(width), rules.polynomial(p, q));

/** Proves `of_int(n, p) = of_int(n, q)`, if `p` and `q` are one polynomial. */
function identity({ args }: Term): Proof | undefined {
  const [[width, p], [, q]] = args.map((side) => side.args);
  return normalForm(sub(p, q)).length === 0 ? rearranged(width, p, q) : undefined;
}

/** The equations of this width among the hypotheses, as `of_int(n, a) = of_int(n, b)`. */
function equationsIn(goal: Goal, width: Term, convert: Convert): Fact[] {
  const equations = goal.hypotheses
    .map(({ proof }) => proof)
    .filter(({ conclusion: { op, args } }) => op === eq && args[0].sort === "Bits");
  return equations.slice(0, MAX_EQUATIONS).flatMap((proof) => {
    const [left, right] = proof.conclusion.args.map(convert);
    if (!left || !right || [left, right].some((side) => meaningOf(side).args[0] !== width))
      return [];
    return lazyFact(eq(meaningOf(left), meaningOf(right)), () =>
      chain(rules.symmetry(left.prove()), proof, right.prove()),
    );
  });
}

/** `of_int(n, c) = of_int(n, 0)`, where the numeral `c` is 2^n. */
function modulusOf(
  n: Term,
  { wrapping }: RingLemmas,
  scope: Scope,
  budget: Budget,
): Fact | undefined {
  if (!wrapping || n.kind !== "integer") return undefined;
  const power = new Simplifier([new RuleSet(rulesOf(wrapping.numerals))], budget).convert(
    pow2(n),
    scope,
  );
  if (!power) return undefined;
  const values = { n, a: rightSide(power), b: ZERO, k: ONE };
  const applied = applyRule(ruleOfLemma(wrapping.lemma), bindingsOf(wrapping.lemma, values), scope);
  return applied && settled(applied, (premise) => linearFact(premise, [factOf(power)], budget));
}

const sidesOf = ({ args }: Term): Term[] => args.map((side) => side.args[1]);
const gapOf = (equation: Term): Term => sub(sidesOf(equation)[0], sidesOf(equation)[1]);

/** Proves `of_int(n, p) = of_int(n, q)`, if `p - q` is a sum of multiples of the equations. */
function byEquations(
  target: Term,
  equations: readonly Fact[],
  multiple: Rule,
  scope: Scope,
  budget: Budget,
): Proof | undefined {
  const weights = weightsFor(
    gapOf(target),
    equations.map(({ formula }) => gapOf(formula)),
    budget,
  );
  if (!weights) return undefined;
  const [width, p] = target.args[0].args;
  let proof = rules.reflexivity(target.args[1]);
  for (const [index, equation] of equations.entries()) {
    const sum = add(sidesOf(proof.conclusion)[0], mul(weights[index], gapOf(equation.formula)));
    const bindings = match(multiple.conclusion.args[0], of_int(width, sum), multiple.holes);
    const applied = bindings && applyRule(multiple, bindings, scope);
    const step =
      applied &&
      settled(applied, (premise) =>
        premise === equation.formula ? equation : scope.holds(premise),
      );
    if (!step) return undefined;
    proof = chain(step.prove(), proof);
  }
  return chain(rearranged(width, p, sidesOf(proof.conclusion)[0]), proof);
}

const rulesFor = (lemmas: RingLemmas, mixed?: MixedLemmas): (() => RingRules) =>
  once(
    (): RingRules => ({
      atom: ruleOfLemma(lemmas.atom),
      operations: new Equations(rulesOf(lemmas.operations)),
      expansions: new Equations(rulesOf(lemmas.expansions)),
      masks: new Equations(rulesOf(mixed?.masks ?? [])),
    }),
  );

export function ringWith(lemmas: RingLemmas, mixed?: MixedLemmas): Procedure {
  const ringRules = rulesFor(lemmas, mixed);
  return (goal, budget): Proof | undefined => {
    const { op, args } = goal.target;
    if (op !== eq || args[0].sort !== "Bits") return undefined;
    const scope = scopeOf(goal);
    const plain = polynomials(ringRules(), scope, budget);
    const meeting = (
      convert: Convert,
      prove: (equation: Term) => Proof | undefined,
    ): Proof | undefined => {
      const [left, right] = args.map(convert);
      if (!left || !right || meaningOf(left).args[0] !== meaningOf(right).args[0]) return undefined;
      const middle = prove(eq(meaningOf(left), meaningOf(right)));
      return middle && chain(left.prove(), middle, rules.symmetry(right.prove()));
    };
    const { multiple } = lemmas;
    if (!args.every(plain)) return undefined;
    return (
      meeting(plain, identity) ??
      (mixed &&
        meeting(
          polynomials(ringRules(), scope, budget, new TruthTables(goal, mixed.bitwise)),
          identity,
        )) ??
      (multiple &&
        meeting(plain, (equation) => {
          const [width] = equation.args[0].args;
          const equations = equationsIn(goal, width, plain);
          const from = (more: readonly Fact[]): Proof | undefined =>
            byEquations(equation, [...equations, ...more], ruleOfLemma(multiple), scope, budget);
          const proof = from([]);
          const modulus = proof ? undefined : modulusOf(width, lemmas, scope, budget);
          return modulus ? from([modulus]) : proof;
        }))
    );
  };
}
