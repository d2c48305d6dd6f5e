// The SMT-LIB reader. What it makes of a script is trusted: the kernel checks only the statement.
import { Reading } from "./reading.ts";
import type { Translation } from "./statement.ts";

export { SmtLibError } from "./errors.ts";
export type { Check } from "./script.ts";
export type { Translation } from "./statement.ts";

/** The checks before the first error, and that error. */
export const readCommands = (text: string, file: string): ReturnType<Reading["toEnd"]> =>
  new Reading(text, file).toEnd();

/** The translation of each `check-sat`, in order. Throws an `SmtLibError` at the first error. */
export function readScript(text: string, fileName: string): Translation[] {
  const { checks, error } = readCommands(text, fileName);
  if (error) throw error;
  return checks.map((check) => check.translate());
}
