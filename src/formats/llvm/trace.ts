// Every register of a pair in a counterexample.
import type { Counterexample } from "../../language/evaluate/index.ts";
import type { Traced } from "../format.ts";
import type { Operand } from "../llvm-semantics/index.ts";
import { tracedValue } from "../llvm-semantics/trace.ts";
import { fieldName, type Run, type Step } from "./execute.ts";

function traceOfRun(part: Traced["part"], run: Run, values: Counterexample): Traced[] {
  const result: Step = {
    name: "ret",
    fields: run.result,
    undefinedBehaviour: run.undefinedBehaviour,
  };
  return [...run.steps, result].flatMap((step) =>
    step.fields.map((field, index) => ({
      part,
      name: fieldName(step.name, step.fields, index),
      value: tracedValue({ ...field, undefinedBehaviour: step.undefinedBehaviour }, values),
      isCompared: step === result,
    })),
  );
}

export function traceOf(
  inputs: readonly (readonly [string, Operand])[],
  source: Run,
  target: Run,
  values: Counterexample,
): Traced[] {
  return [
    ...inputs.map(
      ([name, input]): Traced => ({ part: "input", name, value: tracedValue(input, values) }),
    ),
    ...traceOfRun("source", source, values),
    ...traceOfRun("target", target, values),
  ];
}
