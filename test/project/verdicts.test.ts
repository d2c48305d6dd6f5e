import fc from "fast-check";
import { expect, test } from "vitest";
import { define, eq, integer, variable } from "../../src/kernel/index.ts";
import { prop, readStatement } from "../../src/language/notation/index.ts";
import { tableOf } from "../../src/runtime/system/table.ts";
import { isMisnamed } from "../../src/tools/check/equivalences.ts";
import { fingerprint } from "../../src/tools/check/meaning.ts";
import type { Outcome } from "../../src/tools/check/protocol.ts";
import { selectByName, selectShard } from "../../src/tools/check/select.ts";
import { type Examined, judgeAll, type Verdict } from "../../src/tools/check/verdicts.ts";

type Node = readonly [kind: Outcome["kind"], cites: readonly number[]];

function judged(nodes: readonly Node[], citedAs = "print"): Verdict[] {
  const examined = new Map(
    nodes.map(([kind, cites], index): [string, Examined] => {
      const description = {
        name: `t${index}`,
        place: { file: "a.ts" },
        statement: "",
        fingerprint: "print",
        definitions: [],
      };
      const citations = cites.map((cited) => ({ id: `t${cited}`, fingerprint: citedAs }));
      const outcome = { kind, citations, fingerprint: "print", gaps: [], warnings: [], seconds: 0 };
      return [description.name, { description, outcome, isCached: false }];
    }),
  );
  const verdicts = new Map<string, Verdict>();
  for (const id of examined.keys()) judgeAll(id, examined, verdicts);
  return [...examined.keys()].map((id) => verdicts.get(id) as Verdict);
}

test("proved means derived from proved lemmas, with no cycle", () => {
  const kind = fc.constantFrom(
    ...(["derived", "derived", "derived", "derived", "assumed", "failed", "refuted"] as const),
  );
  const node = fc.tuple(kind, fc.uniqueArray(fc.nat(6), { maxLength: 2 }));
  const property = fc.property(fc.array(node, { minLength: 7, maxLength: 7 }), (nodes) => {
    let proved = nodes.map(() => false);
    for (const _ of nodes)
      proved = nodes.map(
        ([own, cites]) => own === "derived" && cites.every((cited) => proved[cited]),
      );
    expect(judged(nodes).map(({ status }) => status === "proved")).toEqual(proved);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("a blocked theorem names the root of the trouble, however long the chain", () => {
  const chain = Array.from({ length: 30_000 }, (_, index): Node => ["derived", [index + 1]]);
  const [top] = judged([...chain, ["refuted", []]]);
  expect([top.status, top.causes.map(({ name }) => name)]).toEqual(["blocked", ["t30000"]]);
});

test("a cycle is named", () => {
  const [first, second] = judged([
    ["derived", [1]],
    ["derived", [0]],
  ]);
  expect([first.status, second.failure?.reason]).toEqual([
    "blocked",
    "lemmas cite each other: t1 -> t0 -> t1",
  ]);
});

test("a citation of another statement than the one proved does not count", () => {
  const verdicts = judged(
    [
      ["derived", [1]],
      ["derived", []],
    ],
    "other print",
  );
  expect(verdicts.map(({ status }) => status)).toEqual(["failed", "proved"]);
});

test("a fingerprint follows definitions, not their names", () => {
  const about = (value: bigint) => {
    const inner = define("inner", [], integer(value));
    return fingerprint(eq(define("outer", [], inner())(), variable("i", "Int")));
  };
  expect(about(1n)).toBe(about(1n));
  expect(about(1n)).not.toBe(about(2n));
});

test("names select with *, and a misspelt one is an error", () => {
  const theorems = ["add_comm", "add.zero", "addXzero"].map((name) => ({ name }));
  expect(selectByName(theorems, ["add.zero", "*comm"])).toEqual(theorems.slice(0, 2));
  expect(() => selectByName(theorems, ["add_com"])).toThrow(
    "no theorem is named add_com; did you mean `add_comm`?",
  );
});

test("shards hold each theorem once", () => {
  const shards = [1, 2, 3].map((index) => selectShard([..."abcd"], { index, count: 3 }));
  expect(shards).toEqual([["a", "d"], ["b"], ["c"]]);
});

test("the table has 180 cells, and each theorem finds its own", () => {
  const { rows, columns } = tableOf(
    ["ic_shl_sx_ugt", "ic_neg_eq", "other"].map((name) => ({ name })),
  );
  const filled = rows.flatMap((row) =>
    row.cells.flatMap((cell, index) => (cell ? `${row.label} ${columns[index].label}` : [])),
  );
  expect([rows.length, columns.length, filled]).toEqual([18, 10, ["-x =", "s << x >u"]]);
});

test.each([
  ["ic_add_eq", "(s t : bv n), true <-> exists (x : bv n), x + s = t", false],
  ["ic_add_ult", "(b a : bv w), (exists (y : bv w), y + a <u b) <-> b != 0", false],
  ["other", "(s : bv n), s = s", false],
  ["ic_add_eq", "(s : bv n), s = s", true],
  ["ic_add_eq", "(s t : bv 8), true <-> exists (x : bv 8), x + s = t", true],
  ["ic_add_eq", "(s t : bv n), s = 0 -> (true <-> exists (x : bv n), x + s = t)", true],
  ["ic_add_eq", "(s t : bv n), true <-> exists (x : bv n), x + s = s", true],
  ["ic_add_eq", "(s t : bv n), true <-> exists (x : bv n), x - s = t", true],
  ["ic_add_eq", "(s t : bv n), false -> exists (x : bv n), x + s = t", true],
  ["ic_neg_eq", "(t : bv n), (exists (x : bv n), -x = t) <-> exists (x : bv n), -x = t", true],
])("%s, for all %s, is misnamed: %s", (name, text, expected) => {
  expect(isMisnamed(name, readStatement(prop(`forall ${text}`)).term)).toBe(expected);
});
