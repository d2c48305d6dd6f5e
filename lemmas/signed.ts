// The signed values of products, quotients and shifts. Those of sums follow from the unsigned ones.
import {
  cases,
  clear,
  computed,
  have,
  intro,
  lazily,
  on,
  op,
  prop,
  reversed,
  rewrite,
  type Script,
  specialized,
  split,
  unfold,
  using,
} from "#engine";
import { ashr_eq, lshr_overflow, shl_overflow } from "./basics/bits.ts";
import { div_unique, mod_add_mul, mod_unique } from "./basics/division.ts";
import { to_int_nonneg } from "./basics/lengths.ts";
import { of_int_add_mul, of_int_to_int, to_int_small, to_int_zero } from "./basics/numbers.ts";
import { of_int_mul, of_int_sub, one_shl, shl_eq_mul } from "./basics/polynomials.ts";
import { pow2_lt, pow2_pos, pow2_pred, pow2_split } from "./basics/powers.ts";
import { to_int_lshr, to_int_or, to_int_sign_extend, to_int_xor } from "./basics/values.ts";
import { to_int_one_shl } from "./left-shifts.ts";
import "./amounts.ts";
import { to_int_low_mask } from "./masks.ts";
import { udiv_by_zero } from "./quotients.ts";
import { carry } from "./wiring/carry.ts";
import { theorem } from "./wiring/library.ts";
import { division } from "./wiring/list-sets.ts";
import { orders } from "./wiring/orders.ts";
import { ring } from "./wiring/ring.ts";
import { simp } from "./wiring/simp.ts";
import { arith, byValue } from "./wiring/smt.ts";

export const of_int_to_sint = theorem(
  "of_int_to_sint",
  prop`forall (x : bv n), of_int(n, to_sint(x)) = x`,
  using(
    op.to_sint,
    of_int_to_int.at({ x: "x" }),
    of_int_add_mul.at({ n: "n", a: "to_sint(x)", b: "to_int(x)", k: -1 }),
  ),
);

export const to_sint_of_int = theorem(
  "to_sint_of_int",
  prop`forall (n a : int), 1 <= n -> -pow2(n) <= 2 * a < pow2(n) -> to_sint(of_int(n, a)) = a`,
  { signed: lazily("of_int(n, a)") },
  intro(),
  byValue(
    to_int_small.at({ n: "n", a: "a + pow2(n)" }),
    of_int_add_mul.at({ n: "n", a: "a + pow2(n)", b: "a", k: 1 }),
  ),
);

export const to_sint_mul = theorem(
  "to_sint_mul",
  prop`forall (x y : bv n),
    -pow2(n) <= 2 * (to_sint(x) * to_sint(y)) < pow2(n) ->
    to_sint(x * y) = to_sint(x) * to_sint(y)`,
  { signed: "x * y" },
  using(
    of_int_mul.at({ n: "n", a: "to_sint(x)", b: "to_sint(y)" }),
    of_int_to_sint.at({ x: "x" }),
    of_int_to_sint.at({ x: "y" }),
    to_sint_of_int.at({ n: "n", a: "to_sint(x) * to_sint(y)" }),
  ),
);

export const to_sint_shl = theorem(
  "to_sint_shl",
  prop`forall (x s : bv n),
    -pow2(n) <= 2 * (to_sint(x) * pow2(to_int(s))) < pow2(n) ->
    to_sint(x << s) = to_sint(x) * pow2(to_int(s))`,
  { signed: "x << s" },
  using(
    shl_eq_mul.at({ x: "x", s: "s" }),
    one_shl.at({ s: "s" }),
    of_int_mul.at({ n: "n", a: "to_sint(x)", b: "pow2(to_int(s))" }),
    of_int_to_sint.at({ x: "x" }),
    to_sint_of_int.at({ n: "n", a: "to_sint(x) * pow2(to_int(s))" }),
  ),
);

