// A term as a function of its variables, for a search that evaluates it at many points.
import type { Term } from "../../kernel/index.ts";
import type { Budget } from "../../support/budget.ts";
import { Compiler } from "./compiler.ts";
import { Meter } from "./meter.ts";
import { Cell } from "./nodes.ts";
import type { Packed } from "./packing.ts";

const EFFORT = { enumerated: 1024, samples: 24 };
const WORK_PER_CALL = 60_000;

/** It gives a reason, as text, where the value is unknown or too much work. */
export type Compiled = (values: readonly Packed[]) => Packed;

export function compiled(term: Term, inputs: readonly Term[], budget: Budget): Compiled {
  const cells = inputs.map((_, rank) => new Cell(rank));
  const meter = new Meter(budget);
  const byInput = new Map(inputs.map((input, rank) => [input, cells[rank]]));
  const node = new Compiler((part) => byInput.get(part), EFFORT, meter).compile(term);
  return (values) => {
    for (let i = 0; i < cells.length; i++) cells[i].set(values[i]);
    meter.limit = meter.work + WORK_PER_CALL;
    meter.isSpent();
    return node.get();
  };
}
