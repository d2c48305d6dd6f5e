// Formulas that agree with the claim on the whole sample. Nothing here is trusted.

import { compareTerms, eq, FALSE, isBinder, type Term, TRUE } from "../../../kernel/index.ts";
import { conclusionOf } from "../../../language/notation/parts.ts";
import { Bank } from "../../../proof/guess/bank.ts";
import { type Block, blockOf, instanceOf } from "../../../proof/guess/block.ts";
import { covers, joined, strongest } from "../../../proof/guess/cover.ts";
import { countOf, isWithin, type Rows, rowsWhere } from "../../../proof/guess/rows.ts";
import { sizeOf } from "../../../proof/guess/size.ts";
import { candidatesIn, type Witness, Witnesses } from "../../../proof/guess/witnesses.ts";
import { hasBinder } from "../../../proof/tactics/equality.ts";
import { conditionGrammar, hasHardOperator, termsFor } from "./grammar.ts";
import { Literals, type Piece, pieceOf } from "./literals.ts";
import { partialCover, piecesWithin, worthOf } from "./pieces.ts";
import { isAboutWidths } from "./problem.ts";
import type { Sample } from "./sample.ts";

/** Each member gives a value to every bound variable. */
export type WitnessSet = readonly (readonly Term[])[];

export interface PartialGuess {
  readonly condition: Term;
  /** One of them seems to work wherever the condition holds. */
  readonly witnesses?: WitnessSet;
}

export interface Guesses {
  readonly conditions: readonly Term[];
  /** The instances of each set, taken together, are a condition too. */
  readonly witnesses: readonly WitnessSet[];
}

/** How often one level starts over with the rows that refuted its guesses. */
const attemptsAt = (level: number): number => (level <= 6 ? 6 : 10 - level);
const ATTEMPTS_AT_SUFFICIENT = 3;
const SUFFICIENT_LEVEL = 6;
const MAX_PLAIN_COST = 3;
const COVERS_PER_SIDE = 2;
const MAX_WITNESS_COVER_COST = 30;
const MAX_ENTRIES = 40_000;
const MAX_TUPLES = 30_000;
/** With widths alone a witness is a constant, and a row may be wide. */
const MAX_CONSTANT_TUPLES = 400;

export class Guesser {
  #literals!: Literals;
  #witnesses: Witnesses | undefined;
  #level = 0;
  readonly block: Block | undefined;

  constructor(readonly sample: Sample) {
    this.block = blockOf(sample.problem.claim, sample.problem.variables);
    this.restart();
    if (this.block?.isExistential !== false || !isAboutWidths(sample.problem)) return;
    // A rare counterexample is found at small widths only, but its like may fail at the others.
    this.#witnesses?.growTo(2);
    for (const { block, values } of this.#witnesses?.found ?? []) {
      sample.failWhere(instanceOf(block, values()));
    }
    this.restart();
  }

  /** Takes in the rows that the sample has gained. */
  restart(): void {
    const { sample, block } = this;
    const table = sample.table.select(sample.rows);
    const isOnWidths = isAboutWidths(sample.problem);
    const widths = isOnWidths ? table.points.flatMap((point) => [...point.values()]) : [];
    const numerals = [...new Set(widths as bigint[])].sort((a, b) => Number(a - b));
    const bank = new Bank(conditionGrammar(sample.problem, block, numerals), table, MAX_ENTRIES);
    const holds = sample.rows.map((row) => sample.holds[row]);
    this.#literals = new Literals(bank, holds);
    if (!block) return;
    const open = block.isExistential ? this.#literals.holding : this.#literals.failing;
    const terms = isOnWidths
      ? new Bank(termsFor(sample.problem, block), table, MAX_CONSTANT_TUPLES)
      : bank;
    const prices = { instance: 2, tuples: isOnWidths ? MAX_CONSTANT_TUPLES : MAX_TUPLES };
    this.#witnesses = new Witnesses(block, table, open, candidatesIn(terms), prices);
  }

  /** The guesses whose literals cost no more than `level`. */
  at(level: number): Guesses {
    const { sample, block } = this;
    this.#level = level;
    const [conditions, witnesses] = [new Set<Term>(), [] as Term[][][]];
    for (let left = attemptsAt(level); ; left--) {
      this.#growTo(level);
      const known = sample.rows.length;
      const { holding, failing } = this.#literals;
      const settled = block?.isExistential ? holding : failing;
      const sets = this.#witnessCovers(settled).map((cover) => cover.map(({ values }) => values()));
      for (const set of sets) {
        const instances = set.map((values) => instanceOf(block as Block, values));
        const isExistential = block?.isExistential === true;
        if (sample.confirms(joined(instances, isExistential), isExistential)) witnesses.push(set);
      }
      const formulas = this.#formulas(sets.flat()).sort((a, b) => sizeOf(a) - sizeOf(b));
      for (const formula of formulas) if (sample.confirms(formula)) conditions.add(formula);
      const isSettled = conditions.has(formulas[0]) && (witnesses.length > 0 || sets.length === 0);
      if (isSettled || sample.rows.length === known || left <= 1) break;
      this.restart();
    }
    return { conditions: [...conditions], witnesses };
  }

