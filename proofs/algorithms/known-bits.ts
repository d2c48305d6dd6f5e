// Known bits, as compilers and the Linux BPF verifier track them. A bit of `mask` is set where nothing
// is known, and `value` has the other bits. Each operator is sound: its result fits every real result.
import {
  apply,
  auto,
  bitwise,
  carry,
  clear,
  define,
  have,
  induction,
  intro,
  prop,
  repeat,
  rewrite,
  specialized,
  split,
  theorem,
  unfold,
  using,
} from "../../anywidth.ts";

const fits = define`fits_known(x : bv n) (a : (value mask : bv n)) : bool = x & ~a.mask = a.value`;

/** The carries are unknown where the least and the greatest sum differ. */
const known_add = define`known_add(a b : (value mask : bv n)) : (value mask : bv n) =
  let least = a.value + b.value in
  let mask = (least ^ (least + a.mask + b.mask)) | a.mask | b.mask in
  (least & ~mask, mask)`;

const known_sub = define`known_sub(a b : (value mask : bv n)) : (value mask : bv n) =
  let middle = a.value - b.value in
  let mask = ((middle + a.mask) ^ (middle - b.mask)) | a.mask | b.mask in
  (middle & ~mask, mask)`;

const known_shl = define`known_shl(a : (value mask : bv n)) (s : bv n) : (value mask : bv n) =
  (a.value << s, a.mask << s)`;

const known_lshr = define`known_lshr(a : (value mask : bv n)) (s : bv n) : (value mask : bv n) =
  (a.value >> s, a.mask >> s)`;

const known_ashr = define`known_ashr(a : (value mask : bv n)) (s : bv n) : (value mask : bv n) =
  (a.value >>a s, a.mask >>a s)`;

/** `b` times the lowest bit of `a`. */
const known_row = define`known_row(a b : (value mask : bv n)) : (value mask : bv n) =
  if a.value[0] then b else if a.mask[0] then (0, b.value | b.mask) else (0, 0)`;

/** Long multiplication, one row at a time. */
const known_mul = define`known_mul(a b : (value mask : bv n)) : (value mask : bv n) =
  if a.value | a.mask = 0 then (0, 0)
  else known_add(known_row(a, b), known_mul((a.value >> 1, a.mask >> 1), (b.value << 1, b.mask << 1)))
  decreases to_int(a.value | a.mask)`;

export const known_add_sound = theorem(
  "known_add_sound",
  prop`forall (x y : bv n) (a b : (value mask : bv n)),
    fits_known(x, a) -> fits_known(y, b) -> fits_known(x + y, known_add(a, b))`,
  unfold(fits, known_add),
  carry(),
);

export const known_sub_sound = theorem(
  "known_sub_sound",
  prop`forall (x y : bv n) (a b : (value mask : bv n)),
    fits_known(x, a) -> fits_known(y, b) -> fits_known(x - y, known_sub(a, b))`,
  unfold(fits, known_sub),
  carry(),
);

export const known_shifts_sound = theorem(
  "known_shifts_sound",
  prop`forall (x s : bv n) (a : (value mask : bv n)), fits_known(x, a) ->
    fits_known(x << s, known_shl(a, s)) /\ fits_known(x >> s, known_lshr(a, s)) /\
    fits_known(x >>a s, known_ashr(a, s))`,
  unfold(fits, known_shl, known_lshr, known_ashr),
  intro(),
  repeat(split()),
  bitwise(),
);

const known_row_sound = theorem(
  "known_row_sound",
  prop`forall (x y : bv n) (a b : (value mask : bv n)), fits_known(x, a) -> fits_known(y, b) ->
    fits_known(if x[0] then y else 0, known_row(a, b)) /\
    fits_known(x >> 1, a.value >> 1, a.mask >> 1) /\ fits_known(y << 1, b.value << 1, b.mask << 1)`,
  { private: true },
  unfold(fits, known_row),
  intro(),
  repeat(split()),
  bitwise(),
);

/** By induction on the rows, from the soundness of the sum. */
export const known_mul_sound = theorem(
  "known_mul_sound",
  prop`forall (a b : (value mask : bv n)), (forall (x y : bv n),
    fits_known(x, a) -> fits_known(y, b) -> fits_known(x * y, known_mul(a, b)))`,
  induction(known_mul, auto(fits), [
    intro("x", "y", "fits_a", "fits_b"),
    have(
      "rows",
      "x * y = (if x[0] then y else 0) + (x >> 1) * (y << 1)",
      clear("ih", "fits_a", "fits_b"),
      auto(),
    ),
    rewrite("rows"),
    apply(known_add_sound),
    using(
      specialized("ih", "x >> 1", "y << 1"),
      known_row_sound.at({
        x: "x",
        y: "y",
        a_value: "a.value",
        a_mask: "a.mask",
        b_value: "b.value",
        b_mask: "b.mask",
      }),
    ),
  ]),
);

/**
 * If some operands have the known bits `a` and `b`, and `c` fits all their results, then the operator
 * knows each bit that `c` does. A few operands show it: the extremes, and those that set just the
 * unknown bits of which `c` is sure.
 */
const extremes = [
  ["a.value", "b.value"],
  ["a.value | (a.mask & ~c.mask)", "b.value"],
  ["a.value", "b.value | (b.mask & ~c.mask)"],
].map((operands) => specialized("all", ...operands));

export const known_add_optimal = theorem(
  "known_add_optimal",
  prop`forall (a b c : (value mask : bv n)), a.value & a.mask = 0 -> b.value & b.mask = 0 ->
    (forall (x y : bv n), fits_known(x, a) -> fits_known(y, b) -> fits_known(x + y, c)) ->
    known_add(a, b).mask & ~c.mask = 0`,
  unfold(fits, known_add),
  intro("valid_a", "valid_b", "all"),
  carry(extremes, specialized("all", "a.value | a.mask", "b.value | b.mask")),
);

export const known_sub_optimal = theorem(
  "known_sub_optimal",
  prop`forall (a b c : (value mask : bv n)), a.value & a.mask = 0 -> b.value & b.mask = 0 ->
    (forall (x y : bv n), fits_known(x, a) -> fits_known(y, b) -> fits_known(x - y, c)) ->
    known_sub(a, b).mask & ~c.mask = 0`,
  unfold(fits, known_sub),
  intro("valid_a", "valid_b", "all"),
  carry(
    extremes,
    specialized("all", "a.value | a.mask", "b.value"),
    specialized("all", "a.value", "b.value | b.mask"),
  ),
);
