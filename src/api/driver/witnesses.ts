// Decides a statement whose `exists`, all in positive places, are the choices of a program.
// It is true if a few instances are enough. It is false at a point where the kernel proves that no
// values will do, so the choices may be too wide for the evaluator to try them all.
import { numeralAt } from "../../formats/shared/llvm/index.ts";
import {
  Claim,
  FALSE,
  freeVariables,
  impliesAll,
  integer,
  not,
  type Proof,
  rules,
  substitute,
  type Term,
  TRUE,
} from "../../kernel/index.ts";
import {
  type Counterexample,
  refute,
  refuteQuickly,
  tryEvaluate,
  type Value,
  vector,
} from "../../language/evaluate/index.ts";
import { addGuards, splitGuards } from "../../language/notation/guards.ts";
import { premisesOf } from "../../language/notation/parts.ts";
import { of_int } from "../../language/theory/index.ts";
import { type Block, blockOf, instanceOf, linkToClaim } from "../../proof/guess/block.ts";
import { joined } from "../../proof/guess/cover.ts";
import { mentioning } from "../../proof/guess/points.ts";
import { Table } from "../../proof/guess/table.ts";
import { type Candidates, type Witness, witnessesFor } from "../../proof/guess/witnesses.ts";
import { dischargeAll, factOf } from "../../proof/solvers/facts.ts";
import { atomsOf, tautology } from "../../proof/solvers/formulas.ts";
import { memoized } from "../../support/once.ts";
import type { Clock } from "./clock.ts";
import type { Verdict } from "./search.ts";
import { suggestionsFor } from "./suggestions.ts";

const MOST_TUPLES = 300;
const MOST_INSTANCES = 8;
const MOST_ROUNDS = 24;
const STEPS_TO_REFUTE = 100_000;
const COSTS = [1, 3, 25];

/** It decides statements with no quantifier. */
type Ask = (statement: Term) => Promise<Verdict>;

interface Instance {
  readonly binder: Term;
  readonly values: readonly Term[];
}

/** The statement with some formulas, of which one must hold, in the place of each `exists`. */
function strengthened(statement: Term, instancesOf: (binder: Term) => readonly Term[]): Term {
  const visit: (term: Term) => Term = memoized((term: Term): Term => {
    if (term.kind !== "exists") return term.op ? term.op(...term.args.map(visit)) : term;
    return instancesOf(term).length === 0 ? FALSE : joined(instancesOf(term), true);
  });
  return visit(statement);
}

function termFor(value: Value): Term {
  if (typeof value === "boolean") return value ? TRUE : FALSE;
  if (typeof value === "bigint") return integer(value);
  return of_int(integer(BigInt(value.width)), integer(value.value));
}

class Search {
  readonly blocks = new Map<Term, Block>();
  readonly #variables: readonly Term[];
  readonly #table: Table;
  /** Numerals that settled a point at which no suggestion worked. */
  readonly #numerals: Instance[] = [];

