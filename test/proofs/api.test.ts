// What is exported must keep working in every later release, so each export is listed on purpose.
import { expect, test } from "vitest";
import * as main from "../../anywidth.ts";
import * as lemmas from "../../lemmas/index.ts";
import { declaredLemmas } from "../../src/proof/tactics/lemma.ts";

test("the main entry", () => {
  const names = [
    "theorem assumed define program prop build op on reversed specialized",
    "intro split cases witness obtain have remember apply induction calc clear sorry rewrite unfold simp",
    "auto ring bitwise carry arith blast using linear tauto refute suggest",
    "script first attempt repeat solve branches skip fail tactic",
    "decide prove evaluate parse print check condition eliminate simplify minimize",
  ];
  expect(Object.keys(main).sort()).toEqual(names.join(" ").split(" ").sort());
});

test("anywidth/lemmas has every bundled lemma under its own name, and two rule sets", () => {
  const byName = Object.fromEntries(declaredLemmas().map((lemma) => [lemma.name, lemma]));
  const { associativeCommutative, constructors, ...rest } = lemmas;
  expect(Object.keys(rest).sort()).toEqual(Object.keys(byName).sort());
  expect(Object.entries(rest).filter(([name, lemma]) => byName[name] !== lemma)).toEqual([]);
  expect([associativeCommutative, constructors].every(Array.isArray)).toBe(true);
});
