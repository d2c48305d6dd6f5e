// One case of the search, as it is handed from one reading to the next.
import { ite, type Term } from "../../../kernel/index.ts";
import { div, mod, pow2 } from "../../../language/theory/index.ts";
import { memoized } from "../../../support/once.ts";
import type { Fact } from "../../solvers/facts.ts";
import type { Role } from "./knowledge.ts";
import { conjunctionIn } from "./masks.ts";

export interface Premise {
  readonly fact: Fact;
  readonly role: Role;
}

export interface Branch {
  readonly premises: readonly Premise[];
  /** By formula: the cases that were taken, and whatever else is not arithmetic. */
  readonly known: ReadonlyMap<Term, Fact>;
  /** By atom, the equation that replaces it. */
  readonly definitions: ReadonlyMap<Term, Fact>;
  /** Atoms that count as variables, because a variable in them is defined by them. */
  readonly frozen: ReadonlySet<Term>;
  /** Quotients whose bounds have been sought. */
  readonly examined: ReadonlySet<Term>;
  /** The conclusions that rules have added. */
  readonly conclusions: ReadonlySet<Term>;
  /** Whether it is read again only to drop quotients. */
  readonly isClean?: boolean;
}

/** Equations that replace atoms. */
export interface Solution {
  readonly definitions: readonly Fact[];
  /** The atoms in their values that are made from those that they replace. */
  readonly frozen: readonly Term[];
  /** What the reading would have known of all these atoms. */
  readonly facts: readonly Fact[];
}

export const branchOf = (facts: readonly Fact[]): Branch => ({
  premises: facts.map((fact) => ({ fact, role: "given" })),
  known: new Map(),
  definitions: new Map(),
  frozen: new Set(),
  examined: new Set(),
  conclusions: new Set(),
});

export const withFacts = (
  branch: Branch,
  facts: readonly Fact[],
  role: Role = "given",
): Branch => ({
  ...branch,
  premises: [...facts.map((fact) => ({ fact, role })), ...branch.premises],
  known: new Map([...branch.known, ...facts.map((fact) => [fact.formula, fact] as const)]),
});

/** The integers and formulas that a term is read from. */
export const partsOf = (term: Term): readonly Term[] =>
  conjunctionIn(term) ??
  (term.op && term.args.every(({ sort }) => sort !== "Bits") ? term.args : []);

/** How deeply divisions, powers and choices are nested in a term, once these atoms are replaced. */
export function depthsUnder({ definitions, frozen }: Branch): (term: Term) => number {
  const depthOf: (term: Term) => number = memoized((term: Term): number => {
    const definition = definitions.get(term);
    if (definition) return depthOf(definition.formula.args[1]);
    if (frozen.has(term)) return 0;
    const nests = [div, mod, pow2, ite].some((op) => op === term.op) || conjunctionIn(term);
    return Math.max(0, ...partsOf(term).map(depthOf)) + (nests && term.hasVariables ? 1 : 0);
  });
  return depthOf;
}

export const depthOf: (term: Term) => number = depthsUnder(branchOf([]));

/** The terms and all that they are read from. */
export function reachedFrom(roots: readonly Term[], { frozen }: Branch): Set<Term> {
  const reached = new Set(roots);
  for (const term of reached)
    if (!frozen.has(term)) for (const part of partsOf(term)) reached.add(part);
  return reached;
}
