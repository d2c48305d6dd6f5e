// The normal form of a quotient. One that stays is an unknown `q`, with `d * q <= a < d * q + d`.
import { gcd, integer, le, lt, not, type Term } from "../../../kernel/index.ts";
import { bitsIn, twosIn } from "../../../support/numbers.ts";
import { type Fact, lazyFact } from "../../solvers/facts.ts";
import { follows } from "../../tactics/structure.ts";
import { ZERO } from "../equations.ts";
import { Equation, type Inequality } from "./algebra.ts";
import { divide, exponentOf, leadOf, ratio, without } from "./division.ts";
import { Ideal } from "./ideal.ts";
import { EFFORTS } from "./knowledge.ts";
import type { Part, Polynomial } from "./polynomials.ts";
import type { Setting } from "./setting.ts";

/** A quotient with no more values than this is a carry, to be taken value by value. */
export const FEW_VALUES = 8n;

export interface Quotient {
  readonly dividend: Polynomial;
  readonly divisor: Polynomial;
  /** The bounds that define it. */
  readonly definition: Fact;
}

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
    const { ring, algebra, lemmas } = knowledge;
    const [a, d] = term.args.map(ring.of);
    const sign = knowledge.shows(d.minus(1n), { effort: d.degree > 1 ? EFFORTS.quick : undefined });
    if (!sign) return this.#bySign(term);
    knowledge.add(sign, "derived");
    if (!d.isConstant)
      knowledge.divisors.set(sign.rounded.polynomial.stem.term, { divisor: d, sign });
    const use = (
      lemma: keyof typeof lemmas.quotient,
      values: Record<string, Term> = {},
      given?: Fact,
    ) =>
      knowledge.use(lemmas.quotient[lemma], { a: a.term, d: d.term, ...values }, (premise) => {
        if (premise === lt(ZERO, d.term)) return sign.as(premise);
        return premise === given?.formula ? given : knowledge.holds(premise, EFFORTS.quick);
      });

    const doubt = (order: Term): void => this.setting.doubt(term, order);
    const plain = divide(a, d, { rounds: true, doubt });
    const fits = plain.quotient.isZero
      ? undefined
      : knowledge.use(lemmas.quotient.fitting, { a: a.term, d: d.term });
    if (fits) return fits;
    const byEquations =
      plain.quotient.isZero && !this.#met.has(term) ? this.#idealOf(d)?.divide(a) : undefined;
    this.#met.add(term);
    const { quotient, rest } = byEquations ?? plain;
    if (rest.term !== a.term)
      return use("reduced", { r: rest.term, q: quotient.term }, byEquations?.fact);
    const lead = a.unknowns.find(([{ atoms }]) => atoms.length > 0) ?? leadOf(a);
    if (lead[1] < 0n) return use("complement");

    const definition = use("bounds") as Fact;
    const given = definition.formula.args.map((half) =>
      algebra.inequality(lazyFact(half, () => follows(half, definition.prove()))),
    );
    const isNew = !this.examined.has(term) && !this.setting.isWaiting(term);
    const question = { effort: EFFORTS.quick, given, factor: d.isConstant ? undefined : sign };
    const bounds = isNew ? knowledge.boundsOn(ring.of(term), question) : [];
    const spread =
      bounds.length === 2 ? bounds[0].polynomial.plus(bounds[1].polynomial).constant : undefined;
    const simpler =
      (spread === 0n ? pinned(term, bounds) : undefined) ??
      this.#cancelled(a, d, use) ??
      (isNew && (spread === undefined || spread >= FEW_VALUES) ? this.#merged(a, use) : undefined);
    if (simpler) {
      if (!a.isConstant || !d.isConstant) this.setting.note(definition);
      return simpler;
    }
    this.atoms.set(term, { dividend: a, divisor: d, definition });
    for (const half of given) knowledge.add(half, "implicit");
    for (const bound of bounds) knowledge.add(bound, "derived");
    // At a small width, a numeral wraps round.
    const [power] = d.unknowns;
    if (!power?.[0].hasPower || a.constant === 0n) return undefined;
    const isWide = le(
      integer(bitsIn(a.constant) + (a.atoms.length + 1 === a.parts.size ? 0n : 1n)),
      exponentOf(power).term,
    );
    if (a.atoms.length > 0) doubt(isWide);
    else if (knowledge.holds(not(isWide)))
      this.setting.wait(term, le(power[0].exponent.term, ZERO));
    else if (!knowledge.holds(isWide)) this.setting.wait(term, isWide);
    return undefined;
  }

  #bySign(term: Term): Fact | undefined {
    const { knowledge } = this.setting;
    const { byZero, byNegative } = knowledge.lemmas.quotient;
    const [a, d] = term.args;
    const simpler = knowledge.use(byNegative, { a, d }) ?? knowledge.use(byZero, { a, d });
    if (!simpler) this.setting.wait(term, knowledge.holds(le(d, ZERO)) ? lt(d, ZERO) : lt(ZERO, d));
    return simpler;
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
      const shift = rest.constant < 0n || leadOf(rest)[1] < 0n ? 1n : 0n;
      const [r, q] = [rest.plus(g, shift).term, quotient.minus(shift).term];
      const simpler = use("cancelled", { g: g.term, e: e.term, r, q });
      if (simpler) return simpler;
    }
    return undefined;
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
      const [low, high] = this.setting.knowledge.rangeOf(a.ring.of(term));
      if (c.atoms.includes(term) || (low !== undefined && high !== undefined && high - low < 2n))
        continue;
      return use("nested", { b: term.args[0], e: term.args[1], c: c.term });
    }
    return undefined;
  }
}

type Use = (lemma: "cancelled" | "nested", values: Record<string, Term>) => Fact | undefined;

const pinned = (term: Term, [low, high]: readonly Inequality[]): Fact =>
  Equation.between(high, low).as(term, integer(high.polynomial.constant));
