// The bits of a vector that is given by index: `[e for i in 0 .. n][j]` is `e` at `j`, inside the range.
import {
  add,
  and,
  eq,
  integer,
  le,
  lt,
  type Operator,
  type Proof,
  rules,
  sub,
  subterms,
  type Term,
  variable,
} from "../../kernel/index.ts";
import { bitAt, isIndexed } from "../../language/notation/indexed.ts";
import { signatureOf } from "../../language/notation/signatures.ts";
import { bit } from "../../language/theory/index.ts";
import { memoized, once } from "../../support/once.ts";
import { downFrom, entailed, equationAt } from "./descent.ts";
import { transported } from "./equality.ts";
import { type Rule, rewritten, ruleOf, rulesOfDefinition } from "./rule.ts";
import { Scope } from "./scope.ts";

const [ZERO, ONE] = [0n, 1n].map(integer);
const [START, AT] = ["i", "j"].map((name) => variable(name, "Int"));

const bitIs = (vector: Term, count: Term, value: Term): Term =>
  eq(bit(vector, AT), and(and(le(ZERO, AT), lt(AT, count)), value));

/** By induction on the count, for bits that start at any index. */
function prove(whole: Term): Proof {
  const [count, ...parts] = whole.args;
  const definition = equationAt(whole, 0);
  const rest = (definition.conclusion.args[1].op as Operator)(count, START, ...parts);
  const formula = bitIs(rest, count, bitAt(whole, add(START, AT)));
  const sameBit = (from: Term, to: Term, ...given: Proof[]): Proof =>
    transported(bitAt(whole, START), new Map([[START, entailed(eq(from, to), ...given)]]));
  const unfolded = (index: number, known: Term): Proof[] => {
    const equation = rules.modusPonens(equationAt(rest, index), rules.assume(known));
    const first = bit(equation.conclusion.args[1], AT);
    const step = rewritten(rulesOfDefinition(bit), first, new Scope(() => undefined, []));
    return [rules.assume(known), equation, step?.prove() as Proof];
  };
  const [isFirst, next, nearer] = [eq(AT, ZERO), add(START, ONE), sub(AT, ONE)];
  const base = entailed(formula, ...unfolded(0, le(count, ZERO)));
  const all = downFrom(count, [START, AT], formula, base, (below) =>
    entailed(
      formula,
      ...unfolded(1, lt(ZERO, count)),
      below(new Map([[START, next]]).set(AT, nearer)),
      rules.discharge(isFirst, sameBit(add(START, AT), START, rules.assume(isFirst))),
      sameBit(add(next, nearer), add(START, AT)),
    ),
  );
  const fromZero = rules.instantiate(all, new Map([[START, ZERO]]));
  return entailed(
    bitIs(whole, count, bitAt(whole, AT)),
    definition,
    fromZero,
    sameBit(add(ZERO, AT), AT),
  );
}

export const bitRuleOf: (operator: Operator) => Rule = memoized((operator) => {
  const { parameters } = signatureOf(operator);
  const whole = operator(...parameters);
  const statement = bitIs(whole, parameters[0], bitAt(whole, AT));
  const rule = ruleOf(
    "bit_indexed",
    statement,
    once(() => prove(whole)),
    [...parameters, AT],
  );
  return { ...rule, triggers: [[bit(whole, AT)]] };
});

export const isBitRule = ({ conclusion: { args } }: Rule): boolean =>
  args[0]?.op === bit && isIndexed(args[0].args[0].op);

/** The rule for each such vector in the terms, and for those in their bits. */
export function bitRulesIn(terms: readonly Term[]): Rule[] {
  const operators = subterms(...terms).flatMap(({ op }) => (op && isIndexed(op) ? op : []));
  return [...new Set(operators)].flatMap((each) => {
    const rule = bitRuleOf(each);
    return [rule, ...bitRulesIn([rule.conclusion.args[1]])];
  });
}
