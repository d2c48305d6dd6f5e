import { expect, test } from "vitest";
import { parse } from "../../anywidth.ts";
import { prover } from "../../lemmas/wiring/auto.ts";
import { Budget } from "../../src/support/budget.ts";

test("lemmas about counts cost no steps in a goal that has no count", () => {
  const { term } = parse(`forall (x : bv n) (y : bv m) (z : bv (n + m)),
    z & concat(x, y) = concat(extract(n + m - 1, m, z) & x, extract(m - 1, 0, z) & y)`);
  expect(new Budget().within(100_000, (budget) => prover(term, [], budget))).toHaveProperty(
    "proof",
  );
});
