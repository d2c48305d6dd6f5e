// A script's own definitions must not change what `auto` knows of the bundled operators.
import { expect, test } from "vitest";
import { decide, define, op, prop } from "../../anywidth.ts";

const resultOf = async (statement: string | ReturnType<typeof prop>) =>
  (await decide(statement, { timeout: 120 })).result;

define`clz(x : bits) : int = -1`;

test("a script's definition hides the bundled operator, which is still there to interpolate", async () => {
  expect(await resultOf("forall (x : bv n), 0 <= clz(x)")).toBe("sat");
  expect(await resultOf(prop`forall (x : bv n), ${op.clz}(x) = 0 <-> x <s 0`)).toBe("unsat");
});

test.each([
  "forall (x y : bv n), popcount(x ^ y) <= popcount(x) + popcount(y)",
  "forall (x : bv n), ctz(-x) = ctz(x)",
  "forall (x y : bv n), ctz(x | y) = int_min(ctz(x), ctz(y))",
  "forall (x y : bv n), usub_sat(x, y) + umin(x, y) = x",
])("proves %s", async (statement) => {
  expect(await resultOf(statement)).toBe("unsat");
});
