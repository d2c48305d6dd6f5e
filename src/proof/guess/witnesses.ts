// The search for witnesses: a few instances of some quantifiers that between them work at every
// point tried. What is left to prove is that one of them always does.
import type { Term } from "../../kernel/index.ts";
import type { Local } from "../tactics/goal.ts";
import { type Bank, type Entry, someTuple } from "./bank.ts";
import type { Block } from "./block.ts";
import { covers, strongest } from "./cover.ts";
import { hasRow, noRows, type Rows, rowsWhere } from "./rows.ts";
import { codeOf, type Point, type Table } from "./table.ts";

export interface Witness {
  readonly block: Block;
  /** One for each bound variable. */
  readonly values: () => Term[];
  readonly cost: number;
  /** Where its instance settles the block. */
  readonly rows: Rows;
}

/** The terms of one cost that may stand for a variable. The least cost is 1. */
export type Candidates = (bound: Local, cost: number) => readonly Pick<Entry, "column" | "term">[];

export const candidatesIn =
  (bank: Bank): Candidates =>
  ({ variable, width }, cost) => {
    bank.growTo(cost);
    return bank.of(width ? bank.kindOfWidth(width) : variable.sort, cost);
  };

export interface Prices {
  /** What an instance costs beside its terms. Each is another case in the proof. */
  readonly instance: number;
  /** How many are tried. */
  readonly tuples: number;
}

export class Witnesses {
  /** The strongest for their cost, cheapest first. */
  found: Witness[] = [];
  readonly #settles: (row: number, tuple: ReturnType<Candidates>) => boolean;
  #cost = 0;
  #tuples = 0;

  /** Only the `open` rows need a witness. */
  constructor(
    readonly block: Block,
    readonly table: Table,
    readonly open: Rows,
    readonly candidates: Candidates,
    readonly prices: Prices,
  ) {
    const unknowns = block.bound.map(({ variable }) => variable);
    const matrix = table.functionOf(block.matrix, unknowns);
    // At small widths, most terms have one of a few values in a row.
    const tried = table.points.map(() => new Map<number, boolean>());
    this.#settles = (row, tuple) => {
      let key = 0;
      for (const { column } of tuple)
        key = (Math.imul(key, 0x9e3779b1) + codeOf(column[row])) & 0x3fffffff;
      let settles = tried[row].get(key);
      if (settles === undefined) {
        const values = tuple.map(({ column }) => column[row]);
        // Tests can settle an inner quantifier only one way, so the other has to be believed.
        settles = matrix(row, values) !== !block.isExistential;
        tried[row].set(key, settles);
      }
      return settles;
    };
  }

  growTo(cost: number): void {
    const { block, table, open, prices } = this;
    const { bound } = block;
    while (this.#cost < cost && this.#tuples < prices.tuples) {
      const total = bound.length + this.#cost++;
      const choices = ({ length }: readonly unknown[], own: number) =>
        own > 0 && own <= this.#cost ? this.candidates(bound[length], own) : [];
      someTuple(bound.length, total, choices, (chosen) => {
        const [tuple, rows] = [[...chosen], noRows(table.size)];
        for (let row = 0; row < table.size; row++) {
          if (hasRow(open, row) && this.#settles(row, tuple)) rows[row >> 5] |= 1 << row;
        }
        table.budget.spend(2 + (table.size >> 4));
        const values = (): Term[] => tuple.map((each) => each.term());
        this.found.push({ block, values, cost: prices.instance + this.#cost, rows });
        return ++this.#tuples >= prices.tuples;
      });
      this.found = strongest(this.found, table.budget);
    }
  }
}

export interface Quest {
  /** At each point, one of them has to be settled. */
  readonly blocks: readonly Block[];
  readonly table: Table;
  /** It is called again whenever the table has gained a point. */
  readonly candidates: () => Candidates;
  /** The costs up to which it looks, one after another. */
  readonly costs: readonly number[];
  readonly tuples: number;
  readonly instances: number;
  /** A point at which none of these works. */
  readonly refute: (chosen: readonly Witness[]) => Point | undefined;
}

const MAX_REFUTATIONS = 16;
/** So dear that a set with fewer instances is always preferred. */
const INSTANCE_COST = 1000;

/** Sets of instances that seem to be enough, the simplest first. */
export function* witnessesFor(quest: Quest): Generator<readonly Witness[], undefined> {
  const { blocks, table, instances } = quest;
  const prices = { instance: INSTANCE_COST, tuples: quest.tuples };
  const costs = [...quest.costs];
  const offered = new Set<string>();
  for (let refutations = 0; costs.length > 0 && refutations <= MAX_REFUTATIONS; refutations++) {
    const [all, candidates] = [rowsWhere(table.size, () => true), quest.candidates()];
    const searches = blocks.map((block) => new Witnesses(block, table, all, candidates, prices));
    for (; costs.length > 0; costs.shift()) {
      for (const search of searches) search.growTo(costs[0]);
      const found = searches.flatMap((search) => search.found).sort((a, b) => a.cost - b.cost);
      const [chosen] = covers(all, found, Number.POSITIVE_INFINITY, table.budget, instances);
      const key = chosen?.flatMap(({ values }) => values().map(({ id }) => id)).join();
      if (!chosen || offered.has(key)) continue;
      const point = quest.refute(chosen);
      if (point && table.points.push(point)) break;
      offered.add(key);
      yield chosen;
    }
  }
}
