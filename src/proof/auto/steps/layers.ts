// An equation between two runs of one computation is undone a layer at a time. The layers of a hash
// are injective for different reasons, so each is left to the procedure that knows its reason.
import { eq, type Proof, rules, type Term } from "../../../kernel/index.ts";
import { hasWidth } from "../../../language/notation/guards.ts";
import { commutes } from "../../../language/operators/table.ts";
import { memoized, memoizedPairs } from "../../../support/once.ts";
import { dischargeAll } from "../../solvers/facts.ts";
import { freshVariable, type Goal, refine, scopeOf, without } from "../../tactics/goal.ts";
import { staying } from "../../tactics/structure.ts";
import { type Search, type Step, stepOf } from "../strategy.ts";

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

function replacing(root: Term, old: Term, by: Term): Term {
  const visit: (term: Term) => Term = memoized((term: Term) =>
    term === old ? by : term.op ? term.op(...term.args.map(visit)) : term,
  );
  return visit(root);
}

/** From the equation, that of the inputs of its outermost layer. */
function undone(goal: Goal, equation: Proof, search: Search): Proof | undefined {
  const [left, right] = equation.conclusion.args;
  const inputs = inputsOf([left, right]);
  if (!inputs) return undefined;
  const lengths = inputs.map((input) => scopeOf(goal).length(input));
  const locals = ["left'", "right'"].map((name, at) => ({
    variable: freshVariable(goal, name, "Bits"),
    width: lengths[at].formula.args[1],
  }));
  const [u, v] = locals.map(({ variable }) => variable);
  if (locals[0].width !== locals[1].width) return undefined;
  const guards = locals.map(({ variable, width }) => hasWidth(variable, width));
  const outputs = eq(replacing(left, inputs[0], u), replacing(right, inputs[1], v));
  const values = new Map([
    [u, inputs[0]],
    [v, inputs[1]],
  ]);
  const assumed = [...guards, outputs].map((each) => ({
    proof: rules.assume(each),
    isGuard: each !== outputs,
  }));
  const injective = search.confirm(refine(goal, eq(u, v), assumed, locals));
  if (!injective) return undefined;
  const instance = rules.instantiate(dischargeAll([...guards, outputs], injective), values);
  return rules.modusPonens(instance, ...lengths.map((each) => each.prove()), equation);
}

export const byLayers: Step = stepOf((goal, search) => {
  for (const hypothesis of goal.hypotheses) {
    const { op, args } = hypothesis.proof.conclusion;
    if (op !== eq || args[0].sort !== "Bits") continue;
    const rest = without(goal, (each) => each === hypothesis);
    let proof = hypothesis.proof;
    for (let inner = undone(rest, proof, search); inner; inner = undone(rest, proof, search))
      proof = inner;
    if (proof !== hypothesis.proof) return staying(refine(rest, goal.target, [{ proof }]));
  }
  return undefined;
});
