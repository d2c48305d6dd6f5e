// One JSON object a line, one line a theorem.

import { showPath } from "../../../runtime/system/files.ts";
import { unlessEmpty } from "../../../support/lists.ts";
import { goalsOf, reasonOf, warningLines } from "../../check/explain.ts";
import type { Verdict } from "../../check/verdicts.ts";

export function jsonLine(verdict: Verdict): string {
  const { name, place, statement, status, seconds, failure } = verdict;
  return JSON.stringify({
    name,
    file: showPath(place.file),
    line: place.line,
    statement,
    status,
    seconds: Number(seconds.toFixed(3)),
    cached: verdict.isCached,
    reason: reasonOf(verdict) || undefined,
    at: failure?.site && { ...failure.site, file: showPath(failure.site.file) },
    goal: failure?.goal,
    goals: unlessEmpty(goalsOf(verdict)),
    counterexample: verdict.counterexample,
    hint: verdict.hint,
    blockedBy: unlessEmpty(verdict.causes.map((cause) => cause.name)),
    assumptions: unlessEmpty(verdict.assumptions.map((assumption) => assumption.name)),
    warnings: unlessEmpty(warningLines(verdict)),
  });
}
