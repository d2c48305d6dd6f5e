// Looks for a few premises that contradict each other: it adds those that a model of the others breaks.

import { FALSE, freeVariables, impliesAll, not, type Term } from "../../../kernel/index.ts";
import {
  type Counterexample,
  refute,
  refuteQuickly,
  tryEvaluate,
  type Value,
} from "../../../language/evaluate/index.ts";
import { addGuards, type Widths } from "../../../language/notation/guards.ts";
import { vector } from "../../../language/operators/values.ts";
import type { Budget } from "../../../support/budget.ts";

const FEW = 8;
const MOST = 100;
const STEPS_TO_REFUTE = 100_000;

function absurdityOf(premises: readonly Term[], widths: Widths): Term {
  const used = freeVariables(...premises).filter((each) => widths.has(each));
  const own = new Map(used.map((each) => [each, widths.get(each) as Term]));
  // Some procedures work on the target alone, so a denial becomes that.
  const denial = premises.find(({ op }) => op === not);
  const rest = premises.filter((each) => each !== denial);
  return addGuards(own, impliesAll(rest, denial?.args[0] ?? FALSE));
}

/** The model, with the plainest value for each variable that it leaves out. */
function completed(
  model: Counterexample,
  variables: readonly Term[],
  widths: Widths,
): Counterexample {
  const values = new Map<Term, Value>(model);
  const missing = variables.filter((each) => !model.has(each));
  for (const each of missing) {
    if (each.sort !== "Bits") values.set(each, each.sort === "Int" ? 1n : false);
  }
  const sizes = new Map(
    [...new Set(widths.values())].map((each) => [each, tryEvaluate(each, values)]),
  );
  for (const each of missing.filter(({ sort }) => sort === "Bits")) {
    values.set(each, vector(Math.max(0, Number(sizes.get(widths.get(each) as Term) ?? 0)), 0n));
  }
  return values;
}

/** The statement that some few of the premises cannot all hold, if the evaluator finds it so. */
export function fewContradictory(
  premises: readonly Term[],
  widths: Widths,
  budget: Budget,
): Term | undefined {
  const variables = freeVariables(...premises, ...new Set(widths.values()));
  // The last is most often the claim, denied.
  const chosen = new Set(premises.length <= FEW ? premises : premises.slice(-1));
  while (chosen.size <= MOST) {
    const statement = absurdityOf([...chosen], widths);
    const model =
      refuteQuickly(statement) ??
      budget.within(STEPS_TO_REFUTE, (share) => refute(statement, share));
    if (!model) return statement;
    const values = completed(model, variables, widths);
    const wanted = chosen.size + Math.ceil(chosen.size / 2);
    const before = chosen.size;
    for (const premise of premises) {
      budget.spend(50);
      if (chosen.size < wanted && tryEvaluate(premise, values) !== true) chosen.add(premise);
    }
    if (chosen.size === before) return undefined;
  }
  return undefined;
}
