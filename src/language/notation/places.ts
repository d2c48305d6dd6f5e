// Where the parts of a statement were written, for the warnings about them.

import { isBinder, open, type Term } from "../../kernel/index.ts";
import type { Statement } from "./context.ts";
import { positionIn, siteOf } from "./locate.ts";
import { flatText, type Place } from "./quoted.ts";
import { showSite } from "./site.ts";

/** The first place of each formula, call, width and vector numeral in one text. */
export class Places {
  readonly #written = new Map<Term, Place>();
  /** The variable that each binder had while its body was read. */
  readonly #variables = new Map<Term, Term>();

  note(term: Term, place: Place): Term {
    if (!this.#written.has(term)) this.#written.set(term, place);
    return term;
  }

  noteBinder(binder: Term, bound: Term): void {
    if (!this.#variables.has(binder)) this.#variables.set(binder, bound);
  }

  /** `subterm` is as it stands in `statement`, so it may have loose bound variables. */
  find(statement: Term, subterm: Term): Place | undefined {
    if (subterm.looseDepth === 0) return this.#written.get(subterm);
    const asRead = new Map([[statement, statement]]);
    for (const [term, read] of asRead) {
      if (term === subterm) return this.#written.get(read);
      const bound = this.#variables.get(read);
      if (isBinder(term) && !bound) continue;
      const parts = bound ? [open(read, bound)] : read.args;
      for (const [index, arg] of term.args.entries()) {
        if (!asRead.has(arg)) asRead.set(arg, parts[index]);
      }
    }
    return undefined;
  }
}

function showPlace(place: Place): string {
  const site = siteOf(place);
  if (site) return showSite(site);
  const { line, column } = positionIn(flatText(place.quoted), place.offset);
  return `line ${line}, column ${column}`;
}

/** Gives a subterm's place as `file:line:column`. Undefined for a statement that has no text. */
export function locatorOf({
  placeOf,
}: Statement): ((subterm: Term) => string | undefined) | undefined {
  if (!placeOf) return undefined;
  return (subterm) => {
    const place = placeOf(subterm);
    return place && showPlace(place);
  };
}
