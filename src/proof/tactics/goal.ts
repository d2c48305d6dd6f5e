// Goals, and what a tactic is.
import type { Either } from "fp-ts/lib/Either.js";
import { Immer } from "immer";
import { type Proof, type Sort, subterms, type Term, variable } from "../../kernel/index.ts";
import { type Context, printTerm } from "../../language/notation/index.ts";
import { registeredOperators } from "../../language/notation/names.ts";
import type { Site } from "../../language/notation/site.ts";
import { EXTREMES } from "../../language/notation/symbols.ts";
import type { RowReport } from "../../support/ledger.ts";
import type { Citable, Rule } from "./rule.ts";
import { type LengthRules, Scope } from "./scope.ts";

export interface Hypothesis {
  readonly proof: Proof;
  readonly name?: string;
  /** It only gives a type, so it is not shown. */
  readonly isGuard?: boolean;
}

export interface Local {
  readonly variable: Term;
  readonly width?: Term;
}

export interface Goal {
  readonly locals: readonly Local[];
  readonly hypotheses: readonly Hypothesis[];
  readonly target: Term;
  readonly setting: Setting;
}

/** What all goals of one theorem share. */
export interface Setting {
  /** The names that the statement and the script gave to bound variables. */
  readonly binderNames: Map<Term, string>;
  /** The names that `let` gave to terms, there or in a definition that was unfolded. */
  readonly abbreviations?: Map<Term, string>;
  readonly lengthRules: LengthRules;
  /** For a bundled lemma, how many come before it. */
  readonly place?: number;
  /** The user's tagged theorems that this one may use. */
  readonly tagged?: () => readonly Citable[];
  /** With none, the tactics are those of the newest edition. */
  readonly isSince?: EditionTest;
  /** In `auto`, whose goals have sorted operands: the rule, and copies with its triggers in other orders. */
  readonly commuted?: (rule: Rule, triggers: readonly (readonly Term[])[]) => Rule[];
  /** Cites an assumed lemma that stands for an unfinished goal. */
  assume(statement: Term, goal: Goal): Proof;
}

/** A tactic asks it through `isSince`, in editions.ts. */
export type EditionTest = (edition: number, differs: () => boolean) => boolean;

export interface Failure {
  readonly site?: Site;
  readonly reason: string;
  /** The printed hypotheses and target. */
  readonly goal?: string;
  /** Where several goals are left, those after the first. */
  readonly otherGoals?: readonly string[];
}

/** One named step of a script, with the steps inside it. */
export interface StepRecord {
  readonly label: () => string;
  readonly site: () => Site | undefined;
  readonly goal: Goal;
  readonly subgoals: readonly Goal[];
  readonly inner: readonly StepRecord[];
  readonly witnesses?: readonly Term[];
  readonly search?: readonly RowReport[];
  readonly hasFailed?: boolean;
}

export interface Progress {
  readonly subgoals: readonly Goal[];
  /** Turns a proof of each subgoal into a proof of the goal. */
  justify(proofs: readonly Proof[]): Proof;
  readonly steps?: readonly StepRecord[];
  /** The terms given for an `exists`. */
  readonly witnesses?: readonly Term[];
  /** The strategies that `auto` ran. */
  readonly search?: readonly RowReport[];
  /** The places among the subgoals where a script that was only tried has closed a goal. */
  readonly vacancies?: readonly number[];
}

/** A failure that is not printed yet, since backtracking throws most of them away. */
export interface Setback {
  readonly reason: string;
  /** More lines for the reason, which take time to find. */
  readonly detail?: () => string;
  readonly goal?: Goal;
  readonly otherGoals?: readonly Goal[];
  readonly site?: () => Site | undefined;
  /** Those that ran, up to the one that failed. */
  readonly steps?: readonly StepRecord[];
}

export type Outcome = Either<Setback, Progress>;
export type Tactic = (goal: Goal) => Outcome;

/** Thrown inside a tactic's body, which turns it into a setback. */
export class Stuck {
  constructor(
    readonly reason: string,
    readonly goal?: Goal,
  ) {}
}

export function stuck(reason: string, goal?: Goal): never {
  throw new Stuck(reason, goal);
}

/** A setback that shows every goal that is left. */
export const leaving = (reason: string, [goal, ...otherGoals]: readonly Goal[]): Setback => ({
  reason,
  goal,
  otherGoals,
});

export const closedBy = (proof: Proof): Progress => ({ subgoals: [], justify: () => proof });

/** Freezing is deep, and would reach the binder names that all goals of a theorem add to. */
const { produce } = new Immer({ autoFreeze: false });

/** The parts of a goal that a step may change. */
export interface GoalDraft {
  locals: Local[];
  hypotheses: Hypothesis[];
  target: Term;
}

/**
 * Every goal but a theorem's first is made here. The old goal stays as it was, and shares what the
 * edit leaves alone, so the two also share the `Scope` of unchanged hypotheses. The draft's items
 * are stand-ins: compare the old goal's own.
 */
export const edited = (goal: Goal, edit: (draft: GoalDraft) => void): Goal =>
  produce<Goal, GoalDraft>(goal, edit);

