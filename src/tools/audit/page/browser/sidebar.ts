// The searchable list of theorems.
import type { Graph } from "../../graph.ts";
import type { AuditedLemma } from "../../model.ts";
import { count } from "../../wording.ts";
import { html } from "./dom.ts";
import { hrefOf } from "./parts.ts";

interface Entry {
  readonly element: HTMLAnchorElement;
  readonly words: string;
}

function entryOf({ id, statement, status, file }: AuditedLemma): Entry {
  const attributes = {
    href: hrefOf(id),
    class: `entry ${status}`,
    title: `${status}: ${statement}`,
  };
  const words = `${id} ${statement} ${status} ${file}`.toLowerCase();
  return { element: html("a", attributes, id), words };
}

export function sidebar(graph: Graph, project: string, hasTable: boolean): HTMLElement {
  const byFile = new Map<string, Entry[]>();
  const roots = new Set(graph.audit.roots);
  const isResult = ({ id }: AuditedLemma): number => Number(roots.has(id));
  const ordered = graph.audit.lemmas.toSorted(
    (a, b) =>
      isResult(b) - isResult(a) ||
      Number(/^proofs\//.test(b.file)) - Number(/^proofs\//.test(a.file)),
  );
  for (const lemma of ordered) {
    byFile
      .set(lemma.file, byFile.get(lemma.file) ?? [])
      .get(lemma.file)
      ?.push(entryOf(lemma));
  }
  const groups = [...byFile].map(([file, entries]) => ({
    entries,
    element: html(
      "div",
      {},
      html("h3", {}, file),
      entries.map(({ element }) => element),
    ),
  }));

  const tally = html("p", { class: "tally", role: "status" });
  const input = html("input", {
    type: "search",
    placeholder: "Name or statement…",
    "aria-label": "Search theorems",
    spellcheck: "false",
  });
  let found: Entry[] = [];
  const filter = (): void => {
    const wanted = input.value.toLowerCase().split(/\s+/);
    found = groups.flatMap(({ entries, element }) => {
      for (const entry of entries) {
        entry.element.hidden = !wanted.every((word) => entry.words.includes(word));
      }
      const shown = entries.filter((entry) => !entry.element.hidden);
      element.hidden = shown.length === 0;
      return shown;
    });
    const total = count(ordered.length, "theorem");
    tally.textContent = found.length < ordered.length ? `${found.length} of ${total}` : total;
  };
  filter();
  input.addEventListener("input", filter);
  input.addEventListener("keydown", ({ key }) => key === "Enter" && found[0]?.element.click());
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === input) return;
    event.preventDefault();
    input.focus();
  });

  return html(
    "nav",
    {},
    html("a", { class: "brand", href: "#" }, project, html("small", {}, "proof audit")),
    html(
      "div",
      { class: "tabs" },
      html("a", { href: "#" }, hasTable ? "Table" : "Overview"),
      html("a", { href: "#definitions" }, "Definitions"),
    ),
    input,
    tally,
    html(
      "div",
      { class: "list" },
      groups.map(({ element }) => element),
    ),
  );
}
