// How an operator's value comes from those of its arguments. The logic has three values: a
// connective is known whenever the known arguments settle it.
import { and, eq, implies, ite, not, type Operator, or, type Term } from "../../kernel/index.ts";
import type { Native } from "../operators/natives.ts";
import { nativeOperation, wordOperation } from "../operators/table.ts";
import type { Meter } from "./meter.ts";
import type { Node } from "./nodes.ts";
import { isSame, type Packed, pack, unpack, wordWidth } from "./packing.ts";

/** It ignores the arguments that its operator does not have. */
export type Operation = (a: Packed, b: Packed, c: Packed) => Packed;

/** The result is the second of the pair if the left is the first, or if the right is the second. */
const CONNECTIVES = new Map<Operator, readonly [boolean, boolean]>([
  [and, [false, false]],
  [or, [true, true]],
  [implies, [false, true]],
]);

const LOGIC = new Map<Operator, Operation>([
  [not, (a) => (typeof a === "string" ? a : !a)],
  [eq, (a, b) => (typeof a === "string" ? a : typeof b === "string" ? b : isSame(a, b))],
  [ite, (test, yes, no) => (typeof test === "string" ? test : test ? yes : no)],
  ...[...CONNECTIVES].map(([operator, [decisive, result]]): [Operator, Operation] => [
    operator,
    (a, b) => (a === decisive ? result : b === result || typeof a !== "string" ? b : a),
  ]),
]);

const extraWork = (value: Packed): number => (typeof value === "object" ? value.width >> 5 : 0);

const onValues =
  (native: Native, meter: Meter): Operation =>
  (a, b, c) => {
    if (typeof a === "string") return a;
    if (typeof b === "string") return b;
    if (typeof c === "string") return c;
    const result = native(unpack(a), unpack(b), unpack(c));
    meter.work += 4 + extraWork(a) + extraWork(result);
    return pack(result);
  };

/** Undefined if the operator has to run by its definition. One of one operand takes it twice. */
export function operationOf({ op, sort }: Term, meter: Meter): Operation | undefined {
  const operator = op as Operator;
  const native = nativeOperation(operator);
  if (!native) return LOGIC.get(operator);
  const [general, word] = [onValues(native, meter), wordOperation(operator)];
  if (!word) return general;
  const isTest = sort === "Bool";
  return (a, b) => {
    if (typeof a !== "number" || typeof b !== "number") return general(a, b, false);
    const width = wordWidth(a);
    if (b >> width !== 1) return general(a, b, false);
    const marker = 1 << width;
    const result = word(width, a ^ marker, b ^ marker);
    return isTest ? result === 1 : result | marker;
  };
}

/** The same on nodes, of which it computes only those that matter. */
export function builtIn(
  term: Term,
  [first, second = first, third]: readonly Node[],
  meter: Meter,
): (() => Packed) | undefined {
  const operation = operationOf(term, meter);
  if (!operation) return undefined;
  const connective = CONNECTIVES.get(term.op as Operator);
  if (connective) {
    const [decisive, result] = connective;
    return () => (first.get() === decisive ? result : operation(first.get(), second.get(), false));
  }
  if (term.op === ite) {
    return () => {
      const test = first.get();
      return typeof test === "string" ? test : test ? second.get() : third.get();
    };
  }
  return () => operation(first?.get() ?? false, second?.get() ?? false, third?.get() ?? false);
}
