// Every bundled operator, and nothing else.
export * from "./core.ts";
export * from "./counts.ts";
export * from "./extremes.ts";
export * from "./funnels.ts";
export * from "./gates.ts";
export * from "./integer-shifts.ts";
export * from "./overflow.ts";
export * from "./resizes.ts";
