// The meaning of constant expressions and of preconditions.
import {
  add,
  eq,
  FALSE,
  integer,
  ite,
  le,
  lt,
  mul,
  neg,
  sub,
  type Term,
  TRUE,
} from "../../kernel/index.ts";
import * as theory from "../../language/theory/index.ts";
import {
  allOf,
  anyOf,
  bitOf,
  castBits,
  constant,
  differ,
  isNegative,
  isZero,
  negation,
  type OnOperands,
  OVERFLOWS,
} from "../shared/llvm/index.ts";
import { type Expression, fail } from "./syntax.ts";
import { FUNCTIONS } from "./types.ts";
import type { Unknowns } from "./unknowns.ts";
import type { Widths } from "./widths.ts";

const { bv_add, bv_and, bv_lshr, bv_neg, bv_not, bv_or, bv_shl, bv_sub, of_int, to_int } = theory;
type Binary = (x: Term, y: Term) => Term;
const ONE = integer(1n);

const OPERATORS: Record<string, Binary> = {
  "+": bv_add,
  "-": bv_sub,
  "*": theory.bv_mul,
  "/": theory.bv_sdiv,
  "/u": theory.bv_udiv,
  "%": theory.bv_srem,
  "%u": theory.bv_urem,
  "<<": bv_shl,
  ">>": theory.bv_ashr,
  "u>>": bv_lshr,
  "&": bv_and,
  "|": bv_or,
  "^": theory.bv_xor,
  lshr: bv_lshr,
  max: (x, y) => ite(theory.bv_sgt(x, y), x, y),
  umax: (x, y) => ite(theory.bv_ugt(x, y), x, y),
  "==": eq,
  "!=": differ,
  "<": theory.bv_slt,
  "<=": theory.bv_sle,
  ">": theory.bv_sgt,
  ">=": theory.bv_sge,
  "u<": theory.bv_ult,
  "u<=": theory.bv_ule,
  "u>": theory.bv_ugt,
  "u>=": theory.bv_uge,
};

const ON_INTEGERS: Record<string, Binary> = {
  "+": add,
  "-": sub,
  "*": mul,
  "==": eq,
  "!=": differ,
  "<": lt,
  "<=": le,
  ">": (x, y) => lt(y, x),
  ">=": (x, y) => le(y, x),
};

const lessOne = (x: Term, width: Term): Term => bv_sub(x, constant(1n, width));
const atMostOneBit = (x: Term, width: Term): Term => isZero(bv_and(x, lessOne(x, width)), width);
const never =
  (overflows: OnOperands): OnOperands =>
  (...operands) =>
    negation(overflows(...operands));

const PREDICATES: Record<string, OnOperands> = {
  isPowerOf2: (x, _, width) => allOf(negation(isZero(x, width)), atMostOneBit(x, width)),
  isPowerOf2OrZero: (x, _, width) => atMostOneBit(x, width),
  isSignBit: (x, _, width) => eq(x, theory.bv_min(width)),
  // As in Alive, zero is one.
  isShiftedMask(x, _, width) {
    const filled = bv_or(lessOne(x, width), x);
    return isZero(bv_and(bv_add(filled, constant(1n, width)), filled), width);
  },
  MaskedValueIsZero: (x, mask, width) => isZero(bv_and(x, mask), width),
  WillNotOverflowSignedAdd: never(OVERFLOWS.sadd),
  WillNotOverflowUnsignedAdd: never(OVERFLOWS.uadd),
  WillNotOverflowSignedSub: never(OVERFLOWS.ssub),
  WillNotOverflowUnsignedSub: never(OVERFLOWS.usub),
  WillNotOverflowSignedMul: never(OVERFLOWS.smul),
  WillNotOverflowUnsignedMul: never(OVERFLOWS.umul),
  WillNotOverflowUnsignedShl: never(OVERFLOWS.ushl),
};

export class Constants {
  constructor(
    readonly widths: Widths,
    readonly unknowns: Unknowns,
    /** The bits of an input, a constant, or a register of the source. */
    readonly named: (name: Expression) => Term,
  ) {}

