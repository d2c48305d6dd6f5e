import { basename } from "node:path";
import type { Problem } from "./tasks.ts";

/** What `--only`, the reports, the exports and an emitted script call a problem. */
export function nameOf({ file, language, rule, index, count }: Problem): string {
  if (rule) return rule.name;
  const stem = language === "notation" ? "statement" : basename(file).replace(/\.smt2?$/i, "");
  return count > 1 ? `${stem}_${index + 1}` : stem;
}
