// LLVM's integer instructions as kernel terms, at widths that may be symbolic.
export * from "./choices.ts";
export * from "./instructions.ts";
export * from "./intrinsics.ts";
export * from "./logic.ts";
export * from "./operations.ts";
export * from "./refinement.ts";
