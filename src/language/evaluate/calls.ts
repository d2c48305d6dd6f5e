// Runs an operator by its definition.
import { and, type Definition, ite, type Term } from "../../kernel/index.ts";
import { MAX_WIDTH, type Vector } from "../operators/values.ts";
import type { Meter } from "./meter.ts";
import { Cell, type Node } from "./nodes.ts";
import { type Packed, pack, type Unknown, unpack } from "./packing.ts";

export const TOO_MUCH_WORK: Unknown = "the computation is longer than the limit";
const TOO_MANY_ROUNDS: Unknown = `a definition recurs more than the limit of ${MAX_WIDTH} times`;

/** A step that starts with a test may stop long before its count runs out, as a loop with fuel does. */
const mayStop = ({ op }: Term): boolean => op === ite || op === and;

export class Callee {
  readonly cells = new Map<Term, Cell>();
  readonly #definition: Definition;
  readonly #meter: Meter;
  readonly #compile: (body: Term) => Node;
  #depth = 0;
  #body: Node | undefined;
  #base: Node | undefined;

  /** `compile` is put off until the first call, since the body may call this very operator. */
  constructor(definition: Definition, meter: Meter, compile: (body: Term) => Node) {
    this.#definition = definition;
    this.#meter = meter;
    this.#compile = compile;
    const { parameters, recursion } = definition;
    for (const name of recursion?.head ? [...parameters, recursion.head] : parameters) {
      this.cells.set(name, new Cell(this.cells.size));
    }
  }

  call(args: readonly Packed[]): Packed {
    this.#meter.work += 4 * this.cells.size;
    if (this.#meter.isSpent()) return TOO_MUCH_WORK;
    const cells = [...this.cells.values()];
    const saved = cells.map(({ value, stamp }) => ({ value, stamp }));
    for (let i = 0; i < cells.length; i++) cells[i].set(args[i] ?? false);
    this.#depth++;
    const result = this.#run(cells);
    this.#depth--;
    for (let i = 0; i < cells.length; i++) {
      cells[i].value = saved[i].value;
      cells[i].stamp = saved[i].stamp;
    }
    return result;
  }

  #run(cells: readonly Cell[]): Packed {
    const { recursion, body } = this.#definition;
    if (recursion) {
      const cell = this.cells.get(recursion.on) as Cell;
      if (typeof cell.value === "string") return cell.value;
      const on = unpack(cell.value) as bigint | Vector;
      if (typeof on === "bigint" ? on <= 0n : on.width === 0) {
        this.#base ??= this.#compile(recursion.base);
        return this.#base.get();
      }
      if (typeof on === "object") {
        cell.value = pack({ width: on.width - 1, value: on.value >> 1n });
        cells[cells.length - 1].value = (on.value & 1n) === 1n;
      } else if ((mayStop(body) ? this.#depth : on) > MAX_WIDTH) return TOO_MANY_ROUNDS;
    }
    this.#body ??= this.#compile(body);
    return this.#body.get();
  }
}
