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
} from "../../../kernel/index.ts";
import { widthGuard } from "../../../language/notation/guards.ts";
import * as theory from "../../../language/theory/index.ts";
import type { Budget } from "../../../support/budget.ts";
import { once } from "../../../support/once.ts";
import { type Fact, factOf, negation } from "../../solvers/facts.ts";
import { hasBinder, unchanged } from "../../tactics/equality.ts";
import { formulasOf, type Goal, refine, scopeOf } from "../../tactics/goal.ts";
import { rulesOf } from "../../tactics/sources.ts";
import { follows, splitTarget } from "../../tactics/structure.ts";
import { Equations, meaningOf } from "../equations.ts";
import { flatten } from "../flatten.ts";
import { type Procedure, proveAll } from "../procedure.ts";
import { carryTest, digitCases, factorsIn, isBorderline } from "./cases.ts";
import { Conditions } from "./conditions.ts";
import type { ModularLemmas } from "./lemmas.ts";
import { isEquation, read } from "./reading.ts";
import { joined, rearranged, under, ZERO } from "./terms.ts";
import type { Values } from "./values.ts";

export type { ModularLemmas } from "./lemmas.ts";

const { pow2, to_int, to_sint } = theory;
const JOINING = new Set([theory.extract, theory.zero_extend, theory.sign_extend, theory.concat]);
const RESIZING = new Set([...JOINING, to_int, to_sint]);
const ON_INTEGERS = new Set([to_int, to_sint]);
const ARITHMETIC = new Set([
  ...[theory.bv_add, theory.bv_sub, theory.bv_neg, theory.bv_mul],
  ...[theory.bv_udiv, theory.bv_urem, theory.bv_shl, theory.bv_lshr, theory.bv_ashr],
]);
const SIGNED_DIVISIONS = new Set([theory.bv_sdiv, theory.bv_srem, theory.bv_smod]);
const MAX_TERMS = 600;
const MAX_SPLITS = 6;
const MAX_STEPS = 3_000_000;

const divides = ({ op }: Term): boolean => op === theory.div || op === theory.mod;

/** A vector that is made from powers or quotients of integers. */
const isComputed = ({ op, args }: Term): boolean =>
  op === theory.of_int && subterms(args[1]).some((term) => term.op === pow2 || divides(term));

/** An integer that is cut to a width, divided, or read with a sign. */
const isReduced = (term: Term): boolean =>
  divides(term) ||
  term.op === to_sint ||
  (term.op === theory.of_int && freeVariables(term.args[1]).length > 0);

const cutsReduced = (term: Term): boolean =>
  (term.op === theory.extract || term.op === theory.of_int) &&
  subterms(...term.args).some(isReduced);

/** A division by a numeral is linear arithmetic, and that of a variable is in normal form. */
const dividesComputed = (term: Term): boolean =>
  divides(term) && term.args[0].op !== undefined && term.args[1].kind !== "integer";

function isInFragment(goal: Goal): boolean {
  const formulas = formulasOf(goal);
  const terms = subterms(...formulas);
  const has = (operators: ReadonlySet<Operator>): boolean =>
    terms.some(({ op }) => op && operators.has(op));
  return (
    terms.length <= MAX_TERMS &&
    ((has(RESIZING) && has(ARITHMETIC)) ||
      (has(JOINING) && (has(ON_INTEGERS) || has(SIGNED_DIVISIONS))) ||
      [isComputed, cutsReduced, dividesComputed].some((test) => terms.some(test))) &&
    !formulas.some((formula) => hasBinder(formula))
  );
}

/** `a = 0`, for a polynomial in which nothing is left to take out. */
function vanishing(a: Term, { conditions, left }: Values, isLastTry: boolean): Fact | undefined {
  if (a === ZERO) return unchanged(a);
  left.push(a);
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
  values.left.push(formula);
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
    const assumed = cases.map((formula) => factOf(rules.assume(formula)));
    const { reader, values } = read(conditions, equations(), hypotheses, assumed);
    const proof = direct(goal.target, values, false);
    if (proof) return proof;
    const split = (formulas: readonly Term[], ...cover: Fact[]): Proof | undefined => {
      const branches: Proof[] = [];
      for (const formula of formulas) {
        const branch = prove(goal, [...cases, formula], budget);
        if (!branch) return undefined;
        branches.push(rules.discharge(formula, branch));
      }
      return follows(goal.target, ...branches, ...cover.map((fact) => fact.prove()));
    };
    if (cases.length >= MAX_SPLITS) return direct(goal.target, values, true);
    const digits = digitCases(values.left, conditions);
    const isNew = digits?.every((each) => !cases.includes(each));
    const cover = digits && isNew && conditions.holds(digits.reduce((a, b) => or(a, b)));
    if (digits && cover) return split(digits.toReversed(), cover);
    // The case that keeps the truncation is the likelier to fail, so it goes first.
    const decide = (test: Term): Proof | undefined => split([negation(test), test]);
    const doubts = [values, reader].flatMap((each) => [...each.tests, ...each.doubts.toReversed()]);
    const isOpen = (each: Term): boolean => conditions.isOpen(each);
    const doubt =
      doubts.find((each) => isOpen(each) && !isBorderline(each, conditions)) ??
      carryTest(factorsIn(values.left), conditions);
    if (doubt) return decide(doubt);
    const searched = direct(goal.target, values, true);
    const last =
      !searched && (carryTest(subterms(...values.left), conditions) ?? doubts.find(isOpen));
    return last ? decide(last) : searched;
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
