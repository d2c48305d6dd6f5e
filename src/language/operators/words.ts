// Arithmetic on vectors of one short width, as machine integers, for the table of operators.
export const MAX_WORD_WIDTH = 30;

/** Unary operators ignore `b`. */
export type WordOperation = (width: number, a: number, b: number) => number;

export const ones = (width: number): number => (1 << width) - 1;
export const signed = (width: number, a: number): number => (a << (32 - width)) >> (32 - width);

export const shiftLeft: WordOperation = (w, a, b) => (b < w ? (a << b) & ones(w) : 0);
export const shiftRight: WordOperation = (w, a, b) => (b < w ? a >> b : 0);
export const shiftSigned: WordOperation = (w, a, b) => (signed(w, a) >> (b < w ? b : 31)) & ones(w);

export function signedQuotient(w: number, a: number, b: number): number {
  if (b === 0) return signed(w, a) < 0 ? 1 : ones(w);
  return (signed(w, a) / signed(w, b)) & ones(w);
}

export function signedModulus(w: number, a: number, b: number): number {
  if (b === 0) return a;
  const divisor = signed(w, b);
  return (((signed(w, a) % divisor) + divisor) % divisor) & ones(w);
}
