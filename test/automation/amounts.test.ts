import { test } from "vitest";
import { auto, ring } from "../../anywidth.ts";
import { expectProved } from "../support/proving.ts";

test.each([
  "(x * y) >> (x + y) = 0 \\/ x + y <u x",
  "(x >> (x >> y)) >> y = 0",
  "0 < to_int(y) -> not msb(x >> y)",
  "x << -(y << y) = 0 \\/ y << y = 0",
])("auto knows the size of an amount: %s", (body) =>
  expectProved(`forall (x y : bv n), ${body}`, auto()),
);

test.each([
  "forall (x s : bv 32), x << (s & 31) | x >> (-s & 31) = fshl(x, x, s)",
  "forall (n : int), 2 <= n -> n % 2 = 0 -> (~0 : bv n) % 3 = 0",
])("auto proves %s", (statement) => expectProved(statement, auto()));

test("ring proves an equivalence of equations", () =>
  expectProved("forall (x y z : bv n), x * (y - z) != 0 <-> x * y != z * x", ring()));

test("auto closes an instance of a lemma with two witnesses", () =>
  expectProved("forall (x y : bv n), exists (m k : bv n), m & 1 = 1 /\\ x * y = m << k", auto()));
