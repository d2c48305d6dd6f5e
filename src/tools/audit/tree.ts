// A lemma chain as a tree: each lemma once, at its shortest distance from the theorem.
import type { Graph } from "./graph.ts";

export interface Branch {
  readonly id: string;
  readonly depth: number;
  readonly children: Branch[];
  /** The length lemmas that it cites, which get no branch. */
  readonly folded: string[];
  /** How many branches are under it. */
  size: number;
}

/** The branches, root first and level by level. What is not proved is never folded. */
export function treeOf(graph: Graph, root: string, foldsLengths: boolean): Branch[] {
  const branches: Branch[] = [{ id: root, depth: 0, children: [], folded: [], size: 0 }];
  const placed = new Set([root]);
  const folds = foldsLengths && !graph.lemma(root).isLengthLemma;
  // A library builds upwards, so the lemmas declared last carry the idea of a proof.
  const rank = new Map(graph.audit.lemmas.map(({ id }, index) => [id, index]));
  const latestFirst = (a: string, b: string): number => Number(rank.get(b)) - Number(rank.get(a));
  for (const parent of branches) {
    for (const id of graph.lemma(parent.id).cites.toSorted(latestFirst)) {
      if (placed.has(id)) continue;
      placed.add(id);
      const { isLengthLemma, status } = graph.lemma(id);
      if (folds && isLengthLemma && status === "proved") parent.folded.push(id);
      else parent.children.push({ id, depth: parent.depth + 1, children: [], folded: [], size: 0 });
    }
    branches.push(...parent.children);
  }
  for (const branch of branches.toReversed()) {
    for (const child of branch.children) branch.size += child.size + 1;
  }
  return branches;
}

/** The greatest depth at which the tree has at most so many branches, and at least 1. */
export function depthWithin(branches: readonly Branch[], limit: number): number {
  const firstLeftOut = branches.at(limit);
  return firstLeftOut ? Math.max(1, firstLeftOut.depth - 1) : Number.POSITIVE_INFINITY;
}
