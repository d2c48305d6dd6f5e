// Reads the facts of one case as polynomial inequalities, each in the light of the simpler ones.
import {
  and,
  eq,
  FALSE,
  isConnective,
  ite,
  le,
  lt,
  not,
  or,
  rules,
  type Term,
  TRUE,
} from "../../../kernel/index.ts";
import { div, mod, pow2 } from "../../../language/theory/index.ts";
import { memoized } from "../../../support/once.ts";
import { chain, type Fact, implied, lazyFact, negation } from "../../solvers/facts.ts";
import { isIntegerAtom } from "../../solvers/integers.ts";
import { replaced, rightSide, unchanged } from "../../tactics/equality.ts";
import { conjunctsOf, follows } from "../../tactics/structure.ts";
import { joined, linearFact, meaningOf, under, ZERO } from "../equations.ts";
import { gapOf } from "./algebra.ts";
import { type Branch, partsOf, reachedFrom } from "./branch.ts";
import { Contradiction, type Knowledge, type Role } from "./knowledge.ts";
import { conjunctionIn, conjunctionStep, underConjunction } from "./masks.ts";
import { isRingOperation, type Polynomial } from "./polynomials.ts";
import { FEW_VALUES, Quotients } from "./quotients.ts";
import type { Setting } from "./setting.ts";

/** Of atoms within atoms, and of the steps that rewrite one. */
const MAX_DEPTH = 200;

/** A formula's value, and the proof of it or of its negation. */
interface Truth {
  readonly value: boolean;
  readonly fact: Fact;
}

const literalOf = (formula: Term, value: boolean): Term => (value ? formula : negation(formula));

/** What is left of a connective when one of its operands has this value. */
function residual({ op, args }: Term, index: number, value: boolean): Term {
  const other = args[1 - index];
  if (op === ite) return args[value ? 1 : 2];
  if (op === eq) return literalOf(other, value);
  if (op === and) return value ? other : FALSE;
  if (op === or || index === 1) return value ? TRUE : literalOf(other, op === or);
  return value ? other : TRUE;
}

export class Reading implements Setting {
  readonly quotients: Quotients;
  readonly known: Map<Term, Fact>;
  /** The facts that only a case split takes apart. */
  readonly clauses: Fact[] = [];
  disequalities: Fact[] = [];
  /** By atom. */
  readonly waiting = new Map<Term, Term>();
  /** The choices of a least or a greatest, with the sign under which their bounds say all. */
  readonly extremes = new Map<Term, bigint>();
  readonly doubts: (readonly [atom: Term, formula: Term])[] = [];
  readonly polynomial: (term: Term) => Polynomial;
  readonly #atoms = new Map<Term, Fact>();
  readonly #assumed = new Set<Term>();
  #notes: Fact[] = [];
  #depth = 0;

  constructor(
    readonly knowledge: Knowledge,
    readonly branch: Branch,
  ) {
    this.known = new Map(branch.known);
    this.quotients = new Quotients(this, branch.examined);
    this.polynomial = knowledge.ring.reader((term) =>
      knowledge.ring.of(meaningOf(this.#atom(term))),
    );
  }

  note(fact: Fact): void {
    this.#notes.push(fact);
  }

  wait(atom: Term, formula: Term): void {
    this.waiting.set(atom, formula);
  }

  doubt(atom: Term, formula: Term): void {
    const { ring } = this.knowledge;
    const gap = ring.of(gapOf(formula));
    if (ring.isNatural(gap) || ring.isNatural(gap.complement)) return;
    const isBorderline = [gap, gap.complement].some((side) =>
      ring.isNatural(side.plus(FEW_VALUES)),
    );
    if (isBorderline) this.doubts.push([atom, formula]);
    else this.wait(atom, formula);
  }

  isWaiting(term: Term): boolean {
    return (
      this.waiting.size > 0 &&
      [...reachedFrom([term], this.branch)].some((each) => this.waiting.has(each))
    );
  }

  /** `term = term'`, where that is in normal form. */
  equation(term: Term): Fact {
    const normal = this.polynomial(term).term;
    return lazyFact(eq(term, normal), () => {
      if (term === normal) return rules.reflexivity(term);
      const read = replaced(term, (part) => {
        if (part.kind === "integer") return null;
        return isRingOperation(part) ? undefined : this.#atom(part);
      }).prove();
      return chain(read, this.knowledge.algebra.same(rightSide(read), normal));
    });
  }

  assume(fact: Fact, role: Role): void {
    const { formula } = fact;
    const { knowledge } = this;
    if (formula === TRUE || this.#assumed.has(formula)) return;
    this.#assumed.add(formula);
    const parts = conjunctsOf(formula);
    const atom = formula.op === not ? formula.args[0] : formula;
    if (parts[0] !== formula) for (const part of parts) this.assume(implied(part, fact), role);
    else if (isIntegerAtom(atom)) {
      const meaning = this.#comparison(atom);
      const literal = literalOf(meaningOf(meaning), atom === formula);
      const read = literal === formula ? fact : implied(literal, meaning, fact);
      if (atom.op !== eq) knowledge.add(knowledge.algebra.inequality(read), role);
      else if (atom !== formula) this.disequalities.push(...(role === "given" ? [read] : []));
      else for (const half of knowledge.algebra.equation(read).halves) knowledge.add(half, role);
    } else if (isConnective(atom)) this.#assumeClause(fact, atom, role);
    else {
      const denial = this.truth(negation(formula));
      if (denial?.value) throw new Contradiction(() => implied(FALSE, fact, denial.fact).prove());
      this.known.set(formula, fact);
    }
  }

  truth(formula: Term): Truth | undefined {
    return this.#knownTruth(formula) ?? this.#truth(formula);
  }

  #knownTruth(formula: Term): Truth | undefined {
    for (const value of [true, false]) {
      const fact = this.known.get(literalOf(formula, value));
      if (fact) return { value, fact };
    }
    return undefined;
  }

  readonly #truth: (formula: Term) => Truth | undefined = memoized((formula: Term) => {
    const having = (value: boolean, ...from: Fact[]): Truth => ({
      value,
      fact: implied(literalOf(formula, value), ...from),
    });
    if (formula === TRUE || formula === FALSE) return having(formula === TRUE);
    if (formula.op === not) {
      const inner = this.truth(formula.args[0]);
      return inner && having(!inner.value, inner.fact);
    }
    if (isConnective(formula)) {
      const [rest, fact] = this.#simplified(formula) ?? [];
      const last = rest && this.truth(rest);
      return last && fact && having(last.value, fact, last.fact);
    }
    if (!isIntegerAtom(formula)) return undefined;
    const meaning = this.#comparison(formula);
    for (const value of [true, false]) {
      const fact = this.knowledge.holds(literalOf(meaningOf(meaning), value));
      if (fact) return having(value, meaning, fact);
    }
    return undefined;
  });

