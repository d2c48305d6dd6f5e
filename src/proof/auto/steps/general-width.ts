// A goal at numeral widths is often an instance of one at all widths, which needs no multiplier
// or divider to be built bit by bit.
import {
  add,
  eq,
  impliesAll,
  integer,
  le,
  lt,
  mul,
  type Proof,
  rules,
  sub,
  subterms,
  type Term,
} from "../../../kernel/index.ts";
import { isLengthFact } from "../../../language/notation/guards.ts";
import { normalInteger } from "../../../language/notation/index.ts";
import * as op from "../../../language/theory/index.ts";
import type { Budget } from "../../../support/budget.ts";
import { memoized } from "../../../support/once.ts";
import { dischargeAll } from "../../solvers/facts.ts";
import {
  edited,
  formulasOf,
  freshVariable,
  type Goal,
  refine,
  scopeOf,
} from "../../tactics/goal.ts";
import type { Step } from "../strategy.ts";
import { seemsFalse } from "./testing.ts";

/** Numerals wrap round at the least widths, so the general goal may have to leave those out. */
const LEAST_WIDTHS = [1n, 2n, 3n, 4n, 5n, 6n];
const MAX_WIDTHS = 3;
const ONE = integer(1n);

/** For each numeral width but 1, from the least, the term that stands for it. */
type Widths = ReadonlyMap<bigint, Term>;

function widthsOf(goal: Goal): Widths | undefined {
  const vectors = subterms(...formulasOf(goal)).filter(({ sort }) => sort === "Bits");
  const all = [...new Set(vectors.map((vector) => scopeOf(goal).widthOf(vector)))];
  if (all.some(({ kind }) => kind !== "integer")) return undefined;
  const sizes = all
    .map(({ value }) => value)
    .filter((size) => size > 1n)
    .sort((a, b) => Number(a - b));
  if (sizes.length === 0 || sizes.length > MAX_WIDTHS) return undefined;
  const widths = new Map<bigint, Term>();
  for (const size of sizes) {
    const half = size % 2n === 0n && widths.get(size / 2n);
    widths.set(
      size,
      half ? normalInteger(mul(integer(2n), half)) : freshVariable(goal, `width'${size}`, "Int"),
    );
  }
  return widths;
}

/** With `isLiteral`, a numeral that happens to be a width, or one less, stays as it is. */
function generalizer(goal: Goal, widths: Widths, isLiteral: boolean): (term: Term) => Term {
  const widthOf = (vector: Term): Term => {
    const width = scopeOf(goal).widthOf(vector);
    return widths.get(width.value) ?? width;
  };
  const count = (numeral: Term): Term => {
    if (isLiteral || numeral.value <= 1n) return numeral;
    const above = widths.get(numeral.value + 1n);
    return widths.get(numeral.value) ?? (above ? normalInteger(sub(above, ONE)) : numeral);
  };
  const constant = (width: Term, [{ value: size }, numeral]: readonly Term[]): Term => {
    const sign = 1n << (size - 1n);
    if (size === 1n || numeral.value <= 1n) return op.of_int(width, numeral);
    if (numeral.value === sign) return op.bv_min(width);
    if (numeral.value === sign - 1n) return op.bv_max(width);
    return numeral.value > sign
      ? op.bv_neg(op.of_int(width, integer(2n * sign - numeral.value)))
      : op.of_int(width, count(numeral));
  };
  const general: (term: Term) => Term = memoized((term: Term): Term => {
    if (term.kind === "integer") return count(term);
    if (!term.op) return term;
    if (isLengthFact(term) && term.args[1].kind === "integer")
      return eq(term.args[0], widthOf(term.args[0].args[0]));
    const [first, second, third] = term.args;
    switch (term.op) {
      case op.of_int:
        return second.kind === "integer" && first.value > 0n
          ? constant(widthOf(term), term.args)
          : op.of_int(widthOf(term), general(second));
      case op.resize:
      case op.sign_resize:
        return term.op(widthOf(term), general(second));
      case op.zero_extend:
      case op.sign_extend:
        return term.op(normalInteger(sub(widthOf(term), widthOf(second))), general(second));
      case op.extract:
        return op.extract(
          normalInteger(add(general(second), sub(widthOf(term), ONE))),
          general(second),
          general(third),
        );
      default:
        return term.op(...term.args.map(general));
    }
  });
  return general;
}

function isPowerOfTwo(n: Term): Term {
  const [width, one, zero] = [n, ONE, integer(0n)].map((value) => op.of_int(n, value));
  return eq(op.bv_and(width, op.bv_sub(width, one)), zero);
}

/** The general goal that asks least of the widths, of those that testing does not refute. */
function generalGoal(goal: Goal, widths: Widths, budget: Budget): Goal | undefined {
  const [[size, n]] = widths;
  const terms = [...widths.values()];
  const variables = terms.filter(({ kind }) => kind === "variable");
  const order = terms.slice(1).flatMap((each, index) => (each.op ? [] : lt(terms[index], each)));
  const locals = [
    ...variables.map((variable) => ({ variable })),
    ...goal.locals.map((local) => ({
      ...local,
      width: widths.get(local.width?.value ?? 0n) ?? local.width,
    })),
  ];
  const readings = [false, true].map((isLiteral) =>
    formulasOf(goal).map(generalizer(goal, widths, isLiteral)),
  );
  if (readings[0].every((each, index) => each === readings[1][index])) readings.pop();
  const from = (least: bigint): Term[] => (least > 1n ? [le(integer(least), n)] : []);
  const small = LEAST_WIDTHS.filter((each) => each < size).map(from);
  const powers = (size & (size - 1n)) === 0n ? small.map((each) => [...each, isPowerOfTwo(n)]) : [];
  for (const condition of [...small, ...powers, from(size)]) {
    for (const [target, ...facts] of readings) {
      const types = [...variables.map((each) => le(ONE, each)), ...facts.filter(isLengthFact)];
      const premises = [
        ...types,
        ...order,
        ...condition,
        ...facts.filter((each) => !isLengthFact(each)),
      ];
      if (seemsFalse(impliesAll(premises, target), budget)) continue;
      const hypotheses = premises.map((each, index) => ({
        proof: rules.assume(each),
        isGuard: index < types.length,
      }));
      return edited(goal, (draft) => void Object.assign(draft, { locals, hypotheses, target }));
    }
  }
  return undefined;
}

export const atAllWidths: Step = (goal, search) => {
  const widths = widthsOf(goal);
  const general = widths && generalGoal(goal, widths, search.budget);
  if (!general) return undefined;
  const sizes = [...widths].filter(([, { kind }]) => kind === "variable");
  const values = new Map(sizes.map(([size, variable]) => [variable, integer(size)]));
  const justify = ([proof]: readonly Proof[]): Proof =>
    rules.instantiate(dischargeAll(formulasOf(general).slice(1), proof), values);
  const instance = search.solve({ subgoals: [general], justify });
  // The normal form folds the instance's constants back to those of the goal.
  return instance && search.confirm(refine(goal, goal.target, [{ proof: instance }]));
};
