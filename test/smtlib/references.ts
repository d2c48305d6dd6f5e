// The operators that SMT-LIB lacks, on strings of digits and plain numbers.
type Reference = (width: number, ...operands: number[]) => number;

const digits = (w: number, a: number): string => a.toString(2).padStart(w, "0");
const backwards = (text: string): string => [...text].reverse().join("");
const leadingZeros = (text: string): number => `${text}1`.indexOf("1");
const signed = (w: number, a: number): number => (a < 2 ** (w - 1) ? a : a - 2 ** w);
const within = (low: number, a: number, high: number): number => Math.max(low, Math.min(a, high));
const fitSigned = (w: number, a: number): number => within(-(2 ** (w - 1)), a, 2 ** (w - 1) - 1);
const window = (w: number, high: number, low: number, start: number): number =>
  Number.parseInt((digits(w, high) + digits(w, low)).slice(start, start + w), 2);
const remainder = (a: number, d: number): number => ((a % d) + Math.abs(d)) % d;

/** Vectors come unsigned, and their results are taken modulo 2^width. */
export const ON_VECTORS: Readonly<Record<string, Reference>> = {
  bvpopcount: (w, a) => digits(w, a).split("1").length - 1,
  bvclz: (w, a) => leadingZeros(digits(w, a)),
  bvctz: (w, a) => leadingZeros(backwards(digits(w, a))),
  bvreverse: (w, a) => Number.parseInt(backwards(digits(w, a)), 2),
  bvabs: (w, a) => Math.abs(signed(w, a)),
  bvumin: (_, a, b) => Math.min(a, b),
  bvumax: (_, a, b) => Math.max(a, b),
  bvsmin: (w, a, b) => Math.min(signed(w, a), signed(w, b)),
  bvsmax: (w, a, b) => Math.max(signed(w, a), signed(w, b)),
  bvuaddsat: (w, a, b) => Math.min(a + b, 2 ** w - 1),
  bvusubsat: (_, a, b) => Math.max(a - b, 0),
  bvsaddsat: (w, a, b) => fitSigned(w, signed(w, a) + signed(w, b)),
  bvssubsat: (w, a, b) => fitSigned(w, signed(w, a) - signed(w, b)),
  bvfshl: (w, a, b, c) => window(w, a, b, c % w),
  bvfshr: (w, a, b, c) => window(w, a, b, w - (c % w)),
  ext_rotate_left: (w, a, c) => window(w, a, a, c % w),
  ext_rotate_right: (w, a, c) => window(w, a, a, w - (c % w)),
  bvrol: (w, a, c) => window(w, a, a, c % w),
  bvror: (w, a, c) => window(w, a, a, w - (c % w)),
  bvinc: (_, a) => a + 1,
  bvdec: (_, a) => a - 1,
  bvite: (_, c, a, b) => (c === 1 ? a : b),
};

export const ON_INTEGERS: Readonly<Record<string, (...operands: number[]) => number | boolean>> = {
  "int.pow2": (a) => Math.floor(2 ** a),
  "int.log2": (a) => (a > 0 ? Math.floor(Math.log2(a)) : 0),
  "int.ispow2": (a) => a > 0 && Number.isInteger(Math.log2(a)),
  div_total: (a, d) => (d === 0 ? 0 : (a - remainder(a, d)) / d),
  mod_total: (a, d) => (d === 0 ? a : remainder(a, d)),
};

export const REFERENCES = { ...ON_VECTORS, ...ON_INTEGERS };
