// The arithmetic side of `counting`. It is told which regions a run of bits leaves empty or nearly
// so, and which atoms of the goal hold. If the counts cannot fit that, it answers with a clause.
import {
  and,
  FALSE,
  impliesAll,
  not,
  type Proof,
  rules,
  subterms,
  type Term,
} from "../../../kernel/index.ts";
import { popcount } from "../../../language/theory/index.ts";
import type { Budget } from "../../../support/budget.ts";
import { memoized } from "../../../support/once.ts";
import type { Table } from "../../guess/table.ts";
import { type Fact, factOf, lazyFact } from "../../solvers/facts.ts";
import { tautology } from "../../solvers/formulas.ts";
import { type Extension, Smt } from "../../solvers/smt.ts";
import { meaningOf } from "../equations.ts";
import { isNumeric, isShift } from "./facts.ts";
import { atMost, type Diagram, type Regions } from "./regions.ts";

export interface Problem {
  readonly facts: readonly Fact[];
  /** Those that both sides know. */
  readonly atoms: readonly Term[];
  readonly vectors: readonly Term[];
  readonly samples: Table;
}

/** Larger regions are all alike. Each size costs `carry` two more latches. */
const MAX_SIZE = 3;

const FEW_VECTORS = 5;

const emptyIn =
  (table: Table) =>
  (region: Term): boolean =>
    table.column(popcount(region)).every((count) => count === 0n);

export class Sizes {
  readonly #smt: Smt;
  /** The facts that the solver has yet to hear. */
  readonly #unsaid: Fact[];
  readonly #regions = new Set<Term>();
  /** Those of single vectors and of pairs. They make the shortest clauses, and suffice for masks. */
  readonly #coarse: readonly Term[];
  /** Whether there are few vectors and no shifted mask, so that the whole diagram comes first. */
  readonly #isFlat: boolean;
  /** The clauses that are assumed until the proof is known to need them. */
  readonly #assumed = new Set<Term>();

  constructor(
    readonly problem: Problem,
    readonly regions: Regions,
    values: Extension,
    readonly budget: Budget,
  ) {
    const { vectors, facts, samples } = problem;
    const pairs = vectors.flatMap((x, index) => vectors.slice(0, index).map((y) => [y, x]));
    const diagrams = [...vectors.map((x) => [x]), ...pairs].map((each) => regions.diagram(each));
    this.#isFlat = vectors.length <= FEW_VECTORS && !subterms(...vectors).some(isShift);
    this.#smt = new Smt(budget, values);
    this.#unsaid = [...facts];
    this.#regions.add(regions.whole);
    for (const diagram of diagrams) this.#learn(diagram);
    this.#coarse = [...this.#regions];
    if (this.#isFlat) this.#learn(regions.diagram(vectors, emptyIn(samples)));
  }

  /** A clause on vectors and the goal's atoms that the model breaks. */
  readonly against = (model: Table): Fact | undefined => {
    let conflict = this.#conflictIn(model, this.#isFlat ? [...this.#regions] : this.#coarse, 1);
    if (!conflict) {
      this.#learn(this.regions.diagram(this.problem.vectors, emptyIn(model)));
      conflict =
        this.#conflictIn(model, [...this.#regions], 1) ??
        this.#conflictIn(model, this.#coarse, MAX_SIZE);
    }
    return conflict && this.#clause(this.#least(conflict));
  };

  /** The proof without the assumed clauses, which one last run of the solver proves together. */
  confirmed(proof: Proof): Proof | undefined {
    const used = proof.hypotheses.filter((each) => this.#assumed.has(each));
    if (used.length === 0) return proof;
    const all = this.#smt.prove(
      [],
      used.reduce((left, right) => and(left, right)),
    );
    if (!all) return undefined;
    const settle = (rest: Proof, clause: Term): Proof =>
      rules.modusPonens(rules.discharge(clause, rest), rules.propositional([all], clause));
    return used.reduce(settle, proof);
  }

  #learn({ regions, facts }: Diagram): void {
    for (const region of regions) this.#regions.add(region);
    this.#unsaid.push(...facts);
  }

  /**
   * The best clause blames one literal that never holds, with the help of those that always do.
   * Of the others, one that holds at many points rules out many runs.
   */
  readonly #merit = memoized((literal: Term): number => {
    const { samples, atoms } = this.problem;
    const isShared = atoms.includes(literal.op === not ? literal.args[0] : literal);
    if (isShared && isNumeric(literal)) return samples.size + 1;
    const hits = samples.column(literal).filter((holds) => holds === true).length;
    return hits === 0 ? samples.size - 0.5 : hits;
  });

  #conflictIn(model: Table, regions: readonly Term[], maxSize: number): Term[] | undefined {
    const bounds = Array.from({ length: maxSize + 1 }, (_, size) =>
      regions
        .filter((region) => Number(model.column(popcount(region))[0]) >= size)
        .map((region) => atMost(region, size)),
    );
    const literals = [...this.problem.atoms, ...bounds.flat()].flatMap((atom) => {
      const [holds] = model.column(atom);
      return typeof holds === "boolean" ? (holds ? atom : not(atom)) : [];
    });
    literals.sort((a, b) => this.#merit(b) - this.#merit(a));
    return this.#smt.conflictAmong(this.#unsaid.splice(0), literals);
  }

  #least(conflict: readonly Term[]): readonly Term[] {
    return conflict.reduceRight((core, literal) => {
      const rest = core.filter((other) => other !== literal);
      return (rest.length < core.length && this.#smt.knownConflictAmong(rest)) || core;
    }, conflict);
  }

  #clause(conflict: readonly Term[]): Fact | undefined {
    const clause = impliesAll(conflict, FALSE);
    if (this.#assumed.has(clause)) return undefined;
    this.#assumed.add(clause);
    const equations: Fact[] = [];
    const translated = (literal: Term): Term => {
      if (literal.op === not) return not(translated(literal.args[0]));
      if (this.problem.atoms.includes(literal)) return literal;
      equations.push(...this.regions.onVectors(literal));
      return meaningOf(equations[equations.length - 1]);
    };
    const formula = impliesAll(conflict.map(translated), FALSE);
    const facts = [factOf(rules.assume(clause)), ...equations];
    return lazyFact(formula, () => tautology(facts, formula, this.budget) as Proof);
  }
}
