// Type inference: which values share a width, and what the rule asks of those widths.
import { MAX_WIDTH } from "../../language/evaluate/index.ts";
import type { Site } from "../../language/notation/site.ts";
import { INTRINSICS } from "../shared/llvm/index.ts";
import { type Expression, fail, type Instruction, type Rule, type WrittenType } from "./syntax.ts";

const NAME = /^(?:%[\w.]+|C\d*)$/;

export class Type {
  #parent?: Type;
  /** Whether an instruction has a value of this type. Otherwise only the precondition has. */
  isInCode = false;

  constructor(
    /** A value of this type, as it is written: a name, if one has this type. */
    public example: string,
    public fixed?: number,
  ) {}

  get root(): Type {
    let type: Type = this;
    while (type.#parent) type = type.#parent;
    return type;
  }

  unify(other: Type, site: Site): Type {
    const [kept, merged] = [this.root, other.root];
    if (kept === merged) return kept;
    if (kept.fixed && merged.fixed && kept.fixed !== merged.fixed) {
      fail(site, `the types do not agree: i${kept.fixed} and i${merged.fixed}`);
    }
    kept.fixed ??= merged.fixed;
    if (!NAME.test(kept.example) && NAME.test(merged.example)) kept.example = merged.example;
    merged.#parent = kept;
    return kept;
  }
}

export interface Order {
  readonly narrow: Type;
  readonly wide: Type;
  readonly site: Site;
}

/**
 * `same`: the result has the operands' type. `count`: it is a number, of any type.
 * `test`: it is a condition.
 */
type Shape = "same" | "count" | "test" | "wider" | "narrower";
const alike = (shape: Shape, arity: number, names: string) =>
  names.split(" ").map((name) => [name, { shape, arity }] as const);
const OVERFLOW_TESTS =
  "SignedAdd UnsignedAdd SignedSub UnsignedSub SignedMul UnsignedMul UnsignedShl";

export const FUNCTIONS: ReadonlyMap<string, { shape: Shape; arity: number }> = new Map([
  ...alike("same", 1, "abs computeKnownOneBits computeKnownZeroBits"),
  ...alike("same", 2, "lshr max umax"),
  ...alike("count", 1, "width log2 countLeadingZeros countTrailingZeros ComputeNumSignBits"),
  ...alike("wider", 1, "zext sext"),
  ...alike("narrower", 1, "trunc"),
  ...alike("test", 1, "isPowerOf2 isPowerOf2OrZero isShiftedMask isSignBit hasOneUse"),
  ...alike("test", 2, `MaskedValueIsZero ${OVERFLOW_TESTS.replace(/\w+/g, "WillNotOverflow$&")}`),
]);

export const isConnective = ({ head }: Expression): boolean => ["!", "&&", "||"].includes(head);
const isComparison = ({ head }: Expression): boolean => /^(?:==|!=|u?[<>]=?)$/.test(head);

const SIGNED = /^(?:[<>]=?|[/%]|>>|abs|max|sext|WillNotOverflowSigned\w+)$/;

export class Typing {
  readonly orders: Order[] = [];
  readonly numerals: Expression[] = [];
  /** Those that an operator reads as signed numbers. */
  readonly signed = new Set<Expression>();
  /** The calls such as `width(%x)`, whose own type is free. */
  readonly counts: Expression[] = [];
  readonly #types = new Map<string | Expression, Type>();

  constructor({ precondition, source, target }: Rule) {
    for (const instruction of [...source, ...target]) this.#instruction(instruction);
    const inCode = [...this.#types.values()];
    if (precondition) this.#condition(precondition);
    for (const type of inCode) type.root.isInCode = true;
  }

  /** The type of an expression, a register, a constant or a type's name. */
  of(key: string | Expression): Type {
    const type = this.#types.get(key) ?? new Type(typeof key === "string" ? key : key.text);
    this.#types.set(key, type);
    return type.root;
  }

  #declare(type: Type, written: WrittenType | undefined): Type {
    if (!written) return type;
    const { text, site } = written;
    if (!text.startsWith("i")) return type.unify(this.of(text), site);
    const width = Number(text.slice(1));
    if (width < 1 || width > MAX_WIDTH) fail(site, `a width must be from 1 to ${MAX_WIDTH}`);
    return type.unify(new Type(text, width), site);
  }

