// What a term needs to be well sorted. A name that is never used passes on none of its needs.
import type { Term } from "../../../kernel/index.ts";
import type { Condition } from "./conditions.ts";

/** The conditions that arose in one piece of text, and the needs of the names that it uses. */
export class Needs {
  readonly #parts = new Set<Condition | Needs>();

  add(part: Condition | Needs): void {
    if (!(part instanceof Needs) || part.#parts.size > 0) this.#parts.add(part);
  }

  /** Each formula once, in the order of reading. */
  conditions(): Condition[] {
    const found = new Map<Term, Condition>();
    const seen = new Set<Needs>();
    const visit = (part: Condition | Needs): void => {
      if (!(part instanceof Needs)) {
        const earlier = found.get(part.formula);
        if (!earlier || (part.isOfWidth && !earlier.isOfWidth)) found.set(part.formula, part);
      } else if (!seen.has(part)) {
        seen.add(part);
        part.#parts.forEach(visit);
      }
    };
    visit(this);
    return [...found.values()];
  }
}
