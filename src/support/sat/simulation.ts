// Runs a graph on 32 assignments at once, one in each bit of a word.
import { AND, type Graph, INPUT, ITE, XOR } from "./graph.ts";
import { nodeOf, type Wire } from "./wires.ts";

/** The word of each node, for these nodes, which come after their operands. */
export function simulate(
  graph: Graph,
  nodes: readonly number[],
  wordOfInput: (node: number) => number,
  words: Int32Array = new Int32Array(graph.size),
): Int32Array {
  words[0] = -1;
  for (const node of nodes) {
    const kind = graph.kindOf(node);
    const a = wordOf(words, graph.operandOf(node, 0));
    const b = wordOf(words, graph.operandOf(node, 1));
    const c = wordOf(words, graph.operandOf(node, 2));
    if (kind === INPUT) words[node] = wordOfInput(node);
    else if (kind === AND) words[node] = a & b;
    else if (kind === XOR) words[node] = a ^ b;
    else words[node] = kind === ITE ? (a & b) | (~a & c) : (a & b) | (c & (a | b));
  }
  graph.budget.spend(nodes.length >> 4);
  return words;
}

export const wordOf = (words: Int32Array, wire: Wire): number => words[nodeOf(wire)] ^ -(wire & 1);

/** Whether each wire that the graph has now is on. */
export type Model = (wire: Wire) => boolean;

export function modelOf(graph: Graph, isOn: (input: number) => boolean): Model {
  const nodes = Array.from({ length: graph.size - 1 }, (_, i) => i + 1);
  const words = simulate(graph, nodes, (input) => (isOn(input) ? -1 : 0));
  return (wire) => wordOf(words, wire) !== 0;
}