  /** What is left of a connective, if one of its operands is decided. */
  #simplified(formula: Term, isThorough = true): [Term, Fact] | undefined {
    for (const index of formula.op === ite ? [0] : [0, 1]) {
      const operand = isThorough
        ? this.truth(formula.args[index])
        : this.#knownTruth(formula.args[index]);
      if (operand) return [residual(formula, index, operand.value), operand.fact];
    }
    return undefined;
  }

  #assumeClause(fact: Fact, connective: Term, role: Role): void {
    // Only the clause that is next to be split is worth reading.
    const isNext = this.clauses.length === 0 && this.waiting.size === this.extremes.size;
    const [rest, reason] = this.#simplified(connective, isNext) ?? [];
    if (rest && reason) {
      this.assume(implied(literalOf(rest, connective === fact.formula), fact, reason), role);
    } else if (role === "given") this.clauses.push(fact);
  }

  #comparison(atom: Term): Fact {
    const [left, right] = atom.args;
    if (atom.op === eq && left.op === mod && right === ZERO) {
      const parts = left.args.map((each) => this.equation(each));
      const [a, d] = parts.map(meaningOf);
      const small = this.knowledge.use(this.knowledge.lemmas.quotient.small, { a, d });
      if (small) return joined(under(eq, under(mod, ...parts), unchanged(ZERO)), small);
    }
    return under(atom.op as typeof eq, this.equation(left), this.equation(right));
  }

  /** `term = term'`, for an integer that is no sum or product. */
  #atom(term: Term): Fact {
    let fact = this.#atoms.get(term);
    if (fact) return fact;
    this.knowledge.ring.budget.spend(100);
    if (++this.#depth > MAX_DEPTH) this.knowledge.ring.giveUp();
    const outer = this.#notes;
    this.#notes = [];
    const step = this.branch.definitions.get(term) ?? this.#step(term);
    const notes = this.#notes;
    this.#notes = outer;
    fact = step ? joined(step, this.equation(meaningOf(step))) : unchanged(term);
    this.#depth--;
    this.#atoms.set(term, fact);
    for (const note of notes) this.assume(note, "derived");
    return fact;
  }

  /** A least or greatest of two is bounded by both, which often saves the split. */
  #choice(term: Term): void {
    const [test, yes, no] = term.args;
    this.wait(term, test);
    const [low, high] = test.op === lt || test.op === le ? test.args : [];
    const isLeast = low === yes && high === no;
    if (!isLeast && (low !== no || high !== yes)) return;
    this.extremes.set(term, isLeast ? 1n : -1n);
    for (const bound of [yes, no]) {
      this.note(
        linearFact(isLeast ? le(term, bound) : le(bound, term), [], this.knowledge.ring.budget),
      );
    }
  }

  #step(term: Term): Fact | undefined {
    const { op, args } = term;
    const { knowledge } = this;
    if (!op || this.branch.frozen.has(term)) return undefined;
    if (op === ite) {
      const test = this.truth(args[0]);
      if (!test) return void this.#choice(term);
      const choice = eq(term, args[test.value ? 1 : 2]);
      return lazyFact(choice, () => follows(choice, rules.conditional(term), test.fact.prove()));
    }
    const operands = partsOf(term).map((part) =>
      part.sort === "Int" ? this.equation(part) : unchanged(part),
    );
    if (operands.some(({ formula }) => formula.args[0] !== formula.args[1])) {
      const [n, a, b] = operands;
      return conjunctionIn(term) ? underConjunction(n, a, b) : under(op, ...operands);
    }
    if (op === mod) return this.quotients.remainder(term);
    if (op === div) return this.quotients.step(term);
    if (conjunctionIn(term)) return conjunctionStep(term, this);
    if (op !== pow2 || !knowledge.ring.of(term).atoms.includes(term)) return undefined;
    const one = knowledge.use(knowledge.lemmas.power.zero, { i: args[0] });
    if (one) return one;
    this.note(knowledge.use(knowledge.lemmas.power.range, { i: args[0] }) as Fact);
    if (!knowledge.ring.isNatural(knowledge.ring.of(args[0]))) this.wait(term, le(ZERO, args[0]));
    return undefined;
  }
}
