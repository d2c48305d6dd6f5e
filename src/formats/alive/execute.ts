// One instruction, as Alive reads it. That is older than the LLVM of today in three ways:
// a shift by too much is undefined, `select` passes on the poison of both arms, and dividing by
// poison gives poison.
import { FALSE, ite, type Term } from "../../kernel/index.ts";
import { of_int, to_int } from "../../language/theory/index.ts";
import {
  anyOf,
  BINARY,
  bitOf,
  breaksFlags,
  COMPARISONS,
  castBits,
  isSet,
  type Outcome,
} from "../llvm-semantics/index.ts";
import type { Instruction } from "./syntax.ts";

function resized(x: Term, from: Term, to: Term): Term {
  if (from === to) return x;
  if (from.kind !== "integer" || to.kind !== "integer") return of_int(to, to_int(x));
  return castBits(from.value < to.value ? "zext" : "trunc", x, from, to);
}

/** The outcome takes in the poison and the undefined behaviour of the operands. */
export function execute(
  { opcode, flags }: Instruction,
  operands: readonly Outcome[],
  width: Term,
): Outcome {
  const [x, y, z] = operands.map(({ bits }) => bits);
  const outcome = (bits: Term, poison = FALSE, undefinedBehaviour = FALSE): Outcome => ({
    bits,
    width,
    poison: anyOf(...operands.map((each) => each.poison), poison),
    undefinedBehaviour: anyOf(
      ...operands.map((each) => each.undefinedBehaviour),
      undefinedBehaviour,
    ),
  });
  const operation = BINARY.get(opcode);
  if (operation) {
    const fault = (operation.traps ?? operation.overshifts)?.(x, y, width);
    return outcome(operation.bits(x, y), breaksFlags(operation, flags, x, y, width), fault);
  }
  const comparison = COMPARISONS.get(flags[0]);
  if (comparison) return outcome(bitOf(comparison(x, y)));
  if (opcode === "select") return outcome(ite(isSet(x), y, z));
  if (opcode === "zext" || opcode === "sext" || opcode === "trunc") {
    return outcome(castBits(opcode, x, operands[0].width, width));
  }
  // What is left is a copy, `bitcast` or `ZExtOrTrunc`.
  return outcome(resized(x, operands[0].width, width));
}
