// SAT sweeping: merges the nodes that agree on simulated inputs, and that the solver proves equal.
import { ConeSolver, type Derivation } from "./cones.ts";
import { type Graph, INPUT } from "./graph.ts";
import { Rebuilding } from "./rebuilding.ts";
import { simulate } from "./simulation.ts";
import type { Wire } from "./wires.ts";

export interface SweepEffort {
  /** For one pair of nodes, and for them all. */
  readonly conflicts: number;
  readonly steps: number;
}

const mixed = (hash: number, word: number): number =>
  Math.imul(hash ^ word ^ (word >>> 15), 0x9e3779b1) ^ (hash >>> 13);

export class Sweep extends Rebuilding {
  protected readonly isConditional = false;
  readonly #solver: ConeSolver;
  readonly #conflicts: number;
  readonly #stopAt: number;
  readonly #words: Int32Array;
  /** By node: its value on the first input, and a hash of all its values relative to that. */
  readonly #signs: Int32Array;
  readonly #hashes: Int32Array;
  readonly #firstHashes: Int32Array;
  /** By first hash, the nodes that were not merged. */
  readonly #classes = new Map<number, number[]>();
  /** By merged node, the solver's names for the clauses that say so. */
  readonly #proofs = new Map<number, number[]>();
  readonly #needed: number[] = [];
  #seed = 1;

  constructor(graph: Graph, assertions: readonly Wire[], effort: SweepEffort, record: boolean) {
    super(graph, assertions);
    this.#solver = new ConeSolver(graph, record);
    this.#conflicts = effort.conflicts;
    this.#stopAt = graph.budget.spent + effort.steps;
    this.#words = simulate(graph, this.nodes, () => this.#random(0));
    this.#signs = this.#words.map((word) => word & 1);
    this.#hashes = new Int32Array(graph.size);
    // Sparse words, dense ones and long runs reach the carries and comparisons that others miss.
    for (const rarity of [0, 0, 0, 1, 2, 2, 3, 4]) {
      let run = 0;
      this.#refine(() => this.#random(rarity));
      this.#refine(() => ~this.#random(rarity));
      this.#refine(() => (run ^= this.#random(rarity + 1)));
    }
    this.#firstHashes = this.#hashes.slice();
    this.#classes.set(this.#hashes[0], [0]);
  }

  protected replacement(node: number, rebuilt: Wire): Wire {
    const members = this.#classes.get(this.#firstHashes[node]) ?? [];
    this.#classes.set(this.#firstHashes[node], members);
    this.graph.budget.spend(members.length >> 4);
    for (const member of this.graph.kindOf(node) === INPUT ? [] : members) {
      if (this.#hashes[member] !== this.#hashes[node]) continue;
      const other = this.imageOf(2 * member) ^ this.#signs[member] ^ this.#signs[node];
      if (other === rebuilt) return rebuilt;
      const verdict = this.#areEqual(node, rebuilt, other);
      if (verdict) return other;
      if (verdict === undefined) break;
    }
    members.push(node);
    return rebuilt;
  }

  protected justify(node: number): number[] {
    this.#needed.push(...(this.#proofs.get(node) as number[]));
    return [];
  }

  protected override groundwork(): Derivation {
    return this.#solver.derivation(this.#needed);
  }

  /** Undefined if that takes too long to tell. */
  #areEqual(node: number, wire: Wire, other: Wire): boolean | undefined {
    const solver = this.#solver;
    if (this.graph.budget.spent > this.#stopAt) return undefined;
    const [a, b] = [solver.literalOf(wire), solver.literalOf(other)];
    const names: number[] = [];
    for (const sign of [0, 1]) {
      const differs = solver.sat.solveWithin(this.#conflicts, [a ^ sign, b ^ sign ^ 1]);
      if (differs === undefined) return undefined;
      if (differs) {
        // The solver's input, and beside it 31 that are close to it.
        this.#refine((input) => (solver.valueOf(input) ? -1 : 0) ^ (this.#random(4) & ~1));
        return false;
      }
      names.push(solver.sat.learnFailure());
    }
    this.#proofs.set(node, names);
    return true;
  }

  #refine(wordOfInput: (node: number) => number): void {
    const words = simulate(this.graph, this.nodes, wordOfInput, this.#words);
    const [hashes, signs] = [this.#hashes, this.#signs];
    hashes[0] = mixed(hashes[0], 0);
    for (const node of this.nodes) hashes[node] = mixed(hashes[node], words[node] ^ -signs[node]);
  }

  /** Each bit is set once in `2 ** (rarity + 1)` times. */
  #random(rarity: number): number {
    this.#seed = (this.#seed + 0x6d2b79f5) | 0;
    const stirred = Math.imul(this.#seed ^ (this.#seed >>> 16), 0x85ebca6b);
    const word = Math.imul(stirred ^ (stirred >>> 13), 0xc2b2ae35);
    return (word ^ (word >>> 16)) & (rarity > 0 ? this.#random(rarity - 1) : -1);
  }
}
