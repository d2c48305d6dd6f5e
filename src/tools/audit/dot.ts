// The lemma graph in Graphviz's language.

import { oneLine } from "../../runtime/system/terminal.ts";
import type { Status } from "../check/verdicts.ts";
import type { Graph } from "./graph.ts";
import { standingOf } from "./wording.ts";

const FILLS: Readonly<Record<Status, string>> = {
  proved: "#e3f4e8",
  assumed: "#fdf0cd",
  blocked: "#e8e8e8",
  refuted: "#fbdcdc",
  failed: "#fbdcdc",
};

/** Graphviz reads backslashes and HTML entities in a label, so both are escaped. */
const escaped = (text: string): string =>
  oneLine(text)
    .replace(/["\\]/g, "\\$&")
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

/** The given lemmas and every citation among them. A user's text is only ever in a label. */
export function dotText(graph: Graph, ids: readonly string[]): string {
  const nodes = new Map(ids.map((id, index) => [id, `n${index}`]));
  const lines = ids.map(graph.lemma).flatMap((lemma) => {
    const { id, status, statement, cites } = lemma;
    const label = escaped(id) + (status === "proved" ? "" : `\\n(${standingOf(lemma)})`);
    const looks = `label="${label}", tooltip="${escaped(statement)}", fillcolor="${FILLS[status]}"`;
    const cited = cites.flatMap((other) => nodes.get(other) ?? []);
    return [`${nodes.get(id)} [${looks}];`, ...cited.map((to) => `${nodes.get(id)} -> ${to};`)];
  });
  const settings = ["rankdir=LR;", 'node [shape=box, style="rounded,filled", fontname=monospace];'];
  return `digraph lemmas {\n${[...settings, ...lines].map((line) => `  ${line}\n`).join("")}}`;
}
