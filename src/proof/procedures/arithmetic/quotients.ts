// The normal form of a quotient. One that stays is an unknown `q`, with `d * q <= a < d * q + d`.
import { gcd, integer, le, lt, not, type Term } from "../../../kernel/index.ts";
import { div, to_sint } from "../../../language/theory/index.ts";
import { bitsIn, twosIn } from "../../../support/numbers.ts";
import { once } from "../../../support/once.ts";
import { type Fact, implied } from "../../solvers/facts.ts";
import { ZERO } from "../equations.ts";
import { Equation, type Inequality } from "./algebra.ts";
import { boundsOn, boundsOnGap, samplesOf } from "./bounds.ts";
import { divide, exponentOf, isNegative, leadOf, ratio, without } from "./division.ts";
import { Ideal } from "./ideal.ts";
import { EFFORTS } from "./knowledge.ts";
import type { ArithmeticLemmas } from "./lemmas.ts";
import type { Part, Polynomial } from "./polynomials.ts";
import type { Point } from "./sampling.ts";
import type { Setting } from "./setting.ts";

/** A quotient with no more values than this is a carry, to be taken value by value. */
export const FEW_VALUES = 8n;

export interface Quotient {
  readonly dividend: Polynomial;
  readonly divisor: Polynomial;
  /** The bounds that define it. */
  readonly definition: Fact;
}

/** A law of quotients at the term's operands and these values, with a fact for one premise. */
type Use = (
  lemma: keyof ArithmeticLemmas["quotient"],
  values?: Record<string, Term>,
  given?: Fact,
) => Fact | undefined;

export class Quotients {
  readonly atoms = new Map<Term, Quotient>();
  /** Equations can lead back to a quotient, so each gets one turn with them. */
  readonly #met = new Set<Term>();
  readonly #ideals = new Map<Term, { readonly ideal: Ideal; readonly size: number }>();

  constructor(
    readonly setting: Setting,
    readonly examined: ReadonlySet<Term>,
  ) {}

  /** One step towards the normal form, for a quotient whose operands are in it. */
  step(term: Term): Fact | undefined {
    const { knowledge } = this.setting;
    const { lemmas, ring } = knowledge;
    const [a, d] = term.args.map(ring.of);
    const effort = d.degree > 1 ? EFFORTS.quick : EFFORTS.linear;
    const sign = knowledge.shows(d.minus(1n), { effort });
    const use: Use = (lemma, values = {}, given) =>
      knowledge.use(lemmas.quotient[lemma], { a: a.term, d: d.term, ...values }, (premise) => {
        if (sign && premise === lt(ZERO, d.term)) return sign.as(premise);
        if (premise === given?.formula) return given;
        return knowledge.holds(premise, lemma === "cancelled" ? EFFORTS.quick : effort);
      });
    if (sign) {
      knowledge.add(sign, "derived");
      if (!d.isConstant)
        knowledge.divisors.set(sign.rounded.polynomial.stem.term, { divisor: d, sign });
      return this.#reduced(term, use) ?? this.#bounded(term, sign, use);
    }
    const simpler = use("byNegative") ?? use("byZero");
    const test = knowledge.holds(le(d.term, ZERO), effort) ? lt(d.term, ZERO) : lt(ZERO, d.term);
    if (!simpler) this.setting.wait(term, test);
    return simpler;
  }

