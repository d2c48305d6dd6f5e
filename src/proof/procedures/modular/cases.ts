// Case splits on the small quantities that are left in a polynomial: bits, digits and carries.
import {
  and,
  eq,
  integer,
  le,
  lt,
  mul,
  neg,
  normalForm,
  subterms,
  type Term,
} from "../../../kernel/index.ts";
import { pow2, to_int } from "../../../language/theory/index.ts";
import { type Conditions, isAboutWidths } from "./conditions.ts";
import { truncationOf, ZERO } from "./terms.ts";

const MAX_DIGIT_BITS = 3n;

/** The values of the first term that has only a few bits, as equations. */
export function digitCases(left: readonly Term[], { scope }: Conditions): Term[] | undefined {
  for (const term of subterms(...left)) {
    const cut = truncationOf(term);
    const own = term.op === to_int && !term.args[0].op ? scope.widthOf(term.args[0]) : undefined;
    const width = cut?.kind === "unsigned" ? cut.width : own;
    if (!term.hasVariables || width?.kind !== "integer") continue;
    if (width.value < 1n || width.value > MAX_DIGIT_BITS) continue;
    return Array.from({ length: 2 ** Number(width.value) }, (_, k) => eq(term, integer(BigInt(k))));
  }
  return undefined;
}

/** The terms that multiply something other than numerals and powers. A linear search is blind to those. */
export const factorsIn = (left: readonly Term[]): Term[] =>
  subterms(...left)
    .flatMap((term) => (term.op === mul ? normalForm(term) : []))
    .map(({ factors }) => factors.filter(({ op }) => op !== pow2))
    .flatMap((factors) => (factors.length > 1 ? factors : []));

/** Whether an order of widths can hold only as an equality. A split on it seldom helps. */
export const isBorderline = (formula: Term, known: Conditions): boolean =>
  formula.op === le &&
  isAboutWidths(formula) &&
  !!known.holds(le(formula.args[1], formula.args[0]));

/** An open comparison that settles a carry or a borrow. */
export function carryTest(terms: readonly Term[], known: Conditions): Term | undefined {
  for (const term of terms) {
    const cut = truncationOf(term);
    if (cut?.kind !== "quotient") continue;
    const [a, power] = [cut.inner, pow2(cut.width)];
    if (!known.holds(and(le(neg(power), a), lt(a, mul(integer(2n), power))))) continue;
    const test = [lt(a, power), le(ZERO, a)].find((each) => known.isOpen(each));
    if (test) return test;
  }
  return undefined;
}
