import { describe, expect, test } from "vitest";
import { InputError, type Question } from "../../src/formats/format.ts";
import { formatOf } from "../../src/formats/index.ts";
import { RARE } from "../../src/formats/rare/index.ts";
import { refuteQuickly } from "../../src/language/evaluate/index.ts";

const read = (text: string): Question => RARE.problemsIn(text, "f")[0].read();
const rule = (rest: string): string => `(define-rule r ${rest})`;
const conditional = (rest: string): string => `(define-cond-rule r ${rest})`;
const A = "(a ?BitVec)";
const PARTS = "(ps ?BitVec :list)";

function refutationOf(text: string): { model: Record<string, string>; message?: string } | null {
  const question = read(text);
  const found = refuteQuickly(question.statement);
  const explanation = found && question.explain(found);
  expect(explanation === undefined).toBe(found === undefined);
  return explanation ? { ...explanation, model: Object.fromEntries(explanation.model) } : null;
}

const RIGHT = [
  rule(`(${A} ${PARTS}) (bvor ps a a) (bvor a ps)`),
  rule(`(${A} ${PARTS}) (bvnot (concat ps (bvnot a) a)) (bvnot (concat ps (concat (bvnot a) a)))`),
  rule(`(${A} (n Int)) (zero_extend n (bvneg a)) (concat (@bv 0 n) (bvsub (bvadd a) (bvadd a a)))`),
  rule("((p Bool) (qs Bool :list)) (and p qs (not p)) false"),
  rule("((u ?) (v ?) (p Bool)) (ite (not p) u v) (ite p v u)"),
  conditional(`(${A} (t Int)) (def (s (@bvsize a))) (= t (- s 1)) ((_ extract t 0) a) a`),
  rule(`(${A} (b ?BitVec)) (@bvsize (bvadd a b)) (@bvsize b)`),
  rule(`(${A} (n Int)) (> (@bvsize (zero_extend n a)) n) true`),
  rule("((n Int) (a (_ BitVec n)) (b (_ BitVec ?))) (bvxor a a b) (bvor b (@bv 0 n))"),
  "(define-rule* r ((i Int) (j Int) (ks Int :list)) (- (+ i j ks)) (- (+ j ks)) (- _ i))",
];

