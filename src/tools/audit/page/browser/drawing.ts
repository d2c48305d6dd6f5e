// The lemma graph. It starts with the levels that fit, and each branch opens on a click.
import type { Graph } from "../../graph.ts";
import { type Branch, depthWithin, treeOf } from "../../tree.ts";
import { count } from "../../wording.ts";
import { button, type Child, fill, html, svg } from "./dom.ts";
import {
  BOX_HEIGHT,
  type Box,
  captionOf,
  curve,
  elbow,
  KNOB_WIDTH,
  PADDING,
  type Placement,
  place,
} from "./layout.ts";
import { badge, chips, formula, hrefOf, link, toneOf } from "./parts.ts";

const FIRST_BRANCHES = 30;
const SCROLLBAR = 16;
const ZOOM = { step: 1.25, least: 0.2, most: 2 };

function arrowhead(): SVGElement {
  const size = { markerWidth: 8, markerHeight: 8, refX: 8, refY: 4, orient: "auto" };
  return svg("marker", { id: "arrow", ...size }, svg("polygon", { points: "0,0.5 8,4 0,7.5" }));
}

function onActivate(element: SVGElement, action: () => void): void {
  element.addEventListener("click", action);
  element.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    action();
  });
}

function panOnDrag(view: HTMLElement): void {
  view.addEventListener("pointermove", ({ buttons, pointerType, movementX, movementY, target }) => {
    const isDragged = buttons === 1 && pointerType === "mouse" && target !== view;
    if (isDragged) view.scrollBy(-movementX, -movementY);
  });
}

export class Drawing {
  readonly element: HTMLElement;
  readonly #view = html("div", { class: "view" });
  readonly #tally = html("span", { class: "tally" });
  readonly #details = html("div", { class: "details" });
  readonly #open = new Set<string>();
  readonly #total: number;
  #branches: Branch[] = [];
  #placement: Placement = { boxes: new Map(), width: 0, height: 0, depth: 0 };
  #selected: string;
  #zoom = 1;