  /** A remainder is what its quotient leaves. Equations come first, or it would be 0 only by them. */
  remainder(term: Term): Fact | undefined {
    const { knowledge } = this.setting;
    const { remainder, congruent } = knowledge.lemmas.quotient;
    const [a, d] = term.args;
    const [dividend, divisor] = term.args.map(knowledge.ring.of);
    const isNew = !divisor.isZero && !this.#met.has(term);
    const { quotient, rest, fact } = (isNew && this.#idealOf(divisor)?.divide(dividend)) || {};
    this.#met.add(term);
    const holds = (premise: Term): Fact | undefined =>
      premise === fact?.formula ? fact : knowledge.holds(premise);
    const simpler =
      quotient && rest && knowledge.use(congruent, { a, d, r: rest.term, q: quotient.term }, holds);
    return simpler || knowledge.use(remainder, { a, d });
  }

  /** Bounds a carry again, without products. */
  tighten(atom: Term): void {
    const { knowledge } = this.setting;
    const { divisor } = this.atoms.get(atom) ?? {};
    if (!divisor || !this.#isCarry(atom)) return;
    const factor = divisor.isConstant ? undefined : knowledge.shows(divisor.minus(1n));
    const bounds = boundsOn(knowledge, knowledge.ring.of(atom), { effort: EFFORTS.linear, factor });
    for (const bound of bounds) knowledge.add(bound, "derived");
  }

  /** The dividend loses the multiples of the divisor, and gets a positive first coefficient. */
  #reduced(term: Term, use: Use): Fact | undefined {
    const [a, d] = term.args.map(this.setting.knowledge.ring.of);
    const plain = divide(a, d, { rounds: true, doubt: (order) => this.setting.doubt(term, order) });
    if (!plain.quotient.isZero) {
      return use("fitting") ?? use("reduced", { r: plain.rest.term, q: plain.quotient.term });
    }
    const { quotient, rest, fact } = (!this.#met.has(term) && this.#idealOf(d)?.divide(a)) || {};
    this.#met.add(term);
    if (quotient && rest) return use("reduced", { r: rest.term, q: quotient.term }, fact);
    return isNegative(a) ? use("complement") : undefined;
  }

  /** The quotient is a numeral, or a simpler quotient, or else it stays. */
  #bounded(term: Term, sign: Inequality, use: Use): Fact | undefined {
    const { setting } = this;
    const { knowledge } = setting;
    const [a, d] = term.args.map(knowledge.ring.of);
    const definition = use("bounds") as Fact;
    const given = definition.formula.args.map((half) =>
      knowledge.algebra.inequality(implied(half, definition)),
    );
    const carry = this.#carryIn(a, d);
    if (carry) setting.wait(term, carry);
    const isNew = !this.examined.has(term) && !setting.isWaiting(term);
    const points = once(() => samplesOf(knowledge, given));
    const seen = (): bigint[] => points().map(({ values }) => values.get(term) as bigint);
    const isLinear = [...knowledge.inequalities, ...given].every(
      ({ polynomial }) => polynomial.degree < 2,
    );
    const effort = isLinear ? EFFORTS.linear : EFFORTS.quick;
    const question = { effort, given, factor: d.isConstant ? undefined : sign };
    const bounds = isNew ? boundsOn(knowledge, knowledge.ring.of(term), question, seen) : [];
    const [low, high] = bounds;
    const spread = high ? low.polynomial.constant + high.polynomial.constant : FEW_VALUES;
    const simpler =
      spread === 0n
        ? Equation.between(high, low).as(term, integer(high.polynomial.constant))
        : (this.#cancelled(a, d, use) ??
          (isNew && spread >= FEW_VALUES ? this.#merged(a, use) : undefined));
    if (simpler) {
      if (!a.isConstant || !d.isConstant) setting.note(definition);
      return simpler;
    }
    this.atoms.set(term, { dividend: a, divisor: d, definition });
    for (const half of given) knowledge.add(half, "implicit");
    for (const bound of bounds) knowledge.add(bound, "derived");
    if (spread === 1n && a.term.op === to_sint) setting.wait(term, le(ZERO, a.term));
    if (isNew && spread >= FEW_VALUES && this.atoms.size > 1) this.#compare(term, points());
    this.#mindNumeral(term, a, d);
    return undefined;
  }

  /** Where the samples show that two quotients are equal or one apart, as an estimate is. */
  #compare(term: Term, points: readonly Point[]): void {
    const { knowledge } = this.setting;
    for (const other of this.atoms.keys()) {
      const [low, high] = (other !== term && boundsOnGap(knowledge, term, other, points)) || [];
      if (!low || !high) continue;
      for (const bound of [low, high]) knowledge.add(bound, "given");
      this.setting.wait(term, le(low.polynomial.term, ZERO));
      return;
    }
  }

  /** A test of a carry that multiplies an atom. Each case is far simpler than both together. */
  #carryIn(a: Polynomial, d: Polynomial): Term | undefined {
    const factors = a.unknowns.flatMap(([{ atoms }]) =>
      atoms.length > 1 || d.atoms.length > 0 ? atoms : [],
    );
    const atom = [...factors, ...d.atoms].find((each) => this.#isCarry(each));
    return atom && le(atom, integer(this.setting.knowledge.rangeOf(a.ring.of(atom))[0] as bigint));
  }

  #isCarry(atom: Term): boolean {
    const { knowledge } = this.setting;
    const [low, high] = this.atoms.has(atom) ? knowledge.rangeOf(knowledge.ring.of(atom)) : [];
    return low !== undefined && high === low + 1n;
  }

  /** At a small width, a numeral wraps round. */
  #mindNumeral(term: Term, a: Polynomial, d: Polynomial): void {
    const { setting } = this;
    const [power] = d.unknowns;
    if (!power?.[0].hasPower || a.constant === 0n) return;
    const sign = a.atoms.length + 1 === a.parts.size ? 0n : 1n;
    const isWide = le(integer(bitsIn(a.constant) + sign), exponentOf(power).term);
    if (a.atoms.length > 0) setting.doubt(term, isWide);
    else if (setting.knowledge.holds(not(isWide)))
      setting.wait(term, le(power[0].exponent.term, ZERO));
    else if (!setting.knowledge.holds(isWide)) setting.wait(term, isWide);
  }

