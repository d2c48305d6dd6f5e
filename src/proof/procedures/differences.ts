// An equation whose sides differ only in some parts follows from the equations of those parts.
import { isLeft, right } from "fp-ts/lib/Either.js";
import {
  eq,
  impliesAll,
  isBinder,
  open,
  type Proof,
  rules,
  type Term,
} from "../../kernel/index.ts";
import { refuteQuickly } from "../../language/evaluate/index.ts";
import { splitBinderGuard } from "../../language/notation/guards.ts";
import { freshFor, underBinder, underGuard } from "../tactics/equality.ts";
import { closedBy, formulasOf, type Goal, refine, type Tactic } from "../tactics/goal.ts";

/** The deepest differences are tried first, since they are the smallest goals. */
function inParts(
  goal: Goal,
  closing: Tactic,
  done: Map<Term, Proof | undefined>,
): Proof | undefined {
  const [left, right] = goal.target.args;
  if (left.kind !== right.kind || left.op !== right.op || left.name !== right.name)
    return undefined;
  const prove = (part: Goal, known = done): Proof | undefined => {
    const { target } = part;
    if (target.args[0] === target.args[1]) return rules.reflexivity(target.args[0]);
    if (!known.has(target))
      known.set(target, inParts(part, closing, known) ?? whole(part, closing));
    return known.get(target);
  };
  if (isBinder(left)) {
    const x = freshFor(left, "x'", formulasOf(goal));
    const opened = open(left, x);
    const [a, b] = [left, right].map((side) => splitBinderGuard(side, x, open(side, x)));
    if (a.width !== b.width) return undefined;
    const guards = a.width ? [{ proof: rules.assume(opened.args[0]), isGuard: true }] : [];
    const bodies = refine(goal, eq(a.body, b.body), guards, [{ variable: x, width: a.width }]);
    const proof = prove(bodies, new Map());
    return proof && underBinder(left, x, a.width ? underGuard(opened, proof) : proof);
  }
  if (!left.op || left.args.some((arg, at) => arg.sort !== right.args[at].sort)) return undefined;
  const equations: Proof[] = [];
  for (const [at, arg] of left.args.entries()) {
    const proof = prove(refine(goal, eq(arg, right.args[at])));
    if (!proof) return undefined;
    equations.push(proof);
  }
  return rules.congruence(left.op, ...equations);
}

function whole(goal: Goal, closing: Tactic): Proof | undefined {
  if (refuteQuickly(impliesAll(formulasOf(goal).slice(1), goal.target))) return undefined;
  const outcome = closing(goal);
  return isLeft(outcome) ? undefined : outcome.right.justify([]);
}

/** A tactic that leaves no goal. Where it fails on an equation, it is tried where the sides differ. */
export const orAtDifferences =
  (closing: Tactic): Tactic =>
  (goal) => {
    const outcome = closing(goal);
    const proof = isLeft(outcome) && goal.target.op === eq && inParts(goal, closing, new Map());
    return proof ? right(closedBy(proof)) : outcome;
  };
