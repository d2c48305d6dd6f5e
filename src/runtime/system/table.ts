// The table of invertibility equivalences: where a theorem `ic_<op>[_xs|_sx]_<relation>` goes.

export interface Heading {
  /** Its part of a theorem's name: `shl_xs`, `ugt`. */
  readonly key: string;
  /** In the notation: `x << s`, `>u`. */
  readonly label: string;
}

export interface Row<Entry> extends Heading {
  /** One for each column. */
  readonly cells: readonly (Entry | undefined)[];
}

export interface Table<Entry> {
  readonly columns: readonly Heading[];
  readonly rows: readonly Row<Entry>[];
}

const RELATIONS = {
  eq: "=",
  ne: "!=",
  ult: "<u",
  ugt: ">u",
  ule: "<=u",
  uge: ">=u",
  slt: "<s",
  sgt: ">s",
  sle: "<=s",
  sge: ">=s",
};
const ONE_POSITION = {
  neg: "-x",
  not: "~x",
  add: "x + s",
  mul: "x * s",
  and: "x & s",
  or: "x | s",
};
const TWO_POSITIONS = { udiv: "/", urem: "%", shl: "<<", lshr: ">>", ashr: ">>a" };

function headings(labels: Readonly<Record<string, string>>): Heading[] {
  return Object.entries(labels).map(([key, label]) => ({ key, label }));
}

const COLUMNS = headings(RELATIONS);
const SHAPES = [
  ...headings(ONE_POSITION),
  ...headings(TWO_POSITIONS).flatMap(({ key, label }) => [
    { key: `${key}_xs`, label: `x ${label} s` },
    { key: `${key}_sx`, label: `s ${label} x` },
  ]),
  { key: "concat_xs", label: "concat(x, s)" },
  { key: "concat_sx", label: "concat(s, x)" },
];

/** Every row and column, with each entry in the cell that its name gives. Others are left out. */
export function tableOf<Entry extends { readonly name: string }>(
  entries: readonly Entry[],
): Table<Entry> {
  const byName = new Map(entries.map((entry) => [entry.name, entry]));
  const rows = SHAPES.map((shape) => ({
    ...shape,
    cells: COLUMNS.map((column) => byName.get(`ic_${shape.key}_${column.key}`)),
  }));
  return { columns: COLUMNS, rows };
}
