// The playground's engine, outside a browser.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { prover, toolkit } from "../../lemmas/wiring/auto.ts";
import { FORMATS } from "../../src/formats/index.ts";
import { termsIn } from "../../src/formats/notation/outline.ts";
import { Engine } from "../../src/tools/playground/engine/service.ts";
import { fragmentOf, readFragment } from "../../src/tools/playground/page/link.ts";
import type { Input, Refutation, Subject } from "../../src/tools/playground/protocol.ts";

const engine = new Engine({ prover: async () => prover, using: [] }, toolkit);

const inputOf = (text: string): Input => ({
  mode: "prove",
  format: "",
  over: "",
  widths: false,
  assume: "",
  text,
  seconds: 60,
});
const subjectOf = (text: string, index = 0): Subject => ({ input: inputOf(text), index });

/** Each row as `label: bits`, with `^` after a bit that is marked as wrong. */
function rowsOf({ groups }: Refutation): string[] {
  return groups.flatMap(({ rows }) =>
    rows.map(({ label, value, wrongBits = 0n }) => {
      if (value.kind === "word") return `${label}: ${value.text}`;
      const bits = Array.from({ length: value.width }, (_, index) => {
        const at = BigInt(value.width - 1 - index);
        return `${(value.value >> at) & 1n}${(wrongBits >> at) & 1n ? "^" : ""}`;
      });
      return `${label}: ${bits.join("")}`;
    }),
  );
}

async function standings(text: string, widths: readonly number[], variable = 0): Promise<string> {
  const found: string[] = [];
  for (const width of widths) {
    found.push((await engine.atWidth(subjectOf(text), variable, width, 60)).standing);
  }
  return found.join(" ");
}

describe("the text", () => {
  test.each([
    ["forall (x : bv n), x = x\n\n// a comment\n\n1 = 1", [1, 5]],
    ["forall (x : bv n), x = x // why,\nforall (y : bv n), y = y", [1, 2]],
    ["forall (x : bv n),\nforall (y : bv n), x = y ->\n// so\nforall (z : bv n), z = z", [1]],
    ["// nothing\n", []],
  ])("%j has statements at lines %j", async (text, lines) => {
    expect((await engine.outline(inputOf(text))).problems.map(({ line }) => line)).toEqual(lines);
  });

  test.each([
    ["(declare-const p Bool)\n(assert p)", "smtlib"],
    ["(define-rule r ((a Bool)) a a)", "rare"],
    ["%r = add %x, 0\n=>\n%r = %x", "alive"],
    ["define i8 @src() {\n  ret i8 0\n}", "llvm"],
    ["(1 = 1)", "notation"],
    ["Name: first", "alive"],
    ["%a = add %x, 0\n%r = %a\n->\n%r = %x", "alive"],
    ["(define-rul r ((a Bool)) a a)", "rare"],
    ["defin i8 @src(i8 %x) {\n  %r = add i8 %x, 0\n  ret i8 %r\n}", "llvm"],
    ["(define-fun f () Bool true)", "smtlib"],
    ["forall (x y : bv n), x\n%y = x", "notation"],
  ])("%j is %s", async (text, format) => {
    expect((await engine.outline(inputOf(text))).format).toBe(format);
  });

  test("a term goes on over indented lines", () => {
    expect(termsIn("x\n-x\n  + y\n// z\nz").map(({ line }) => line)).toEqual([1, 2, 5]);
    expect(termsIn("  x + x\n  -y\n    - y").map(({ line }) => line)).toEqual([1, 2]);
  });

  test("the page offers every format", () => {
    const page = readFileSync("src/tools/playground/page/index.html", "utf8");
    expect(FORMATS.filter(({ name }) => !page.includes(`<option value="${name}">`))).toEqual([]);
  });

  test.each([
    ["1 = 1\n\nforall (x : bv n),\n  x + y = x", 1, /^input:4:7: .*`y`/],
    ["(declare-const p Bool)\n(check-sat)\n(assert q)\n(check-sat)", 1, /^input:3:9: /],
    ["(declare-const p Bool)\n(assert p)", 0, /no \(check-sat\)/],
    [`${"(".repeat(40_000)}1 = 1${")".repeat(40_000)}`, 0, /^input:1:\d+: .*deep/],
  ])("error %# has its place", async (text, index, message) => {
    const answer = await engine.answer(subjectOf(text, index));
    expect(answer).toEqual({ verdict: "error", message: expect.stringMatching(message) });
  });

  test("it survives the link, and a link's other fields are held to what is known", () => {
    const text = "a + b & c=%d #?\n∀ 𝑥 </script>";
    const shared = {
      ...inputOf(text),
      mode: "condition",
      format: "rare",
      over: "s,t",
      widths: true,
    } as const;
    const offered = { formats: ["rare"], limits: [10, 60] };
    expect(readFragment(fragmentOf(shared), offered)).toEqual(shared);
    const garbled = readFragment("#mode=constructor&format=x&seconds=1e9&text=%E0%", offered);
    expect(garbled).toEqual({ ...inputOf("\ufffd%"), seconds: 10 });
    expect(readFragment("#elsewhere", offered)).toBeUndefined();
  });
});

