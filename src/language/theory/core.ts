// The operators whose names are reserved, in scripts and in certificates. This list never grows:
// a script may already use any other name for a definition of its own.
export * from "./arithmetic.ts";
export * from "./bitwise.ts";
export * from "./comparisons.ts";
export * from "./integers.ts";
export {
  app,
  bit,
  firstn,
  head,
  length,
  mk_list_false,
  mk_list_true,
  removelast,
  rev,
  skipn,
  tail,
} from "./lists.ts";
export * from "./prefixes.ts";
export {
  ashr_n_bits,
  ashr_n_bits_a,
  ashr_one_bit,
  bv_ashr,
  bv_ashr_a,
  bv_lshr,
  bv_lshr_a,
  bv_shl,
  bv_shl_a,
  lshr_n_bits,
  lshr_n_bits_a,
  lshr_one_bit,
  shl_n_bits,
  shl_n_bits_a,
  shl_one_bit,
} from "./shifts.ts";
export * from "./slices.ts";
export * from "./values.ts";
