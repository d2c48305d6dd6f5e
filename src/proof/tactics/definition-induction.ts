// Induction along a definition. The cases are its branches, and each recursive call has a hypothesis.
import {
  definitionOf,
  eq,
  freeVariables,
  impliesAll,
  ite,
  type Operator,
  type Proof,
  rules,
  substitute,
  subterms,
  type Term,
  TRUE,
} from "../../kernel/index.ts";
import { measuredOf } from "../../language/notation/measured.ts";
import { given, premisesOf, type Reached } from "../../language/notation/parts.ts";
import { calledName, resultsOf, signatureOf } from "../../language/notation/signatures.ts";
import { dischargeAll, negation } from "../solvers/facts.ts";
import { type Conversion, convertGoal, inParts } from "./conversion.ts";
import { byLogic, byMeasure, entailed, hypothesisAt, type Values } from "./descent.ts";
import { replaced } from "./equality.ts";
import {
  formulasOf,
  type Goal,
  type Hypothesis,
  type Progress,
  refine,
  scopeOf,
  show,
  stuck,
  without,
} from "./goal.ts";
import { match } from "./match.ts";
import { argumentsOf, callsIn, isRecursive, unfoldingAt } from "./recursion.ts";
import {
  applyRule,
  complete,
  isRoutine,
  rewritten,
  ruleOfProof,
  rulesOfDefinition,
} from "./rule.ts";
import type { Scope } from "./scope.ts";
import { byCases, onEach } from "./structure.ts";
import { adoptNames, tidied, tidying } from "./tidy.ts";

/** Induction on a list variable, whose hypothesis has this name. */
export type ListInduction = (goal: Goal, on: string) => Progress;

/** One goal for each path through the `if`s that all the bodies start with. */
function branchesOf(
  goal: Goal,
  bodies: readonly Term[],
  leaf: (goal: Goal, bodies: readonly Term[]) => Progress,
  depth = 1,
): Progress {
  const [test] = bodies[0].args;
  if (!bodies.every(({ op, args }) => op === ite && args[0] === test)) return leaf(goal, bodies);
  const cases = byCases(goal, [test, negation(test)], [], depth > 1 ? `case_${depth}` : "case");
  return onEach(cases, (each, side) =>
    branchesOf(
      each,
      bodies.map(({ args }) => args[side + 1]),
      leaf,
      depth + 1,
    ),
  );
}

/** The fact without those of its premises that are routine. */
function lightened(proof: Proof, count: number, scope: Scope): Proof {
  const open: Term[] = [];
  let rest = proof;
  for (let at = 0; at < count; at++) {
    const [premise] = rest.conclusion.args;
    const known = isRoutine(premise) ? scope.holds(premise) : scope.plainly(premise);
    if (!known) open.push(premise);
    rest = rules.modusPonens(rest, known?.prove() ?? rules.assume(premise));
  }
  const kept = open.filter((each) => !proof.hypotheses.includes(each));
  return dischargeAll(kept, rest);
}

/** A case as the user sees it: the call gives way to its branch, and the hypotheses are added. */
function caseOf(
  goal: Goal,
  equations: readonly Proof[],
  hypotheses: readonly Proof[],
  name: string,
): Progress {
  const unfolded = new Map(equations.map((each) => [each.conclusion.args[0], each]));
  for (const call of unfolded.keys()) adoptNames(call, goal);
  const unfold: Conversion = (term, scope) =>
    unfolded.get(term) ??
    (subterms(term).some((each) => unfolded.has(each)) ? inParts(term, scope, unfold) : undefined);
  const scope = scopeOf(goal);
  const kept = goal.hypotheses.map((each): Hypothesis => {
    if (each.isGuard) return each;
    const equation = unfold(each.proof.conclusion, scope);
    return {
      ...each,
      proof: tidied(equation ? rules.convert(equation, each.proof) : each.proof, scope),
    };
  });
  const distinct = [...new Map(hypotheses.map((each) => [each.conclusion, each])).values()];
  const added = distinct.map((proof, at) => ({
    name: at > 0 ? `${name}_${at + 1}` : name,
    proof: tidied(proof, scope),
  }));
  const next = refine(
    refine(
      without(goal, () => true),
      goal.target,
      kept,
    ),
    goal.target,
    added,
  );
  return onEach(convertGoal(next, undefined, unfold), (each) =>
    convertGoal(each, undefined, tidying()),
  );
}

