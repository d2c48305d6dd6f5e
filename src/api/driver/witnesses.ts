// Proves a statement's `exists` from terms that its reader suggests, however many are nested.
// Each counterexample to the choice so far becomes a point that the next choice must cover.

import type { Witnesses } from "../../formats/format.ts";
import {
  FALSE,
  freeVariables,
  impliesAll,
  open,
  or,
  type Proof,
  rules,
  type Term,
} from "../../kernel/index.ts";
import { type Counterexample, refute, tryEvaluate } from "../../language/evaluate/index.ts";
import { splitBinderGuard } from "../../language/notation/guards.ts";
import { premisesOf } from "../../language/notation/parts.ts";
import { dischargeAll, type Fact, factOf } from "../../proof/solvers/facts.ts";
import { atomsOf, tautology } from "../../proof/solvers/formulas.ts";
import { freshFor, hasBinder } from "../../proof/tactics/equality.ts";
import type { Budget } from "../../support/budget.ts";
import { range } from "../../support/numbers.ts";
import { memoized } from "../../support/once.ts";
import type { Guide } from "./search.ts";

const MOST_CHOICES = 300;
const MOST_POINTS = 16;
const STEPS_TO_REFUTE = 100_000;
const STEPS_TO_EVALUATE = 200;

/** Values for the quantifiers that `binder` starts with, and what is left of it. */
interface Choice {
  readonly binder: Term;
  readonly values: readonly Term[];
  readonly instance: Term;
}

/** Those with the earlier suggestions come first. */
function choicesFor(binder: Term, witnesses: Witnesses, budget: Budget): Choice[] {
  const chosen: Choice[] = [];
  const extend = (rest: Term, values: readonly Term[], slack: number): void => {
    budget.spend(STEPS_TO_EVALUATE);
    if (rest.kind !== "exists") {
      if (slack === 0) chosen.push({ binder, values, instance: rest });
      return;
    }
    const x = freshFor(rest, "x", []);
    const { width } = splitBinderGuard(rest, x, open(rest, x));
    const fitting = [...witnesses].filter(([term, own]) => term.sort === x.sort && own === width);
    for (const [rank, [value]] of fitting.slice(0, slack + 1).entries()) {
      if (chosen.length === MOST_CHOICES) return;
      const opened = open(rest, value);
      extend(width ? opened.args[1] : opened, [...values, value], slack - rank);
    }
  };
  for (let slack = 0; slack <= witnesses.size; slack++) extend(binder, [], slack);
  return chosen;
}

/** The statement with only these choices for its quantifiers. */
function strengthened(statement: Term, choices: readonly Choice[]): Term {
  const visit: (term: Term) => Term = memoized((term: Term): Term => {
    if (term.kind !== "exists") return term.op ? term.op(...term.args.map(visit)) : term;
    const own = choices.filter(({ binder }) => binder === term).map(({ instance }) => instance);
    return own.length === 0 ? FALSE : own.reduce((left, right) => or(left, right));
  });
  return visit(statement);
}

/** A few choices that between them work at every point. */
function cover(works: ReadonlyMap<Choice, number[]>, points: number): Choice[] | undefined {
  const open = new Set(range(points));
  const chosen: Choice[] = [];
  while (open.size > 0) {
    const gains = [...works.values()].map((own) => own.filter((point) => open.has(point)).length);
    const most = Math.max(0, ...gains);
    if (most === 0) return undefined;
    const [best, covered] = [...works][gains.indexOf(most)];
    chosen.push(best);
    for (const point of covered) open.delete(point);
  }
  return chosen;
}

function choose(statement: Term, witnesses: Witnesses, budget: Budget): Choice[] | undefined {
  const binders = atomsOf([statement]).filter(({ kind }) => kind === "exists");
  const all = binders.flatMap((binder) => choicesFor(binder, witnesses, budget));
  if (all.length === 0) return undefined;
  const works = new Map(all.map((choice): [Choice, number[]] => [choice, []]));
  const worksAt = ({ binder, instance }: Choice, values: Counterexample): boolean =>
    tryEvaluate(instance, values) === true &&
    tryEvaluate(
      statement,
      new Map([...values, ...binders.map((each) => [each, each === binder] as const)]),
    ) === true;
  for (let points = 0; points <= MOST_POINTS; points++) {
    const chosen = cover(works, points);
    if (!chosen) return undefined;
    const stronger = strengthened(statement, chosen);
    const found = budget.within(STEPS_TO_REFUTE, (share) => refute(stronger, share));
    if (!found) return chosen;
    // A Boolean that only the quantified parts mention may be anything.
    const values = new Map([...unmentioned(statement), ...found]);
    for (const [choice, own] of works) {
      budget.spend(STEPS_TO_EVALUATE);
      if (worksAt(choice, values)) own.push(points);
    }
  }
  return undefined;
}

const unmentioned = (statement: Term): [Term, boolean][] =>
  freeVariables(statement)
    .filter(({ sort }) => sort === "Bool")
    .map((each) => [each, false]);

/** `instance -> binder`, given the widths of the values. They are added to `lengths`. */
function introduction({ binder, values, instance }: Choice, lengths: Set<Term>): Proof {
  const from = (rest: Term, index: number): Proof => {
    if (index === values.length) return rules.assume(rest);
    const [value, opened] = [values[index], open(rest, values[index])];
    if (value.sort !== "Bits") return rules.existsIntro(rest, value, from(opened, index + 1));
    const [guard, body] = opened.args;
    lengths.add(guard);
    const both = rules.propositional([rules.assume(guard), from(body, index + 1)], opened);
    return rules.existsIntro(rest, value, both);
  };
  return rules.discharge(instance, from(binder, 0));
}

export const withWitnesses =
  (witnesses?: Witnesses): Guide =>
  (prover) =>
  (statement, using, budget) => {
    const chosen = witnesses && choose(statement, witnesses, budget);
    if (!chosen) return prover(statement, using, budget);
    const lengths = new Set<Term>();
    const introductions = chosen.map((choice) => introduction(choice, lengths));
    const all = premisesOf(statement);
    const quantified = all.findIndex((premise) => hasBinder(premise));
    const premises = quantified < 0 ? all : all.slice(0, quantified);
    const needed = [
      strengthened(statement, chosen),
      ...[...lengths].map((each) => impliesAll(premises, each)),
    ];
    const facts: Fact[] = introductions.map((proof) =>
      factOf(dischargeAll(proof.hypotheses, proof)),
    );
    for (const formula of needed) {
      const attempt = prover(formula, using, budget);
      if ("reason" in attempt) return prover(statement, using, budget);
      facts.push(factOf(attempt.proof));
    }
    const proof = tautology(facts, statement, budget);
    return proof ? { proof } : prover(statement, using, budget);
  };
