// Sums, products and comparisons of numerals, in the kernel.
import {
  add,
  eq,
  FALSE,
  le,
  lt,
  mul,
  neg,
  not,
  type Operator,
  type Proof,
  rules,
  sub,
  type Term,
  TRUE,
} from "../../../kernel/index.ts";

export const ARITHMETIC: readonly Operator[] = [add, sub, mul, neg, le, lt, eq];

/** `term = value`, where the term is one of those operators on numerals. */
export function computation(term: Term, value: Term): Proof {
  if (value.sort === "Int") return rules.polynomial(term, value);
  const [left, right] = term.args;
  const weight = term.op === eq && left.value < right.value ? -1n : 1n;
  const reason =
    term.op === eq && value === TRUE
      ? rules.reflexivity(left)
      : rules.linear([value === FALSE ? term : not(term)], [weight]);
  return rules.propositional([reason], eq(term, value));
}
