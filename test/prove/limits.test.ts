// Large inputs, through the whole command, under a cap on memory and time.
import { spawnSync } from "node:child_process";
import { beforeAll, expect, test } from "vitest";
import {
  MAX_BINDERS,
  MAX_COMMAND_SIZE,
  MAX_DIGITS,
  MAX_NESTING,
} from "../../src/formats/shared/smt/limits.ts";
import { quoteText, readStatement } from "../../src/language/notation/index.ts";
import { binFile, makeFolder, removeFolder } from "../support/command.ts";

const HEAD = "(declare-const k Int)(declare-const x (_ BitVec k))";
const script = (assertion: string, before = ""): string =>
  `${HEAD}${before}(assert ${assertion})(check-sat)`;
const nested = (opening: string, depth: number, core: string): string =>
  `${opening.repeat(depth)}${core}${")".repeat(depth)}`;
const doublings = Array.from({ length: 40 }, (_, i) => {
  const body = i === 0 ? "(bvnot v)" : `(f${i - 1} (f${i - 1} v))`;
  return `(define-fun f${i} ((v (_ BitVec k))) (_ BitVec k) ${body})`;
}).join("");

const CASES: readonly (readonly [string, string, string, RegExp?])[] = [
  ["10,000 deep and true", script(`(distinct x ${nested("(bvnot ", 10_000, "x")})`), "unsat"],
  ["10,000 deep and false", script(`(distinct x ${nested("(bvnot ", 10_001, "x")})`), "sat"],
  [
    "an exponential let chain",
    script(`(distinct x ${nested("(let ((x (bvand x x))) ", 10_000, "x")})`),
    "unsat",
  ],
  ["at the limit of nesting", script(nested("(let () ", MAX_NESTING - 2, "true")), "sat"],
  ["past it", script(nested("(let () ", MAX_NESTING, "true")), "error", /nesting is deeper/],
  ["a literal at the limit", script(`(> ${"9".repeat(MAX_DIGITS)} 0)`), "sat"],
  ["a literal past it", script(`(> ${"9".repeat(MAX_DIGITS + 1)} 0)`), "error", /digits/],
  ["#b is no digit", script(`(let ((y #b${"1".repeat(MAX_DIGITS)})) true)`), "sat"],
  ["a digit too many", script(`(= x #x${"1".repeat(MAX_DIGITS + 1)})`), "error", /digits/],
  ["a command past the limit", script(`(= ${"x ".repeat(MAX_COMMAND_SIZE)})`), "error", /parts/],
  [
    "a quadratic distinct",
    script(`(distinct ${"x ".repeat(5000)})`),
    "error",
    /limit of \d+ terms/,
  ],
  [
    "too many binders",
    script(nested("(exists ((b Bool)) ", MAX_BINDERS + 1, "b")),
    "error",
    /bound/,
  ],
  ["functions that double", script("true", doublings), "error", /limit of \d+ terms/],
  [
    "a width of exponential degree",
    script(nested("(let ((k (* k k))) ", 40, "(= (_ bv0 k) x)")),
    "error",
    /too large/,
  ],
];

let answers: { result: string; message?: string }[] = [];

beforeAll(() => {
  const cwd = makeFolder(Object.fromEntries(CASES.map(([, text], i) => [`${i}.smt2`, text])));
  const files = CASES.map((_, i) => `${i}.smt2`);
  const args = [
    "--max-old-space-size=900",
    binFile(),
    "prove",
    "--json",
    "--timeout",
    "60",
    "--jobs",
    "1",
    ...files,
  ];
  const { stdout } = spawnSync(process.execPath, args, { cwd, encoding: "utf8", timeout: 120_000 });
  answers = stdout
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  return () => removeFolder(cwd);
});

test.each(CASES.map(([name], i) => [name, i] as const))("%s", (_, i) => {
  const [, , result, cause = /^$/] = CASES[i];
  expect(answers[i].message ?? "").toMatch(cause);
  expect(answers[i].result).toBe(result);
});

test.each(["", "0b", "#b", "0x"])("the notation counts the same digits after %j", (prefix) => {
  const site = { file: "statement", line: 1, column: 1 };
  const read = (digits: number) => () =>
    readStatement(quoteText(`forall (x : bv ${digits}), x = ${prefix}${"1".repeat(digits)}`, site));
  expect(read(MAX_DIGITS)).not.toThrow();
  expect(read(MAX_DIGITS + 1)).toThrow(/100,000 digits/);
});
