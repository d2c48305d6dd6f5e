// How poison passes through instructions, by today's LLVM Language Reference.
import { FALSE, ite, type Term } from "../../../kernel/index.ts";
import { bv_and, bv_min } from "../../../language/theory/index.ts";
import { allOf, anyOf, bitOf, choice, chosenBits, differ, I1, isSet, negation } from "./logic.ts";
import {
  type BinaryOperation,
  breaksFlags,
  type Cast,
  castBits,
  constant,
  isNegative,
  isZero,
  unknownFlag,
} from "./operations.ts";

export interface Operand {
  /** They mean nothing where the operand is poison. */
  readonly bits: Term;
  readonly width: Term;
  readonly poison: Term;
}

/** A result, and when computing it has undefined behaviour. */
export interface Outcome extends Operand {
  readonly undefinedBehaviour: Term;
}

export const plain = (bits: Term, width: Term): Operand => ({ bits, width, poison: FALSE });

/** Its undefined behaviour is that of this one instruction. */
export function binary(
  operation: BinaryOperation,
  flags: readonly string[],
  x: Operand,
  y: Operand,
): Outcome {
  const { width } = x;
  const { traps, overshifts } = operation;
  const tooFar = overshifts?.(x.bits, y.bits, width) ?? FALSE;
  // A poison dividend may be the least signed value, and a poison divisor may be zero.
  const trap = (dividend: Term): Term => traps?.(dividend, y.bits, width) ?? FALSE;
  return {
    bits: operation.bits(x.bits, y.bits),
    width,
    poison: anyOf(x.poison, y.poison, tooFar, breaksFlags(operation, flags, x.bits, y.bits, width)),
    undefinedBehaviour: traps
      ? anyOf(y.poison, trap(x.bits), allOf(x.poison, trap(bv_min(width))))
      : FALSE,
  };
}

export function icmp(
  predicate: (x: Term, y: Term) => Term,
  hasSameSignFlag: boolean,
  x: Operand,
  y: Operand,
): Operand {
  const signsDiffer = differ(isNegative(x.bits, x.width), isNegative(y.bits, y.width));
  return {
    bits: bitOf(predicate(x.bits, y.bits)),
    width: I1,
    poison: anyOf(x.poison, y.poison, hasSameSignFlag ? signsDiffer : FALSE),
  };
}

export const poisonedBy = (poison: Term, x: Operand): Operand => ({
  ...x,
  poison: anyOf(poison, x.poison),
});

/** The arm that is not chosen may be poison. */
export const chosen = (isFirst: Term, x: Operand, y: Operand): Operand => ({
  bits: chosenBits(isFirst, x.bits, y.bits),
  width: x.width,
  poison: choice(isFirst, x.poison, y.poison),
});

export function select(condition: Operand, x: Operand, y: Operand): Operand {
  const isFirst = isSet(condition.bits);
  return poisonedBy(condition.poison, chosen(isFirst, x, y));
}

/** `choose` gives the value that stands in for poison. */
export const freeze = ({ bits, width, poison }: Operand, choose: () => Term): Operand =>
  plain(poison === FALSE ? bits : chosenBits(poison, choose(), bits), width);

/** To or from `i1`, it goes through a formula, so that the statement has one width fewer. */
function resized(kind: Cast, x: Term, from: Term, to: Term): Term {
  if (to === I1) return bitOf(negation(isZero(bv_and(x, constant(1n, from)), from)));
  if (from !== I1) return castBits(kind, x, from, to);
  return ite(isSet(x), constant(kind === "zext" ? 1n : -1n, to), constant(0n, to));
}

export const CAST_FLAGS: Readonly<Record<Cast, readonly string[]>> = {
  zext: ["nneg"],
  sext: [],
  trunc: ["nuw", "nsw"],
};

export function cast(kind: Cast, flags: readonly string[], x: Operand, width: Term): Operand {
  const bits = resized(kind, x.bits, x.width, width);
  const broken = flags.map((flag) => {
    if (!CAST_FLAGS[kind].includes(flag)) unknownFlag(flag);
    if (flag === "nneg") return isNegative(x.bits, x.width);
    return differ(resized(flag === "nuw" ? "zext" : "sext", bits, width, x.width), x.bits);
  });
  return { bits, width, poison: anyOf(x.poison, ...broken) };
}
