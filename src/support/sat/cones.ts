// A SAT solver over a graph, which is given only the gates under the wires that it is asked about.
import { clausesOf, type Graph, INPUT, ITE } from "./graph.ts";
import { Sat } from "./solver.ts";
import { nodeOf, type Wire } from "./wires.ts";

/** Given the gates and the assertions, unit propagation shows each clause in turn. */
export interface Derivation {
  readonly assertions: Wire[];
  /** The nodes whose clauses it needs. */
  readonly gates: number[];
  readonly clauses: Wire[][];
  /** For a clause that is not needed to the end, the last one that needs it. */
  readonly lastUsers?: ReadonlyMap<Wire[], Wire[]>;
}

export class ConeSolver {
  /** A clause's origin is the node of its gate, or the complement of the wire that it asserts. */
  readonly sat: Sat<number>;
  /** By node, its positive literal. By variable, its node. */
  readonly #literals = new Map<number, number>();
  readonly #nodes: number[] = [];

  constructor(
    readonly graph: Graph,
    recordProof: boolean,
  ) {
    this.sat = new Sat(graph.budget, { recordProof });
    this.#load(0);
  }

  literalOf(wire: Wire): number {
    const { graph } = this;
    const stack = [nodeOf(wire)];
    while (stack.length > 0) {
      const node = stack[stack.length - 1];
      const height = stack.length;
      if (!this.#literals.has(node)) {
        for (let i = 2; i >= 0; i--) {
          const operand = nodeOf(graph.operandOf(node, i));
          if (!this.#literals.has(operand)) stack.push(operand);
        }
        if (stack.length > height) continue;
        this.#load(node);
      }
      stack.pop();
    }
    return this.#loaded(wire);
  }

  assert(wire: Wire): void {
    this.sat.addClause([this.literalOf(wire)], ~wire);
  }

  /** After a model is found. Undefined for a node that the solver was not given. */
  valueOf(node: number): boolean | undefined {
    const literal = this.#literals.get(node);
    return literal === undefined ? undefined : this.sat.holds(literal);
  }

  /** Of the named clauses, or by default of the final conflict. */
  derivation(names?: Iterable<number>): Derivation {
    const { graph } = this;
    const lastUsers = new Map<Wire[], Wire[]>();
    const found: Derivation = { assertions: [], gates: [], clauses: [], lastUsers };
    const wireOf = (literal: number): Wire => 2 * this.#nodes[literal >> 1] + (literal & 1);
    for (const { literals, origin, lastUser } of this.sat.refutation(names)) {
      for (let i = 0; i < literals.length; i++) literals[i] = wireOf(literals[i]);
      if (origin === undefined && lastUser) lastUsers.set(literals, lastUser.literals);
      if (origin === undefined) found.clauses.push(literals);
      else if (origin < 0) found.assertions.push(~origin);
      else {
        found.gates.push(origin);
        if (graph.kindOf(origin) !== ITE) continue;
        // Two of its clauses do not mention the condition. They only follow from the other four.
        const condition = nodeOf(graph.operandOf(origin, 0));
        if (literals.every((wire) => nodeOf(wire) !== condition)) found.clauses.push(literals);
      }
    }
    return found;
  }

  #loaded(wire: Wire): number {
    return (this.#literals.get(nodeOf(wire)) as number) ^ (wire & 1);
  }

  #load(node: number): void {
    const { graph, sat } = this;
    const literal = sat.newLiteral();
    this.#literals.set(node, literal);
    this.#nodes.push(node);
    graph.budget.spend(4);
    if (node === 0) sat.addClause([literal], node);
    if (graph.kindOf(node) === INPUT) return;
    const a = this.#loaded(graph.operandOf(node, 0));
    const b = this.#loaded(graph.operandOf(node, 1));
    const c = this.#loaded(graph.operandOf(node, 2));
    for (const clause of clausesOf(graph.kindOf(node), literal, a, b, c)) {
      sat.addClause(clause, node);
    }
  }
}
