// A hash is undone a layer at a time. Its layers are injective for different reasons, so each is left
// to the procedure that knows its reason, with a variable in place of all that lies under it.
import {
  eq,
  freeVariables,
  implies,
  impliesAll,
  type Proof,
  rules,
  subterms,
  type Term,
} from "../../../kernel/index.ts";
import { refuteQuickly } from "../../../language/evaluate/index.ts";
import { hasWidth } from "../../../language/notation/guards.ts";
import { commutes } from "../../../language/operators/table.ts";
import { length } from "../../../language/theory/index.ts";
import { memoized, memoizedPairs } from "../../../support/once.ts";
import { Sampler } from "../../guess/points.ts";
import { fingerprint, Table } from "../../guess/table.ts";
import { backgroundOf, convertAll } from "../../procedures/normalize.ts";
import { dischargeAll } from "../../solvers/facts.ts";
import { type Conversion, followedBy, inParts, resultOf } from "../../tactics/conversion.ts";
import {
  formulasOf,
  freshVariable,
  type Goal,
  refine,
  scopeOf,
  without,
} from "../../tactics/goal.ts";
import type { Scope } from "../../tactics/scope.ts";
import { splitTarget, staying } from "../../tactics/structure.ts";
import { type Search, type Step, stepOf } from "../strategy.ts";

const POINTS = 24;

type Pair = readonly [Term, Term];

/** The operands of two uses of one operator, side by side. */
function partsOf(a: Term, b: Term): Pair[] | undefined {
  if (!a.op || a.op !== b.op) return undefined;
  const likeness = (others: readonly Term[]): number =>
    a.args.reduce(
      (sum, arg, at) => sum + Number(arg === others[at]) + Number(arg.op === others[at].op),
      0,
    );
  const isTurned = commutes(a.op) && likeness(b.args.toReversed()) > likeness(b.args);
  return a.args.map((arg, at) => [arg, (isTurned ? b.args.toReversed() : b.args)[at]]);
}

/** The outermost parts through which all the differences between the two sides go. */
function inputsOf([left, right]: Pair): Pair | undefined {
  const isOnlyWay = ([u, v]: Pair): boolean => {
    const agree: (a: Term, b: Term) => boolean = memoizedPairs(
      (a: Term, b: Term) =>
        a === b || (a === u && b === v) || !!partsOf(a, b)?.every((pair) => agree(...pair)),
    );
    return u.sort === "Bits" && agree(left, right);
  };
  const differing = (pair: Pair): Pair | undefined => partsOf(...pair)?.find(([a, b]) => a !== b);
  let pair = differing([left, right]);
  while (pair && !isOnlyWay(pair)) pair = differing(pair);
  return pair;
}

/** A fact about the inputs, proved with a variable for each. */
function forAny(
  goal: Goal,
  inputs: readonly Term[],
  fact: Term,
  search: Search,
): Proof | undefined {
  const lengths = inputs.map((input) => scopeOf(goal).length(input));
  const locals = lengths.map(({ formula }, at) => ({
    variable: freshVariable(goal, `input'${at}`, "Bits"),
    width: formula.args[1],
  }));
  const general: (term: Term) => Term = memoized(
    (term: Term) =>
      locals[inputs.indexOf(term)]?.variable ?? term.op?.(...term.args.map(general)) ?? term,
  );
  const guards = locals.map(({ variable, width }) => hasWidth(variable, width));
  const assumed = guards.map((guard) => ({ proof: rules.assume(guard), isGuard: true }));
  const guess = refine(goal, general(fact), assumed, locals);
  const [target, ...hypotheses] = formulasOf(guess);
  const proof = refuteQuickly(impliesAll(hypotheses, target)) ? undefined : search.confirm(guess);
  if (!proof) return undefined;
  const values = new Map(locals.map(({ variable }, at) => [variable, inputs[at]]));
  const instance = rules.instantiate(dischargeAll(guards, proof), values);
  return rules.modusPonens(instance, ...lengths.map((each) => each.prove()));
}

const layerOf = ({ op, args: [left, right] }: Term): Pair | undefined =>
  op === eq && left.sort === "Bits" ? inputsOf([left, right]) : undefined;

/** From an equation between two runs, that of their inputs, as far down as it can be shown. */
function undone(goal: Goal, equation: Proof, search: Search): Proof {
  const inputs = layerOf(equation.conclusion);
  const injective =
    inputs && forAny(goal, inputs, implies(equation.conclusion, eq(...inputs)), search);
  return injective ? undone(goal, rules.modusPonens(injective, equation), search) : equation;
}

export const byLayers: Step = stepOf((goal, search) => {
  for (const hypothesis of goal.hypotheses) {
    const rest = without(goal, (each) => each === hypothesis);
    const proof = layerOf(hypothesis.proof.conclusion) && undone(rest, hypothesis.proof, search);
    if (proof && proof !== hypothesis.proof) return staying(refine(rest, goal.target, [{ proof }]));
  }
  const { op, args } = goal.target;
  return op === eq && args.some(layerOf) ? splitTarget(goal) : undefined;
});

/** Where samples show that some layers give back what they were given, they go. */
export const byInverses: Step = stepOf((goal, search) => {
  const background = backgroundOf(goal);
  const formulas = formulasOf(goal);
  const sampler = new Sampler(
    formulasOf(background).slice(1),
    freeVariables(...formulas),
    search.budget,
  );
  const table = new Table(sampler.draw([0], POINTS, POINTS), search.budget);
  const valuesOf = memoized((term: Term) => fingerprint(table.column(term)));
  const convert: Conversion = memoizedPairs((term: Term, scope: Scope) => {
    if (term.op === length) return undefined;
    const parts = inParts(term, scope, convert);
    const outer = resultOf(term, parts);
    const under = outer.sort === "Bits" && outer.hasVariables ? subterms(...outer.args) : [];
    const input = under.findLast(
      (each) => each.sort === "Bits" && valuesOf(each) === valuesOf(outer),
    );
    return followedBy(parts, input && forAny(background, [input], eq(outer, input), search));
  });
  return convertAll(goal, convert);
});
