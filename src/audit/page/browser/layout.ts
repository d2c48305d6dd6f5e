// Where each lemma of the drawing goes: a column for each distance from the theorem.
import { Graph as Dagre, layout } from "@dagrejs/dagre";
import type { Branch } from "../../tree.ts";

export const BOX_HEIGHT = 24;
export const PADDING = 9;
const CHARACTER_WIDTH = 7.3;
const LONGEST_LABEL = 26;
const MARGIN = 18;
export const COLUMN_GAP = 34;
/** Room for the button that opens a branch. */
export const KNOB_WIDTH = 32;

export interface Box {
  readonly branch: Branch;
  readonly label: string;
  /** Its left edge, and the height of its middle. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

export interface Placement {
  readonly boxes: ReadonlyMap<string, Box>;
  readonly width: number;
  readonly height: number;
}

const labelOf = (id: string): string =>
  id.length > LONGEST_LABEL ? `${id.slice(0, LONGEST_LABEL - 1)}…` : id;

const widthOf = ({ id, children }: Branch): number =>
  labelOf(id).length * CHARACTER_WIDTH + 2 * PADDING + (children.length > 0 ? KNOB_WIDTH : 0);

/** Only the tree's edges shape it. With every citation, a large chain would be a tangle. */
export function place(root: Branch, isOpen: (branch: Branch) => boolean): Placement {
  const shown = [root];
  const columns: number[] = [];
  for (const branch of shown) {
    columns[branch.depth] = Math.max(columns[branch.depth] ?? 0, widthOf(branch));
    if (isOpen(branch)) shown.push(...branch.children);
  }
  // Keys are positions, since a user's name could be `__proto__`.
  const keys = new Map(shown.map((branch, index) => [branch, `n${index}`]));
  const graph = new Dagre();
  graph.setGraph({
    rankdir: "LR",
    nodesep: 6,
    ranksep: COLUMN_GAP,
    marginx: MARGIN,
    marginy: MARGIN,
  });
  for (const [{ depth }, key] of keys)
    graph.setNode(key, { width: columns[depth], height: BOX_HEIGHT });
  for (const [branch, key] of keys) {
    for (const child of branch.children.flatMap((each) => keys.get(each) ?? []))
      graph.setEdge(key, child, {});
  }
  layout(graph, { disableOptimalOrderHeuristic: true });
  const boxes = [...keys].map(([branch, key]): [string, Box] => {
    const { x, y, width } = graph.node(key);
    return [
      branch.id,
      { branch, label: labelOf(branch.id), x: x - width / 2, y, width: widthOf(branch) },
    ];
  });
  const { width = 0, height = 0 } = graph.graph();
  return { boxes: new Map(boxes), width, height };
}

/** From the right edge of one box to the left edge of another. `bend` is where it starts to turn. */
export function curve(from: Box, to: Box, bend = from.x + from.width): string {
  const pull = to.x > bend ? (to.x - bend) * 0.55 : 40;
  const turn = `C${bend + pull},${from.y} ${to.x - pull},${to.y} ${to.x},${to.y}`;
  return `M${from.x + from.width},${from.y}H${bend}${turn}`;
}
