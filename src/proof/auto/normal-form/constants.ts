// Folds the constants of a numeral width. Each becomes a numeral, but for `~0`, which lemmas know by sight.
import { eq, FALSE, integer, type Proof, rules, type Term, TRUE } from "../../../kernel/index.ts";
import { tryEvaluate, type Value } from "../../../language/evaluate/index.ts";
import { bv_not, of_int } from "../../../language/theory/index.ts";
import { Budget } from "../../../support/budget.ts";
import { memoized, once } from "../../../support/once.ts";
import type { Procedure } from "../../procedures/procedure.ts";
import { rightSide } from "../../tactics/equality.ts";
import { type Setting, scopeOf } from "../../tactics/goal.ts";
import { logicSet } from "../../tactics/simp.ts";
import { RuleSet, Simplifier } from "../../tactics/simplifier.ts";
import { rulesOf, type Source } from "../../tactics/sources.ts";
import { follows } from "../../tactics/structure.ts";

const MAX_WIDTH = 512;
const STEPS_TO_FOLD = 1_000_000;

export function constantOf(width: number, value: bigint): Term {
  const numeral = (digits: bigint): Term => of_int(integer(BigInt(width)), integer(digits));
  const bits = BigInt.asUintN(width, value);
  return width > 1 && BigInt.asIntN(width, bits) === -1n ? bv_not(numeral(0n)) : numeral(bits);
}

const isNumeral = ({ op, args }: Term): boolean =>
  op === of_int && args.every(({ kind }) => kind === "integer");

/** Whether the term is a vector that folding leaves as a numeral whose top bit is set, but not alone. */
export function isNegativeNumeral(term: Term): boolean {
  if (!isNumeral(term)) return false;
  const [width, value] = term.args.map((each) => each.value);
  return width > 0n && width <= MAX_WIDTH && value > 1n << (width - 1n);
}

function termFor(value: Value | undefined): Term | undefined {
  if (typeof value === "boolean") return value ? TRUE : FALSE;
  if (typeof value === "bigint") return integer(value);
  return value && value.width > 0 && value.width <= MAX_WIDTH
    ? constantOf(value.width, value.value)
    : undefined;
}

export type Fold = (term: Term) => Proof | undefined;

/** `values` compute by integers what they can, and `gates` does the rest. */
export function folding(values: readonly Source[], gates: Procedure, setting: Setting): Fold {
  const sets = once(() => [logicSet(), new RuleSet(rulesOf(values))]);
  const nothing = { locals: [], hypotheses: [], target: TRUE, setting };
  const prove = (target: Term): Proof | undefined =>
    new Budget().within(STEPS_TO_FOLD, (budget) => {
      const computed = new Simplifier(sets(), budget).convert(target, scopeOf(nothing));
      if (computed && rightSide(computed) === TRUE)
        return rules.convert(rules.symmetry(computed), follows(TRUE));
      return gates({ ...nothing, target }, budget, []);
    });
  const fold = memoized((term: Term): Proof | undefined => {
    const constant = termFor(tryEvaluate(term, new Map()));
    return constant && constant !== term ? prove(eq(term, constant)) : undefined;
  });
  const isFolded = (term: Term): boolean =>
    term.sort === "Bits"
      ? isNumeral(term.op === bv_not ? term.args[0] : term)
      : term.args.length === 0;
  return (term) => {
    const hasVectors = term.sort === "Bits" || term.args.some(({ sort }) => sort === "Bits");
    const isReady =
      !term.hasVariables && term.looseDepth === 0 && hasVectors && term.args.length > 0;
    return isReady && term.args.every(isFolded) ? fold(term) : undefined;
  };
}
