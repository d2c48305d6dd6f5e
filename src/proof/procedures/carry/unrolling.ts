// The circuit at one small width, for finding out which facts a proof will need.

import { subterms, type Term, TRUE } from "../../../kernel/index.ts";
import { pack } from "../../../language/evaluate/packing.ts";
import { bit } from "../../../language/theory/index.ts";
import { Gates, OFF, ON } from "../../../support/sat/gates.ts";
import type { Sat } from "../../../support/sat/solver.ts";
import { type Column, Table } from "../../guess/table.ts";
import { isIntegerAtom } from "../../solvers/integers.ts";
import { meaningOf } from "../equations.ts";
import { type Circuit, INDEX } from "./circuit.ts";
import { Frame } from "./frame.ts";

export class Unrolling {
  readonly sat: Sat;
  readonly #gates: Gates;
  readonly #frames: Frame[] = [];
  readonly #constants = new Map<Term, number>();
  readonly #unlinked: Term[] = [];

  constructor(
    readonly circuit: Circuit,
    readonly width: number,
  ) {
    this.#gates = new Gates(circuit.budget);
    this.sat = this.#gates.sat;
    for (let index = 0; index < width; index++) {
      const isLast = index === width - 1 ? ON : OFF;
      const state = (atom: Term): number => this.#state(atom, index);
      this.#frames.push(new Frame(circuit, this.#gates, { state, isLast }));
    }
  }

  /** The literal of a formula of the problem. */
  literal(formula: Term): number {
    const last = this.#frames[this.width - 1];
    const literal = last.verdict(formula);
    for (let atom = this.#unlinked.pop(); atom; atom = this.#unlinked.pop()) {
      this.sat.addClause([this.#gates.xor(last.literal(atom), last.verdict(atom)) ^ 1]);
    }
    return literal;
  }

  /** The model just found. A term that the solver has not met takes its true value. */
  model(): Table {
    const given = (term: Term): Column | undefined => {
      if (term === this.circuit.width) return [BigInt(this.width)];
      if (term.sort === "Bool") {
        const stated = isIntegerAtom(term) ? this.#frames.at(-1)?.knownVerdict(term) : undefined;
        const literal = this.#constants.get(term) ?? stated;
        if (literal !== undefined) return [this.sat.holds(literal)];
      }
      // The solver knows `0 < to_int(s)` only as the negation of `to_int(s) <= 0`.
      const part = isIntegerAtom(term) && term.hasVariables && this.circuit.partOf(term);
      const meaning = part && part.kind === "constant" && part.verdict && meaningOf(part.verdict);
      if (meaning && !subterms(meaning).includes(INDEX)) return table.column(meaning);
      const expansion = term.sort === "Bits" && this.circuit.expansionOf(term);
      if (expansion) return table.column(meaningOf(expansion));
      const inputs = term.sort === "Bits" ? this.#inputs(term) : [];
      if (term.kind !== "variable" && inputs.every((input) => input === undefined))
        return undefined;
      const value = inputs.reduceRight<bigint>(
        (high, input) => 2n * high + BigInt(input !== undefined && this.sat.holds(input)),
        0n,
      );
      if (term.sort === "Bits") return [pack({ width: this.width, value })];
      return [term.sort === "Int" ? 0n : false];
    };
    const table: Table = new Table([new Map()], this.circuit.budget, given);
    return table;
  }

  #inputs(vector: Term): (number | undefined)[] {
    const atom = bit(vector, INDEX);
    return this.#frames.map((frame) => frame.inputs.get(atom));
  }

  #state(atom: Term, index: number): number {
    const part = this.circuit.partOf(atom);
    if (part.kind === "latch") {
      if (index === 0) return meaningOf(part.start) === TRUE ? ON : OFF;
      return this.#frames[index - 1].literal(meaningOf(part.step));
    }
    let literal = this.#constants.get(atom);
    if (literal === undefined) {
      literal = this.#gates.input();
      this.#constants.set(atom, literal);
      this.#unlinked.push(atom);
    }
    return literal;
  }
}
