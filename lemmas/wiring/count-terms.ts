// The counts, as the chapters write them: interpolated, since a script may define these names for itself.
import { op, prop } from "#engine";

export const { clz, ctz, log2, popcount } = op;

const [x, y, z] = [prop`x`, prop`y`, prop`z`];

// The counts of a vector, as vectors of its width.
export const [trailingOfX, trailingOfY] = [x, y].map((v) => prop`of_int(n, ${ctz}(${v}))`);
export const [leadingOfX, leadingOfY] = [x, y].map((v) => prop`of_int(n, ${clz}(${v}))`);
export const [onesOfX, onesOfY, onesOfZ] = [x, y, z].map((v) => prop`of_int(n, ${popcount}(${v}))`);

/** The tags of a lemma that takes a count through an operator, to the counts of its operands. */
export const through = <Shape>(shape: Shape) => ({ smt: shape, counts: shape });
