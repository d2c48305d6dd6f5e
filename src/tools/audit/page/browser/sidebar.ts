// The searchable list of theorems and definitions.
import type { Graph } from "../../graph.ts";
import type { AuditedLemma, Definition } from "../../model.ts";
import { count } from "../../wording.ts";
import { fill, html } from "./dom.ts";
import { hrefOf, toneOf, verdictOf } from "./parts.ts";
import { ranked, type Searchable } from "./search.ts";

export interface Entry extends Searchable {
  readonly element: HTMLAnchorElement;
  /** None for a definition. */
  readonly file?: string;
}

function lemmaEntry(lemma: AuditedLemma): Entry {
  const { id, body, statement, file } = lemma;
  const attributes = {
    href: hrefOf(id),
    class: `entry ${toneOf(lemma)}`,
    title: `${verdictOf(lemma)}: ${statement}`,
  };
  const rest = `${statement} ${lemma.status} ${verdictOf(lemma)} ${file}`;
  return { element: html("a", attributes, id), id, formulas: [body], rest, file };
}

function definitionEntry({ id, equations }: Definition): Entry {
  const attributes = { href: hrefOf(id), class: "entry definition", title: equations.join("\n") };
  const element = html("a", attributes, id, html("small", {}, "definition"));
  return { element, id, formulas: equations, rest: "definition" };
}

/** The theorems that were asked for come first. */
export function entriesOf({ audit }: Graph): Entry[] {
  const roots = new Set(audit.roots);
  const isResult = ({ id }: AuditedLemma): number => Number(roots.has(id));
  const ordered = audit.lemmas.toSorted(
    (a, b) =>
      isResult(b) - isResult(a) ||
      Number(/^proofs\//.test(b.file)) - Number(/^proofs\//.test(a.file)),
  );
  return [...ordered.map(lemmaEntry), ...audit.definitions.map(definitionEntry)];
}

export function sidebar(
  entries: readonly Entry[],
  project: string,
  hasTable: boolean,
): HTMLElement {
  const byFile = new Map<string, HTMLElement[]>();
  for (const { file, element } of entries) {
    if (file !== undefined)
      byFile
        .set(file, byFile.get(file) ?? [])
        .get(file)
        ?.push(element);
  }
  const total = count([...byFile.values()].flat().length, "theorem");
  const list = html("div", { class: "list" });
  const tally = html("p", { class: "tally", role: "status" });
  const input = html("input", {
    type: "search",
    placeholder: "Name or statement…",
    "aria-label": "Search theorems and definitions",
    spellcheck: "false",
  });
  let found: Entry[] = [];
  const filter = (): void => {
    const isAll = input.value.trim() === "";
    found = isAll ? [] : ranked(entries, input.value);
    const groups = isAll ? [...byFile] : [];
    fill(
      list,
      groups.map(([file, elements]) => html("div", {}, html("h3", {}, file), elements)),
      found.map(({ element }) => element),
    );
    list.scrollTop = 0;
    tally.textContent = isAll ? total : `${found.length} found, the best first`;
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
    list,
  );
}
