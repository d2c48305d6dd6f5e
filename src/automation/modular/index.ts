// `modular`: arithmetic across widths. Vectors become polynomials over the integers, and an inner
// truncation goes when the outer width is no larger, or when the value fits.
import {
  add,
  and,
  eq,
  freeVariables,
  implies,
  mul,
  type Operator,
  or,
  type Proof,
  rules,
  sub,
  subterms,
  type Term,
} from "../../kernel/index.ts";
import { widthGuard } from "../../notation/guards.ts";
import type { Budget } from "../../solvers/budget.ts";
import { type Fact, factOf, lazyFact, negation } from "../../solvers/facts.ts";
import { hasBinder, unchanged } from "../../tactics/equality.ts";
import { formulasOf, type Goal, refine, scopeOf } from "../../tactics/goal.ts";
import { once } from "../../tactics/once.ts";
import { rulesOf } from "../../tactics/sources.ts";
import { follows, splitTarget } from "../../tactics/structure.ts";
import * as theory from "../../theory/index.ts";
import { Equations, meaningOf } from "../equations.ts";
import { flatten } from "../flatten.ts";
import { type Procedure, proveAll } from "../procedure.ts";
import { Conditions, isAboutWidths } from "./conditions.ts";
import type { ModularLemmas } from "./lemmas.ts";
import { joined, rearranged, reversed, under, ZERO } from "./terms.ts";
import { Values } from "./values.ts";

export type { ModularLemmas } from "./lemmas.ts";

const { pow2, to_int, to_sint } = theory;
const RESIZING = new Set([
  theory.extract,
  theory.zero_extend,
  theory.sign_extend,
  theory.concat,
  to_int,
  to_sint,
]);
const ARITHMETIC = new Set([
  ...[theory.bv_add, theory.bv_sub, theory.bv_neg, theory.bv_mul],
  ...[theory.bv_udiv, theory.bv_urem, theory.bv_shl, theory.bv_lshr, theory.bv_ashr],
]);
const MAX_TERMS = 600;
const MAX_SPLITS = 6;
const MAX_STEPS = 3_000_000;

/** A vector that is made from powers or quotients of integers. */
const isComputed = ({ op, args }: Term): boolean =>
  op === theory.of_int &&
  subterms(args[1]).some(({ op }) => op === pow2 || op === theory.div || op === theory.mod);

function isInFragment(goal: Goal): boolean {
  const formulas = formulasOf(goal);
  const terms = subterms(...formulas);
  const has = (operators: ReadonlySet<Operator>): boolean =>
    terms.some(({ op }) => op && operators.has(op));
  return (
    terms.length <= MAX_TERMS &&
    ((has(RESIZING) && has(ARITHMETIC)) || terms.some(isComputed)) &&
    !formulas.some((formula) => hasBinder(formula))
  );
}

const isEquation = ({ op, args }: Term): boolean => op === eq && args[0].sort !== "Bool";

const converted = (equation: Fact, fact: Fact): Fact =>
  lazyFact(meaningOf(equation), () => rules.convert(equation.prove(), fact.prove()));

/** The integer variables that equations define, none in terms of an earlier one or of itself. */
function definitionsIn(facts: readonly Fact[]): Map<Term, Fact> {
  const definitions = new Map<Term, Fact>();
  for (const fact of facts.filter(({ formula }) => isEquation(formula))) {
    const definition = [fact, reversed(fact)].find(
      ({
        formula: {
          args: [name, value],
        },
      }) =>
        name.kind === "variable" &&
        !definitions.has(name) &&
        freeVariables(value).every((each) => each !== name && !definitions.has(each)),
    );
    if (definition) definitions.set(definition.formula.args[0], definition);
  }
  return definitions;
}

/** `a = 0`, for a polynomial in which nothing is left to take out. */
function vanishing(a: Term, { conditions }: Values, isLastTry: boolean): Fact | undefined {
  if (a === ZERO) return unchanged(a);
  return isLastTry ? conditions.search(eq(a, ZERO)) : conditions.holds(eq(a, ZERO));
}

function equalIntegers(target: Term, values: Values, isLastTry: boolean): Fact | undefined {
  const [a, b] = target.args;
  const value = values.of(sub(a, b));
  const gap = joined(value, values.withQuotients(meaningOf(value)));
  const zero = vanishing(meaningOf(gap), values, isLastTry);
  if (!zero) return undefined;
  const sum = under(add, unchanged(b), joined(gap, zero));
  return joined(rearranged(a, sum.formula.args[0]), sum, rearranged(meaningOf(sum), b));
}

