// Quotients and remainders by a divisor that is no power of two.
import { add, le, type Monomial, mul, normalForm, sub, type Term } from "../../../kernel/index.ts";
import { div, mod, pow2 } from "../../../language/theory/index.ts";
import type { Fact } from "../../solvers/facts.ts";
import { productOf } from "../../solvers/integers.ts";
import { replaced, unchanged } from "../../tactics/equality.ts";
import { meaningOf } from "../equations.ts";
import type { Conditions } from "./conditions.ts";
import {
  isRingOperator,
  joined,
  normal,
  termOfMonomial,
  truncationOf,
  under,
  ZERO,
} from "./terms.ts";

const MAX_DIVISION_STEPS = 24;

/** Whether the term divides by something other than a power of two. */
export const isDivision = (term: Term): boolean =>
  (term.op === div || term.op === mod) && !truncationOf(term);

/** `monomial / divisor`, if that is a monomial. */
function ratio(monomial: Monomial, divisor: Monomial, known: Conditions): Term | undefined {
  const [a, d] = [monomial, divisor].map((each) => known.powers.factored(each));
  const [[top], [bottom]] = [normalForm(a.rest), normalForm(d.rest)];
  const factors = [...top.factors];
  for (const factor of bottom.factors) {
    if (!factors.includes(factor)) return undefined;
    factors.splice(factors.indexOf(factor), 1);
  }
  if (top.coefficient % bottom.coefficient !== 0n) return undefined;
  if (!known.holds(le(d.exponent, a.exponent))) return undefined;
  const rest = productOf(factors, top.coefficient / bottom.coefficient);
  return mul(rest, pow2(normal(sub(a.exponent, d.exponent))));
}

const hasPower = ({ factors }: Monomial): boolean => factors.some(({ op }) => op === pow2);

/** `a = r + d * q`. Only a monomial, or a sum with one power of two, is divided by. */
function divided(a: Term, d: Term, known: Conditions): { r: Term; q: Term } {
  const parts = normalForm(d);
  const [lead, ...others] = parts.length === 1 ? parts : parts.filter(hasPower);
  const isFit = parts.length === 1 || lead?.factors.length === 1;
  let [r, q] = [known.powers.tidy(a), ZERO];
  for (let step = 0; lead && others.length === 0 && isFit && step < MAX_DIVISION_STEPS; step++) {
    const [part] = normalForm(r).flatMap((monomial) => ratio(monomial, lead, known) ?? []);
    if (!part) break;
    [r, q] = [sub(r, mul(d, part)), add(q, part)].map(known.powers.tidy);
  }
  return { r, q };
}

/** A remainder of a polynomial needs no multiple of its divisor, and no inner remainder by it. */
function remainder(a: Term, d: Term, known: Conditions): Fact | undefined {
  const { divisor } = known.lemmas;
  const parts = normalForm(d);
  const powers = parts.length > 1 ? parts.filter(hasPower).flatMap(({ factors }) => factors) : [];
  const opened = replaced(a, (part) => {
    if (isRingOperator(part.op)) return undefined;
    const isRelated = part.op === mod && [d, ...powers].includes(part.args[1]);
    return isRelated ? known.surely(divisor.opened, { a: part.args[0], d: part.args[1] }) : null;
  });
  const { r, q } = divided(meaningOf(opened), d, known);
  if (q === ZERO) return undefined;
  const sum = joined(opened, known.powers.equal(meaningOf(opened), add(r, mul(d, q))));
  return known.use(divisor.remainder, { a, d, r, q }, sum);
}

/** Multiples of the divisor come out, powers of two divide first, and other divisors merge. */
function quotient(a: Term, d: Term, known: Conditions): Fact | undefined {
  const { powers, lemmas } = known;
  const [only, ...more] = normalForm(d);
  if (a.op === div && isDivision(a)) {
    return known.use(lemmas.divisor.nested, { a: a.args[0], d: a.args[1], e: d });
  }
  if (!only || more.length > 0) return undefined;
  const { r, q } = divided(a, d, known);
  if (q !== ZERO) {
    return known.use(lemmas.divisor.quotient, { a, d, r, q }, powers.equal(a, add(r, mul(d, q))));
  }
  const { rest, exponent } = powers.factored(only);
  if (exponent === ZERO) return undefined;
  const split = known.use(lemmas.divisor.factored, { a, n: exponent, d: rest });
  const product = powers.equal(termOfMonomial(only), mul(pow2(exponent), rest));
  const same = joined(powers.equal(d, termOfMonomial(only)), product);
  return split && joined(under(div, unchanged(a), same), split);
}

/** One step towards the normal form of `a / d` or `a % d`. */
export function simplerDivision({ op, args: [a, d] }: Term, known: Conditions): Fact | undefined {
  const { small } = known.lemmas.divisor;
  return op === mod
    ? (known.use(small.remainder, { a, d }) ?? remainder(a, d, known))
    : (known.use(small.quotient, { a, d }) ?? quotient(a, d, known));
}
