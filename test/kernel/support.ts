import { integer, KernelError, type Refusal, variable } from "../../src/kernel/index.ts";

export const [p, q, r] = ["p", "q", "r"].map((name) => variable(name, "Bool"));
export const [i, j, k] = ["i", "j", "k"].map((name) => variable(name, "Int"));
export const [x, y, z] = ["x", "y", "z"].map((name) => variable(name, "Bits"));
export const int = (value: number | bigint) => integer(BigInt(value));

/** What the kernel says to an attempt. Any other error is thrown on. */
export function refusalOf(attempt: () => unknown): Refusal | "accepted" {
  try {
    attempt();
    return "accepted";
  } catch (error) {
    if (error instanceof KernelError) return error.refusal;
    throw error;
  }
}
