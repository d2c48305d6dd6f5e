// Turns a term whose widths are all known into a circuit.
import { ite, type Term } from "../../kernel/index.ts";
import { ON, type Wire } from "../../support/sat/wires.ts";
import { Machine } from "./machine.ts";
import { constantOf } from "./programs.ts";
import { isConstant, NoCircuit, type Row, rowOf, type Signal } from "./signals.ts";

export class Blaster extends Machine {
  /** The terms blasted so far. A variable must be put here first. */
  readonly signals = new Map<Term, Signal>();

  blast(term: Term): Signal {
    let signal = this.signals.get(term);
    if (signal === undefined) {
      signal = constantOf(term) ?? this.build(term);
      this.graph.budget.spend(2);
      this.signals.set(term, signal);
    }
    return signal;
  }

  inputs(count: number): Row {
    return rowOf(Array.from({ length: count }, (): Wire => this.graph.input()));
  }

  protected build({ op, args }: Term): Signal {
    if (!op) throw new NoCircuit();
    const test = op === ite ? this.blast(args[0]) : undefined;
    if (test !== undefined && isConstant(test)) return this.blast(args[test === ON ? 1 : 2]);
    return this.apply(
      op,
      args.map((arg) => this.blast(arg)),
    );
  }
}
