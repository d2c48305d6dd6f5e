import { test } from "vitest";
import { auto } from "../../anywidth.ts";
import { expectProved } from "../support/proving.ts";

test.each([
  "forall (x y s : bv n), y != 0 -> (y << s) >> s = y -> x / (y << s) = (x >> s) / y",
  "forall (x y z : bv n), y * z != 0 -> not umul_overflow(y, z) -> x % (y * z) = x % y + y * (x / y % z)",
  "forall (x y z : bv n), 0 <s y -> 0 <s z -> not smul_overflow(y, z) -> x /s y /s z = x /s (z * y)",
  "forall (x y z : bv 9), 0 <s z -> y %s z = 0 -> not smul_overflow(x, y) -> (x * y) /s z = x * (y /s z)",
  "forall (x y : bv n), 0 <s y -> x <s 0 -> to_sint(~(~x /s y)) = to_sint(x) / to_sint(y)",
  "forall (x : bv 32), x <u 1024 -> (x * 205) >> 11 = x / 10",
])("auto merges and cancels divisions: %s", (statement) => expectProved(statement, auto()));

test.each([
  "forall (x y : bv 32), x * 77 = y * 77 -> x = y",
  "forall (x y : bv n), 2 <= n -> (x + min) * (y + min) = x * y + min * (x + y)",
  "forall (x y : bv n), x %s y = 0 -> x /s y * -y = -x",
  "forall (x s : bv n), x & ((1 << s) - 1) = 0 -> (x * x) & (((1 << s) << s) - 1) = 0",
  "forall (x : bv n), x[0] -> exists (y : bv n), x * y = ~0",
])("auto proves the congruence %s", (statement) => expectProved(statement, auto()));

test.each([
  "forall (x s t : bv 33), t <u s -> s <u 33 -> (x << s) >> t = (x << s - t) & (~0 >> t)",
  "forall (x c s : bv n), c & (c - 1) = 0 -> (x & c) >> s != 0 -> (x & c) >> s = c >> s",
  "forall (x s : bv n), to_int(s) < 8 -> s <u of_int(n, n) -> of_int(9, to_int(x & (1 << s))) = (if x[to_int(s)] then 1 << of_int(9, to_int(s)) else 0)",
])("auto follows shifts by vectors: %s", (statement) => expectProved(statement, auto()));
