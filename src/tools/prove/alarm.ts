const [TIME, SUSPECT] = [0, 1];

/** When a worker must be ended, and what to blame, in memory that it shares with the main thread. */
export class Alarm {
  readonly #cells: BigInt64Array;

  constructor(readonly memory: SharedArrayBuffer = new SharedArrayBuffer(16)) {
    this.#cells = new BigInt64Array(memory);
  }

  get isDue(): boolean {
    const time = Atomics.load(this.#cells, TIME);
    return time !== 0n && process.hrtime.bigint() > time;
  }

  /** The position, among the theorems of `--using`, of the one that is being checked. Else -1. */
  get suspect(): number {
    return Number(Atomics.load(this.#cells, SUSPECT)) - 1;
  }

  set suspect(position: number) {
    Atomics.store(this.#cells, SUSPECT, BigInt(position + 1));
  }

  set(milliseconds: number): void {
    const nanoseconds = BigInt(Math.round(Math.min(milliseconds, 1e12) * 1e6));
    Atomics.store(this.#cells, TIME, process.hrtime.bigint() + nanoseconds);
  }

  clear(): void {
    Atomics.store(this.#cells, TIME, 0n);
  }
}
