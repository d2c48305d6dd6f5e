import { describe, expect, test } from "vitest";
import * as kernel from "../../src/kernel/index.ts";
import { type Operator, type Sort, type Term, variable } from "../../src/kernel/index.ts";
import {
  evaluate,
  Random,
  type Value,
  vector,
  wordOperation,
} from "../../src/language/evaluate/index.ts";
import { sampleVector } from "../../src/language/evaluate/samples.ts";
import { Blaster } from "../../src/language/gates/blaster.ts";
import {
  digitsOf,
  NoCircuit,
  Row,
  readSignal,
  rowOf,
  Signed,
  signalOf,
  wiresOf,
} from "../../src/language/gates/signals.ts";
import type { Native } from "../../src/language/operators/natives.ts";
import { nativeOperation } from "../../src/language/operators/table.ts";
import * as theory from "../../src/language/theory/index.ts";
import { Budget } from "../../src/support/budget.ts";
import { Graph } from "../../src/support/sat/graph.ts";
import { modelOf } from "../../src/support/sat/simulation.ts";
import { nodeOf, ON } from "../../src/support/sat/wires.ts";
import { evaluateByDefinition } from "./reference.ts";

const [a, b] = ["a", "b"].map((name) => variable(name, "Int"));
const [p, q] = ["p", "q"].map((name) => variable(name, "Bool"));
const [x, y] = ["x", "y"].map((name) => variable(name, "Bits"));

const defined = (Object.values(theory) as Operator[]).map((op) =>
  op(...(kernel.definitionOf(op)?.parameters ?? [])),
);
const primitive = [
  ...[kernel.add, kernel.sub, kernel.mul, kernel.le, kernel.lt, kernel.eq].map((op) => op(a, b)),
  ...[kernel.and, kernel.or, kernel.implies, kernel.eq].map((op) => op(p, q)),
  ...[kernel.neg(a), kernel.not(p), kernel.eq(x, y), kernel.cons(p, x)],
  ...[kernel.ite(p, a, b), kernel.ite(p, x, y)],
];
const named = (calls: Term[]) => calls.map((call) => [call.op?.name, call] as const);

const SMALL: Record<Sort, Value[]> = {
  Bool: [false, true],
  Int: [-5n, -2n, -1n, 0n, 1n, 2n, 3n, 4n, 7n],
  Bits: [0, 1, 2, 3].flatMap((width) =>
    Array.from({ length: 1 << width }, (_, value) => vector(width, BigInt(value))),
  ),
};

function smallInputs({ args }: Term): Map<Term, Value>[] {
  return args.reduce(
    (envs, arg) =>
      envs.flatMap((env) => SMALL[arg.sort].map((each) => new Map(env).set(arg, each))),
    [new Map<Term, Value>()],
  );
}

describe("on every small input, with unequal lengths and negative indices", () => {
  test.each(named([...defined, ...primitive]))("%s agrees with its definition", (_, call) => {
    const envs = smallInputs(call);
    expect(envs.map((env) => evaluate(call, env))).toEqual(
      envs.map((env) => evaluateByDefinition(call, env)),
    );
  });
});

/** The definition's right-hand side, with the fast evaluator for the operators in it. */
function unfoldedOnce(call: Term, env: Map<Term, Value>): Value {
  const { body, recursion } = kernel.definitionOf(call.op as Operator) as kernel.Definition;
  if (!recursion) return evaluate(body, env);
  const on = env.get(recursion.on) as Exclude<Value, boolean>;
  if (typeof on === "bigint") return evaluate(on <= 0n ? recursion.base : body, env);
  if (on.width === 0) return evaluate(recursion.base, env);
  const step = new Map(env).set(recursion.on, vector(on.width - 1, on.value >> 1n));
  return evaluate(body, step.set(recursion.head as Term, (on.value & 1n) === 1n));
}

// Unfolding to the end counts up to a value, so it is out of reach here. But a function that meets
// a definition's equations everywhere is that function.
describe("on long vectors, either side of a machine word", () => {
  const widths = [0, 1, 8, 29, 30, 31, 32, 33, 64, 65, 129];
  test.each(named(defined))("%s meets its defining equations", (_, call) => {
    const random = new Random(7);
    for (let round = 0; round < 120; round++) {
      const usual = random.pick(widths);
      const draw = (sort: Sort): Value =>
        sort === "Bool"
          ? random.below(2) === 0
          : sort === "Int"
            ? BigInt(random.below(2 * usual + 8) - (usual >> 1) - 3)
            : sampleVector(random, random.below(4) > 0 ? usual : random.pick(widths), []);
      const env = new Map(call.args.map((arg) => [arg, draw(arg.sort)]));
      expect([env, evaluate(call, env)]).toEqual([env, unfoldedOnce(call, env)]);
    }
  });
});

test("each operation on words agrees with the one on long vectors, at every width to 30", () => {
  const random = new Random(3);
  const calls = defined.filter((call) => wordOperation(call.op as Operator));
  expect(calls.length).toBeGreaterThan(25);
  for (const { op } of calls as { op: Operator }[]) {
    const pairs = Array.from({ length: 600 }, (_, i) =>
      [0, 1].map(() => sampleVector(random, 1 + (i % 30), [])),
    );
    const onWords = pairs.map(([s, t]) =>
      wordOperation(op)?.(s.width, Number(s.value), Number(t.value)),
    );
    const onVectors = pairs.map(([s, t]) => {
      const result = (nativeOperation(op) as Native)(s, t, false);
      return Number(typeof result === "object" ? result.value : result);
    });
    expect([op.name, onWords]).toEqual([op.name, onVectors]);
  }
});

/** Builds gates on inputs, and then runs them. With `fixed`, integers are constants. */
function throughCircuit(call: Term, env: Map<Term, Value>, fixed: boolean): Value | undefined {
  const blaster = new Blaster(new Graph(new Budget()));
  const on = new Set<number>();
  const input = (constant: number) => {
    const wire = blaster.graph.input();
    if (constant === ON) on.add(nodeOf(wire));
    return wire;
  };
  const inputs = (row: Row) => rowOf(wiresOf(row).map(input));
  for (const [name, value] of env) {
    const constant = signalOf(value);
    if (typeof constant === "number") blaster.signals.set(name, input(constant));
    else if (constant instanceof Row) blaster.signals.set(name, inputs(constant));
    else blaster.signals.set(name, fixed ? constant : new Signed(inputs(digitsOf(constant))));
  }
  try {
    const output = blaster.blast(call);
    return readSignal(
      output,
      modelOf(blaster.graph, (node) => on.has(node)),
    );
  } catch (error) {
    if (!(error instanceof NoCircuit)) throw error;
    return fixed ? undefined : throughCircuit(call, env, true);
  }
}

test.each(named([...defined, ...primitive]))("the circuit of %s computes it", (_, call) => {
  const random = new Random(5);
  const all = smallInputs(call);
  let built = 0;
  for (let round = 0; round < 60; round++) {
    const env = random.pick(all);
    const result = throughCircuit(call, env, false);
    if (result === undefined) continue;
    built++;
    expect([env, result]).toEqual([env, evaluate(call, env)]);
  }
  // Only a choice between lists of unequal length has no circuit.
  expect(built).toBeGreaterThanOrEqual(call.op === kernel.ite ? 1 : 60);
});
