// From the assertions at one `check-sat` to the statement whose truth means `unsat`.
import {
  and,
  boundSort,
  FALSE,
  freeVariables,
  implies,
  impliesAll,
  le,
  not,
  open,
  type Term,
  variable,
} from "../../../kernel/index.ts";
import { addGuards, splitBinderGuard } from "../../../language/notation/guards.ts";
import { normalInteger } from "../../../language/notation/index.ts";
import {
  type Condition,
  checkWellSorted,
  constantTruth,
  followsFromPositive,
  instantiateCondition,
  solveEquations,
} from "./conditions.ts";
import { type ByZero, openDivisions } from "./division.ts";
import { type Assertion, narrowingOf } from "./narrowing.ts";
import { Needs } from "./needs.ts";
import { instantiate, instantiateIndex } from "./rebuild.ts";
import type { Entry } from "./scope.ts";
import { inventedName, ONE, type Sorted } from "./sorted.ts";

export interface Translation {
  /** Guards, then the assertions as hypotheses. Its counterexamples are the problem's models. */
  readonly statement: Term;
  /** Its hypotheses that only make the problem well sorted. */
  readonly typing: readonly Term[];
  /** Each declared constant: its variable, or the term that well-sortedness forces it to equal. */
  readonly constants: ReadonlyMap<string, Sorted>;
  /** The conditions of well-sortedness and the assertions, as written. A model meets them all. */
  readonly written: readonly Term[];
  /** The same statement without the assertions. Its counterexamples are the well-sorted cases. */
  readonly sorting: Term;
  /** Whether `sorting` is known to have a counterexample. Without one, a proof is not `unsat`. */
  readonly isWellSorted: boolean;
  /** Why a proof of the statement would not be `unsat`, in the rare case that it would not. */
  readonly caveat?: string;
  /** What well-sortedness asks beyond the script's own words. A proof covers only those widths. */
  readonly narrowing: readonly Condition[];
  readonly byZero: readonly ByZero[];
}

const BOUND_DIVIDEND =
  "the divisor of a div or mod under a quantifier may be zero, where SMT-LIB leaves the result open";

/** Outermost `exists` of an assertion, and `forall` of a negated one, become free variables. */
function freeOutermost(assertions: readonly Term[], widths: Map<Term, Term>): Term[] {
  let count = 0;
  return assertions.flatMap((formula) => {
    const isNegated = formula.op === not;
    const [kind, guard] = isNegated ? ["forall", implies] : ["exists", and];
    const parts: Term[] = [];
    let rest = isNegated ? formula.args[0] : formula;
    for (let next = rest, passed: Term[] = []; next.kind === kind || next.op === guard; ) {
      if (next.op === guard) {
        passed.push(next.args[0]);
        next = next.args[1];
        continue;
      }
      const free = variable(inventedName("x", `free ${count++}`), boundSort(next));
      const { width, body } = splitBinderGuard(next, free, open(next, free));
      if (width) widths.set(free, width);
      parts.push(...passed);
      [rest, next, passed] = [body, body, []];
    }
    return [...parts, isNegated ? not(rest) : rest];
  });
}

function refutationOf(hypotheses: readonly Term[]): Term {
  const last = hypotheses.at(-1);
  if (last?.op === not) return impliesAll(hypotheses.slice(0, -1), last.args[0]);
  return impliesAll(hypotheses, FALSE);
}

/** `stated` are the assertions that say which widths the author meant. */
export function translate(
  entries: readonly Entry[],
  stated: readonly Assertion[] = entries.filter((entry) => entry.kind === "assertion"),
): Translation {
  const needs = new Needs();
  for (const entry of entries) if (entry.kind === "condition") needs.add(entry.condition);
  const everyCondition = needs.conditions();
  const isWellSorted = checkWellSorted(everyCondition);
  const narrowing = narrowingOf(everyCondition, stated);
  // A condition on a quantified variable is part of its formula, and only has to be possible.
  const global = everyCondition.filter(({ bound }) => !bound);
  const solved = solveEquations(global);
  const conditions = global.map((each) => instantiateCondition(each, solved).formula);

  const constants = new Map<string, Sorted>();
  const widths = new Map<Term, Term>();
  const asserted: Term[] = [];
  for (const entry of entries) {
    if (entry.kind === "assertion") asserted.push(entry.formula);
    if (entry.kind !== "constant") continue;
    const { term } = entry.value;
    const width = entry.value.width && instantiateIndex(entry.value.width, solved);
    constants.set(entry.name, { term: solved.get(term) ?? term, width });
    if (width) widths.set(term, width);
  }
  const declaredWidths = new Map(widths);
  const assertions = freeOutermost(
    asserted.map((each) => instantiate(each, solved)),
    widths,
  );

  // A vector that nothing mentions needs no guard. Its width stays among the conditions.
  const used = new Set(freeVariables(...assertions, ...conditions));
  for (const vector of widths.keys()) if (!used.has(vector)) widths.delete(vector);
  const guarded = new Set(widths.values());
  const positive = new Set(
    conditions.filter(({ op, args }) => op === le && args[0] === ONE).map(({ args }) => args[1]),
  );
  const isNeeded = (formula: Term): boolean =>
    !constantTruth(formula) &&
    !(formula.op === le && formula.args[0] === ONE && guarded.has(formula.args[1])) &&
    !followsFromPositive(formula, guarded);
  const hypotheses = [...new Set(conditions)].filter(isNeeded).concat(assertions);

  const divisions = openDivisions([...guarded, ...hypotheses], (divisor) =>
    followsFromPositive(le(ONE, divisor), positive),
  );
  const { rewrite, byZero } = divisions;
  for (const [vector, width] of widths) widths.set(vector, normalInteger(rewrite(width)));
  const rewritten = hypotheses.map(rewrite);
  return {
    statement: addGuards(widths, refutationOf([...divisions.congruences(), ...rewritten])),
    typing: rewritten.slice(0, hypotheses.length - assertions.length),
    constants,
    written: [...global.map(({ formula }) => formula), ...asserted],
    sorting: addGuards(
      declaredWidths,
      impliesAll(
        everyCondition.map(({ formula }) => formula),
        FALSE,
      ),
    ),
    isWellSorted,
    caveat: divisions.isGeneral ? undefined : BOUND_DIVIDEND,
    narrowing,
    byZero,
  };
}
