import { fail } from "./errors.ts";
import type { Place } from "./quoted.ts";

/** docs/reference/notation.md states these. */
export const LIMITS = {
  characters: { most: 2_000_000, of: "characters in one text" },
  digits: { most: 100_000, of: "digits in one numeral" },
  nesting: { most: 50_000, of: "levels of nesting" },
  // Closing a quantifier rebuilds its whole body, so nested ones cost quadratic time.
  quantifiers: { most: 1_000, of: "nested inner quantifiers" },
  blocks: { most: 200, of: "nested blocks" },
  shape: { most: 10_000, of: "subterms in a bit of a vector that is given by index" },
  subterms: { most: 2_000_000, of: "subterms once the fragments are written out" },
} as const;

export function checkLimit(name: keyof typeof LIMITS, amount: number, place: Place): void {
  const { most, of } = LIMITS[name];
  if (amount > most) fail(place, `this is past the limit of ${most.toLocaleString("en")} ${of}`);
}
