// A tagged theorem is used unasked after it, in its own script and in those that import it.
import { expect, test } from "vitest";
import { theorem } from "../../anywidth.ts";
import { scratchFolder } from "../support/command.ts";
import { check, fieldOf } from "./scripts.ts";

const API = 'import { assumed, auto, define, prop, simp, theorem, unfold } from "anywidth";';
const file = (...lines) => [API, ...lines, ""].join("\n");
const bySimp = (name) => `theorem("${name}", "forall (x : bv n), x & ~x = 0", simp());`;
const byAuto = (name) =>
  `theorem("${name}", "forall (i : int), 0 <= i -> 1 <= twice(i) + 1", auto());`;

const files = {
  "proofs/a.ts": file(bySimp("loaded_before")),
  "proofs/b.ts": file(
    bySimp("written_before"),
    'theorem("rule", "forall (x : bv n), x & ~x = 0", { simp: true }, auto());',
    bySimp("written_after"),
    "export const twice = define`twice(i : int) : int = i + i`;",
    byAuto("fact_before"),
    'assumed("fact", "forall (i : int), 0 <= i -> i <= twice(i)", { auto: "twice(i)" });',
  ),
  "proofs/c.ts": file('import "./b.ts";', bySimp("imports"), byAuto("fact_after")),
  "proofs/d.ts": file(bySimp("loaded_after")),
};

test("tags reach only the theorems that come after them and import them", () => {
  expect(fieldOf(check(scratchFolder(files), "--json"), "status")).toEqual({
    loaded_before: "failed",
    written_before: "failed",
    rule: "proved",
    written_after: "proved",
    fact_before: "failed",
    fact: "assumed",
    imports: "proved",
    fact_after: "assumed",
    loaded_after: "failed",
  });
});

test.each([
  [{ smip: true }, "a theorem's tags are simp, auto and private, not smip"],
  [{ simp: "x & x" }, "the tag simp is true or false"],
  [{ auto: 1 }, "the tag auto is true, false, a shape"],
])("the tags %j are refused", (tags, message) => {
  expect(() => theorem("t", "true", tags)).toThrow(message);
});
