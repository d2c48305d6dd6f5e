// Boolean gates in a SAT solver. Constants fold away, and equal gates are built once.
import type { Budget } from "../budget.ts";
import { Sat } from "./solver.ts";
import { OFF, ON, type Wire } from "./wires.ts";

export { OFF, ON, type Wire };

type Gate = readonly [kind: "and" | "xor" | "ite", ...inputs: number[]];

const STEPS_PER_GATE = 8;
/** Keeps the key of two wires an exact number. No budget in use reaches it. */
const PAIR = 2 ** 26;

export class Gates {
  readonly sat: Sat;
  /** By variable. An input has none. */
  readonly #gates: (Gate | undefined)[] = [];
  /** Conjunctions have positive keys, and exclusive ors negative ones. */
  readonly #built = new Map<number | string, number>();

  constructor(readonly budget: Budget) {
    this.sat = new Sat(budget);
    this.sat.addClause([this.sat.newLiteral()]);
  }

  input(): number {
    this.budget.spend(STEPS_PER_GATE);
    return this.sat.newLiteral();
  }

  and(a: number, b: number): number {
    if (a > b) return this.and(b, a);
    if (a === ON || a === b) return b;
    if (a === OFF || a === (b ^ 1)) return OFF;
    return this.#gate(a * PAIR + b, ["and", a, b], (g) => [
      [g ^ 1, a],
      [g ^ 1, b],
      [g, a ^ 1, b ^ 1],
    ]);
  }

  or(a: number, b: number): number {
    return this.and(a ^ 1, b ^ 1) ^ 1;
  }

  xor(a: number, b: number): number {
    if ((a | b) & 1) return this.xor(a & ~1, b & ~1) ^ ((a ^ b) & 1);
    if (a > b) return this.xor(b, a);
    if (a === b) return OFF;
    if (a === ON) return b ^ 1;
    return this.#gate(-(a * PAIR + b), ["xor", a, b], (g) => choice(g, a, b ^ 1, b));
  }

  ite(condition: number, yes: number, no: number): number {
    if (condition & 1) return this.ite(condition ^ 1, no, yes);
    if (condition === ON || yes === no) return yes;
    if (yes <= OFF || no <= OFF) {
      return this.or(this.and(condition, yes), this.and(condition ^ 1, no));
    }
    return this.#gate(`${condition},${yes},${no}`, ["ite", condition, yes, no], (g) => [
      ...choice(g, condition, yes, no),
      [g ^ 1, yes, no],
      [g, yes ^ 1, no ^ 1],
    ]);
  }

  /** Input literals, true in the solver's model, that are enough to fix the given ones. */
  inputsBehind(literals: readonly number[]): number[] {
    const inputs: number[] = [];
    const reached = new Set(literals.map((literal) => literal >> 1));
    const holds = (literal: number): boolean => this.sat.holds(literal);
    for (const variable of reached) {
      const gate = this.#gates[variable];
      if (!gate) {
        inputs.push(2 * variable + Number(!holds(2 * variable)));
        continue;
      }
      const [kind, a, b, c] = gate;
      if (kind === "and" && !holds(2 * variable)) {
        const prefersSecond = holds(a) || (!holds(b) && reached.has(b >> 1));
        reached.add((prefersSecond ? b : a) >> 1);
      } else reached.add(a >> 1).add((kind === "ite" && !holds(a) ? c : b) >> 1);
    }
    return inputs;
  }

  #gate(key: number | string, gate: Gate, clauses: (literal: number) => number[][]): number {
    let literal = this.#built.get(key);
    if (literal === undefined) {
      literal = this.input();
      this.#built.set(key, literal);
      this.#gates[literal >> 1] = gate;
      for (const clause of clauses(literal)) this.sat.addClause(clause);
    }
    return literal;
  }
}

const choice = (g: number, condition: number, yes: number, no: number): number[][] => [
  [g ^ 1, condition ^ 1, yes],
  [g, condition ^ 1, yes ^ 1],
  [g ^ 1, condition, no],
  [g, condition, no ^ 1],
];
