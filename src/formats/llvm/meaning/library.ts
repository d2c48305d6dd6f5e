// The functions of the C library on integers that LLVM rewrites. It knows them by name and type.
import { eq, ite, type Term } from "../../../kernel/index.ts";
import * as theory from "../../../language/theory/index.ts";
import { castBits, constant, isZero, type Operand, poisonedBy } from "../../shared/llvm/index.ts";
import type { Operation } from "../syntax.ts";

type Meaning = (x: Operand, width: Term) => Operand;

const { bv_add, bv_and, bv_sub, bv_ult, of_int } = theory;

const total =
  (compute: (x: Term, own: Term, width: Term) => Term): Meaning =>
  (x, width) => ({ bits: compute(x.bits, x.width, width), width, poison: x.poison });

const test = (holds: (x: Term, width: Term) => Term): Meaning =>
  total((x, width) => ite(holds(x, width), constant(1n, width), constant(0n, width)));

const asInt = (count: Term, own: Term, width: Term): Term =>
  own === width ? count : castBits("trunc", count, own, width);

const abs: Meaning = (x, width) =>
  poisonedBy(eq(x.bits, theory.bv_min(width)), total((bits) => theory.abs(bits))(x, width));

const ffs = total((x, own, width) => {
  const position = bv_add(of_int(own, theory.ctz(x)), constant(1n, own));
  return ite(isZero(x, own), constant(0n, width), asInt(position, own, width));
});

const fls = total((x, own, width) =>
  asInt(bv_sub(of_int(own, own), of_int(own, theory.clz(x))), own, width),
);

/** By name, result and parameter. An `int` has 32 bits, and a `long` 32 or 64. */
const LIBRARY: readonly (readonly [RegExp, Meaning])[] = [
  [/^(l?abs i32 i32|ll?abs i64 i64)$/, abs],
  [/^(ffsl? i32 i32|ffsll? i32 i64)$/, ffs],
  [/^(flsl? i32 i32|flsll? i32 i64)$/, fls],
  [/^isascii i32 i32$/, test((x, w) => bv_ult(x, constant(128n, w)))],
  [/^isdigit i32 i32$/, test((x, w) => bv_ult(bv_sub(x, constant(48n, w)), constant(10n, w)))],
  [/^toascii i32 i32$/, total((x, w) => bv_and(x, constant(127n, w)))],
];

export function libraryFunction({ callee, operands, type }: Operation): Meaning | undefined {
  if (!callee || callee.promises.some((each) => /^"?no-?builtin|^noreturn$/.test(each))) {
    return undefined;
  }
  const key = [callee.name.slice(1), type.text, ...operands.map((each) => each.type.text)].join(
    " ",
  );
  return LIBRARY.find(([pattern]) => pattern.test(key))?.[1];
}
