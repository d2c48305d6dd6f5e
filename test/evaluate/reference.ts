// A slow evaluator that knows the kernel's primitives and unfolds every other operator.

import { definitionOf, type Term } from "../../src/kernel/index.ts";
import type { Value } from "../../src/language/evaluate/index.ts";

/** A list is a string of 0 and 1, head first. */
type Datum = boolean | bigint | string;

const PRIMITIVES: Record<string, (...args: never[]) => Datum> = {
  true: () => true,
  false: () => false,
  not: (p: boolean) => !p,
  and: (p: boolean, q: boolean) => p && q,
  or: (p: boolean, q: boolean) => p || q,
  implies: (p: boolean, q: boolean) => !p || q,
  eq: (a: Datum, b: Datum) => a === b,
  add: (a: bigint, b: bigint) => a + b,
  sub: (a: bigint, b: bigint) => a - b,
  mul: (a: bigint, b: bigint) => a * b,
  neg: (a: bigint) => -a,
  le: (a: bigint, b: bigint) => a <= b,
  lt: (a: bigint, b: bigint) => a < b,
  nil: () => "",
  cons: (head: boolean, tail: string) => (head ? "1" : "0") + tail,
};

function unfold(term: Term, known: Map<Term, Datum>): Datum {
  const value = known.get(term) ?? compute(term, known);
  known.set(term, value);
  return value;
}

function compute(term: Term, known: Map<Term, Datum>): Datum {
  if (term.kind === "integer") return term.value;
  if (!term.op) throw new Error(`the reference cannot evaluate a ${term.kind}`);
  const definition = definitionOf(term.op);
  if (!definition && term.op.name === "ite") {
    return unfold(term.args[unfold(term.args[0], known) ? 1 : 2], known);
  }
  const args = term.args.map((arg) => unfold(arg, known));
  if (!definition) return PRIMITIVES[term.op.name](...(args as never[]));
  const { parameters, body, recursion } = definition;
  const frame = new Map(parameters.map((parameter, i) => [parameter, args[i]]));
  if (!recursion) return unfold(body, frame);
  const on = frame.get(recursion.on) as string | bigint;
  if (typeof on === "string" ? on === "" : on <= 0n) return unfold(recursion.base, frame);
  if (typeof on === "string") {
    frame.set(recursion.head as Term, on[0] === "1").set(recursion.on, on.slice(1));
  }
  return unfold(body, frame);
}

function toDatum(value: Value): Datum {
  if (typeof value !== "object") return value;
  return Array.from({ length: value.width }, (_, i) => (value.value >> BigInt(i)) & 1n).join("");
}

export function evaluateByDefinition(term: Term, env: ReadonlyMap<Term, Value>): Value {
  const result = unfold(term, new Map([...env].map(([name, value]) => [name, toDatum(value)])));
  if (typeof result !== "string") return result;
  const value = [...result].reduceRight((high, digit) => 2n * high + BigInt(digit), 0n);
  return { width: result.length, value };
}