  #widthOf(expression: Expression): Term {
    return this.widths.of(this.widths.typing.of(expression));
  }

  /** An analysis may look at a register. Arithmetic on constants may not. */
  #analysed(expression: Expression): Term {
    return expression.kind === "register" ? this.named(expression) : this.value(expression);
  }

  value(expression: Expression): Term {
    const { kind, head, args, site, text } = expression;
    if (kind === "register") fail(site, `${head} is a register, where a constant is needed`);
    if (kind === "constant") return this.named(expression);
    if (kind === "truth") return bitOf(head === "true" ? TRUE : FALSE);
    const width = this.#widthOf(expression);
    if (kind === "numeral") return constant(BigInt(head), width);
    if (FUNCTIONS.get(head)?.shape === "count") {
      const count = this.#count(expression);
      const isAsWide = count.op === to_int && this.#widthOf(args[0]) === width;
      return isAsWide ? count.args[0] : of_int(width, count);
    }
    if (head === "computeKnownOneBits" || head === "computeKnownZeroBits") {
      const x = this.#analysed(args[0]);
      const known = this.unknowns.get(text, width, [`${head}(${args[0].text})`, x]);
      const excluded = head === "computeKnownOneBits" ? bv_not(x) : x;
      this.unknowns.facts.add(isZero(bv_and(known, excluded), width));
      return known;
    }
    const [x, y] = args.map((arg) => this.value(arg));
    if (kind === "prefix") return head === "~" ? bv_not(x) : bv_neg(x);
    if (head === "abs") return ite(isNegative(x, width), bv_neg(x), x);
    if (head === "zext" || head === "sext" || head === "trunc") {
      return castBits(head, x, this.#widthOf(args[0]), width);
    }
    return OPERATORS[head](x, y);
  }

  /** As an integer. But for the width, it is a variable that a fact pins down. */
  #count({ head, args: [operand] }: Expression): Term {
    const width = this.#widthOf(operand);
    if (head === "width") return width;
    const x = head === "ComputeNumSignBits" ? this.#analysed(operand) : this.value(operand);
    const pinned = (name: string, fact: (count: Term) => Term): Term => {
      const label = `${name}(${operand.text})`;
      const count = this.unknowns.get(label, width, [label, x]);
      this.unknowns.facts.add(fact(count));
      return to_int(count);
    };
    const [one, full, isEmpty] = [constant(1n, width), of_int(width, width), isZero(x, width)];
    const isInside = (index: Term): Term => theory.bv_ult(index, full);
    if (head === "ComputeNumSignBits") {
      // The analysis may find fewer than there are, and finds at least one.
      return pinned(head, (count) => {
        const copies = lessOne(count, width);
        return allOf(isInside(copies), negation(OVERFLOWS.sshl(x, copies)));
      });
    }
    if (head === "countTrailingZeros") {
      const isLowest = (index: Term): Term => eq(bv_and(x, bv_neg(x)), bv_shl(one, index));
      return pinned(head, (i) => ite(isEmpty, eq(i, full), allOf(isInside(i), isLowest(i))));
    }
    const log2 = pinned("log2", (i) =>
      allOf(isInside(i), ite(isEmpty, isZero(i, width), eq(bv_lshr(x, i), one))),
    );
    return head === "log2" ? log2 : ite(isEmpty, width, sub(sub(width, ONE), log2));
  }

  /** The value at a type so wide that nothing wraps round, if the expression is simple enough. */
  #exact(expression: Expression, maySubtract: boolean): (() => Term) | undefined {
    const { kind, head, args } = expression;
    if (!maySubtract && (head.startsWith("-") || head === "sext")) return undefined;
    if (kind === "numeral") return () => integer(BigInt(head));
    if (FUNCTIONS.get(head)?.shape === "count") return () => this.#count(expression);
    if (head === "zext") return () => to_int(this.value(args[0]));
    if (head === "sext") return () => theory.to_sint(this.value(args[0]));
    if (!["+", "-", "*"].includes(head)) return undefined;
    const [x, y] = args.map((arg) => this.#exact(arg, maySubtract));
    if (kind === "prefix") return x && (() => neg(x()));
    return x && y && (() => ON_INTEGERS[head](x(), y()));
  }

  condition(expression: Expression): Term {
    const { kind, head, args } = expression;
    if (kind === "truth") return head === "true" ? TRUE : FALSE;
    if (kind === "call") return this.#predicate(expression);
    if (head === "!") return negation(this.condition(args[0]));
    if (head === "&&" || head === "||") {
      return (head === "&&" ? allOf : anyOf)(...args.map((arg) => this.condition(arg)));
    }
    if (this.widths.isRoomy(this.widths.typing.of(args[0]))) {
      const [x, y] = args.map((arg) => this.#exact(arg, !head.startsWith("u")));
      if (x && y) return ON_INTEGERS[head.replace("u", "")](x(), y());
    }
    return OPERATORS[head](this.value(args[0]), this.value(args[1]));
  }

  #predicate({ head, args, site, text }: Expression): Term {
    if (head === "hasOneUse") {
      if (args[0].kind !== "register") fail(site, "hasOneUse takes a register");
      return this.unknowns.hasOneUse(args[0].head);
    }
    const operands = args.map((arg) => this.#analysed(arg));
    const fact = PREDICATES[head](operands[0], operands[1], this.#widthOf(args[0]));
    if (args.every(({ kind }) => kind !== "register")) return fact;
    // An analysis may miss a fact, so its "no" says nothing. Equal values may fare differently.
    const names = args.map(({ kind, head }) => (kind === "register" ? head : ""));
    const label = `the compiler finds ${text}`;
    return allOf(this.unknowns.get(label, undefined, [`${head}(${names})`, ...operands]), fact);
  }
}
