// Formulas that agree with the claim on the whole sample. Nothing here is trusted.
import { FALSE, isBinder, type Term, TRUE } from "../../kernel/index.ts";
import { hasBinder } from "../../tactics/equality.ts";
import { sizeOf } from "../size.ts";
import { Bank } from "./bank.ts";
import { type Block, instanceOf } from "./block.ts";
import { covers, joined, partialCover, piecesWithin, strongest } from "./cover.ts";
import { Grammar } from "./grammar.ts";
import { Literals, type Piece, pieceOf } from "./literals.ts";
import { isAboutWidths } from "./problem.ts";
import { countOf, type Rows, rowsWhere } from "./rows.ts";
import type { Sample } from "./sample.ts";
import { type Witness, Witnesses } from "./witnesses.ts";

export interface Guesses {
  readonly conditions: readonly Term[];
  /** Sets of values for the bound variables, whose instances together are a condition too. */
  readonly witnesses: readonly (readonly (readonly Term[])[])[];
}

/** How often one level starts over with the rows that refuted its guesses. */
const attemptsAt = (level: number): number => (level <= 6 ? 6 : 10 - level);
const COVERS_PER_SIDE = 2;
const MAX_WITNESS_COVER_COST = 30;

export class Guesser {
  #literals!: Literals;
  #witnesses: Witnesses | undefined;
  #level = 0;

  constructor(
    readonly sample: Sample,
    readonly block: Block | undefined,
  ) {
    this.restart();
  }

  /** Takes in the rows that the sample has gained. */
  restart(): void {
    const { sample, block } = this;
    const widths = isAboutWidths(sample.problem) ? sample.rows.flatMap(({ values }) => values) : [];
    const numerals = [...new Set(widths as bigint[])].sort((a, b) => Number(a - b));
    const bank = new Bank(new Grammar(sample.problem, block, numerals), sample);
    this.#literals = new Literals(bank);
    this.#witnesses = block && new Witnesses(block, bank);
  }

  /** The guesses whose literals cost no more than `level`. */
  at(level: number): Guesses {
    const { sample, block } = this;
    this.#level = level;
    const [conditions, witnesses] = [new Set<Term>(), [] as Term[][][]];
    for (let left = attemptsAt(level); ; left--) {
      this.#literals.growTo(level);
      this.#witnesses?.growTo(level - 2);
      const known = sample.rows.length;
      const sets = this.#witnessCovers().map((cover) => cover.map(({ values }) => values()));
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

  /** Formulas that seem to imply the claim, the weakest first. */
  sufficient(): Term[] {
    const found = new Set<Term>();
    for (let left = attemptsAt(0); left > 0 && found.size === 0; left--) {
      const level = Math.min(this.#level, 7);
      this.#literals.growTo(level);
      const { holding } = this.#literals;
      const chosen = partialCover(holding, this.#piecesWithin(holding, level));
      const terms = chosen.map(({ term }) => term(false));
      const right = terms.filter((term) => this.sample.confirms(term, false));
      if (right.length === terms.length || left === 1) {
        return right.length > 1 ? [joined(right, true), ...right] : right;
      }
      this.restart();
    }
    return [];
  }

  #piecesWithin(wanted: Rows, level: number): Piece[] {
    const maxCost = level <= 4 ? 7 : level + 3;
    return piecesWithin(wanted, this.#literals.pieces, maxCost, this.sample.budget);
  }

  #witnessCovers(): Witness[][] {
    const { holding, failing } = this.#literals;
    if (!this.#witnesses) return [];
    const wanted = this.block?.isExistential ? holding : failing;
    const { budget } = this.sample;
    return covers(wanted, this.#witnesses.found, MAX_WITNESS_COVER_COST, budget).slice(0, 2);
  }

  #formulas(witnesses: readonly Term[][]): Term[] {
    const { holding, failing, exact } = this.#literals;
    if (countOf(failing) === 0) return [TRUE];
    if (countOf(holding) === 0) return [FALSE];
    const { budget } = this.sample;
    const formulas = exact.map(({ term }) => term(false));
    for (const isDenied of [false, true]) {
      const wanted = isDenied ? failing : holding;
      const pieces = this.#piecesWithin(wanted, this.#level);
      const instances = this.block?.isExistential === isDenied ? [] : this.#instances(witnesses);
      const maxCost = instances.length > 0 ? Number.POSITIVE_INFINITY : 3 * this.#level + 2;
      const found = covers(wanted, strongest([...pieces, ...instances], budget), maxCost, budget);
      for (const cover of found.slice(0, COVERS_PER_SIDE)) {
        formulas.push(
          joined(
            cover.map(({ term }) => term(isDenied)),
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
    const { rows } = this.#literals.bank;
    const value = this.sample.compile(formula);
    return rowsWhere(rows.length, (row) => value(rows[row].values) === true);
  }

  /** Puts a shorter term that behaves alike for each part that has one. */
  #tidied(term: Term): Term {
    if (!term.op || isBinder(term) || sizeOf(term) === 1 || term.sort === "Int") return term;
    const alike =
      term.sort === "Bool"
        ? this.#literals.withRows(this.#rowsOf(term))?.term(false)
        : this.#literals.bank.representative(term);
    if (alike && sizeOf(alike) < sizeOf(term)) return alike;
    return term.op(...term.args.map((arg) => this.#tidied(arg)));
  }
}
