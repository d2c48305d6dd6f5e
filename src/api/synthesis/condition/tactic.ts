// `eliminate`: the search for an exact condition, on the quantified formulas of a goal.

import { freeVariables, isBinder, type Proof, rules, type Term } from "../../../kernel/index.ts";
import { Auto } from "../../../proof/auto/auto.ts";
import type { Toolkit } from "../../../proof/auto/prover.ts";
import { SCRIPT_STEPS } from "../../../proof/procedures/procedure.ts";
import { dischargeAll, factOf } from "../../../proof/solvers/facts.ts";
import { tactic } from "../../../proof/tactics/combinators.ts";
import { convertGoal } from "../../../proof/tactics/conversion.ts";
import { hasBinder, replaced } from "../../../proof/tactics/equality.ts";
import { contextOf, type Goal, show, stuck, type Tactic } from "../../../proof/tactics/goal.ts";
import { initialGoal } from "../../../proof/tactics/lemma.ts";
import { withOptions } from "../../../proof/tactics/rewrite.ts";
import type { Source } from "../../../proof/tactics/sources.ts";
import { Budget } from "../../../support/budget.ts";
import type { Prove } from "./implications.ts";
import { type Problem, sizesOf } from "./problem.ts";
import { type Found, Search } from "./search.ts";

export interface EliminateOptions {
  /** A hypothesis to work on, in place of the target. */
  readonly in?: string;
}

export type Eliminate = (...args: (Source | EliminateOptions)[]) => Tactic;

/** The context is the hypotheses that speak only of the formula's variables and their widths. */
function problemIn(goal: Goal, claim: Term): Problem {
  const { widths: declared, binderNames = new Map() } = contextOf(goal);
  const own = freeVariables(claim);
  const variables = freeVariables(...own.flatMap((each) => declared.get(each) ?? []), ...own);
  const widths = new Map([...declared].filter(([vector]) => variables.includes(vector)));
  const context = goal.hypotheses
    .map(({ proof }) => proof.conclusion)
    .filter((fact) => !hasBinder(fact) && freeVariables(fact).every((v) => variables.includes(v)));
  const sizes = sizesOf(claim, context, widths);
  return { context, claim, variables, hidden: [], widths, sizes, open: claim, binderNames };
}

/** `formula <-> condition`, from the goal's hypotheses. */
function equivalent(goal: Goal, formula: Term, prove: Prove): Proof {
  const problem = problemIn(goal, formula);
  let found: Found | undefined;
  new Budget().within(SCRIPT_STEPS, (budget) => {
    for (found of new Search(problem, prove, budget, false).answers());
  });
  if (!found) stuck(`eliminate found no exact condition for ${show(formula, goal)}`);
  const facts = problem.context.flatMap(
    (fact) => goal.hypotheses.find(({ proof }) => proof.conclusion === fact)?.proof ?? [],
  );
  const closed = dischargeAll(problem.context, rules.symmetry(found.proof));
  return facts.length > 0 ? rules.modusPonens(closed, ...facts) : closed;
}

export function eliminateWith(toolkit: Toolkit): Eliminate {
  return tactic("eliminate", (...args: (Source | EliminateOptions)[]) => (goal) => {
    const [sources, { in: name }] = withOptions<EliminateOptions>(args);
    const knowledge = toolkit.knowledge(sources, goal);
    const prove: Prove = (statement, budget) => {
      const [start, guards] = initialGoal(statement, goal.setting);
      const proof = new Auto(knowledge, budget).prove(start);
      return proof ? { proof: dischargeAll(guards, proof) } : { reason: "no procedure proves it" };
    };
    return convertGoal(goal, name, (formula) => {
      if (!hasBinder(formula)) stuck("there is no quantifier to eliminate");
      return replaced(formula, (part) =>
        isBinder(part) ? factOf(equivalent(goal, part, prove)) : undefined,
      ).prove();
    });
  });
}
