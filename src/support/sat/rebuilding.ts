// Builds the gates under some assertions again, with nodes replaced by equal ones. What is above a
// replaced node may then fold away, or turn out to be a gate that is there already.
import type { Derivation } from "./cones.ts";
import { AND, type Graph, INPUT } from "./graph.ts";
import { type Model, modelOf } from "./simulation.ts";
import { nodeOf, ON, type Wire } from "./wires.ts";

export abstract class Rebuilding {
  protected readonly nodes: readonly number[];
  /** By node: its gate on the images of its operands, and its own image. */
  readonly #rebuilt: Int32Array;
  readonly #images: Int32Array;
  /** For each new assertion: the node that it comes from, and the old assertion if it is one. */
  readonly #sources = new Map<Wire, { readonly node: number; readonly assertion?: Wire }>();
  /** How many nodes were replaced. */
  replaced = 0;

  constructor(
    readonly graph: Graph,
    readonly given: readonly Wire[],
  ) {
    this.nodes = graph.cone(given);
    this.#rebuilt = new Int32Array(graph.size);
    this.#images = new Int32Array(graph.size);
  }

  /** Whether a node equals its replacement only where the assertions hold. */
  protected abstract readonly isConditional: boolean;
  protected abstract replacement(node: number, rebuilt: Wire): Wire;
  /** Adds what shows that the node equals its replacement. Returns the other nodes that this needs. */
  protected abstract justify(node: number, into: Derivation): number[];
  /** The clauses that must come before those about single nodes. */
  protected groundwork(): Derivation {
    return { assertions: [], gates: [], clauses: [] };
  }

  /** Assertions that can all hold exactly if the given ones can. */
  run(): Wire[] {
    const { graph } = this;
    for (const node of this.nodes) {
      const kind = graph.kindOf(node);
      const [a, b, c] = [0, 1, 2].map((i) => this.imageOf(graph.operandOf(node, i)));
      const rebuilt = kind === INPUT ? 2 * node : graph.gate(kind, a, b, c);
      const image = this.replacement(node, rebuilt);
      this.#rebuilt[node] = rebuilt;
      this.#images[node] = image;
      if (image === rebuilt) continue;
      this.replaced++;
      if (this.isConditional && kind !== INPUT) {
        this.#sources.set(graph.xor(rebuilt, image) ^ 1, { node });
      }
    }
    graph.budget.spend(this.nodes.length);
    for (const assertion of this.given) {
      this.#sources.set(this.imageOf(assertion), { node: nodeOf(assertion), assertion });
    }
    this.#sources.delete(ON);
    return [...this.#sources.keys()];
  }

  /** A model of the given assertions, from one of the new. */
  modelBefore(model: Model): Model {
    const isKept = (input: number): boolean => !this.#rebuilt[input];
    return modelOf(this.graph, (input) => model(isKept(input) ? 2 * input : this.#images[input]));
  }

  /** A derivation from the given assertions, for one from the new. */
  derivationBefore(after: Derivation): Derivation {
    const { graph } = this;
    const own: Derivation = { assertions: [], gates: [], clauses: [] };
    const needed = new Set<number>();
    const units: Wire[][] = [];
    for (const wire of after.assertions) {
      const { node, assertion } = this.#sources.get(wire) as { node: number; assertion?: Wire };
      needed.add(node);
      if (assertion === undefined) units.push([wire, 2 * node], [wire]);
      else own.assertions.push(assertion);
    }
    for (const node of needed) {
      if (this.#images[node] !== this.#rebuilt[node]) {
        for (const other of this.justify(node, own)) needed.add(other);
      }
      if (this.#rebuilt[node] === 2 * node) continue;
      for (let i = 0; i < 3; i++) needed.add(nodeOf(graph.operandOf(node, i)));
    }
    for (const node of [...needed].sort((a, b) => a - b)) {
      const rebuilt = this.#rebuilt[node];
      if (rebuilt === 2 * node) continue;
      for (const sign of [0, 1]) {
        const clause = [(2 * node) ^ sign, rebuilt ^ sign ^ 1];
        // Propagation alone needs the value of one operand to see that two such gates agree.
        if (graph.kindOf(node) !== AND) own.clauses.push([...clause, graph.operandOf(node, 0)]);
        own.clauses.push(clause);
      }
    }
    const first = this.groundwork();
    return {
      assertions: [...new Set(own.assertions)],
      gates: first.gates.concat(after.gates),
      clauses: first.clauses.concat(own.clauses, units, after.clauses),
      lastUsers: new Map([...(first.lastUsers ?? []), ...(after.lastUsers ?? [])]),
    };
  }

  protected imageOf(wire: Wire): Wire {
    return this.#images[nodeOf(wire)] ^ (wire & 1);
  }
}
