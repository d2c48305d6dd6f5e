// Building tactics from tactics.
import * as E from "fp-ts/lib/Either.js";
import { KernelError, type Proof, type Term } from "../../kernel/index.ts";
import { ConfigError } from "../../language/notation/edition.ts";
import { NotationError } from "../../language/notation/index.ts";
import { enterScript, type LazySite, siteOfCall } from "../../language/notation/site.ts";
import { messageOf } from "../../support/thrown.ts";
import { dischargeAll } from "../solvers/facts.ts";
import {
  type Goal,
  leaving,
  type Outcome,
  type Progress,
  type Setback,
  type StepRecord,
  Stuck,
  stuck,
  type Tactic,
} from "./goal.ts";
import { describe } from "./sources.ts";

/** One tactic, or a list that runs as a script. */
export type Script = Tactic | readonly Tactic[];

const MAX_REPEATS = 1000;

export function setbackOf(error: unknown): Setback {
  if (error instanceof Stuck) return { reason: error.reason, goal: error.goal };
  if (error instanceof NotationError) return { reason: error.message, site: () => error.site };
  if (error instanceof ConfigError) return { reason: error.message };
  if (error instanceof KernelError) return { reason: `the kernel refused: ${error.message}` };
  return { reason: `a tactic threw: ${messageOf(error)}` };
}

/** Errors that are not about this goal, such as a time limit, pass through every tactic. */
const isSetback = (error: unknown): boolean =>
  error instanceof Stuck || error instanceof NotationError || error instanceof KernelError;

/** Stands between each named step and its goal. It must return what `run` does. */
export type StepObserver = (site: LazySite, run: Tactic, goal: Goal) => Outcome;

let observer: StepObserver | undefined;

/** Unlike a trace, an observer also sees the steps of a script that fails. */
export function observeSteps(next: StepObserver | undefined): void {
  observer = next;
}

export function unobserved<Result>(run: () => Result): Result {
  const before = observer;
  observer = undefined;
  try {
    return run();
  } finally {
    observer = before;
  }
}

function recorded(label: () => string, site: LazySite, body: TacticBody): Tactic {
  const run: Tactic = (goal) => {
    try {
      const result = body(goal);
      return "_tag" in result ? result : E.right(result);
    } catch (error) {
      if (isSetback(error)) return E.left(setbackOf(error));
      throw error;
    }
  };
  return (goal) =>
    E.bimap(
      (setback: Setback): Setback => ({
        ...setback,
        goal: setback.goal ?? goal,
        site: () => setback.site?.() ?? site(),
        steps: [{ label, site, goal, subgoals: [], inner: setback.steps ?? [], hasFailed: true }],
      }),
      ({ subgoals, justify, steps = [], witnesses, search, vacancies }: Progress): Progress => ({
        subgoals,
        justify,
        vacancies,
        steps: [{ label, site, goal, subgoals, inner: steps, witnesses, search }],
      }),
    )(observer ? observer(site, run, goal) : run(goal));
}

/** It may call `stuck`. */
export type TacticBody = (goal: Goal) => Progress | Outcome;

let depth = 0;
const NOWHERE: LazySite = () => undefined;

export interface NamedTactic<Arguments extends unknown[]> {
  (...args: Arguments): Tactic;
  /** For a wrapper that knows better where the script called it. */
  from(site: LazySite): (...args: Arguments) => Tactic;
}

/** A new named tactic. Its uses show in traces, and its failures point at the script's line. */
export function tactic<Arguments extends unknown[]>(
  name: string,
  make: (...args: Arguments) => TacticBody,
): NamedTactic<Arguments> {
  const from =
    (site: LazySite) =>
    (...args: Arguments): Tactic => {
      const body: TacticBody = (goal) => {
        depth++;
        const leaveScript = enterScript(site.script);
        try {
          return make(...args)(goal);
        } finally {
          depth--;
          leaveScript();
        }
      };
      return recorded(() => describe(name, args), site, body);
    };
  // A tactic that another one makes while it runs is in no script.
  const named = (...args: Arguments): Tactic =>
    from(depth > 0 ? NOWHERE : siteOfCall(named as () => Tactic))(...args);
  return Object.assign(named, { from });
}

/** Leaves the goal as it is. */
export const skip: Tactic = (goal) => E.right({ subgoals: [goal], justify: ([proof]) => proof });

function asTactic(given: Script): Tactic {
  if (Array.isArray(given)) return script(...given);
  if (typeof given === "function") return given;
  return () => E.left({ reason: `expected a tactic, and found ${describe("", [given])}` });
}

const stepsIn = (outcomes: readonly (Progress | Setback)[]): StepRecord[] =>
  outcomes.flatMap(({ steps = [] }) => steps);

/** Runs a script on each subgoal of a step. */
export function continued(first: Progress, next: (index: number) => Script): Outcome {
  const parts: Progress[] = [];
  for (const [index, subgoal] of first.subgoals.entries()) {
    const outcome = asTactic(next(index))(subgoal);
    if (typeof outcome === "function") {
      return E.left({ reason: "a tactic lacks its call: write simp(), not simp", goal: subgoal });
    }
    if (E.isLeft(outcome)) {
      return E.left({ ...outcome.left, steps: stepsIn([first, ...parts, outcome.left]) });
    }
    parts.push(outcome.right);
  }
  const justify = (proofs: readonly Proof[]): Proof => {
    const waiting = [...proofs];
    return first.justify(
      parts.map((part) => part.justify(waiting.splice(0, part.subgoals.length))),
    );
  };
  const steps = stepsIn([first, ...parts]);
  const subgoals = parts.flatMap((part) => part.subgoals);
  const vacancies = vacanciesOf(first, parts);
  return E.right({ subgoals, justify, steps, witnesses: first.witnesses, vacancies });
}

