// The builders' three classes. TypeScript keeps the sorts apart, and typing.ts checks the widths.
import { FALSE, type Operator, type Sort, type Term, TRUE } from "../../kernel/index.ts";
import * as theory from "../theory/index.ts";
import type { BinderNames } from "./context.ts";
import { fail } from "./errors.ts";
import { printTerm } from "./printer.ts";
import { Scope, type Value } from "./scope.ts";
import { INFIX, Level, type Notation, PREFIX } from "./symbols.ts";
import { type Operand, Typing } from "./typing.ts";

/** What an expression knows besides its term. It is shared, and never changed. */
export interface Surroundings {
  readonly scope: Scope;
  readonly binderNames: BinderNames;
  /** The integer variables that are at least 1. */
  readonly widthVariables: ReadonlySet<Term>;
}

export type Numeral = number | bigint;
export type Argument = Expression | Numeral | boolean;
export type Class<Made extends Expression> = (new (
  term: Term,
  around: Surroundings,
) => Made) & {
  readonly sort: Sort;
};

export const NOTHING: Surroundings = {
  scope: new Scope(),
  binderNames: new Map(),
  widthVariables: new Set(),
};

const parts = new WeakMap<Expression, readonly [Term, Surroundings]>();

export const surroundingsOf = (argument: Argument): Surroundings =>
  parts.get(argument as Expression)?.[1] ?? NOTHING;

function covers(outer: Surroundings, inner: Surroundings): boolean {
  return (
    [...inner.scope.widths].every(([vector, width]) => outer.scope.widths.get(vector) === width) &&
    [...inner.binderNames.keys()].every((binder) => outer.binderNames.has(binder)) &&
    [...inner.widthVariables].every((width) => outer.widthVariables.has(width))
  );
}

/** Reuses one side where it can, and with it the widths that it has inferred so far. */
function merge(left: Surroundings, right: Surroundings): Surroundings {
  if (left === right || covers(left, right)) return left;
  if (covers(right, left)) return right;
  for (const [vector, width] of right.scope.widths) {
    if ((left.scope.widths.get(vector) ?? width) === width) continue;
    const other = right.scope.showType({ sort: "Bits", width });
    fail(undefined, `two vectors share a name: ${left.scope.showTyped(vector)} and ${other}`);
  }
  return {
    scope: new Scope({ widths: new Map([...left.scope.widths, ...right.scope.widths]) }),
    binderNames: new Map([...right.binderNames, ...left.binderNames]),
    widthVariables: new Set([...left.widthVariables, ...right.widthVariables]),
  };
}

export const mergeAll = (args: readonly Argument[]): Surroundings =>
  args.map(surroundingsOf).reduce(merge, NOTHING);

function valueOfArgument(typing: Typing, argument: Argument): Value {
  if (argument instanceof Expression) return argument.toTerm();
  if (typeof argument === "boolean") return argument ? TRUE : FALSE;
  if (typeof argument !== "bigint" && !Number.isSafeInteger(argument)) {
    fail(undefined, `expected a built expression or an exact integer, not ${String(argument)}`);
  }
  const value = BigInt(argument);
  const minus = { notation: PREFIX.get("-") as Notation };
  return value < 0n ? typing.negativeNumeral(minus, -value) : typing.numeral(value);
}

/** Applies one typing rule to the arguments. */
export function make<Made extends Expression>(
  Result: Class<Made>,
  args: readonly Argument[],
  rule: (typing: Typing, operands: Operand[]) => Value,
): Made {
  const around = mergeAll(args);
  const typing = new Typing(around.scope);
  const operands = args.map((argument) => ({ value: valueOfArgument(typing, argument) }));
  return new Result(typing.check({ value: rule(typing, operands) }, { sort: Result.sort }), around);
}

/** Any operator, such as a user's own: `call(Int, popcount, x)`. */
export function call<Made extends Expression>(
  Result: Class<Made>,
  operator: Operator,
  ...args: Argument[]
): Made {
  return make(Result, args, (typing, operands) => typing.call(operator, operands));
}

function symbol<Made extends Expression>(
  Result: Class<Made>,
  text: string,
  ...args: Argument[]
): Made {
  const notation = (args.length === 1 ? PREFIX : INFIX).get(text) as Notation;
  return make(Result, args, (typing, operands) =>
    notation.level === Level.comparison
      ? typing.links([{ notation }], operands)[0]
      : typing.operation({ notation }, operands),
  );
}