/** The goal with another target, and more hypotheses and variables. A reused name moves. */
export function refine(
  goal: Goal,
  target: Term,
  hypotheses: readonly Hypothesis[] = [],
  locals: readonly Local[] = [],
): Goal {
  return edited(goal, (draft) => {
    draft.target = target;
    for (const local of locals) draft.locals.push(local);
    for (const hypothesis of hypotheses) {
      const { name } = hypothesis;
      const at = name === undefined ? -1 : goal.hypotheses.findIndex((old) => old.name === name);
      if (at >= 0) draft.hypotheses[at] = { proof: goal.hypotheses[at].proof };
      draft.hypotheses.push(hypothesis);
    }
  });
}

export const withHypotheses = (goal: Goal, hypotheses: Hypothesis[]): Goal =>
  edited(goal, (draft) => {
    draft.hypotheses = hypotheses;
  });

export const without = (goal: Goal, dropped: (hypothesis: Hypothesis) => boolean): Goal =>
  withHypotheses(
    goal,
    goal.hypotheses.filter((each) => !dropped(each)),
  );

export const formulasOf = (goal: Goal): Term[] => [
  goal.target,
  ...goal.hypotheses.map(({ proof }) => proof.conclusion),
];

export function hypothesisNamed(goal: Goal, name: string): Hypothesis {
  const names = goal.hypotheses.flatMap((each) => each.name ?? []);
  const known = names.length > 0 ? `there are: ${names.join(", ")}` : "none has a name";
  return (
    goal.hypotheses.find((each) => each.name === name) ??
    stuck(`no hypothesis is named "${name}" (${known})`)
  );
}

export const localNamed = (goal: Goal, name: string): Local | undefined =>
  goal.locals.find((local) => local.variable.name === name);

export function freshVariable(goal: Goal, hint: string, sort: Sort): Term {
  let name = hint;
  for (let suffix = 1; localNamed(goal, name); suffix++) name = `${hint}${suffix}`;
  return variable(name, sort);
}

const scopes = new WeakMap<readonly Hypothesis[], Scope>();

export function scopeOf({ hypotheses, setting }: Goal): Scope {
  let scope = scopes.get(hypotheses);
  if (!scope) {
    scope = new Scope(
      setting.lengthRules,
      hypotheses.map(({ proof }) => proof),
    );
    scopes.set(hypotheses, scope);
  }
  return scope;
}

/** The terms of the goal that a `let` has named, parts first. */
function abbreviationsIn(goal: Goal): Map<string, Term> {
  const [named, { abbreviations }] = [new Map<string, Term>(), goal.setting];
  const isTaken = (name: string): boolean =>
    localNamed(goal, name) !== undefined ||
    EXTREMES.has(name) ||
    registeredOperators().some(({ operator }) => operator.name === name);
  const shown = goal.hypotheses.flatMap(({ isGuard, proof }) => (isGuard ? [] : proof.conclusion));
  for (const term of abbreviations?.size ? subterms(...shown, goal.target) : []) {
    let name = abbreviations?.get(term);
    if (name === undefined) continue;
    while (named.has(name) || isTaken(name)) name += "'";
    named.set(name, term);
  }
  return named;
}

export function contextOf(goal: Goal): Context {
  const { locals, setting } = goal;
  return {
    variables: new Map([
      ...locals.map(({ variable }) => [variable.name, variable] as const),
      ...abbreviationsIn(goal),
    ]),
    widths: new Map(
      locals.flatMap((local) => (local.width ? [[local.variable, local.width]] : [])),
    ),
    binderNames: setting.binderNames,
    mayShadow: true,
  };
}

export const show = (term: Term, goal: Goal): string => printTerm(term, contextOf(goal));

export function showGoal(goal: Goal): string {
  const typeOf = ({ variable: { sort }, width }: Local): string => {
    if (!width) return sort.toLowerCase();
    return width.op ? `bv (${show(width, goal)})` : `bv ${show(width, goal)}`;
  };
  const byType = new Map<string, string[]>();
  for (const local of goal.locals) {
    if (goal.locals.some(({ width }) => width === local.variable)) continue;
    byType.set(typeOf(local), [...(byType.get(typeOf(local)) ?? []), local.variable.name]);
  }
  const hypotheses = goal.hypotheses.filter(({ isGuard }) => !isGuard);
  const context = contextOf(goal);
  const writtenOut = (term: Term): string => {
    const others = [...context.variables].filter(([, each]) => each !== term);
    return printTerm(term, { ...context, variables: new Map(others) });
  };
  return [
    ...[...byType].map(([type, names]) => `${names.join(" ")} : ${type}`),
    ...[...abbreviationsIn(goal)].map(([name, term]) => `${name} := ${writtenOut(term)}`),
    ...hypotheses.map(({ name, proof }) => `${name ?? "_"} : ${show(proof.conclusion, goal)}`),
    `|- ${show(goal.target, goal)}`,
  ].join("\n");
}

export function failureFrom({ reason, detail, goal, otherGoals = [], site }: Setback): Failure {
  return {
    site: site?.(),
    reason: [reason, detail?.()].filter(Boolean).join("\n"),
    goal: goal && showGoal(goal),
    ...(otherGoals.length > 0 && { otherGoals: otherGoals.map(showGoal) }),
  };
}
