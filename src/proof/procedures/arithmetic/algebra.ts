// Inequalities and equations between polynomials, each with a proof that is built on demand.
import {
  add,
  eq,
  FALSE,
  gcd,
  integer,
  le,
  lt,
  mul,
  normalForm,
  not,
  type Proof,
  rules,
  sub,
  type Term,
} from "../../../kernel/index.ts";
import { pow2 } from "../../../language/theory/index.ts";
import { floorOf } from "../../../support/numbers.ts";
import { once } from "../../../support/once.ts";
import { chain, type Fact, lazyFact, negation } from "../../solvers/facts.ts";
import { productOf } from "../../solvers/integers.ts";
import { rightSide } from "../../tactics/equality.ts";
import type { Lemma } from "../../tactics/lemma.ts";
import { instanceOf, normal, ONE, sumOf, ZERO } from "../equations.ts";
import type { ArithmeticLemmas } from "./lemmas.ts";
import { MAX_EXPONENT, type Polynomial, type Ring } from "./polynomials.ts";

/** A term that is at least 0 exactly when the inequality, or its negation, holds. */
export function gapOf(literal: Term): Term {
  const isDenial = literal.op === not;
  const { op, args } = isDenial ? literal.args[0] : literal;
  const [low, high] = isDenial ? args.toReversed() : args;
  const gap = low === ZERO ? high : sub(high, low);
  return (op === lt) === isDenial ? gap : sub(gap, ONE);
}

/** An inequality, or `false`, that a weighted sum of inequalities shows. */
export function entailed(target: Term, premises: [bigint, Proof][], weight = 1n): Proof {
  const [first] = premises;
  if (first?.[1].conclusion === target) return first[1];
  const parts = premises.map(([each, { conclusion }]): [bigint, Term] => [each, conclusion]);
  if (target !== FALSE) parts.push([weight, negation(target)]);
  // The kernel divides each inequality by the common factor of its coefficients.
  const weights = parts.map(([each, literal]) => {
    const unknowns = normalForm(gapOf(literal)).filter(({ key }) => key);
    return each * (unknowns.reduce((g, { coefficient }) => gcd(g, coefficient), 0n) || 1n);
  });
  const clash = rules.linear(
    parts.map(([, literal]) => literal),
    weights,
  );
  const proofs = premises.map(([, proof]) => proof);
  if (target === FALSE) return rules.modusPonens(clash, ...proofs);
  return rules.propositional([clash, ...proofs], target);
}

const zeroSign = once(() => entailed(le(ZERO, ZERO), []));

/** The lemma at these values, with a proof of each of its premises. */
export const applied = (lemma: Lemma, values: Record<string, Term>, ...premises: Proof[]): Proof =>
  premises.length > 0
    ? rules.modusPonens(instanceOf(lemma, values), ...premises)
    : instanceOf(lemma, values);

/** `0 <= polynomial` */
export class Inequality implements Fact {
  #withoutConstant: Inequality | undefined;
  #proof: Proof | undefined;

  constructor(
    readonly algebra: Algebra,
    readonly polynomial: Polynomial,
    /** It may prove the inequality for any term that is the same polynomial. */
    readonly build: () => Proof,
  ) {}

  get formula(): Term {
    return le(ZERO, this.polynomial.term);
  }

  prove(): Proof {
    this.#proof ??= this.algebra.restated(this.build(), this.polynomial.term);
    return this.#proof;
  }

  times(other: Inequality): Inequality {
    const [a, b] = [this.polynomial, other.polynomial];
    return new Inequality(this.algebra, a.times(b), () =>
      rules.modusPonens(rules.productSign(a.term, b.term), this.prove(), other.prove()),
    );
  }

  plus(other: Inequality): Inequality {
    const sum = this.polynomial.plus(other.polynomial);
    return new Inequality(this.algebra, sum, () =>
      entailed(le(ZERO, sum.term), [
        [1n, this.prove()],
        [1n, other.prove()],
      ]),
    );
  }

  /** One that follows by adding a constant, and dividing by `factor`. */
  weakened(polynomial: Polynomial, factor = 1n): Inequality {
    const build = (): Proof => entailed(le(ZERO, polynomial.term), [[1n, this.prove()]], factor);
    return new Inequality(this.algebra, polynomial, build);
  }

  /** Its constant must not be positive. */
  get withoutConstant(): Inequality {
    const { stem } = this.polynomial;
    this.#withoutConstant ??= stem === this.polynomial ? this : this.weakened(stem);
    return this.#withoutConstant;
  }

