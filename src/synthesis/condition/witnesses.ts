// A few instances of the claim's quantifiers that settle it wherever some instance does.
import { constantsOf } from "../../automation/sweep.ts";
import type { Value } from "../../evaluate/index.ts";
import { FALSE, freeVariables, integer, type Term, TRUE } from "../../kernel/index.ts";
import { bv_max, bv_min, of_int } from "../../theory/index.ts";
import { type Bank, termOf, tuples, valueAt } from "./bank.ts";
import { type Block, instanceOf } from "./block.ts";
import { strongest } from "./cover.ts";
import type { Kind } from "./grammar.ts";
import { isAboutWidths } from "./problem.ts";
import { noRows, type Rows, rowsWhere } from "./rows.ts";

export interface Witness {
  readonly cost: number;
  /** Where its instance settles the claim. */
  readonly rows: Rows;
  /** One for each bound variable. */
  readonly values: () => Term[];
}

/** Each further instance is another case in the proof. */
const INSTANCE_COST = 2;
const MAX_TUPLES_PER_COST = 6000;
const MAX_COUNTEREXAMPLES = 6;
const MAX_SPELLINGS = 64;

/** Terms that have this value at its own width, the more general first. */
function spellings(value: Value, width: Term | undefined): Term[] {
  if (typeof value === "boolean") return [value ? TRUE : FALSE];
  if (typeof value === "bigint" || !width) return [integer(value as bigint)];
  const [zero, , ones] = constantsOf(width);
  const top = 1n << BigInt(value.width - 1);
  const known: [Term, bigint][] = [
    [zero, 0n],
    [ones, 2n * top - 1n],
    [bv_min(width), top],
    [bv_max(width), top - 1n],
    [of_int(width, width), BigInt(value.width)],
    [of_int(width, integer(value.value)), value.value],
  ];
  return [...new Set(known.filter(([, each]) => each === value.value).map(([term]) => term))];
}

export class Witnesses {
  /** The strongest for their cost, cheapest first. */
  found: Witness[] = [];
  /** For each row, the values of the bound variables that were tried, and whether they settle it. */
  readonly #tried: Map<number, boolean>[];
  #cost = 0;

  constructor(
    readonly block: Block,
    readonly bank: Bank,
  ) {
    this.#tried = bank.rows.map(() => new Map());
    if (isAboutWidths(bank.sample.problem)) this.#keep(this.#fromCounterexamples());
  }

  growTo(cost: number): void {
    const { bank, block } = this;
    const kinds = block.bound.map(({ variable }): Kind => bank.grammar.kindOf(variable));
    const matrix = bank.sample.compile(
      block.matrix,
      block.bound.map(({ variable }) => variable),
    );
    const open = bank.rows.flatMap(({ holds }, row) => (holds === block.isExistential ? row : []));
    while (this.#cost < cost) {
      const more: Witness[] = [];
      for (const entries of tuples(kinds, kinds.length + this.#cost++, bank.of)) {
        const rows = noRows(bank.rows.length);
        for (const row of open) {
          let key = 0;
          for (const { values } of entries) key = (key * 4099 + values[row]) & 0x3fffffff;
          let settles = this.#tried[row].get(key);
          if (settles === undefined) {
            const values = entries.map((entry) => valueAt(entry, row));
            settles = matrix([...bank.rows[row].values, ...values]) === block.isExistential;
            this.#tried[row].set(key, settles);
          }
          if (settles) rows[row >> 5] |= 1 << row;
        }
        bank.sample.budget.spend(2 + (open.length >> 4));
        const witness = {
          cost: INSTANCE_COST + this.#cost,
          rows,
          values: () => entries.map(termOf),
        };
        if (more.push(witness) >= MAX_TUPLES_PER_COST * (kinds.length > 1 ? 1 : 3)) break;
      }
      this.#keep(more);
    }
  }

  #keep(more: readonly Witness[]): void {
    this.found = strongest([...this.found, ...more], this.bank.sample.budget);
  }

  /** With widths alone there are no terms to combine, so the constants come from the evaluator. */
  #fromCounterexamples(): Witness[] {
    const { bank, block } = this;
    const { open, variables } = bank.sample.problem;
    const hidden = freeVariables(open).filter((free) => !variables.includes(free));
    if (block.isExistential || hidden.length !== block.bound.length) return [];
    const counterexamples = bank.sample.points.flatMap((point) => point.counterexample ?? []);
    return counterexamples.slice(0, MAX_COUNTEREXAMPLES).flatMap((counterexample) => {
      let lists: Term[][] = [[]];
      for (const [index, { width }] of block.bound.entries()) {
        const value = counterexample.get(hidden[index]);
        const terms = value === undefined ? [] : spellings(value, width);
        lists = lists
          .flatMap((list) => terms.map((term) => [...list, term]))
          .slice(0, MAX_SPELLINGS);
      }
      return lists.map((values) => {
        const instance = bank.sample.compile(instanceOf(block, values));
        const rows = rowsWhere(
          bank.rows.length,
          (row) => instance(bank.rows[row].values) === false,
        );
        return { cost: INSTANCE_COST + 1, rows, values: () => values };
      });
    });
  }
}
