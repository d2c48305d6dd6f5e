import { expect, test } from "vitest";
import { BINARY, binary, plain } from "../../src/formats/shared/llvm/index.ts";
import { type Term, TRUE, variable } from "../../src/kernel/index.ts";
import { evaluate, type Value, vector } from "../../src/language/evaluate/index.ts";

const [n, x, y] = [variable("n", "Int"), variable("x", "Bits"), variable("y", "Bits")];
const at = (width: number, a: bigint, b: bigint) =>
  new Map<Term, Value>([
    [n, BigInt(width)],
    [x, vector(width, a)],
    [y, vector(width, b)],
  ]);

const EXACT: Record<string, (a: bigint, b: bigint) => bigint> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  shl: (a, b) => a << b,
};

test.each(Object.keys(EXACT))(
  "%s with a wrap flag is poison when the result does not fit",
  (name) => {
    const operation = BINARY.get(name);
    if (!operation) throw new Error(name);
    for (const flag of ["nsw", "nuw"]) {
      const { poison } = binary(operation, [flag], plain(x, n), plain(y, n));
      const read = flag === "nsw" ? BigInt.asIntN : BigInt.asUintN;
      for (let width = 1; width <= 3; width++) {
        for (let pair = 0n; pair < 4n ** BigInt(width); pair++) {
          const [a, b] = [pair >> BigInt(width), BigInt.asUintN(width, pair)];
          const exact = EXACT[name](read(width, a), name === "shl" ? b : read(width, b));
          const expected = read(width, exact) !== exact || (name === "shl" && b >= width);
          expect(evaluate(poison, at(width, a, b)), `${flag} i${width} ${a}, ${b}`).toBe(expected);
        }
      }
    }
  },
);

test("a poison dividend is undefined only where some dividend would be", () => {
  const operation = BINARY.get("sdiv");
  if (!operation) throw new Error("sdiv");
  const { undefinedBehaviour } = binary(
    operation,
    [],
    { ...plain(x, n), poison: TRUE },
    plain(y, n),
  );
  const byDivisor = [-1n, 0n, 1n].map((b) => evaluate(undefinedBehaviour, at(3, 1n, b)));
  expect(byDivisor).toEqual([true, true, false]);
});
