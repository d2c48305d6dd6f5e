// `modular`: arithmetic across widths. Vectors become polynomials over the integers, and an inner
// truncation goes when the outer width is no larger, or when the value fits.
import { add, eq, mul, type Proof, rules, sub, subterms, type Term } from "../../kernel/index.ts";
import { widthGuard } from "../../notation/guards.ts";
import type { Budget } from "../../solvers/budget.ts";
import { type Fact, factOf, lazyFact, negation } from "../../solvers/facts.ts";
import { hasBinder, unchanged } from "../../tactics/equality.ts";
import { formulasOf, type Goal, scopeOf } from "../../tactics/goal.ts";
import { once } from "../../tactics/once.ts";
import { rulesOf } from "../../tactics/sources.ts";
import { follows } from "../../tactics/structure.ts";
import * as theory from "../../theory/index.ts";
import { Equations, meaningOf } from "../equations.ts";
import type { Procedure } from "../procedure.ts";
import { Conditions } from "./conditions.ts";
import type { ModularLemmas } from "./lemmas.ts";
import { joined, rearranged, under, ZERO } from "./terms.ts";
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

function isInFragment(goal: Goal): boolean {
  const formulas = formulasOf(goal);
  const terms = subterms(...formulas);
  return (
    terms.length <= MAX_TERMS &&
    terms.some(({ op }) => op && RESIZING.has(op)) &&
    terms.some(({ op }) => op && ARITHMETIC.has(op)) &&
    !formulas.some((formula) => hasBinder(formula))
  );
}

const isEquation = ({ op, args }: Term): boolean => op === eq && args[0].sort !== "Bool";

const converted = (equation: Fact, fact: Fact): Fact =>
  lazyFact(meaningOf(equation), () => rules.convert(equation.prove(), fact.prove()));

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
  const equations = once(() => new Equations(rulesOf(lemmas.values)));

  const prove = (goal: Goal, cases: readonly Term[], budget: Budget): Proof | undefined => {
    const conditions = new Conditions(lemmas, scopeOf(goal), budget);
    const hypotheses = goal.hypotheses
      .map(({ proof }) => factOf(proof))
      .filter(({ formula }) => !widthGuard(formula));
    const hasVectors = ({ formula }: Fact): boolean =>
      subterms(formula).some(({ sort }) => sort === "Bits");
    const assumed = cases.map((formula) => factOf(rules.assume(formula)));
    conditions.assume([...hypotheses.filter((fact) => !hasVectors(fact)), ...assumed]);
    const reader = new Values(conditions, equations());
    for (const fact of hypotheses.filter(hasVectors)) {
      conditions.assume([converted(reader.of(fact.formula), fact)]);
    }
    const values = new Values(conditions, equations());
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

  return (goal, budget) =>
    isInFragment(goal) ? budget.within(MAX_STEPS, (share) => prove(goal, [], share)) : undefined;
}
