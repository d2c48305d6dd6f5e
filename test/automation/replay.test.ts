// The script that `auto({ show: true })` prints must check when it is pasted.
import { expect, test } from "vitest";
import * as main from "../../anywidth.ts";
import * as library from "../../lemmas/index.ts";
import { failureOf, lemmaFor } from "../support/proving.ts";

const average = main.define`average(x y : bv n) : bv n = (x & y) + ((x ^ y) >> 1)`;

test.each([
  ["(x ^ y) + 2 * (x & y) = x + y", /^ring\(\)$/],
  ["y != 0 -> x % y + 1 <=u y", /^carry\(urem_lt\)$/],
  ["usub_sat(x, y) + umin(x, y) = x", /^simp\(op\.\w+, op\.\w+\), carry\(\)$/],
  ["x <=u y -> x <=u average(x, y) <=u y", /^simp\(average\), carry\(.+\)$/],
  ["x != ~0 <-> exists (z : bv n), x <u z", /^split\(.*witness\(".*\)$/],
])("%s", (formula, shape) => {
  const statement = `forall (x y : bv n), ${formula}`;
  const { reason } = failureOf(statement, main.auto(average, { show: true }));
  const [, steps, imports = ""] = reason.split("\n  ");
  expect(steps).toMatch(shape);
  const imported = Object.entries(library).filter(([name]) => imports.split(/\W+/).includes(name));
  const scope = { ...main, average, ...Object.fromEntries(imported) };
  const pasted = new Function(...Object.keys(scope), `return [${steps}]`)(...Object.values(scope));
  expect(lemmaFor(statement, ...pasted).run()).toBeUndefined();
});

test("it says so when it has nothing simpler, and fails as usual on a false goal", () => {
  const show = main.auto({ show: true });
  expect(failureOf("forall (x : bv n), x = 0", show).reason).toMatch(/^the goal is false/);
  expect(failureOf("forall (x : bv n), ctz(-x) = ctz(x)", show).reason).toMatch(
    /no simpler script/,
  );
});
