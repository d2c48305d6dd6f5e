// The variables of a refinement: its inputs, and the values that `freeze` and `undef` pick.
import { freeVariables, type Term, variable } from "../../../kernel/index.ts";
import { quantify } from "../../../language/notation/guards.ts";
import { bitOf, I1 } from "./logic.ts";

export const bitsOf = (unknown: Term): Term => (unknown.sort === "Bool" ? bitOf(unknown) : unknown);

export class Variables {
  readonly widths = new Map<Term, Term>();
  readonly #uses = new Map<string, number>();

  /** An `i1` is a Boolean. */
  fresh(hint: string, width: Term = I1): Term {
    const stem = hint.replace("%", "v_").replace("@", "f_").replace(/\W+/g, "_").slice(0, 40);
    const uses = this.#uses.get(stem) ?? 0;
    this.#uses.set(stem, uses + 1);
    const unknown = variable(
      uses === 0 ? stem : `${stem}_${uses}'`,
      width === I1 ? "Bool" : "Bits",
    );
    if (unknown.sort === "Bits") this.widths.set(unknown, width);
    return unknown;
  }
}

/** The formula holds for some values of those of `choices` that it has. */
export function forSome(
  choices: ReadonlySet<Term>,
  widths: ReadonlyMap<Term, Term>,
  formula: Term,
): Term {
  if (choices.size === 0) return formula;
  return freeVariables(formula)
    .filter((each) => choices.has(each))
    .reduceRight((body, each) => quantify("exists", each, widths.get(each), body), formula);
}

/** The least groups such that no two share a key. */
export function linked<T>(items: readonly T[], keysOf: (item: T) => readonly Term[]): T[][] {
  const leaders = items.map((_, index) => index);
  const leaderOf = (start: number): number => {
    let index = start;
    while (leaders[index] !== index) index = leaders[index] = leaders[leaders[index]];
    return index;
  };
  const owners = new Map<Term, number>();
  for (const [index, item] of items.entries()) {
    for (const key of keysOf(item)) {
      leaders[leaderOf(index)] = leaderOf(owners.get(key) ?? index);
      owners.set(key, index);
    }
  }
  const groups = new Map<number, T[]>();
  for (const [index, item] of items.entries()) {
    const group = groups.get(leaderOf(index));
    if (group) group.push(item);
    else groups.set(leaderOf(index), [item]);
  }
  return [...groups.values()];
}
