// A graph of Boolean gates. Constants fold away, and equal gates are built once.
import type { Budget } from "../budget.ts";
import { NO_INTEGERS, withRoom } from "./arrays.ts";
import { nodeOf, OFF, ON, type Wire } from "./wires.ts";

export const [INPUT, AND, XOR, ITE, MAJORITY] = [0, 1, 2, 3, 4];

/** A gate is simplified by its operands alone, never by looking into them: proofs count on that. */
export class Graph {
  /** Node 0 is the constant. A gate comes after its operands. */
  size = 1;
  /** Four numbers for each node: its kind and its operands. */
  #nodes: Int32Array = new Int32Array(4);
  /** The gates by hash, with open addressing. */
  #table = NO_INTEGERS;
  #gates = 0;

  constructor(readonly budget: Budget) {}

  kindOf(node: number): number {
    return this.#nodes[4 * node];
  }

  operandOf(node: number, index: number): Wire {
    return this.#nodes[4 * node + 1 + index];
  }

  input(): Wire {
    return this.#node(INPUT, ON, ON, ON);
  }

  and(a: Wire, b: Wire): Wire {
    if (a > b) return this.and(b, a);
    if (a === ON || a === b) return b;
    return a === OFF || a === (b ^ 1) ? OFF : this.#hashed(AND, a, b, ON);
  }

  or(a: Wire, b: Wire): Wire {
    return this.and(a ^ 1, b ^ 1) ^ 1;
  }

  xor(a: Wire, b: Wire): Wire {
    if ((a | b) & 1) return this.xor(a & ~1, b & ~1) ^ ((a ^ b) & 1);
    if (a > b) return this.xor(b, a);
    if (a === b) return OFF;
    return a === ON ? b ^ 1 : this.#hashed(XOR, a, b, ON);
  }

  ite(condition: Wire, yes: Wire, no: Wire): Wire {
    if (condition & 1) return this.ite(condition ^ 1, no, yes);
    if (condition === ON || yes === no) return yes;
    if (yes & 1) return this.ite(condition, yes ^ 1, no ^ 1) ^ 1;
    if (yes === ON || yes === condition) return this.or(condition, no);
    if (no === OFF || no === condition) return this.and(condition, yes);
    if (no === ON || no === (condition ^ 1)) return this.or(condition ^ 1, yes);
    return yes === (no ^ 1) ? this.xor(condition, no) : this.#hashed(ITE, condition, yes, no);
  }

  /** On when two of the three are: the carry of an adder. */
  majority(a: Wire, b: Wire, c: Wire): Wire {
    if (a > b) return this.majority(b, a, c);
    if (b > c) return this.majority(a, c, b);
    if (a === b || b === c) return b;
    if (a === (b ^ 1)) return c;
    if (b === (c ^ 1)) return a;
    if (a <= OFF) return a === ON ? this.or(b, c) : this.and(b, c);
    const sign = a & 1;
    return this.#hashed(MAJORITY, a ^ sign, b ^ sign, c ^ sign) ^ sign;
  }

  /** The gate of a kind. It ignores `c` if it takes two operands. */
  gate(kind: number, a: Wire, b: Wire, c: Wire): Wire {
    if (kind === AND) return this.and(a, b);
    if (kind === XOR) return this.xor(a, b);
    return kind === ITE ? this.ite(a, b, c) : this.majority(a, b, c);
  }

  /** The nodes that the wires depend on, their own included, operands first. */
  cone(wires: Iterable<Wire>): number[] {
    const isNeeded = new Uint8Array(this.size);
    for (const wire of wires) isNeeded[nodeOf(wire)] = 1;
    const nodes: number[] = [];
    for (let node = this.size - 1; node > 0; node--) {
      if (!isNeeded[node]) continue;
      nodes.push(node);
      for (let i = 0; i < 3; i++) isNeeded[nodeOf(this.operandOf(node, i))] = 1;
    }
    return nodes.reverse();
  }

  /** The number of the next node. */
  protected nextNode(): number {
    this.budget.spend(1);
    return this.size;
  }

  /** Told of each new gate. */
  protected onGate(_node: number): void {}

  #node(kind: number, a: Wire, b: Wire, c: Wire): Wire {
    const node = this.nextNode();
    this.size = node + 1;
    if (4 * node >= this.#nodes.length) this.#nodes = withRoom(this.#nodes, 4 * node + 4);
    const nodes = this.#nodes;
    nodes[4 * node] = kind;
    nodes[4 * node + 1] = a;
    nodes[4 * node + 2] = b;
    nodes[4 * node + 3] = c;
    return 2 * node;
  }

  #hashed(kind: number, a: Wire, b: Wire, c: Wire): Wire {
    if (2 * this.#gates >= this.#table.length) this.#enlargeTable();
    const slot = this.#slotOf(kind, a, b, c);
    if (this.#table[slot] !== 0) return 2 * this.#table[slot];
    const wire = this.#node(kind, a, b, c);
    this.#table[slot] = nodeOf(wire);
    this.#gates++;
    this.onGate(nodeOf(wire));
    return wire;
  }

  /** Where the gate is in the table, or else where it belongs. */
  #slotOf(kind: number, a: Wire, b: Wire, c: Wire): number {
    const nodes = this.#nodes;
    const table = this.#table;
    const hash = Math.imul(Math.imul(Math.imul(a + kind, 40503) + b, 0x2545f491) + c, 0x9e3779b1);
    for (let slot = hash ^ (hash >>> 15); ; slot++) {
      slot &= table.length - 1;
      const at = 4 * table[slot];
      if (at === 0) return slot;
      if (nodes[at + 1] === a && nodes[at + 2] === b && nodes[at + 3] === c && nodes[at] === kind) {
        return slot;
      }
    }
  }

  #enlargeTable(): void {
    const [old, nodes] = [this.#table, this.#nodes];
    this.#table = new Int32Array(Math.max(256, 4 * old.length));
    for (const node of old) {
      const at = 4 * node;
      if (node === 0) continue;
      this.#table[this.#slotOf(nodes[at], nodes[at + 1], nodes[at + 2], nodes[at + 3])] = node;
    }
  }
}

/** The clauses that tie the literal `g` of a gate to those of its operands. */
export function clausesOf(kind: number, g: number, a: number, b: number, c: number): number[][] {
  if (kind === AND) {
    return [
      [g ^ 1, a],
      [g ^ 1, b],
      [g, a ^ 1, b ^ 1],
    ];
  }
  if (kind === XOR) {
    return [
      [g ^ 1, a ^ 1, b ^ 1],
      [g, a ^ 1, b],
      [g ^ 1, a, b],
      [g, a, b ^ 1],
    ];
  }
  // `a ? b : c` is the majority of three too, if `a` counts for `b` and against `c`.
  const other = kind === ITE ? a ^ 1 : a;
  return [
    [g ^ 1, other, b],
    [g, a ^ 1, b ^ 1],
    [g ^ 1, a, c],
    [g, other ^ 1, c ^ 1],
    [g ^ 1, b, c],
    [g, b ^ 1, c ^ 1],
  ];
}
