// Sorts the lemmas that a user hands to `auto` by the use that it can make of them.
import {
  definitionOf,
  eq,
  freeVariables,
  type Proof,
  rules,
  subterms,
  type Term,
} from "../../kernel/index.ts";
import { Budget } from "../../support/budget.ts";
import { holesToMatch } from "../procedures/smt/triggers.ts";
import { followedBy, resultOf } from "../tactics/conversion.ts";
import { hasBinder } from "../tactics/equality.ts";
import { type Goal, scopeOf } from "../tactics/goal.ts";
import {
  applyRule,
  flipped,
  isRoutine,
  type Rule,
  rulesOfDefinition,
  weakened,
} from "../tactics/rule.ts";
import { Scope } from "../tactics/scope.ts";
import { RuleSet, Simplifier } from "../tactics/simplifier.ts";
import type { Knowledge } from "./auto.ts";
import { NormalForms } from "./normal-form/index.ts";
import { rewritingWith } from "./normal-form/rules.ts";
import type { View } from "./strategy.ts";

/** Quantifiers count for much, since the procedures cannot see into them. */
const weightOf = (term: Term): number => subterms(term).length + (hasBinder(term) ? 1000 : 0);

/** The rule with its conclusion's parts as the view has them, so that it matches the goals there. */
function normalized(rule: Rule, forms: NormalForms, view: View, { setting }: Goal): Rule {
  const { op, args } = rule.conclusion;
  if (rule.given) return rule;
  const scope = new Scope(setting.lengthRules, rule.premises.filter(isRoutine).map(rules.assume));
  const plain = new Simplifier(forms.setsOf(setting), new Budget(), forms.rules.fold);
  const viewed = new Simplifier(forms.setsOf(setting, view), new Budget());
  const converted = (term: Term): Proof => {
    const first = plain.convert(term, scope);
    return (
      followedBy(first, viewed.convert(resultOf(term, first), scope)) ?? rules.reflexivity(term)
    );
  };
  const change =
    op === eq ? rules.congruence(eq, ...args.map(converted)) : converted(rule.conclusion);
  return weakened(rule, resultOf(rule.conclusion, change), (proof) => rules.convert(change, proof));
}

/** The equation, turned so that it makes terms simpler, if one way does. */
function oriented(rule: Rule): Rule | undefined {
  const { op, args } = rule.conclusion;
  if (op !== eq) return undefined;
  const simplifies = (from: Term, to: Term): boolean =>
    weightOf(from) > weightOf(to) &&
    holesToMatch(rule).every((hole) => freeVariables(from).includes(hole));
  if (simplifies(args[0], args[1])) return rule;
  return simplifies(args[1], args[0]) ? flipped(rule) : undefined;
}

/** The operator that the rule defines, if it does. */
function definedBy(rule: Rule): Term["op"] {
  const operator = rule.conclusion.args[0]?.op;
  return operator && rulesOfDefinition(operator).includes(rule) ? operator : undefined;
}

export function teach(
  standard: Knowledge,
  view: View,
  given: readonly Rule[],
  goal: Goal,
): Knowledge {
  if (given.length === 0) return standard;
  const [unfolded, rewrites, images, extra]: Rule[][] = [[], [], [], []];
  const facts: Proof[] = [];
  for (const each of given) {
    if (each.conclusion.kind === "exists") {
      images.push(each);
      continue;
    }
    const rule = each.triggers ? each : normalized(each, standard.forms, view, goal);
    const defined = definedBy(rule);
    const rewrite = !defined && oriented(rule);
    if (rewrite) rewrites.push(rewrite);
    if (defined && !definitionOf(defined)?.recursion) unfolded.push(rule);
    else if (!hasBinder(rule.conclusion)) {
      const whole =
        !defined &&
        holesToMatch(each).length === 0 &&
        applyRule(each, new Map(each.given), scopeOf(goal));
      if (whole) facts.push(whole.prove());
      else extra.push(rule);
    }
  }
  const mentioned = [...extra, ...images].flatMap(
    ({ conclusion, premises, holes, given: values }) => [
      ...freeVariables(conclusion, ...premises).filter((each) => !holes.has(each)),
      ...freeVariables(...(values?.values() ?? [])),
    ],
  );
  const forms = new NormalForms(standard.forms.rules, {
    unfolded: [new RuleSet(unfolded)],
    rewrites: [rewritingWith(rewrites, standard.forms.rules.commuted)],
    facts,
    kept: new Set(mentioned),
  });
  return { ...standard, forms, images, extra };
}