  constructor(
    readonly statement: Term,
    readonly ask: Ask,
    readonly clock: Clock,
  ) {
    this.#variables = freeVariables(statement);
    this.#table = new Table([], clock.budget());
    for (const binder of atomsOf([statement]).filter(({ kind }) => kind === "exists")) {
      this.blocks.set(binder, blockOf(binder, this.#variables) as Block);
    }
  }

  #blockOf = (binder: Term): Block => this.blocks.get(binder) as Block;

  #instancesOf(instances: readonly Instance[], binder: Term): Term[] {
    const own = instances.filter((each) => each.binder === binder);
    return own.map(({ values }) => instanceOf(this.#blockOf(binder), values));
  }

  strongerBy(instances: readonly Instance[]): Term {
    return strengthened(this.statement, (binder) => this.#instancesOf(instances, binder));
  }

  addPoint(found: Counterexample): void {
    const { widths } = splitGuards(this.statement);
    const zero = (each: Term): Value =>
      widths.has(each) ? vector(Number(tryEvaluate(widths.get(each) as Term, found)), 0n) : false;
    this.#table.points.push(
      new Map(this.#variables.map((each) => [each, found.get(each) ?? zero(each)])),
    );
  }

  /** Instances that work at every point so far, and that a quick search does not refute. */
  guess(): Instance[] | undefined {
    const { statement } = this;
    const [table, numerals] = [this.#table, this.#numerals];
    const binders = new Map<Block, Term>();
    const suggestions = new Map<Block["bound"][number], () => Term[]>();
    for (const [binder, own] of this.blocks) {
      const matrix = strengthened(statement, (each) => [
        ...(each === binder ? [own.matrix] : []),
        ...this.#instancesOf(numerals, each),
      ]);
      binders.set({ ...own, matrix }, binder);
      for (const each of own.bound) suggestions.set(each, () => this.#suggester(own)(each));
    }
    const candidates: Candidates = (bound, cost) =>
      (suggestions.get(bound)?.() ?? [])
        .slice(cost - 1, cost)
        .map((term) => ({ column: table.column(term), term: () => term }));
    const instancesIn = (chosen: readonly Witness[]): Instance[] => [
      ...numerals,
      ...chosen.map(({ block, values }) => ({
        binder: binders.get(block) as Term,
        values: values(),
      })),
    ];
    const [chosen] = witnessesFor({
      blocks: [...binders.keys()],
      table,
      candidates: () => candidates,
      costs: COSTS,
      tuples: MOST_TUPLES,
      instances: MOST_INSTANCES,
      refute: (some) => this.#refute(instancesIn(some)),
    });
    return chosen && instancesIn(chosen);
  }

  /** One instance is mostly right if sampling passes it. Several often miss a rare case. */
  #refute(instances: readonly Instance[]): Counterexample | undefined {
    const stronger = mentioning(this.#variables, this.strongerBy(instances));
    const found = refuteQuickly(stronger);
    if (found || instances.length < 2) return found;
    return this.#table.budget.within(STEPS_TO_REFUTE, (share) => refute(stronger, share));
  }

  readonly #suggester = memoized((block: Block) =>
    suggestionsFor(block, this.statement, splitGuards(this.statement).widths),
  );

  /** Decides each `exists` at the last point. Undefined if that only gave a new instance. */
  async settle(): Promise<Verdict | undefined> {
    const point = this.#table.points[this.#table.size - 1];
    const fixed = (term: Term): Term =>
      substitute(term, new Map([...point].map(([each, value]) => [each, termFor(value)])));
    const values = new Map(point);
    for (const [binder, { bound, matrix }] of this.blocks) {
      const sized = bound.flatMap(({ variable, width }) =>
        width ? [[variable, termFor(tryEvaluate(width, point) as Value)] as const] : [],
      );
      const verdict = await this.ask(addGuards(new Map(sized), not(fixed(matrix))));
      if (verdict.result === "unknown") return verdict;
      values.set(binder, verdict.result === "sat");
      if (verdict.result === "unsat") continue;
      const numerals = bound.map(({ variable, width }) => {
        const value = verdict.counterexample.get(variable);
        return width
          ? numeralAt(typeof value === "object" ? value.value : 0n, width)
          : termFor(value === true);
      });
      this.#numerals.push({ binder, values: numerals });
    }
    return tryEvaluate(this.statement, values) === false
      ? { result: "sat", counterexample: values }
      : undefined;
  }

  /** From a proof of the statement that has only these instances. */
  async concluded(name: string, instances: readonly Instance[], stronger: Claim): Promise<Verdict> {
    const { statement } = this;
    const links = instances.map(
      ({ binder, values }) =>
        linkToClaim(binder, this.#blockOf(binder), values, rules.assume) as Proof,
    );
    const proofs = [
      stronger.proof as Proof,
      ...links.map((link) => dischargeAll(link.hypotheses, link)),
    ];
    const { guards, body } = splitGuards(statement);
    const isOnWidths = (premise: Term): boolean =>
      freeVariables(premise).every(({ sort }) => sort === "Int") &&
      atomsOf([premise]).every(({ kind }) => kind !== "exists");
    const premises = [...guards, ...premisesOf(body).filter(isOnWidths)];
    for (const length of new Set(links.flatMap(({ hypotheses }) => hypotheses))) {
      if (guards.includes(length)) continue;
      const verdict = await this.ask(impliesAll(premises, length));
      if (verdict.result !== "unsat") return NO_WITNESS;
      proofs.push(verdict.claim.proof as Proof);
    }
    const claim = new Claim(name, statement);
    claim.establish(tautology(proofs.map(factOf), statement, this.clock.budget()) as Proof);
    return { result: "unsat", claim };
  }
}

const NO_WITNESS: Verdict = {
  result: "unknown",
  reason:
    "no counterexample was found, and no values for the source's `freeze` and `undef` that always work",
};

export async function decideByWitnesses(
  name: string,
  statement: Term,
  ask: Ask,
  clock: Clock,
): Promise<Verdict> {
  const search = new Search(statement, ask, clock);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const instances = search.guess();
    if (!instances) {
      const verdict = await search.settle();
      if (verdict) return verdict;
      continue;
    }
    const verdict = await ask(search.strongerBy(instances));
    if (verdict.result === "unknown") return verdict;
    if (verdict.result === "unsat") return search.concluded(name, instances, verdict.claim);
    search.addPoint(verdict.counterexample);
  }
  return NO_WITNESS;
}
