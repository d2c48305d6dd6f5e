// `simp` and `induction` leave other goals than they first did, and a script that checked must go on
// checking. So where that could matter, a script runs in both editions, and the first has priority.
import * as E from "fp-ts/lib/Either.js";
import type { Proof, Term } from "../../kernel/index.ts";
import { dischargeAll } from "../solvers/facts.ts";
import { isObserved, script, setbackOf, unobserved } from "./combinators.ts";
import {
  type Edition,
  type Goal,
  leaving,
  type Setback,
  type StepRecord,
  type Tactic,
} from "./goal.ts";

interface Run {
  readonly result: E.Either<Setback, Proof>;
  readonly steps: readonly StepRecord[];
  /** The goals that `sorry` left. */
  readonly unfinished: readonly Goal[];
}

/** A theorem's whole script, which must leave no goal. */
export function runScript(
  tactics: readonly Tactic[],
  goal: Goal,
  guards: readonly Term[],
): Omit<Run, "unfinished"> {
  const outcome = script(...tactics)(goal);
  if (E.isLeft(outcome)) return { result: outcome, steps: [] };
  const { subgoals, justify, steps = [] } = outcome.right;
  if (subgoals.length > 0) {
    const left = subgoals.length === 1 ? "a goal is" : `${subgoals.length} goals are`;
    return { result: E.left(leaving(`the script ends, and ${left} left`, subgoals)), steps };
  }
  return { result: E.tryCatch(() => dischargeAll(guards, justify([])), setbackOf), steps };
}

const succeeds = ({ result }: Run): boolean => E.isRight(result);
const isFinished = (run: Run): boolean => succeeds(run) && run.unfinished.length === 0;

/** The run that counts. Its failure and its unfinished goals are those of today's tactics. */
export function inEitherEdition(run: (edition: Edition) => Run): Run {
  const checks: (() => boolean)[] = [];
  // An editor shows the steps that it observes, so it must see today's.
  const startsWithFirst = !isObserved();
  const one = run({ isFirst: startsWithFirst, differs: (check) => void checks.push(check) });
  if ((startsWithFirst && isFinished(one)) || !checks.some((check) => check())) return one;
  const other = unobserved(() => run({ isFirst: !startsWithFirst, differs: () => {} }));
  const [first, today] = startsWithFirst ? [one, other] : [other, one];
  if (isFinished(first)) return first;
  if (!succeeds(first) || isFinished(today)) return today;
  // A lock file may hold the statements of the first edition's unfinished goals.
  return succeeds(today) ? { ...first, unfinished: today.unfinished } : first;
}
