import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import {
  add,
  define,
  integer,
  normalForm,
  releaseTerms,
  rules,
  variable,
} from "../../src/kernel/index.ts";
import { i, j, k, refusalOf } from "./support.ts";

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

const turnAndCollect = async () => {
  await new Promise((resume) => setTimeout(resume));
  collectGarbage();
  await new Promise((resume) => setTimeout(resume));
};

// Two operators of one name give their applications one hash.
const [one, two, three] = [1n, 2n, 3n].map((value) => define("twin", [i], add(i, integer(value))));

test("a released term is not taken for another of its hash", () => {
  const first = one(j);
  releaseTerms();
  const second = two(j);
  expect([second.hash, second.op]).toEqual([first.hash, two]);
  expect(refusalOf(() => rules.polynomial(first, second))).not.toBe("accepted");
});

test("freeing a term spares a held one of its hash", async () => {
  const held = one(k);
  const unheld = new WeakRef(three(k));
  releaseTerms();
  await turnAndCollect();
  expect(unheld.deref()).toBeUndefined();
  expect(one(k)).toBe(held);
});

test("no id is used again, so a polynomial still tells old unknowns from new", async () => {
  const old = Array.from({ length: 50 }, (_, index) => variable(`old ${index}`, "Int"));
  const lastId = sum(103n).id;
  releaseTerms();
  await turnAndCollect();
  const fresh = variable("fresh", "Int");
  expect(fresh.id).toBeGreaterThan(lastId);
  const verdicts = old.map((each) => refusalOf(() => rules.polynomial(each, fresh)));
  expect(verdicts).not.toContain("accepted");
});
