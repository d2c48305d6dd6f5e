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
import { resultOf } from "../tactics/conversion.ts";
import { hasBinder } from "../tactics/equality.ts";
import type { Goal } from "../tactics/goal.ts";
import { flipped, isRoutine, type Rule, rulesOfDefinition, weakened } from "../tactics/rule.ts";
import { Scope } from "../tactics/scope.ts";
import { RuleSet, Simplifier } from "../tactics/simplifier.ts";
import type { Knowledge } from "./auto.ts";

/** Quantifiers count for much, since the procedures cannot see into them. */
const weightOf = (term: Term): number => subterms(term).length + (hasBinder(term) ? 1000 : 0);

/** The rule with its conclusion's parts in normal form, so that it matches goals that are too. */
function normalized(rule: Rule, { normalForms }: Knowledge, goal: Goal): Rule {
  const { op, args } = rule.conclusion;
  if (rule.given) return rule;
  const scope = new Scope(
    goal.setting.lengthRules,
    rule.premises.filter(isRoutine).map(rules.assume),
  );
  const { convert } = new Simplifier(normalForms, new Budget());
  const converted = (term: Term): Proof => convert(term, scope) ?? rules.reflexivity(term);
  const change =
    op === eq ? rules.congruence(eq, ...args.map(converted)) : converted(rule.conclusion);
  return weakened(rule, resultOf(rule.conclusion, change), (proof) => rules.convert(change, proof));
}

/** The equation, turned so that it makes terms simpler, if one way does. */
function oriented(rule: Rule): Rule | undefined {
  const { op, args } = rule.conclusion;
  if (op !== eq) return undefined;
  const isDefinition = args[0].op && rulesOfDefinition(args[0].op).includes(rule);
  if (isDefinition) return args[0].op && definitionOf(args[0].op)?.recursion ? undefined : rule;
  const simplifies = (from: Term, to: Term): boolean =>
    weightOf(from) > weightOf(to) &&
    holesToMatch(rule).every((hole) => freeVariables(from).includes(hole));
  if (simplifies(args[0], args[1])) return rule;
  return simplifies(args[1], args[0]) ? flipped(rule) : undefined;
}

export function teach(standard: Knowledge, given: readonly Rule[], goal: Goal): Knowledge {
  if (given.length === 0) return standard;
  const rewrites: Rule[] = [];
  const images: Rule[] = [];
  const extra: Rule[] = [];
  for (const each of given) {
    const rule = each.triggers ? each : normalized(each, standard, goal);
    const rewrite = oriented(rule);
    if (rewrite) rewrites.push(rewrite);
    if (rule.conclusion.kind === "exists") images.push(rule);
    else if (!hasBinder(rule.conclusion)) extra.push(rule);
  }
  return {
    ...standard,
    normalForms: [...standard.normalForms, new RuleSet(rewrites)],
    images: [...images, ...standard.images],
    extra,
  };
}
