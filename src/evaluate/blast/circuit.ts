// Gates over a SAT solver's literals. Constants fold away, and equal gates are built once.
import type { Budget } from "../../solvers/budget.ts";
import { Sat } from "../../solvers/sat.ts";

/** A literal of the solver. `wire ^ 1` is its negation. */
export type Wire = number;
export const ON: Wire = 0;
export const OFF: Wire = 1;

const STEPS_PER_GATE = 8;
/** Keeps the key of two wires an exact number. No budget in use reaches it. */
const WIRE_BOUND = 2 ** 26;

export class Circuit {
  readonly sat: Sat;
  readonly #ands = new Map<number, Wire>();
  readonly #xors = new Map<number, Wire>();

  constructor(readonly budget: Budget) {
    this.sat = new Sat(budget);
    this.sat.addClause([this.sat.newLiteral()]);
  }

  input(): Wire {
    this.budget.spend(STEPS_PER_GATE);
    return this.sat.newLiteral();
  }

  and(a: Wire, b: Wire): Wire {
    if (a > b) return this.and(b, a);
    if (a === ON || a === b) return b;
    if (a === OFF || a === (b ^ 1)) return OFF;
    let out = this.#ands.get(a * WIRE_BOUND + b);
    if (out === undefined) {
      out = this.input();
      this.#ands.set(a * WIRE_BOUND + b, out);
      this.sat.addClause([out ^ 1, a]);
      this.sat.addClause([out ^ 1, b]);
      this.sat.addClause([out, a ^ 1, b ^ 1]);
    }
    return out;
  }

  or(a: Wire, b: Wire): Wire {
    return this.and(a ^ 1, b ^ 1) ^ 1;
  }

  xor(left: Wire, right: Wire): Wire {
    const a = Math.min(left, right) & ~1;
    const b = Math.max(left, right) & ~1;
    const flip = (left ^ right) & 1;
    if (a === b) return OFF ^ flip;
    if (a === ON) return b ^ 1 ^ flip;
    let out = this.#xors.get(a * WIRE_BOUND + b);
    if (out === undefined) {
      out = this.input();
      this.#xors.set(a * WIRE_BOUND + b, out);
      this.sat.addClause([out ^ 1, a, b]);
      this.sat.addClause([out ^ 1, a ^ 1, b ^ 1]);
      this.sat.addClause([out, a ^ 1, b]);
      this.sat.addClause([out, a, b ^ 1]);
    }
    return out ^ flip;
  }

  choose(test: Wire, yes: Wire, no: Wire): Wire {
    return yes === no ? yes : this.or(this.and(test, yes), this.and(test ^ 1, no));
  }
}
