import { describe, expect, test } from "vitest";
import { readCommands, readScript, SmtLibError } from "../../src/formats/smtlib/index.ts";
import { printStatement, quoteText, readStatement } from "../../src/language/notation/index.ts";

const HEAD = "(declare-const k Int)(declare-const x (_ BitVec k))(declare-const y (_ BitVec k))\n";
const BOOLS = "(declare-const p Bool)(declare-const q Bool)(declare-const r Bool)";
const INTS = "(declare-const a Int)(declare-const b Int)(declare-const c Int)";

const statements = (text: string): string[] =>
  readScript(text, "a.smt2").map(({ statement }) => printStatement(statement));
const inNotation = (text: string): string => printStatement(readStatement(quoteText(text)).term);

describe("a script means its statement", () => {
  test.each([
    [`${HEAD}(assert (not (bvugt (bvshl x y) (_ bv5 k))))`, "forall (x y : bv k), x << y >u 5"],
    [
      `${HEAD}(assert (bvult x y))(assert (bvult y x))`,
      "forall (x y : bv k), x <u y -> y <u x -> false",
    ],
    [`${HEAD}(assert (distinct (bvadd x y x) y))`, "forall (x y : bv k), (x + y) + x = y"],
    [
      `${HEAD}(assert (distinct (bvnand x y) (bvxnor x y)))`,
      "forall (x y : bv k), ~(x & y) = ~(x ^ y)",
    ],
    [`${HEAD}(assert (distinct x (_ bvk k)))`, "forall (x : bv k), x = of_int(k, k)"],
    [`${HEAD}(assert (distinct x (int_to_pbv (bvsize y) 3)))`, "forall (x : bv k), x = 3"],
    [`${HEAD}(assert (let ((x y) (y x)) (not (bvult x y))))`, "forall (x y : bv k), y <u x"],
    [`${HEAD}(assert (not (! (= x |y|) :named goal :weight 2)))`, "forall (x y : bv k), x = y"],
    [
      `${HEAD}(assert (! (= x y) :named same))(assert (not same))`,
      "forall (x y : bv k), x = y -> x = y",
    ],
    [`${HEAD}(assert (distinct (as x (_ BitVec k)) y))`, "forall (x y : bv k), x = y"],
    [
      `${HEAD}(declare-const |let| (_ BitVec k))(assert (let ((z x)) (distinct z x)))`,
      "forall (x : bv k), x = x",
    ],
    [
      `${HEAD}(assert (not (exists ((x (_ BitVec k))) (= x y))))`,
      "forall (y : bv k), exists (x : bv k), x = y",
    ],
    [
      `${HEAD}(assert (distinct (pextract (- k 1) (- (+ k k) k 1) x) #b1))`,
      "forall (x : bv k), extract(k - 1, k - 1, x) = 1",
    ],
    [
      `${HEAD}(assert (distinct ((_ extract 3 0) x) #xA))`,
      "forall (x : bv k), 4 <= k -> extract(3, 0, x) = 10",
    ],
    [
      `${HEAD}(declare-const m Int)(declare-const z (_ BitVec m))(assert (distinct x z))`,
      "forall (x z : bv k), x = z",
    ],
    [`${HEAD}(assert (distinct x #x0f))`, "forall (x : bv 8), x = 15"],
    [`${BOOLS}(assert (not (=> p q r)))`, "forall (p q r : bool), p -> q -> r"],
    [`${BOOLS}(assert (not (= p q r)))`, "forall (p q r : bool), (p <-> q) /\\ (q <-> r)"],
    [`${INTS}(assert (not (> a b c)))`, "forall (a b c : int), b < a /\\ c < b"],
    [
      `${INTS}(assert (not (distinct a b c)))`,
      "forall (a b c : int), a != b /\\ a != c /\\ b != c",
    ],
    [`${INTS}(assert (distinct (- a b c) (- 1)))`, "forall (a b c : int), (a - b) - c = -1"],
    [
      "(define-sort Id (T) T)(define-sort Byte () (Id (_ BitVec 8)))(declare-fun v () Byte)(assert (distinct v #x01))",
      "forall (v : bv 8), v = 1",
    ],
    [
      '(set-info :source |a ; (b|)(set-info :x "a "" )")(set-option :produce-models true) ; (\n',
      "false",
    ],
  ])("%s", (script, meaning) => {
    expect(statements(`${script}(check-sat)`)).toEqual([inNotation(meaning)]);
  });

  test.each([
    [
      "a body keeps the constants that it saw",
      "(define-fun g () (_ BitVec k) x)(define-fun f ((x (_ BitVec k))) Bool (bvult x g))(assert (not (let ((g y)) (f y))))",
      "forall (x y : bv k), y <u x",
    ],
    [
      "arguments are passed all at once",
      "(define-fun f ((a (_ BitVec k)) (b (_ BitVec k))) Bool (bvult a b))(define-fun g ((a (_ BitVec k)) (b (_ BitVec k))) Bool (f b a))(assert (not (g x y)))",
      "forall (x y : bv k), y <u x",
    ],
    [
      "a binder in the body captures no argument",
      "(define-fun f ((a (_ BitVec k))) Bool (exists ((y (_ BitVec k))) (bvult y a)))(assert (not (f y)))",
      "forall (y : bv k), exists (z : bv k), z <u y",
    ],
    [
      "a parameter may be a width",
      "(define-fun top ((w Int) (v (_ BitVec w))) (_ BitVec 1) (pextract (- w 1) (- w 1) v))(assert (distinct (top (+ k k) (concat x y)) #b0))",
      "forall (x y : bv k), extract(2 * k - 1, 2 * k - 1, concat(x, y)) = 0",
    ],
    [
      "a script may define an operator of a later standard",
      "(define-fun bvuaddo ((a (_ BitVec k)) (b (_ BitVec k))) Bool (= a b))(assert (not (bvuaddo x y)))",
      "forall (x y : bv k), x = y",
    ],
  ])("define-fun: %s", (_, script, meaning) => {
    expect(statements(`${HEAD}${script}(check-sat)`)).toEqual([inNotation(meaning)]);
  });

  test("a bound index ranges over the values that are well sorted", () => {
    const script = `${HEAD}(assert (not (exists ((i Int)) (= (pextract i i x) #b1))))(check-sat)`;
    const meaning =
      "forall (x : bv k), exists (i : int), 0 <= i /\\ i + 1 <= k /\\ extract(i, i, x) = 1";
    expect(statements(script)).toEqual([inNotation(meaning)]);
  });

  test("outermost universals become free variables", () => {
    const script = "(assert (not (forall ((n Int) (v (_ BitVec n))) (= v v))))(check-sat)";
    const [{ statement }] = readScript(script, "a.smt2");
    expect(statement.hasVariables).toBe(true);
    expect(printStatement(statement)).toMatch(/: bv /);
  });
});

