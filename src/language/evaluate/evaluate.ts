import type { Term } from "../../kernel/index.ts";
import { Budget } from "../../support/budget.ts";
import { isStackOverflow } from "../../support/overflow.ts";
import { TOO_WIDE } from "../operators/natives.ts";
import { CannotEvaluate, MAX_WIDTH, sortOfValue, type Value } from "../operators/values.ts";
import { Compiler } from "./compiler.ts";
import { Meter } from "./meter.ts";
import { Cell } from "./nodes.ts";
import { pack, unpack } from "./packing.ts";
import { settlingValue } from "./solve.ts";

/** The most values that one quantifier is enumerated over: every vector of 20 bits. */
const MAX_ENUMERATED = 1 << 20;
/** About a second. */
const MAX_WORK = 40_000_000;
const STEPS_TO_SETTLE = 1_000_000;

function checked(term: Term, value: Value): Value {
  const sort = sortOfValue(value);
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

/** The term's value, where `env` gives values to variables, or to any other subterms. */
export function evaluate(term: Term, env: ReadonlyMap<Term, Value>, budget?: Budget): Value {
  const cellOf = (input: Term): Cell | undefined => {
    const value = env.get(input);
    if (value === undefined) return undefined;
    const cell = new Cell(0);
    cell.set(pack(checked(input, value)));
    return cell;
  };
  const suggest = (quantified: Term): Value | undefined =>
    (budget ?? new Budget()).within(STEPS_TO_SETTLE, (share) =>
      settlingValue(quantified, env, share),
    );
  const meter = new Meter(budget);
  meter.limit = MAX_WORK;
  const compiler = new Compiler(
    cellOf,
    { enumerated: MAX_ENUMERATED, samples: 256, suggest },
    meter,
  );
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
export function tryEvaluate(
  term: Term,
  env: ReadonlyMap<Term, Value>,
  budget?: Budget,
): Value | undefined {
  try {
    return evaluate(term, env, budget);
  } catch (error) {
    if (error instanceof CannotEvaluate) return undefined;
    throw error;
  }
}
