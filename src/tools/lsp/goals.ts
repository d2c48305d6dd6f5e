// The goals at the cursor, as data for a panel and as text for a hover.
import { showProblem } from "../../runtime/project/scripts.ts";
import { counted } from "../../runtime/system/text.ts";
import { textOf } from "../warm/syntax.ts";
import type { Inspector, Sight } from "./inspector.ts";
import { fenced } from "./markdown.ts";
import type { Goals } from "./protocol.ts";
import type { Revision } from "./revision.ts";
import { theoremOf } from "./spans.ts";

function goalsIn({ cursor, trace, step: { node, runs } }: Sight, revision: Revision): Goals {
  const { outline, version } = revision;
  const isRunning = trace.state !== "done";
  // Under `first` or `repeat`, a step that failed on one goal may have succeeded on others.
  const failure = runs.findLast(({ end }) => end?.failure !== undefined)?.end?.failure;
  const isWhole = runs.length > 0 && runs.every(({ end }) => end);
  const obstacle = isRunning || isWhole ? undefined : (trace.loss ?? trace.obstacle);
  const hasAfter = node && isWhole && failure === undefined;
  return {
    version,
    theorem: theoremOf(cursor.lemma, revision),
    step: node && { range: outline.rangeOf(node), text: textOf(node, outline.text) },
    before: runs.map(({ goal }) => goal),
    after: hasAfter ? runs.flatMap(({ end }) => end?.goals ?? []) : undefined,
    note: (node && failure) ?? obstacle,
    isRunning,
  };
}

export async function goalsAt(
  offset: number,
  revision: Revision,
  inspector: Inspector,
): Promise<Goals | null> {
  const sight = await inspector.look(revision, offset);
  if (sight) return goalsIn(sight, revision);
  const { lemmas, problems } = await inspector.listing(revision);
  if (problems.length === 0 || lemmas.some(({ script }) => script === revision.file)) return null;
  const note = problems.map(showProblem).join("\n");
  return { version: revision.version, before: [], note, isRunning: false };
}

const section = (title: string, goals: readonly string[]): string[] => [
  goals.length === 1
    ? `**${title}**`
    : `**${title}**: ${goals.length > 0 ? counted(goals.length, "goal") : "no goal"}`,
  ...goals.map(fenced),
];

export function goalsAsMarkdown({ theorem, step, before, after, note, isRunning }: Goals): string {
  return [
    ...(step ? [] : [`**${theorem?.status}**`, ...before.map(fenced)]),
    ...(step && before.length > 0 ? section("Before", before) : []),
    ...(after ? section("After", after) : []),
    ...(note ? [fenced(note)] : []),
    ...(isRunning && !after ? ["It is still running."] : []),
  ].join("\n\n");
}
