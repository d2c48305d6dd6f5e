// Apart from the gates, so that describing a circuit loads no solver.

/** A literal of the solver. `wire ^ 1` is its negation. */
export type Wire = number;
export const ON: Wire = 0;
export const OFF: Wire = 1;

export const nodeOf = (wire: Wire): number => wire >> 1;