  #idealOf(d: Polynomial): Ideal | undefined {
    const { equations } = this.setting.knowledge;
    if (equations.length === 0) return undefined;
    if (this.#ideals.get(d.term)?.size !== equations.length) {
      this.#ideals.set(d.term, { ideal: new Ideal(d, equations), size: equations.length });
    }
    return this.#ideals.get(d.term)?.ideal;
  }

  /** A factor of the divisor goes if it divides all of the dividend but a part that is below it. */
  #cancelled(a: Polynomial, d: Polynomial, use: Use): Fact | undefined {
    if (d.parts.size > 1) return undefined;
    const factors = a.unknowns.flatMap((part) => this.#commonFactor(part, leadOf(d)) ?? []);
    for (const g of new Map(factors.map((each) => [each.term, each])).values()) {
      const e = ratio(a.ring, leadOf(d), leadOf(g));
      if (!e || g.term === integer(1n) || e.term === integer(1n)) continue;
      const { quotient, rest } = divide(a, g, { rounds: g.isConstant && a.degree <= 1 });
      const carry = this.#carryOf(rest, g, quotient);
      const [r, q] = [rest.minus(g.times(carry)).term, quotient.plus(carry).term];
      const simpler = use("cancelled", { g: g.term, e: e.term, r, q });
      if (simpler) return simpler;
    }
    return undefined;
  }

  /** A guess at `rest / g`: a quotient that the others take away again, or else 0 or -1. */
  #carryOf(rest: Polynomial, g: Polynomial, others: Polynomial): Polynomial {
    const { ring } = rest;
    const isOpposite = isNegative(rest);
    const term = div((isOpposite ? rest.complement : rest).term, g.term);
    const own = isOpposite ? ring.of(term).complement : ring.of(term);
    if (this.atoms.has(term) && !others.plus(own).atoms.includes(term)) return own;
    return ring.constant(rest.constant < 0n || isOpposite ? -1n : 0n);
  }

  #commonFactor(a: Part, b: Part): Polynomial | undefined {
    const { ring } = this.setting.knowledge;
    const own = b[0].atoms.reduce((rest, atom) => without(rest, [atom]) ?? rest, [...a[0].atoms]);
    const odd = gcd(a[1] >> twosIn(a[1]), b[1] >> twosIn(b[1]));
    const [i, j] = [a, b].map(exponentOf);
    const lower = [
      [i, j],
      [j, i],
    ].find(([low, high]) => ring.isNatural(high.minus(low)));
    return lower && ring.power(lower[0], without(a[0].atoms, own))?.times(odd);
  }

  /** Two divisions, as one. */
  #merged(a: Polynomial, use: Use): Fact | undefined {
    for (const [{ term }, coefficient] of a.unknowns) {
      const inner = this.atoms.get(term);
      // An exact quotient says more as it is, and the equation would bring it back.
      const isExact = this.setting.knowledge.equations.some(({ polynomial }) =>
        polynomial.atoms.includes(term),
      );
      if (!inner || coefficient !== 1n || isExact) continue;
      const c = a.minus(a.ring.of(term));
      if (c.atoms.includes(term) || this.#isCarry(term)) continue;
      return use("nested", { b: term.args[0], e: term.args[1], c: c.term });
    }
    return undefined;
  }
}
