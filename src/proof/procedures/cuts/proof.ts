// Turns the machine's invariant into a proof, by one induction from below every cut to above them all.
import {
  add,
  and,
  forall,
  implies,
  le,
  neg,
  not,
  type Proof,
  rules,
  sub,
  substitute,
  type Term,
  TRUE,
  variable,
} from "../../../kernel/index.ts";
import { pow2 } from "../../../language/theory/index.ts";
import { dischargeAll, type Fact, factOf } from "../../solvers/facts.ts";
import { tautology } from "../../solvers/formulas.ts";
import { transported } from "../../tactics/equality.ts";
import { INDEX } from "../carry/circuit.ts";
import { type Invariant, required } from "../carry/invariant.ts";
import { ONE, sumOf, ZERO } from "../equations.ts";
import type { Machine } from "./machine.ts";
import { instancesAt, linearFact } from "./places.ts";
import { later } from "./wiring.ts";

const TICKS = variable("tick'count", "Int");

const assumed = (formula: Term): Fact => factOf(rules.assume(formula));
const at = (proof: Proof, index: Term): Proof =>
  rules.instantiate(proof, new Map([[INDEX, index]]));
const conjunction = (formulas: readonly Term[]): Term => formulas.reduce((a, b) => and(a, b));

export function proofByInvariant(
  machine: Machine,
  { formula, atoms }: Invariant,
  facts: readonly Fact[],
  target: Term,
): Proof {
  const { cuts, constraints } = machine;
  const { scope, budget } = machine.wiring.places;
  const follows = (given: readonly Term[], known: readonly Fact[], result: Term): Proof => {
    const all = machine.explained(known, ...(result === target ? [target] : []));
    return dischargeAll(
      given,
      required(tautology([...given.map(assumed), ...all], result, budget)),
    );
  };
  /** A sum of powers is above each of the exponents. */
  const above = (terms: readonly Term[]): [Term, Fact[]] => [
    sumOf(terms.map((term) => pow2(term))),
    terms.flatMap((term) => instancesAt(pow2(term), machine.wiring.rules.power, scope)),
  ];
  const [depth, deep] = above(cuts.map(({ args }) => neg(args[1])));
  const [top, high] = above(cuts.map(({ args }) => args[1]));
  const index = (ticks: Term): Term => sub(ticks, depth);
  const onIndex = (term: Term, ticks: Term): Term =>
    substitute(term, new Map([[INDEX, index(ticks)]]));

  const [isBelow, isPast] = [conjunction(cuts), conjunction(cuts.map((cut) => not(cut)))];
  const end = add(top, depth);
  const atEnd = at(follows([isPast, formula], [...facts, ...machine.verdicts], target), index(end));
  const ending = rules.modusPonens(atEnd, linearFact(onIndex(isPast, end), high, budget).prove());
  if (formula === TRUE) return rules.modusPonens(ending, rules.propositional([], TRUE));

  const isFirst = le(TICKS, ZERO);
  const below = linearFact(implies(isFirst, onIndex(isBelow, TICKS)), deep, budget).prove();
  const atStart = at(
    follows([isBelow], [...machine.starts, ...constraints], formula),
    index(TICKS),
  );
  const start = rules.modusPonens(atStart, rules.modusPonens(below, rules.assume(isFirst)));

  const steps = atoms.flatMap((atom) => machine.steps.get(atom) ?? []);
  const kept = at(follows([formula], [...steps, ...constraints], later(formula)), index(TICKS));
  const moved = rules.polynomial(add(index(TICKS), ONE), index(add(TICKS, ONE)));
  const claim = onIndex(formula, TICKS);
  const step = rules.convert(
    transported(formula, new Map([[INDEX, moved]])),
    rules.modusPonens(kept, rules.assume(claim)),
  );

  const cases = [rules.discharge(isFirst, start), dischargeAll([le(ZERO, TICKS), claim], step)];
  const always = rules.modusPonens(
    rules.induction(forall(TICKS, claim)),
    ...cases.map((each) => rules.generalize(TICKS, each)),
  );
  return rules.modusPonens(ending, rules.specialize(always, end));
}
