import { NO_INTEGERS, withRoom } from "./arrays.ts";

const NO_ACTIVITIES: Float64Array = new Float64Array(0);

/** A max-heap of variables, ordered by how recently they took part in conflicts. */
export class ActivityHeap {
  #activity = NO_ACTIVITIES;
  #heap = NO_INTEGERS;
  /** By variable: its index in the heap, or -1. */
  #position = NO_INTEGERS;
  #size = 0;
  #increment = 1;

  addVariable(variable: number): void {
    if (variable >= this.#heap.length) {
      this.#activity = withRoom(this.#activity, variable + 1);
      this.#heap = withRoom(this.#heap, variable + 1);
      this.#position = withRoom(this.#position, variable + 1);
    }
    this.#raise(variable, this.#size++);
  }

  insert(variable: number): void {
    if (this.#position[variable] < 0) this.#raise(variable, this.#size++);
  }

  bump(variable: number): void {
    this.#activity[variable] += this.#increment;
    if (this.#position[variable] >= 0) this.#raise(variable, this.#position[variable]);
  }

  decay(): void {
    this.#increment *= 1.05;
    if (this.#increment < 1e100) return;
    this.#increment /= 1e100;
    for (let i = 0; i < this.#activity.length; i++) this.#activity[i] /= 1e100;
  }

  isBefore(variable: number, other: number): boolean {
    return this.#activity[variable] > this.#activity[other];
  }

  /** The most active variable whose literals have no value, or -1 when none is left. */
  firstUndecided(value: Int8Array): number {
    while (this.#size > 0 && value[2 * this.#heap[0]] !== 0) this.#removeTop();
    return this.#size > 0 ? this.#heap[0] : -1;
  }

  #removeTop(): void {
    const heap = this.#heap;
    const position = this.#position;
    const activity = this.#activity;
    const size = --this.#size;
    position[heap[0]] = -1;
    if (size === 0) return;
    const last = heap[size];
    const score = activity[last];
    let index = 0;
    for (let child = 1; child < size; child = 2 * index + 1) {
      if (child + 1 < size && activity[heap[child + 1]] > activity[heap[child]]) child++;
      const variable = heap[child];
      if (activity[variable] <= score) break;
      heap[index] = variable;
      position[variable] = index;
      index = child;
    }
    heap[index] = last;
    position[last] = index;
  }

  #raise(variable: number, from: number): void {
    const heap = this.#heap;
    const position = this.#position;
    const activity = this.#activity;
    const score = activity[variable];
    let index = from;
    while (index > 0) {
      const parent = heap[(index - 1) >> 1];
      if (activity[parent] >= score) break;
      heap[index] = parent;
      position[parent] = index;
      index = (index - 1) >> 1;
    }
    heap[index] = variable;
    position[variable] = index;
  }
}