/** An arithmetic shift rounds down. */
export const to_sint_ashr = theorem(
  "to_sint_ashr",
  prop`forall (x s : bv n), to_sint(x >>a s) = to_sint(x) / pow2(to_int(s))`,
  { signed: "x >>a s" },
  have("smaller", prop`x >> s <=u x /\ ~x >> s <=u ~x`, split(), arith()),
  have(
    "value",
    prop`to_sint(x >>a s) = if msb(x) then -1 - to_int(~x) / pow2(to_int(s))
      else to_int(x) / pow2(to_int(s))`,
    byValue(ashr_eq, to_int_lshr),
  ),
  have("whole", prop`to_sint(x) = if msb(x) then -1 - to_int(~x) else to_int(x)`, byValue()),
  clear("smaller"),
  using(
    division,
    pow2_pos,
    div_unique.at({
      a: "to_sint(x)",
      d: "pow2(to_int(s))",
      q: "-1 - to_int(~x) / pow2(to_int(s))",
    }),
  ),
);

/** A shift to the left can be undone just when it has lost nothing. */
export const to_sint_shl_undone = theorem(
  "to_sint_shl_undone",
  prop`forall (x s : bv n),
    (x << s) >>a s = x -> to_sint(x << s) = to_sint(x) * pow2(to_int(s))`,
  { signed: "(x << s) >>a s" },
  intro(),
  have(
    "below",
    prop`to_sint(x) * pow2(to_int(s)) <= to_sint(x << s)
      < to_sint(x) * pow2(to_int(s)) + pow2(to_int(s))`,
    have(
      "quotient",
      prop`to_sint(x) = to_sint(x << s) / pow2(to_int(s))`,
      using(to_sint_ashr.at({ x: "x << s", s: "s" })),
    ),
    rewrite("quotient"),
    using(division, pow2_pos),
  ),
  have(
    "congruent",
    prop`of_int(n, to_sint(x << s) - to_sint(x) * pow2(to_int(s))) = 0`,
    rewrite(reversed(of_int_sub), reversed(of_int_mul), of_int_to_sint, reversed(one_shl)),
    ring(),
  ),
  cases(
    prop`to_int(s) < n`,
    using(
      to_int_small.at({ n: "n", a: "to_sint(x << s) - to_sint(x) * pow2(to_int(s))" }),
      to_int_zero,
      to_int_nonneg,
      pow2_lt.at({ i: "to_int(s)", j: "n" }),
    ),
    [
      have(
        "zero",
        prop`to_sint(x) = 0 /\ to_sint(x << s) = 0`,
        clear("below", "congruent"),
        byValue(shl_overflow, lshr_overflow, ashr_eq),
      ),
      using(),
    ],
  ),
);

export const to_sint_sign_extend = theorem(
  "to_sint_sign_extend",
  prop`forall (x : bv n) (j : int), 0 <= j -> to_sint(sign_extend(j, x)) = to_sint(x)`,
  { signed: true },
  byValue(to_int_sign_extend),
);

/** The remainder has the sign of the dividend, and is nearer to 0 than the divisor. */
export const to_sint_srem = theorem(
  "to_sint_srem",
  prop`forall (x y : bv n),
    let r = to_sint(x %s y) in
    (if to_sint(x) < 0 then to_sint(x) <= r <= 0 else 0 <= r <= to_sint(x))
    /\ (to_sint(y) = 0 -> r = to_sint(x))
    /\ (0 < to_sint(y) -> -to_sint(y) < r < to_sint(y))
    /\ (to_sint(y) < 0 -> to_sint(y) < r < -to_sint(y))`,
  { signed: "x %s y" },
  have(
    "smaller",
    prop`forall (u v : bv n), u % v <=u u /\ (if v = 0 then u % v = u else u % v <u v)`,
    intro(),
    arith(),
  ),
  unfold(op.bv_srem),
  cases(prop`msb(x)`),
  cases(prop`msb(y)`),
  simp({ only: true }),
  byValue(),
);

export const division_signs = theorem(
  "division_signs",
  prop`forall (a b q r u v p t i j : int),
    u = p * v + t -> a = i * u -> b = j * v -> r = i * t -> j * j = 1 ->
    v = 0 \/ q = i * j * p -> a = q * b + r`,
  intro("parts", "dividend", "divisor", "rest", "unit", "quotient"),
  rewrite("dividend", "divisor", "rest", "parts"),
  cases(
    prop`v = 0`,
    [rewrite("case"), using()],
    [
      have("exact", prop`q = i * j * p`, using()),
      have("moved", prop`q * (j * v) = (j * j) * (i * p * v)`, rewrite("exact"), using()),
      rewrite("moved", "unit"),
      using(),
    ],
  ),
);