describe("the assertion stack", () => {
  const shown = (...meanings: string[]): string[] =>
    meanings.map((each) => inNotation(each === "false" ? each : `forall (p q r : bool), ${each}`));

  test.each([
    [
      "(assert p)(push 1)(assert q)(check-sat)(pop 1)(check-sat)",
      ["p -> q -> false", "p -> false"],
    ],
    ["(push 3)(assert p)(pop 1)(assert q)(check-sat)(pop 2)(check-sat)", ["q -> false", "false"]],
    [
      "(push)(assert p)(push 2)(assert q)(pop 0)(pop 2)(check-sat)(pop)(check-sat)",
      ["p -> false", "false"],
    ],
    ["(assert p)(check-sat-assuming (q (not r)))(check-sat)", ["p -> q -> r", "p -> false"]],
    ["(set-option :global-declarations true)(assert p)(reset-assertions)(check-sat)", ["false"]],
    [
      "(assert p)(reset)(declare-const q Bool)(assert q)(check-sat)(exit)(check-sat) )",
      ["q -> false"],
    ],
    [
      "(set-option :global-declarations true)(push)(define-const t Bool q)(assert p)(pop)(assert t)(check-sat)",
      ["q -> false"],
    ],
  ])("%s", (script, meanings) => {
    expect(statements(BOOLS + script)).toEqual(shown(...meanings));
  });

  test("a condition on widths goes with its assertion, and get-value adds none", () => {
    const script = `${HEAD}(push)(assert (= x #x00))(pop)(assert (distinct x y))(check-sat)(get-value ((bvadd x #b1)))(check-sat)`;
    expect(statements(script)).toEqual(Array(2).fill(inNotation("forall (x y : bv k), x = y")));
  });

  test("the checks before an error stand", () => {
    const { checks, error } = readCommands("(check-sat)\n(assert", "a.smt2");
    expect([checks.length, error?.site.line]).toEqual([1, 2]);
  });
});

