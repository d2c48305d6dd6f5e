// The invertibility equivalences: for each literal, the condition under which it has a solution.
// The conditions are those of Niemetz, Preiner, Reynolds, Barrett and Tinelli (CAV 2018).
export * from "./add.ts";
export * from "./adder.ts";
export * from "./and.ts";
export * from "./ashr.ts";
export * from "./concat.ts";
export * from "./lshr.ts";
export * from "./mul.ts";
export * from "./neg.ts";
export * from "./not.ts";
export * from "./or.ts";
export * from "./shl.ts";
export * from "./udiv.ts";
export * from "./urem.ts";
