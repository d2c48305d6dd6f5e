// From each lemma's own outcome to its status. This is the kernel's `unprovedClaims`, across threads.
import type { Failure } from "../../proof/tactics/lemma.ts";
import type { Description, Id, Outcome, Warning } from "./protocol.ts";

export const STATUSES = ["proved", "assumed", "blocked", "refuted", "failed"] as const;
export type Status = (typeof STATUSES)[number];

export interface Examined {
  readonly description: Description;
  readonly outcome: Outcome;
  readonly isCached: boolean;
}

export interface Verdict extends Description {
  readonly status: Status;
  readonly seconds: number;
  readonly isCached: boolean;
  readonly warnings: readonly Warning[];
  readonly failure?: Failure;
  readonly counterexample?: string;
  /** That a refuted statement seems to hold at other widths. */
  readonly hint?: string;
  /** The goals that its own script left unfinished. */
  readonly gaps: readonly Description[];
  readonly unfinishedGoals?: readonly string[];
  /** If it is blocked: the failed and refuted lemmas under it. */
  readonly causes: readonly Verdict[];
  /** The assumed rules and unfinished goals that it rests on, itself included. */
  readonly assumptions: readonly Description[];
}

export const isBroken = ({ status }: Verdict): boolean =>
  status === "failed" || status === "refuted";

export function passes({ status }: Verdict, allowAssumed: boolean): boolean {
  return status === "proved" || (status === "assumed" && allowAssumed);
}

/** `cited` holds the verdict of each citation, in order. */
function judge({ description, outcome, isCached }: Examined, cited: readonly Verdict[]): Verdict {
  const { kind, seconds, warnings, failure, counterexample, gaps, citations } = outcome;
  const base = { ...description, seconds, isCached, warnings, gaps, causes: [], assumptions: [] };
  const causes = [...new Set(cited.flatMap((each) => (isBroken(each) ? [each] : each.causes)))];
  if (causes.length > 0) return { ...base, status: "blocked", causes };
  if (kind === "failed") return { ...base, status: kind, failure };

  const isSame = cited.every(
    ({ fingerprint }, index) => fingerprint === citations[index].fingerprint,
  );
  if (!isSame || outcome.fingerprint !== description.fingerprint) {
    const reason = "its statement, or one that it cites, differs between two loads of the scripts";
    return { ...base, status: "failed", failure: { reason } };
  }
  if (kind === "refuted") return { ...base, status: kind, counterexample, hint: outcome.hint };
  const own = kind === "assumed" ? [description] : gaps;
  const assumptions = [...new Set([...own, ...cited.flatMap((each) => each.assumptions)])];
  const status = assumptions.length > 0 ? "assumed" : "proved";
  return { ...base, status, assumptions, unfinishedGoals: outcome.unfinishedGoals };
}

/** Adds verdicts for the root and all under it. `examined` must hold every one that has none yet. */
export function judgeAll(
  root: Id,
  examined: ReadonlyMap<Id, Examined>,
  verdicts: Map<Id, Verdict>,
): void {
  const get = (id: Id): Examined => examined.get(id) as Examined;
  // A loop, since a chain of lemmas can be deeper than the main thread's stack.
  const path = verdicts.has(root) ? [] : [root];
  const onPath = new Set(path);
  while (path.length > 0) {
    const id = path[path.length - 1];
    const { outcome } = get(id);
    const next = outcome.citations.find((citation) => !verdicts.has(citation.id))?.id;
    if (next === undefined) {
      const cited = outcome.citations.map((citation) => verdicts.get(citation.id) as Verdict);
      verdicts.set(id, judge(get(id), cited));
    } else if (onPath.has(next)) {
      const names = [id, ...path.slice(path.indexOf(next))].map(
        (each) => get(each).description.name,
      );
      const failure = { reason: `lemmas cite each other: ${names.join(" -> ")}` };
      verdicts.set(id, judge({ ...get(id), outcome: { ...outcome, kind: "failed", failure } }, []));
    } else {
      path.push(next);
      onPath.add(next);
      continue;
    }
    onPath.delete(path.pop() as Id);
  }
}
