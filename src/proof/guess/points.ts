// Points of small width at which a goal's hypotheses hold.

import { freeVariables, type Term } from "../../kernel/index.ts";
import { Random } from "../../language/evaluate/index.ts";
import { isLengthFact } from "../../language/notation/guards.ts";
import type { Budget } from "../../support/budget.ts";
import { type Goal, scopeOf } from "../tactics/goal.ts";
import { type Column, Table } from "./table.ts";

/** Tiny widths come up most, so that their cases are nearly all tried. */
const WIDTHS = [1, 2, 2, 3, 3, 3, 3, 3, 4, 4, 4, 4, 4, 5, 5, 6, 7, 9];
const MAX_SAMPLED_WIDTH = 15;

function sample(random: Random, width: number, previous: number): number {
  const power = 1 << random.below(width);
  const sign = 1 << (width - 1);
  const special = [0, 1, -1, sign, sign - 1, random.below(width + 2), power, power - 1];
  const related = [previous, previous, ~previous, -previous, previous + 1, previous - 1];
  const kind = random.below(width <= 3 ? 16 : 6);
  const value = kind > 2 ? random.below(1 << width) : random.pick(kind > 0 ? special : related);
  return value & ((1 << width) - 1);
}

/**
 * A table with up to `wanted` distinct rows, from `tries` draws. A hypothesis that cannot be
 * evaluated does not restrict them.
 */
export function pointsOf(
  goal: Goal,
  variables: readonly Term[],
  wanted: number,
  tries: number,
  budget: Budget,
): Table {
  const scope = scopeOf(goal);
  const facts = goal.hypotheses.map(({ proof }) => proof.conclusion);
  const vectors = variables.filter(({ sort }) => sort === "Bits");
  const widthVariables = freeVariables(...vectors.map((vector) => scope.widthOf(vector)));
  const random = new Random(1);
  const columns = new Map<Term, Column>();
  const drawn = new Table(tries, (term) => columns.get(term), budget);
  const draw = (cell: (row: number) => number): Int32Array =>
    new Int32Array(tries).map((_, row) => cell(row));

  for (const each of variables.filter(({ sort }) => sort !== "Bits")) {
    const isWidth = each.sort === "Int" && widthVariables.includes(each);
    const bound = each.sort === "Bool" ? 2 : 6;
    columns.set(each, {
      values: draw(() => (isWidth ? random.pick(WIDTHS) : random.below(bound))),
    });
  }
  // One wide numeral stands for any width, since what is guessed must be proved anyway.
  const [fixed, other] = new Set(vectors.map((vector) => scope.widthOf(vector)));
  if (!other && fixed?.value > MAX_SAMPLED_WIDTH) {
    columns.set(fixed, { values: draw(() => random.pick(WIDTHS)) });
  }
  const isKept = draw(() => 1);
  let previous = isKept;
  for (const vector of vectors) {
    const width = scope.widthOf(vector);
    const asked = freeVariables(width).includes(vector) ? undefined : drawn.column(width)?.values;
    if (!asked) continue;
    const widths = asked.map((each) => Math.min(Math.max(each, 1), MAX_SAMPLED_WIDTH));
    for (let row = 0; row < tries; row++) if (widths[row] !== asked[row]) isKept[row] = 0;
    const before = previous;
    previous = draw((row) => sample(random, widths[row], before[row]));
    columns.set(vector, { values: previous, widths });
  }
  budget.spend(tries * variables.length);
  for (const fact of facts.filter((each) => !isLengthFact(each))) {
    const holds = drawn.column(fact)?.values;
    if (holds) for (let row = 0; row < tries; row++) isKept[row] &= holds[row];
  }

  const rows = new Map<number, number>();
  const all = [...columns.values()];
  for (let row = 0; row < tries && rows.size < wanted; row++) {
    if (isKept[row])
      rows.set(
        all.reduce((key, { values }) => (key * 1031 + values[row]) % 2 ** 40, 0),
        row,
      );
  }
  const chosen = Int32Array.from(rows.values());
  const select = (cells: Int32Array): Int32Array => chosen.map((row) => cells[row]);
  const given = (term: Term): Column | undefined => {
    const column = columns.get(term);
    return (
      column && { values: select(column.values), widths: column.widths && select(column.widths) }
    );
  };
  return new Table(chosen.length, given, budget);
}