/** `forall` and `induction` have named the hypothesis's variables after the goal's. */
function instanceAt(general: Hypothesis, pattern: Term, call: Term, goal: Goal): Proof[] {
  const rule = ruleOfProof("the hypothesis", general.proof, goal.setting.binderNames);
  const scope = scopeOf(goal);
  return subterms(rule.conclusion, ...rule.premises).flatMap((each) => {
    const bindings = each.op === pattern.op && match(each, call, rule.holes);
    if (!bindings) return [];
    for (const hole of complete(rule, bindings, scope)) {
      const own = goal.locals.find(({ variable }) => variable.name === rule.names?.get(hole));
      if (own?.variable.sort === hole.sort) bindings.set(hole, own.variable);
    }
    const applied = applyRule(rule, bindings, scope);
    return applied ? [lightened(applied.prove(), applied.premises.length, scope)] : [];
  });
}

function alongList(
  goal: Goal,
  call: Term,
  on: Term,
  name: string,
  induct: ListInduction,
): Progress {
  const operator = call.op as Operator;
  const equations = rulesOfDefinition(operator);
  return onEach(induct(goal, on.name), (each) => {
    const scope = scopeOf(each);
    const general = each.hypotheses.find((hypothesis) => hypothesis.name === name);
    const step = (term: Term) =>
      (term.op === operator && rewritten(equations, term, scope)) || undefined;
    // At one bit, the recursive call is on `[]`, and unfolds too.
    const whole = (term: Term): Proof | undefined => {
      const first = step(term)?.prove();
      if (!first || general) return first;
      return rules.transitivity(first, replaced(first.conclusion.args[1], step).prove());
    };
    const calls = subterms(each.target).filter(
      ({ op, looseDepth }) => op === operator && looseDepth === 0,
    );
    const [equation] = calls.flatMap((term) => whole(term) ?? []);
    if (!equation) return caseOf(each, [], [], name);
    const [left, right] = equation.conclusion.args;
    return branchesOf(each, [right], (leaf, [body]) => {
      const own = entailed(
        eq(left, body),
        equation,
        ...leaf.hypotheses.slice(each.hypotheses.length).map(({ proof }) => proof),
      );
      const below = callsIn([body], [operator]).flatMap(({ term }) =>
        general ? instanceAt(general, call, term, leaf).slice(0, 1) : [],
      );
      const isUsed = (hypothesis: Hypothesis): boolean =>
        hypothesis.name === name && below.length > 0;
      return caseOf(without(leaf, isUsed), [own], below, name);
    });
  });
}

/** The positions at which some recursive call passes another value. */
function changingIn(operator: Operator): number[] {
  const generic = operator(...signatureOf(operator).parameters);
  const { bodies, operators } = unfoldingAt(generic);
  const calls = callsIn(bodies, operators);
  return [...generic.args.keys()].filter((at) =>
    calls.some(({ term }) => term.args[at] !== generic.args[at]),
  );
}

