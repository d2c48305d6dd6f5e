// A compiled term is a graph of nodes. Each keeps its value until a variable under it changes.
import type { Meter } from "./meter.ts";
import type { Packed } from "./packing.ts";

let clock = 0;

/**
 * Holds a variable. Cells are set as nested loops would set them: after one is set, so is each of
 * higher rank before it is read. So a node need only watch the highest cell under it.
 */
export class Cell {
  value: Packed = "a variable has no value";
  stamp = 0;

  constructor(readonly rank: number) {}

  set(value: Packed): void {
    this.value = value;
    this.stamp = ++clock;
  }
}

/** What a constant watches. */
export const NEVER_SET = new Cell(-1);

export const higher = (left: Cell, right: Cell): Cell => (right.rank > left.rank ? right : left);

export class Node {
  private stamp = -1;
  private value: Packed = false;

  constructor(
    private readonly meter: Meter,
    /** The highest cell that the value depends on. */
    readonly watched: Cell,
    /** The same, leaving out bound variables. */
    readonly watchedInput: Cell,
    private readonly compute: () => Packed,
  ) {}

  get(): Packed {
    if (this.stamp !== this.watched.stamp) {
      this.meter.work++;
      this.value = this.compute();
      this.stamp = this.watched.stamp;
    }
    return this.value;
  }
}
