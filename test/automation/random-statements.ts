// Random well-typed statements, as text. Most are false, and many have hypotheses that never hold.
import type { Random } from "../../src/language/evaluate/index.ts";

/** The variables in scope, with their types as the notation writes them. */
export type Variables = readonly (readonly [name: string, type: string])[];

const WIDTHS = "n n n n n n m 1 1 3 4 33 n+1 n-1 n+m n-m 2*n n*m".split(" ");
const NUMERALS = ["0", "0", "1", "1", "2", "3", "5", "8", "40", "255", "4294967296"];
const VECTOR_SYMBOLS = "+ + - * * & & | ^ << >> >>a / % /s %s".split(" ");
const VECTOR_ORDERS = "= = = = != <u <=u >u >=u <s <=s >s >=s".split(" ");
const INTEGER_ORDERS = "= != < <= <= > >=".split(" ");
const CONNECTIVES = ["/\\", "\\/", "->", "<->", "!="];

export const vectorType = (width: string): string => `bv (${width})`;

export class Writer {
  constructor(
    readonly random: Random,
    readonly widths: readonly string[],
    readonly variables: Variables,
  ) {}

  vector(width: string, depth: number): string {
    const { random } = this;
    const constant = (): string =>
      random.below(5) === 0
        ? `of_int(${width}, ${random.pick(["-1", "-2", "-3"])})`
        : `(${random.pick([...NUMERALS, "~0", "-1", "min", "max"])} : ${vectorType(width)})`;
    const leaf = (): string =>
      (random.below(4) > 0 && this.#variable(vectorType(width))) || constant();
    const same = (): string => this.vector(width, depth - 1);
    const binary = (): string => `(${same()} ${random.pick(VECTOR_SYMBOLS)} ${same()})`;
    const other = random.pick(this.widths);
    const extension = random.pick(["zero_extend", "sign_extend"]);
    const widened = (amount: string): string =>
      `${extension}(${amount}, ${random.below(3) ? this.vector(width, depth - 2) : constant()})`;
    const truncated = (): string => {
      const amount = random.pick(["0", "1", "2", width, other]);
      const wide = `${widened(amount)} ${random.pick(["*", ...VECTOR_SYMBOLS])} ${widened(amount)}`;
      const low = random.pick(["0", "0", amount]);
      return `extract(${width} + ${low} - 1, ${low}, ${wide})`;
    };
    return this.#oneOf(depth, leaf, [
      ...[leaf, binary, binary, binary, binary, binary, binary, truncated],
      () => `(${random.pick(["-", "~"])}${same()})`,
      () => `(if ${this.formula(depth - 1)} then ${same()} else ${same()})`,
      () => `of_int(${width}, ${this.integer(depth - 1)})`,
      () => `${extension}(${width} - (${other}), ${this.vector(other, depth - 1)})`,
      () => `extract(${width} - 1, 0, concat(${same()}, ${this.vector(other, depth - 1)}))`,
      () => `rotate_${random.pick(["left", "right"])}(${this.integer(0)}, ${same()})`,
    ]);
  }

  integer(depth: number): string {
    const { random } = this;
    const leaf = (): string =>
      random.pick([this.#variable("int") ?? "-1", `(${this.#width()})`, random.pick(NUMERALS)]);
    const same = (): string => this.integer(depth - 1);
    return this.#oneOf(depth, leaf, [
      ...[leaf, leaf],
      () => `(${same()} ${random.pick(["+", "-", "*", "/", "%"])} ${same()})`,
      () => `${random.pick(["to_int", "to_sint"])}(${this.vector(this.#width(), depth - 1)})`,
      () => `length(${this.list(depth - 1)})`,
      () => `pow2(${leaf()})`,
      () => `(if ${this.formula(depth - 1)} then ${same()} else ${same()})`,
    ]);
  }

  list(depth: number): string {
    const { random } = this;
    const leaf = (): string => this.#variable("bits") ?? random.pick(["[]", "[true, false]"]);
    const same = (): string => this.list(depth - 1);
    const text = this.#oneOf(depth, leaf, [
      leaf,
      () => this.vector(this.#width(), depth - 1),
      () => `${this.formula(0)} :: ${same()}`,
      () => `${random.pick(["app", "concat", "bv_add", "bv_and", "bv_mul"])}(${same()}, ${same()})`,
      () => `${random.pick(["tail", "rev", "removelast", "bv_not", "shl_one_bit"])}(${same()})`,
      () => `of_int(${this.integer(0)}, ${this.integer(0)})`,
      () => `extract(${this.integer(0)}, ${this.integer(0)}, ${same()})`,
      () =>
        `${random.pick(["zero_extend", "sign_extend", "firstn", "skipn"])}(${this.integer(0)}, ${same()})`,
      () => `ite(${this.formula(0)}, ${same()}, ${same()})`,
    ]);
    return `(${text} : bits)`;
  }

  formula(depth: number): string {
    const { random } = this;
    const leaf = (): string => this.#variable("bool") ?? random.pick(["true", "false"]);
    const same = (): string => this.formula(depth - 1);
    const comparison = (): string => {
      const width = this.#width();
      const [left, right] = [this.vector(width, depth - 1), this.vector(width, depth - 1)];
      return `(${left} ${random.pick(VECTOR_ORDERS)} ${right})`;
    };
    const connected = (): string => `(${same()} ${random.pick(CONNECTIVES)} ${same()})`;
    const quantified = (): string => {
      const name = `v${this.variables.length}`;
      const type = random.pick(["bool", "int", "bits", ...this.widths.map(vectorType)]);
      const inner = new Writer(random, this.widths, [...this.variables, [name, type]]);
      const body = inner.formula(Math.max(depth - 1, 1));
      return `(${random.pick(["forall", "exists"])} (${name} : ${type}), ${body})`;
    };
    return this.#oneOf(depth, leaf, [
      ...[comparison, comparison, comparison, comparison, comparison, comparison],
      ...[connected, connected, quantified],
      () => `(not ${same()})`,
      () => this.bound(depth - 1),
      () => `eq(${this.list(depth - 1)}, ${this.list(depth - 1)})`,
      () => `${this.vector(this.#width(), depth - 1)}[${this.integer(0)}]`,
      () => `${random.pick(["msb", "head"])}(${this.list(depth - 1)})`,
    ]);
  }

  /** A comparison of integers. At depth 0 it is often one of two numerals. */
  bound(depth: number): string {
    return `(${this.integer(depth)} ${this.random.pick(INTEGER_ORDERS)} ${this.integer(depth)})`;
  }

  #width(): string {
    return this.random.pick(this.widths);
  }

  #variable(type: string): string | undefined {
    const names = this.variables.filter((each) => each[1] === type);
    return names.length > 0 ? this.random.pick(names)[0] : undefined;
  }

  #oneOf(depth: number, leaf: () => string, forms: readonly (() => string)[]): string {
    return depth <= 0 ? leaf() : this.random.pick(forms)();
  }
}

/** A statement, and a writer of more terms over its variables. */
export function randomStatement(random: Random, depth: number): [string, Writer] {
  const widths = Array.from({ length: 1 + random.below(2) }, () => random.pick(WIDTHS));
  const others = Object.entries({ p: "bool", i: "int", l: "bits" });
  const variables: Variables = [
    ...widths.map((width, index) => [["x", "z"][index], vectorType(width)] as const),
    ["y", vectorType(widths[0])],
    ...others.filter(() => random.below(2) === 0),
  ];
  const writer = new Writer(random, widths, variables);
  const hypotheses = Array.from({ length: random.below(3) }, () =>
    random.pick([
      () => writer.bound(0),
      () => writer.formula(depth - 1),
      () => `length(${writer.list(random.below(2))}) = ${writer.integer(random.below(2))}`,
      () => `eq(${writer.list(0)}, ${writer.list(1)})`,
      () => `${random.pick(["x", "y"])} = ${writer.vector(widths[0], 1)}`,
    ])(),
  );
  const binders = variables.map(([name, type]) => `(${name} : ${type})`).join(" ");
  return [`forall ${binders}, ${[...hypotheses, writer.formula(depth)].join(" -> ")}`, writer];
}
