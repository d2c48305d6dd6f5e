// What the parts of `modular` ask of one case of the goal.
import type { Term } from "../../../kernel/index.ts";
import type { Budget } from "../../../support/budget.ts";
import type { Fact } from "../../solvers/facts.ts";
import type { Lemma } from "../../tactics/lemma.ts";
import type { Scope } from "../../tactics/scope.ts";
import type { ModularLemmas } from "./lemmas.ts";

export interface Setting {
  readonly lemmas: ModularLemmas;
  readonly scope: Scope;
  readonly budget: Budget;
  holds(formula: Term): Fact | undefined;
  surely(lemma: Lemma, values: Record<string, Term>): Fact;
  giveUp(): never;
}
