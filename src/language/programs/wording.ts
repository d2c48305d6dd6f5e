// What is said of a function's clauses and runs, in its own lines and names.
import type { Term } from "../../kernel/index.ts";
import { showPlainValue, type Value } from "../evaluate/index.ts";
import type { Token } from "../notation/lexer.ts";
import type { Duty, Trace, Values } from "./interpreter.ts";
import { lineOf, type Program } from "./program.ts";

/** The clause, what it must do, and that it does not. */
const DUTIES: Readonly<Record<Duty, readonly [string, string, string]>> = {
  entry: ["the invariant", "holds at entry", "does not hold at entry"],
  kept: ["the invariant", "is kept", "is not kept"],
  bounded: ["the measure", "is at least 0 when a turn starts", "is below 0 when a turn starts"],
  falls: ["the measure", "falls", "does not fall"],
  ensures: ["the ensures clause", "holds", "does not hold"],
  call: [
    "the call",
    "meets what its function requires",
    "does not meet what its function requires",
  ],
  width: ["each vector", "has its declared width", "need not have its declared width"],
};

export const clauseAt = (duty: Duty, at: Token): string =>
  `${DUTIES[duty][0]} on line ${lineOf(at)}`;

/** "the invariant on line 7 is kept" */
export const dutyAt = (duty: Duty, at: Token): string => `${clauseAt(duty, at)} ${DUTIES[duty][1]}`;

export const breachAt = (duty: Duty, at: Token): string =>
  `${clauseAt(duty, at)} ${DUTIES[duty][2]}`;

/** The variables that have a name and a value, in the order of their declarations. */
export const namedValues = ({ names }: Program, values: Values): [string, string][] =>
  [...names].flatMap(([term, name]) => {
    const value = values.get(term);
    return value === undefined ? [] : [[name, showPlainValue(value)]];
  });

export const showState = (program: Program, values: Values): string =>
  namedValues(program, values)
    .map((pair) => pair.join(" = "))
    .join(", ");

/** A longer run shows this many rows from each end. */
const ROWS_AT_AN_END = 20;

/** The variables at each test of a loop, and at the end. It leaves out the inputs. */
export function tableOf(program: Program, { rows, last }: Trace): string[] {
  const lines = new Map(
    [...new Set(rows.map(({ loop }) => loop))].map((loop) => [loop, lineOf(loop.at)]),
  );
  const hasSeveralLoops = lines.size > 1;
  const states = [
    ...rows.map(({ loop, turns, values }) => ({
      line: lines.get(loop),
      label: `${turns}`,
      values,
    })),
    ...(last ? [{ line: "", label: "end", values: last }] : []),
  ];
  const isInput = (term: Term): boolean =>
    program.parameters.includes(term) || program.lengths.has(term);
  const columns = [...program.names].filter(
    ([term]) => !isInput(term) && states.some(({ values }) => values.has(term)),
  );
  const cells = states.map(({ line, label, values }) => [
    ...(hasSeveralLoops ? [`${line}`] : []),
    label,
    ...columns.map(([term]) => (values.has(term) ? showPlainValue(values.get(term) as Value) : "")),
  ]);
  const heads = [...(hasSeveralLoops ? ["line"] : []), "turn", ...columns.map(([, name]) => name)];
  if (cells.length > 2 * ROWS_AT_AN_END + 1) {
    cells.splice(
      ROWS_AT_AN_END,
      cells.length - 2 * ROWS_AT_AN_END,
      heads.map(() => "…"),
    );
  }
  const all = [heads, ...cells];
  const sizes = heads.map((_, at) => Math.max(...all.map((row) => row[at].length)));
  return all.map((row) =>
    row
      .map((cell, at) => cell.padEnd(sizes[at]))
      .join("  ")
      .trimEnd(),
  );
}
