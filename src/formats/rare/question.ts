// What a rule claims: where the match is well sorted and the condition holds, it equals the target.

import {
  and,
  eq,
  FALSE,
  freeVariables,
  implies,
  le,
  lt,
  not,
  type Sort,
  subterms,
  type Term,
} from "../../kernel/index.ts";
import {
  CannotEvaluate,
  type Counterexample,
  refute,
  refuteQuickly,
  showPlainValue,
  type Value,
} from "../../language/evaluate/index.ts";
import { hasWidth } from "../../language/notation/guards.ts";
import { normalInteger } from "../../language/notation/index.ts";
import { log2, mod } from "../../language/theory/index.ts";
import { Budget } from "../../support/budget.ts";
import type { Explanation, Question } from "../format.ts";
import { type Condition, constantTruth, instantiateCondition } from "../shared/smt/conditions.ts";
import { excerpt, Fault, fail } from "../shared/smt/errors.ts";
import { ScriptModel } from "../shared/smt/model.ts";
import { entailment, integerFacts, showCondition } from "../shared/smt/narrowing.ts";
import { instantiate, instantiateIndex } from "../shared/smt/rebuild.ts";
import type { Entry } from "../shared/smt/scope.ts";
import { ZERO } from "../shared/smt/sorted.ts";
import { type Translation, translate } from "../shared/smt/statement.ts";
import { writtenParts } from "../shared/smt/written.ts";
import type { Rule } from "./syntax.ts";
import { type Reading, readRule } from "./terms.ts";

const INSTANCE_STEPS = 2_000_000;
const SORT_NAMES = { Bits: "?BitVec", Bool: "Bool", Int: "Int" } as const;

/** Also gives the sort that `?` was taken for, unless the reading stands for every sort. */
function readAtSomeSort(rule: Rule): { reading: Reading; taken?: string } {
  const open = [...rule.parameters]
    .filter(([, { sort }]) => sort.kind === "symbol" && sort.text === "?")
    .map(([name]) => excerpt(name));
  if (open.length === 0) return { reading: readRule(rule, "Int") };
  const faults: Fault[] = [];
  const readings = new Map<Sort, Reading>();
  for (const sort of ["Int", "Bits", "Bool"] as const) {
    try {
      readings.set(sort, readRule(rule, sort));
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      faults.push(error);
    }
  }
  if (readings.size === 0) throw faults[0];
  const [[sort, reading]] = readings;
  // Then the values are only compared and chosen, and the integers have room for those of any sort.
  if (readings.has("Int") && readings.has("Bool")) return { reading };
  return { reading, taken: `${open.join(", ")} : ${SORT_NAMES[sort]}` };
}

/** The parameters that the condition only names, as in `(= top (- (@bvsize x) 1))`. */
function namedIntegers(facts: readonly Term[], { values }: Reading): Map<Term, Term> {
  const named = new Map<Term, Term>();
  for (const fact of facts) {
    if (fact.op !== eq || fact.args[0].sort !== "Int") continue;
    const sides = fact.args.map((side) => instantiate(side, named));
    const at = sides.findIndex(
      (side, i) =>
        side.kind === "variable" &&
        values.has(side.name) &&
        !freeVariables(sides[1 - i]).includes(side),
    );
    if (at < 0) continue;
    const step = new Map([[sides[at], normalInteger(sides[1 - at])]]);
    for (const [name, value] of named) named.set(name, instantiateIndex(value, step));
    for (const [name, value] of step) named.set(name, value);
  }
  return named;
}

/** The ranges of remainders and logarithms, which linear arithmetic does not know. */
function rangesIn(formulas: readonly Term[]): Term[] {
  return subterms(...formulas).flatMap((term) => {
    if (term.op === log2) return [le(ZERO, term)];
    if (term.op !== mod) return [];
    const [, divisor] = term.args;
    return [implies(lt(ZERO, divisor), and(le(ZERO, term), lt(term, divisor)))];
  });
}

/** What is asked and does not follow from the match and the condition. Fails if it cannot hold. */
function narrowingOf({ given, asked }: Reading, facts: readonly Term[]): Condition[] | undefined {
  const entails = entailment();
  const known = [...new Set([...given.map(({ formula }) => formula), ...facts])];
  known.push(...rangesIn([...known, ...asked.map(({ formula }) => formula)]));
  if (entails(known, FALSE)) return undefined;
  return asked.filter((condition) => {
    if (known.includes(condition.formula) || entails(known, condition.formula)) return false;
    known.push(condition.formula);
    if (!entails(known, FALSE)) return true;
    return fail(condition, `the rule is ill sorted wherever it applies: ${condition.cause()}`);
  });
}