describe("a counterexample", () => {
  test("has each subterm, with the two sides together and their difference marked", async () => {
    const { refutation } = await engine.answer(subjectOf("forall (x : bv 3), x = 3 -> x + x = x"));
    expect(rowsOf(refutation as Refutation)).toEqual([
      "x: 011",
      "3: 011",
      "x = 3: true",
      "x + x: 1^10^",
      "x: 0^11^",
      "x + x = x: false",
    ]);
  });

  test("to a script has its constants, used or not, and no name that the reader made up", async () => {
    const text = `(declare-const a Int)(declare-const d Int)(declare-const idle (_ BitVec 4))
      (assert (and (= a 1) (= d 0)))(assert (exists ((e Int)) (= e (div a d) 5)))(check-sat)`;
    const rows = rowsOf((await engine.answer(subjectOf(text))).refutation as Refutation);
    expect(rows).toEqual(expect.arrayContaining(["a: 1", "idle: 0000", "a / d: 5", '"x!0": 5']));
    expect(rows.filter((row) => /\||^a \/ d: [^5]/.test(row))).toEqual([]);
  });

  test("to an Alive rule has its registers", async () => {
    const rule = "Pre: C == 3\n%r = add i3 C, C\n=>\n%a = add nsw C, C\n%r = %a";
    const { refutation } = await engine.answer(subjectOf(rule));
    const rows = ["C: 011", "%r: 110", "%a: poison", "%r: poison"];
    expect(rowsOf(refutation as Refutation)).toEqual(rows);
  });

  test("to an LLVM pair has each register, and says which instruction is undefined", async () => {
    const pair = `define i2 @src(i2 noundef %x) {\n  ret i2 %x\n}
      define i2 @tgt(i2 noundef %x) {\n  %a = or i2 %x, 1\n  %q = udiv i2 %x, %x\n  ret i2 %x\n}`;
    const { refutation, hasGeneral } = await engine.answer(subjectOf(pair));
    expect(rowsOf(refutation as Refutation)).toEqual([
      ...["%x: 00", "ret: 00"],
      ...["%a: 01", "%q: undefined behaviour", "ret: undefined behaviour"],
    ]);
    expect(hasGeneral).toBe(true);
  });
});

describe("a width of the strip", () => {
  test("holds, fails, or is ruled out", async () => {
    const text = "forall (x : bv n), 2 <= n -> x + x + x + x = 0";
    expect(await standings(text, [1, 2, 3, 64])).toBe("vacuous holds fails fails");
  });

  test("does not count as holding if no values meet the hypotheses", async () => {
    expect(await standings("forall (x : bv n), x != -x -> x = 0", [1, 2])).toBe("vacuous fails");
  });

  test.each([
    [0, 1],
    [1, 0],
  ])("of a script does not depend on the order of its assertions", async (...order) => {
    const parts = [
      "(assert (distinct (bvmul x x) (_ bv1 k)))",
      "(assert (= (bvand x (_ bv1 k)) (_ bv1 k)))",
    ];
    const head = "(declare-const k Int)(declare-const x (_ BitVec k))(assert (< 1 k))";
    const text = `${head}${order.map((at) => parts[at]).join("")}(check-sat)`;
    expect(await standings(text, [1, 3, 4])).toBe("vacuous holds fails");
  });

  test("leaves the other widths free", async () => {
    const text = "forall (x : bv n) (y : bv m), n <= 2 \\/ m <= 2";
    expect(await standings(text, [2, 3], 1)).toBe("holds fails");
  });

  test("is not decided by tests alone", async () => {
    const idle = new Engine(
      { prover: async () => () => ({ reason: "no proof" }), using: [] },
      toolkit,
    );
    const subject = subjectOf("forall (x : bv n), x + x = 0");
    expect(await idle.atWidth(subject, 0, 1, 60)).toEqual({ standing: "undecided" });
  });
});

test("a proof whose lemmas the kernel has not checked is no proof", async () => {
  const lazy = new Engine({ prover: async () => prover, derive: () => {}, using: [] }, toolkit);
  const subject = subjectOf("forall (x y : bv n), rev(x ++ y) = rev(y) ++ rev(x)");
  const answer = await lazy.answer(subject);
  expect(answer).toMatchObject({
    verdict: "unknown",
    message: expect.stringMatching(/has no proof/),
  });
  await expect(lazy.certificate(subject)).rejects.toThrow();
});
