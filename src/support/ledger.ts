// What a search has run, at what cost, and what won.

export interface RowReport {
  readonly name: string;
  runs: number;
  /** Those of its subgoals are not counted. */
  steps: number;
  /** Whether the proof uses it. */
  won: boolean;
}

/** A search that is cut off leaves it filled. */
export class Ledger {
  readonly #rows = new Map<string, RowReport>();

  row(name: string): RowReport {
    if (!this.#rows.has(name)) this.#rows.set(name, { name, runs: 0, steps: 0, won: false });
    return this.#rows.get(name) as RowReport;
  }

  add(rows: readonly RowReport[]): this {
    for (const { name, runs, steps, won } of rows) {
      const row = this.row(name);
      row.runs += runs;
      row.steps += steps;
      row.won ||= won;
    }
    return this;
  }

  /** In the order of their first runs. One that saw at a glance that it did not apply is left out. */
  get rows(): RowReport[] {
    return [...this.#rows.values()].filter(({ steps, won }) => won || steps > 0);
  }
}

/** A table, with one line for each row. */
export function ledgerLines(rows: readonly RowReport[]): string[] {
  const cells = rows.map(({ name, runs, steps, won }) => [
    name,
    `${runs}`,
    steps.toLocaleString("en"),
    won ? "won" : "",
  ]);
  const table = [["strategy", "runs", "steps", ""], ...cells];
  const widthOf = (column: number): number => Math.max(...table.map((row) => row[column].length));
  const padded = (cell: string, column: number): string =>
    column % 3 === 0 ? cell.padEnd(widthOf(column)) : cell.padStart(widthOf(column));
  return rows.length > 0 ? table.map((row) => row.map(padded).join("  ").trimEnd()) : [];
}
