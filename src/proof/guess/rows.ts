// Sets of rows of a table, 32 to a word.
export type Rows = Int32Array;

export const noRows = (count: number): Rows => new Int32Array((count + 31) >> 5);

export function rowsWhere(count: number, holds: (row: number) => boolean): Rows {
  const rows = noRows(count);
  for (let row = 0; row < count; row++) if (holds(row)) rows[row >> 5] |= 1 << row;
  return rows;
}

export const hasRow = (rows: Rows, row: number): boolean => (rows[row >> 5] & (1 << row)) !== 0;

export const common = (a: Rows, b: Rows): Rows => a.map((word, i) => word & b[i]);

export const except = (a: Rows, b: Rows): Rows => a.map((word, i) => word & ~b[i]);

export function isWithin(a: Rows, b: Rows): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] & ~b[i]) return false;
  return true;
}

/** Whether the rows that `a` and `b` share are all in `c`. */
export function meetWithin(a: Rows, b: Rows, c: Rows): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] & b[i] & ~c[i]) return false;
  return true;
}

export function countOf(rows: Rows): number {
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    let word = rows[i] - ((rows[i] >>> 1) & 0x55555555);
    word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
    count += Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return count;
}
