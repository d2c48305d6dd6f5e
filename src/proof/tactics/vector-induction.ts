// Induction on a vector and its width together: from one bit, and then from `n` bits to `n + 1`.
import {
  add,
  and,
  cons,
  eq,
  FALSE,
  forall,
  freeVariables,
  implies,
  impliesAll,
  integer,
  le,
  NIL,
  open,
  or,
  type Proof,
  rules,
  substitute,
  type Term,
} from "../../kernel/index.ts";
import { hasWidth, quantify } from "../../language/notation/guards.ts";
import { length } from "../../language/theory/index.ts";
import { Budget } from "../../support/budget.ts";
import { dischargeAll, factOf } from "../solvers/facts.ts";
import { Smt } from "../solvers/smt.ts";
import { transported } from "./equality.ts";
import {
  edited,
  type Goal,
  type Hypothesis,
  type Local,
  type Progress,
  refine,
  scopeOf,
} from "./goal.ts";
import { rewritten, rulesOfDefinition } from "./rule.ts";
import { Scope } from "./scope.ts";
import { follows } from "./structure.ts";

const ONE = integer(1n);

export interface VectorInduction {
  /** The vector, the variable that is its width, and the lowest bit in the two cases. */
  readonly x: Term;
  readonly n: Term;
  readonly b: Term;
  readonly hypothesis: string;
}

/** The goal as one formula about `x` and `n`. */
interface Motive {
  readonly formula: Term;
  /** The variables that it quantifies. One with a width has its guard right under its binder. */
  readonly others: readonly Local[];
  readonly premises: readonly Hypothesis[];
}

const isOpen = ({ proof }: Hypothesis): boolean =>
  freeVariables(proof.conclusion, ...proof.hypotheses).length > 0;

function motiveOf(goal: Goal, { x, n }: VectorInduction): Motive {
  const isVector = ({ variable }: Local): number => Number(variable.sort === "Bits");
  const sorted = goal.locals
    .filter(({ variable }) => variable !== x && variable !== n)
    .sort((one, other) => isVector(one) - isVector(other));
  const others = sorted.map(({ variable, width }, index): Local => {
    const isBoundLater = (free: Term): boolean =>
      sorted.slice(index).some((later) => later.variable === free);
    const isTyped =
      width &&
      scopeOf(goal).known(hasWidth(variable, width)) &&
      !freeVariables(width).some(isBoundLater);
    return isTyped ? { variable, width } : { variable };
  });
  const guards = [le(ONE, n), hasWidth(x, n)].concat(
    others.flatMap(({ variable, width }) => (width ? hasWidth(variable, width) : [])),
  );
  const premises = goal.hypotheses.filter(
    (each) => isOpen(each) && !(each.isGuard && guards.includes(each.proof.conclusion)),
  );
  const formula = others.reduceRight(
    (body, { variable, width }) => {
      const binder = quantify("forall", variable, width, body);
      goal.setting.binderNames.set(binder, variable.name);
      return binder;
    },
    impliesAll(
      premises.map(({ proof }) => proof.conclusion),
      goal.target,
    ),
  );
  return { formula, others, premises };
}

/** Takes the variables and premises out of an instance of the motive again. */
function reopened(goal: Goal, { others, premises }: Motive): Progress {
  let { target } = goal;
  const hypotheses: Hypothesis[] = [];
  const closings: ((proof: Proof) => Proof)[] = [];
  const takePremise = (like: Omit<Hypothesis, "proof">): Term => {
    const [premise, rest] = target.args;
    hypotheses.push({ ...like, proof: rules.assume(premise) });
    closings.push((proof) => rules.discharge(premise, proof));
    target = rest;
    return premise;
  };
  const locals = others.map(({ variable, width }): Local => {
    target = open(target, variable);
    closings.push((proof) => rules.generalize(variable, proof));
    return { variable, width: width && takePremise({ isGuard: true }).args[1] };
  });
  for (const { name, isGuard } of premises) takePremise({ name, isGuard });
  return {
    subgoals: [refine(goal, target, hypotheses, locals)],
    justify: ([proof]) => closings.reduceRight((inner, close) => close(inner), proof),
  };
}

