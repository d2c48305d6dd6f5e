// Writes a parametric script at fixed widths, as standard SMT-LIB for other solvers. It works on
// the text as written and shares no translation with the reader, so it can be the reader's judge.
import { type Expression, expressions, showExpression } from "../src/formats/shared/smt/syntax.ts";

const WITH_INDICES = new Map([
  ["pextract", "extract"],
  ["pzero_extend", "zero_extend"],
  ["psign_extend", "sign_extend"],
  ["int_to_pbv", "int2bv"],
]);
const DROPPED = new Set(["set-logic", "set-option", "set-info", "exit"]);
const RELATIONS = new Map<string, (a: bigint, b: bigint) => boolean>([
  ["<", (a, b) => a < b],
  ["<=", (a, b) => a <= b],
  [">", (a, b) => a > b],
  [">=", (a, b) => a >= b],
]);

const textOf = (expression?: Expression): string =>
  expression && expression.kind !== "list" ? expression.text : "";

class Writer {
  readonly values = new Map<string, bigint>();

  /** Undefined unless it is a polynomial in the fixed constants. */
  integer(expression: Expression): bigint | undefined {
    if (expression.kind === "numeral") return BigInt(expression.text);
    if (expression.kind !== "list") return this.values.get(expression.text);
    const [head, ...rest] = expression.items;
    const sign = textOf(head);
    if (!["+", "-", "*"].includes(sign)) return undefined;
    const operands = rest.map((each) => this.integer(each));
    if (!operands.every((each) => each !== undefined)) return undefined;
    if (sign === "-" && operands.length === 1) return -operands[0];
    return operands.reduce((a, b) => (sign === "*" ? a * b : sign === "+" ? a + b : a - b));
  }

  index(expression: Expression): bigint {
    const value = this.integer(expression);
    if (value === undefined) throw new Error(`cannot fix the index ${showExpression(expression)}`);
    return value;
  }

  write(expression: Expression): string {
    const value = this.integer(expression);
    if (value !== undefined) return value < 0n ? `(- ${-value})` : `${value}`;
    if (expression.kind !== "list") return showExpression(expression);
    const [head, ...rest] = expression.items;
    if (textOf(head) === "_") return this.#indexed(rest[0], rest.slice(1));
    const standard = WITH_INDICES.get(textOf(head));
    if (standard) {
      const indices = rest.slice(0, -1).map((each) => this.index(each));
      return `((_ ${standard} ${indices.join(" ")}) ${this.write(rest[rest.length - 1])})`;
    }
    // A bound on a width becomes true or false, which keeps the script inside QF_BV.
    const relation = rest.length === 2 && RELATIONS.get(textOf(head));
    const [a, b] = relation ? rest.map((each) => this.integer(each)) : [];
    if (relation && a !== undefined && b !== undefined) return `${relation(a, b)}`;
    return `(${expression.items.map((each) => this.write(each)).join(" ")})`;
  }

  #indexed(name: Expression, written: readonly Expression[]): string {
    const indices = written.map((each) => this.index(each));
    const numeral = /^bv(.+)$/.exec(textOf(name))?.[1];
    if (numeral === undefined) return `(_ ${textOf(name)} ${indices.join(" ")})`;
    const value = this.values.get(numeral) ?? BigInt(numeral);
    return `(_ bv${BigInt.asUintN(Number(indices[0]), value)} ${indices[0]})`;
  }
}

/** Gives each integer constant a value, by its name or its position. It leaves out `set-logic`. */
export function atFixedWidth(
  text: string,
  choose: (name: string, position: number) => bigint,
): string {
  const writer = new Writer();
  const lines: string[] = [];
  for (const command of expressions(text)) {
    const items = command.kind === "list" ? command.items : [];
    const [head, name] = items.map(textOf);
    if (head?.startsWith("declare-") && textOf(items.at(-1)) === "Int") {
      writer.values.set(name, choose(name, writer.values.size));
    } else if (!DROPPED.has(head)) lines.push(writer.write(command));
  }
  return lines.join("\n");
}
