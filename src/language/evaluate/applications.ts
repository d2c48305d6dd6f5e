// How an operator's value comes from the nodes of its arguments. The logic has three values: a
// connective is known whenever the known arguments settle it.
import { and, eq, implies, ite, not, type Operator, or, type Term } from "../../kernel/index.ts";
import type { Native } from "../operators/natives.ts";
import { nativeOperation, wordOperation } from "../operators/table.ts";
import type { Value } from "../operators/values.ts";
import type { WordOperation } from "../operators/words.ts";
import type { Meter } from "./meter.ts";
import type { Node } from "./nodes.ts";
import { type Packed, pack, unpack, wordWidth } from "./packing.ts";

type Compute = () => Packed;

/** The result is `result` if the left is `leftDecides`, or if the right is `result`. */
function connective(left: Node, right: Node, leftDecides: boolean, result: boolean): Compute {
  return () => {
    const a = left.get();
    if (a === leftDecides) return result;
    const b = right.get();
    return b === result || typeof a !== "string" ? b : a;
  };
}

function negation(operand: Node): Compute {
  return () => {
    const a = operand.get();
    return typeof a === "string" ? a : !a;
  };
}

function equality(left: Node, right: Node): Compute {
  return () => {
    const a = left.get();
    if (typeof a === "string") return a;
    const b = right.get();
    if (typeof b === "string") return b;
    if (typeof a !== "object" || typeof b !== "object") return a === b;
    return a.width === b.width && a.value === b.value;
  };
}

function conditional([condition, yes, no]: readonly Node[]): Compute {
  return () => {
    const test = condition.get();
    return typeof test === "string" ? test : test ? yes.get() : no.get();
  };
}

const extraWork = (value: Packed): number => (typeof value === "object" ? value.width >> 5 : 0);

function applyNative(meter: Meter, native: Native, a: Packed, b: Packed, c: Packed): Packed {
  if (typeof a === "string") return a;
  if (typeof b === "string") return b;
  if (typeof c === "string") return c;
  const result: Value | string = native(unpack(a), unpack(b), unpack(c));
  meter.work += 4 + extraWork(a) + extraWork(result);
  return pack(result);
}

function onValues(meter: Meter, native: Native, [first, second, third]: readonly Node[]): Compute {
  return () =>
    applyNative(
      meter,
      native,
      first?.get() ?? false,
      second?.get() ?? false,
      third?.get() ?? false,
    );
}

function onWords(
  meter: Meter,
  native: Native,
  operation: WordOperation,
  isTest: boolean,
  [left, right = left]: readonly Node[],
): Compute {
  return () => {
    const a = left.get();
    const b = right.get();
    if (typeof a === "number" && typeof b === "number") {
      const width = wordWidth(a);
      if (b >> width === 1) {
        const marker = 1 << width;
        const result = operation(width, a ^ marker, b ^ marker);
        return isTest ? result === 1 : result | marker;
      }
    }
    return applyNative(meter, native, a, b, false);
  };
}

/** Undefined if the operator has to run by its definition. */
export function builtIn(term: Term, args: readonly Node[], meter: Meter): Compute | undefined {
  const op = term.op as Operator;
  if (op === not) return negation(args[0]);
  if (op === and) return connective(args[0], args[1], false, false);
  if (op === or) return connective(args[0], args[1], true, true);
  if (op === implies) return connective(args[0], args[1], false, true);
  if (op === eq) return equality(args[0], args[1]);
  if (op === ite) return conditional(args);
  const native = nativeOperation(op);
  if (!native) return undefined;
  const operation = wordOperation(op);
  if (!operation) return onValues(meter, native, args);
  return onWords(meter, native, operation, term.sort === "Bool", args);
}
