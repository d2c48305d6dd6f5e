// What can be said of a Coq project without Coq. test/external/coq.test.ts builds them.
import { expect, test } from "vitest";
import { add, Claim, eq, rules, type Term } from "../../src/kernel/index.ts";
import { quoteText, readStatement } from "../../src/language/notation/index.ts";
import { bv_add, pow2 } from "../../src/language/theory/index.ts";
import { inComment, Scope } from "../../src/runtime/export/coq/names.ts";
import { coqProjectOf } from "../../src/runtime/export/coq/project.ts";
import { claimOf } from "../kernel/derivations.ts";
import { i } from "../kernel/support.ts";
import * as samples from "./samples.ts";

const fileOf = (claims: Claim[], name: string) => coqProjectOf(claims).get(name) as string;

test.each([
  [
    "forall (s t : bv n), t <u s <-> exists (x : bv n), x + s = t",
    "forall (n : Z) (s t : list bool), 1 <= n -> length s = n -> length t = n -> (bv_ult t s = true <-> (exists x : list bool, length x = n /\\ bv_add x s = t)).",
  ],
  [
    "forall (a b : int), a - (b - 1) != (a + b) * a",
    "forall (a b : Z), a - (b - 1) <> (a + b) * a.",
  ],
  [
    "forall (p q : bool), (p -> q) -> p",
    "forall (p q : bool), (p = true -> q = true) -> p = true.",
  ],
])("states %s recognisably", (text, expected) => {
  const claim = new Claim("claim", readStatement(quoteText(text)).term);
  expect(fileOf([claim], "Assumptions.v").replace(/\s+/g, " ")).toContain(
    `Axiom claim : ${expected}`,
  );
});

test("holds the definitions that are needed, readably, and no others", () => {
  const text = fileOf(samples.equationsOf(pow2), "Definitions.v");
  expect(
    text.slice(text.indexOf("Fixpoint")),
  ).toBe(`Fixpoint pow2_steps (steps : nat) (i : Z) : Z :=
  match steps with
  | O => 1
  | S steps => 2 * pow2_steps steps (i - 1)
  end.
Definition pow2 (i : Z) : Z := pow2_steps (Z.to_nat i) i.
`);
  expect(fileOf(samples.equationsOf(bv_add), "Definitions.v")).toContain(
    "Definition bv_add (x y : list bool) : list bool :=\n  of_int (length x) (to_int x + to_int y).",
  );
});

test("has an axiom only for an assumed claim, and marks what rests on it", () => {
  const filesWithAxioms = (claims: Claim[]): string[] =>
    [...coqProjectOf(claims)]
      .filter(([, text]) => /^\s*(?:Axiom|Parameter)|Admitted|admit/m.test(text))
      .map(([name]) => name);
  const claims = samples.claimsWithAssumption();
  expect(filesWithAxioms(claims)).toEqual(["Assumptions.v"]);
  expect(filesWithAxioms(claims.slice(1))).toEqual([]);
  expect(fileOf(claims, "Theorems.v").match(/AXIOM.*\nTheorem \w+/g)).toEqual([
    "AXIOM of Assumptions.v. *)\nTheorem user",
  ]);
});

test("any name becomes an identifier of its own, and cannot end a comment", () => {
  const scope = new Scope();
  const names = [...samples.ODD_NAMES, ...samples.ODD_NAMES].map((name) => scope.fresh(name));
  expect(names.filter((name) => !/^[a-z][\w']*$/i.test(name))).toEqual([]);
  expect(new Set(names).size).toBe(names.length);
  expect(names.slice(0, 8)).toEqual([
    "forall_",
    "match_",
    "Type_",
    "mod_",
    "x_",
    "x",
    "x1st",
    "two_words",
  ]);
  expect(samples.ODD_NAMES.map(inComment).join("")).not.toMatch(/["*\n]/);
});

test("a proof keeps its sharing, and a statement too large to write out is refused", () => {
  expect(fileOf([samples.sharedClaim()], "proofs/Part1.v").length).toBeLessThan(10_000);
  const doubled = (times: number) =>
    Array.from({ length: times }).reduce<Term>((sum) => add(sum, sum), i);
  expect(fileOf([new Claim("large", eq(doubled(15), i))], "Assumptions.v")).toContain(
    "Axiom large",
  );
  expect(() => coqProjectOf([claimOf("huge", rules.reflexivity(doubled(100)))])).toThrow(
    "cannot export huge to Coq: written out, it has more than 100000 symbols",
  );
});
