import { expect, test } from "vitest";
import { smallestCombination } from "../../src/api/synthesis/simplify/combinations.ts";
import {
  formulaFor,
  holdsAt,
  INPUTS,
  tableWhere,
} from "../../src/api/synthesis/simplify/formulas.ts";
import type { Term } from "../../src/kernel/index.ts";
import { evaluate, Random, vector } from "../../src/language/evaluate/index.ts";
import { Budget } from "../../src/support/budget.ts";

function bitAt(formula: Term, row: number): bigint {
  const inputs = INPUTS.map((input, at) => [input, vector(1, BigInt(row >> at))] as const);
  return (evaluate(formula, new Map(inputs)) as { value: bigint }).value;
}

test.each([2, 3, 4, 5, 6])("a formula of %i inputs has the table that it was made for", (count) => {
  const random = new Random(count);
  for (let round = 0; round < 4; round++) {
    const table = (random.bits(1 << count) | 1n) & ~2n;
    const formula = formulaFor(count, table);
    expect(tableWhere(count, (row) => bitAt(formula, row) === 1n)).toBe(table);
  }
});

test.each([2, 3, 4])("a sum of two formulas of %i inputs is found again, or a shorter", (count) => {
  const random = new Random(count);
  const tables = [1n, 2n].map((bit) => (random.bits(1 << count) | bit) & ~8n);
  const values = Array.from({ length: 1 << count }, (_, row) =>
    tables.reduce((sum, table, at) => sum + (holdsAt(table, row) ? [17n, -5n][at] : 0n), 0n),
  );
  const { summands, constant } = smallestCombination(count, values, new Budget());
  const valueAt = (row: number): bigint =>
    summands.reduce(
      (sum, { coefficient, term }) => sum + coefficient * bitAt(term, row),
      -constant,
    );
  expect(values.map((_, row) => valueAt(row))).toEqual(values);
  expect(summands.length).toBeLessThanOrEqual(2);
});
