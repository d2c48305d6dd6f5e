import type { Term } from "./terms.ts";

export type Refusal =
  | "not-from-kernel"
  | "ill-sorted"
  | "loose-bound-variable"
  | "not-a-variable"
  | "wrong-shape"
  | "mismatch"
  | "variable-not-fresh"
  | "bad-definition"
  | "not-structural"
  | "bad-certificate"
  | "too-large"
  | "open-hypotheses"
  | "circular-citation";

/** The kernel's only error: which side condition broke, and on which terms. */
export class KernelError extends Error {
  override readonly name = "KernelError";
  constructor(
    readonly refusal: Refusal,
    message: string,
    readonly terms: readonly Term[],
  ) {
    super(message);
  }
}

export function refuse(refusal: Refusal, message: string, ...terms: Term[]): never {
  throw new KernelError(refusal, message, terms);
}
