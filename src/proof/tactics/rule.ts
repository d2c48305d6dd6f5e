// A rule is a fact with holes: a lemma, a definition's equation or a quantified hypothesis.

import {
  and,
  boundSort,
  type Claim,
  definitionOf,
  eq,
  FALSE,
  freeVariables,
  implies,
  impliesAll,
  integer,
  le,
  normalForm,
  not,
  type Operator,
  open,
  type Proof,
  rules,
  sub,
  substitute,
  type Term,
  TRUE,
  variable,
} from "../../kernel/index.ts";
import { isLengthFact } from "../../language/notation/guards.ts";
import {
  type BinderNames,
  binderName,
  normalInteger,
  type Statement,
} from "../../language/notation/index.ts";
import { length } from "../../language/theory/index.ts";
import { memoized, once } from "../../support/once.ts";
import { dischargeAll, type Fact, lazyFact } from "../solvers/facts.ts";
import { type Bindings, match } from "./match.ts";

/** A lemma, as the tactics that cite it see it. */
export interface Citable {
  readonly name: string;
  readonly isAssumed: boolean;
  readonly statement: Statement;
  readonly claim: Claim;
}

/** What applying a rule asks of a `Scope`, which in turn applies rules to find lengths. */
interface Knowledge {
  widthOf(term: Term): Term;
  known(formula: Term): Fact | undefined;
  plainly(formula: Term): Fact | undefined;
  holds(formula: Term): Fact | undefined;
}

export interface Rule {
  readonly name: string;
  readonly holes: ReadonlySet<Term>;
  /** The names that were written for the holes that stand for quantifiers. */
  readonly names?: ReadonlyMap<Term, string>;
  /** Holes that the script has filled already. */
  readonly given?: ReadonlyMap<Term, Term>;
  readonly premises: readonly Term[];
  readonly conclusion: Term;
  /** Of `premises -> conclusion`, with the holes as free variables. */
  proof(): Proof;
  /** May turn a match down, or fill more holes. */
  readonly accepts?: (bindings: Bindings) => boolean;
  /** Each is a set of terms whose presence calls for an instance. */
  readonly triggers?: readonly (readonly Term[])[];
}

/** A rule with its holes filled. Its formula keeps the premises that are not routine. */
export interface Applied extends Fact {
  readonly premises: readonly Term[];
  readonly conclusion: Term;
}

/** Opens the quantifiers and premises of a formula. `free` are holes from the start. */
export function ruleOf(
  name: string,
  formula: Term,
  prove: () => Proof,
  free: Term[] = [],
  binderNames?: BinderNames,
): Rule {
  const names = new Map<Term, string>();
  const holes = new Set(free);
  const premises: Term[] = [];
  const steps: Term[] = [];
  const taken = new Set(freeVariables(formula).map((each) => each.name));
  let conclusion = formula;
  while (conclusion.op === implies || conclusion.kind === "forall") {
    if (conclusion.op === implies) {
      premises.push(conclusion.args[0]);
      steps.push(conclusion.args[0]);
      conclusion = conclusion.args[1];
      continue;
    }
    let holeName = `?${holes.size + 1}`;
    while (taken.has(holeName)) holeName += "'";
    const hole = variable(holeName, boundSort(conclusion));
    const written = binderName(binderNames, conclusion);
    if (written !== undefined) names.set(hole, written);
    holes.add(hole);
    steps.push(hole);
    conclusion = open(conclusion, hole);
  }
  const proof = once(() => {
    if (steps.length === premises.length) return prove();
    const step = (inner: Proof, next: Term): Proof =>
      inner.conclusion.kind === "forall"
        ? rules.specialize(inner, next)
        : rules.modusPonens(inner, rules.assume(next));
    return dischargeAll(premises, steps.reduce(step, prove()));
  });
  return { name, holes, names, premises, conclusion, proof };
}

export const ruleOfProof = (name: string, proof: Proof, binderNames?: BinderNames): Rule =>
  ruleOf(name, proof.conclusion, () => proof, [], binderNames);

export const ruleOfLemma: (lemma: Citable) => Rule = memoized((lemma) => {
  const { term } = lemma.statement;
  return ruleOf(lemma.name, term, () => rules.cite(lemma.claim), freeVariables(term));
});

export const rulesOfDefinition: (operator: Operator) => Rule[] = memoized((operator) =>
  (definitionOf(operator)?.equations ?? []).map((equation, index) => {
    const unfold = (): Proof => rules.unfold(operator, index);
    const rule = ruleOf(operator.name, equation, unfold, freeVariables(equation));
    return { ...rule, triggers: [[rule.conclusion.args[0]]] };
  }),
);

/** The rule with a conclusion that follows from its own. */
export function weakened(rule: Rule, conclusion: Term, derive: (proof: Proof) => Proof): Rule {
  const proof = once(() => {
    const assumed = rule.premises.map(rules.assume);
    const own = assumed.length > 0 ? rules.modusPonens(rule.proof(), ...assumed) : rule.proof();
    return dischargeAll(rule.premises, derive(own));
  });
  return { ...rule, conclusion, proof };
}

