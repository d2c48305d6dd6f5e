import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { prop } from "../../anywidth.ts";
import * as proofs from "../../proofs/index.ts";
import { variable } from "../../src/kernel/index.ts";
import { sanityCheck } from "../../src/language/evaluate/index.ts";
import { printStatement, readStatement } from "../../src/language/notation/index.ts";
import { Lemma } from "../../src/proof/tactics/lemma.ts";
import { tableOf } from "../../src/runtime/system/table.ts";
import { isMisnamed } from "../../src/tools/check/equivalences.ts";
import { anywidth } from "../support/command.ts";

const equivalences = Object.values(proofs).filter(
  (each): each is Lemma => each instanceof Lemma && each.name.startsWith("ic_"),
);

test("every theorem of the library is proved, with no warning, and matches the lock file", () => {
  const { status, stdout, stderr } = anywidth(["check", "--json", "--locked"]);
  const results = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(results.filter((result) => result.status !== "proved" || result.warnings?.length)).toEqual(
    [],
  );
  expect(results.filter(({ name }) => name.startsWith("ic_"))).toHaveLength(180);
  expect(status, stderr).toBe(0);
});

test("each entry is an equivalence, with no hypothesis, about the literal that its name gives", () => {
  const entries = tableOf(equivalences).rows.flatMap(({ cells }) => cells);
  expect(entries.filter((each) => !each || isMisnamed(each.name, each.statement.term))).toEqual([]);
});

describe("the published conditions for s / x that assume a width above 1", () => {
  test.each([proofs.ic_udiv_sx_ne, proofs.ic_udiv_sx_sgt, proofs.ic_udiv_sx_sge])(
    "$name is refuted at width 1 without its own case",
    ({ statement }) => {
      const published = printStatement(statement.term).replace(/if n = 1 then .*? else /s, "");
      expect(published).not.toContain("n = 1");
      const { counterexample } = sanityCheck(readStatement(prop(published)).term);
      expect(counterexample?.get(variable("n", "Int"))).toBe(1n);
    },
  );
});

test("the showcase takes at most 15 lines", () => {
  const [script] = /export const ic_shl_xs_ugt .*?^\);$/ms.exec(
    readFileSync("proofs/shl.ts", "utf8"),
  ) ?? [""];
  expect(script).toContain("shl_ule_ones_shl");
  expect(script.split("\n").length).toBeLessThanOrEqual(15);
});
