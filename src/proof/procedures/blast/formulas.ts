// The kernel's terms for what a circuit holds: a formula for each wire, and a list for each row.
import {
  and,
  cons,
  eq,
  FALSE,
  integer,
  ite,
  NIL,
  not,
  type Proof,
  rules,
  type Term,
  TRUE,
} from "../../../kernel/index.ts";
import { majority } from "../../../language/gates/circuits.ts";
import { EMPTY, Row, type Signal } from "../../../language/gates/signals.ts";
import { to_sint } from "../../../language/theory/index.ts";
import { AND, type Graph, INPUT, ITE, XOR } from "../../../support/sat/graph.ts";
import type { Derivation } from "../../../support/sat/satisfier.ts";
import { nodeOf, type Wire } from "../../../support/sat/wires.ts";
import { append } from "../../tactics/match.ts";

const STEPS_TO_CHECK_LITERAL = 4;

/** Unit propagation on it does all that the gate's clauses do, but for two of an `if`. */
export function gateFormula(kind: number, a: Term, b: Term, c: Term): Term {
  if (kind === AND) return and(a, b);
  if (kind === XOR) return eq(not(a), b);
  return kind === ITE ? ite(a, b, c) : majority(a, b, c);
}

export class WireFormulas {
  readonly #formulas = new Map<Wire, Term>([TRUE, FALSE].entries());

  constructor(
    readonly graph: Graph,
    readonly atomOf: (input: number) => Term,
  ) {}

  ofWire(wire: Wire): Term {
    const known = this.#formulas.get(wire);
    if (known) return known;
    const formula = wire & 1 ? not(this.ofWire(wire ^ 1)) : this.#ofNode(nodeOf(wire));
    this.#formulas.set(wire, formula);
    return formula;
  }

  ofSignal(signal: Signal): Term {
    if (typeof signal === "number") return this.ofWire(signal);
    if (typeof signal === "bigint") return integer(signal);
    return signal instanceof Row ? this.#ofRow(signal) : to_sint(this.#ofRow(signal.row));
  }

  /** A proof of `false`, from proofs of the derivation's assertions. */
  refutation(premises: readonly Proof[], derivation: Derivation): Proof {
    const { assertions, gates, clauses, lastUsers = [] } = derivation;
    const wires = clauses.flat();
    const mentioned = new Set(this.graph.cone(wires.concat(assertions)));
    this.graph.budget.spend(STEPS_TO_CHECK_LITERAL * (wires.length + 3 * mentioned.size));
    // The kernel knows a gate only if the certificate mentions it.
    const others = [...new Set(gates)].filter((node) => !mentioned.has(node));
    const all = others.map((node) => [2 * node, 2 * node + 1]).concat(clauses);
    const certificate = all.map((clause) => clause.map((wire) => this.ofWire(wire)));
    const places = new Map(all.map((clause, index) => [clause, index]));
    const spent = new Map<number, number[]>();
    for (const [clause, user] of lastUsers) {
      append(spent, places.get(user) as number, places.get(clause) as number);
    }
    return rules.propositional(premises, FALSE, certificate, spent);
  }

  #ofRow(row: Row): Term {
    if (row.term) return row.term;
    const fresh: Row[] = [];
    let rest = row;
    for (; rest !== EMPTY && !rest.term; rest = rest.rest) fresh.push(rest);
    let term = rest.term ?? NIL;
    for (let i = fresh.length - 1; i >= 0; i--) {
      term = cons(this.ofWire(fresh[i].wire), term);
      fresh[i].term = term;
    }
    return term;
  }

  #ofNode(root: number): Term {
    const { graph } = this;
    const stack = [root];
    while (stack.length > 0) {
      const node = stack[stack.length - 1];
      const [a, b, c] = [
        graph.operandOf(node, 0),
        graph.operandOf(node, 1),
        graph.operandOf(node, 2),
      ];
      const height = stack.length;
      for (const wire of [a, b, c]) if (!this.#formulas.has(wire & ~1)) stack.push(nodeOf(wire));
      if (stack.length > height) continue;
      stack.pop();
      const kind = graph.kindOf(node);
      const formula =
        kind === INPUT
          ? this.atomOf(node)
          : gateFormula(kind, this.ofWire(a), this.ofWire(b), this.ofWire(c));
      this.#formulas.set(2 * node, formula);
    }
    return this.#formulas.get(2 * root) as Term;
  }
}