describe("the meaning of a rule", () => {
  test.each(RIGHT)("holds with nothing to report: %s", (text) => {
    expect(refutationOf(text)).toBeNull();
    expect(read(text)).toMatchObject({ widths: [], warnings: [] });
  });

  test("a counterexample has the rule's names and both values", () => {
    expect(refutationOf(rule("((c (_ BitVec 1))) (bvor c #b1) c"))).toEqual({
      model: { c: "#b0" },
      message: "the values differ: the match is #b1 and the target is #b0",
    });
  });

  test("a list may be empty", () => {
    const text = rule(`(${A} ${PARTS}) (> (@bvsize (concat ps a)) (@bvsize a)) true`);
    expect(refutationOf(text)?.model.ps).toBe("()");
  });

  test("a list may have operands", () => {
    expect(refutationOf(rule(`(${A} ${PARTS}) (bvadd a ps) a`))).not.toBeNull();
    const sized = rule("((bs (_ BitVec 2) :list)) (< (@bvsize (concat bs #b1)) 4) true");
    expect(refutationOf(sized)?.model.bs).toMatch(/^\(#(b.{4}|x.)\)$/);
  });

  test("a part of width 0 is decided", () => {
    const text = rule(`(${A} (n Int)) (= n 0) (= (@bvsize (concat (@bv 0 n) a)) 0)`);
    expect(refutationOf(text)?.model.n).toBe("0");
  });

  test.each([
    [rule(`(${A}) (bvand a a) (concat (extract (- (@bvsize a) 1) 1 a) (extract 0 0 a))`), /^1 <= /],
    [rule(`(${A}) (bvxor a a) #x0`), /^a_size = 4 \(f:1:\d+\)$/],
    [rule(`(${A} (b ?BitVec) ${PARTS}) (= (concat (bvor ps a) (bvor ps b)) #x0) false`), /size/],
    [rule("((u ?)) (+ u 0) u"), /^u : Int/],
  ])("a narrower claim says so: %s", (text, condition) => {
    expect(read(text).widths).toEqual([expect.stringMatching(condition)]);
  });

  test.each([
    [rule("((c (_ BitVec 8))) (bvand c (@bv 256 8)) #x00"), /256 does not fit in 8 bits/],
    [rule("((c (_ BitVec 8))) (bvand c (_ bv256 8)) #x00"), /is read as 0$/],
    [`(define-rule* r (${A}) (bvor a a) (bvnot a) a)`, /the context has no _/],
  ])("what is passed over is a warning: %s", (text, warning) => {
    expect(read(text).warnings).toEqual([expect.stringMatching(warning)]);
  });

  test("a condition that no vector meets is a warning", () => {
    const text = conditional("((c (_ BitVec 2))) (bvult c c) (bvnot c) c");
    expect(read(text).warnings).toEqual(["f:1:1: no values were found at which the rule applies"]);
  });

  test.each([
    [rule(`(${A}) (bvnot a) (concat a a)`), /ill sorted wherever it applies/],
    [conditional(`(${A}) (< (@bvsize a) 1) (bvnot a) a`), /never applies/],
    [rule(`(${A} ${PARTS}) (bvand a ps) (bvor a ps)`), /both bvand and bvor/],
    [rule(`(${PARTS}) (bvnot ps) ps`), /must be an operand of/],
    [rule(`(${A}) (def (d (bvnot d))) a d`), /defined by itself/],
    [rule(`(${A} ${A}) a a`), /declared twice/],
    [rule(`(${A}) (bvnot a) _`), /only in the context/],
    [rule(`(${A}) true a a`), /expected \(define-rule name/],
    [rule("((s String)) s s"), /strings/],
    [rule("((p Bool)) (bvand p) p"), /wants bit-vectors/],
  ])("is an error: %s", (text, cause) => {
    expect(() => read(text)).toThrow(cause);
  });
});

describe("a file", () => {
  test("is known by its content", () => {
    expect(formatOf("rewrites", `; rules\n${RIGHT[0]}`)).toBe(RARE);
    expect(RARE.recognises(`; ${RIGHT[0]}\n(check-sat)`)).toBe(false);
  });

  test("has its rules' whole names", () => {
    const names = ["|or twice|", "|or (wrong)|", "; why\n later"];
    const text = names.map((name) => `(define-rule ${name} (${A}) a a)`).join("\n");
    const problems = RARE.problemsIn(text, "f");
    expect(problems.map(({ name }) => name)).toEqual(["or twice", "or (wrong)", "later"]);
    for (const problem of problems) expect(problem.read).not.toThrow();
  });

  test("loses only the rule that is broken", () => {
    const lines = ["; (define-rule no", "(define-rule open (", "(defin x)", RIGHT[0], "(oops)"];
    const problems = RARE.problemsIn(lines.join("\r\n"), "f");
    expect(problems.map(({ name, line }) => `${name}@${line}`)).toEqual([
      "open@2",
      "r@4",
      "line 5@5",
    ]);
    expect(problems[0].read).toThrow(/never closed/);
    expect(problems[1].read).not.toThrow();
    expect(problems[2].read).toThrow(/expected define-rule/);
  });

  test("with random damage gives questions and input errors only", () => {
    let seed = 14;
    const below = (bound: number): number => {
      seed = (seed * 48271) % 2147483647;
      return seed % bound;
    };
    const tokensOf = (text: string): string[] => text.match(/[()]|[^\s()]+/g) ?? [];
    const pool = [...tokensOf(RIGHT.join(" ")), "", "()", '"', "|", ";", "\n", "-1", "\0"];
    const outcomes = new Set<string>();
    for (let round = 0; round < 400; round++) {
      const tokens = tokensOf(RIGHT[below(RIGHT.length)]);
      tokens[below(tokens.length)] = pool[below(pool.length)];
      for (const problem of RARE.problemsIn(tokens.join(" "), "f")) {
        try {
          outcomes.add(problem.read().statement.sort);
        } catch (error) {
          expect(error, tokens.join(" ")).toBeInstanceOf(InputError);
          outcomes.add("error");
        }
      }
    }
    expect([...outcomes].sort()).toEqual(["Bool", "error"]);
  });
});