function vacanciesOf(first: Progress, parts: readonly Progress[]): number[] | undefined {
  if (!first.vacancies && !parts.some((part) => part.vacancies)) return undefined;
  const starts = [0];
  for (const { subgoals } of parts) starts.push(starts[starts.length - 1] + subgoals.length);
  const inner = parts.flatMap(({ vacancies = [] }, at) => vacancies.map((own) => starts[at] + own));
  return [...new Set([...(first.vacancies ?? []).map((at) => starts[at]), ...inner])];
}

/** The outcome of a script that was free to fail. */
const asTrial = E.map(
  (progress: Progress): Progress =>
    progress.subgoals.length > 0 ? progress : { ...progress, vacancies: [0] },
);

/** Each way to give the goals from `at` on their scripts, with the spare ones left at vacancies. */
function* pairings(progress: Progress, scripts: readonly Script[], at = 0): Generator<Script[]> {
  const spare = scripts.length - (progress.subgoals.length - at);
  const isVacant = progress.vacancies?.includes(at);
  if (spare === 0) yield [...scripts];
  else if (at === progress.subgoals.length) yield* isVacant ? [[]] : [];
  else {
    for (let skipped = 0; skipped <= (isVacant ? spare : Math.min(spare, 0)); skipped++) {
      for (const rest of pairings(progress, scripts.slice(skipped + 1), at + 1))
        yield [scripts[skipped], ...rest];
    }
  }
}

/**
 * With no scripts, the subgoals stay. Otherwise there is one script for each. A procedure under
 * `attempt` may grow stronger and close a goal, so the script for that goal may be left over.
 */
export function branching(progress: Progress, scripts: readonly Script[]): Outcome {
  if (scripts.length === 0) return E.right(progress);
  let failure: Outcome | undefined;
  for (const paired of pairings(progress, scripts)) {
    const outcome = continued(progress, (index) => paired[index]);
    if (E.isRight(outcome)) return outcome;
    failure ??= outcome;
  }
  const reason = `there are ${progress.subgoals.length} goals, and ${scripts.length} scripts`;
  return failure ?? E.left(leaving(reason, progress.subgoals));
}

/** Each tactic runs on every goal that the one before it leaves. */
export function script(...tactics: readonly Script[]): Tactic {
  return (goal) =>
    tactics.reduce<Outcome>(
      (outcome, next) => E.flatMap(outcome, (progress) => continued(progress, () => next)),
      skip(goal),
    );
}

/** Runs a tactic, then one script on each goal that it leaves. */
export const branches: (first: Script, ...scripts: Script[]) => Tactic = tactic(
  "branches",
  (first: Script, ...scripts: Script[]) =>
    (goal) =>
      E.flatMap(asTactic(first)(goal), (progress) => branching(progress, scripts)),
);

/** The earliest of the scripts that succeeds. */
export function first(...scripts: readonly Script[]): Tactic {
  return (goal) =>
    scripts.reduce<Outcome>(
      (outcome, next, index) => {
        if (E.isRight(outcome)) return outcome;
        const tried = asTactic(next)(goal);
        return index < scripts.length - 1 ? asTrial(tried) : tried;
      },
      E.left({ reason: "first() was given no script", goal }),
    );
}

/** Runs the script, or does nothing where it fails. */
export const attempt = (...tactics: readonly Script[]): Tactic => first(script(...tactics), skip);

/** Runs the script again and again, until it fails or changes nothing. */
export function repeat(...tactics: readonly Script[]): Tactic {
  const round =
    (count: number): Tactic =>
    (goal) => {
      const outcome = asTrial(script(...tactics)(goal));
      if (E.isLeft(outcome) || outcome.right.subgoals[0] === goal) return skip(goal);
      if (count < MAX_REPEATS) return continued(outcome.right, () => round(count + 1));
      return E.left({ reason: `repeat has not ended after ${MAX_REPEATS} rounds`, goal });
    };
  return round(0);
}

/** Runs the script, and fails unless it leaves no goal. */
export function solve(...tactics: readonly Script[]): Tactic {
  return (goal) =>
    E.flatMap(script(...tactics)(goal), (progress) => {
      const count = progress.subgoals.length;
      const left = count === 1 ? "this goal is" : `these ${count} goals are`;
      return count === 0
        ? E.right(progress)
        : E.left(leaving(`${left} left open`, progress.subgoals));
    });
}

/** Fails with this reason. */
export const fail: (reason: string) => Tactic = tactic(
  "fail",
  (reason: string) => () => stuck(reason),
);

export interface ScriptRun {
  readonly result: E.Either<Setback, Proof>;
  readonly steps: readonly StepRecord[];
}

/** A theorem's whole script, which must leave no goal. */
export function runScript(
  tactics: readonly Tactic[],
  goal: Goal,
  guards: readonly Term[],
): ScriptRun {
  const outcome = E.flatten(E.tryCatch(() => script(...tactics)(goal), setbackOf));
  if (E.isLeft(outcome)) return { result: outcome, steps: outcome.left.steps ?? [] };
  const { subgoals, justify, steps = [] } = outcome.right;
  if (subgoals.length > 0) {
    const left = subgoals.length === 1 ? "a goal is" : `${subgoals.length} goals are`;
    return { result: E.left(leaving(`the script ends, and ${left} left`, subgoals)), steps };
  }
  return { result: E.tryCatch(() => dischargeAll(guards, justify([])), setbackOf), steps };
}
