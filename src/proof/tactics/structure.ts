// Steps that follow the shape of a formula. The tactics and the automation both build on them.
import {
  and,
  boundSort,
  eq,
  FALSE,
  implies,
  not,
  open,
  or,
  type Proof,
  rules,
  type Term,
} from "../../kernel/index.ts";
import { splitBinderGuard } from "../../language/notation/guards.ts";
import { binderName } from "../../language/notation/index.ts";
import { dischargeAll, negation } from "../solvers/facts.ts";
import { equivalence } from "./equality.ts";
import {
  freshVariable,
  type Goal,
  type Hypothesis,
  localNamed,
  type Progress,
  refine,
  scopeOf,
  show,
  stuck,
} from "./goal.ts";

/** One step after another, where the first leaves one goal. */
export function andThen(first: Progress, next: (goal: Goal) => Progress): Progress {
  const second = next(first.subgoals[0]);
  return { ...second, justify: (proofs) => first.justify([second.justify(proofs)]) };
}

/** A step on each goal that the first leaves. */
export function onEach(first: Progress, next: (goal: Goal, index: number) => Progress): Progress {
  const parts = first.subgoals.map(next);
  const justify = (proofs: readonly Proof[]): Proof => {
    const waiting = [...proofs];
    return first.justify(
      parts.map((part) => part.justify(waiting.splice(0, part.subgoals.length))),
    );
  };
  return { subgoals: parts.flatMap(({ subgoals }) => subgoals), justify };
}

export const staying = (goal: Goal): Progress => ({
  subgoals: [goal],
  justify: ([proof]) => proof,
});

export const follows = (formula: Term, ...from: Proof[]): Proof =>
  rules.propositional(from, formula);

function variableFor(goal: Goal, binder: Term, name: string | undefined): Term {
  if (name !== undefined && localNamed(goal, name)) stuck(`the name ${name} is taken`);
  const hint = name ?? binderName(goal.setting.binderNames, binder) ?? "x";
  return freshVariable(goal, hint, boundSort(binder));
}

const canIntroduce = ({ kind, op }: Term): boolean => kind === "forall" || op === implies;

/** Moves one quantifier, premise or negated formula of the target into the context. */
export function introduce(goal: Goal, name?: string): Progress {
  const { target } = goal;
  if (target.kind === "forall") {
    const variable = variableFor(goal, target, name);
    const opened = open(target, variable);
    const { width, body } = splitBinderGuard(target, variable, opened);
    const guards = width ? [opened.args[0]] : [];
    const hypotheses = guards.map((guard) => ({ proof: rules.assume(guard), isGuard: true }));
    return {
      subgoals: [refine(goal, body, hypotheses, [{ variable, width }])],
      justify: ([proof]) => rules.generalize(variable, dischargeAll(guards, proof)),
    };
  }
  if (target.op !== implies && target.op !== not) stuck("there is nothing to introduce");
  const [premise, rest = FALSE] = target.args;
  return {
    subgoals: [refine(goal, rest, [{ name, proof: rules.assume(premise) }])],
    justify: ([proof]) => {
      const implication = rules.discharge(premise, proof);
      return target.op === not ? follows(target, implication) : implication;
    },
  };
}

export function introduceAll(goal: Goal): Progress {
  return canIntroduce(goal.target) ? andThen(introduce(goal), introduceAll) : staying(goal);
}

const canSplit = ({ op, args }: Term): boolean =>
  op === and || (op === eq && args[0].sort === "Bool");

export function splitTarget(goal: Goal): Progress {
  const { target } = goal;
  if (!canSplit(target)) stuck("the target is neither a conjunction nor an equivalence");
  const [p, q] = target.args;
  const parts = target.op === and ? [p, q] : [implies(p, q), implies(q, p)];
  return {
    subgoals: parts.map((part) => refine(goal, part)),
    justify: ([first, second]) =>
      target.op === and ? follows(target, first, second) : equivalence(first, second),
  };
}