/** A small fact about the lengths of `[]` and `b :: x`. */
function byLengths(target: Term, ...from: Proof[]): Proof {
  const scope = new Scope(() => undefined, []);
  const about = (term: Term) => [rewritten(rulesOfDefinition(length), term, scope) ?? []].flat();
  const facts = [...from.map(factOf), ...about(length(NIL))];
  return new Smt(new Budget(), { about }).prove(facts, target) as Proof;
}

/** By induction on the list: it is empty, or else the motive holds at its length. */
function forAllLists(motive: Term, { x, n, b }: VectorInduction, base: Proof, step: Proof): Proof {
  const at = (list: Term): Term => substitute(motive, new Map([[x, list]]).set(n, length(list)));
  const holdsOf = (list: Term): Term => or(eq(list, NIL), and(le(ONE, length(list)), at(list)));
  const longer = cons(b, x);
  const [isEmpty, hasBits] = [eq(x, NIL), le(ONE, length(x))];
  const reach = (proof: Proof, list: Term, width: Term, given: Proof): Proof => {
    const equations = new Map([[x, byLengths(eq(list, longer), given)]]);
    equations.set(n, byLengths(eq(width, length(longer)), given));
    const reached = rules.convert(transported(motive, equations), proof);
    return follows(holdsOf(longer), byLengths(le(ONE, length(longer)), given), reached);
  };

  const fromEmpty = reach(base, cons(b, NIL), ONE, rules.assume(isEmpty));
  const stepped = rules.modusPonens(
    rules.instantiate(step, new Map([[n, length(x)]])),
    rules.assume(hasBits),
    rules.reflexivity(length(x)),
    rules.assume(at(x)),
  );
  const fromTail = reach(stepped, longer, add(length(x), ONE), rules.assume(hasBits));
  const inherited = follows(
    implies(holdsOf(x), holdsOf(longer)),
    rules.discharge(isEmpty, fromEmpty),
    dischargeAll([hasBits, at(x)], fromTail),
  );
  return rules.modusPonens(
    rules.induction(forall(x, holdsOf(x))),
    follows(holdsOf(NIL), rules.reflexivity(NIL)),
    rules.generalize(b, rules.generalize(x, inherited)),
  );
}

/** Whether the goal knows that `x` has `n` bits, and at least one. */
export const hasVariableWidth = (goal: Goal, x: Term, n: Term): boolean =>
  n.kind === "variable" && [le(ONE, n), hasWidth(x, n)].every((each) => scopeOf(goal).holds(each));

export function inductOnVector(goal: Goal, names: VectorInduction): Progress {
  const { x, n, b, hypothesis } = names;
  const motive = motiveOf(goal, names);
  const { formula } = motive;
  const at = (list: Term, width: Term): Term =>
    substitute(formula, new Map([[x, list]]).set(n, width));
  const guards = [le(ONE, n), hasWidth(x, n)];
  const bare = edited(goal, (draft) => {
    draft.locals = [{ variable: b }];
    draft.hypotheses = goal.hypotheses.filter((each) => !isOpen(each));
  });
  const given: Hypothesis[] = [
    ...guards.map((guard) => ({ proof: rules.assume(guard), isGuard: true })),
    { name: hypothesis, proof: rules.assume(formula) },
  ];
  const tail: Local[] = [{ variable: n }, { variable: x, width: n }];
  const [base, step] = [
    refine(bare, at(cons(b, NIL), ONE)),
    refine(bare, at(cons(b, x), add(n, ONE)), given, tail),
  ].map((each) => reopened(each, motive));

  const justify = ([one, more]: readonly Proof[]): Proof => {
    const known = (fact: Term): Proof => scopeOf(goal).holds(fact)?.prove() as Proof;
    const [isPositive, isWidth] = guards.map(known);
    const stepProof = dischargeAll([...guards, formula], step.justify([more]));
    const all = forAllLists(formula, names, base.justify([one]), stepProof);
    const isFilled = byLengths(implies(eq(x, NIL), FALSE), isPositive, isWidth);
    const atLength = follows(at(x, length(x)), rules.specialize(all, x), isFilled);
    let proof = rules.convert(transported(formula, new Map([[n, isWidth]])), atLength);
    for (const { variable, width } of motive.others) {
      proof = rules.specialize(proof, variable);
      if (width) proof = rules.modusPonens(proof, known(hasWidth(variable, width)));
    }
    return motive.premises.reduce((rest, each) => rules.modusPonens(rest, each.proof), proof);
  };
  return { subgoals: [...base.subgoals, ...step.subgoals], justify };
}
