// What the comparisons mean, and `calc`, which joins them.
import { calcWith, on, op } from "#engine";
import { eq_iff_to_int } from "../basics/numbers.ts";
import { sle_iff, slt_iff, ule_iff, ult_iff } from "../basics/orders.ts";

/** The comparisons that are others, mirrored. */
export const mirrors = [op.bv_uge, op.bv_ugt, op.bv_sge, op.bv_sgt];
export const inequalities = [mirrors, ule_iff, ult_iff, sle_iff, slt_iff];
/** Every comparison, as one between integers. */
export const orders = [inequalities, on(eq_iff_to_int, "x = y")];

/** A chain such as calc`a <u b <=u c`, with one reason for each link. */
export const calc = calcWith({ eager: orders });
