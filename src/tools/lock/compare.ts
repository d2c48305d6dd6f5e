// What has changed since the lock file was written. A proof that was only reworked is no change.
import { realpathSync } from "node:fs";
import { resolve, sep } from "node:path";
import type { Place } from "../../runtime/system/files.ts";
import type { Description } from "../check/protocol.ts";
import type { Verdict } from "../check/verdicts.ts";
import { type LockedTheorem, lockedFrom, oneLine } from "./file.ts";

export interface Breach {
  /** The theorem or the definition. */
  readonly subject: string;
  readonly place: Place;
  readonly reason: string;
  readonly old?: string;
  readonly now?: string;
}

const NAMES_SHOWN = 5;

/** Whether a run over these paths answers for the theorem. A run over no path answers for all. */
export function isCovered({ file }: LockedTheorem, paths: readonly string[]): boolean {
  const holds = (path: string): boolean =>
    `${resolve(file)}${sep}`.startsWith(`${realpathSync.native(path)}${sep}`);
  return paths.length === 0 || paths.some(holds);
}

export function goneFrom(locked: readonly LockedTheorem[], names: ReadonlySet<string>): Breach[] {
  return locked
    .filter(({ name }) => !names.has(name))
    .map(({ name, file, statement }) => ({
      subject: name,
      place: { file },
      reason: `the theorem ${name} has gone`,
      old: statement,
    }));
}

function listed(names: readonly string[]): string {
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : "";
  return `${names.slice(0, NAMES_SHOWN).join(", ")}${more}`;
}

/** The verdict with each `let` written out where the lock file has it so, as older ones do. */
function spelledAs(old: LockedTheorem, verdict: Verdict): Verdict {
  const texts = new Set([
    ...[old, ...old.assumptions].map(({ statement }) => statement),
    ...old.definitions.map(({ text }) => text),
  ]);
  const choose = (written: string, expanded = written): string =>
    texts.has(oneLine(expanded.replaceAll("\n", "; "))) ? expanded : written;
  const spelled = <T extends Description>(each: T): T => ({
    ...each,
    statement: choose(each.statement, each.expanded),
    definitions: each.definitions.map(({ name, text, expanded }) => ({
      name,
      text: choose(text, expanded),
    })),
  });
  return { ...spelled(verdict), assumptions: verdict.assumptions.map(spelled) };
}

/** A changed definition is one breach, however many theorems rest on it. */
export function changesIn(
  locked: readonly LockedTheorem[],
  verdicts: readonly Verdict[],
): Breach[] {
  const byName = new Map(locked.map((theorem) => [theorem.name, theorem]));
  const breaches: Breach[] = [];
  const redefinitions = new Map<string, Omit<Breach, "reason"> & { under: string[] }>();
  for (const verdict of verdicts) {
    const { name, place } = verdict;
    const old = byName.get(name);
    if (!old || verdict.statement === "") continue;
    const now = lockedFrom(spelledAs(old, verdict));
    if (now.statement !== old.statement) {
      breaches.push({
        subject: name,
        place,
        reason: `the statement of ${name} has changed`,
        old: old.statement,
        now: now.statement,
      });
    }
    for (const { name: assumed, statement } of now.assumptions) {
      if (old.assumptions.some((each) => each.statement === statement)) continue;
      const before = old.assumptions.find((each) => each.name === assumed)?.statement;
      const reason = `${name} has gained the assumption ${assumed}`;
      breaches.push({
        subject: name,
        place,
        reason,
        old: before ?? "(not assumed)",
        now: statement,
      });
    }
    for (const { name: operator, text } of now.definitions) {
      const before = old.definitions.filter((each) => each.name === operator);
      if (before.length === 0 || before.some((each) => each.text === text)) continue;
      const change = redefinitions.get(text) ?? {
        subject: operator,
        place,
        old: before[0].text,
        now: text,
        under: [],
      };
      change.under.push(name);
      redefinitions.set(text, change);
    }
  }
  for (const { under, ...change } of redefinitions.values()) {
    breaches.push({
      ...change,
      reason: `the definition of ${change.subject} has changed, under ${listed(under)}`,
    });
  }
  return breaches;
}

export function explainBreach({ reason, old, now }: Breach): string {
  return [reason, old && `old: ${old}`, now && `new: ${now}`].filter(Boolean).join("\n");
}