function alongMeasure(goal: Goal, call: Term, name: string): Progress {
  const { operators, bodies, measure, premises, facts } = unfoldingAt(call);
  const typed = premises.map(
    (premise) =>
      scopeOf(goal).holds(premise)?.prove() ??
      stuck(`${show(call, goal)} needs ${show(premise, goal)}`),
  );
  const positions = changingIn(call.op as Operator);
  const widths = goal.locals.filter(
    ({ variable, width }) =>
      width?.kind === "variable" &&
      !call.args.includes(width) &&
      positions.some((at) => call.args[at] === variable),
  );
  const valuesAt = (inner: Term, scope: Scope): Values => {
    const values = new Map(positions.map((at) => [call.args[at], inner.args[at]]));
    for (const { variable, width } of widths.toReversed()) {
      values.set(width as Term, scope.widthOf(values.get(variable) as Term));
    }
    return values;
  };
  const variables = [...valuesAt(call, scopeOf(goal)).keys()];
  const isMoved = ({ proof }: Hypothesis): boolean =>
    freeVariables(proof.conclusion, ...proof.hypotheses).some((free) => variables.includes(free));
  const moved = goal.hypotheses.filter(isMoved);
  const formulas = moved.map(({ proof }) => proof.conclusion);
  const motive = impliesAll(formulas, goal.target);
  const assumed = moved.map((each) => ({ ...each, proof: rules.assume(each.proof.conclusion) }));
  const start = refine(without(goal, isMoved), goal.target, assumed);
  const isTyped = typed.map(({ conclusion }) => scopeOf(start).holds(conclusion)?.prove() as Proof);

  const descents: Values[] = [];
  const cases = branchesOf(start, bodies, (leaf, branch) => {
    const known = [
      ...facts(),
      ...isTyped,
      ...leaf.hypotheses.slice(start.hypotheses.length).map(({ proof }) => proof),
    ];
    const below = ({ term, guard }: Reached): Proof => {
      const values = valuesAt(term, scopeOf(leaf));
      const hypothesis = hypothesisAt(motive, measure, values);
      descents.push(values);
      // An integer that counts down is smaller on every path.
      const path = measuredOf(call.op as Operator) ? guard : TRUE;
      const falls = premisesOf(hypothesis)
        .slice(0, 2)
        .map((each) => entailed(given(path, each), ...known));
      const reached = byLogic(
        given(path, substitute(motive, values)),
        rules.assume(hypothesis),
        ...falls,
      );
      return lightened(reached, formulas.length + Number(path !== TRUE), scopeOf(leaf));
    };
    const equations = operators.map((each, at) =>
      entailed(eq(each(...call.args), branch[at]), ...known),
    );
    return caseOf(leaf, equations, callsIn(branch, operators).map(below), name);
  });
  const justify = (proofs: readonly Proof[]): Proof => {
    const step = dischargeAll(formulas, cases.justify(proofs));
    return rules.modusPonens(
      byMeasure(variables, measure, descents, step),
      ...moved.map(({ proof }) => proof),
    );
  };
  return { subgoals: cases.subgoals, justify };
}

/** The list that an operator takes apart, at a call. */
function listIn(call: Term): Term | undefined {
  const recursion = definitionOf(call.op as Operator)?.recursion;
  return recursion?.head && argumentsOf(call).get(recursion.on);
}

/** Each argument that the recursion changes must be a variable that no other argument mentions. */
function isGeneral(call: Term): boolean {
  const list = listIn(call);
  if (list) return list.kind === "variable";
  return changingIn(call.op as Operator).every(
    (at) =>
      call.args[at].kind === "variable" &&
      !freeVariables(...call.args.toSpliced(at, 1)).includes(call.args[at]),
  );
}

/** The calls in the goal that an induction along the operator can follow, the target's first. */
export function callsToFollow(goal: Goal, operator: Operator): Term[] {
  const operators = resultsOf(operator).filter(isRecursive);
  return subterms(...formulasOf(goal)).filter(
    (term) => operators.includes(term.op as Operator) && term.looseDepth === 0 && isGeneral(term),
  );
}

export function inductAlong(
  goal: Goal,
  operator: Operator,
  name: string,
  induct: ListInduction,
): Progress {
  const called = calledName(operator);
  if (!isRecursive(operator)) stuck(`${called} is not recursive: use unfold`);
  const [call] = callsToFollow(goal, operator);
  if (!call) {
    const some = subterms(...formulasOf(goal)).find(
      ({ op }) => op && resultsOf(operator).includes(op),
    );
    if (!some) stuck(`the goal has no call of ${called}`);
    stuck(
      `state it for a variable in the place of each argument of ${show(some, goal)} that the recursion changes`,
    );
  }
  const list = listIn(call);
  return list ? alongList(goal, call, list, name, induct) : alongMeasure(goal, call, name);
}
