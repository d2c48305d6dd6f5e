// For `blast`: integers that come from vectors of numeral width are bounded, so comparing them is
// comparing vectors that are wide enough.
import {
  add,
  eq,
  integer,
  ite,
  le,
  lt,
  mul,
  neg,
  type Operator,
  sub,
  type Term,
} from "../../../kernel/index.ts";
import * as theory from "../../../language/theory/index.ts";
import type { Budget } from "../../../support/budget.ts";
import { type Fact, factOf } from "../../solvers/facts.ts";
import { type Goal, scopeOf } from "../../tactics/goal.ts";
import { match } from "../../tactics/match.ts";
import { applyRule, type Citable, ruleOfLemma, settled } from "../../tactics/rule.ts";
import type { Scope } from "../../tactics/scope.ts";
import type { Procedure } from "../procedure.ts";

export interface IntegerLemmas {
  /** Each says that a comparison is one of vectors of width `m`, if both sides fit. */
  readonly comparisons: readonly Citable[];
  /** It knows the range of each count and value. */
  readonly ranges: Procedure;
}

type Operators = readonly (Operator | undefined)[];
const COUNTS: Operators = [theory.popcount, theory.clz, theory.ctz];
const VALUES: Operators = [theory.to_int, theory.to_sint];
const SUMS: Operators = [add, sub, neg, ite, eq, le, lt];

/** A bound on the magnitude of an integer, or of both sides of a comparison. */
function boundOf({ kind, value, op, args }: Term, scope: Scope): bigint | undefined {
  if (kind === "integer") return value < 0n ? -value : value;
  if (COUNTS.includes(op) || VALUES.includes(op)) {
    const width = scope.widthOf(args[0]);
    if (width.kind !== "integer") return undefined;
    return COUNTS.includes(op) ? width.value : 1n << width.value;
  }
  if (op === theory.mod) return args[1].value === 2n ? boundOf(args[0], scope) : undefined;
  if (op !== mul && !SUMS.includes(op)) return undefined;
  const parts = args.filter(({ sort }) => sort === "Int").map((arg) => boundOf(arg, scope));
  if (!parts.every((part) => part !== undefined)) return undefined;
  return parts.reduce((all, part) => (op === mul ? all * part : all + part));
}

/** `atom <-> …` on vectors, for a comparison of integers. */
export function asVectors(
  atom: Term,
  background: Goal,
  lemmas: IntegerLemmas,
  budget: Budget,
): Fact | undefined {
  const scope = scopeOf(background);
  const bound = atom.hasVariables ? boundOf(atom, scope) : undefined;
  if (bound === undefined) return undefined;
  const fits = (target: Term): Fact | undefined => {
    const proof = lemmas.ranges({ ...background, target }, budget, []);
    return proof && factOf(proof);
  };
  for (const rule of lemmas.comparisons.map(ruleOfLemma)) {
    const bindings = match(rule.conclusion.args[0], atom, rule.holes);
    if (!bindings) continue;
    const width = [...rule.holes].find(({ name }) => name === "m") as Term;
    bindings.set(width, integer(BigInt(bound.toString(2).length + 1)));
    const applied = applyRule(rule, bindings, scope);
    return applied && settled(applied, fits);
  }
  return undefined;
}
