import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { add, integer, normalForm, releaseTerms, variable } from "../../src/kernel/index.ts";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");
const sum = (value: bigint) => add(variable("a", "Int"), integer(value));

test("a held term stays the only one of its shape, and an unheld one is freed", async () => {
  const held = sum(101n);
  const unheld = new WeakRef(sum(102n));
  normalForm(sum(102n));
  for (let round = 0; round < 3; round++) {
    releaseTerms();
    await new Promise((resume) => setTimeout(resume));
    collectGarbage();
    expect(sum(101n)).toBe(held);
  }
  expect(unheld.deref()).toBeUndefined();
  expect(sum(102n)).not.toBe(held);
});