  get rounded(): Inequality {
    const { content } = this.polynomial;
    if (content <= 1n) return this;
    return this.weakened(
      this.polynomial.map((each) => floorOf(each, content)),
      content,
    );
  }

  /** The fact of a literal whose gap is this polynomial. */
  as(literal: Term): Fact {
    return lazyFact(literal, () =>
      entailed(literal, [[1n, this.algebra.restated(this.prove(), gapOf(literal))]]),
    );
  }
}

/** `0 = polynomial` */
export class Equation implements Fact {
  #proof: Proof | undefined;

  constructor(
    readonly algebra: Algebra,
    readonly polynomial: Polynomial,
    readonly build: () => Proof,
  ) {}

  static between(above: Inequality, below: Inequality): Equation {
    const { algebra, polynomial } = above;
    const [zero, term] = [ZERO, polynomial.term];
    return new Equation(algebra, polynomial, () =>
      rules.modusPonens(
        rules.antisymmetry(zero, term),
        above.prove(),
        below.as(le(term, zero)).prove(),
      ),
    );
  }

  get formula(): Term {
    return eq(ZERO, this.polynomial.term);
  }

  prove(): Proof {
    this.#proof ??= this.algebra.restated(this.build(), this.polynomial.term);
    return this.#proof;
  }

  times(factor: Polynomial): Equation {
    return new Equation(this.algebra, this.polynomial.times(factor), () => {
      const product = rules.congruence(mul, this.prove(), rules.reflexivity(factor.term));
      return chain(rules.polynomial(ZERO, product.conclusion.args[0]), product);
    });
  }

  minus(other: Equation): Equation {
    return new Equation(this.algebra, this.polynomial.minus(other.polynomial), () =>
      chain(
        rules.polynomial(ZERO, sub(ZERO, ZERO)),
        rules.congruence(sub, this.prove(), other.prove()),
      ),
    );
  }

  get halves(): Inequality[] {
    return [this, this.times(this.polynomial.ring.constant(-1n))].map(
      (each) =>
        new Inequality(this.algebra, each.polynomial, () => {
          const same = rules.congruence(le, rules.reflexivity(ZERO), each.prove());
          return rules.convert(same, zeroSign());
        }),
    );
  }

  /** The fact `a = b`, where `b - a` is this polynomial. */
  as(a: Term, b: Term): Fact {
    return lazyFact(eq(a, b), () => {
      const sum = rules.congruence(add, rules.reflexivity(a), this.prove());
      return chain(rules.polynomial(a, add(a, ZERO)), sum, this.algebra.same(rightSide(sum), b));
    });
  }
}

/** Proves what the ring computes. */
export class Algebra {
  constructor(
    readonly ring: Ring,
    readonly lemmas: ArithmeticLemmas["power"],
  ) {}

  assumed(polynomial: Polynomial): Inequality {
    return new Inequality(this, polynomial, () => rules.assume(le(ZERO, polynomial.term)));
  }

  /** The inequality of a literal, whose atoms are taken as they stand. */
  inequality(literal: Fact): Inequality {
    const gap = gapOf(literal.formula);
    return new Inequality(this, this.ring.of(gap), () =>
      entailed(le(ZERO, gap), [[1n, literal.prove()]]),
    );
  }

  /** The opposite of an assumption that has been refuted. */
  denied({ polynomial, formula }: Inequality, refutation: () => Proof): Inequality {
    const denial = (): Proof =>
      rules.propositional([rules.discharge(formula, refutation())], not(formula));
    const { complement } = polynomial;
    return new Inequality(this, complement, () =>
      entailed(le(ZERO, complement.term), [[1n, denial()]]),
    );
  }

  equation(fact: Fact): Equation {
    const [a, b] = fact.formula.args;
    return new Equation(this, this.ring.of(sub(b, a)), () =>
      chain(
        rules.polynomial(ZERO, sub(a, a)),
        rules.congruence(sub, fact.prove(), rules.reflexivity(a)),
      ),
    );
  }

  /** From `0 <= a` or `0 = a`, the same of `b`. */
  restated(proof: Proof, b: Term): Proof {
    const { op, args } = proof.conclusion;
    if (args[1] === b) return proof;
    const same = this.same(args[1], b);
    if (op === eq) return chain(proof, same);
    return rules.convert(rules.congruence(le, rules.reflexivity(ZERO), same), proof);
  }

