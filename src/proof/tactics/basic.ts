// The tactics for connectives and quantifiers.

import * as E from "fp-ts/lib/Either.js";
import {
  eq,
  freeVariables,
  implies,
  not,
  or,
  type Proof,
  rules,
  substitute,
  type Term,
} from "../../kernel/index.ts";
import { isLengthFact } from "../../language/notation/guards.ts";
import { closureOf } from "./closure.ts";
import { branching, continued, type Script, skip, solve, tactic } from "./combinators.ts";
import {
  type Goal,
  hypothesisNamed,
  type Progress,
  refine,
  scopeOf,
  show,
  stuck,
  type Tactic,
  without,
} from "./goal.ts";
import { type Bindings, match } from "./match.ts";
import { applyRule, complete, concluded, type Rule, weakened } from "./rule.ts";
import { rulesOf, type Source, type TermText, termIn } from "./sources.ts";
import {
  andThen,
  byCases,
  disjuncts,
  eliminate,
  follows,
  introduce,
  introduceAll,
  onFormula,
  splitTarget,
  staying,
} from "./structure.ts";

const BOOL = { sort: "Bool" } as const;

/** Takes one quantified variable or premise for each name. With no name, it takes them all. */
export const intro: (...names: string[]) => Tactic = tactic(
  "intro",
  (...names: string[]) =>
    (goal) =>
      names.length === 0
        ? introduceAll(goal)
        : names.reduce(
            (done, name) => andThen(done, (next) => introduce(next, name)),
            staying(goal),
          ),
);

/** Proves a conjunction part by part, or an equivalence as two implications. */
export const split: (...scripts: Script[]) => Tactic = tactic(
  "split",
  (...scripts: Script[]) =>
    (goal) =>
      branching(splitTarget(goal), scripts),
);

/** Splits on whether a formula holds, or on a hypothesis that is a disjunction. */
export const cases: (what: TermText, ...scripts: Script[]) => Tactic = tactic(
  "cases",
  (what: TermText, ...scripts: Script[]) =>
    (goal) => {
      const named = goal.hypotheses.find(({ name }) => name !== undefined && name === what);
      if (!named) return branching(onFormula(goal, termIn(goal, what, BOOL), "case"), scripts);
      const { proof, name } = named;
      if (proof.conclusion.op !== or) stuck(`${name} is not a disjunction`);
      const rest = without(goal, (each) => each === named);
      return branching(byCases(rest, disjuncts(proof.conclusion), [proof], name), scripts);
    },
);

/** Fills the rule's empty holes by matching its premises with hypotheses. */
function fromHypotheses(rule: Rule, given: Bindings, goal: Goal, index = 0): Bindings | undefined {
  const bindings = new Map(given);
  if (complete(rule, bindings, scopeOf(goal)).length === 0) return bindings;
  const premise = rule.premises[index];
  if (!premise) return undefined;
  const isEmpty = (each: Term): boolean => rule.holes.has(each) && !bindings.has(each);
  if (!isLengthFact(premise) && freeVariables(premise).some(isEmpty)) {
    for (const { proof, isGuard } of goal.hypotheses.toReversed()) {
      const extended = !isGuard && match(premise, proof.conclusion, rule.holes, bindings);
      const full = extended && fromHypotheses(rule, extended, goal, index + 1);
      if (full) return full;
    }
  }
  return fromHypotheses(rule, bindings, goal, index + 1);
}

/** Uses the rule, with the premises that are not routine as the first subgoals. */
function using(rule: Rule, given: Bindings, goal: Goal): Progress & { conclusion: Term } {
  const scope = scopeOf(goal);
  const bindings = fromHypotheses(rule, given, goal) ?? given;
  const applied = applyRule(rule, bindings, scope);
  if (!applied) {
    const names = complete(rule, bindings, scope).map(({ name }) => name);
    stuck(`${names.join(", ")} in ${rule.name} is undetermined: give it with .at({ … })`);
  }
  const open = applied.premises.filter((premise) => !scope.holds(premise));
  const justify = (proofs: readonly Proof[]): Proof =>
    concluded(
      applied,
      applied.premises.map((each) => scope.holds(each)?.prove() ?? proofs[open.indexOf(each)]),
    );
  const subgoals = open.map((premise) => refine(goal, premise));
  return { subgoals, justify, conclusion: applied.conclusion };
}

