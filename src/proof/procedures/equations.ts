// Equations that a procedure applies one at a time, at the root of a term.
import type { Operator, Term } from "../../kernel/index.ts";
import type { Fact } from "../solvers/facts.ts";
import { append } from "../tactics/match.ts";
import type { Rule } from "../tactics/rule.ts";

/** Indexed by the operator on their left, and tried in order. */
export class Equations {
  readonly #rules = new Map<Operator | undefined, Rule[]>();

  constructor(given: readonly Rule[]) {
    for (const rule of given) append(this.#rules, rule.conclusion.args[0].op, rule);
  }

  for(term: Term): readonly Rule[] {
    return this.#rules.get(term.op) ?? [];
  }
}

export const meaningOf = (equation: Fact): Term => equation.formula.args[1];