/** The rule as equations: `p` is `p <-> true`, and a conjunction gives several. */
export function asEquations(rule: Rule): Rule[] {
  const { conclusion } = rule;
  const follow = (formula: Term): Rule =>
    weakened(rule, formula, (proof) => rules.propositional([proof], formula));
  if (conclusion.op === eq) return [rule];
  if (conclusion.op === and) return conclusion.args.map(follow).flatMap(asEquations);
  return [follow(conclusion.op === not ? eq(conclusion.args[0], FALSE) : eq(conclusion, TRUE))];
}

export function flipped(rule: Rule): Rule {
  const [left, right] = rule.conclusion.args;
  return { ...weakened(rule, eq(right, left), rules.symmetry), triggers: undefined };
}

const variablesOf: (term: Term) => Term[] = memoized((term) => freeVariables(term));
const [ZERO, ONE] = [0n, 1n].map(integer);

/** Fills a hole that an integer equation fixes, such as the width in `length(x) = n`. */
function solveFor(hole: Term, equation: Term, bindings: Bindings, scope: Knowledge): void {
  const [left, right] = equation.args;
  const isLength = left.op === length && !variablesOf(left).includes(hole);
  if (isLength && right === hole) {
    bindings.set(hole, scope.widthOf(substitute(left.args[0], bindings)));
    return;
  }
  const parts = normalForm(sub(left, right));
  const using = parts.filter(({ factors }) => factors.some((f) => variablesOf(f).includes(hole)));
  if (using.length !== 1 || using[0].factors.length !== 1 || using[0].factors[0] !== hole) return;
  const atZero = new Map(bindings).set(hole, ZERO);
  const known = isLength
    ? scope.widthOf(substitute(left.args[0], atZero))
    : substitute(left, atZero);
  const rest = normalInteger(sub(substitute(right, atZero), known));
  const { coefficient } = using[0];
  if (coefficient === 1n) bindings.set(hole, rest);
  else if (coefficient === -1n) bindings.set(hole, normalInteger(sub(ZERO, rest)));
  else if (rest.kind === "integer" && rest.value % coefficient === 0n) {
    bindings.set(hole, integer(rest.value / coefficient));
  }
}

/** Fills the holes that the premises fix. Returns those that are still empty. */
export function complete(rule: Rule, bindings: Bindings, scope: Knowledge): Term[] {
  const isEmpty = (each: Term): boolean => rule.holes.has(each) && !bindings.has(each);
  if (bindings.size === rule.holes.size) return [];
  for (const premise of rule.premises) {
    if (premise.op !== eq || premise.args[0].sort !== "Int") continue;
    const empty = variablesOf(premise).filter(isEmpty);
    if (empty.length === 1) solveFor(empty[0], premise, bindings, scope);
  }
  return bindings.size === rule.holes.size ? [] : [...rule.holes].filter(isEmpty);
}

export const isRoutine = (premise: Term): boolean =>
  isLengthFact(premise) || (premise.op === le && premise.args[0] === ONE);

const isSign = ({ op, args }: Term): boolean => op === le && args[0] === ZERO;

/** Undefined if a hole stays empty. */
export function applyRule(rule: Rule, bindings: Bindings, scope: Knowledge): Applied | undefined {
  if (rule.accepts?.(bindings) === false) return undefined;
  if (complete(rule, bindings, scope).length > 0) return undefined;
  const all = rule.premises.map((premise) => {
    const formula = substitute(premise, bindings);
    const isSettled = isRoutine(premise) || isSign(formula) || !formula.hasVariables;
    return { formula, known: isSettled ? scope.plainly(formula) : scope.known(formula) };
  });
  const premises = all.filter(({ known }) => !known).map(({ formula }) => formula);
  const conclusion = substitute(rule.conclusion, bindings);
  const prove = once(() => {
    const changes = [...bindings].filter(([hole, value]) => hole !== value);
    const instance =
      changes.length > 0 ? rules.instantiate(rule.proof(), new Map(changes)) : rule.proof();
    const used = all.slice(0, all.findLastIndex(({ known }) => known) + 1);
    if (used.length === 0) return instance;
    const proofs = used.map(({ formula, known }) => known?.prove() ?? rules.assume(formula));
    const assumed = used.filter(({ known }) => !known).map(({ formula }) => formula);
    return dischargeAll(assumed, rules.modusPonens(instance, ...proofs));
  });
  return { formula: impliesAll(premises, conclusion), premises, conclusion, prove };
}

/** The conclusion, given a proof of each premise that is left. */
export function concluded(applied: Applied, proofs: readonly Proof[] = []): Proof {
  return proofs.length > 0 ? rules.modusPonens(applied.prove(), ...proofs) : applied.prove();
}

/** The conclusion as a fact, if each premise that is left is one. */
export function settled(
  applied: Applied,
  holds: (premise: Term) => Fact | undefined,
): Fact | undefined {
  const conditions = applied.premises.map(holds);
  if (!conditions.every((condition) => condition !== undefined)) return undefined;
  return lazyFact(applied.conclusion, () =>
    concluded(
      applied,
      conditions.map((each) => each.prove()),
    ),
  );
}

/** The instance of the earliest equation whose left side is the term, and whose conditions are routine. */
export function rewritten(
  equations: readonly Rule[],
  term: Term,
  scope: Knowledge,
): Fact | undefined {
  for (const rule of equations) {
    const bindings = match(rule.conclusion.args[0], term, rule.holes);
    const applied = bindings && applyRule(rule, bindings, scope);
    const equation = applied && settled(applied, (premise) => scope.holds(premise));
    if (equation) return equation;
  }
  return undefined;
}
