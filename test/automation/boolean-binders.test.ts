import { expect, test } from "vitest";
import { auto } from "../../anywidth.ts";
import { prover } from "../../lemmas/wiring/auto.ts";
import { Claim, not, type Term } from "../../src/kernel/index.ts";
import { Random, refute, tryEvaluate } from "../../src/language/evaluate/index.ts";
import { quoteText, readTerm } from "../../src/language/notation/index.ts";
import { Budget } from "../../src/support/budget.ts";
import { expectProved } from "../support/proving.ts";

test.each([
  "not (forall (b : bool), b)",
  "exists (b : bool), b",
  "forall (p : bool), p <-> forall (b : bool), b \\/ p",
  "forall (x : bv n), exists (b : bool), b <-> x = 0",
  "forall (x : bv n), exists (y : bv n), forall (b : bool), (if b then x else y) = x",
  "forall (x : bv n), exists (b : bool), forall (y : bv n), b <-> x + y = y",
  "forall (x : bv n), (if exists (b : bool), not b then x else 0) = x",
])("auto proves %s", (statement) => expectProved(statement, auto()));

const closed = (text: string): Term =>
  readTerm(quoteText(text), { variables: new Map(), widths: new Map() });

function formula(random: Random, names: readonly string[], depth: number): string {
  if (depth === 0) return random.pick(names.length > 0 ? names : ["true", "false"]);
  const same = (): string => formula(random, names, depth - 1);
  if (names.length > 0 && random.below(2) === 0) {
    return `(${same()} ${random.pick(["/\\", "\\/", "->", "<->", "!="])} ${same()})`;
  }
  const name = `b${names.length}`;
  const body = formula(random, [...names, name], depth - 1);
  return `(${random.pick(["forall", "exists"])} (${name} : bool), ${body})`;
}

test("a closed formula over Booleans is proved, or its negation is, as evaluation says", () => {
  const random = new Random(1);
  for (let count = 0; count < 40; count++) {
    const text = formula(random, [], 6);
    const term = closed(text);
    const truth = tryEvaluate(term, new Map()) ? term : not(term);
    const attempt = prover(truth, [], new Budget());
    expect(attempt, text).toHaveProperty("proof");
    if ("proof" in attempt) new Claim("truth", truth).establish(attempt.proof);
  }
});

test("a false formula is refuted, though it takes 2^15 cases", () => {
  const names = Array.from({ length: 14 }, (_, index) => `b${index}`);
  const parity = names.reduce((rest, name) => `(${rest} != ${name})`, "c");
  const text = `not (forall (${names.join(" ")} : bool), exists (c : bool), ${parity})`;
  expect(refute(closed(text), new Budget())).toEqual(new Map());
});
