import { Fault } from "./errors.ts";
import { expressions } from "./syntax.ts";

/** No fewer than the checks that `readCommands` finds. It builds no term and needs no stack. */
export function countChecks(text: string): number {
  let count = 0;
  try {
    for (const whole of expressions(text)) {
      const head = whole.kind === "list" ? whole.items[0] : undefined;
      if (head?.kind !== "symbol" || head.text === "exit") break;
      if (head.text === "check-sat" || head.text === "check-sat-assuming") count++;
    }
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
  }
  return count;
}
