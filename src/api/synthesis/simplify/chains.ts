// Runs of one associative operator, such as `a ^ b ^ c`.
import { add, and, eq, mul, type Operator, or, type Term } from "../../../kernel/index.ts";
import { bv_add, bv_and, bv_mul, bv_or, bv_xor } from "../../../language/theory/index.ts";
import { isWord, sizeOf } from "../../../proof/guess/size.ts";

const TO_THE_LEFT: readonly (Operator | undefined)[] = [bv_add, bv_mul, bv_and, bv_or, bv_xor];
const TO_THE_RIGHT: readonly (Operator | undefined)[] = [and, or];
const IDEMPOTENT: readonly (Operator | undefined)[] = [bv_and, bv_or, and, or];
const CONSTANT_LAST: readonly Operator[] = [bv_add, bv_and, bv_or, bv_xor, add, eq];
/** A longer run stays as it is, since regrouping it would make the proof long. */
const MAX_REGROUPED_SIZE = 20;
const MAX_RUN_SIZE = 100_000;

const isConstant = (term: Term): boolean => isWord(term) && term.kind !== "variable";

/** The application as one would write it: with no parentheses, and as `x + 1` and `2 * x`. */
export function grouped(operator: Operator, args: readonly Term[]): Term {
  const [a, b] = args;
  if (CONSTANT_LAST.includes(operator) && isConstant(a) && !isConstant(b))
    return grouped(operator, [b, a]);
  if ((operator === bv_mul || operator === mul) && isConstant(b) && !isConstant(a))
    return grouped(operator, [b, a]);
  if (TO_THE_LEFT.includes(operator) && b.op === operator && sizeOf(b) <= MAX_REGROUPED_SIZE) {
    return operator(grouped(operator, [a, b.args[0]]), b.args[1]);
  }
  if (TO_THE_RIGHT.includes(operator) && a.op === operator && sizeOf(a) <= MAX_REGROUPED_SIZE) {
    return operator(a.args[0], grouped(operator, [a.args[1], b]));
  }
  return operator(...args);
}

/** The run without the operands that repeat, however many it has and however far apart they are. */
export function withoutRepeats(term: Term): Term {
  const operator = term.op as Operator;
  if (operator !== bv_xor && !IDEMPOTENT.includes(operator)) return term;
  if (sizeOf(term) > MAX_RUN_SIZE) return term;
  const kept = new Set<Term>();
  const collect = (part: Term): void => {
    if (part.op === operator) for (const arg of part.args) collect(arg);
    else if (operator !== bv_xor || !kept.delete(part)) kept.add(part);
  };
  collect(term);
  if (kept.size === 0) return term;
  return TO_THE_RIGHT.includes(operator)
    ? [...kept].reduceRight((rest, each) => operator(each, rest))
    : [...kept].reduce((rest, each) => operator(rest, each));
}

export function conjunctsOf(formula: Term): Term[] {
  const reached = new Set([formula]);
  for (const { op, args } of reached) if (op === and) for (const arg of args) reached.add(arg);
  return [...reached].filter(({ op }) => op !== and);
}