export abstract class Expression {
  constructor(term: Term, around: Surroundings) {
    parts.set(this, [term, around]);
  }

  /** The kernel's term, with no guards for its free variables. */
  toTerm(): Term {
    return (parts.get(this) as readonly [Term, Surroundings])[0];
  }

  toString(): string {
    const { scope, binderNames } = surroundingsOf(this);
    return printTerm(this.toTerm(), { widths: scope.widths, binderNames });
  }
}

type BoolLike = Bool | boolean;
export type IntLike = Int | Numeral;
type VectorLike = Vector | Numeral;

// biome-ignore format: one line for each operator
export class Bool extends Expression {
  static readonly sort: Sort = "Bool";
  not(): Bool { return symbol(Bool, "not", this); }
  and(other: BoolLike): Bool { return symbol(Bool, "/\\", this, other); }
  or(other: BoolLike): Bool { return symbol(Bool, "\\/", this, other); }
  xor(other: BoolLike): Bool { return symbol(Bool, "!=", this, other); }
  implies(other: BoolLike): Bool { return symbol(Bool, "->", this, other); }
  iff(other: BoolLike): Bool { return symbol(Bool, "<->", this, other); }
}

// biome-ignore format: one line for each operator
export class Int extends Expression {
  static readonly sort: Sort = "Int";
  neg(): Int { return symbol(Int, "-", this); }
  add(other: IntLike): Int { return symbol(Int, "+", this, other); }
  sub(other: IntLike): Int { return symbol(Int, "-", this, other); }
  mul(other: IntLike): Int { return symbol(Int, "*", this, other); }
  div(other: IntLike): Int { return symbol(Int, "/", this, other); }
  mod(other: IntLike): Int { return symbol(Int, "%", this, other); }
  pow2(): Int { return call(Int, theory.pow2, this); }
  log2(): Int { return call(Int, theory.log2, this); }
  min(other: IntLike): Int { return call(Int, theory.int_min, this, other); }
  max(other: IntLike): Int { return call(Int, theory.int_max, this, other); }
  eq(other: IntLike): Bool { return symbol(Bool, "=", this, other); }
  ne(other: IntLike): Bool { return symbol(Bool, "!=", this, other); }
  le(other: IntLike): Bool { return symbol(Bool, "<=", this, other); }
  lt(other: IntLike): Bool { return symbol(Bool, "<", this, other); }
  ge(other: IntLike): Bool { return symbol(Bool, ">=", this, other); }
  gt(other: IntLike): Bool { return symbol(Bool, ">", this, other); }
  toVector(width: IntLike): Vector { return call(Vector, theory.of_int, width, this); }
}

