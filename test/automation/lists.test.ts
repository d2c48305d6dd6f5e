import { describe, test } from "vitest";
import { auto, define, prop, theorem } from "../../anywidth.ts";
import { expectProved } from "../support/proving.ts";

const over = (body: string): string =>
  `forall (p q r : bits) (x y : bv n) (i j : int) (b : bool), ${body}`;

describe("auto on lists", () => {
  test.each([
    "firstn(i, p ++ q) = firstn(i, p) ++ firstn(i - length(p), q)",
    "rev(p ++ rev(p)) = p ++ rev(p)",
    "rev(p) ++ r = rev(q) ++ r -> p = q",
    "p ++ [b] = q ++ [true] -> b",
    "length(skipn(i, p)) <= length(p)",
    "x >> 1 = tail(x) ++ [false]",
    "to_int(p ++ mk_list_false(i)) = to_int(p)",
    "firstn(i, x * y - x) = firstn(i, x) * firstn(i, y) - firstn(i, x)",
    "rotate_right(i, rotate_left(j, x)) = rotate_left(j - i, x)",
    "rotate_left(i, x) = y -> x = rotate_right(i, y)",
    "rotate_left(n, concat(x, y)) = concat(y, x)",
    "x + mk_list_true(n) = x - 1",
    "rev(shl_n_bits(p, i)) = lshr_n_bits(rev(p), i)",
    "ashr_n_bits(ashr_n_bits(p, i), j) = ashr_n_bits(ashr_n_bits(p, j), i)",
    "(x >>a i) >>a j = (x >>a j) >>a i",
    "p != [] -> exists (c : bool) (u : bits), p = u ++ [c]",
    "(b :: p) + (b :: p) = false :: b :: removelast(p) \\/ p = []",
  ])("proves %s", (body) => expectProved(over(body), auto()));

  const ones = define`ones(x : bits) : int =
    match x with [] => 0 | b :: rest => (if b then 1 else 0) + ones(rest)`;

  test.each([
    prop`forall (p q : bits), ones(p ++ q) = ones(q) + ones(p)`,
    prop`forall (x y : bv n), ones(x & y) + ones(x | y) = ones(x) + ones(y)`,
    prop`forall (x : bv n), ones(~x) = n - ones(x)`,
    prop`forall (i : int), ones(mk_list_false(i)) = 0`,
  ])("inducts on a recursive function's argument (%#)", (statement) =>
    expectProved(theorem("example", statement, auto(ones))),
  );
});

test("auto closes an instance of a bundled lemma", () => {
  expectProved(
    "forall (a b : int), 1 < b -> (a + 1) / b / (b + 2) = (a + 1) / (b * (b + 2))",
    auto(),
  );
});
