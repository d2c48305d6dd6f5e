// Reads each vector as a polynomial, in which only the truncations that matter are left.
import {
  add,
  and,
  eq,
  integer,
  ite,
  le,
  lt,
  type Monomial,
  mul,
  neg,
  normalForm,
  not,
  rules,
  sub,
  subterms,
  type Term,
} from "../../../kernel/index.ts";
import {
  bv_and,
  div,
  length,
  mod,
  msb,
  of_int,
  pow2,
  to_int,
  to_sint,
} from "../../../language/theory/index.ts";
import { memoized } from "../../../support/once.ts";
import { type Fact, lazyFact } from "../../solvers/facts.ts";
import { atomsOf } from "../../solvers/formulas.ts";
import { replaced, unchanged } from "../../tactics/equality.ts";
import { rewritten } from "../../tactics/rule.ts";
import { type Equations, meaningOf } from "../equations.ts";
import type { Conditions } from "./conditions.ts";
import { isDivision, simplerDivision } from "./divisors.ts";
import type { Cut } from "./lemmas.ts";
import {
  isRingOperator,
  joined,
  normal,
  ONE,
  rearranged,
  sumOf,
  type Truncation,
  termOfMonomial,
  truncationOf,
  under,
  ZERO,
} from "./terms.ts";

/** `a = low + pow2(width) * high` */
export interface Split {
  readonly low: Term;
  readonly high: Term;
  readonly fact: Fact;
}

function cutUnder(kind: Cut, inner: Fact, width: Fact): Fact {
  if (kind === "signed") return under(to_sint, under(of_int, width, inner));
  return under(kind === "unsigned" ? mod : div, inner, under(pow2, width));
}

export class Values {
  /** The conditions of the `if`s that are left. */
  readonly tests: Term[] = [];
  /** Orders of widths that it could not show. The latest matter most. */
  readonly doubts: Term[] = [];
  /** What the target came down to, and the values that may turn out to be masks. */
  readonly left: Term[] = [];

  constructor(
    readonly conditions: Conditions,
    readonly equations: Equations,
    readonly definitions: ReadonlyMap<Term, Fact>,
  ) {}

  /** `term = term'`, for an integer term or a formula. */
  readonly of: (term: Term) => Fact = memoized((term: Term): Fact => {
    const { op, args, sort } = term;
    const { scope, lemmas, powers, budget } = this.conditions;
    const definition = this.definitions.get(term);
    if (definition) return joined(definition, this.of(meaningOf(definition)));
    if (!op || sort === "Bits") return unchanged(term);
    budget.spend(100);
    if (op === length) return scope.length(args[0]);
    const cut = truncationOf(term);
    if (cut) {
      const [inner, width] = [this.of(cut.inner), this.of(cut.width)];
      const parts = cutUnder(cut.kind, inner, width);
      return joined(parts, this.#cut(meaningOf(parts)));
    }
    const negative = op === msb && args[0].op ? this.#sign(args[0]) : undefined;
    if (negative) return negative;
    const unfolded =
      rewritten(this.equations.for(term), term, scope) ??
      (op === to_sint ? this.conditions.use(lemmas.asSigned, { x: args[0] }) : undefined);
    if (unfolded) return joined(unfolded, this.of(meaningOf(unfolded)));
    if (op === to_int && args[0].op === bv_and) return this.#masked(args[0]) ?? unchanged(term);
    if (op === ite && sort === "Int") return this.#conditional(term);
    const parts = under(op, ...args.map(this.of));
    if (op === div || op === mod) return joined(parts, this.#byPower(meaningOf(parts)));
    const isPolynomial = isRingOperator(op) || op === pow2;
    return isPolynomial ? joined(parts, powers.tidied(meaningOf(parts))) : parts;
  });

  /** Takes the multiples of `pow2(width)` out, also those that an inner truncation took off. */
  split(a: Term, width: Term): Split {
    const { powers } = this.conditions;
    const isMultiple = (exponent: Term): boolean => this.#shows(le(width, normal(exponent)));
    const [lows, highs]: Term[][] = [[], []];
    const parts = normalForm(a).map((monomial) => {
      const { rest, exponent } = powers.factored(monomial);
      const term = termOfMonomial(monomial);
      if ((exponent !== ZERO || width === ZERO) && isMultiple(exponent)) {
        highs.push(mul(rest, pow2(normal(sub(exponent, width)))));
        return unchanged(term);
      }
      const opened = this.#opened(monomial, (cut) => isMultiple(add(exponent, cut.width)));
      if (!opened) {
        lows.push(term);
        return unchanged(term);
      }
      const inner = this.split(meaningOf(opened), width);
      lows.push(inner.low);
      highs.push(inner.high);
      return joined(opened, inner.fact);
    });
    const [low, high] = [lows, highs].map((terms) => powers.tidy(sumOf(terms)));
    const sum = parts.reduce((all, part) => under(add, all, part), unchanged(ZERO));
    const result = powers.equal(meaningOf(sum), add(low, mul(pow2(width), high)));
    return { low, high, fact: joined(rearranged(a, sum.formula.args[0]), sum, result) };
  }

  /** `a = a'`, with quotients in place of the truncations, so that equal values meet. */
  withQuotients(a: Term): Fact {
    const step = replaced(a, (part) => {
      if (!part.op || isRingOperator(part.op)) return undefined;
      const cut = truncationOf(part);
      if (!cut) return isDivision(part) ? this.#withQuotientsInside(part) : null;
      if (cut.kind === "quotient")
        return this.#smallQuotient(cut) ?? this.#withoutLowPart(cut) ?? null;
      const opened = this.#open(cut);
      if (!opened) return null;
      return this.#again(joined(opened, this.of(meaningOf(opened))));
    });
    return joined(step, this.conditions.powers.tidied(meaningOf(step)));
  }

  /** The operands of a division lose the truncations that the hypotheses settle. */
  #withQuotientsInside(term: Term): Fact {
    const [a, d] = term.args.map((operand) => {
      const opened = this.withQuotients(operand);
      const isSettled = !subterms(meaningOf(opened)).some((each) => truncationOf(each));
      return isSettled ? opened : unchanged(operand);
    });
    const parts = under(term.op === div ? div : mod, a, d);
    if (meaningOf(parts) !== term) return this.#again(joined(parts, this.of(meaningOf(parts))));
    if (term.op === div) return parts;
    const [dividend, divisor] = term.args;
    const { opened } = this.conditions.lemmas.divisor;
    const difference = this.conditions.surely(opened, { a: dividend, d: divisor });
    return this.#again(joined(difference, this.of(meaningOf(difference))));
  }

  #again(step: Fact): Fact {
    return joined(step, this.withQuotients(meaningOf(step)));
  }

