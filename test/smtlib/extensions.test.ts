// z3 lacks most of these operators, so each is compared with a reference that shares no code with it.
import { expect, test } from "vitest";
import { type Argument, Call } from "../../src/formats/shared/smt/call.ts";
import { type Builtin, OPERATORS } from "../../src/formats/shared/smt/operators.ts";
import { integer, type Operator, variable } from "../../src/kernel/index.ts";
import { evaluate, vector } from "../../src/language/evaluate/index.ts";
import { BUNDLED } from "../../src/language/notation/signatures.ts";
import { ON_INTEGERS, ON_VECTORS } from "./references.ts";

const termOf = (name: string, args: Argument[]) =>
  (OPERATORS.get(name) as Builtin)(new Call(name, 0, args, () => {})).term;
const range = (from: number, count: number) => Array.from({ length: count }, (_, i) => from + i);
const tuples = (ranges: number[][]): number[][] =>
  ranges.reduce<number[][]>(
    (all, next) => all.flatMap((row) => next.map((a) => [...row, a])),
    [[]],
  );

test.each(Object.entries(ON_VECTORS))("%s at every value of widths 1 to 4", (name, reference) => {
  for (const width of [1, 2, 3, 4]) {
    const widths = range(0, reference.length - 1).map((i) =>
      name === "bvite" && i === 0 ? 1 : width,
    );
    const args = widths.map((each, i) => ({
      term: variable(`x${i}`, "Bits"),
      width: integer(BigInt(each)),
      offset: 0,
    }));
    const term = termOf(name, args);
    const rows = tuples(widths.map((each) => range(0, 2 ** each)));
    const found = rows.map((row) =>
      evaluate(term, new Map(row.map((a, i) => [args[i].term, vector(widths[i], BigInt(a))]))),
    );
    expect(found).toEqual(rows.map((row) => vector(width, BigInt(reference(width, ...row)))));
  }
});

test.each(Object.entries(ON_INTEGERS))("%s from -9 to 17", (name, reference) => {
  const rows = tuples(range(0, reference.length).map(() => range(-9, 27)));
  const argument = (a: number): Argument => ({ term: integer(BigInt(a)), offset: 0 });
  const found = rows.map((row) => evaluate(termOf(name, row.map(argument)), new Map()));
  expect(found.map(String)).toEqual(rows.map((row) => String(reference(...row))));
});

test.each(["uadd", "usub", "umul", "sadd", "ssub", "smul"] as const)(
  "%s_overflow says that the exact result does not fit",
  (name) => {
    const [x, y] = ["x", "y"].map((each) => variable(each, "Bits"));
    const term = (BUNDLED.get(`${name}_overflow`) as Operator)(x, y);
    for (const width of [1, 2, 3, 4]) {
      const values = range(name.startsWith("s") ? -(2 ** (width - 1)) : 0, 2 ** width);
      for (const [a, b] of tuples([values, values])) {
        const exact = name.endsWith("add") ? a + b : name.endsWith("sub") ? a - b : a * b;
        const env = new Map([[x, vector(width, BigInt(a))]]).set(y, vector(width, BigInt(b)));
        expect(evaluate(term, env)).toBe(!values.includes(exact));
      }
    }
  },
);
