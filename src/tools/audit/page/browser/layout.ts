// Where each lemma of the drawing goes: a column for each distance from the theorem.
import { Graph as Dagre, layout } from "@dagrejs/dagre";
import type { Branch } from "../../tree.ts";

export const BOX_HEIGHT = 24;
export const PADDING = 9;
const CHARACTER_WIDTH = 7.3;
const LONGEST_LABEL = 26;
const MARGIN = 18;
const COLUMN_GAP = 34;
const CORNER = 8;
const LONGEST_CAPTION = 90;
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
  /** The depth of the last column. */
  readonly depth: number;
}

const cut = (text: string, limit: number): string =>
  text.length > limit ? `${text.slice(0, limit - 1)}…` : text;

const labelOf = (id: string): string => cut(id, LONGEST_LABEL);

/** The part of a statement that fits in so many pixels. */
export function captionOf(statement: string, room: number): string {
  const limit = Math.min(LONGEST_CAPTION, Math.floor((room - MARGIN) / CHARACTER_WIDTH));
  return limit < LONGEST_LABEL ? "" : cut(statement, limit);
}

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
  return { boxes: new Map(boxes), width, height, depth: columns.length - 1 };
}

/** An edge of the tree. Those of one parent share a trunk, so that forty are as clear as two. */
export function elbow(from: Box, to: Box): string {
  const trunk = to.x - COLUMN_GAP / 2;
  const radius = Math.min(CORNER, Math.abs(to.y - from.y) / 2);
  const drop = Math.sign(to.y - from.y) * radius;
  return [
    `M${from.x + from.width},${from.y} H${trunk - radius}`,
    `Q${trunk},${from.y} ${trunk},${from.y + drop} V${to.y - drop}`,
    `Q${trunk},${to.y} ${trunk + radius},${to.y} H${to.x}`,
  ].join(" ");
}

/** Any other citation, between the sides that face each other. In one column, it loops out. */
export function curve(from: Box, to: Box): string {
  const step = to.branch.depth - from.branch.depth;
  const start = step < 0 ? from.x : from.x + from.width;
  const end = step > 0 ? to.x : to.x + to.width;
  const turn = step === 0 ? Math.max(start, end) + COLUMN_GAP : (start + end) / 2;
  return `M${start},${from.y} C${turn},${from.y} ${turn},${to.y} ${end},${to.y}`;
}
