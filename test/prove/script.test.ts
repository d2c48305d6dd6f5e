import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { theorem } from "../../anywidth.ts";
import { prover } from "../../lemmas/wiring/auto.ts";
import { FORMATS } from "../../src/formats/index.ts";
import { prop, type Quoted, readStatement } from "../../src/language/notation/index.ts";
import { Budget } from "../../src/support/budget.ts";
import { type Entry, isUnedited, scriptOf } from "../../src/tools/prove/script.ts";
import { state } from "../../src/tools/prove/template.ts";

const HOLE = `\`\${x}\``;
const NAMES = [
  "a-b",
  "a_b",
  "a_b_2",
  "a-b",
  "class",
  "theorem",
  "1",
  "é",
  `${HOLE}"\\`,
  "a\u2028b",
];
const VARIABLES = [`|${HOLE}|`, "|a b -> c|", "|\u2028\u202e|", "forall", "length", "a_size", "e1"];

const TEXTS: Readonly<Record<string, string>> = {
  rare: [
    ...VARIABLES.map((name) => name.replace(/^\w+$/, "|$&|")).map(
      (x) =>
        `(define-rule r ((a ?BitVec) (${x} ?BitVec)) (concat a (bvnot (bvnot ${x}))) (concat a ${x}))`,
    ),
    `(define-cond-rule r ((xs ?BitVec :list) (a ?BitVec) (i Int) (j Int)) (< j (@bvsize a))
      (extract j i (concat xs a)) (extract j i a))`,
  ].join("\n"),
  alive: [
    ...NAMES.map((name) => `Name: ${name}\n%r = or %x, %x\n=>\n%r = %x`),
    "Name: wide\nPre: isPowerOf2(C) && hasOneUse(%a)\n%a = zext %x.0\n%r = mul nsw %a, C\n=>\n%r = shl %a, log2(C)",
  ].join("\n"),
  llvm: `define i8 @src(i8 %0, i8 noundef %"a b") {
      %r = add nsw i8 %0, %"a b"
      ret i8 %r
    }
    define i8 @tgt(i8 %0, i8 noundef %"a b") {
      %r = add i8 %"a b", %0
      ret i8 %r
    }`,
};

const rules = FORMATS.filter(({ name }) => name in TEXTS).flatMap(
  ({ name: language, problemsIn }) =>
    problemsIn(TEXTS[language], "rules\nthrow 1").map(({ name, line, read }) => {
      const question = read();
      const place = { file: "rules\nthrow 1", input: 0, index: 0, count: 1 };
      const entry: Entry = {
        problem: { ...place, language, text: "", rule: { name, line } },
        answer: { result: "unknown", seconds: 0 },
        stated: state(question),
      };
      return { statement: question.statement, entry };
    }),
);
const script = scriptOf(rules.map(({ entry }) => entry));

/** Runs the script, with a `theorem` that only keeps what it is given. */
function declared(): { name: string; quoted: Quoted }[] {
  const all: { name: string; quoted: Quoted }[] = [];
  const keep = (name: string, quoted: Quoted): number => all.push({ name, quoted });
  const { code } = transformSync(script, { loader: "ts", format: "cjs" });
  new Function("require", "module", code)(() => ({ auto() {}, prop, theorem: keep }), {});
  return all;
}

test("an emitted script states the very same statements, under distinct names", () => {
  const theorems = declared();
  expect(theorems).toHaveLength(rules.length);
  expect(new Set(theorems.map(({ name }) => name)).size).toBe(rules.length);
  expect(theorems.map(({ name }) => name)).toEqual(expect.arrayContaining(NAMES));
  for (const [i, { name, quoted }] of theorems.entries())
    expect(readStatement(quoted).term === rules[i].statement, name).toBe(true);
});

test("a theorem that states a rule closes it with no search", () => {
  const lemmas = declared().map(({ name, quoted }) => theorem(name, quoted));
  for (const { statement } of rules) {
    const attempt = prover(statement, lemmas, new Budget(0));
    expect("proof" in attempt && attempt.proof.conclusion === statement).toBe(true);
  }
});

test("an edit to an emitted script is noticed", () => {
  const edited = script.replace("auto(),", "sorry(),");
  expect([script, edited, ""].map(isUnedited)).toEqual([true, false, false]);
});
