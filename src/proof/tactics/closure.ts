// A goal as a statement of its own.
import { impliesAll, integer, le, type Proof, rules, type Term } from "../../kernel/index.ts";
import { addGuards, hasWidth } from "../../language/notation/guards.ts";
import { type Goal, scopeOf, show, stuck } from "./goal.ts";

export interface Closure {
  readonly statement: Term;
  /** From a proof of the statement to one of the goal. */
  apply(proof: Proof): Proof;
}

export function closureOf(goal: Goal): Closure {
  const scope = scopeOf(goal);
  const typed = goal.locals.flatMap(({ variable, width }) =>
    width && scope.holds(hasWidth(variable, width)) ? [[variable, width] as const] : [],
  );
  // An inner quantifier's width may be 0. Its variable is then a list, with its length as a premise.
  const widths = new Map(typed.filter(([, width]) => scope.holds(le(integer(1n), width))));
  const lengths = typed.flatMap(([list, width]) => (widths.has(list) ? [] : hasWidth(list, width)));
  const shown = goal.hypotheses
    .filter(({ isGuard, proof }) => !isGuard || lengths.includes(proof.conclusion))
    .map(({ proof }) => proof);
  const body = impliesAll(
    shown.map(({ conclusion }) => conclusion),
    goal.target,
  );
  const statement = addGuards(widths, body);
  const guards: Proof[] = [];
  for (let rest = statement; rest !== body; rest = rest.args[1]) {
    const guard = scope.holds(rest.args[0]) ?? stuck(`${show(rest.args[0], goal)} is not known`);
    guards.push(guard.prove());
  }
  return { statement, apply: (proof) => rules.modusPonens(proof, ...guards, ...shown) };
}
