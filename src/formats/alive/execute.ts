// One instruction, as Alive reads it. That is older than the LLVM of today in three ways:
// a shift by too much is undefined, `select` passes on the poison of both arms, and dividing by
// poison gives poison. A rule with an instruction of Alive2 has today's meaning throughout.
import { FALSE, ite, type Term } from "../../kernel/index.ts";
import { of_int, to_int } from "../../language/theory/index.ts";
import {
  anyOf,
  BINARY,
  binary,
  bitOf,
  breaksFlags,
  COMPARISONS,
  cast,
  castBits,
  freeze,
  INTRINSICS,
  icmp,
  isSet,
  type Operand,
  type Outcome,
  select,
} from "../shared/llvm/index.ts";
import { fail, type Instruction } from "./syntax.ts";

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
  const comparison = COMPARISONS.get(flags.at(-1) ?? "");
  if (comparison) return outcome(bitOf(comparison(x, y)));
  if (opcode === "select") return outcome(ite(isSet(x), y, z));
  if (opcode === "zext" || opcode === "sext" || opcode === "trunc") {
    return outcome(castBits(opcode, x, operands[0].width, width));
  }
  // What is left is a copy, `bitcast` or `ZExtOrTrunc`.
  return outcome(resized(x, operands[0].width, width));
}

/** An overflow test gives the wrapped result, and a flag beside it. */
export interface Result extends Outcome {
  readonly flag?: Operand;
}

function fieldsOf(
  instruction: Instruction,
  operands: readonly Result[],
  width: Term,
  choose: () => Term,
): Operand[] {
  const { opcode, flags, site } = instruction;
  const [x, y, z] = operands;
  if (opcode === "extractvalue") {
    if (!x.flag) fail(site, "extractvalue takes the result of an overflow test");
    return [flags[0] === "0" ? x : x.flag];
  }
  if (operands.some(({ flag }) => flag))
    fail(site, "take the result of an overflow test apart with extractvalue");
  if (opcode === "llvm.bswap" && (width.kind !== "integer" || width.value % 16n !== 0n)) {
    fail(site, "bswap needs a written type with an even number of bytes");
  }
  const [operation, intrinsic] = [BINARY.get(opcode), INTRINSICS.get(opcode)];
  const comparison = COMPARISONS.get(flags.at(-1) ?? "");
  if (operation) return [binary(operation, flags, x, y)];
  if (intrinsic) return intrinsic.apply(operands, width);
  if (comparison) return [icmp(comparison, flags.includes("samesign"), x, y)];
  if (opcode === "select") return [select(x, y, z)];
  if (opcode === "freeze") return [freeze(x, choose)];
  if (opcode === "zext" || opcode === "sext" || opcode === "trunc")
    return [cast(opcode, flags, x, width)];
  return [{ bits: resized(x.bits, x.width, width), width, poison: x.poison }];
}

/** The same by today's Language Reference. `choose` gives what `freeze` makes of poison. */
export function executeToday(
  instruction: Instruction,
  operands: readonly Result[],
  width: Term,
  choose: () => Term,
): Result {
  const [{ bits, poison }, flag] = fieldsOf(instruction, operands, width, choose);
  const operation = BINARY.get(instruction.opcode);
  const own = operation
    ? binary(operation, [], operands[0], operands[1]).undefinedBehaviour
    : FALSE;
  const undefinedBehaviour = anyOf(...operands.map((each) => each.undefinedBehaviour), own);
  return { bits, width, poison, undefinedBehaviour, flag };
}
