// What a search has to work with, given a user's lemmas.

import {
  definitionOf,
  type Operator,
  stepsOf,
  subterms,
  type Term,
} from "../../../kernel/index.ts";
import { identifier } from "../../../language/notation/escapes.ts";
import { BUNDLED } from "../../../language/notation/signatures.ts";
import type { Toolkit } from "../../../proof/auto/prover.ts";
import { formulasOf, type Goal } from "../../../proof/tactics/goal.ts";
import { Lemma } from "../../../proof/tactics/lemma.ts";
import { rulesOf, type Source } from "../../../proof/tactics/sources.ts";
import type { Budget } from "../../../support/budget.ts";
import { forwards } from "./rewrites.ts";
import type { Tools } from "./search.ts";

export interface Extras {
  /** They rewrite, from left to right. */
  readonly rules: readonly Source[];
  /** They help to prove guesses. */
  readonly using: readonly Source[];
}

/** The functions that a user defined, and those that their definitions call. */
function ownOperators(terms: readonly Term[]): Operator[] {
  const found = new Set<Operator>();
  const collect = (roots: readonly Term[]): void => {
    for (const { op } of subterms(...roots)) {
      if (op && BUNDLED.get(op.name) !== op && definitionOf(op)) found.add(op);
    }
  };
  collect(terms);
  for (const operator of found) collect(definitionOf(operator)?.equations ?? []);
  return [...found];
}

export function toolsFor(
  toolkit: Toolkit,
  goal: Goal,
  { rules, using }: Extras,
  budget: Budget,
  isLimit: Tools["isLimit"],
): Tools {
  const own = ownOperators(formulasOf(goal));
  const facts = [...using, ...own];
  const unfolded = own.filter((operator) => !definitionOf(operator)?.recursion);
  return {
    knowledge: toolkit.knowledge(facts, goal),
    autoCall: (proof) => {
      const cited = new Set(stepsOf(proof).map(({ step }) => step.rule === "cite" && step.claim));
      const needed = using.filter(
        (each) => each instanceof Lemma && cited.has(each.claim),
      ) as Lemma[];
      return `auto(${[...needed, ...own].map(({ name }) => identifier(name)).join(", ")})`;
    },
    rules: forwards(rulesOf([...rules, ...unfolded], goal)),
    budget,
    isLimit,
    isCutShort: false,
  };
}
