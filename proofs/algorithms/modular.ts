// Arithmetic modulo a word, with no division in the loop: an inverse modulo 2^n, and two reductions.
import {
  apply,
  arith,
  auto,
  cases,
  clear,
  define,
  have,
  intro,
  linear,
  program,
  prop,
  remember,
  rewrite,
  ring,
  simp,
  split,
  theorem,
  using,
} from "../../anywidth.ts";
import {
  ctz_eq_width,
  ctz_mul,
  div_mod,
  int_mul_nonneg,
  mod_add_mul,
  to_int_lt,
  to_int_mul,
} from "../../lemmas/index.ts";

/** Newton's step squares the error `1 - d * r`, so it doubles the low bits that are right. */
export const newton_inverse_correct = program(
  prop`function newton_inverse(d : bv n) returns (r : bv n)
    requires d[0]
    ensures d * r = 1
  {
    var k : int := 1;
    r := 1;
    while k < n
      invariant 1 <= k
      invariant k <= ctz(1 - d * r) \/ ctz(1 - d * r) = n
      decreases n - k
    {
      r, k := r * (2 - d * r), 2 * k;
    }
  }`,
  {
    kept_2: [
      have("squared", "1 - d * (r * (2 - d * r)) = (1 - d * r) * (1 - d * r)", ring()),
      rewrite("squared"),
      using(ctz_mul),
    ],
    ensures_1: [have("exact", "1 - d * r = 0", using(ctz_eq_width.at({ x: "1 - d * r" }))), ring()],
  },
);

/** The high half of the full product. */
const mul_high = define`mul_high(x y : bv n) : bv n =
  extract(2 * n - 1, n, zero_extend(n, x) * zero_extend(n, y))`;

const product_halves = theorem(
  "product_halves",
  prop`forall (x y : bv n), to_int(x) * to_int(y) = pow2(n) * to_int(mul_high(x, y)) + to_int(x * y)`,
  { private: true },
  have("high", "to_int(mul_high(x, y)) = to_int(x) * to_int(y) / pow2(n)", auto(mul_high)),
  rewrite("high", to_int_mul, div_mod),
  linear(),
);

const mul_high_lt = theorem(
  "mul_high_lt",
  prop`forall (x y : bv n), 0 < to_int(y) -> to_int(mul_high(x, y)) < to_int(y)`,
  { private: true },
  using(
    product_halves.at({ x: "x", y: "y" }),
    int_mul_nonneg.at({ a: "pow2(n) - 1 - to_int(x)", b: "to_int(y)" }),
    int_mul_nonneg.at({ a: "pow2(n)", b: "to_int(mul_high(x, y)) - to_int(y)" }),
    to_int_lt,
  ),
);

const sub_modulo = theorem(
  "sub_modulo",
  prop`forall (x y m : bv n), let r = if x <u y then x - y + m else x - y in
    x <u m -> to_int(y) < to_int(m) ->
    r <u m /\ to_int(r) = to_int(x) - to_int(y) + (if x <u y then to_int(m) else 0)`,
  { private: true },
  arith(),
);

/** `q * m` has the low half of the input, so their difference is the difference of the high halves. */
export const montgomery_reduce_correct = program(
  prop`function montgomery_reduce(high low m inverse : bv n) returns (r : bv n)
    requires m * inverse = 1
    requires high <u m
    ensures r <u m /\
      to_int(r) * pow2(n) % to_int(m) = (to_int(high) * pow2(n) + to_int(low)) % to_int(m)
  {
    var q : bv n := low * inverse;
    var h : bv n := mul_high(q, m);
    r := if high <u h then high - h + m else high - h;
  }`,
  {
    ensures_1: [
      have("positive", "0 < to_int(m)", clear("requires_1"), arith()),
      have("low_half", "low * inverse * m = low", ring()),
      remember("q", "low * inverse"),
      have("below", "to_int(mul_high(q, m)) < to_int(m)", apply(mul_high_lt)),
      split(using(sub_modulo.at({ x: "high", y: "mul_high(q, m)", m: "m" })), [
        rewrite(sub_modulo),
        apply(mod_add_mul.at({ k: "(if high <u mul_high(q, m) then pow2(n) else 0) - to_int(q)" })),
        cases("high <u mul_high(q, m)"),
        simp(),
        using(product_halves.at({ x: "q", y: "m" })),
      ]),
    ],
  },
);

const barrett_estimate = theorem(
  "barrett_estimate",
  prop`forall (x m u p q rest : int), 0 <= x < p -> 0 <= rest < p -> 0 < m ->
    u * m < p <= u * m + m -> x * u = p * q + rest -> q * m <= x < q * m + 2 * m`,
  { private: true },
  intro("small", "low", "positive", "near", "halves"),
  have("scaled", "x * u * m = (p * q + rest) * m", rewrite("halves"), linear()),
  have(
    "lower",
    "0 <= p * (x - q * m)",
    using(int_mul_nonneg.at({ a: "x", b: "p - u * m" }), int_mul_nonneg.at({ a: "rest", b: "m" })),
  ),
  have(
    "upper",
    "p * (x - q * m) < p * (2 * m)",
    using(
      int_mul_nonneg.at({ a: "x", b: "u * m + m - p" }),
      int_mul_nonneg.at({ a: "p - x", b: "m" }),
      int_mul_nonneg.at({ a: "p - rest - 1", b: "m" }),
    ),
  ),
  using(
    int_mul_nonneg.at({ a: "p", b: "q * m - x - 1" }),
    int_mul_nonneg.at({ a: "p", b: "x - q * m - 2 * m" }),
  ),
);

/** The estimate `q` from the reciprocal falls short by at most 1, so one subtraction mends it. */
export const barrett_reduce_correct = program(
  prop`function barrett_reduce(x m reciprocal : bv n) returns (r : bv n)
    requires m != 0
    requires reciprocal = ~0 / m
    ensures r = x % m
  {
    var q : bv n := mul_high(x, reciprocal);
    r := x - q * m;
    if r >=u m { r := r - m; }
  }`,
  {
    ensures_1: [
      have(
        "halves",
        prop`to_int(x) * to_int(reciprocal) =
          pow2(n) * to_int(mul_high(x, reciprocal)) + to_int(x * reciprocal)`,
        apply(product_halves),
      ),
      remember("q", "mul_high(x, reciprocal)"),
      remember("rest", "x * reciprocal"),
      have(
        "near",
        prop`0 < to_int(m) /\
          to_int(reciprocal) * to_int(m) < pow2(n) <= to_int(reciprocal) * to_int(m) + to_int(m)`,
        clear("q_eq", "rest_eq", "halves"),
        auto(),
      ),
      clear("q_eq", "rest_eq", "requires_2"),
      have(
        "estimate",
        "to_int(q) * to_int(m) <= to_int(x) < to_int(q) * to_int(m) + 2 * to_int(m)",
        apply(barrett_estimate.at({ u: "to_int(reciprocal)", p: "pow2(n)", rest: "to_int(rest)" })),
        using(to_int_lt),
      ),
      clear("halves", "near"),
      auto(),
    ],
  },
);
