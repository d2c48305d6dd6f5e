// Everything about one lemma.
import type { Doubt, Graph } from "../../graph.ts";
import type { AuditedLemma } from "../../model.ts";
import { count, triedText } from "../../wording.ts";
import { type Child, html } from "./dom.ts";
import { Drawing } from "./drawing.ts";
import { witnessList } from "./overview.ts";
import { badge, chips, definitionList, formula, link, note, prose, section } from "./parts.ts";
import { stepsView } from "./steps.ts";

function doubtView({ lemma, path }: Doubt): HTMLElement {
  const route = path.map((id, index) => [index > 0 && " → ", link(id)]);
  return html(
    "div",
    { class: `card doubt ${lemma.status}` },
    html("p", {}, route, " ", badge(lemma)),
    lemma.problem ? html("pre", {}, lemma.problem) : formula(lemma.statement),
  );
}

function header(graph: Graph, lemma: AuditedLemma): Child {
  const { id, file, line, comment, statement, witnesses, kernelSteps, mentions, status } = lemma;
  const facts: Child[] = [
    ...(witnesses.length > 0 ? [["witness ", witnessList(lemma)]] : []),
    count(kernelSteps, "kernel step"),
    `rests on ${count(graph.chainOf(id).size - 1, "lemma")}`,
    `is under ${count(graph.dependentsOf(id).size - 1, "lemma")}`,
    ...(status === "proved" ? ["no assumptions"] : []),
  ];
  const place = html("small", {}, line ? `${file}:${line}` : file);
  return [
    html("h1", {}, html("code", {}, id), badge(lemma), place),
    comment !== undefined && prose(comment),
    statement &&
      html(
        "div",
        { class: "card statement" },
        formula(statement, (word) => mentions.includes(word)),
      ),
    note(facts.map((fact, index) => [index > 0 && " · ", fact])),
  ];
}

/** All that would be in doubt if this lemma were. */
function dependentsView(graph: Graph, id: string): Child {
  const all = [...graph.dependentsOf(id).keys()].slice(1);
  const direct = graph.usersOf(id);
  const part = (label: string, ids: readonly string[]): Child =>
    ids.length > 0 && [html("h3", {}, label, html("small", {}, `${ids.length}`)), chips(ids)];
  const parts = [part("Directly", direct), part("Through those", all.slice(direct.length).sort())];
  return (
    all.length > 0 &&
    section("What rests on it", `${all.length}`, html("div", { class: "card dependents" }, parts))
  );
}

export function lemmaView(graph: Graph, id: string): Child {
  const lemma = graph.lemma(id);
  const { cites, steps = [], warnings } = lemma;
  const listed = <T>(
    title: string,
    items: readonly T[],
    view: (items: readonly T[]) => Child,
  ): Child => items.length > 0 && section(title, `${items.length}`, view(items));
  const doubts = (all: readonly Doubt[]): Child => all.map(doubtView);
  return [
    header(graph, lemma),
    listed("Warnings", warnings, (all) =>
      all.map((text) => html("pre", { class: "card doubt warned" }, text)),
    ),
    listed("Broken", graph.breaksOf(id), doubts),
    listed("Assumptions", graph.assumptionsOf(id), doubts),
    dependentsView(graph, id),
    cites.length > 0 && section("Lemma graph", undefined, new Drawing(graph, id).element),
    steps.length > 0 && section("Proof", count(steps.length, "step"), stepsView(lemma)),
    listed("Cites", cites, chips),
    graph
      .meaningsOf(id)
      .map(([title, all]) => listed(title, all, (ids) => definitionList(graph, ids))),
    listed("Definitions that only the proof uses", graph.auxiliariesOf(id), chips),
    section("Evaluator", undefined, html("p", {}, triedText(lemma))),
  ];
}
