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

const nameOf = (shape: Heading, column: Heading): string => `ic_${shape.key}_${column.key}`;

function statementAt({ key, label }: Heading, column: Heading): string {
  const operands = `(${label.includes("s") ? "s t" : "t"} : bv n)`;
  const [variables, target] = key.startsWith("concat")
    ? ["(tx : bv n) (s ts : bv m)", label.replace(/\b[xs]\b/g, "t$&")]
    : [operands, "t"];
  return `forall ${variables}, true <-> exists (x : bv n), (${label}) ${column.label} ${target}`;
}

const STATEMENTS = new Map(
  SHAPES.flatMap((shape) =>
    COLUMNS.map((column) => [nameOf(shape, column), statementAt(shape, column)]),
  ),
);

/** What the theorem of this name must state, with `true` for its condition. */
export const statementOfCell = (name: string): string | undefined => STATEMENTS.get(name);

export interface Candidate {
  readonly name: string;
  /** It has a cell's name, and states something else. */
  readonly isMisnamed?: boolean;
}

/** Every row and column, with each entry in the cell that its name gives. Others are left out. */
export function tableOf<Entry extends Candidate>(entries: readonly Entry[]): Table<Entry> {
  const fitting = entries.filter(({ isMisnamed }) => !isMisnamed);
  const byName = new Map(fitting.map((entry) => [entry.name, entry]));
  const rows = SHAPES.map((shape) => ({
    ...shape,
    cells: COLUMNS.map((column) => byName.get(nameOf(shape, column))),
  }));
  return { columns: COLUMNS, rows };
}
