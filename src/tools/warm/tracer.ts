// In a warm thread: runs the start of a theorem's script, and tells of each step as it goes.
import { isLeft } from "fp-ts/lib/Either.js";
import { type Site, showSite } from "../../language/notation/site.ts";
import { observeSteps, script, setbackOf, skip } from "../../proof/tactics/combinators.ts";
import {
  failureFrom,
  type Goal,
  type Outcome,
  showGoal,
  type Tactic,
} from "../../proof/tactics/goal.ts";
import { Lemma } from "../../proof/tactics/lemma.ts";
import { memoized } from "../../support/once.ts";
import type { StepEvent } from "./protocol.ts";

/** A step under `repeat` may run a thousand times, and nobody reads that many goals. */
const MOST_RUNS_OF_A_STEP = 50;

/** With each event, `tell` gets the goal that the step starts on, or the first that it leaves. */
export function trace(
  lemma: Lemma,
  file: string,
  count: number,
  tell: (event: StepEvent, goal?: Goal) => void,
): void {
  const shown = memoized(showGoal);
  const tally = new Map<string | number, number>();
  let runs = 0;
  const watched = (at: Site | number, tactic: Tactic, goal: Goal): Outcome => {
    const step = typeof at === "number" ? at : showSite(at);
    const before = tally.get(step) ?? 0;
    if (before === MOST_RUNS_OF_A_STEP) return tactic(goal);
    tally.set(step, before + 1);
    const run = runs++;
    tell({ kind: "start", run, at, goal: shown(goal) }, goal);
    try {
      const outcome = tactic(goal);
      if (isLeft(outcome))
        tell({ kind: "end", run, goals: [], failure: failureFrom(outcome.left).reason });
      else
        tell(
          { kind: "end", run, goals: outcome.right.subgoals.map(shown) },
          outcome.right.subgoals[0],
        );
      return outcome;
    } catch (error) {
      tell({ kind: "end", run, goals: [], failure: setbackOf(error).reason });
      throw error;
    }
  };
  const variant = Lemma.variantOf(lemma, (tactics) => {
    const steps = [...tactics.slice(0, count).map((tactic) => script(tactic)), skip];
    return steps.map((step, index) => (goal) => watched(index, step, goal));
  });
  observeSteps((lazySite, run, goal) => {
    const site = lazySite();
    return site?.file === file ? watched(site, run, goal) : run(goal);
  });
  try {
    variant.run();
  } finally {
    observeSteps(undefined);
  }
}

/** The goal of one event. The script stops there, since the step after it may be slow. */
export function goalAt(
  lemma: Lemma,
  file: string,
  count: number,
  isWanted: (event: StepEvent) => boolean,
): Goal | undefined {
  let found: Goal | undefined;
  trace(lemma, file, count, (event, goal) => {
    if (!isWanted(event)) return;
    found ??= goal;
    throw new Error("the goal is found");
  });
  return found;
}
