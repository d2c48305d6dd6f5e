// A few instances of the claim's quantifiers that settle it wherever some instance does.
import type { Term } from "../../../kernel/index.ts";
import { type Bank, termOf, tuples, valueAt } from "./bank.ts";
import { type Block, instanceOf } from "./block.ts";
import { strongest } from "./cover.ts";
import type { Kind } from "./grammar.ts";
import { isAboutWidths } from "./problem.ts";
import { noRows, type Rows, rowsWhere } from "./rows.ts";
import { spelledCounterexamples } from "./spellings.ts";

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
    return spelledCounterexamples(bank.sample, block).map((values) => {
      const instance = bank.sample.compile(instanceOf(block, values));
      const rows = rowsWhere(bank.rows.length, (row) => instance(bank.rows[row].values) === false);
      return { cost: INSTANCE_COST + 1, rows, values: () => values };
    });
  }
}
