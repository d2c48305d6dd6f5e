// A later edition's tactics may leave other goals, and a script that checked must go on checking.
// So a script runs in its declared edition, or else in each that could matter, oldest first.
import { isRight } from "fp-ts/lib/Either.js";
import { NEWEST_EDITION, OLDEST_EDITION } from "../../language/notation/edition.ts";
import type { ScriptRun } from "./combinators.ts";
import type { EditionTest, Goal } from "./goal.ts";

/**
 * Whether to behave as tactics do since that edition. `differs` may tell that it makes no difference
 * to this goal, which spares an undeclared script that fails another run.
 */
export function isSince(goal: Goal, edition: number, differs = (): boolean => true): boolean {
  return goal.setting.isSince?.(edition, differs) ?? true;
}

export interface Run extends ScriptRun {
  /** The goals that `sorry` left. */
  readonly unfinished: readonly Goal[];
}

export interface Guess extends Run {
  /** The edition whose goals are shown: the one that finishes, or else the latest to get furthest. */
  readonly edition: number;
}

const succeeds = ({ result }: Run): boolean => isRight(result);

/** The run that counts, for a script that declares no edition. */
export function inAnyEdition(run: (isSince: EditionTest) => Run): Guess {
  const runs: Guess[] = [];
  for (let edition = OLDEST_EDITION; edition <= NEWEST_EDITION; ) {
    const passedOver: Parameters<EditionTest>[] = [];
    const result = run((since, differs) => {
      if (since > edition) passedOver.push([since, differs]);
      return since <= edition;
    });
    if (succeeds(result) && result.unfinished.length === 0) return { ...result, edition };
    runs.push({ ...result, edition });
    const next = passedOver.sort(([a], [b]) => a - b).find(([, differs]) => differs());
    edition = next?.[0] ?? Number.POSITIVE_INFINITY;
  }
  const shown = runs.findLast(succeeds) ?? runs[runs.length - 1];
  // A lock file may hold the statements of the earliest edition's unfinished goals.
  const { result, steps } = runs.find(succeeds) ?? shown;
  return { ...shown, result, steps };
}
