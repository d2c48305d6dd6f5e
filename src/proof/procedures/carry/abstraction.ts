// The circuit treats products, quotients and shifts as unknown vectors. This picks the lemmas
// about them that a proof needs: those that a model of small width breaks.
import type { Term } from "../../../kernel/index.ts";
import type { Table } from "../../guess/table.ts";
import { congruenceFact, type Fact } from "../../solvers/facts.ts";
import { applyRule } from "../../tactics/rule.ts";
import { meaningOf } from "../equations.ts";
import { SeenTerms, type TriggerIndex } from "../smt/triggers.ts";
import type { Circuit } from "./circuit.ts";
import { Unrolling } from "./unrolling.ts";

interface Candidate {
  readonly fact: Fact;
  readonly generation: number;
  readonly rank: number;
}

const FACTS_PER_MODEL = 3;
/** An unknown that a fact brings in gets facts of its own, and there it ends. */
const MAX_GENERATION = 1;
/** How many places down the list of lemmas a new unknown, or a generation, counts for. */
const NOVELTY_COST = 1000;

export class Abstraction {
  /** Whether there is a term that the circuit does not compute, variables aside. */
  hasUnknowns = false;
  readonly #seen = new SeenTerms();
  readonly #unmatched: Term[] = [];
  readonly #candidates = new Map<Term, Candidate>();
  /** The candidates that some model has broken. */
  readonly #tried = new Set<Candidate>();
  readonly #entered = new Set<Term>();

  constructor(
    readonly circuit: Circuit,
    readonly problem: readonly Term[],
    readonly lemmas: () => readonly TriggerIndex[],
    readonly advice?: (model: Table) => Fact | undefined,
  ) {
    this.hasUnknowns = advice !== undefined;
    for (const formula of problem) this.#enter(formula, 0);
  }

  /** Few facts that, with the chosen ones, make the problem impossible at this width. */
  factsFor(width: number, chosen: readonly Fact[]): Fact[] | undefined {
    const unrolling = new Unrolling(this.circuit, width);
    const { sat } = unrolling;
    for (const formula of [...this.problem, ...chosen.map((fact) => fact.formula)]) {
      sat.addClause([unrolling.literal(formula)]);
    }
    const added = new Map<number, Candidate>();
    while (sat.solve([...added.keys()])) {
      const model = unrolling.model();
      const broken = this.#brokenBy(model).filter(
        (candidate) => !chosen.includes(candidate.fact) && ![...added.values()].includes(candidate),
      );
      if (this.advice && broken.every((each) => this.#cost(each) >= NOVELTY_COST)) {
        const fact = this.advice(model);
        // Its terms count as the problem's own, and get lemmas as those do.
        const advised = fact && { fact, generation: -1, rank: 0 };
        if (advised) this.#candidates.set(fact.formula, advised);
        if (advised) broken.splice(0, broken.length, advised);
      }
      if (broken.length === 0) return undefined;
      const cheapest = broken
        .map((candidate) => ({ candidate, cost: this.#cost(candidate) }))
        .sort((a, b) => a.cost - b.cost)
        .filter(
          ({ cost }, index, [best]) =>
            index < FACTS_PER_MODEL && cost < best.cost + NOVELTY_COST / 2,
        );
      for (const { candidate } of cheapest) {
        const [literal, guard] = [unrolling.literal(candidate.fact.formula), sat.newLiteral()];
        sat.addClause([guard ^ 1, literal]);
        added.set(guard, candidate);
        this.#tried.add(candidate);
        this.#enter(candidate.fact.formula, candidate.generation + 1);
      }
    }
    const rankOf = (guard: number): number => (added.get(guard) as Candidate).rank;
    let core = sat.failedAssumptions;
    for (const guard of core.toSorted((a, b) => rankOf(b) - rankOf(a))) {
      const rest = core.filter((other) => other !== guard);
      if (rest.length < core.length && !sat.solve(rest)) core = sat.failedAssumptions;
    }
    return core.map((guard) => (added.get(guard) as Candidate).fact);
  }

  #isUnknown(term: Term): boolean {
    if (term.sort !== "Bits" || !term.op) return false;
    return this.circuit.scope.widthOf(term) === this.circuit.width && this.circuit.isOpaque(term);
  }

  #enter(formula: Term, generation: number): void {
    for (const term of this.#seen.date(formula, generation)) {
      this.#entered.add(term);
      const expansion = term.sort === "Bits" && this.circuit.expansionOf(term);
      if (expansion) this.#enter(meaningOf(expansion), generation);
      const isUnknown = this.#isUnknown(term);
      this.hasUnknowns ||= isUnknown;
      if (generation === 0 || (isUnknown && generation <= MAX_GENERATION)) {
        this.#unmatched.push(term);
      }
    }
  }

  #novelty(term: Term): number {
    if (this.#entered.has(term)) return 0;
    return term.args.reduce((sum, arg) => sum + this.#novelty(arg), Number(this.#isUnknown(term)));
  }

  #cost(candidate: Candidate): number {
    if (this.#tried.has(candidate)) return candidate.rank;
    return (
      candidate.rank + NOVELTY_COST * (candidate.generation + this.#novelty(candidate.fact.formula))
    );
  }

  #offer(fact: Fact | undefined, generation: number, rank: number): void {
    this.circuit.budget.spend(100);
    if (fact && !this.#candidates.has(fact.formula)) {
      this.#candidates.set(fact.formula, { fact, generation, rank });
    }
  }

  #brokenBy(model: Table): Candidate[] {
    for (const term of this.#unmatched.splice(0)) {
      if (term.args.every(({ sort }) => sort === "Bits") && this.#isUnknown(term)) {
        for (const other of this.#seen.byOperator.get(term.op) ?? []) {
          const generation = Math.max(
            ...[term, other].map((each) => this.#seen.generationOf(each)),
          );
          if (this.#isUnknown(other)) this.#offer(congruenceFact(other, term), generation, 0);
        }
      }
      this.#seen.add(term);
      for (const index of this.lemmas()) {
        for (const { rule, bindings, generation, rank } of this.#seen.matches(term, index)) {
          this.#offer(applyRule(rule, bindings, this.circuit.scope), generation, rank);
        }
      }
    }
    return [...this.#candidates.values()].filter(
      ({ fact }) => model.column(fact.formula)[0] === false,
    );
  }
}
