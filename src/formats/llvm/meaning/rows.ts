// A value is a row of lanes. A lane that depends on `undef` is loose: it stands for a set of values,
// and each use of it draws one afresh.
import { FALSE, type Term } from "../../../kernel/index.ts";
import { chosen, type Operand } from "../../shared/llvm/index.ts";

/** Where a drawn value ends up: in another loose value, under `freeze`, or in a test for `undef`. */
export type Purpose = "loose" | "frozen" | "tested";

/** One use of a row. All its lanes come from the same draw. */
export class Use {
  readonly lanes = new Map<number, Operand>();
  readonly #operands = new Map<string, Use>();

  constructor(readonly purpose: Purpose) {}

  of(operand: string): Use {
    const use = this.#operands.get(operand) ?? new Use(this.purpose);
    this.#operands.set(operand, use);
    return use;
  }
}

export interface Row {
  /** For a loose lane, one of the values that it may have. */
  readonly lanes: readonly Operand[];
  readonly isLoose: readonly boolean[];
  readonly draw: (lane: number, use: Use) => Operand;
}

export function rowOf(
  lanes: readonly Operand[],
  isLoose: readonly boolean[] = [],
  draw: Row["draw"] = (lane) => lanes[lane],
): Row {
  return {
    lanes,
    isLoose,
    draw(lane, use) {
      if (!isLoose[lane]) return lanes[lane];
      const drawn = use.lanes.get(lane) ?? draw(lane, use);
      use.lanes.set(lane, drawn);
      return drawn;
    },
  };
}

/** With `isApart`, each lane is a use of its own. */
export function drawAll(row: Row, purpose: Purpose, isApart = false): Operand[] {
  const use = new Use(purpose);
  return row.lanes.map((_, lane) => row.draw(lane, isApart ? new Use(purpose) : use));
}

/** A lane of an operand. With `isApart`, each lane of the result is a use of its own. */
export type Read = (operand: number, lane: number, isApart?: boolean) => Operand;

export function derived(
  count: number,
  operands: readonly Row[],
  compute: (lane: number, read: Read) => Operand,
): Row {
  const isLoose = Array<boolean>(count).fill(false);
  const lanes = isLoose.map((_, lane) =>
    compute(lane, (operand, at) => {
      isLoose[lane] ||= operands[operand].isLoose[at] === true;
      return operands[operand].lanes[at];
    }),
  );
  return rowOf(lanes, isLoose, (lane, use) =>
    compute(lane, (operand, at, isApart) =>
      operands[operand].draw(at, use.of(isApart ? `${operand} ${lane}` : `${operand}`)),
    ),
  );
}

/** The first row whose condition holds, or else the last. */
export function firstOf(cases: readonly (readonly [Term, Row])[]): Row {
  const possible = cases.filter(([holds], index) => holds !== FALSE || index === cases.length - 1);
  const [rows, last] = [possible.map(([, row]) => row), possible.length - 1];
  if (last === 0) return rows[0];
  return derived(rows[0].lanes.length, rows, (lane, read) =>
    possible
      .slice(0, last)
      .reduceRight(
        (rest, [holds], index) => chosen(holds, read(index, lane), rest),
        read(last, lane),
      ),
  );
}
