import type { Term } from "../../../kernel/index.ts";
import { refute, refuteQuickly } from "../../../language/evaluate/index.ts";
import type { Budget } from "../../../support/budget.ts";

const STEPS_AT_A_GLANCE = 2000;
const STEPS_TO_TEST = 25_000;

/** Whether a short search finds a counterexample to a statement that a step might go on with. */
export function seemsFalse(statement: Term, budget: Budget): boolean {
  budget.spend(STEPS_AT_A_GLANCE);
  const found =
    refuteQuickly(statement) ?? budget.within(STEPS_TO_TEST, (share) => refute(statement, share));
  return found !== undefined;
}
