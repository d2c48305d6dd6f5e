// Takes out the variables that only link one premise to the next. Each step adds to `steps` an
// implication with no hypothesis, from a few old premises to a new one.

import {
  eq,
  freeVariables,
  impliesAll,
  type Proof,
  rules,
  substitute,
  type Term,
  variable,
} from "../../../kernel/index.ts";
import { refuteQuickly } from "../../../language/evaluate/index.ts";
import { addGuards, type Widths } from "../../../language/notation/guards.ts";
import { bv_sle, bv_slt, bv_ule, bv_ult } from "../../../language/theory/index.ts";
import type { Budget } from "../../../support/budget.ts";
import { dischargeAll } from "../../solvers/facts.ts";
import { transported } from "../../tactics/equality.ts";

const STEPS_PER_PREMISE = 200;

/** An equation on a variable that no earlier premise has is a definition. Later premises use it. */
export function withoutDefinitions(
  premises: readonly Term[],
  steps: Proof[],
  budget: Budget,
): Term[] {
  const definitions = new Map<Term, Term>();
  const seen = new Set<Term>();
  return premises.flatMap((premise) => {
    budget.spend(STEPS_PER_PREMISE);
    const variables = freeVariables(premise);
    const side = (premise.op === eq ? [0, 1] : []).find((index) => {
      const [name, value] = [premise.args[index], premise.args[1 - index]];
      const isNew = name.kind === "variable" && name.sort !== "Int" && !seen.has(name);
      return isNew && !freeVariables(value).includes(name);
    });
    for (const each of variables) seen.add(each);
    const used = variables.flatMap((each) => definitions.get(each) ?? []);
    if (used.length === 0 && side === undefined) return premise;
    let proof = rules.assume(premise);
    if (used.length > 0) {
      const equations = new Map(used.map((each) => [each.args[0], rules.assume(each)]));
      proof = rules.convert(transported(premise, equations), proof);
    }
    if (side === 1) proof = rules.symmetry(proof);
    steps.push(dischargeAll([...used, premise], proof));
    if (side === undefined) return proof.conclusion;
    definitions.set(premise.args[side], proof.conclusion);
    return [];
  });
}

const WIDTH = variable("n", "Int");
const [P, Q, R] = ["p", "q", "r"].map((name) => variable(name, "Bits"));
const GENERAL_WIDTHS = new Map([P, Q, R].map((each) => [each, WIDTH]));
/** The strongest first. */
const RELATIONS = [eq, bv_ult, bv_slt, bv_ule, bv_sle].flatMap((relation) => [
  relation(P, R),
  relation(R, P),
]);

/** Two neighbours that relate three vectors, with the middle one in no other premise, become one. */
export function withoutChains(
  premises: readonly Term[],
  widths: Widths,
  prove: (statement: Term) => Proof | undefined,
  steps: Proof[],
  budget: Budget,
): Term[] {
  const uses = new Map<Term, number>();
  for (const premise of premises) {
    for (const each of freeVariables(premise)) uses.set(each, (uses.get(each) ?? 0) + 1);
  }
  const laws = new Map<Term, readonly [Term, Proof] | undefined>();
  const lawFor = (given: readonly Term[]): readonly [Term, Proof] | undefined => {
    const stating = (relation: Term): Term =>
      addGuards(GENERAL_WIDTHS, impliesAll(given, relation));
    const key = stating(RELATIONS[0]);
    if (!laws.has(key)) {
      const relation = RELATIONS.find((each) => !refuteQuickly(stating(each)));
      const proof = relation && prove(stating(relation));
      laws.set(key, relation && proof && [relation, proof]);
    }
    return laws.get(key);
  };
  const joined = (first: Term, second: Term): Term | undefined => {
    if (
      ![first, second].every(
        (each) => each.args.length === 2 && each.args.every((arg) => widths.has(arg)),
      )
    ) {
      return undefined;
    }
    const middle = first.args.find((each) => second.args.includes(each) && uses.get(each) === 2);
    const [start, end] = [first, second].map(({ args }) => args.find((each) => each !== middle));
    if (!middle || !start || !end || start === end) return undefined;
    const width = widths.get(middle) as Term;
    if (widths.get(start) !== width || widths.get(end) !== width) return undefined;
    const values = new Map([
      [P, start],
      [Q, middle],
      [R, end],
    ]);
    const names = new Map([...values].map(([name, value]) => [value, name]));
    const [relation, law] = lawFor([first, second].map((each) => substitute(each, names))) ?? [];
    if (!relation || !law) return undefined;
    steps.push(rules.instantiate(law, values.set(WIDTH, width)));
    return substitute(relation, values);
  };
  const kept: Term[] = [];
  for (const premise of premises) {
    budget.spend(STEPS_PER_PREMISE);
    const both = kept.length > 0 && joined(kept[kept.length - 1], premise);
    if (both) kept[kept.length - 1] = both;
    else kept.push(premise);
  }
  return kept;
}
