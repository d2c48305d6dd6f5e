// Which widths a statement speaks of.
import type { Question } from "../../formats/format.ts";
import { freeVariables, subterms, type Term } from "../../kernel/index.ts";
import { isLengthFact, splitGuards } from "../../language/notation/guards.ts";
import { bv_max, bv_min, of_int } from "../../language/theory/index.ts";

const SIZED_BY_FIRST_OPERAND = new Set([of_int, bv_min, bv_max]);

/** The free integers in the width of a variable, bound or free, or of a constant. */
function widthVariablesIn(statement: Term): Term[] {
  const widths = subterms(statement).flatMap((term) => {
    if (isLengthFact(term)) return term.args[1];
    return term.op && SIZED_BY_FIRST_OPERAND.has(term.op) ? term.args[0] : [];
  });
  return freeVariables(...widths).filter(({ sort }) => sort === "Int");
}

type Read = Pick<Question, "widths" | "extent" | "widthNames">;

/** A reader that names its widths knows those too that only a cast has. */
export function widthVariablesOf(statement: Term, { widthNames }: Read = {}): Term[] {
  const named = widthNames ? freeVariables(statement).filter((free) => widthNames.has(free)) : [];
  return [...new Set([...widthVariablesIn(statement), ...named])];
}

/** What a proof of the statement covers, given how it was read. */
export function extentOf(statement: Term, read: Read = {}): string {
  if (read.widths?.length) return "under conditions";
  if (read.extent) return read.extent;
  const { widths } = splitGuards(statement);
  const parts = subterms(statement).filter(({ sort }) => sort === "Bits");
  if (widthVariablesOf(statement, read).length > 0) return "for all widths";
  const hasRawList = parts.some((each) => each.kind === "variable" && !widths.has(each));
  if (hasRawList) return "for all lengths";
  return parts.length > 0 ? "at the widths written" : "as written";
}

/** With the kinds of input that the proof leaves out. */
export const excluding = (
  extent: string,
  { excludes }: { readonly excludes?: readonly string[] },
): string => (excludes ? `${extent}, but not for ${excludes.join(" or ")}` : extent);
