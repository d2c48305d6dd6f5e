// LLVM's integer intrinsics, by today's Language Reference.
import { eq, FALSE, integer, ite, type Term } from "../../../kernel/index.ts";
import * as theory from "../../../language/theory/index.ts";
import type { Operand } from "./instructions.ts";
import { allOf, anyOf, bitOf, I1, isSet, negation } from "./logic.ts";
import { BINARY, constant, isNegative, isZero, OVERFLOWS, overshifts } from "./operations.ts";

export interface Intrinsic {
  /** Each `integer` has the same type. A `condition` is an `i1`, and a `flag` a constant one. */
  readonly parameters: readonly ("integer" | "condition" | "flag")[];
  /** A `pair` is the integer and an `i1`. An `order` has any width from 2. */
  readonly result: "integer" | "pair" | "order" | "void";
  /** The fields of the result. `width` is that of the first. */
  readonly apply: (operands: readonly Operand[], width: Term) => Operand[];
  /** When it has undefined behaviour. */
  readonly traps?: (first: Operand) => Term;
}

/** It takes the result's width, and then the operands' bits. */
type OnBits = (width: Term, ...operands: Term[]) => Term;
type Binary = (x: Term, y: Term) => Term;

const ONE_INTEGER = ["integer"] as const;
const TWO_INTEGERS = ["integer", "integer"] as const;
const THREE_INTEGERS = ["integer", "integer", "integer"] as const;
const WITH_FLAG = ["integer", "flag"] as const;

/** Its result is poison if any operand is, and where `poisons` says so. */
const strict = (
  parameters: Intrinsic["parameters"],
  compute: OnBits,
  poisons: OnBits = () => FALSE,
): Intrinsic => ({
  parameters,
  result: "integer",
  apply(operands, width) {
    const bits = operands.map((operand) => operand.bits);
    const poison = anyOf(...operands.map((operand) => operand.poison), poisons(width, ...bits));
    return [{ bits: compute(width, ...bits), width, poison }];
  },
});

const total = (operator: Binary): Intrinsic => strict(TWO_INTEGERS, (_, x, y) => operator(x, y));

const zeroCount = (count: (x: Term) => Term): Intrinsic =>
  strict(
    WITH_FLAG,
    (width, x) => theory.of_int(width, count(x)),
    (width, x, flag) => allOf(isSet(flag), isZero(x, width)),
  );

const saturatingShift = (overflows: Binary, limit: OnBits): Intrinsic =>
  strict(
    TWO_INTEGERS,
    (width, x, y) => ite(overflows(x, y), limit(width, x), theory.bv_shl(x, y)),
    (width, x, y) => overshifts(x, y, width),
  );

const order = (isBelow: Binary): Intrinsic => ({
  ...strict(TWO_INTEGERS, (width, x, y) => {
    const [less, same, greater] = [-1n, 0n, 1n].map((value) => constant(value, width));
    return ite(isBelow(x, y), less, ite(eq(x, y), same, greater));
  }),
  result: "order",
});

const withOverflow = (wrapped: Binary, overflows: typeof overshifts): Intrinsic => ({
  parameters: TWO_INTEGERS,
  result: "pair",
  apply([x, y], width) {
    const poison = anyOf(x.poison, y.poison);
    return [
      { bits: wrapped(x.bits, y.bits), width, poison },
      { bits: bitOf(overflows(x.bits, y.bits, width)), width: I1, poison },
    ];
  },
});

/** The width is a numeral. */
function bytesSwapped(width: Term, x: Term): Term {
  const bytes = Array.from({ length: Number(width.value) / 8 }, (_, index) =>
    theory.extract(integer(BigInt(8 * index + 7)), integer(BigInt(8 * index)), x),
  );
  return bytes.reduce((high, low) => theory.concat(high, low));
}

const BY_NAME: Record<string, Intrinsic> = {
  abs: strict(
    WITH_FLAG,
    (_, x) => theory.abs(x),
    (width, x, flag) => allOf(isSet(flag), eq(x, theory.bv_min(width))),
  ),
  umin: total(theory.umin),
  umax: total(theory.umax),
  smin: total(theory.smin),
  smax: total(theory.smax),
  ucmp: order(theory.bv_ult),
  scmp: order(theory.bv_slt),
  ctpop: strict(ONE_INTEGER, (width, x) => theory.of_int(width, theory.popcount(x))),
  ctlz: zeroCount(theory.clz),
  cttz: zeroCount(theory.ctz),
  bitreverse: strict(ONE_INTEGER, (_, x) => theory.rev(x)),
  bswap: strict(ONE_INTEGER, bytesSwapped),
  fshl: strict(THREE_INTEGERS, (_, x, y, z) => theory.fshl(x, y, z)),
  fshr: strict(THREE_INTEGERS, (_, x, y, z) => theory.fshr(x, y, z)),
  "uadd.sat": total(theory.uadd_sat),
  "usub.sat": total(theory.usub_sat),
  "sadd.sat": total(theory.sadd_sat),
  "ssub.sat": total(theory.ssub_sat),
  "ushl.sat": saturatingShift(OVERFLOWS.ushl, (width) => constant(-1n, width)),
  "sshl.sat": saturatingShift(OVERFLOWS.sshl, (width, x) =>
    ite(isNegative(x, width), theory.bv_min(width), theory.bv_max(width)),
  ),
  "uadd.with.overflow": withOverflow(theory.bv_add, OVERFLOWS.uadd),
  "sadd.with.overflow": withOverflow(theory.bv_add, OVERFLOWS.sadd),
  "usub.with.overflow": withOverflow(theory.bv_sub, OVERFLOWS.usub),
  "ssub.with.overflow": withOverflow(theory.bv_sub, OVERFLOWS.ssub),
  "umul.with.overflow": withOverflow(theory.bv_mul, OVERFLOWS.umul),
  "smul.with.overflow": withOverflow(theory.bv_mul, OVERFLOWS.smul),
  expect: { parameters: TWO_INTEGERS, result: "integer", apply: ([x]) => [x] },
  "ssa.copy": { parameters: ONE_INTEGER, result: "integer", apply: ([x]) => [x] },
  assume: {
    parameters: ["condition"],
    result: "void",
    apply: () => [],
    traps: ({ bits, poison }) => anyOf(poison, negation(isSet(bits))),
  },
};

export const INTRINSICS: ReadonlyMap<string, Intrinsic> = new Map(
  Object.entries(BY_NAME).map(([name, intrinsic]) => [`llvm.${name}`, intrinsic]),
);

const EXTREMES = { umin: theory.umin, umax: theory.umax, smin: theory.smin, smax: theory.smax };

/** Each joins two lanes. */
export const REDUCTIONS: ReadonlyMap<string, Binary> = new Map(
  [
    ...[...BINARY]
      .filter(([name]) => /^(add|mul|and|or|xor)$/.test(name))
      .map(([name, { bits }]) => [name, bits] as const),
    ...Object.entries(EXTREMES),
  ].map(([name, bits]) => [`llvm.vector.reduce.${name}`, bits]),
);

/** Alive2 has an instruction for each intrinsic: `uadd_sat`, `smul_overflow`, `reduce_or`. */
export const intrinsicFor = (opcode: string): string =>
  `llvm.${opcode.replace("_overflow", ".with.overflow").replace("reduce_", "vector.reduce.").replace("_", ".")}`;
