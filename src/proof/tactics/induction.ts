// Induction on a list or an integer. The hypothesis holds for all values of the other variables.
import {
  eq,
  forall,
  freeVariables,
  implies,
  isOperator,
  type Operator,
  open,
  type Proof,
  rules,
  type Term,
} from "../../kernel/index.ts";
import { widthGuard } from "../../language/notation/guards.ts";
import { dischargeAll } from "../solvers/facts.ts";
import { branching, type NamedTactic, type Script, tactic } from "./combinators.ts";
import { callsToFollow, inductAlong } from "./definition-induction.ts";
import { isSince } from "./editions.ts";
import {
  edited,
  freshVariable,
  type Goal,
  type Hypothesis,
  localNamed,
  type Progress,
  refine,
  stuck,
} from "./goal.ts";
import { andThen, introduce, staying } from "./structure.ts";
import { hasVariableWidth, inductOnVector } from "./vector-induction.ts";

export interface InductionOptions {
  /** The variable. In the step of a list induction, it names the tail. */
  readonly on: string;
  /** The name of a list's head in the step. By default, `b`. */
  readonly head?: string;
  /** The name of the induction hypothesis. By default, `ih`. */
  readonly hypothesis?: string;
}

/** Takes the premises and variables out of the target again, as they were before the induction. */
function restore(goal: Goal, others: readonly Term[], reverted: readonly Hypothesis[]): Progress {
  const opened = others.reduce((proof, other) => open(proof, other), goal.target);
  const hypotheses: Hypothesis[] = [];
  let target = opened;
  for (const { name, isGuard } of reverted) {
    const staysGuard =
      isGuard && (widthGuard(target.args[0]) !== undefined || target.args[0].op !== eq);
    hypotheses.push({ name, isGuard: staysGuard, proof: rules.assume(target.args[0]) });
    target = target.args[1];
  }
  const premises = hypotheses.map(({ proof }) => proof.conclusion);
  const widths = new Map(premises.map(widthGuard).filter((guard) => guard !== undefined));
  const locals = others.map((variable) => ({ variable, width: widths.get(variable) }));
  const justify = ([proof]: readonly Proof[]): Proof =>
    others.reduceRight(
      (inner, other) => rules.generalize(other, inner),
      dischargeAll(premises, proof),
    );
  return { subgoals: [refine(goal, target, hypotheses, locals)], justify };
}

function headOf(goal: Goal, head: string | undefined): Term {
  if (head !== undefined && localNamed(goal, head)) stuck(`the name ${head} is taken`);
  return freshVariable(goal, head ?? "b", "Bool");
}

/** It reads a vector as the list that it is. */
export function inductOnValue(
  goal: Goal,
  { on, head, hypothesis = "ih" }: InductionOptions,
  keepsNames = false,
): Progress {
  const { variable } = localNamed(goal, on) ?? stuck(`no variable is named ${on}`);
  if (variable.sort === "Bool") stuck(`${on} is a Boolean: use cases`);
  const others = goal.locals.map((local) => local.variable).filter((each) => each !== variable);
  const reverted = goal.hypotheses.filter(
    ({ proof }) => freeVariables(proof.conclusion, ...proof.hypotheses).length > 0,
  );
  const body = reverted.reduceRight(
    (rest, { proof }) => implies(proof.conclusion, rest),
    goal.target,
  );
  const general = others.reduceRight((rest, other) => {
    const binder = forall(other, rest);
    if (keepsNames) goal.setting.binderNames.set(binder, other.name);
    return binder;
  }, body);
  const principle = rules.induction(forall(variable, general));
  const bare = edited(goal, (draft) => {
    draft.locals = [];
    draft.hypotheses = goal.hypotheses.filter((each) => !reverted.includes(each));
  });
  const headName = headOf(goal, head).name;
  const names =
    variable.sort === "Bits"
      ? [[], [headName, on, hypothesis]]
      : [
          [on, undefined],
          [on, undefined, hypothesis],
        ];
  const formulas = [principle.conclusion.args[0], principle.conclusion.args[1].args[0]];
  const parts = formulas.map((formula, index) => {
    const introduced = (names[index] as (string | undefined)[]).reduce(
      (done: Progress, name) => andThen(done, (next) => introduce(next, name)),
      staying(refine(bare, formula)),
    );
    return andThen(introduced, (next) => restore(next, others, reverted));
  });
  const justify = (proofs: readonly Proof[]): Proof => {
    const each = parts.map((part, index) => part.justify([proofs[index]]));
    const all = rules.modusPonens(principle, ...each);
    const instance = [variable, ...others].reduce(rules.specialize, all);
    return rules.modusPonens(instance, ...reverted.map(({ proof }) => proof));
  };
  return { subgoals: parts.map((part) => part.subgoals[0]), justify };
}

function induct(goal: Goal, options: InductionOptions, isNew = false): Progress {
  const { on, head, hypothesis = "ih" } = options;
  const { variable: x, width: n } = localNamed(goal, on) ?? {};
  if (!x || !n || !hasVariableWidth(goal, x, n) || !(isNew || isSince(goal, 2)))
    return inductOnValue(goal, options, isNew || isSince(goal, 3));
  return inductOnVector(goal, { x, n, b: headOf(goal, head), hypothesis });
}

/** One case for each branch of a recursive definition, at the first call that has variables to follow. */
export const inductOnDefinition = (
  goal: Goal,
  operator: Operator,
  { head, hypothesis = "ih" }: Omit<InductionOptions, "on"> = {},
): Progress =>
  inductAlong(goal, operator, hypothesis, (each, on) =>
    induct(each, { on, head, hypothesis }, true),
  );

type Subject = string | Operator;
type Asked = Subject | (Omit<InductionOptions, "on"> & { readonly on: Subject });

function inductAsAsked(goal: Goal, asked: Asked): Progress {
  const { on, ...names } = typeof asked === "object" ? asked : { on: asked };
  if (!isOperator(on)) return induct(goal, { ...names, on });
  // An inner `forall` stays in the hypothesis, unless the call mentions its variable.
  const start = (each: Goal): Progress => {
    const { op, kind } = each.target;
    const opens = op === implies || (kind === "forall" && callsToFollow(each, on).length === 0);
    return opens ? andThen(introduce(each), start) : inductOnDefinition(each, on, names);
  };
  return start(goal);
}

/**
 * Leaves the base case (`[]`, one bit of a `bv n`, or an integer up to 0) and the step (`b :: x`, or
 * `i + 1`). Given a recursive operator, it leaves a case for each of its branches.
 */
export const induction: NamedTactic<[on: Asked, ...scripts: Script[]]> = tactic(
  "induction",
  (on: Asked, ...scripts: Script[]) =>
    (goal) =>
      branching(inductAsAsked(goal, on), scripts),
);