// biome-ignore format: one line for each operator
export class Vector extends Expression {
  static readonly sort: Sort = "Bits";
  neg(): Vector { return symbol(Vector, "-", this); }
  add(other: VectorLike): Vector { return symbol(Vector, "+", this, other); }
  sub(other: VectorLike): Vector { return symbol(Vector, "-", this, other); }
  mul(other: VectorLike): Vector { return symbol(Vector, "*", this, other); }
  udiv(other: VectorLike): Vector { return symbol(Vector, "/", this, other); }
  urem(other: VectorLike): Vector { return symbol(Vector, "%", this, other); }
  sdiv(other: VectorLike): Vector { return symbol(Vector, "/s", this, other); }
  srem(other: VectorLike): Vector { return symbol(Vector, "%s", this, other); }
  not(): Vector { return symbol(Vector, "~", this); }
  and(other: VectorLike): Vector { return symbol(Vector, "&", this, other); }
  or(other: VectorLike): Vector { return symbol(Vector, "|", this, other); }
  xor(other: VectorLike): Vector { return symbol(Vector, "^", this, other); }
  shl(other: VectorLike | Int): Vector { return symbol(Vector, "<<", this, other); }
  lshr(other: VectorLike | Int): Vector { return symbol(Vector, ">>", this, other); }
  ashr(other: VectorLike | Int): Vector { return symbol(Vector, ">>a", this, other); }
  eq(other: VectorLike): Bool { return symbol(Bool, "=", this, other); }
  ne(other: VectorLike): Bool { return symbol(Bool, "!=", this, other); }
  ult(other: VectorLike): Bool { return symbol(Bool, "<u", this, other); }
  ule(other: VectorLike): Bool { return symbol(Bool, "<=u", this, other); }
  ugt(other: VectorLike): Bool { return symbol(Bool, ">u", this, other); }
  uge(other: VectorLike): Bool { return symbol(Bool, ">=u", this, other); }
  slt(other: VectorLike): Bool { return symbol(Bool, "<s", this, other); }
  sle(other: VectorLike): Bool { return symbol(Bool, "<=s", this, other); }
  sgt(other: VectorLike): Bool { return symbol(Bool, ">s", this, other); }
  sge(other: VectorLike): Bool { return symbol(Bool, ">=s", this, other); }
  concat(low: Vector): Vector { return call(Vector, theory.concat, this, low); }
  extract(hi: IntLike, lo: IntLike): Vector { return call(Vector, theory.extract, hi, lo, this); }
  zeroExtend(bits: IntLike): Vector { return call(Vector, theory.zero_extend, bits, this); }
  signExtend(bits: IntLike): Vector { return call(Vector, theory.sign_extend, bits, this); }
  resize(width: IntLike): Vector { return call(Vector, theory.resize, width, this); }
  signResize(width: IntLike): Vector { return call(Vector, theory.sign_resize, width, this); }
  repeat(count: IntLike): Vector { return call(Vector, theory.repeat, count, this); }
  rotateLeft(bits: IntLike): Vector { return call(Vector, theory.rotate_left, bits, this); }
  rotateRight(bits: IntLike): Vector { return call(Vector, theory.rotate_right, bits, this); }
  abs(): Vector { return call(Vector, theory.abs, this); }
  umin(other: VectorLike): Vector { return call(Vector, theory.umin, this, other); }
  umax(other: VectorLike): Vector { return call(Vector, theory.umax, this, other); }
  smin(other: VectorLike): Vector { return call(Vector, theory.smin, this, other); }
  smax(other: VectorLike): Vector { return call(Vector, theory.smax, this, other); }
  uaddSat(other: VectorLike): Vector { return call(Vector, theory.uadd_sat, this, other); }
  usubSat(other: VectorLike): Vector { return call(Vector, theory.usub_sat, this, other); }
  saddSat(other: VectorLike): Vector { return call(Vector, theory.sadd_sat, this, other); }
  ssubSat(other: VectorLike): Vector { return call(Vector, theory.ssub_sat, this, other); }
  fshl(low: VectorLike, count: VectorLike): Vector { return call(Vector, theory.fshl, this, low, count); }
  fshr(low: VectorLike, count: VectorLike): Vector { return call(Vector, theory.fshr, this, low, count); }
  rotl(count: VectorLike): Vector { return call(Vector, theory.rotl, this, count); }
  rotr(count: VectorLike): Vector { return call(Vector, theory.rotr, this, count); }
  uaddOverflow(other: VectorLike): Bool { return call(Bool, theory.uadd_overflow, this, other); }
  usubOverflow(other: VectorLike): Bool { return call(Bool, theory.usub_overflow, this, other); }
  umulOverflow(other: VectorLike): Bool { return call(Bool, theory.umul_overflow, this, other); }
  saddOverflow(other: VectorLike): Bool { return call(Bool, theory.sadd_overflow, this, other); }
  ssubOverflow(other: VectorLike): Bool { return call(Bool, theory.ssub_overflow, this, other); }
  smulOverflow(other: VectorLike): Bool { return call(Bool, theory.smul_overflow, this, other); }
  sdivOverflow(other: VectorLike): Bool { return call(Bool, theory.sdiv_overflow, this, other); }
  negOverflow(): Bool { return call(Bool, theory.neg_overflow, this); }
  reverse(): Vector { return call(Vector, theory.rev, this); }
  popcount(): Int { return call(Int, theory.popcount, this); }
  clz(): Int { return call(Int, theory.clz, this); }
  ctz(): Int { return call(Int, theory.ctz, this); }
  bit(index: IntLike): Bool { return call(Bool, theory.bit, this, index); }
  length(): Int { return call(Int, theory.length, this); }
  toInt(): Int { return call(Int, theory.to_int, this); }
  toSignedInt(): Int { return call(Int, theory.to_sint, this); }
}
