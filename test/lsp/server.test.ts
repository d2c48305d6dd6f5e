// One server for all these tests, as in a day's editing. Statements about integers cite no lemma.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are scripts
import { existsSync, renameSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import type { CodeAction, CompletionItem, Hover, MarkupContent } from "vscode-languageserver";
import { GOALS } from "../../src/tools/lsp/protocol.ts";
import { theorem } from "../cli/scripts.ts";
import { binFile, makeFolder, removeFolder, writeFiles } from "../support/command.ts";
import { Editor } from "../support/editor.ts";

const API =
  "apply, define, have, intro, linear, program, prop, simp, sorry, split, theorem, unfold";
const script = (...lines: readonly string[]): string =>
  [`import { ${API} } from "anywidth";`, ...lines, ""].join("\n");

const cwd = makeFolder();
let editor: Editor;
beforeAll(async () => {
  editor = await new Editor([binFile()], cwd).start();
});
afterEach(() => editor.close("a.ts"));
afterAll(async () => {
  expect(await editor.stop()).toBe(0);
  removeFolder(cwd);
});

const type = (...lines: readonly string[]): void => editor.type("a.ts", script(...lines));
const marks = async () =>
  (await editor.marks("a.ts")).map(({ code, text, message }) => [code, text, message]);
const holding = (text: string) => expect.stringContaining(text);

describe("diagnostics", () => {
  test("each is at its step, token or name, counted in UTF-16", async () => {
    const text = script(
      theorem("good", "i <= i"),
      `/* 𝔸 é */ ${theorem("stuck", "i <= i", 'intro(), apply("h")')}`,
      `/* 𝔸 */ ${theorem("typo", "i ≤ ${1} + pow3(i)")}`,
      theorem("wrong", "i < 3"),
      theorem("open", "i <= i + 1", "sorry()"),
      theorem("leans", "i < 3", "apply(wrong)").replace("i < 3", "i < i + 1 -> i <= i"),
    );
    editor.type("a.ts", text.replaceAll("\n", "\r\n"));
    expect(await marks()).toEqual([
      ["failed", 'apply("h")', expect.stringMatching(/no hypothesis is named "h".*\|- i <= i/s)],
      ["failed", "pow3", holding("did you mean `pow2`")],
      ["refuted", '"wrong"', holding("i = 3")],
      ["assumed", "sorry()", holding("unfinished")],
      ["failed", "apply(wrong)", holding("does not match")],
    ]);
  });

  test.each([
    ["const a = ;", ";", "unexpected"],
    ['throw new Error("boom");', 'new Error("boom")'.slice(0, 3), "boom"],
    [
      'import { theorme } from "anywidth"; theorme();',
      holding("theorme"),
      "did you mean `theorem`",
    ],
    ['import "./nowhere.ts";', holding("nowhere"), "cannot find"],
  ])("a script that does not load is marked: %s", async (line, text, reason) => {
    type(line);
    expect(await marks()).toEqual([["error", text, holding(reason)]]);
  });
});

describe("goals", () => {
  const PROOF = `export const both = theorem(
  "both",
  prop\`forall (i : int), 0 < i -> 0 <= i /\\ 1 <= i\`,
  intro("positive"),

  split([have("h", "0 < i + 1", linear()), linear()], [apply("absent")]),
  sorry(),
);`;
  const at = (place: string) => editor.goals("a.ts", place);
  const targets = (goals?: readonly string[]) => goals?.map((goal) => goal.split("|- ")[1]);

  test("they are those round the step under the cursor, even in a script that fails", async () => {
    type(PROOF);
    const start = await at('"both"');
    expect([start?.step, targets(start?.before)]).toEqual([undefined, [holding("->")]]);
    for (const place of ['intro("positive")', '‸  intro("pos', '"positive"),\n‸\n']) {
      expect(await at(place)).toMatchObject({
        step: { text: 'intro("positive")' },
        after: [holding("positive : 0 < i")],
      });
    }
    const have = await at('"0 < ‸i + 1"');
    expect([targets(have?.before), have?.after]).toEqual([["0 <= i"], [holding("h : 0 < i + 1")]]);
    expect(await at("linear())")).toMatchObject({ before: [holding("|- 0 < i + 1")], after: [] });
    expect(await at('apply("absent")')).toMatchObject({
      before: [holding("|- 1 <= i")],
      note: holding("absent"),
    });
    expect(await at("sorry()")).toMatchObject({ before: [], note: "an earlier step fails" });
    expect(await at("import")).toBeNull();
    const hover = await editor.ask<Hover>("textDocument/hover", "a.ts", "have(");
    expect((hover.contents as MarkupContent).value).toMatch(/Before.*\|- 0 <= i.*After/s);
  });

  test("a function shows its conditions, and the goal of each script", async () => {
    type(
      "program(prop`function f(k : int) returns (r : int) ensures k < r ensures r != k { r := k + 1; }`,",
      "  { ensures_1: sorry(), others: linear() });",
    );
    expect(targets((await at("returns"))?.before)).toEqual(["k < k + 1", "k + 1 != k"]);
    expect(targets((await at("linear()"))?.before)).toEqual(["k + 1 != k"]);
  });

  test("they are found through helpers", async () => {
    type(
      "const finish = () => [intro(), linear()];",
      'const law = (name, ...steps) => theorem(name, "forall (i : int), 0 < i -> 0 <= i", ...steps);',
      theorem("own", "1 < i -> 0 < i", "finish()"),
      'law("made", intro("made_here"), linear());',
    );
    expect(await at("finish())")).toMatchObject({ theorem: { name: "own" }, after: [] });
    expect(await at('intro("made_here")')).toMatchObject({
      theorem: { name: "made" },
      after: [holding("made_here :")],
    });
  });
});

describe("an edit", () => {
  /** A theorem that says when its script runs. */
  const noisy = (name: string, statement: string, proof = "linear()"): string =>
    theorem(name, statement, `(goal) => (console.log("ran ${name}"), ${proof}(goal))`);
  async function ranAfter(...lines: readonly string[]): Promise<string[]> {
    editor.log = "";
    type(...lines, `${noisy("last", "i = i")}`.replace("i = i", `i + ${++edits} = ${edits} + i`));
    await editor.statuses("a.ts");
    await vi.waitFor(() => expect(editor.log).toContain("ran last"), { timeout: 60_000 });
    return [...editor.log.matchAll(/ran (?!last)(\w+)/g)].map(([, name]) => name).sort();
  }
  let edits = 0;

  test("reruns a theorem that has moved past an assignment", async () => {
    const [moved, change] = [theorem("moved", "i <= i", "step"), "step = sorry();"];
    type("let step = linear();", moved, change);
    expect(await editor.statuses("a.ts")).toEqual({ moved: "proved" });
    type("let step = linear();", change, moved);
    expect(await editor.statuses("a.ts")).toEqual({ moved: "assumed" });
  });

  test("reruns only what it can affect, and moves the marks of the rest", async () => {
    const [base, user] = [noisy("base", "i <= i + 1"), noisy("user", "i <= i + 1", "apply(base)")];
    const stuck = noisy("stuck", "i <= i", 'apply("h")');
    expect(await ranAfter(base, user, stuck)).toEqual(["base", "stuck", "user"]);
    expect(await ranAfter("// moved", "", base, user, stuck)).toEqual([]);
    expect(await marks()).toEqual([["failed", holding("apply"), holding('"h"')]]);
    expect(await ranAfter(noisy("base", "i <= i + 1", "sorry()"), user)).toEqual(["base"]);
    expect(await editor.statuses("a.ts")).toMatchObject({ base: "assumed", user: "assumed" });
    expect(await ranAfter(noisy("base", "i <= i + 2"), user)).toEqual(["base", "user"]);
    expect(await editor.statuses("a.ts")).toMatchObject({ base: "proved", user: "failed" });
  });

  test("of a tag reaches the theorems below it", async () => {
    const lines = (tags: string) => [
      "define`same(i : int) : int = i`;",
      theorem("rule", "same(i) = i", `${tags}, sorry()`),
      theorem("user", "same(i) = i", "simp()"),
    ];
    type(...lines("{ simp: true }"));
    expect(await editor.statuses("a.ts")).toEqual({ rule: "assumed", user: "assumed" });
    expect(await editor.goals("a.ts", "simp()")).toMatchObject({ after: [] });
    expect(await editor.goals("a.ts", "sorry()")).toMatchObject({
      step: { text: "sorry()" },
      after: [],
    });
    type(...lines("{ simp: false }"));
    expect(await editor.statuses("a.ts")).toEqual({ rule: "assumed", user: "failed" });
  });

  test("of a definition, a helper or data leaves nothing proved that was", async () => {
    const uses = theorem("uses", "i <= next(i) + ${slack}", "finish()");
    const text = (step: number, finish = "[unfold(next), linear()]") => [
      'import { readFileSync } from "node:fs";',
      'const slack = Number(readFileSync(new URL("slack.txt", import.meta.url), "utf8"));',
      `const next = define\`next(i : int) : int = i + ${step}\`;`,
      `const finish = () => ${finish};`,
      uses,
    ];
    const statusOf = async (lines: readonly string[], slack = "0") => {
      writeFiles(cwd, { "slack.txt": slack });
      type(...lines);
      return (await editor.statuses("a.ts")).uses;
    };
    expect(await statusOf(text(1))).toBe("proved");
    expect(await statusOf(text(1), "-2")).toBe("refuted");
    expect(await statusOf(text(-1))).toBe("refuted");
    expect(await statusOf(text(2))).toBe("proved");
    expect(await statusOf(text(2, "intro()"))).toBe("failed");
  });

  test("of an import, saved or not, reaches the scripts that use it", async () => {
    writeFiles(cwd, { "b.ts": script(theorem("b", "i <= i")) });
    type('import { b } from "./b.ts";', theorem("a", "i <= i", "apply(b)"));
    expect(await editor.statuses("a.ts")).toEqual({ a: "proved" });
    editor.type("b.ts", script(theorem("b", "i <= i", "intro()")));
    expect(await marks()).toEqual([["blocked", '"a"', holding("rests on b")]]);
    editor.type("b.ts", script("("));
    expect(await marks()).toEqual([["error", holding("./b.ts"), holding("b.ts:3")]]);
    editor.close("b.ts");
    expect(await editor.statuses("a.ts")).toEqual({ a: "proved" });
  });
});

test("a script runs as a module does", async () => {
  writeFiles(cwd, {
    "data.json": '{ "one": 1 }',
    "inner.ts": "export let count = 0;\nexport default () => count++;\nexport const b = 2, a = 1;",
    "outer.ts": 'export * from "./inner.ts";\nexport { default as bump } from "./inner.js";',
    "late.ts": "export const late: number = await Promise.resolve(1);",
  });
  type(
    'import data from "./data.json" with { type: "json" };',
    'import * as outer from "./outer.ts";',
    'import { bump, count } from "./outer.ts";',
    'const { late } = await import("./late.ts");',
    'const text = `\nimport "x";\n`;',
    "bump();",
    'if (Object.keys(outer).join() !== "a,b,bump,count" || text.length !== 13) throw new Error();',
    theorem("sum", "i + ${data.one + count + late} = i + 3"),
  );
  expect([await marks(), await editor.statuses("a.ts")]).toEqual([[], { sum: "proved" }]);
});

test.each([
  ["a.ts", ""],
  ["a.ts", 'import type { Goal } from "anywidth";'],
  ["a.ts", 'import { decide, prop } from "anywidth"; decide(prop`true`);'],
  ["a.test.ts", script("theorem;")],
])("a file that is no script is not run: %s %s", async (name, line) => {
  editor.type(name, `${line}\nimport { writeFileSync } from "node:fs";\nwriteFileSync("ran", "");`);
  expect(await editor.ask(GOALS, name, "writeFileSync(")).toBeNull();
  editor.type("other.ts", script());
  await editor.statuses("other.ts");
  expect(existsSync(join(cwd, "ran"))).toBe(false);
  editor.close("other.ts");
});

test("inside a template, operators are completed and explained", async () => {
  type(
    "define`twice(i : int) : int = i + i`;",
    "prop`forall (x low : bv n), x ≤u low /\\ ${abs} twice(con",
    "`;`con`;",
  );
  const help = async (place: string) =>
    (
      (await editor.ask<Hover | null>("textDocument/hover", "a.ts", place))
        ?.contents as MarkupContent
    )?.value;
  expect(await help("≤‸u")).toMatch(/bv_ule\(x : bv n, y : bv n\) : bool.*bvule/s);
  expect(await help("twice(con")).toContain("i + i");
  expect(await help("low /\\")).toBeUndefined();
  const items = (place: string) =>
    editor.ask<CompletionItem[] | null>("textDocument/completion", "a.ts", place);
  const offered = (await items("twice(con‸")) ?? [];
  expect(offered.map(({ label }) => label)).toEqual(
    expect.arrayContaining(["twice", "x", "n", "<=s", "exists"]),
  );
  const concat = offered.find(({ label }) => label === "concat");
  expect(concat?.detail).toMatch(/^concat\(x : bv n, y : bv m\) : bv \(. \+ .\)$/);
  expect(concat?.textEdit).toMatchObject({
    range: { start: { character: 53 }, end: { character: 56 } },
  });
  expect([await items("${ab‸s}"), await items("`con‸`")]).toEqual([null, null]);
});

test("a code action puts in a step, with its imports", async () => {
  const statement = "prop`forall (x : bits), true :: (x ++ x) = (true :: x) ++ x`";
  const header = 'import { prop, sorry, theorem } from "anywidth";';
  for (const [rest, place] of [
    [", sorry()", "sorry()"],
    ["", '"app'],
  ]) {
    editor.type(
      "a.ts",
      `${header}\nconst app_comm_cons = theorem("app_comm_cons", ${statement}${rest});`,
    );
    const [best] = await editor.ask<CodeAction[]>("textDocument/codeAction", "a.ts", place);
    expect(best.title).toMatch(/^Close the goal with/);
    editor.apply("a.ts", best);
    expect(await editor.statuses("a.ts"), editor.text("a.ts")).toEqual({ app_comm_cons: "proved" });
  }
});

test("an import that is replaced on the disk is noticed, though the editor says nothing", async () => {
  const helper = (step: number) => ({ "steps/step.ts": `export const step = ${step};` });
  const becomes = (status: string) =>
    vi.waitFor(async () => expect(await editor.statuses("a.ts")).toEqual({ grows: status }), {
      timeout: 60_000,
    });
  writeFiles(cwd, helper(1));
  type('import { step } from "./steps/step.ts";', theorem("grows", "i < i + ${step}"));
  await becomes("proved");
  renameSync(join(cwd, "steps"), join(cwd, "old-steps"));
  writeFiles(cwd, helper(0));
  await becomes("refuted");
});
