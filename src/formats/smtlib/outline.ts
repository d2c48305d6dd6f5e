// Where the checks of a script are. It builds no term, so it needs neither the engine nor a stack.
import type { Heading, Outline } from "../format.ts";
import { Fault } from "../shared/smt/errors.ts";
import { expressions } from "../shared/smt/syntax.ts";

/** No fewer than the checks that `readCommands` finds. */
export function checksIn(text: string): Heading[] {
  const checks: Heading[] = [];
  let [line, counted] = [1, 0];
  try {
    for (const whole of expressions(text)) {
      const head = whole.kind === "list" ? whole.items[0] : undefined;
      if (head?.kind !== "symbol" || head.text === "exit") break;
      if (head.text !== "check-sat" && head.text !== "check-sat-assuming") continue;
      for (const _end of text.slice(counted, whole.offset).matchAll(/\r\n?|\n/g)) line++;
      counted = whole.offset;
      checks.push({ line });
    }
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
  }
  return checks;
}

export const SCRIPTS = {
  name: "smtlib",
  extension: /\.smt2$/i,
  recognises: (text) => /^[^\S\r\n]*\(check-sat/m.test(text),
  resembles: (text) =>
    /^[^\S\r\n]*\(\s*(?:assert\b|declare-|check-|set-|define-(?:fun|const|sort))/m.test(text),
  isUnnamed: true,
  /** A script with no check has one problem all the same, to carry the error. */
  problemsIn(text): Heading[] {
    const checks = checksIn(text);
    return checks.length > 0 ? checks : [{ line: 1 }];
  },
} satisfies Outline;