const conjuncts = (formula: Term): Term[] =>
  formula.op === and ? formula.args.flatMap(conjuncts) : [formula];

/** The rule as an SMT-LIB problem, short of its conclusion. */
function entriesOf(reading: Reading, named: ReadonlyMap<Term, Term>, offset: number): Entry[] {
  const { values, lists, given, asked, condition } = reading;
  const entries: Entry[] = [];
  const assume = (formula: Term): void => {
    entries.push({ kind: "assertion", formula: instantiate(formula, named), offset });
  };
  for (const [name, value] of values) {
    const width = value.width && instantiateIndex(value.width, named);
    // A declared vector has at least one bit, and the parts of a list may have none.
    const mayBeEmpty = lists.get(name) === "concat";
    if (width && mayBeEmpty) assume(hasWidth(value.term, width));
    entries.push({
      kind: "constant",
      name,
      value: { ...value, width: mayBeEmpty ? undefined : width },
    });
  }
  const needs = [...given, ...asked];
  for (const size of freeVariables(...needs.map(({ formula }) => formula))) {
    if (!values.has(size.name))
      entries.push({ kind: "constant", name: size.name, value: { term: size } });
  }
  for (const need of needs) {
    const here = instantiateCondition(need, named);
    if (!constantTruth(here.formula)) entries.push({ kind: "condition", condition: here });
  }
  for (const part of condition ? conjuncts(condition) : []) {
    const { op, args } = instantiate(part, named);
    // What is left of an equation that only names a parameter.
    const isSpent = op === eq && args[0].sort === "Int" && constantTruth(eq(args[0], args[1]));
    if (!isSpent) assume(part);
  }
  return entries;
}

function explain(
  { values, lists, match, result }: Reading,
  named: ReadonlyMap<Term, Term>,
  translation: Translation,
  counterexample: Counterexample,
): Explanation | undefined {
  try {
    const model = new ScriptModel(translation, counterexample);
    if (model.breaksScript()) return undefined;
    const at = (term: Term): Value => model.value(instantiate(term, named));
    const shown = [...values].map(([name, { term }]): [string, string] => {
      const value = at(term);
      const text = typeof value === "object" && value.width === 0 ? "" : showPlainValue(value);
      return [name, lists.has(name) ? `(${text})` : text];
    });
    const [before, after] = [match, result].map(({ term }) => showPlainValue(at(term)));
    const message = `the values differ: the match is ${before} and the target is ${after}`;
    return { model: shown, message };
  } catch (error) {
    if (error instanceof CannotEvaluate) return undefined;
    throw error;
  }
}

/** `narrowingOf` has judged the widths. The claim itself, which may be about them, has no say. */
const denying = (claim: Term, entries: readonly Entry[], offset: number): Translation =>
  translate([...entries, { kind: "assertion", formula: not(claim), offset }], []);

function hasInstance(entries: readonly Entry[]): boolean {
  const { statement } = denying(FALSE, entries, 0);
  const search = (budget: Budget): Counterexample | undefined => refute(statement, budget);
  return (refuteQuickly(statement) ?? new Budget().within(INSTANCE_STEPS, search)) !== undefined;
}

export function questionOfRule(rule: Rule, place: (offset: number) => string): Question {
  const { offset } = rule;
  const { reading, taken } = readAtSomeSort(rule);
  const facts = reading.condition ? integerFacts(reading.condition) : [];
  const narrowing =
    narrowingOf(reading, facts) ??
    fail(rule, "the rule never applies: no well-sorted match meets its condition");
  const named = namedIntegers(facts, reading);
  const entries = entriesOf(reading, named, offset);
  const claim = instantiate(eq(reading.match.term, reading.result.term), named);
  const translation = denying(claim, entries, offset);
  const widths = narrowing.map((each) => `${showCondition(each)} (${place(each.offset)})`);
  const vacuous = { offset, text: "no values were found at which the rule applies" };
  const remarks = hasInstance(entries) ? reading.remarks : [...reading.remarks, vacuous];
  return {
    statement: translation.statement,
    typing: translation.typing,
    widths: taken ? [`${taken} (${place(offset)})`, ...widths] : widths,
    warnings: remarks.map((each) => `${place(each.offset)}: ${each.text}`),
    asWritten: writtenParts(translation),
    doubt: () => translation.caveat,
    explain: (counterexample) => explain(reading, named, translation, counterexample),
  };
}
