import { expect, test } from "vitest";
import { readCommands } from "../../src/formats/smtlib/index.ts";
import { refuteQuickly } from "../../src/language/evaluate/index.ts";

const HEAD = `(declare-const n Int)(declare-const m Int)
(declare-const a (_ BitVec n))(declare-const b (_ BitVec m))
`;

function read(body: string) {
  const { checks, error } = readCommands(`${HEAD}${body}\n(check-sat)`, "rule.smt2");
  if (error) throw error;
  const [check] = checks;
  const { narrowing, statement } = check.translate();
  return { widths: narrowing.map(check.describe), statement };
}
const conditions = (body: string) => read(body).widths.map((each) => each.replace(/ \(rule.*/, ""));

test("a condition comes with its place", () => {
  expect(read("(assert (= a #x1))").widths).toEqual(["n = 4 (rule.smt2:3:14)"]);
});

test.each([
  ["(assert (= #b01 a))", ["n = 2"]],
  ["(assert (= (bvashr a b) a))", ["n = m"]],
  ["(assert (= (bvcomp a a) b))", ["m = 1"]],
  ["(assert (= (concat a a) b))", ["2 * n = m"]],
  ["(assert (= ((_ extract 2 2) a) #b1))", ["3 <= n"]],
  ["(assert (= a b))(assert (= b a))(assert (= a #b1))", ["n = m", "n = 1"]],
  ["(declare-const c (_ BitVec (- n m)))", ["1 <= n - m"]],
  ["(declare-const i Int)(assert (= (bvsize (pzero_extend i a)) m))", ["0 <= i"]],
  ["(assert (or (= n m) (= a b)))", ["n = m"]],
  ["(assert (not (and (= n m) (= a b))))", ["n = m"]],
  ["(assert (>= n 2))(assert (= ((_ extract 2 2) a) #b1))", ["3 <= n"]],
  ["(assert (distinct a a))(assert (= a #b1))", ["n = 1"]],
  ["(define-fun low () Bool (= a #b1))(assert low)", ["n = 1"]],
  ["(define-fun low ((v (_ BitVec n))) Bool (= v #b1))(assert (low a))", ["n = 1"]],
  ["(define-sort Rest () (_ BitVec (- n 1)))(declare-const c Rest)", ["1 <= n - 1"]],
  ["(assert (let ((p (= a #b1))) (let ((q (not p))) q)))", ["n = 1"]],
  ["(assert (not (forall ((w Int)) (forall ((v (_ BitVec w))) (= (bvadd v v) #b0)))))", ["w = 1"]],
  [
    "(set-option :global-declarations true)(push)(assert (! (= a #b1) :named p))(pop)(assert p)",
    ["n = 1"],
  ],
])("%s is narrowed", (body, expected) => {
  expect(conditions(body)).toEqual(expected);
});

test.each([
  "(assert (= (concat a b) (concat b a)))",
  "(declare-const c (_ BitVec (+ n m)))(assert (= c (pzero_extend m a)))",
  "(assert (= (pextract (- n 1) 0 a) a))",
  "(assert (= m n))(assert (= a b))",
  "(assert (= a b))(assert (and (<= n m) (not (< n m))))",
  "(assert (not (=> (> n 2) (= ((_ extract 2 2) a) #b1))))",
  "(assert (not (forall ((v (_ BitVec n))) (=> (> n 2) (= ((_ extract 2 2) v) #b1)))))",
  "(assert (forall ((i Int)) (=> (and (<= 0 i) (< i n)) (= (pextract i i a) #b1))))",
])("%s is not narrowed", (body) => {
  expect(conditions(body)).toEqual([]);
});

test.each([
  "(define-fun spare () Bool (= a #b1))",
  "(define-const spare Bool (= a #b1))",
  "(define-fun spare ((v (_ BitVec n))) Bool (= v #b1))",
  "(define-fun p () Bool (= a #b1))(define-fun q () Bool (not p))",
  "(define-sort Spare () (_ BitVec (- 2 n)))",
  "(assert (let ((p (= a #b1))) (let ((q (not p))) true)))",
  "(push)(assert (= a #b1))(pop)",
  "(set-option :global-declarations true)(push)(assert (! (= a #b1) :named p))(pop)",
])("%s narrows nothing", (unused) => {
  const { widths, statement } = read(`${unused}(assert (distinct (bvneg a) a))`);
  expect(widths).toEqual([]);
  expect(refuteQuickly(statement)).toBeDefined();
});

test.each([
  ["(assert (> m 1))\n(assert (> n m))\n(assert (bvult a b))", 5, "rule.smt2:4:9"],
  ["(assert (= a #b1))\n(assert (distinct n 1))", 3, "rule.smt2:4:9"],
])("%j contradicts its own widths", (body, line, other) => {
  expect(() => read(body)).toThrow(
    expect.objectContaining({
      site: expect.objectContaining({ line }),
      message: expect.stringContaining(`contradicts the assertion at ${other}`),
    }),
  );
});