  #shows(formula: Term): boolean {
    if (this.conditions.holds(formula)) return true;
    this.doubts.push(formula);
    return false;
  }

  /** A division by a power of two is a truncation, however the power is written. */
  #byPower(term: Term): Fact {
    const { powers } = this.conditions;
    const [a, divisor] = term.args;
    const [only, ...more] = normalForm(divisor);
    if (!only) return unchanged(term);
    const { rest, exponent } = powers.factored(only);
    if (more.length > 0 || rest !== ONE) {
      const simpler = simplerDivision(term, this.conditions);
      return simpler ? joined(simpler, this.of(meaningOf(simpler))) : unchanged(term);
    }
    const parts = under(
      term.op === div ? div : mod,
      unchanged(a),
      powers.equal(divisor, pow2(exponent)),
    );
    return joined(parts, this.#cut(meaningOf(parts)));
  }

  /** The sign of a computed vector is that of its exact value, if that fits. */
  #sign(x: Term): Fact | undefined {
    const { conditions } = this;
    const cut = truncationOf(meaningOf(this.of(to_sint(x))));
    if (cut?.kind === "signed" && cut.inner.op !== to_int) return undefined;
    const sign = conditions.use(conditions.lemmas.negative, { x });
    return sign && joined(sign, this.of(meaningOf(sign)));
  }

  /** A conjunction with low ones is a truncation. No ones, and all ones, are low ones too. */
  #masked({ args: [x, y] }: Term): Fact | undefined {
    const { conditions } = this;
    const { powers, lemmas } = conditions;
    for (const [mask, lemma] of [
      [y, lemmas.masked.right],
      [x, lemmas.masked.left],
    ] as const) {
      if (!mask.op) continue;
      const value = this.#again(this.of(to_int(mask)));
      const [only, ...more] = normalForm(powers.tidy(add(meaningOf(value), ONE)));
      const power = only && more.length === 0 ? powers.factored(only) : undefined;
      if (power?.rest !== ONE) {
        this.left.push(meaningOf(value));
        continue;
      }
      const k = power.exponent;
      const ones = joined(value, powers.equal(meaningOf(value), sub(pow2(k), ONE)));
      const cut = conditions.use(lemma, { x, y, k }, ones);
      if (cut) return joined(cut, this.of(meaningOf(cut)));
    }
    return undefined;
  }

  #conditional(term: Term): Fact {
    const [test, yes, no] = term.args;
    const condition = this.of(test);
    const formula = meaningOf(condition);
    const holds = this.conditions.holds(formula);
    const known = holds ?? this.conditions.holds(not(formula));
    if (!known) {
      this.tests.push(...atomsOf([formula]));
      return under(ite, condition, this.of(yes), this.of(no));
    }
    const chosen = eq(term, holds ? yes : no);
    const choice = lazyFact(chosen, () =>
      rules.propositional([rules.conditional(term), condition.prove(), known.prove()], chosen),
    );
    return joined(choice, this.of(chosen.args[1]));
  }

  #open({ kind, inner, width }: Truncation): Fact | undefined {
    if (kind === "quotient") return undefined;
    return this.conditions.use(this.conditions.lemmas.opened[kind], { a: inner, n: width });
  }

  /** The monomial, with one of the chosen truncations written as a difference. */
  #opened(monomial: Monomial, isChosen: (cut: Truncation) => boolean): Fact | undefined {
    for (const factor of monomial.factors) {
      const cut = truncationOf(factor);
      const opened = cut && cut.kind !== "quotient" && isChosen(cut) && this.#open(cut);
      if (!opened) continue;
      const value = joined(opened, this.of(meaningOf(opened)));
      const step = replaced(termOfMonomial(monomial), (part) => {
        if (part === factor) return value;
        return part.op === mul ? undefined : null;
      });
      return joined(step, this.conditions.powers.tidied(meaningOf(step)));
    }
    return undefined;
  }

  /** A truncation of a polynomial. */
  readonly #cut: (term: Term) => Fact = memoized((term: Term): Fact => {
    const { conditions } = this;
    const cut = truncationOf(term) as Truncation;
    const { kind, inner, width } = cut;
    if (!conditions.holds(le(kind === "signed" ? ONE : ZERO, width))) return unchanged(term);
    const fitting = this.definitions.get(term) ?? this.#fitting(cut) ?? this.#computed(cut);
    if (fitting) return fitting;
    if (kind === "unsigned" && inner.kind === "integer" && inner.value < 0n) {
      const wrapped = this.withQuotients(term);
      if (!subterms(meaningOf(wrapped)).some(({ op }) => op === div)) return wrapped;
    }
    const { low, high, fact } = this.split(inner, width);
    if (low === inner) {
      const carry = kind === "quotient" && conditions.knowsValues && this.#smallQuotient(cut);
      if (carry) return joined(carry, conditions.powers.tidied(meaningOf(carry)));
      return (
        (kind === "quotient" && (this.#nested(cut) ?? this.#powerFirst(cut))) || unchanged(term)
      );
    }
    const values = { a: inner, n: width, r: low, q: high };
    const reduced = conditions.surely(conditions.lemmas.reduced[kind], values, fact);
    return joined(reduced, this.of(meaningOf(reduced)));
  });

  /** A numeral that does not fit in a numeral width. */
  #computed({ kind, inner, width }: Truncation): Fact | undefined {
    const { conditions } = this;
    if (inner.kind !== "integer" || !conditions.powers.isPower(pow2(width))) return undefined;
    if (width.kind !== "integer") return undefined;
    const low = (kind === "signed" ? BigInt.asIntN : BigInt.asUintN)(
      Number(width.value),
      inner.value,
    );
    if (low === inner.value) return undefined;
    const [r, q] = [low, (inner.value - low) >> width.value].map(integer);
    const parts = conditions.powers.equal(inner, add(r, mul(pow2(width), q)));
    const reduced = conditions.surely(
      conditions.lemmas.reduced[kind],
      { a: inner, n: width, r, q },
      parts,
    );
    return joined(reduced, this.of(meaningOf(reduced)));
  }

  /** Of two divisions, that by a power of two goes first. */
  #powerFirst({ inner, width }: Truncation): Fact | undefined {
    if (inner.op !== div || !isDivision(inner)) return undefined;
    const { conditions } = this;
    const [a, d] = inner.args;
    const swapped = conditions.use(conditions.lemmas.divisor.swapped, { a, d, n: width });
    return swapped && joined(swapped, this.of(meaningOf(swapped)));
  }

  #fitting({ kind, inner, width }: Truncation): Fact | undefined {
    const { conditions } = this;
    const i = kind === "signed" ? normal(sub(width, ONE)) : width;
    const range = and(le(kind === "signed" ? neg(pow2(i)) : ZERO, inner), lt(inner, pow2(i)));
    const isVector = inner.op === to_int;
    const own = isVector ? conditions.scope.widthOf(inner.args[0]) : truncationOf(inner)?.width;
    if (own && !this.#shows(le(own, i)) && isVector && !conditions.knowsValues) return undefined;
    const fits = conditions.holds(range) ?? this.#fitsAsQuotient(kind, inner, width);
    if (!fits && inner.kind === "integer" && inner.value > 0n) {
      this.doubts.push(le(integer(BigInt(inner.value.toString(2).length)), i));
    }
    if (!fits) return undefined;
    if (kind !== "signed") conditions.ranges.learn(inner, width, fits);
    return conditions.use(conditions.lemmas.fitting[kind], { a: inner, n: width, i }, fits);
  }

  /** `a / pow2(j)` fits in `n` bits when `a` fits in `j + n`. */
  #fitsAsQuotient(kind: Cut, inner: Term, n: Term): Fact | undefined {
    const cut = truncationOf(inner);
    if (kind === "signed") return undefined;
    if (inner.op === div && !cut) {
      const [a, d] = inner.args;
      const e = this.conditions.powers.tidied(mul(d, pow2(n)));
      const values = { a, d, n, e: meaningOf(e) };
      return this.conditions.use(this.conditions.lemmas.divisor.fits, values, e);
    }
    if (cut?.kind !== "quotient") return undefined;
    const values = { a: cut.inner, j: cut.width, n, k: normal(add(cut.width, n)) };
    return this.conditions.use(this.conditions.lemmas.quotientFits, values);
  }

  /** A carry or a borrow that the hypotheses force. */
  #smallQuotient({ inner, width }: Truncation): Fact | undefined {
    const { conditions } = this;
    for (const q of [ONE, normal(neg(ONE))]) {
      const r = conditions.powers.tidy(sub(inner, mul(pow2(width), q)));
      const fitting = this.#fitting({ kind: "quotient", inner: r, width });
      if (!fitting) continue;
      const parts = conditions.powers.equal(inner, add(r, mul(pow2(width), q)));
      const values = { a: inner, n: width, r, q };
      const reduced = conditions.surely(conditions.lemmas.reduced.quotient, values, parts);
      return joined(reduced, under(add, unchanged(q), fitting));
    }
    return undefined;
  }

  /** A quotient loses the part of its dividend that lies wholly below the rest. */
  #withoutLowPart({ inner, width }: Truncation): Fact | undefined {
    const { conditions } = this;
    const { powers } = conditions;
    const parts = normalForm(inner).map((monomial) => ({ monomial, ...powers.factored(monomial) }));
    for (const j of new Set(parts.map(({ exponent }) => exponent))) {
      if (j === ZERO || !conditions.holds(le(j, width))) continue;
      const highs = parts.filter(({ exponent }) => conditions.holds(le(j, exponent)));
      const lows = parts.filter((part) => !highs.includes(part));
      const r = normal(sumOf(lows.map(({ monomial }) => termOfMonomial(monomial))));
      const scaled = highs.map(({ rest, exponent }) => mul(rest, pow2(normal(sub(exponent, j)))));
      const q = powers.tidy(sumOf(scaled));
      const split = powers.equal(inner, add(r, mul(pow2(j), q)));
      const values = { a: inner, n: width, j, r, q };
      const shorter = conditions.use(conditions.lemmas.shiftedQuotient, values, split);
      if (shorter) return joined(shorter, this.of(meaningOf(shorter)));
    }
    return undefined;
  }

  /** Two divisions, as one. */
  #nested({ inner, width }: Truncation): Fact | undefined {
    const { conditions } = this;
    for (const { coefficient, factors } of normalForm(inner)) {
      const cut = coefficient === 1n && factors.length === 1 ? truncationOf(factors[0]) : undefined;
      if (cut?.kind !== "quotient") continue;
      const b = normal(sub(inner, factors[0]));
      const values = { a: cut.inner, i: cut.width, b, n: width };
      const merged = conditions.use(conditions.lemmas.nestedQuotient, values);
      if (!merged) continue;
      const parts = cutUnder("quotient", rearranged(inner, add(factors[0], b)), unchanged(width));
      return joined(parts, merged, this.of(meaningOf(merged)));
    }
    return undefined;
  }
}
