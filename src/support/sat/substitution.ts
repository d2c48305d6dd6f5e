// Replaces each node that the assertions fix, or make equal to an earlier one.
import type { Derivation } from "./cones.ts";
import { AND, type Graph, XOR } from "./graph.ts";
import { Rebuilding } from "./rebuilding.ts";
import { nodeOf, ON, type Wire } from "./wires.ts";

export class Substitution extends Rebuilding {
  protected readonly isConditional = true;
  readonly #equals = new Map<number, { readonly wire: Wire; readonly assertion: Wire }>();

  constructor(graph: Graph, assertions: readonly Wire[]) {
    super(graph, assertions);
    const sources = new Map(assertions.map((assertion) => [assertion, assertion]));
    for (const [wire, assertion] of sources) {
      const [node, sign] = [nodeOf(wire), wire & 1];
      const [kind, a, b] = [graph.kindOf(node), graph.operandOf(node, 0), graph.operandOf(node, 1)];
      if (kind === AND && sign === 0) {
        for (const part of [a, b]) if (!sources.has(part)) sources.set(part, assertion);
      } else if (kind === XOR && !this.#equals.has(nodeOf(b))) {
        this.#equals.set(nodeOf(b), { wire: a ^ sign ^ 1, assertion });
      } else this.#equals.set(node, { wire: ON ^ sign, assertion });
    }
  }

  protected replacement(node: number, rebuilt: Wire): Wire {
    const equal = this.#equals.get(node);
    return equal ? this.imageOf(equal.wire) : rebuilt;
  }

  protected justify(node: number, into: Derivation): number[] {
    const { wire, assertion } = this.#equals.get(node) as { wire: Wire; assertion: Wire };
    into.assertions.push(assertion);
    return [nodeOf(wire)];
  }
}
