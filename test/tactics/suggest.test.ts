import { expect, test } from "vitest";
import * as main from "../../anywidth.ts";
import * as library from "../../lemmas/index.ts";
import { suggestionsFor } from "../../lemmas/wiring/suggest.ts";
import type { Suggestion } from "../../src/proof/auto/suggest.ts";
import { failureOf, lemmaFor } from "../support/proving.ts";

function suggestionsOf(statement: string): Suggestion[] {
  let found: Suggestion[] = [];
  lemmaFor(statement, (goal) => {
    found = suggestionsFor(goal);
    return main.skip(goal);
  }).run();
  return found;
}

/** The step as a script would have it, with only the names that it says to import. */
function pasted({ step, lemmas, tactics }: Suggestion): main.Tactic {
  const exported: Record<string, unknown> = { ...library, ...main };
  const names = [...lemmas, ...tactics];
  return new Function(...names, `return ${step}`)(...names.map((name) => exported[name]));
}

test.each([
  ["forall (x s : bv n), x << s <=u ~0 << s", "apply(shl_ule_ones_shl)"],
  ["forall (x s : bv n), ~0 << s >=u x << s", "script(simp(), apply(shl_ule_ones_shl))"],
  ["forall (a b c : bv n), (a | c) * b = b * (a | c)", "apply(mul_comm)"],
  ["forall (x y z : bv n), x * y + x * z <=u ~0", "rewrite(reversed(mul_add))"],
  ["forall (x s : bv n), n <= to_int(s) -> x << s <=u x", "script(intro(), rewrite(shl_overflow))"],
])("each suggestion for %s does what it says", (statement, step) => {
  const suggestions = suggestionsOf(statement);
  expect(suggestions.map((each) => each.step)).toContain(step);
  for (const suggestion of suggestions) {
    const lemma = lemmaFor(statement, pasted(suggestion));
    expect(lemma.run() === undefined).toBe(suggestion.closes);
    if (!suggestion.closes) expect(lemma.run()?.goal).toContain(suggestion.goals[0]);
  }
});

test("suggest stops with the steps that close the goal, or else those that change it", () => {
  const { reason } = failureOf("forall (x y : bv n), x + y = y + x", main.suggest());
  expect(reason).toMatch(/^these steps close the goal.*\n {2}apply\(add_comm\)$/);
  expect(
    failureOf("forall (x y : bv n), x * y + x * x = (x + y) * x", main.suggest()).reason,
  ).toContain("  rewrite(reversed(mul_add))\n    |- x * (y + x) = (x + y) * x\n");
});

test("suggest says when the goal is false, or nothing fits", () => {
  expect(failureOf("forall (x y : bv n), x = y", main.suggest()).reason).toMatch(/is false at/);
  expect(failureOf("forall (p : bool), p -> p", main.intro(), main.suggest()).reason).toMatch(
    /no bundled lemma/,
  );
});
