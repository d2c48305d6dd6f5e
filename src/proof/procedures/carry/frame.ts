// One tick of the circuit, as gates.

import {
  and,
  eq,
  FALSE,
  implies,
  isConnective,
  not,
  or,
  type Term,
  TRUE,
} from "../../../kernel/index.ts";
import { type Gates, OFF, ON } from "../../../support/sat/gates.ts";
import { meaningOf } from "../equations.ts";
import type { Circuit } from "./circuit.ts";

/** Where a frame gets the atoms that it does not compute. */
export interface Surroundings {
  /** A latch, or a constant that a bit depends on. */
  state(atom: Term): number;
  readonly isLast: number;
}

/** The formula's literal. `done` keeps those of its parts. */
export function encoded(
  formula: Term,
  gates: Gates,
  done: Map<Term, number>,
  ofAtom: (atom: Term) => number,
): number {
  let literal = done.get(formula);
  if (literal !== undefined) return literal;
  if (formula === TRUE || formula === FALSE) literal = formula === TRUE ? ON : OFF;
  else if (!isConnective(formula)) literal = ofAtom(formula);
  else {
    const [a, b, c] = formula.args.map((arg) => encoded(arg, gates, done, ofAtom));
    if (formula.op === not) literal = a ^ 1;
    else if (formula.op === and) literal = gates.and(a, b);
    else if (formula.op === or) literal = gates.or(a, b);
    else if (formula.op === implies) literal = gates.or(a ^ 1, b);
    else literal = formula.op === eq ? gates.xor(a, b) ^ 1 : gates.ite(a, b, c);
  }
  done.set(formula, literal);
  return literal;
}

export class Frame {
  readonly inputs = new Map<Term, number>();
  readonly #literals = new Map<Term, number>();
  readonly #verdicts = new Map<Term, number>();

  constructor(
    readonly circuit: Circuit,
    readonly gates: Gates,
    readonly surroundings: Surroundings,
  ) {}

  /** A formula about this frame's bit. */
  literal(formula: Term): number {
    return encoded(formula, this.gates, this.#literals, (atom) => {
      if (atom === this.circuit.isLast) return this.surroundings.isLast;
      const part = this.circuit.partOf(atom);
      if (part.kind === "wire") return this.literal(meaningOf(part.equation));
      if (part.kind !== "input") return this.surroundings.state(atom);
      const input = this.gates.input();
      this.inputs.set(atom, input);
      return input;
    });
  }

  /** A formula of the problem, if this frame is the last. */
  verdict(formula: Term): number {
    return encoded(formula, this.gates, this.#verdicts, (atom) => {
      const part = this.circuit.partOf(atom);
      const verdict = part.kind === "constant" ? part.verdict : undefined;
      return verdict ? this.verdict(meaningOf(verdict)) : this.literal(atom);
    });
  }

  knownVerdict(formula: Term): number | undefined {
    return this.#verdicts.get(formula);
  }
}
