// What `modular` must be told, and how it fills in a lemma.
import type { Term } from "../../../kernel/index.ts";
import type { Lemma } from "../../tactics/lemma.ts";
import { type Applied, applyRule, ruleOfLemma } from "../../tactics/rule.ts";
import type { Scope } from "../../tactics/scope.ts";
import type { Source } from "../../tactics/sources.ts";

/** The procedure fills in their variables by name. `signed(n, a)` is `to_sint(of_int(n, a))`. */
export interface ModularLemmas {
  /** Values of vectors and comparisons of vectors, in terms of the operands' values. Later ones win. */
  readonly values: readonly Source[];
  /** `to_sint(x) = signed(n, to_int(x))` */
  readonly asSigned: Lemma;
  /** `signed(n, to_int(x))`, by the sign of `x`. */
  readonly bySign: Lemma;
  /** `msb(x) <-> to_sint(x) < 0` */
  readonly negative: Lemma;
  /** `a * b` is within `p * q` of 0, if `a` is within `p` and `b` within `q`. */
  readonly magnitude: Lemma;
  /** `to_int(x & y)`, if the operand on that side is `pow2(k) - 1`. */
  readonly masked: Record<"left" | "right", Lemma>;
  readonly power: {
    /** `pow2(0) = 1`, with `i` for the numeral */
    readonly zero: Lemma;
    /** `pow2(i) = 2 * pow2(i - 1)` */
    readonly double: Lemma;
    /** `pow2(i) * pow2(j) = pow2(k)` */
    readonly product: Lemma;
    /** `i <= j -> pow2(i) <= pow2(j)` */
    readonly order: Lemma;
  };
  /** Bounds on `pow2(i)`, `to_int(x)`, `a % d`, `signed(n, a)`, `a / d` and `a * b`. */
  readonly range: Record<"power" | "value" | "unsigned" | "signed" | "quotient" | "product", Lemma>;
  /** `a % pow2(n)`, `signed(n, a)` and `a / pow2(n)`, given that `a = r + pow2(n) * q`. */
  readonly reduced: Record<Cut, Lemma>;
  /** The same three, when `a` fits in `n` bits. */
  readonly fitting: Record<Cut, Lemma>;
  /** The first two, as `a` less a multiple of `pow2(n)`. */
  readonly opened: Record<Wrap, Lemma>;
  /** `(a / pow2(i) + b) / pow2(n) = (a + pow2(i) * b) / pow2(i + n)` */
  readonly nestedQuotient: Lemma;
  /** `a / pow2(n) = q / pow2(n - j)`, if `a = r + pow2(j) * q` and `r` fits in `j` bits. */
  readonly shiftedQuotient: Lemma;
  /** `a / pow2(j)` fits in `n` bits, if `a` fits in `k = j + n`. */
  readonly quotientFits: Lemma;
  /** What defines `a / d` and `a % d`. */
  readonly division: Lemma;
  /** For a divisor `d` that is no power of two. */
  readonly divisor: {
    /** `a % d` and `a / d`, when `a` is below `d`. */
    readonly small: Record<"remainder" | "quotient", Lemma>;
    /** The same two, given that `a = r + d * q`. */
    readonly remainder: Lemma;
    readonly quotient: Lemma;
    /** `a % d = a - d * (a / d)` */
    readonly opened: Lemma;
    /** `a / d / e = a / (d * e)` */
    readonly nested: Lemma;
    /** `a / (pow2(n) * d)` and `a / d / pow2(n)`, as `a / pow2(n) / d`. */
    readonly factored: Lemma;
    readonly swapped: Lemma;
    /** `a / d` fits in `n` bits, if `a` is below `e = d * pow2(n)`. */
    readonly fits: Lemma;
    /** `a / d` is `a`, or at most half of it. */
    readonly halving: Lemma;
  };
  /** `d * a` has the sign of `a`, for a positive `d`. */
  readonly scaled: Lemma;
  /** `x = y`, when their values differ by `pow2(n) * q`. */
  readonly congruent: Lemma;
}

export type Wrap = "unsigned" | "signed";
export type Cut = Wrap | "quotient";

export function instance(lemma: Lemma, values: Record<string, Term>, scope: Scope): Applied {
  const rule = ruleOfLemma(lemma);
  const given = [...rule.holes].filter(({ name }) => name in values);
  const applied = applyRule(rule, new Map(given.map((hole) => [hole, values[hole.name]])), scope);
  if (!applied) throw new Error(`${lemma.name} has a variable that modular does not fill in`);
  return applied;
}