function equalVectors(target: Term, values: Values, isLastTry: boolean): Fact | undefined {
  const { conditions } = values;
  const [x, y] = target.args;
  const n = conditions.scope.widthOf(x);
  const value = values.of(sub(to_int(x), to_int(y)));
  const first = values.split(meaningOf(value), n);
  const opened = values.withQuotients(first.low);
  const second = values.split(meaningOf(opened), n);
  const zero = vanishing(second.low, values, isLastTry);
  if (!zero) return undefined;
  const multiple = (high: Term): Fact => unchanged(mul(pow2(n), high));
  const low = joined(opened, second.fact, under(add, zero, multiple(second.high)));
  const whole = joined(value, first.fact, under(add, low, multiple(first.high)));
  const q = add(first.high, second.high);
  const gap = joined(whole, rearranged(meaningOf(whole), mul(pow2(n), q)));
  return conditions.use(conditions.lemmas.congruent, { x, y, n, q }, gap);
}

function direct(target: Term, values: Values, isLastTry: boolean): Proof | undefined {
  const equal = target.args[0]?.sort === "Bits" ? equalVectors : equalIntegers;
  const equation = isEquation(target) ? equal(target, values, isLastTry) : undefined;
  if (equation) return equation.prove();
  if (isEquation(target) && !isLastTry) return undefined;
  const meaning = values.of(target);
  const { conditions } = values;
  const formula = meaningOf(meaning);
  const fact = isLastTry ? conditions.search(formula) : conditions.holds(formula);
  return fact && rules.convert(rules.symmetry(meaning.prove()), fact.prove());
}

export function modularWith(lemmas: ModularLemmas): Procedure {
  const equations = once(() => new Equations(rulesOf(lemmas.values).toReversed()));

  const prove = (goal: Goal, cases: readonly Term[], budget: Budget): Proof | undefined => {
    const hypotheses = goal.hypotheses
      .map(({ proof }) => factOf(proof))
      .filter(({ formula }) => !widthGuard(formula));
    const conditions = new Conditions(lemmas, scopeOf(goal), budget, hypotheses);
    const plain = hypotheses.filter(({ formula }) => isAboutWidths(formula));
    const assumed = cases.map((formula) => factOf(rules.assume(formula)));
    conditions.assume([...plain, ...assumed]);
    const definitions = definitionsIn(plain);
    conditions.assume([...definitions.values()].map((definition) => under(pow2, definition)));
    const reader = new Values(conditions, equations(), definitions);
    for (const fact of hypotheses.filter((each) => !plain.includes(each))) {
      conditions.assume([converted(reader.of(fact.formula), fact)]);
    }
    const values = new Values(conditions, equations(), definitions);
    const proof = direct(goal.target, values, false);
    if (proof) return proof;
    const doubts = [values, reader].flatMap((each) => [...each.tests, ...each.doubts.toReversed()]);
    const doubt = cases.length < MAX_SPLITS && doubts.find((each) => conditions.isOpen(each));
    if (!doubt) return direct(goal.target, values, true);
    const branches: Proof[] = [];
    // The case that keeps the truncation is the likelier to fail, so it goes first.
    for (const formula of [negation(doubt), doubt]) {
      const branch = prove(goal, [...cases, formula], budget);
      if (!branch) return undefined;
      branches.push(rules.discharge(formula, branch));
    }
    return follows(goal.target, ...branches);
  };

  /** Takes connectives apart, since an equation is easier to prove as the whole target. */
  const proveParts = (goal: Goal, budget: Budget): Proof | undefined => {
    const { op, args } = goal.target;
    const each = (part: Goal): Proof | undefined =>
      proveAll(flatten(part), (flat) => proveParts(flat, budget));
    if (op === and) return proveAll(splitTarget(goal), each);
    if (op === or) {
      const [small, large] = args.toSorted((a, b) => subterms(a).length - subterms(b).length);
      const proof = each(refine(goal, implies(negation(small), large)));
      return proof && follows(goal.target, proof);
    }
    const isEquivalence = op === eq && args[0].sort === "Bool" && args.some(isEquation);
    return (
      prove(goal, [], budget) ?? (isEquivalence ? proveAll(splitTarget(goal), each) : undefined)
    );
  };

  return (goal, budget) =>
    isInFragment(goal) ? budget.within(MAX_STEPS, (share) => proveParts(goal, share)) : undefined;
}
