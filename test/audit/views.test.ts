import { stripVTControlCharacters as plain } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { dotText } from "../../src/tools/audit/dot.ts";
import { pathTo } from "../../src/tools/audit/graph.ts";
import { auditJson } from "../../src/tools/audit/json.ts";
import { commentBefore } from "../../src/tools/audit/page/comments.ts";
import { pageOf } from "../../src/tools/audit/page/document.ts";
import { unused, uses, why } from "../../src/tools/audit/questions.ts";
import { auditText, type TreeOptions } from "../../src/tools/audit/text.ts";
import { treeOf } from "../../src/tools/audit/tree.ts";
import { graphOf, lemma, MARKUP } from "./samples.ts";

const diamond = graphOf(
  [
    lemma("deep", [], { unfolds: ["outer"] }),
    lemma("length_f", [], { isLengthLemma: true }),
    lemma("shared", ["deep"]),
    lemma("left", ["shared", "length_f"]),
    lemma("right", ["shared"]),
    lemma("top", ["left", "right"], { mentions: ["inner"] }),
  ],
  [
    { id: "outer", name: "outer", equations: ["outer(x) = inner(x)"], mentions: ["inner"] },
    { id: "inner", name: "inner", equations: ["inner(x) = x"], mentions: [] },
  ],
);
const treeText = (options: TreeOptions): string =>
  plain(auditText(diamond, "top", options)).split("\n\n")[1];

test("the tree lists a shared lemma once, and folds length lemmas", () => {
  expect(treeText({}).split("\n")).toEqual([
    "Lemmas: 5, each listed once",
    "  top",
    "  ├─ right  true",
    "  │  └─ shared  true",
    "  │     └─ deep  true",
    "  └─ left  true",
    "     └─ lengths: length_f",
  ]);
  expect(treeText({ all: true })).toContain("└─ length_f  true");
});

test("a tree that is cut says how much is left out", () => {
  expect(treeText({ depth: 1 })).toMatch(/right \(\+2\).*\n.*left \(\+1\).*\n {2}3 more are not/);
});

test("a length lemma that is not proved is never folded", () => {
  const rule = lemma("rule", [], { isLengthLemma: true, status: "assumed", assumption: "rule" });
  const graph = graphOf([rule, lemma("top", ["rule"], { status: "assumed" })]);
  expect(plain(auditText(graph, "top", {}))).toContain("└─ rule [assumed rule]");
});

test("in any graph, cycles too, the whole tree has each lemma of the chain once, at its distance", () => {
  const graphs = fc.array(fc.uniqueArray(fc.nat(11), { maxLength: 4 }), {
    minLength: 12,
    maxLength: 12,
  });
  const property = fc.property(graphs, (edges) => {
    const graph = graphOf(edges.map((cited, index) => lemma(`${index}`, cited.map(String))));
    const chain = graph.chainOf("11");
    const depths = treeOf(graph, "11", false).map(({ id, depth }) => [id, depth]);
    const distances = [...chain.keys()].map((id) => [id, pathTo(chain, id).length - 1]);
    expect(depths.sort()).toEqual(distances.sort());
  });
  fc.assert(property, { seed: 5 });
});

test("a chain 12,000 lemmas long needs no deep stack", () => {
  const lemmas = Array.from({ length: 12_000 }, (_, at) =>
    at === 0
      ? lemma("0", [], { status: "assumed", assumption: "rule" })
      : lemma(`${at}`, [`${at - 1}`], { status: "assumed" }),
  );
  const graph = graphOf(lemmas);
  expect(auditText(graph, "11999", {})).toContain("2 -> 1 -> 0");
  expect(JSON.parse(auditJson(graph)).theorems[0].assumptions[0].path).toHaveLength(12_000);
});

test("definitions that only the proof uses are apart from the statement's", () => {
  expect([diamond.meaningOf("top"), diamond.auxiliariesOf("top")]).toEqual([["inner"], ["outer"]]);
});

test("why, uses and unused", () => {
  expect(why(diamond, "shared", []).fields).toMatchObject({
    path: ["top", "left", "shared"],
    usedBy: ["left", "right"],
  });
  expect(plain(why(diamond, "outer", []).text)).toMatch(/cites {4}deep.*\n {2}unfolds {2}outer/);
  expect(why(diamond, "elsewhere", ["elsewhere"]).isNegative).toBe(true);
  expect(() => why(diamond, "shard", [])).toThrow("did you mean `shared`?");
  expect(uses(diamond, "shared").fields).toMatchObject({
    direct: ["left", "right"],
    indirect: ["top"],
  });
  expect(unused(diamond).lemmas).toEqual(["top"]);
});

test("a name stays text in a drawing, on a terminal and in the page", async () => {
  const name = `${MARKUP}\n\u001b[2J`;
  const graph = graphOf([lemma("a"), lemma(name, ["a"], { statement: MARKUP })]);
  const dot = dotText(graph, ["a", name]);
  expect(dot).not.toContain("<");
  expect(dot.replace(/"(?:[^"\\\n]|\\.)*"/g, "S")).toContain(
    "  n1 [label=S, tooltip=S, fillcolor=S];\n  n1 -> n0;\n}",
  );
  expect(auditText(graph, name, {})).toContain("\\n\\u001b[2J");
  const page = await pageOf(graph.audit, [MARKUP]);
  expect(page.match(/<\/script|<img/g)).toEqual(["</script", "</script"]);
  expect(JSON.parse(/id="audit">(.*)<\/script>/.exec(page)?.[1] ?? "").roots).toEqual([name]);
});

test.each([
  [["/** One line. */"], "One line."],
  [["/**", "* Two", "* lines.", "*/"], "Two lines."],
  [["code();", "// Two", "// lines."], "Two lines."],
  [["// Not next to it.", ""], undefined],
  [["code(); /* after code */"], undefined],
  [[], undefined],
])("the comment in %j", (lines, comment) => {
  expect(commentBefore(lines, lines.length)).toBe(comment);
});
