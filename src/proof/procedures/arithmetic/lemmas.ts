// What `arithmetic` must be told.
import type { Lemma } from "../../tactics/lemma.ts";
import type { Source } from "../../tactics/sources.ts";
import type { MixedLemmas } from "../ring/index.ts";

/** The procedure fills in their variables by name. `a & b` stands for that on `n` bits, as a value. */
export interface ArithmeticLemmas {
  /** Equations that take an operator one step towards the integers. Earlier ones are preferred. */
  readonly readings: readonly Source[];
  /** `of_int(n, a) + of_int(n, b) = of_int(n, a + b)`, and so on. */
  readonly operations: readonly Source[];
  /** For sums of bitwise terms. */
  readonly mixed: MixedLemmas;
  /** Facts about the terms that have no reading, each with its trigger. */
  readonly facts: readonly Source[];
  /** `x = of_int(n, to_int(x))` and `of_int(n, to_sint(x)) = x` */
  readonly asResidue: Record<"unsigned" | "signed", Lemma>;
  /** The two values of `of_int(n, a)`. */
  readonly wrapped: Record<"unsigned" | "signed", Lemma>;
  /** `a & b`, where the two differ only up to the lowest one, or only from there on. */
  readonly neighbours: readonly Lemma[];
  /** `b = -a -> ctz(of_int(n, a)) = ctz(of_int(n, b))` */
  readonly opposite: Lemma;
  /** `0 <= a * (a + 1)` */
  readonly square: Lemma;
  readonly power: {
    /** `i <= 0 -> pow2(i) = 1` */
    readonly zero: Lemma;
    /** `pow2(i) = 2 * pow2(i - 1)` */
    readonly double: Lemma;
    /** `pow2(i) * pow2(j) = pow2(k)` */
    readonly product: Lemma;
    /** `i <= j -> pow2(i) <= pow2(j)` */
    readonly order: Lemma;
    /** `1 <= pow2(i) /\ i < pow2(i)` */
    readonly range: Lemma;
    /** `a * (2 * h + 1) = pow2(i) * q -> a % pow2(i) = 0` */
    readonly coprime: Lemma;
    /** `pow2(c) = 1 + d * q -> pow2(i) % d = pow2(i % c) % d` */
    readonly period: Lemma;
  };
  readonly quotient: {
    /** `a % d = a - d * (a / d)` */
    readonly remainder: Lemma;
    /** `0 < d -> a = r + d * q -> a % d = r % d` */
    readonly congruent: Lemma;
    /** `d * (a / d) <= a < d * (a / d) + d` */
    readonly bounds: Lemma;
    /** `a / d`, where `d` is 0 or below. */
    readonly byZero: Lemma;
    readonly byNegative: Lemma;
    /** `0 <= a -> a < d -> a / d = 0` */
    readonly fitting: Lemma;
    /** `a = r + d * q -> a / d = q + r / d` */
    readonly reduced: Lemma;
    /** `a / d = -1 - (-1 - a) / d` */
    readonly complement: Lemma;
    /** `a = b / e + c -> a / d = (b + e * c) / (e * d)` */
    readonly nested: Lemma;
    /** `0 <= r < g -> d = g * e -> a = r + g * q -> a / d = q / e` */
    readonly cancelled: Lemma;
    /** `-d < a < d -> (a % d = 0 <-> a = 0)` */
    readonly small: Lemma;
  };
  readonly conjunction: {
    /** `a & b = b & a`, `a & 0 = 0` and `a & a = a % pow2(n)` */
    readonly swapped: Lemma;
    readonly zero: Lemma;
    readonly self: Lemma;
    /** `b = r + pow2(n) * q -> a & b = a & r` */
    readonly reduced: Lemma;
    /** `c = -1 - b -> a & b = a % pow2(n) - (a & c)` */
    readonly complement: Lemma;
    /** `b = pow2(k) * c -> a & b = pow2(k) * (a % pow2(n) / pow2(k) & c)` */
    readonly shifted: Lemma;
    /** Bounds on `a & b`, and better ones by the top bits of `a` and `b`. */
    readonly bounds: Lemma;
    readonly top: Lemma;
  };
}