/** One goal for each alternative. `exhaustive` proves that one of them holds, if logic does not. */
export function byCases(
  goal: Goal,
  alternatives: readonly Term[],
  exhaustive: readonly Proof[] = [],
  name?: string,
): Progress {
  return {
    subgoals: alternatives.map((each) =>
      refine(goal, goal.target, [{ name, proof: rules.assume(each) }]),
    ),
    justify: (proofs) => {
      const each = proofs.map((proof, index) => rules.discharge(alternatives[index], proof));
      return follows(goal.target, ...exhaustive, ...each);
    },
  };
}

export const onFormula = (goal: Goal, formula: Term, name?: string): Progress =>
  byCases(goal, [formula, negation(formula)], [], name);

export const disjuncts = (formula: Term): Term[] =>
  formula.op === or ? formula.args.flatMap(disjuncts) : [formula];

/** The formulas that a hypothesis amounts to, if it is a conjunction in some guise. */
function partsOf({ op, args }: Term): readonly Term[] | undefined {
  if (op === and) return args;
  const inner = op === not ? args[0] : undefined;
  if (inner?.op === not) return inner.args;
  if (inner?.op === or) return inner.args.map(negation);
  return inner?.op === implies ? [inner.args[0], negation(inner.args[1])] : undefined;
}

/** Each part costs a pass over the whole, so a huge conjunction is left to the solvers. */
const MAX_PARTS = 200;

export function conjunctsOf(whole: Term): Term[] {
  const reached = new Set([whole]);
  for (const formula of reached) for (const part of partsOf(formula) ?? []) reached.add(part);
  return reached.size > 2 * MAX_PARTS ? [whole] : [...reached].filter((each) => !partsOf(each));
}

/** Names the value that an `exists` gives, and what holds of it. */
export function eliminate(goal: Goal, existence: Proof, name?: string, fact?: string): Progress {
  const binder = existence.conclusion;
  const variable = variableFor(goal, binder, name);
  const opened = open(binder, variable);
  const { width, body } = splitBinderGuard(binder, variable, opened);
  const given = rules.assume(opened);
  const hypotheses: Hypothesis[] = width
    ? [
        { proof: follows(opened.args[0], given), isGuard: true },
        { name: fact, proof: follows(body, given) },
      ]
    : [{ name: fact, proof: given }];
  return {
    subgoals: [refine(goal, goal.target, hypotheses, [{ variable, width }])],
    justify: ([proof]) => rules.existsElim(existence, variable, proof),
  };
}

/** The width that an `exists` asks of its value, and its body, at a fresh variable. */
export function openTarget(goal: Goal): { variable: Term; width?: Term; body: Term } {
  if (goal.target.kind !== "exists") stuck("the target is not an `exists`");
  const variable = variableFor(goal, goal.target, undefined);
  return { variable, ...splitBinderGuard(goal.target, variable, open(goal.target, variable)) };
}

/** Leaves the goal that one of the values will do. */
export function provide(goal: Goal, values: readonly Term[]): Progress {
  const { target } = goal;
  const { width } = openTarget(goal);
  const instances = values.map((value) => {
    const whole = open(target, value);
    if (!width) return { value, whole, body: whole, guards: [] };
    const guard =
      scopeOf(goal).holds(whole.args[0]) ??
      stuck(`${show(value, goal)} does not have width ${show(width, goal)}`);
    return { value, whole, body: whole.args[1], guards: [guard.prove()] };
  });
  const oneWorks = instances.map(({ body }) => body).reduceRight((rest, body) => or(body, rest));
  const justify = ([proof]: readonly Proof[]): Proof => {
    const each = instances.map(({ value, whole, body, guards }) => {
      const given = instances.length === 1 ? proof : rules.assume(body);
      const found = rules.existsIntro(
        target,
        value,
        width ? follows(whole, ...guards, given) : given,
      );
      return instances.length === 1 ? found : rules.discharge(body, found);
    });
    return instances.length === 1 ? each[0] : follows(target, proof, ...each);
  };
  return { subgoals: [refine(goal, oneWorks)], justify, witnesses: values };
}
