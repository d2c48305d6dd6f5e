// A vector with at most one bit set is `1 << k`, and `bitwise` can follow that bit through shifts.
import { integer, subterms, type Term } from "../../kernel/index.ts";
import { bv_and, bv_lshr, bv_shl, of_int, to_int } from "../../language/theory/index.ts";
import { formulasOf, type Goal, type Progress, scopeOf, without } from "../tactics/goal.ts";
import type { Lemma } from "../tactics/lemma.ts";
import { match } from "../tactics/match.ts";
import { applyRule, ruleOfLemma, settled } from "../tactics/rule.ts";
import { eliminate } from "../tactics/structure.ts";

const isShifter = ({ op, args }: Term): boolean =>
  (op === bv_shl || op === bv_lshr) && args[1].hasVariables;

const isPower = ({ op, args }: Term): boolean =>
  op === bv_shl && args[0].op === of_int && args[0].args[1] === integer(1n);

/** Whether the goal reads some `x & (1 << s)` as a number, to take it to another width. */
export const resizesSingleBit = (goal: Goal): boolean =>
  subterms(...formulasOf(goal)).some(
    ({ op, args: [x] }) => op === to_int && x.op === bv_and && isPower(x.args[1]),
  );

/** The goal with `x = 1 << k` in place of a hypothesis `x & (x - 1) = 0`, if it has shifts. */
export function withSingleBits(goal: Goal, lemma: Lemma): Progress | undefined {
  if (!subterms(...formulasOf(goal)).some(isShifter)) return undefined;
  const rule = ruleOfLemma(lemma);
  for (const hypothesis of goal.hypotheses) {
    const bindings = match(rule.premises.at(-1) as Term, hypothesis.proof.conclusion, rule.holes);
    if (!bindings || [...bindings.values()].some(isPower)) continue;
    const applied = applyRule(rule, bindings, scopeOf(goal));
    const existence = applied && settled(applied, (premise) => scopeOf(goal).holds(premise));
    if (!existence) continue;
    return eliminate(
      without(goal, (each) => each === hypothesis),
      existence.prove(),
    );
  }
  return undefined;
}
