// Runs a script in this thread, with all that it cites.
import { expect } from "vitest";
import { type Tactic, theorem } from "../../anywidth.ts";
import { unprovedClaims } from "../../src/kernel/index.ts";
import { type Lemma, runWithCitations } from "../../src/proof/tactics/lemma.ts";

export const lemmaFor = (statement: string, ...tactics: Tactic[]): Lemma =>
  theorem("example", statement, ...tactics);

/** The names of the unproved claims that the lemma rests on. */
export function gapsIn(lemma: Lemma): string[] {
  runWithCitations(lemma.claim);
  return unprovedClaims(lemma.claim).map(({ name }) => name);
}

export function expectProved(statement: string | Lemma, ...tactics: Tactic[]): void {
  const lemma = typeof statement === "string" ? lemmaFor(statement, ...tactics) : statement;
  expect(lemma.run()).toBeUndefined();
  expect(gapsIn(lemma)).toEqual([]);
}

export function failureOf(statement: string, ...tactics: Tactic[]) {
  const lemma = lemmaFor(statement, ...tactics);
  const failure = lemma.run();
  expect(lemma.claim.proof).toBeUndefined();
  if (!failure) throw new Error("the script did not fail");
  return failure;
}

/** The target that a script leaves, as printed. */
export const targetAfter = (statement: string, ...tactics: Tactic[]): string | undefined =>
  failureOf(statement, ...tactics).goal?.split("|- ")[1];
