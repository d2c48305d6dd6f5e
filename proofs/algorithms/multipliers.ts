// Multipliers that keep the low `n` bits of the product, which are the same signed and unsigned.
import {
  auto,
  bitwise,
  define,
  have,
  program,
  prop,
  repeat,
  reversed,
  rewrite,
  ring,
  split,
  theorem,
} from "../../anywidth.ts";

/** A product is its lowest row, and the rows above that. */
const rows_split = theorem(
  "rows_split",
  prop`forall (a b : bv n), a * b = (if b[0] then a else 0) + (a << 1) * (b >> 1)`,
  { private: true },
  auto(),
);

/** A row of full adders takes in each partial product, and no carry moves along a row until the end. */
export const array_multiply_correct = program(
  prop`function array_multiply(x y : bv n) returns (r : bv n)
    ensures r = x * y
  {
    var sum : bv n := 0;
    var carry : bv n := 0;
    for i in 0 .. n
      invariant sum + carry + (x << i) * (y >> i) = x * y
    {
      var row : bv n := if y[i] then x << i else 0;
      sum, carry := sum ^ carry ^ row, ((sum & carry) | (sum & row) | (carry & row)) << 1;
    }
    r := sum + carry;
  }`,
  {
    kept_1: [
      have(
        "next",
        "x << i + 1 = (x << i) << 1 /\\ y >> i + 1 = (y >> i) >> 1 /\\ y[i] = (y >> i)[0]",
        repeat(split()),
        bitwise(),
      ),
      rewrite("next"),
      rewrite(reversed("invariant_1")),
      rewrite(rows_split.at({ a: "x << i", b: "y >> i" })),
      ring(),
    ],
  },
);

/** `a` times the digit `last + low - 2 * high`, which is from -2 to 2. */
const booth_row = define`booth_row(a : bv n) (high low last : bool) : bv n =
  let magnitude = if low != last then a else if high != low then a << 1 else 0 in
  if high then -magnitude else magnitude`;

const booth_digit = theorem(
  "booth_digit",
  prop`forall (a b : bv n) (last : bool), a * b + (if last then a else 0) =
    booth_row(a, b[1], b[0], last) +
    ((a << 1 << 1) * (b >> 1 >> 1) + (if b[1] then a << 1 << 1 else 0))`,
  { private: true },
  have("second", "(b >> 1)[0] = b[1]", bitwise()),
  rewrite(rows_split.at({ a: "a", b: "b" }), rows_split.at({ a: "a << 1", b: "b >> 1" }), "second"),
  auto(booth_row),
);

/** Radix 4: each row takes two bits of `y`, and the bit below them, so there are half as many rows. */
export const booth_multiply_correct = program(
  prop`function booth_multiply(x y : bv n) returns (r : bv n)
    ensures r = x * y
  {
    r := 0;
    var i : int := 0;
    while i < n
      invariant 0 <= i
      invariant r + ((x << i) * (y >> i) + (if y[i - 1] then x << i else 0)) = x * y
      decreases n - i
    {
      r, i := r + booth_row(x << i, y[i + 1], y[i], y[i - 1]), i + 2;
    }
  }`,
  {
    kept_2: [
      have(
        "next",
        prop`x << i + 2 = x << i << 1 << 1 /\ y >> i + 2 = y >> i >> 1 >> 1 /\
          y[i + 2 - 1] = (y >> i)[1] /\ y[i + 1] = (y >> i)[1] /\ y[i] = (y >> i)[0]`,
        repeat(split()),
        bitwise(),
      ),
      rewrite("next", reversed("invariant_2"), booth_digit.at({ a: "x << i", b: "y >> i" })),
      ring(),
    ],
  },
);
