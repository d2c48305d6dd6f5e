// Stein's algorithm, which finds the greatest common divisor with shifts and subtractions.
import {
  apply,
  arith,
  auto,
  clear,
  define,
  have,
  induction,
  linear,
  obtain,
  prop,
  remember,
  rewrite,
  ring,
  theorem,
  unfold,
  using,
  witness,
} from "../../anywidth.ts";

/** `g` divides both, and is a sum of their multiples, so every common divisor divides it. */
const is_gcd = define`is_gcd(g a b : int) : bool =
  exists (s t u v : int), a = s * g /\ b = t * g /\ g = u * a + v * b`;

const binary_gcd = define`binary_gcd(x y : bv n) : bv n =
  if y = 0 then x
  else if x <u y then binary_gcd(y, x)
  else if x[0] /\ y[0] then binary_gcd(x - y, y)
  else if y[0] then binary_gcd(x >> 1, y)
  else if x[0] then binary_gcd(x, y >> 1)
  else binary_gcd(x >> 1, y >> 1) << 1
  decreases 2 * (to_int(x) + to_int(y)) + (if x <u y then 1 else 0)`;

/** A step on integers, by the new factors `s` and `t` and the new multipliers `u` and `v`. */
const step = (name: string, statement: string, factors: readonly string[]) =>
  theorem(
    name,
    `forall (g a b : int), ${statement}`,
    { private: true },
    unfold(is_gcd),
    ...[..."stuv"].map((each) => obtain(each, "known")),
    ...factors.map((each) => witness(each)),
    linear(),
  );

const gcd_swap = step("gcd_swap", "is_gcd(g, b, a) -> is_gcd(g, a, b)", ["t", "s", "v", "u"]);
const gcd_sub = step("gcd_sub", "is_gcd(g, a - b, b) -> is_gcd(g, a, b)", [
  "s + t",
  "t",
  "u",
  "v - u",
]);
const gcd_halve = step("gcd_halve", "is_gcd(g, a, 2 * b + 1) -> is_gcd(g, 2 * a, 2 * b + 1)", [
  "2 * s",
  "t",
  "-b * u",
  "v + u * a",
]);
const gcd_double = step("gcd_double", "is_gcd(g, a, b) -> is_gcd(2 * g, 2 * a, 2 * b)", [
  "s",
  "t",
  "u",
  "v",
]);

const gcd_le = theorem(
  "gcd_le",
  prop`forall (g a b : int), is_gcd(g, a, b) -> 0 < b -> g <= b`,
  { private: true },
  auto(is_gcd),
);

const halves = theorem(
  "value_halves",
  prop`forall (x : bv n), to_int(x) = 2 * to_int(x >> 1) + (if x[0] then 1 else 0)`,
  { private: true },
  auto(),
);

const both = [halves.at({ x: "x" }), halves.at({ x: "y" })];

/** One step on integers for each branch. Doubling fits, since the divisor is at most `y >> 1`. */
export const binary_gcd_correct = theorem(
  "binary_gcd_correct",
  prop`forall (x y : bv n), is_gcd(to_int(binary_gcd(x, y)), to_int(x), to_int(y))`,
  induction(
    binary_gcd,
    [unfold(is_gcd), ...["1", "0", "1", "0"].map((each) => witness(each)), arith()],
    apply(gcd_swap),
    [apply(gcd_sub), arith()],
    using(
      both,
      gcd_halve.at({
        g: "to_int(binary_gcd(x >> 1, y))",
        a: "to_int(x >> 1)",
        b: "to_int(y >> 1)",
      }),
    ),
    [
      apply(gcd_swap),
      using(
        both,
        gcd_swap,
        gcd_halve.at({
          g: "to_int(binary_gcd(x, y >> 1))",
          a: "to_int(y >> 1)",
          b: "to_int(x >> 1)",
        }),
      ),
    ],
    [
      remember("g", "binary_gcd(x >> 1, y >> 1)"),
      have(
        "even",
        "to_int(x) = 2 * to_int(x >> 1) /\\ to_int(y) = 2 * to_int(y >> 1)",
        using(both),
      ),
      have("fits", "to_int(g) <= to_int(y >> 1)", apply(gcd_le), arith()),
      have(
        "doubled",
        "to_int(g << 1) = 2 * to_int(g)",
        have("sum", "g << 1 = g + g", ring()),
        rewrite("sum"),
        clear("sum"),
        arith(),
      ),
      rewrite("doubled", "even"),
      apply(gcd_double),
    ],
  ),
);
