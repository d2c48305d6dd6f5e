// The first view: how things stand, and the table of invertibility equivalences.
import { type Row, type Table, tableOf } from "../../../../runtime/system/table.ts";
import type { Doubt, Graph } from "../../graph.ts";
import type { AuditedLemma } from "../../model.ts";
import { count, standingOf } from "../../wording.ts";
import { type Child, fill, html } from "./dom.ts";
import {
  badge,
  formula,
  hrefOf,
  isWarned,
  link,
  note,
  section,
  toneOf,
  verdictOf,
} from "./parts.ts";

const MANY_EQUIVALENCES = 40;
const MARKS = { proved: "✓", assumed: "?", blocked: "–", refuted: "!", failed: "✗" };

/** Without its empty rows. */
export function tableIn(graph: Graph): Table<AuditedLemma> {
  const { columns, rows } = tableOf(graph.audit.roots.map(graph.lemma));
  return { columns, rows: rows.filter(({ cells }) => cells.some(Boolean)) };
}

export const witnessList = ({ witnesses }: AuditedLemma): Child =>
  witnesses.map((term, index) => [index > 0 && html("i", {}, " or "), formula(term)]);

const conditionOf = ({ equivalence, body }: AuditedLemma): HTMLElement =>
  formula(equivalence?.condition ?? body);

function preview(lemma: AuditedLemma): Child {
  const { equivalence, witnesses } = lemma;
  const part = (label: string, content: Child): Child => [
    html("dt", {}, label),
    html("dd", {}, content),
  ];
  return [
    html("p", {}, link(lemma.id), " ", badge(lemma)),
    html(
      "dl",
      {},
      equivalence && part("Literal", formula(equivalence.literal)),
      part(equivalence ? "Condition" : "Statement", conditionOf(lemma)),
      witnesses.length > 0 && part("Witness", witnessList(lemma)),
    ),
  ];
}

const headRow = (labels: readonly string[]): HTMLElement =>
  html(
    "thead",
    {},
    html(
      "tr",
      {},
      labels.map((label) => html("th", { scope: "col" }, label)),
    ),
  );

function matrix({ columns, rows }: Table<AuditedLemma>): HTMLElement {
  const [first] = entriesOf({ columns, rows });
  const aside = html("aside", { class: "card preview" }, preview(first));
  const cellOf = (lemma: AuditedLemma | undefined): HTMLElement => {
    if (!lemma) return html("td", {});
    const { id, status } = lemma;
    const attributes = {
      href: hrefOf(id),
      class: toneOf(lemma),
      "aria-label": `${id}: ${verdictOf(lemma)}`,
    };
    const mark = html("a", attributes, MARKS[status]);
    for (const event of ["mouseenter", "focus"]) {
      mark.addEventListener(event, () => fill(aside, preview(lemma)));
    }
    return html("td", {}, mark);
  };
  const body = rows.map(({ label, cells }) =>
    html("tr", {}, html("th", { scope: "row" }, label), cells.map(cellOf)),
  );
  const head = headRow(["", ...columns.map(({ label }) => label)]);
  const grid = html("table", { class: "matrix" }, head, html("tbody", {}, body));
  return html("div", { class: "beside" }, html("div", { class: "card" }, grid), aside);
}

function conditions({ rows }: Table<AuditedLemma>): HTMLElement {
  const group = ({ cells }: Row<AuditedLemma>): HTMLElement => {
    const lines = cells.map((lemma) => {
      if (!lemma) return undefined;
      const name = [link(lemma.id), toneOf(lemma) !== "proved" && [" ", badge(lemma)]];
      const literal = lemma.equivalence?.literal.replace(/^exists \(x : bv \w+\), /, "") ?? "";
      const parts = [formula(literal), conditionOf(lemma), witnessList(lemma), name];
      return html(
        "tr",
        {},
        parts.map((part) => html("td", {}, part)),
      );
    });
    return html("tbody", {}, lines);
  };
  const head = headRow(["some x has", "exactly when", "witness", "theorem"]);
  return html(
    "div",
    { class: "card" },
    html("table", { class: "rows conditions" }, head, rows.map(group)),
  );
}

