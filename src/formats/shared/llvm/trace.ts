// A register's value in a counterexample, for showing a run step by step.
import { type Counterexample, tryEvaluate } from "../../../language/evaluate/index.ts";
import type { Traced } from "../../format.ts";
import type { Operand, Outcome } from "./instructions.ts";

export function tracedValue(result: Operand | Outcome, values: Counterexample): Traced["value"] {
  if ("undefinedBehaviour" in result && tryEvaluate(result.undefinedBehaviour, values) === true) {
    return "undefined behaviour";
  }
  return tryEvaluate(result.poison, values) === true ? "poison" : tryEvaluate(result.bits, values);
}
