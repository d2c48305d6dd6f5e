/** A max-heap of variables, ordered by how recently they took part in conflicts. */
export class ActivityHeap {
  readonly #activity: number[] = [];
  readonly #heap: number[] = [];
  readonly #position: number[] = [];
  #increment = 1;

  addVariable(): void {
    this.#activity.push(0);
    this.insert(this.#position.push(-1) - 1);
  }

  insert(variable: number): void {
    if (this.#position[variable] < 0) this.#raise(variable, this.#heap.push(variable) - 1);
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

  /** The most active variable, or -1 when none is left. */
  pop(): number {
    const heap = this.#heap;
    const activity = this.#activity;
    if (heap.length === 0) return -1;
    const top = heap[0];
    const last = heap.pop() as number;
    this.#position[top] = -1;
    if (heap.length === 0) return top;
    let index = 0;
    for (let child = 1; child < heap.length; child = 2 * index + 1) {
      if (child + 1 < heap.length && activity[heap[child + 1]] > activity[heap[child]]) child++;
      if (activity[heap[child]] <= activity[last]) break;
      this.#place(heap[child], index);
      index = child;
    }
    this.#place(last, index);
    return top;
  }

  #raise(variable: number, from: number): void {
    let index = from;
    while (index > 0) {
      const parent = this.#heap[(index - 1) >> 1];
      if (this.#activity[parent] >= this.#activity[variable]) break;
      this.#place(parent, index);
      index = (index - 1) >> 1;
    }
    this.#place(variable, index);
  }

  #place(variable: number, index: number): void {
    this.#heap[index] = variable;
    this.#position[variable] = index;
  }
}