/** What keeps a theorem from being plainly proved, if that is not in its badge. */
function causesOf(graph: Graph, lemma: AuditedLemma): Child {
  const line = (label: string, doubts: readonly Doubt[]): Child => {
    const others = doubts.filter((doubt) => doubt.lemma !== lemma);
    const links = others.map((doubt, index) => [
      index > 0 && ", ",
      link(doubt.lemma.id),
      ` (${standingOf(doubt.lemma)})`,
    ]);
    return others.length > 0 && note(label, links);
  };
  return [
    line("blocked by ", graph.breaksOf(lemma.id)),
    line("assumes ", graph.assumptionsOf(lemma.id)),
    lemma.warnings.map((text) => note(text)),
  ];
}

function lemmaTable(graph: Graph, lemmas: readonly AuditedLemma[]): HTMLElement {
  const rows = lemmas.map((lemma) => {
    const parts = [link(lemma.id), badge(lemma), [formula(lemma.body), causesOf(graph, lemma)]];
    return html(
      "tr",
      {},
      parts.map((part) => html("td", {}, part)),
    );
  });
  return html(
    "div",
    { class: "card" },
    html("table", { class: "rows lemmas" }, html("tbody", {}, rows)),
  );
}

const entriesOf = ({ rows }: Table<AuditedLemma>): AuditedLemma[] =>
  rows.flatMap(({ cells }) => cells.flatMap((cell) => cell ?? []));

/** Whether the project is about the equivalences, and does not just have a few. */
export const leadsWithTable = (graph: Graph): boolean => {
  const { length } = entriesOf(tableIn(graph));
  return length >= Math.min(MANY_EQUIVALENCES, Math.max(graph.audit.roots.length, 2));
};

export function overview(graph: Graph, problems: readonly string[]): Child {
  const { lemmas, definitions } = graph.audit;
  const roots = graph.audit.roots.map(graph.lemma);
  const table = tableIn(graph);
  const doubts = lemmas.filter(({ assumption, problem }) => assumption ?? problem);
  const warned = lemmas.filter(isWarned);
  const blocked = roots.filter(({ status }) => status === "blocked");
  const proved = roots.filter(({ status }) => status === "proved").length;
  const facts = [
    `${count(
      lemmas.reduce((sum, { kernelSteps }) => sum + kernelSteps, 0),
      "kernel step",
    )}`,
    count(definitions.length, "definition"),
    count(lemmas.filter(({ assumption }) => assumption).length, "assumption"),
    ...(warned.length > 0 ? [`${warned.length} proved with a warning`] : []),
  ];
  const listed = (title: string, some: readonly AuditedLemma[]): Child =>
    some.length > 0 && section(title, `${some.length}`, lemmaTable(graph, some));
  const hint = "Point at a cell for its condition, and click for its proof.";
  const equivalences = table.rows.length > 0 && [
    section("Invertibility equivalences", hint, matrix(table)),
    section("Conditions and witnesses", undefined, conditions(table)),
  ];
  const tabled = new Set(entriesOf(table));
  return [
    html("h1", {}, `${proved.toLocaleString("en")} of ${count(roots.length, "theorem")} proved`),
    note(facts.join(" · ")),
    problems.length > 0 &&
      section(
        "Scripts that did not load",
        "Their theorems are not on this page.",
        problems.map((text) => html("pre", { class: "card doubt failed" }, text)),
      ),
    listed("Assumed or broken", doubts),
    listed("Blocked", blocked),
    listed("Proved with a warning", warned),
    leadsWithTable(graph)
      ? [
          equivalences,
          listed(
            "Other theorems",
            roots.filter((each) => !tabled.has(each)),
          ),
        ]
      : [listed("Theorems", roots), equivalences],
  ];
}
