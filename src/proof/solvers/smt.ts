// An SMT solver for integers and uninterpreted functions that ends in a kernel proof. Beyond
// linear arithmetic it is model-driven: it adds the facts that its last model broke.
import { eq, isBinder, ite, normalForm, type Proof, rules, type Term } from "../../kernel/index.ts";
import type { Budget } from "../../support/budget.ts";
import { byContradiction, type Fact, factOf, lazyFact, negation } from "./facts.ts";
import { Formulas } from "./formulas.ts";
import { Integers, isIntegerAtom } from "./integers.ts";
import { Model, type Vocabulary } from "./model.ts";
import { brokenProducts } from "./products.ts";

/** Knowledge of the operators, which the solver itself lacks. */
export interface Extension {
  /** Facts to have as soon as this application, or equation between lists, appears. */
  about(term: Term): readonly Fact[];
  /** Facts to add against a model. `lastResort` is set when the solver has nothing else. */
  against?(model: Model, lastResort: boolean): readonly Fact[];
}

const MAX_BRANCHES = 60;
const BRANCHES_IN_A_ROW = 6;

export class Smt {
  readonly #integers: Integers;
  readonly #formulas: Formulas;
  readonly #vocabulary: Vocabulary = { equations: [], applications: [], lists: new Set() };
  readonly #seen = new Set<Term>();
  readonly #asserted = new Set<Term>();
  readonly #queue: Fact[] = [];
  readonly #givenAtoms: Term[] = [];
  #inventing = false;
  #branches = 0;

  constructor(
    readonly budget: Budget,
    readonly extension: Extension,
  ) {
    this.#integers = new Integers(budget);
    this.#formulas = new Formulas(budget, this.#integers, (atom, literal) =>
      this.#addAtom(atom, literal),
    );
  }

  /** A proof of the target from the facts, or undefined when a model survives. */
  prove(facts: readonly Fact[], target: Term, onModel?: (model: Model) => void): Proof | undefined {
    this.#assertAll([factOf(rules.assume(negation(target))), ...facts]);
    while (this.#formulas.sat.solve()) {
      this.budget.spend(50 + 8 * this.#seen.size);
      const model = new Model(this.#formulas, this.#integers, this.#vocabulary);
      if (!this.#refine(model)) return void onModel?.(model);
    }
    return byContradiction(target, this.#formulas.refutation());
  }

  /** Some of the formulas that cannot hold with all the facts so far. It may be asked again. */
  conflictAmong(facts: readonly Fact[], formulas: readonly Term[]): Term[] | undefined {
    for (const formula of formulas) this.#formulas.literal(formula);
    this.#assertAll(facts);
    this.#branches = 0;
    for (;;) {
      const conflict = this.knownConflictAmong(formulas);
      if (conflict) return conflict;
      this.budget.spend(50 + 8 * this.#seen.size);
      if (!this.#refine(new Model(this.#formulas, this.#integers, this.#vocabulary))) return;
    }
  }

  /** As `conflictAmong`, but it adds no fact, so it finds only what it has had the facts to find. */
  knownConflictAmong(formulas: readonly Term[]): Term[] | undefined {
    const { sat } = this.#formulas;
    const literals = formulas.map((formula) => this.#formulas.literal(formula));
    if (sat.solve(literals)) return undefined;
    return formulas.filter((_, index) => sat.failedAssumptions.includes(literals[index]));
  }

  #refine(model: Model): boolean {
    // Adding a clause undoes the model, so a step that adds nothing must leave the solver alone.
    const suggested = (lastResort: boolean): readonly Fact[] =>
      this.extension.against?.(model, lastResort) ?? [];
    if (this.#assertAll([...suggested(false), ...model.brokenEqualities()])) return true;
    if (this.#invent(brokenProducts(model, this.#givenAtoms, this.budget))) return true;
    // Branching may never end, so it takes turns with the extension.
    const mayBranch = model.denominator > 1n && ++this.#branches < MAX_BRANCHES;
    const split = mayBranch ? this.#integers.branch() : undefined;
    if (split && this.#branches % BRANCHES_IN_A_ROW !== 0) return this.#invent([], split);
    return this.#assertAll(suggested(true)) || this.#invent([], split);
  }

  /** Atoms that the solver makes up are not multiplied further. */
  #invent(facts: readonly Fact[], split?: Term): boolean {
    this.#inventing = true;
    if (split) this.#formulas.literal(split);
    const isNew = this.#assertAll(facts);
    this.#inventing = false;
    return isNew || split !== undefined;
  }

  #assertAll(facts: readonly Fact[]): boolean {
    const before = this.#asserted.size;
    this.#queue.push(...facts);
    for (const fact of this.#queue) {
      if (this.#asserted.has(fact.formula)) continue;
      this.#asserted.add(fact.formula);
      this.#formulas.assert(fact);
      this.budget.spend(150);
    }
    this.#queue.length = 0;
    return this.#asserted.size > before;
  }

  #addAtom(atom: Term, literal: number): void {
    if (isBinder(atom)) return;
    if (atom.op === eq) this.#vocabulary.equations.push(atom);
    if (isIntegerAtom(atom)) {
      for (const side of atom.args) this.#addTerm(side);
      if (!this.#inventing) this.#givenAtoms.push(atom);
      this.#queue.push(...this.#integers.addAtom(atom, literal));
    } else this.#addApplication(atom);
  }

  #addTerm(term: Term): void {
    if (term.sort === "Bool") this.#formulas.literal(term);
    else if (term.sort === "Bits") {
      this.#vocabulary.lists.add(term);
      this.#addApplication(term);
    } else {
      for (const monomial of normalForm(term)) {
        if (monomial.key !== "") this.#integers.variableOf(monomial);
        for (const factor of monomial.factors) {
          this.#integers.variableOf(normalForm(factor)[0]);
          this.#addApplication(factor);
        }
      }
    }
  }

  #addApplication(term: Term): void {
    if (!term.op || this.#seen.has(term)) return;
    this.#seen.add(term);
    for (const arg of term.args) this.#addTerm(arg);
    if (term.op === ite) {
      const [condition, yes, no] = term.args;
      const cases = ite(condition, eq(term, yes), eq(term, no));
      this.#queue.push(lazyFact(cases, () => rules.conditional(term)));
      return;
    }
    if (term.op !== eq) this.#vocabulary.applications.push(term);
    this.#queue.push(...this.extension.about(term));
  }
}
