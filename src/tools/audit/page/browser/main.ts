// The page's entry: reads the data, and shows the view that the address names.
import { Graph } from "../../graph.ts";
import { count } from "../../wording.ts";
import type { PageData } from "../document.ts";
import { type Child, fill, html } from "./dom.ts";
import { lemmaView } from "./lemma.ts";
import { overview, tableIn } from "./overview.ts";
import { chips, definitionList, hrefOf, note, section } from "./parts.ts";
import { sidebar } from "./sidebar.ts";

const data: PageData = JSON.parse(document.getElementById("audit")?.textContent ?? "");
const graph = new Graph(data);
const idAt = new Map([...data.lemmas, ...data.definitions].map(({ id }) => [hrefOf(id), id]));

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

const nav = sidebar(graph, data.project, tableIn(graph).rows.length > 0);
const main = html("main", {});

function show(): void {
  const id = idAt.get(location.hash);
  if (id !== undefined)
    fill(main, graph.lemmas.has(id) ? lemmaView(graph, id) : definitionView(id));
  else
    fill(
      main,
      location.hash === "#definitions" ? definitionsView() : overview(graph, data.problems),
    );
  document.title = `${id ?? data.project} · proof audit`;
  scrollTo(0, 0);
  for (const anchor of nav.querySelectorAll<HTMLAnchorElement>(".entry, .tabs a")) {
    const isCurrent = anchor.hash === location.hash;
    anchor.setAttribute("aria-current", `${isCurrent}`);
    if (isCurrent) anchor.scrollIntoView({ block: "nearest" });
  }
}

document.body.append(nav, main);
addEventListener("hashchange", show);
show();
