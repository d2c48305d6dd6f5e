// Pieces that several views use.
import type { Graph } from "../../graph.ts";
import type { AuditedLemma } from "../../model.ts";
import { standingOf } from "../../wording.ts";
import { type Child, html } from "./dom.ts";

/** A name may hold any code unit, and `encodeURIComponent` refuses half a surrogate pair. */
export const hrefOf = (id: string): string =>
  `#/${encodeURIComponent(id.replace(/\p{Cs}/gu, "\ufffd"))}`;

export const link = (id: string): HTMLElement => html("a", { href: hrefOf(id), class: "name" }, id);

/** A warning may mean that a proved theorem says nothing, so it never looks plainly proved. */
export const isWarned = ({ status, warnings }: AuditedLemma): boolean =>
  status === "proved" && warnings.length > 0;

export const toneOf = (lemma: AuditedLemma): string => (isWarned(lemma) ? "warned" : lemma.status);

export const verdictOf = (lemma: AuditedLemma): string =>
  isWarned(lemma) ? "proved, with a warning" : standingOf(lemma);

export const badge = (lemma: AuditedLemma): HTMLElement =>
  html("span", { class: `badge ${toneOf(lemma)}` }, verdictOf(lemma));

export const chips = (ids: readonly string[]): HTMLElement =>
  html("div", { class: "chips" }, ids.map(link));

export const note = (...text: Child[]): HTMLElement => html("p", { class: "note" }, text);

export function section(title: string, aside: Child, ...content: Child[]): HTMLElement {
  const heading = html("h2", {}, title, aside && html("small", {}, aside));
  return html("section", { "aria-label": title }, heading, content);
}

const TOKENS =
  /(\b(?:forall|exists|if|then|else|let|in|not)\b|<->|->|\/\\|\\\/|\|-|[\p{L}_][\p{L}\p{N}_']*)/u;
const LOGIC = /^(?:forall|exists|if|then|else|let|in|not|<->|->|\/\\|\\\/|\|-)$/;

/** Text in the notation, with its logic picked out. `linked` says which words lead somewhere. */
export function formula(text: string, linked?: (word: string) => boolean): HTMLElement {
  const pieces = text.split(TOKENS).map((piece): Child => {
    if (LOGIC.test(piece)) return html("span", { class: "logic" }, piece);
    return linked?.(piece) ? link(piece) : piece;
  });
  return html("code", {}, pieces);
}

export function definitionList(graph: Graph, ids: readonly string[]): HTMLElement {
  const rows = ids.map((id) => {
    const { equations, mentions } = graph.definition(id);
    const lines = equations.map((text) => formula(text, (word) => mentions.includes(word)));
    return [html("dt", {}, link(id)), html("dd", {}, lines)];
  });
  return html("dl", { class: "card definitions" }, rows);
}

/** A comment, with what it has in backquotes as code. */
export function prose(text: string): HTMLElement {
  const pieces = text.split(/`([^`]+)`/);
  const marked = pieces.map((piece, index) => (index % 2 ? html("code", {}, piece) : piece));
  return html("p", { class: "comment" }, marked);
}
