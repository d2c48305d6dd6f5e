// `blast`: at a numeral width, each bit is a propositional variable, and lemmas give the gates.
import { type Proof, rules, type Term } from "../../../kernel/index.ts";
import { bit } from "../../../language/theory/index.ts";
import { memoized, once } from "../../../support/once.ts";
import { type Fact, factOf } from "../../solvers/facts.ts";
import { atomsOf, tautology } from "../../solvers/formulas.ts";
import { isIntegerAtom } from "../../solvers/integers.ts";
import { followedBy } from "../../tactics/conversion.ts";
import { rightSide } from "../../tactics/equality.ts";
import { scopeOf } from "../../tactics/goal.ts";
import { match } from "../../tactics/match.ts";
import { applyRule } from "../../tactics/rule.ts";
import { logicSet } from "../../tactics/simp.ts";
import { RuleSet, Simplifier } from "../../tactics/simplifier.ts";
import { rulesOf, type Source } from "../../tactics/sources.ts";
import { Equations, meaningOf } from "../equations.ts";
import { backgroundOf } from "../normalize.ts";
import type { Procedure } from "../procedure.ts";
import { factsAndRules } from "../smt/index.ts";
import { TriggerIndex } from "../smt/triggers.ts";
import { asVectors, type IntegerLemmas } from "./small-integers.ts";

export interface BlastLemmas {
  /** They compute with numerals. */
  readonly numerals: readonly Source[];
  /** An atom, in terms of simpler ones. */
  readonly gates: readonly Source[];
  /** A vector that has no gates, as one that has. */
  readonly expansions: readonly Source[];
  /** What pins down a vector that has neither. */
  readonly constraints: readonly Source[];
  readonly integers: IntegerLemmas;
}

export function blastWith(lemmas: BlastLemmas): Procedure {
  const prepared = once(() => ({
    sets: [logicSet(), new RuleSet(rulesOf(lemmas.numerals))],
    gates: new Equations(rulesOf(lemmas.gates)),
    expansions: new Equations(rulesOf(lemmas.expansions)),
    constraints: new TriggerIndex(rulesOf(lemmas.constraints)),
  }));
  return (goal, budget, extra) => {
    const scope = scopeOf(backgroundOf(goal));
    const [facts] = factsAndRules(goal, extra);
    const atoms = new Set(atomsOf([goal.target, ...facts.map(({ formula }) => formula)]));
    const isFixed = ({ args: [first] }: Term): boolean =>
      first?.sort === "Bits" && scope.widthOf(first).kind === "integer";
    for (const atom of atoms) {
      const fact =
        isIntegerAtom(atom) && asVectors(atom, backgroundOf(goal), lemmas.integers, budget);
      if (!fact) continue;
      facts.push(fact);
      atoms.add(meaningOf(fact));
    }
    if (![...atoms].some(isFixed)) return undefined;

    const { sets, gates, expansions, constraints } = prepared();
    const simplifier = new Simplifier(sets, budget);
    const step = (equations: Equations, term: Term): Proof | undefined => {
      for (const rule of equations.for(term)) {
        const bindings = match(rule.conclusion.args[0], term, rule.holes);
        const applied = bindings && applyRule(rule, bindings, scope);
        if (applied?.premises.length !== 0) continue;
        const proof = applied.prove();
        return followedBy(proof, simplifier.convert(rightSide(proof), scope));
      }
      return undefined;
    };
    const add = (fact: Fact): void => {
      facts.push(fact);
      for (const atom of atomsOf([fact.formula])) atoms.add(atom);
    };
    const expansionOf = memoized((vector: Term): Proof | undefined => {
      for (const { rule, pattern } of constraints.byOperator.get(vector.op) ?? []) {
        const bindings = match(pattern, vector, rule.holes);
        const applied = bindings && applyRule(rule, bindings, scope);
        if (applied) add(applied);
      }
      return step(expansions, vector);
    });

    for (const atom of atoms) {
      if (!isFixed(atom)) continue;
      budget.spend(300);
      const gate = step(gates, atom);
      const expansion = !gate && atom.op === bit ? expansionOf(atom.args[0]) : undefined;
      if (gate) add(factOf(gate));
      if (expansion) add(factOf(rules.congruence(bit, expansion, rules.reflexivity(atom.args[1]))));
    }
    return tautology(facts, goal.target, budget);
  };
}