/** The rule, and what it also gives: a mirrored equation, or each way of an equivalence. */
function readings(rule: Rule): Rule[] {
  const { conclusion } = rule;
  const [p, q] = conclusion.args;
  if (conclusion.op !== eq) return [rule];
  const mirrored = weakened(rule, eq(q, p), rules.symmetry);
  if (p.sort !== "Bool") return [rule, mirrored];
  const oneWay = (from: Term, to: Term): Rule => ({
    ...weakened(rule, implies(from, to), (proof) => follows(implies(from, to), proof)),
    premises: [...rule.premises, from],
    conclusion: to,
  });
  return [rule, mirrored, oneWay(q, p), oneWay(p, q)];
}

/** Proves the target by a fact whose conclusion matches it. The fact's premises are left. */
export const apply: (source: Source, ...scripts: Script[]) => Tactic = tactic(
  "apply",
  (source: Source, ...scripts: Script[]) =>
    (goal) => {
      const given = rulesOf([source], goal);
      const attempt = (current: Goal): Progress => {
        for (const rule of given.flatMap(readings)) {
          const bindings = match(rule.conclusion, current.target, rule.holes, rule.given);
          if (bindings) return using(rule, bindings, current);
        }
        if (current.target.op === implies) return andThen(introduce(current), attempt);
        const shown = given.map(({ name, conclusion, given = new Map() }) => {
          return `${name} concludes ${show(substitute(conclusion, given), goal)}`;
        });
        return stuck(`${shown.join(", and ")}, which does not match the target`);
      };
      return branching(attempt(goal), scripts);
    },
);

/** Adds a fact under a name. The script proves it; with no script, it is the first goal left. */
export const have: (name: string, fact: TermText, ...script: Script[]) => Tactic = tactic(
  "have",
  (name: string, fact: TermText, ...script: Script[]) =>
    (goal) => {
      const formula = termIn(goal, fact, BOOL);
      const onward = refine(goal, goal.target, [{ name, proof: rules.assume(formula) }]);
      const progress: Progress = {
        subgoals: [refine(goal, formula), onward],
        justify: ([own, rest]) => rules.modusPonens(rules.discharge(formula, rest), own),
      };
      if (script.length === 0) return E.right(progress);
      return continued(progress, (index) => (index === 0 ? solve(...script) : skip));
    },
);

function existenceFrom(source: Source, goal: Goal): Proof {
  const [rule] = rulesOf([source], goal);
  const { subgoals, justify, conclusion } = using(rule, new Map(rule.given), goal);
  if (conclusion.kind !== "exists") stuck(`${rule.name} does not conclude an \`exists\``);
  if (subgoals.length > 0) {
    stuck(`side condition ${show(subgoals[0].target, goal)} of ${rule.name} is open`);
  }
  return justify([]);
}

/**
 * Names the value of an `exists`, and the fact about it. The `exists` comes from the source, or
 * is the target's premise, or else the latest hypothesis that is one.
 */
export const obtain: (variable: string, fact: string, from?: Source) => Tactic = tactic(
  "obtain",
  (variable: string, fact: string, from?: Source) => (goal) => {
    if (from !== undefined) return eliminate(goal, existenceFrom(from, goal), variable, fact);
    const fromLatest = (current: Goal): Progress => {
      const found =
        current.hypotheses.findLast(({ proof }) => proof.conclusion.kind === "exists") ??
        stuck("neither the target's premise nor a hypothesis is an `exists`");
      const rest = without(current, (each) => each === found);
      return eliminate(rest, found.proof, variable, fact);
    };
    const { op, args } = goal.target;
    const isPremise = (op === implies || op === not) && args[0].kind === "exists";
    return isPremise ? andThen(introduce(goal), fromLatest) : fromLatest(goal);
  },
);

/** Drops hypotheses, so that automation does not see them. */
export const clear: (...names: string[]) => Tactic = tactic(
  "clear",
  (...names: string[]) =>
    (goal) => {
      const dropped = names.map((name) => hypothesisNamed(goal, name));
      return staying(without(goal, (each) => dropped.includes(each)));
    },
);

/** Leaves the goal unfinished. It is still evaluated, and the theorem shows as `assumed`. */
export const sorry: () => Tactic = tactic("sorry", () => (goal) => {
  const { statement, apply } = closureOf(goal);
  return { subgoals: [], justify: () => apply(goal.setting.assume(statement, goal)) };
});
