// The audit of one theorem, for a person at a terminal.

import { showPlace } from "../../runtime/system/files.ts";
import { colors, fitted, oneLine, wrapped } from "../../runtime/system/terminal.ts";
import { printable } from "../../runtime/system/text.ts";
import { ledgerLines } from "../../support/ledger.ts";
import { indent } from "../check/explain.ts";
import type { Doubt, Graph } from "./graph.ts";
import type { AuditedLemma } from "./model.ts";
import { type Branch, depthWithin, treeOf } from "./tree.ts";
import { count, standingOf, triedText } from "./wording.ts";

const { bold, dim, green, red, yellow } = colors;
const DEFAULT_BRANCHES = 40;

export interface TreeOptions {
  readonly depth?: number;
  /** Fold nothing, and print every definition. */
  readonly all?: boolean;
}

function standing(lemma: AuditedLemma): string {
  const paint = lemma.status === "proved" ? green : lemma.problem ? red : yellow;
  return paint(standingOf(lemma));
}

const heading = (lemma: AuditedLemma): string =>
  `${bold(oneLine(lemma.id))}  ${standing(lemma)}  ${dim(oneLine(showPlace(lemma)))}`;

/** A lemma's name and statement, on one line after the margin. */
export function lemmaLine(margin: string, lemma: AuditedLemma, note = ""): string {
  const name = oneLine(lemma.id);
  const mark = lemma.status === "proved" ? "" : ` [${standing(lemma)}]`;
  const used = `${margin}${name}${note}  `.length + (mark ? standingOf(lemma).length + 3 : 0);
  return `${dim(margin)}${name}${mark}${dim(`${note}  ${fitted(oneLine(lemma.body), used)}`)}`;
}

export function equationLines(graph: Graph, ids: readonly string[]): string[] {
  return ids.flatMap((id) => {
    const { name, equations } = graph.definition(id);
    const label = id === name ? "" : dim(`  (${oneLine(id)})`);
    return equations.map((equation) => `  ${oneLine(equation)}${label}`);
  });
}

function chainSection(graph: Graph, root: string, { depth, all }: TreeOptions): string[] {
  const total = graph.chainOf(root).size - 1;
  if (total === 0) return graph.lemma(root).kernelSteps > 0 ? [`${bold("Lemmas")}: none`] : [];
  const branches = treeOf(graph, root, !all);
  const limit = depth ?? (all ? total : depthWithin(branches, DEFAULT_BRANCHES));
  const lines = [`${bold("Lemmas")}: ${total}, each listed once`, `  ${oneLine(root)}`];
  let shown = 0;
  // A stack, since a chain of lemmas can be deeper than the main thread's.
  const pending: [row: Branch | string[], margin: string, isLast: boolean][] = [];
  const open = ({ children, folded }: Branch, margin: string): void => {
    const rows = folded.length > 0 ? [...children, folded] : children;
    for (const [index, row] of rows.toReversed().entries())
      pending.push([row, margin, index === 0]);
  };
  open(branches[0], "  ");
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [row, margin, isLast] = next;
    const stem = `${margin}${isLast ? "└─" : "├─"} `;
    if (Array.isArray(row)) {
      lines.push(dim(`${stem}lengths: ${row.map(oneLine).join(", ")}`));
      shown += row.length;
      continue;
    }
    const cut = row.depth < limit ? 0 : row.size + row.folded.length;
    lines.push(lemmaLine(stem, graph.lemma(row.id), cut > 0 ? ` (+${cut})` : ""));
    shown++;
    if (cut === 0) open(row, `${margin}${isLast ? " " : "│"}  `);
  }
  const hint = `  ${total - shown} more are not listed: see --depth, --all or --json`;
  return shown < total ? [...lines, dim(hint)] : lines;
}

function definitionSections(graph: Graph, root: string, { all }: TreeOptions): string[][] {
  const auxiliaries = graph.auxiliariesOf(root);
  const section = (title: string, ids: readonly string[], lines: string[]): string[] =>
    ids.length > 0 ? [`${bold(title)}: ${ids.length}`, ...lines] : [];
  return [
    ...graph.meaningsOf(root).map(([title, ids]) => section(title, ids, equationLines(graph, ids))),
    section(
      "Definitions that only the proof uses",
      auxiliaries,
      all ? equationLines(graph, auxiliaries) : wrapped(auxiliaries),
    ),
  ];
}

function doubtLines({ lemma, path }: Doubt): string[] {
  const details = [
    oneLine(lemma.statement),
    ...(path.length > 1 ? [`path: ${path.map(oneLine).join(" -> ")}`] : []),
    ...(lemma.problem ? [] : evaluatorLines(lemma, "evaluator")),
  ];
  return [`  ${heading(lemma)}`, indent(indent(details.join("\n")))];
}

const evaluatorLines = (lemma: AuditedLemma, label: string): string[] => [
  `${label}: ${triedText(lemma)}`,
  ...warningLines(lemma),
];

const warningLines = ({ warnings }: AuditedLemma): string[] =>
  warnings.map((warning) => `  ${yellow("warning:")} ${oneLine(warning)}`);

/** The theorem and its assumptions show their own. */
function warningSection(graph: Graph, root: string): string[] {
  const warned = [...graph.chainOf(root).keys()]
    .map((id) => graph.lemma(id))
    .filter(({ id, assumption, warnings }) => id !== root && !assumption && warnings.length > 0);
  if (warned.length === 0) return [];
  return [
    `${bold("Lemmas with warnings")}: ${warned.length}`,
    ...warned.flatMap((lemma) => [`  ${heading(lemma)}`, ...warningLines(lemma).map(indent)]),
  ];
}

function doubtSections(graph: Graph, root: string): string[][] {
  const [assumptions, breaks] = [graph.assumptionsOf(root), graph.breaksOf(root)];
  const amount = assumptions.length || (breaks.length > 0 ? "none so far" : "none");
  const assumed = [`${bold("Assumptions")}: ${amount}`, ...assumptions.flatMap(doubtLines)];
  if (breaks.length === 0) return [assumed];
  const broken = breaks.flatMap(({ lemma, path }) => [
    `  ${heading(lemma)}`,
    ...(path.length > 1 ? [`    path: ${path.map(oneLine).join(" -> ")}`] : []),
    indent(indent(printable(lemma.problem ?? ""))),
  ]);
  const title = `${bold("Broken")}: ${count(breaks.length, "lemma")}, so the chain is incomplete`;
  return [[title, ...broken], assumed];
}

export function auditText(graph: Graph, root: string, options: TreeOptions): string {
  const lemma = graph.lemma(root);
  const { statement, witnesses } = lemma;
  const opening = [
    heading(lemma),
    ...(statement ? [`  ${oneLine(statement)}`] : []),
    ...(witnesses.length > 0 ? [`  witness: ${witnesses.map(oneLine).join(" or ")}`] : []),
  ];
  return [
    opening,
    lemma.search
      ? [
          `${bold("Search")}: what auto ran`,
          ...ledgerLines(lemma.search).map((line) => indent(line)),
        ]
      : [],
    chainSection(graph, root, options),
    ...definitionSections(graph, root, options),
    ...doubtSections(graph, root),
    warningSection(graph, root),
    evaluatorLines(lemma, bold("Evaluator")),
  ]
    .filter((section) => section.length > 0)
    .map((section) => section.join("\n"))
    .join("\n\n");
}