/** One case of the signs of `x` and `y`, from the division of their magnitudes. */
function bySigns(i: 1 | -1, j: 1 | -1): Script {
  const signed = (sign: number, text: string): string => (sign < 0 ? `-(${text})` : text);
  const [u, v] = [signed(i, "x"), signed(j, "y")];
  return [
    simp({ only: true }),
    byValue(
      specialized("magnitudes", u, v),
      division_signs.at({
        a: "to_sint(x)",
        b: "to_sint(y)",
        q: `to_sint(${signed(i * j, `${u} / ${v}`)})`,
        r: `to_sint(${signed(i, `${u} % ${v}`)})`,
        u: `to_int(${u})`,
        v: `to_int(${v})`,
        p: `to_int(${u} / ${v})`,
        t: `to_int(${u} % ${v})`,
        i,
        j,
      }),
    ),
  ];
}

/** Dividing the least value by -1 is the one overflow. */
export const to_sint_sdiv = theorem(
  "to_sint_sdiv",
  prop`forall (x y : bv n),
    if x = min /\ y = ~0 then x /s y = min /\ x %s y = 0
    else to_sint(x) = to_sint(x /s y) * to_sint(y) + to_sint(x %s y)`,
  { signed: ["x /s y", "x %s y"] },
  have(
    "magnitudes",
    prop`forall (u v : bv n),
    to_int(u) = to_int(u / v) * to_int(v) + to_int(u % v) /\ u % v <=u u
    /\ (v != 0 -> u / v <=u u) /\ (1 <u v -> not msb(u / v)) /\ (v = 1 -> u / v = u /\ u % v = 0)`,
    intro(),
    arith(),
  ),
  unfold(op.bv_sdiv, op.bv_srem),
  cases(
    prop`msb(x)`,
    cases(prop`msb(y)`, bySigns(-1, -1), bySigns(-1, 1)),
    cases(prop`msb(y)`, bySigns(1, -1), bySigns(1, 1)),
  ),
);

export const sdiv_zero = theorem(
  "sdiv_zero",
  prop`forall (x y : bv n), y = 0 -> x /s y = if msb(x) then 1 else ~0`,
  { signed: lazily("x /s y") },
  intro("zero"),
  byValue(op.bv_sdiv, on(udiv_by_zero, "x / y")),
);

export const sdiv_mul = theorem(
  "sdiv_mul",
  prop`forall (x y : bv n), x /s y * y = x - x %s y /\ y * (x /s y) = x - x %s y`,
  { signed: ["x /s y * y", "y * (x /s y)"] },
  unfold(op.bv_sdiv, op.bv_srem),
  cases(prop`msb(x)`),
  cases(prop`msb(y)`),
  simp({ only: true }),
  split(),
  ring(),
);

export const to_sint_smod = theorem(
  "to_sint_smod",
  prop`forall (x y : bv n), 0 <s y -> to_sint(bv_smod(x, y)) = to_sint(x) % to_sint(y)`,
  { signed: "bv_smod(x, y)" },
  byValue(
    op.bv_smod,
    ...[to_sint_sdiv, to_sint_srem].map((fact) => fact.at({ x: "x", y: "y" })),
    ...["to_sint(x /s y)", "to_sint(x /s y) - 1"].map((q) =>
      mod_unique.at({ a: "to_sint(x)", d: "to_sint(y)", q }),
    ),
  ),
);

export const to_sint_or_xor = theorem(
  "to_sint_or_xor",
  prop`forall (x y : bv n),
    to_sint(x | y) = to_sint(x) + to_sint(y) - to_sint(x & y)
    /\ to_sint(x ^ y) = to_sint(x) + to_sint(y) - 2 * to_sint(x & y)`,
  { signed: ["x | y", "x ^ y"] },
  have(
    "signs",
    prop`(msb(x & y) <-> msb(x) /\ msb(y)) /\ (msb(x | y) <-> msb(x) \/ msb(y))
    /\ (msb(x ^ y) <-> msb(x) != msb(y))`,
    carry(),
  ),
  using(op.to_sint, to_int_or, to_int_xor),
);

