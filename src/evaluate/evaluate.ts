import type { Term } from "../kernel/index.ts";
import { Compiler } from "./compiler.ts";
import { Cell } from "./nodes.ts";
import { TOO_WIDE } from "./operators.ts";
import { pack, unpack } from "./packing.ts";
import type { Effort } from "./quantifiers.ts";
import { CannotEvaluate, MAX_WIDTH, type Value } from "./values.ts";

/** The most values that one quantifier is enumerated over: every vector of 20 bits. */
export const MAX_ENUMERATED = 1 << 20;
/** About a second. */
const MAX_WORK = 40_000_000;

function checked(term: Term, value: Value): Value {
  const sort = typeof value === "object" ? "Bits" : typeof value === "bigint" ? "Int" : "Bool";
  const name = term.kind === "variable" ? term.name : "a term";
  if (sort !== term.sort) {
    throw new CannotEvaluate(`${name} has sort ${term.sort}, but its value has sort ${sort}`);
  }
  if (typeof value !== "object") return value;
  if (value.width > MAX_WIDTH) throw new CannotEvaluate(TOO_WIDE);
  if (value.width < 0 || BigInt.asUintN(value.width, value.value) !== value.value) {
    throw new CannotEvaluate(`the value of ${name} does not fit in ${value.width} bits`);
  }
  return value;
}

/** Whether the JavaScript stack ran out, which a deep recursion in a definition can cause. */
export const isStackOverflow = (error: unknown): boolean =>
  error instanceof RangeError && error.message.includes("call stack");

/** The term's value, where `env` gives values to variables, or to any other subterms. */
export function evaluate(term: Term, env: ReadonlyMap<Term, Value>): Value {
  const cellOf = (input: Term): Cell | undefined => {
    const value = env.get(input);
    if (value === undefined) return undefined;
    const cell = new Cell(0);
    cell.set(pack(checked(input, value)));
    return cell;
  };
  const effort: Effort = { enumerated: MAX_ENUMERATED, samples: 256 };
  const compiler = new Compiler(cellOf, effort);
  compiler.meter.limit = MAX_WORK;
  try {
    const result = compiler.compile(term).get();
    if (typeof result === "string") throw new CannotEvaluate(result);
    return unpack(result);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    throw new CannotEvaluate("the term, or a recursion in it, is nested too deeply");
  }
}

/** As `evaluate`, but undefined where that throws. */
export function tryEvaluate(term: Term, env: ReadonlyMap<Term, Value>): Value | undefined {
  try {
    return evaluate(term, env);
  } catch (error) {
    if (error instanceof CannotEvaluate) return undefined;
    throw error;
  }
}