describe("an error has its place and cause", () => {
  // The caret marks the place, and is taken out before reading.
  test.each([
    ["‸(assert (= x y)", /never closed/],
    ["(assert true)‸)", /closes nothing/],
    ["(assert ‸|x)", /no closing bar/],
    ['(echo ‸"x)', /no closing quote/],
    ["(assert (= x ‸#b12))", /neither a symbol nor a literal/],
    ["(assert (‸≤ k 1))", /U\+2264/],
    ["‸x", /expected a command/],
    ["(‸asert true)", /did you mean assert/],
    ["(assert (= (‸bvlsrh x y) x))", /did you mean bvlshr/],
    ["(assert (= k ‸-1))", /write \(- 1\)/],
    ["(assert (= (‸extract 0 0 x) #b1))", /takes indices/],
    ["(assert (= ((_ ‸extract 0) x) #b1))", /takes 2 indices and gets 1/],
    ["(assert (‸bvult x))", /takes 2 arguments and gets 1/],
    ["(assert (‸not true true))", /takes 1 argument and gets 2/],
    ["(assert (‸x y))", /takes 0 arguments/],
    ["(assert ‸x)", /must be Bool and is \(_ BitVec k\)/],
    ["(assert (>= ‸x y))", />= wants integers and gets \(_ BitVec k\)/],
    ["(assert (bvult x ‸k))", /wants bit-vectors and gets Int/],
    ["(assert (= x ‸true))", /one sort/],
    ["(assert (= #b1 ‸#b11))", /\(_ BitVec 1\) and \(_ BitVec 2\)/],
    ["(assert (= x ‸(pzero_extend 1 y)))", /\(_ BitVec k\) and \(_ BitVec \(\+ k 1\)\)/],
    ["(assert (ite ‸x true true))", /condition of ite/],
    ["(assert (= (‸pextract k k x) #b1))", /cannot take bits k down to k of width k/],
    ["(assert (= ((_ ‸extract 0 1) #b11) #b1))", /cannot take bits 0 down to 1/],
    ["(assert (= ((_ ‸repeat 0) x) x))", /at least 1/],
    ["(assert (= (‸pzero_extend (- 1) x) x))", /at least 0/],
    ["(assert (= (_ bv‸x k) x))", /must be Int/],
    ["(declare-const z (_ BitVec ‸0))", /at least 1/],
    ["(declare-const z (_ BitVec ‸x))", /index must be Int/],
    ["(declare-const z (_ BitVec ‸(- k)))", /no widths make the problem well sorted/],
    ["(assert (= x #b11))(assert (= y ‸#b111))", /no widths make the problem well sorted/],
    ["(assert (= (concat x y) ‸#b111))", /no widths make the problem well sorted/],
    ["(assert (forall ((n Int) (v (_ BitVec n)) (w (_ BitVec ‸(- n)))) false))", /no widths/],
    ["(declare-const ‸x Bool)", /already declared/],
    ["(declare-const ‸true Bool)", /built in/],
    ["(assert (let ((a x) (‸a y)) true))", /bound twice/],
    ["(assert (and (let ((t true)) t) ‸t))", /unknown symbol t/],
    ["(assert (forall ((b Bool)) (! b ‸:named n)))", /bound variable/],
    ["(define-fun f ((i Int)) Bool ‸i)", /definition of f: the body must be Bool and is Int/],
    ["(define-fun f ((i Int)) Bool true)(assert (f ‸x))", /f wants Int as argument 1/],
    ["(define-fun f () Bool ‸f)", /unknown symbol f/],
    [
      "(define-fun f ((i Int)) (_ BitVec 1) (pextract i i #b11))(assert (= (‸f 2) #b1))",
      /use of f/,
    ],
    ["(push)(declare-const z Bool)(pop)(assert ‸z)", /unknown symbol z/],
    ["(push 1)‸(pop 2)", /cannot pop 2 with 1 pushed/],
    ["(declare-const m (‸Array Int Int))", /arrays \(Array\) are outside the logic/],
    ["(declare-const f (_ ‸FloatingPoint 8 24))", /floating-point/],
    ["(assert (‸fp.isNaN x))", /floating-point/],
    ["(declare-const f ‸Real)", /real numbers/],
    ["(assert (< k ‸1.5))", /real numbers/],
    ['(assert (= ‸"a" "b"))', /strings/],
    ["(declare-fun ‸f (Int) Int)", /uninterpreted functions/],
    ["(‸declare-sort U 0)", /uninterpreted sorts/],
    ["(‸declare-datatypes () ())", /datatypes/],
    ["(‸define-fun-rec f () Bool f)", /recursive functions/],
  ])("%s", (marked, cause) => {
    const error = thrownBy(`${HEAD}${marked.replace("‸", "")}\n(check-sat)`);
    expect(error.message).toMatch(cause);
    expect(error.site).toEqual({ file: "a.smt2", line: 2, column: marked.indexOf("‸") + 1 });
  });

  test.each([
    ["", /empty/],
    [HEAD, /no \(check-sat\)/],
  ])("a script with nothing to check: %j", (text, cause) => {
    expect(thrownBy(text).message).toMatch(cause);
  });

  test("lines end in LF, CRLF or CR", () => {
    expect(thrownBy("; a\r; b\r\n; c\n (oops)").site).toMatchObject({ line: 4, column: 3 });
  });

  function thrownBy(text: string): SmtLibError {
    try {
      readScript(text, "a.smt2");
    } catch (error) {
      if (error instanceof SmtLibError) return error;
      throw error;
    }
    throw new Error("the script was accepted");
  }
});
