// Which conditions of well-sortedness ask more than the script says. An answer must name those.

import {
  and,
  eq,
  FALSE,
  freeVariables,
  implies,
  impliesAll,
  not,
  or,
  substitute,
  subterms,
  type Term,
  variable,
} from "../../../kernel/index.ts";
import { printTerm } from "../../../language/notation/index.ts";
import { Smt } from "../../../proof/solvers/smt.ts";
import { Budget } from "../../../support/budget.ts";
import { shortestPrefix } from "../../../support/prefix.ts";
import { type Condition, followsFromPositive } from "./conditions.ts";
import { excerpt, Fault } from "./errors.ts";
import { writtenName } from "./sorted.ts";

export interface Assertion {
  readonly formula: Term;
  readonly offset: number;
}

/** A condition that cannot be shown to follow in these steps is named, which errs on the safe side. */
const STEPS_PER_QUESTION = 1_000_000;
const STEPS_PER_SCRIPT = 20_000_000;

/** The conjuncts that mention no vector, of a formula that is `isTrue`. */
export function integerFacts(formula: Term, isTrue = true): Term[] {
  const facts: Term[] = [];
  const seen = [new Set<Term>(), new Set<Term>()];
  const visit = (part: Term, holds: boolean): void => {
    if (seen[Number(holds)].has(part)) return;
    seen[Number(holds)].add(part);
    const { op, args, kind } = part;
    if (op === not) visit(args[0], !holds);
    else if (op === (holds ? and : or) || kind === (holds ? "exists" : "forall")) {
      for (const arg of args) visit(arg, holds);
    } else if (op === implies && !holds) {
      visit(args[0], true);
      visit(args[1], false);
    } else if (part.looseDepth === 0 && subterms(part).every(({ sort }) => sort !== "Bits")) {
      facts.push(holds ? part : not(part));
    }
  };
  visit(formula, isTrue);
  return facts;
}

/** `k = 1`, in the script's own names. */
export function showCondition({ formula }: Condition): string {
  const [left, right] = formula.args;
  const turned = formula.op === eq && left.kind === "integer" ? eq(right, left) : formula;
  const names = freeVariables(turned).map(
    (x) => [x, variable(writtenName(x) || "parameter", x.sort)] as const,
  );
  return printTerm(substitute(turned, new Map(names))).replace(/\s+/g, " ");
}

/** A width such as `k` or `n + m`, which asks nothing beyond its variables being at least 1. */
const isPlainWidth = ({ formula, isOfWidth }: Condition): boolean =>
  isOfWidth === true && followsFromPositive(formula, new Set(freeVariables(formula)));

type Entails = (facts: readonly Term[], target: Term) => boolean;

export function entailment(): Entails {
  let left = STEPS_PER_SCRIPT;
  return (facts, target) =>
    left > 0 &&
    new Budget(Number.POSITIVE_INFINITY, (steps) => {
      left -= steps;
    }).within(STEPS_PER_QUESTION, (budget) =>
      new Smt(budget, { about: () => [] }).prove([], impliesAll(facts, target)),
    ) !== undefined;
}

const formulasOf = (items: readonly { readonly formula: Term }[]): Term[] =>
  items.map(({ formula }) => formula);

/** Fails at the first condition that the assertions rule out, and names the one that does. */
function checkAgreement(
  plain: readonly Term[],
  stated: readonly Assertion[],
  asked: readonly Condition[],
  entails: Entails,
): void {
  const clash = (facts: readonly Assertion[], conditions: readonly Condition[]): boolean =>
    entails([...plain, ...formulasOf(facts), ...formulasOf(conditions)], FALSE);
  if (stated.length === 0 || asked.length === 0 || !clash(stated, asked)) return;
  const conditions = shortestPrefix(asked, (some) => clash(stated, some));
  const facts = shortestPrefix(stated, (some) => clash(some, conditions));
  const [culprit, against] = [conditions[conditions.length - 1], facts[facts.length - 1]];
  const needed = `this needs ${excerpt(showCondition(culprit))} (${culprit.cause()})`;
  throw new Fault(culprit.offset, `${needed}, which contradicts the assertion`, against.offset);
}

/**
 * The conditions that follow neither from positive widths, nor from what the script asserts of its
 * integers, nor from those named before. Fails if they contradict what it asserts of its integers.
 */
export function narrowingOf(
  conditions: readonly Condition[],
  assertions: readonly Assertion[],
): Condition[] {
  const plain = [...new Set(formulasOf(conditions.filter(isPlainWidth)))];
  const positive = new Set(plain.map(({ args }) => args[1]));
  const open = conditions.filter(
    ({ formula }) => !plain.includes(formula) && !followsFromPositive(formula, positive),
  );
  if (open.length === 0) return [];
  const stated = assertions.flatMap(({ formula, offset }) =>
    integerFacts(formula).map((fact) => ({ formula: fact, offset })),
  );
  const entails = entailment();
  const known = [...plain, ...formulasOf(stated)];
  const named: Condition[] = [];
  // A condition inside a quantifier holds only there, so it says nothing of the others.
  for (const condition of open) {
    const { formula, bound } = condition;
    if (entails([...known, ...(bound?.given ?? [])], formula)) continue;
    named.push(condition);
    if (!bound) known.push(formula);
  }
  const global = named.filter(({ bound }) => !bound);
  checkAgreement(plain, stated, global, entails);
  return named;
}
