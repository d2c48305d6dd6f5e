// The operators on vectors of one short width, as machine integers.
import { eq, type Operator } from "../kernel/index.ts";
import * as theory from "../theory/index.ts";

export const MAX_WORD_WIDTH = 30;

/** Unary operators ignore `b`. */
export type WordOperation = (width: number, a: number, b: number) => number;

const ones = (width: number): number => (1 << width) - 1;
const signed = (width: number, a: number): number => (a << (32 - width)) >> (32 - width);

const shiftLeft: WordOperation = (w, a, b) => (b < w ? (a << b) & ones(w) : 0);
const shiftRight: WordOperation = (w, a, b) => (b < w ? a >> b : 0);
const shiftSigned: WordOperation = (w, a, b) => (signed(w, a) >> (b < w ? b : 31)) & ones(w);

function signedQuotient(w: number, a: number, b: number): number {
  if (b === 0) return signed(w, a) < 0 ? 1 : ones(w);
  return (signed(w, a) / signed(w, b)) & ones(w);
}

function signedModulus(w: number, a: number, b: number): number {
  if (b === 0) return a;
  const divisor = signed(w, b);
  return (((signed(w, a) % divisor) + divisor) % divisor) & ones(w);
}

const operations = new Map<Operator, WordOperation>([
  [theory.bv_not, (w, a) => ~a & ones(w)],
  [theory.bv_neg, (w, a) => (~a + 1) & ones(w)],
  [theory.bv_and, (_, a, b) => a & b],
  [theory.bv_or, (_, a, b) => a | b],
  [theory.bv_xor, (_, a, b) => a ^ b],
  [theory.bv_add, (w, a, b) => (a + b) & ones(w)],
  [theory.bv_sub, (w, a, b) => (a - b) & ones(w)],
  [theory.bv_mul, (w, a, b) => Math.imul(a, b) & ones(w)],
  [theory.bv_udiv, (w, a, b) => (b === 0 ? ones(w) : (a / b) | 0)],
  [theory.bv_urem, (_, a, b) => (b === 0 ? a : a % b)],
  [theory.bv_sdiv, signedQuotient],
  [theory.bv_srem, (w, a, b) => (b === 0 ? a : (signed(w, a) % signed(w, b)) & ones(w))],
  [theory.bv_smod, signedModulus],
  [theory.bv_shl, shiftLeft],
  [theory.bv_shl_a, shiftLeft],
  [theory.bv_lshr, shiftRight],
  [theory.bv_lshr_a, shiftRight],
  [theory.bv_ashr, shiftSigned],
  [theory.bv_ashr_a, shiftSigned],
  [eq, (_, a, b) => (a === b ? 1 : 0)],
  [theory.msb, (w, a) => (signed(w, a) < 0 ? 1 : 0)],
  [theory.bv_ule, (_, a, b) => (a <= b ? 1 : 0)],
  [theory.bv_ult, (_, a, b) => (a < b ? 1 : 0)],
  [theory.bv_uge, (_, a, b) => (a >= b ? 1 : 0)],
  [theory.bv_ugt, (_, a, b) => (a > b ? 1 : 0)],
  [theory.bv_sle, (w, a, b) => (signed(w, a) <= signed(w, b) ? 1 : 0)],
  [theory.bv_slt, (w, a, b) => (signed(w, a) < signed(w, b) ? 1 : 0)],
  [theory.bv_sge, (w, a, b) => (signed(w, a) >= signed(w, b) ? 1 : 0)],
  [theory.bv_sgt, (w, a, b) => (signed(w, a) > signed(w, b) ? 1 : 0)],
]);

/** The operator on unsigned values of one width, at most 30. Comparisons give 0 or 1. */
export function wordOperation(operator: Operator): WordOperation | undefined {
  return operations.get(operator);
}
