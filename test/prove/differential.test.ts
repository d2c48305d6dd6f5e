// Random claims through the whole command, with z3 as the judge of every answer.
import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { atFixedWidth } from "../../bench/fixed-width.ts";
import type { Outcome } from "../../bench/run.ts";
import { startZ3 } from "../smtlib/z3.ts";
import { anywidth, makeFolder, removeFolder } from "../support/command.ts";

const SEED = Number(process.env.ANYWIDTH_SEED ?? 3);
const COUNT = Number(process.env.ANYWIDTH_CLAIMS ?? 120);
const SMALL_WIDTHS = [1n, 2n, 3n, 4n];

const oneOf = (words: string) => fc.constantFrom(...words.split(" "));
const applied = (...parts: fc.Arbitrary<string>[]) =>
  fc.tuple(...parts).map((words) => `(${words.join(" ")})`);

const relation = oneOf(
  "= distinct bvult bvule bvugt bvuge bvslt bvsle bvsgt bvsge bvuaddo bvsaddo bvssubo",
);
const leaf = fc.oneof(
  { weight: 3, arbitrary: oneOf("x x y") },
  { weight: 1, arbitrary: oneOf("0 0 1 1 2 k").map((numeral) => `(_ bv${numeral} k)`) },
);

function vector(depth: number): fc.Arbitrary<string> {
  if (depth === 0) return leaf;
  const inner = vector(depth - 1);
  return fc.oneof(
    leaf,
    applied(oneOf("bvnot bvneg"), inner),
    applied(oneOf("bvand bvor bvxor bvadd bvsub"), inner, inner),
    applied(oneOf("bvand bvor bvadd bvmul bvshl bvlshr bvashr bvudiv bvurem"), inner, inner),
    fc.oneof(
      applied(oneOf("bvsdiv bvsrem bvsmod bvnor"), inner, inner),
      applied(oneOf("ite"), applied(relation, leaf, leaf), inner, inner),
      fc.tuple(inner, inner).map(([high, low]) => `(pextract k 1 (concat ${high} ${low}))`),
      inner.map((each) => `(pextract (- (* 2 k) 1) k (psign_extend k ${each}))`),
    ),
  );
}

const atom = applied(relation, vector(2), vector(2));
const claim = fc.oneof(
  atom,
  applied(oneOf("=> or ="), atom, atom),
  atom.map((body) => `(exists ((y (_ BitVec k))) ${body})`),
);
const scriptOf = (formula: string): string =>
  `(declare-const k Int)(declare-const x (_ BitVec k))(declare-const y (_ BitVec k))(assert (not ${formula}))`;

const scripts = fc.sample(claim, { seed: SEED, numRuns: COUNT }).map(scriptOf);
const z3 = await startZ3();
afterAll(z3.stop);

let outcomes: Outcome[] = [];
const answered = (result: string) =>
  outcomes.flatMap((outcome, i) =>
    outcome.result === result ? [{ ...outcome, script: scripts[i] }] : [],
  );
const judge = (script: string, width: bigint): string =>
  z3.run(atFixedWidth(`${script}(check-sat)`, () => width));

beforeAll(() => {
  const cwd = makeFolder({
    "claims.smt2": scripts.map((script) => `${script}(check-sat)(reset)\n`).join(""),
  });
  const { stdout } = anywidth(
    ["prove", "--json", "--timeout", "0.5", "--jobs", "1", "claims.smt2"],
    { cwd },
  );
  outcomes = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  return () => removeFolder(cwd);
});

test("each claim gets an answer, and many get each verdict", () => {
  expect(outcomes).toHaveLength(COUNT);
  expect(answered("error")).toEqual([]);
  expect(
    answered("unknown").filter(({ message }) => /broke down|was found, but/.test(message ?? "")),
  ).toEqual([]);
  expect(answered("unsat").length).toBeGreaterThan(COUNT / 10);
  expect(answered("sat").length).toBeGreaterThan(COUNT / 10);
});

test("no unsat has a counterexample at a small width", () => {
  for (const { script } of answered("unsat")) {
    for (const width of SMALL_WIDTHS)
      expect(judge(script, width), `${script} at ${width}`).toBe("unsat");
  }
});

test("z3 confirms each sat", () => {
  for (const { script, model = {} } of answered("sat")) {
    const pinned = `${script}(assert (= x ${model.x}))(assert (= y ${model.y}))`;
    expect(judge(pinned, BigInt(model.k)), pinned).toBe("sat");
  }
});