/** The low bits are the same remainder, whichever way the value is read. */
export const to_sint_low_mask = theorem(
  "to_sint_low_mask",
  prop`forall (x s : bv n),
    to_int(s) < n -> to_int(x & ((1 << s) - 1)) = to_sint(x) % pow2(to_int(s))`,
  { signed: "x & ((1 << s) - 1)" },
  using(
    op.to_sint,
    to_int_low_mask.at({ x: "x", s: "s" }),
    to_int_nonneg,
    pow2_pos,
    pow2_split.at({ i: "to_int(s)", j: "n" }),
    mod_add_mul.at({
      a: "to_int(x)",
      b: "to_sint(x)",
      d: "pow2(to_int(s))",
      k: "pow2(n - to_int(s))",
    }),
  ),
);

/** Rounding towards 0, from rounding down. */
export const to_sint_sdiv_pos = theorem(
  "to_sint_sdiv_pos",
  prop`forall (x y : bv n),
    0 < to_sint(y) -> let a = to_sint(x) in let d = to_sint(y) in
    if 0 <= a \/ a % d = 0 then to_sint(x /s y) = a / d /\ to_sint(x %s y) = a % d
    else to_sint(x /s y) = a / d + 1 /\ to_sint(x %s y) = a % d - d`,
  { signed: [["x /s y", "pow2(to_int(other))"]] },
  byValue(
    ...[to_sint_sdiv, to_sint_srem].map((fact) => fact.at({ x: "x", y: "y" })),
    ...["to_sint(x /s y)", "to_sint(x /s y) - 1"].flatMap((q) =>
      [div_unique, mod_unique].map((fact) => fact.at({ a: "to_sint(x)", d: "to_sint(y)", q })),
    ),
  ),
);

export const to_sint_sdiv_one_shl = theorem(
  "to_sint_sdiv_one_shl",
  prop`forall (x s : bv n),
    to_int(s) < n - 1 -> to_sint(x /s (1 << s))
    = to_sint(x >>a s) + (if msb(x) /\ x & ((1 << s) - 1) != 0 then 1 else 0)`,
  { signed: "x /s (1 << s)" },
  intro(),
  have(
    "power",
    prop`to_sint(1 << s) = pow2(to_int(s))`,
    byValue(to_int_one_shl, pow2_pred.at({ i: "n" })),
  ),
  have(
    "exact",
    prop`x & ((1 << s) - 1) = 0 <-> to_sint(x) % pow2(to_int(s)) = 0`,
    using(to_sint_low_mask.at({ x: "x", s: "s" }), orders, to_int_zero),
  ),
  have("sign", prop`msb(x) <-> to_sint(x) < 0`, clear("power", "exact"), byValue()),
  using(to_sint_sdiv_pos.at({ x: "x", y: "1 << s" }), to_sint_ashr, pow2_pos),
);

export const multiple_near = theorem(
  "multiple_near",
  prop`forall (k d : int), d * k < d /\ -d < d * k \/ d < d * k /\ d * k < -d -> k = 0`,
  using(),
);

export const sdiv_exact = theorem(
  "sdiv_exact",
  prop`forall (u x y : bv n),
    to_sint(u) = to_sint(x) * to_sint(y) -> y != 0 -> u /s y = x /\ u %s y = 0`,
  {
    signed: ["u /s y", "u %s y"].flatMap((each) => [
      [each, "x * y"],
      [each, "y * x"],
    ]),
  },
  byValue(
    ...[to_sint_sdiv, to_sint_srem].map((fact) => fact.at({ x: "u", y: "y" })),
    multiple_near.at({ k: "to_sint(x) - to_sint(u /s y)", d: "to_sint(y)" }),
  ),
);

/** It settles the sign of a numeral divisor. */
export const msb_small_numeral = theorem(
  "msb_small_numeral",
  prop`forall (n c : int), 1 <= n -> 0 <= c -> 2 * c < pow2(n) -> (msb(of_int(n, c)) <-> false)`,
  { lowered: computed },
  intro(),
  byValue(),
);