  /** `a = b`, for terms that differ by the laws of rings and powers. */
  same(a: Term, b: Term): Proof {
    if (a === b) return rules.reflexivity(a);
    const parts = normalForm(sub(a, b)).map(({ factors, coefficient }) => {
      const powers = factors.filter((factor) => this.#isPower(factor));
      const rest = productOf(
        factors.filter((factor) => !this.#isPower(factor)),
        coefficient,
      );
      return { rest, ...this.#merged(powers) };
    });
    if (parts.length === 0) return rules.polynomial(a, b);
    const whole = parts.reduce((sum, { rest, proof, sign }) => {
      const gapTo = (other: Proof): Term => normal(sub(rightSide(sign), rightSide(other)));
      const lowest = [zeroSign(), ...parts.map((part) => part.sign)]
        .filter((other) => gapTo(other).kind === "integer")
        .reduce((low, other) => (gapTo(other).value > gapTo(low).value ? other : low));
      const power = chain(proof, this.#lowered(gapTo(lowest), lowest, rightSide(sign)));
      return rules.congruence(add, sum, rules.congruence(mul, rules.reflexivity(rest), power));
    }, rules.reflexivity(b));
    const [from, to] = whole.conclusion.args;
    if (normalForm(sub(to, b)).length > 0) this.ring.giveUp();
    return chain(rules.polynomial(a, from), whole, rules.polynomial(to, b));
  }

  #isPower(term: Term): boolean {
    if (term.op !== pow2) return false;
    const { kind, value } = normal(term.args[0]);
    return kind === "integer"
      ? value >= 0n && value <= MAX_EXPONENT
      : !!this.ring.signOf(term.args[0]);
  }

  /** The product of the powers as `pow2(k)`, and `0 <= k`. */
  #merged(powers: readonly Term[]): { proof: Proof; sign: Proof } {
    const signs = powers.map((power) => {
      const sign = this.ring.signOf(power.args[0]);
      return entailed(le(ZERO, power.args[0]), sign ? [[1n, sign.prove()]] : []);
    });
    const start = { proof: rules.symmetry(this.#numeral(0n)), sign: zeroSign() };
    return signs.reduce(({ proof, sign }, next) => {
      const k = normal(sumOf([rightSide(sign), rightSide(next)]));
      const before = rules.congruence(mul, proof, rules.reflexivity(pow2(rightSide(next))));
      return {
        proof: chain(before, this.#product(sign, next, k)),
        sign: entailed(le(ZERO, k), [
          [1n, sign],
          [1n, next],
        ]),
      };
    }, start);
  }

  /** `pow2(k) = c * pow2(base)`, or `c * 1` if the base is 0. */
  #lowered(gap: Term, base: Proof, k: Term): Proof {
    if (gap.value > 4n * MAX_EXPONENT) this.ring.giveUp();
    if (rightSide(base) === ZERO) return this.#numeral(gap.value);
    if (gap === ZERO) return rules.reflexivity(pow2(k));
    const product = this.#product(entailed(le(ZERO, gap), []), base, k);
    const rest = rules.reflexivity(pow2(rightSide(base)));
    return chain(rules.symmetry(product), rules.congruence(mul, this.#numeral(gap.value), rest));
  }

  #product(first: Proof, second: Proof, k: Term): Proof {
    const [i, j] = [first, second].map(rightSide);
    return applied(this.lemmas.product, { i, j, k }, first, second, rules.polynomial(k, add(i, j)));
  }

  #numeral(exponent: bigint): Proof {
    const k = integer(exponent);
    let proof = numeralPowers.get(k);
    if (proof) return proof;
    const holds = (formula: Term): Proof => entailed(formula, []);
    if (exponent === 0n) proof = applied(this.lemmas.zero, { i: k }, holds(le(k, k)));
    else if (exponent === 1n) {
      const i = sub(k, k);
      const half = applied(this.lemmas.zero, { i }, holds(le(i, ZERO)));
      const twice = rules.congruence(mul, rules.reflexivity(integer(2n)), half);
      proof = chain(applied(this.lemmas.double, { i: k }, holds(lt(ZERO, k))), twice);
    } else {
      const halves = [exponent / 2n, exponent - exponent / 2n];
      const [i, j] = halves.map((half) => holds(le(ZERO, integer(half))));
      const values = rules.congruence(mul, ...halves.map((half) => this.#numeral(half)));
      proof = chain(rules.symmetry(this.#product(i, j, k)), values);
    }
    proof = chain(proof, rules.polynomial(rightSide(proof), integer(1n << exponent)));
    numeralPowers.set(k, proof);
    return proof;
  }
}

/** They cite only lemmas, so every search shares them. */
const numeralPowers = new WeakMap<Term, Proof>();
