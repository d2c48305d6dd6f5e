import { expect, test } from "vitest";
import { Claim, eq, FALSE, rules, stepsOf, TRUE, unprovedClaims } from "../../src/kernel/index.ts";
import { i, j, p, refusalOf } from "./support.ts";

const truth = rules.propositional([], TRUE);

test("a claim takes a proof of exactly its statement, with no hypothesis", () => {
  const claim = new Claim("claim", eq(i, i));
  expect(refusalOf(() => claim.establish(rules.reflexivity(j)))).toBe("mismatch");
  expect(refusalOf(() => claim.establish(rules.assume(eq(i, i))))).toBe("open-hypotheses");
  expect(refusalOf(() => claim.establish({ ...rules.reflexivity(i) } as never))).toBe(
    "not-from-kernel",
  );
  expect(unprovedClaims(claim)).toEqual([claim]);
  claim.establish(rules.reflexivity(i));
  expect(unprovedClaims(claim)).toEqual([]);
});

test("a statement is a formula", () => {
  expect(refusalOf(() => new Claim("claim", i))).toBe("ill-sorted");
});

test("an unproved claim shows through any chain, until it is proved", () => {
  const [deep, middle, top] = ["deep", "middle", "top"].map((name) => new Claim(name, TRUE));
  top.establish(rules.propositional([rules.cite(middle)], TRUE));
  middle.establish(rules.cite(deep));
  expect(unprovedClaims(top).map(({ name }) => name)).toEqual(["deep"]);
  deep.establish(truth);
  expect(unprovedClaims(top)).toEqual([]);
});

test("claims that cite each other prove nothing", () => {
  const [first, second, self] = ["first", "second", "self"].map((name) => new Claim(name, FALSE));
  first.establish(rules.cite(second));
  second.establish(rules.cite(first));
  self.establish(rules.cite(self));
  expect(() => unprovedClaims(first)).toThrow("first -> second -> first");
  expect(refusalOf(() => unprovedClaims(self))).toBe("circular-citation");
});

test("a second proof changes nothing", () => {
  const claim = new Claim("claim", TRUE);
  claim.establish(truth);
  claim.establish(rules.cite(claim));
  expect(claim.proof).toBe(truth);
  expect(claim.citations).toEqual([]);
});

test("a deep proof with shared steps is listed once a step", () => {
  let proof = rules.reflexivity(p);
  for (let count = 0; count < 50_000; count++) proof = rules.transitivity(proof, proof);
  expect(stepsOf(proof).length).toBe(50_001);
});