  #instruction({ register, opcode, flags, operands, to, site }: Instruction): void {
    const types = operands.map(({ type, value }) => this.#declare(this.#value(value), type));
    const result = this.#declare(this.of(register), to);
    const isSigned =
      /^(?:sdiv|srem|sext|llvm\.(?:s[^h]|abs))/.test(opcode) || /^s[lg]/.test(flags.at(-1) ?? "");
    if (isSigned)
      this.#noteSigned(operands.slice(0, opcode === "llvm.abs" ? 1 : 2).map(({ value }) => value));
    const bit = new Type("i1", 1);
    if (opcode === "zext" || opcode === "sext") {
      this.orders.push({ narrow: types[0], wide: result, site });
    } else if (opcode === "trunc") this.orders.push({ narrow: result, wide: types[0], site });
    else if (opcode === "icmp") {
      types[0].unify(types[1], site);
      result.unify(bit, site);
    } else if (opcode === "extractvalue") result.unify(flags[0] === "0" ? types[0] : bit, site);
    else if (opcode !== "ZExtOrTrunc") {
      if (INTRINSICS.get(opcode)?.parameters.at(-1) === "flag") types.pop()?.unify(bit, site);
      if (opcode === "select") types.shift()?.unify(bit, site);
      types.reduce((all, next) => all.unify(next, site)).unify(result, site);
    }
  }

  #noteSigned(operands: readonly Expression[]): void {
    for (const operand of operands) {
      if (operand.kind === "numeral") this.signed.add(operand);
      else if (/^[-+*]$/.test(operand.head)) this.#noteSigned(operand.args);
    }
  }

  #operands({ head, args, site }: Expression): Type {
    if (SIGNED.test(head)) this.#noteSigned(head === ">>" ? args.slice(0, 1) : args);
    return args.map((arg) => this.#value(arg)).reduce((all, next) => all.unify(next, site));
  }

  #shapeOf(expression: Expression): Shape {
    const { kind, head, args, site } = expression;
    if (kind !== "call")
      return isConnective(expression) || isComparison(expression) ? "test" : "same";
    const { shape, arity } = FUNCTIONS.get(head) ?? fail(site, `there is no function ${head}`);
    if (args.length === arity) return shape;
    return fail(site, `${head} takes ${arity === 1 ? "1 operand" : `${arity} operands`}`);
  }

  #value(expression: Expression): Type {
    const { kind, head, site } = expression;
    const [type, shape] = [this.of(expression), this.#shapeOf(expression)];
    if (shape === "test") fail(site, "this is a condition, where a value is needed");
    if (kind === "register" || kind === "constant") return this.of(head).unify(type, site);
    if (kind === "truth") return type.unify(new Type("i1", 1), site);
    if (kind === "numeral") {
      this.numerals.push(expression);
      return type;
    }
    const operand = this.#operands(expression);
    if (shape === "same") return operand.unify(type, site);
    if (shape === "count") this.counts.push(expression);
    else if (shape === "wider") this.orders.push({ narrow: operand, wide: type, site });
    else this.orders.push({ narrow: type, wide: operand, site });
    return type;
  }

  #condition(expression: Expression): void {
    if (expression.kind === "truth") return;
    if (this.#shapeOf(expression) !== "test") {
      fail(expression.site, "this is a value, where a condition is needed");
    }
    if (isConnective(expression)) for (const arg of expression.args) this.#condition(arg);
    else this.#operands(expression);
  }
}
