// The page's entry: reads the data, and shows the view that the address names.
import { Graph } from "../../graph.ts";
import { count } from "../../wording.ts";
import type { PageData } from "../document.ts";
import { type Child, fill, html } from "./dom.ts";
import { lemmaView } from "./lemma.ts";
import { leadsWithTable, overview } from "./overview.ts";
import { chips, definitionList, hrefOf, note, section } from "./parts.ts";
import { ranked } from "./search.ts";
import { entriesOf, sidebar } from "./sidebar.ts";

const data: PageData = JSON.parse(document.getElementById("audit")?.textContent ?? "");
const graph = new Graph(data);
const entries = entriesOf(graph);
const idAt = new Map(entries.map(({ id }) => [hrefOf(id), id]));

const MOST_SUGGESTED = 12;
const MOST_KEPT = 30;

function definitionView(id: string): Child {
  const lemmas = (title: string, field: "mentions" | "unfolds"): Child => {
    const ids = data.lemmas.filter((lemma) => lemma[field].includes(id)).map((lemma) => lemma.id);
    return ids.length > 0 && section(title, `${ids.length}`, chips(ids));
  };
  return [
    html("h1", {}, html("code", {}, id), html("span", { class: "badge" }, "definition")),
    definitionList(graph, [...graph.allUnder(id).keys()]),
    lemmas("Statements that mention it", "mentions"),
    lemmas("Proofs that unfold it", "unfolds"),
  ];
}

function definitionsView(): Child {
  const ids = [...graph.definitions.keys()].sort();
  return [
    html("h1", {}, count(ids.length, "definition")),
    note("A vector is a list of bits, least significant first."),
    definitionList(graph, ids),
  ];
}

function missingView(name: string): Child {
  const near = ranked(entries, name)
    .slice(0, MOST_SUGGESTED)
    .map(({ id }) => id);
  return [
    html("h1", {}, "Nothing here is named", html("code", {}, name)),
    note(
      "This page has only the theorems that were audited, and what they rest on. ",
      html("a", { href: "#" }, "Go to the overview."),
    ),
    near.length > 0 && section("Similar", undefined, chips(near)),
  ];
}

/** The name in an address, which someone may have typed without escapes. */
function nameIn(hash: string): string {
  const written = hash.replace(/^#\/?/, "");
  try {
    return decodeURIComponent(written);
  } catch {
    return written;
  }
}

const idIn = (hash: string): string | undefined =>
  hash.startsWith("#/") ? idAt.get(hrefOf(nameIn(hash))) : undefined;

function viewAt(hash: string): Child {
  const id = idIn(hash);
  if (id !== undefined) return graph.lemmas.has(id) ? lemmaView(graph, id) : definitionView(id);
  if (hash === "#definitions") return definitionsView();
  return nameIn(hash) === "" ? overview(graph, data.problems) : missingView(nameIn(hash));
}

/** A view as it was left. An element forgets how far it was scrolled once it is out of the page. */
interface Left {
  readonly main: HTMLElement;
  readonly scrollY: number;
  readonly offsets: readonly (readonly [Element, number, number])[];
}

const nav = sidebar(entries, data.project, leadsWithTable(graph));
const left = new Map<string, Left>();
let shown = { hash: "", main: html("main", {}) };

function leave(): void {
  const { hash, main } = shown;
  const panes = [...main.querySelectorAll(".view, .tactics, .chips")];
  left.set(hash, {
    main,
    scrollY,
    offsets: panes.map((each) => [each, each.scrollLeft, each.scrollTop]),
  });
  if (left.size > MOST_KEPT) left.delete([...left.keys()][0]);
}

function show(): void {
  const { hash } = location;
  const before = left.get(hash);
  left.delete(hash);
  const main = before?.main ?? fill(html("main", {}), viewAt(hash));
  shown.main.replaceWith(main);
  shown = { hash, main };
  document.title = `${idIn(hash) ?? data.project} · proof audit`;
  for (const anchor of [
    ...entries.map(({ element }) => element),
    ...nav.querySelectorAll<HTMLAnchorElement>(".tabs a"),
  ]) {
    const isCurrent = anchor.hash === hash;
    anchor.setAttribute("aria-current", `${isCurrent}`);
    if (isCurrent) anchor.scrollIntoView({ block: "nearest" });
  }
  for (const [pane, x, y] of before?.offsets ?? []) pane.scrollTo(x, y);
  // Only an entry that Back or Forward leads to has a state.
  scrollTo(0, (history.state && before?.scrollY) ?? 0);
  history.replaceState(true, "");
}

history.scrollRestoration = "manual";
document.body.append(nav, shown.main);
addEventListener("hashchange", () => {
  leave();
  show();
});
show();
