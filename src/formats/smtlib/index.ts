// The SMT-LIB reader. What it makes of a script is trusted: the kernel checks only the statement.
import { readCommands } from "./script.ts";
import type { Translation } from "./statement.ts";

export { SmtLibError } from "./errors.ts";
export type { Check, Script } from "./script.ts";
export { readCommands } from "./script.ts";
export type { Translation } from "./statement.ts";

/** The translation of each `check-sat`, in order. Throws an `SmtLibError` at the first error. */
export function readScript(text: string, fileName: string): Translation[] {
  const { checks, error } = readCommands(text, fileName);
  if (error) throw error;
  return checks.map((check) => check.translate());
}
