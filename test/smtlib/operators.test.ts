// The translation is trusted, so each operator is compared with z3 on every value at small widths.
import { afterAll, expect, test } from "vitest";
import { atFixedWidth } from "../../bench/fixed-width.ts";
import { INDEXED, PARAMETRIC } from "../../src/formats/shared/smt/indexed.ts";
import { ScriptModel } from "../../src/formats/shared/smt/model.ts";
import { OPERATORS } from "../../src/formats/shared/smt/operators.ts";
import { readCommands } from "../../src/formats/smtlib/index.ts";
import { reply } from "../../src/formats/smtlib/replies.ts";
import { type Term, variable } from "../../src/kernel/index.ts";
import type { Value } from "../../src/language/evaluate/index.ts";
import { REFERENCES } from "./references.ts";
import { startZ3 } from "./z3.ts";

const z3 = await startZ3();
afterAll(z3.stop);

const BINARY = `bvand bvor bvxor bvnand bvnor bvxnor bvcomp bvadd bvsub bvmul bvudiv bvurem bvsdiv
  bvsrem bvsmod bvshl bvlshr bvashr bvult bvule bvugt bvuge bvslt bvsle bvsgt bvsge concat bvuaddo
  bvsaddo bvusubo bvssubo bvumulo bvsmulo bvsdivo = distinct bvumul_noovfl bvsmul_noovfl
  bvsmul_noudfl bvudiv_i bvurem_i bvsdiv_i bvsrem_i bvsmod_i`.split(/\s+/);
const UNARY = "bvnot bvneg bvnego bvredand bvredor ubv_to_int sbv_to_int bv2nat bv2int".split(" ");
const [A, B] = ["(sbv_to_int x)", "(sbv_to_int y)"];
const [P, Q, R] = ["(bvult x y)", "(bvslt x y)", "(= x (_ bv1 k))"];

const TERMS = [
  ...BINARY.map((op) => `(${op} x y)`),
  ...UNARY.map((op) => `(${op} x)`),
  ..."bvand bvor bvxor bvadd bvmul concat = distinct"
    .split(" ")
    .map((op) => `(${op} x y (bvneg x))`),
  ..."and or xor => = distinct ite".split(" ").map((op) => `(${op} ${P} ${Q} ${R})`),
  ..."+ - * < <= > >=".split(" ").map((op) => `(${op} ${A} ${B} 1)`),
  ...["zero_extend", "sign_extend", "rotate_left", "rotate_right"].flatMap((op) =>
    ["0", "1", "5", "k"].map((index) => `((_ ${op} ${index}) x)`),
  ),
  ...["1", "2", "5", "k", "(+ k 1)"].flatMap((count) => [
    `((_ repeat ${count}) x)`,
    `((_ repeat ${count}) (bvcomp x y))`,
  ]),
  "((_ extract (- k 1) 0) x)",
  "((_ bit2bool (- k 1)) x)",
  "(pextract k 1 (concat x y))",
  "(pzero_extend (- k 1) x)",
  "(psign_extend (* 2 k) x)",
  `(int_to_pbv (+ k 1) (* ${A} ${B} 3))`,
  `((_ int_to_bv 2) ${A})`,
  `((_ int2bv k) (- ${A} 9))`,
  "(bvadd x (_ bvk k) (_ bv77 k))",
  `(ite (= ${B} 0) 0 (div ${A} ${B}))`,
  `(ite (= ${B} 0) 0 (mod ${A} ${B}))`,
  `(div ${A} (- 2) 2)`,
  `(- (abs ${A}))`,
  `(and true (not false) (not ${P}))`,
];

/** z3 lacks these, so each is compared with a term that says the same. */
const SYNONYMS = [
  ["(bvsub x y x)", "(bvneg y)"],
  [`((_ nat2bv k) ${A})`, "x"],
  [`((_ divisible 2) ${A})`, `(= (mod ${A} 2) 0)`],
  ["((_ @bit 0) x)", "((_ bit2bool 0) x)"],
  ["(bvultbv x y)", "(ite (bvult x y) #b1 #b0)"],
  ["(bvsltbv x y)", "(ite (bvslt x y) #b1 #b0)"],
  [
    "(bvredxor x)",
    "((_ extract 0 0) (bvxor x (bvlshr x (_ bv1 k)) (bvlshr (bvlshr x (_ bv1 k)) (_ bv1 k))))",
  ],
  ["(bvsize (concat x y))", "(* 2 k)"],
];

/** For all values of `x` and `y`: `(= term value)`, with the value that the reader's term has. */
function equations(term: string, judged: string, width: number): string[] {
  const declarations =
    "(declare-const k Int)(declare-const x (_ BitVec k))(declare-const y (_ BitVec k))";
  const { checks, error } = readCommands(`${declarations}(check-sat)(get-value (${term}))`, "a");
  if (error) throw error;
  const translation = checks[0].translate();
  return Array.from({ length: 4 ** width }, (_, both) => {
    const [x, y] = [both >> width, both % 2 ** width];
    const values = new Map<Term, Value>([
      [variable("k", "Int"), BigInt(width)],
      [variable("x", "Bits"), { width, value: BigInt(x) }],
      [variable("y", "Bits"), { width, value: BigInt(y) }],
    ]);
    const answer = reply(checks[0].requests[0], new ScriptModel(translation, values));
    const value = answer.slice(`((${term} `.length, -2);
    return `(let ((x (_ bv${x} k)) (y (_ bv${y} k))) (= ${judged} ${value}))`;
  });
}

test.each([...TERMS.map((term) => [term, term]), ...SYNONYMS])("%s", (term, judged) => {
  const scripts = [1, 2, 3].map((width) => {
    const all = equations(term, judged, width).join(" ");
    return atFixedWidth(`(declare-const k Int)(simplify (and ${all}))`, () => BigInt(width));
  });
  expect(z3.run(scripts.join("\n"))).toBe("true\ntrue\ntrue");
});

test("every operator is in the table", () => {
  const words = new Set(
    [...TERMS, ...SYNONYMS.flat(), ...Object.keys(REFERENCES)].join(" ").split(/[ ()]+/),
  );
  const names = [OPERATORS, INDEXED, PARAMETRIC].flatMap((table) => [...table.keys()]);
  expect(names.filter((name) => !words.has(name))).toEqual([]);
});