  /** Formulas that seem to imply the claim, those that hold most often for their size first. */
  sufficient(): PartialGuess[] {
    const { sample, block } = this;
    const found = new Set<Term>();
    for (let left = ATTEMPTS_AT_SUFFICIENT; left > 0; left--) {
      const known = sample.rows.length;
      this.#growTo(SUFFICIENT_LEVEL);
      const { holding } = this.#literals;
      const witnesses = block?.isExistential ? (this.#witnesses?.found ?? []) : [];
      const pieces = this.#piecesWithin(holding, SUFFICIENT_LEVEL);
      const choices = [
        partialCover(holding, pieces),
        partialCover(
          holding,
          pieces.filter(({ cost }) => cost <= MAX_PLAIN_COST),
        ),
        this.#instances(partialCover(holding, witnesses).map(({ values }) => values())),
      ];
      for (const chosen of choices) {
        const right = chosen
          .map(({ term }) => term(false))
          .filter((term) => sample.confirms(term, false));
        if (right.length > 0) found.add(joined(right, true)).add(right[0]);
      }
      if (sample.rows.length === known || left === 1) break;
      this.restart();
    }
    const ranked = [...found].map((condition) => {
      const rows = this.#rowsOf(condition);
      const [cover] = block?.isExistential ? this.#witnessCovers(rows) : [];
      const worth = worthOf({ rows, cost: sizeOf(condition) }, this.#literals.holding);
      return { condition, witnesses: cover?.map(({ values }) => values()), worth };
    });
    return ranked.sort((a, b) => b.worth - a.worth);
  }

  #growTo(level: number): void {
    this.#literals.growTo(level);
    this.#witnesses?.growTo(level - 2);
  }

  #piecesWithin(wanted: Rows, level: number, isBarred?: (literal: Piece) => boolean): Piece[] {
    const maxCost = level <= 4 ? 7 : level + 3;
    const literals = this.#literals.pieces.filter((literal) => !isBarred?.(literal));
    return piecesWithin(wanted, literals, maxCost, this.sample.budget);
  }

  #witnessCovers(wanted: Rows): Witness[][] {
    if (!this.#witnesses || countOf(wanted) === 0) return [];
    const { budget } = this.sample;
    return covers(wanted, this.#witnesses.found, MAX_WITNESS_COVER_COST, budget).slice(0, 2);
  }

  #formulas(witnesses: readonly Term[][]): Term[] {
    const { holding, failing } = this.#literals;
    if (countOf(failing) === 0) return [TRUE];
    if (countOf(holding) === 0) return [FALSE];
    const { budget } = this.sample;
    const { claim } = this.sample.problem;
    // Such a claim is its own condition, but one in plain operators may say more.
    const isRestated = !hasBinder(claim) && hasHardOperator(claim);
    const isEcho = ({ rows, term }: Piece): boolean =>
      isRestated &&
      [holding, failing].some((side) => isWithin(side, rows) && isWithin(rows, side)) &&
      sizeOf(term(false)) >= sizeOf(conclusionOf(claim));
    const formulas: Term[] = [];
    for (const isDenied of [false, true]) {
      const wanted = isDenied ? failing : holding;
      const pieces = this.#piecesWithin(wanted, this.#level, isEcho);
      const instances = this.block?.isExistential === isDenied ? [] : this.#instances(witnesses);
      const maxCost = instances.length > 0 ? Number.POSITIVE_INFINITY : 3 * this.#level + 2;
      const found = covers(wanted, strongest([...pieces, ...instances], budget), maxCost, budget);
      for (const cover of found.slice(0, COVERS_PER_SIDE)) {
        // The two sides often come to the same formula, which one order makes the same term.
        const parts = cover.map(({ cost, term }) => ({ cost, part: term(isDenied) }));
        parts.sort((a, b) => a.cost - b.cost || compareTerms(a.part, b.part));
        formulas.push(
          joined(
            parts.map(({ part }) => part),
            !isDenied,
          ),
        );
      }
    }
    return [...new Set(formulas)];
  }

  /** Each holds where its witness settles the claim. */
  #instances(witnesses: readonly Term[][]): Piece[] {
    const { block } = this;
    if (!block || hasBinder(block.matrix) || isAboutWidths(this.sample.problem)) return [];
    return witnesses.map((values) => {
      const instance = this.#tidied(instanceOf(block, values));
      const { term } = pieceOf(instance, 0, this.#literals.all);
      const settling = (isDenied: boolean): Term => term(isDenied === block.isExistential);
      return { cost: sizeOf(instance), rows: this.#rowsOf(settling(false)), term: settling };
    });
  }

  #rowsOf(formula: Term): Rows {
    const column = this.#literals.bank.table.column(formula);
    return rowsWhere(column.length, (row) => column[row] === true);
  }

  /** Puts a shorter term that behaves alike for each part that has one. */
  #tidied(term: Term): Term {
    if (!term.op || isBinder(term) || sizeOf(term) === 1) return term;
    if (term.sort === "Int") return term.op(...term.args.map((arg) => this.#tidied(arg)));
    const alike =
      term.sort === "Bool"
        ? this.#literals.withRows(this.#rowsOf(term))?.term(false)
        : this.#literals.bank.like(term);
    if (alike && sizeOf(alike) < sizeOf(term)) return alike;
    const args = term.args.map((arg) => this.#tidied(arg));
    return term.op === eq && sizeOf(args[0]) < sizeOf(args[1])
      ? eq(args[1], args[0])
      : term.op(...args);
  }
}