  constructor(
    private readonly graph: Graph,
    private readonly root: string,
  ) {
    this.#selected = root;
    this.#total = graph.chainOf(root).size - 1;
    const lengths = html("input", { type: "checkbox" });
    const grow = (): void => {
      this.#branches = treeOf(graph, root, !lengths.checked);
      this.#openTo(depthWithin(this.#branches, FIRST_BRANCHES));
    };
    lengths.addEventListener("change", grow);
    lengths.checked = treeOf(graph, root, true).length === 1;
    const toolbar = html(
      "div",
      { class: "toolbar" },
      this.#tally,
      html("label", {}, lengths, "Length lemmas"),
      button("Open all", () => this.#openTo(Number.POSITIVE_INFINITY)),
      button("Close all", () => this.#openTo(1)),
      button("−", () => this.#zoomBy(1 / ZOOM.step), "Zoom out"),
      button("+", () => this.#zoomBy(ZOOM.step), "Zoom in"),
    );
    this.element = html("div", { class: "card graph" }, toolbar, this.#view, this.#details);
    panOnDrag(this.#view);
    // The view has no size until the caller has put it in the document.
    queueMicrotask(grow);
  }

  #openTo(depth: number): void {
    this.#open.clear();
    for (const branch of this.#branches) if (branch.depth < depth) this.#open.add(branch.id);
    this.#draw();
    this.#view.scrollTo(0, this.#box(this.root).y * this.#zoom - this.#view.clientHeight / 2);
  }

  #zoomBy(factor: number): void {
    const before = this.#zoom;
    this.#zoom = Math.min(ZOOM.most, Math.max(ZOOM.least, before * factor));
    const half = this.#view.clientHeight / 2;
    const middle = ((this.#view.scrollTop + half) * this.#zoom) / before;
    this.#draw();
    this.#view.scrollTop = middle - half;
  }

  /** The branch stays where it is on the screen, as far as scrolling allows. */
  #toggle(id: string): void {
    const offset = this.#box(id).y * this.#zoom - this.#view.scrollTop;
    if (!this.#open.delete(id)) this.#open.add(id);
    this.#selected = id;
    this.#draw();
    this.#view.scrollTop = this.#box(id).y * this.#zoom - offset;
    const [child] = this.#box(id).branch.children.flatMap(
      (each) => this.#placement.boxes.get(each.id) ?? [],
    );
    const overhang = child ? (child.x + 240) * this.#zoom - this.#view.clientWidth : 0;
    this.#view.scrollLeft = Math.max(this.#view.scrollLeft, overhang);
    this.#view.querySelector<SVGElement>(".selected .knob")?.focus({ preventScroll: true });
  }

  #box(id: string): Box {
    return this.#placement.boxes.get(id) as Box;
  }

  #draw(): void {
    this.#placement = place(this.#branches[0], ({ id }) => this.#open.has(id));
    const { boxes, width, height } = this.#placement;
    const edges = [...boxes.values()].flatMap((from) =>
      from.branch.children
        .flatMap(({ id }) => boxes.get(id) ?? [])
        .map((to) => svg("path", { d: elbow(from, to) })),
    );
    const shared = svg("g", { class: "shared" });
    const nodes = new Map<string, SVGElement>();
    const select = (id: string): void => {
      this.#selected = id;
      const { cites } = this.graph.lemma(id);
      const users = this.graph.usersOf(id);
      for (const [other, node] of nodes) {
        node.classList.toggle("selected", other === id);
        node.classList.toggle("near", cites.includes(other) || users.includes(other));
      }
      const pairs = [...cites.map((to) => [id, to]), ...users.map((from) => [from, id])];
      fill(
        shared,
        pairs.map(([from, to]) => this.#citation(from, to)),
      );
      fill(this.#details, this.#detailsOf(id));
    };
    for (const [id, box] of boxes)
      nodes.set(
        id,
        this.#node(box, () => select(id)),
      );
    const { scrollLeft, clientWidth } = this.#view;
    const full = Math.max(width, Math.floor((clientWidth - SCROLLBAR) / this.#zoom));
    const size = { width: full * this.#zoom, height: height * this.#zoom };
    const attributes = { viewBox: `0 0 ${full} ${height}`, ...size, "aria-label": "Lemma graph" };
    const layers = [
      arrowhead(),
      this.#captions(full),
      svg("g", {}, edges),
      shared,
      [...nodes.values()],
    ];
    fill(this.#view, svg("svg", attributes, layers));
    this.#view.scrollLeft = scrollLeft;
    this.#tally.textContent = `${boxes.size - 1} of ${count(this.#total, "lemma")} drawn`;
    select(boxes.has(this.#selected) ? this.#selected : this.root);
  }

  /** The last column's statements, in whatever room is left beside it. */
  #captions(fullWidth: number): Child {
    const { boxes, width, depth } = this.#placement;
    const last = [...boxes.values()].filter(({ branch }) => branch.depth === depth);
    return last.map(({ branch, y }) => {
      const text = captionOf(this.graph.lemma(branch.id).body, fullWidth - width);
      return svg("text", { x: width, y, class: "caption" }, text);
    });
  }

  /** Solid if the tree has this edge, and dashed if the cited lemma hangs elsewhere. */
  #citation(fromId: string, toId: string): Child {
    const [from, to] = [fromId, toId].map((id) => this.#placement.boxes.get(id));
    if (!from || !to) return undefined;
    if (!from.branch.children.includes(to.branch)) {
      return svg("path", { d: curve(from, to), class: "across", "marker-end": "url(#arrow)" });
    }
    return svg("path", { d: elbow(from, to) });
  }

  #node({ branch, label, x, y, width }: Box, select: () => void): SVGElement {
    const { id, children, size } = branch;
    const lemma = this.graph.lemma(id);
    const top = -BOX_HEIGHT / 2;
    const face = svg(
      "g",
      { class: "face", tabindex: 0, role: "button", "aria-label": id },
      svg("title", {}, `${id}\n${lemma.statement}`),
      svg("rect", { y: top, width, height: BOX_HEIGHT, rx: 6 }),
      svg("text", { x: PADDING }, label),
    );
    onActivate(face, select);
    face.addEventListener("dblclick", () => location.assign(hrefOf(id)));
    const node = svg(
      "g",
      { class: `node ${toneOf(lemma)}`, transform: `translate(${x} ${y})` },
      face,
    );
    if (children.length === 0) return node;
    const isOpen = this.#open.has(id);
    const left = width - KNOB_WIDTH - 3;
    const knob = svg(
      "g",
      {
        class: "knob",
        tabindex: 0,
        role: "button",
        "aria-expanded": `${isOpen}`,
        "aria-label": `lemmas under ${id}`,
      },
      svg("rect", { x: left, y: top + 3, width: KNOB_WIDTH, height: BOX_HEIGHT - 6, rx: 4 }),
      svg("text", { x: left + KNOB_WIDTH / 2 }, isOpen ? "−" : `+${size}`),
    );
    onActivate(knob, () => this.#toggle(id));
    node.append(knob);
    return node;
  }

  #detailsOf(id: string): Child {
    if (id === this.root) {
      const help = "Each lemma is drawn once. Click one for its statement and its other citations.";
      return html("p", { class: "note" }, help);
    }
    const lemma = this.graph.lemma(id);
    const { unfolds, statement } = lemma;
    return [
      html("p", {}, link(id), toneOf(lemma) !== "proved" && badge(lemma), formula(statement)),
      unfolds.length > 0 && html("div", { class: "labelled" }, "unfolds", chips(unfolds)),
    ];
  }
}
