// Code actions: a step that `suggest` finds, put in its place with the imports that it needs.
import type { SyntaxNode } from "@lezer/common";
import { type CodeAction, CodeActionKind, type TextEdit } from "vscode-languageserver";
import type { Suggestion } from "../../proof/auto/suggest.ts";
import { isCall, type Outline } from "../warm/outline.ts";
import { textOf } from "../warm/syntax.ts";
import { Importer } from "./imports.ts";
import type { Inspector, Sight } from "./inspector.ts";
import type { Revision } from "./revision.ts";
import { argumentsOf } from "./spans.ts";

const PLACEHOLDERS = ["sorry", "suggest"];

/** Where a step would go, and the goal that it is for. */
interface Opening {
  readonly node: SyntaxNode;
  /** Before the node, for the goal that it starts on, or after it, for one that it leaves. */
  readonly side: "start" | "end";
  readonly run: number;
  /** Whether other goals pass the same place, so that the step must leave those alone. */
  readonly isShared: boolean;
  /** Whether the node is one of a list of steps that run in order. */
  readonly isInSequence: boolean;
}

/** Editors ask at every move of the cursor, so a step that is not stuck gets none unless `isAsked`. */
function openingAt(
  { cursor, step }: Sight,
  outline: Outline,
  isAsked: boolean,
): Opening | undefined {
  const { runs } = step;
  const items = cursor.call ? argumentsOf(cursor.call) : [];
  const isBare =
    cursor.call && cursor.tactics.length === 0 && outline.calleeOf(cursor.call) === "theorem";
  const node = step.node ?? (isBare ? items.at(-1) : undefined);
  if (!node || runs.length === 0) return undefined;
  const isOwn = items.some(({ from, to }) => from === node.from && to === node.to);
  const place = { node, isInSequence: isOwn || node.parent?.name === "ArrayExpression" };
  const isPlaceholder = isCall(node) && PLACEHOLDERS.includes(outline.calleeOf(node) ?? "");
  const stuck = runs.find(({ end }) => isPlaceholder || !end || end.failure !== undefined);
  if (stuck) return { ...place, side: "start", run: stuck.run, isShared: runs.length > 1 };
  const open = runs.find(({ end }) => end?.goals.length);
  if (!open || !(isAsked || node.to === items.at(-1)?.to)) return undefined;
  const isShared = runs.flatMap(({ end }) => end?.goals ?? []).length > 1;
  return { ...place, side: "end", run: open.run, isShared };
}

/** A comma, and a new line if the node has one to itself. */
function separatorAt({ from }: SyntaxNode, text: string): string {
  const before = text.slice(text.lastIndexOf("\n", from - 1) + 1, from);
  return before.trim() === "" ? `,\n${before}` : ", ";
}

function editsFor(
  suggestion: Suggestion,
  opening: Opening,
  { outline, file }: Revision,
): TextEdit[] {
  const { node, side, isShared, isInSequence } = opening;
  const importer = new Importer(outline, file);
  const needed = new Map([
    ...suggestion.tactics.map((name) => [name, importer.nameFor("anywidth", name)] as const),
    ...suggestion.lemmas.map((name) => [name, importer.nameFor("anywidth/lemmas", name)] as const),
  ]);
  const call = (name: string, args: string): string =>
    `${importer.nameFor("anywidth", name)}(${args})`;
  const bare = suggestion.step.replace(/\w+/g, (word) => needed.get(word) ?? word);
  const [step, old] = [isShared ? call("attempt", bare) : bare, textOf(node, outline.text)];
  const steps = side === "start" ? [step, old] : [old, step];
  const replaces = side === "start" && suggestion.closes && !isShared;
  const both = (): string =>
    isInSequence ? steps.join(separatorAt(node, outline.text)) : call("script", steps.join(", "));
  const newText = replaces ? step : both();
  return [...importer.edits(), { range: outline.rangeOf(node), newText }];
}

export async function actionsAt(
  offset: number,
  isAsked: boolean,
  revision: Revision,
  inspector: Inspector,
): Promise<CodeAction[]> {
  let sight = await inspector.look(revision, offset);
  // A script that ends too soon is reported at the theorem's name, and goes on at its end.
  const last = sight?.cursor.count === 0 && sight.cursor.tactics.at(-1);
  if (last) sight = await inspector.look(revision, last.from);
  const opening = sight && openingAt(sight, revision.outline, isAsked);
  if (!sight || !opening) return [];
  const suggestions = await inspector.suggest(revision, sight, opening.run, opening.side);
  return suggestions.map((suggestion, index) => ({
    title: `${suggestion.closes ? "Close the goal with" : "Go on with"} ${suggestion.step}`,
    kind: CodeActionKind.QuickFix,
    isPreferred: suggestion.closes && index === 0,
    edit: { changes: { [revision.uri]: editsFor(suggestion, opening, revision) } },
  }));
}
