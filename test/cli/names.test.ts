// A script's definition hides a bundled operator only where it is imported.
import { expect, test } from "vitest";
import { anywidth, scratchFolder } from "../support/command.ts";
import { check, fieldOf } from "./scripts.ts";

const API = 'import { cases, define, linear, op, prop, theorem, unfold } from "anywidth";';
const file = (...lines: string[]): string => [API, ...lines, ""].join("\n");

/** Each proof unfolds the operator that it expects, in the statement and in a tactic's string. */
const meaning = (name: string, operator: string): string =>
  `theorem("${name}", "forall (i : int), i <= int_max(i, i)",
    cases("int_max(i, 0) = 0"), unfold(${operator}, { in: "case" }), unfold(${operator}), linear());`;

const files = {
  "proofs/a_before.ts": file(meaning("loaded_before", "op.int_max")),
  "proofs/m_own.ts": file(
    'import { fragment, law } from "../helper.ts";',
    "export const mine = define`int_max(i j : int) : int = i + 1`;",
    "define`log2(i j : int) : int = j`;",
    meaning("own", "mine"),
    // biome-ignore lint/suspicious/noTemplateCurlyInString: this is a script's text
    'theorem("by_fragment", prop`forall (i : int), ${fragment}`, unfold(mine), linear());',
    'law("by_helper", mine);',
  ),
  "proofs/n_between.ts": 'export { mine } from "./m_own.ts";',
  "proofs/o_indirect.ts": file(
    'import { mine } from "./n_between.ts";',
    meaning("indirect", "mine"),
  ),
  "proofs/z_after.ts": file(
    meaning("loaded_after", "op.int_max"),
    'theorem("ill_typed_otherwise", "forall (i : int), log2(i, i) = log2(i, i)", linear());',
  ),
  "helper.ts": file(
    "export const fragment = prop`i <= int_max(i, i)`;",
    "export const law = (name, operator) =>",
    "  theorem(name, prop`forall (i : int), i <= int_max(i, i)`, unfold(operator), linear());",
  ),
};

test("a name means the definition that a script imports, or else the bundled operator", () => {
  const cwd = scratchFolder(files);
  const statuses = fieldOf(check(cwd, "--json"), "status");
  expect(statuses).toEqual({
    loaded_before: "proved",
    own: "proved",
    by_fragment: "proved",
    by_helper: "proved",
    indirect: "proved",
    loaded_after: "proved",
    ill_typed_otherwise: "proved",
  });
  expect(anywidth(["export", "--certificate", "both.cert"], { cwd }).status).toBe(0);
  expect(anywidth(["verify", "both.cert"], { cwd }).status).toBe(0);
});
