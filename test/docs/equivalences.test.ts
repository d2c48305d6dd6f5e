import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { equivalencesPage, PAGE } from "../../scripts/equivalences.ts";

test("the manual's tables show the conditions and witnesses of the proofs", () =>
  expect(readFileSync(PAGE, "utf8")).toBe(equivalencesPage()));
