// Reads types and values, and keeps a function's registers.
import { MAX_WIDTH } from "../../language/evaluate/index.ts";
import { showSite } from "../../language/notation/site.ts";
import {
  integerType,
  isInteger,
  type Numeral,
  structureType,
  type Type,
  type Value,
  VOID,
} from "./syntax.ts";
import { cite, fail, nameOf, type Token, type Tokens } from "./tokens.ts";

const MOST_FIELDS = 16;
const MOST_DIGITS = 20_000;

const OTHER_TYPES: readonly (readonly [RegExp, string])[] = [
  [/^ptr$/, "pointers and memory are"],
  [/^(half|bfloat|float|double|fp128|x86_fp80|ppc_fp128)$/, "floating point is"],
  [/^<$/, "vectors and packed structures are"],
  [/^\[$/, "arrays are"],
  [/^\{$/, "nested structures are"],
  [/^%/, "named types are"],
];

export const unsupported = (token: Token, subject: string): never =>
  fail(token, `${subject} not supported: only straight-line integer code is`);

export function readWidth(tokens: Tokens): number {
  for (const [pattern, subject] of OTHER_TYPES) {
    if (tokens.sees(pattern)) unsupported(tokens.next, subject);
  }
  const token = tokens.expect(/^i\d+$/, "an integer type");
  if (tokens.sees(/^(\*|addrspace)$/)) unsupported(token, "pointers and memory are");
  const width = Number(token.text.slice(1));
  if (width < 1 || width > MAX_WIDTH) fail(token, `a width must be from 1 to ${MAX_WIDTH}`);
  return width;
}

export function readType(tokens: Tokens): Type {
  if (!tokens.accept("{")) return integerType(readWidth(tokens));
  return structureType(tokens.list("}", MOST_FIELDS, () => readWidth(tokens)));
}

export const readResultType = (tokens: Tokens): Type =>
  tokens.accept("void") ? VOID : readType(tokens);

export function requireType(place: Token, found: Type, wanted: Type): void {
  if (found.text !== wanted.text) fail(place, `expected ${wanted.text}, but this is ${found.text}`);
}

/** With `onWrap`, a numeral that does not fit wraps round. */
export function readNumeral(
  tokens: Tokens,
  width: number,
  onWrap: (token: Token, cause: string) => void = fail,
): Numeral {
  const token = tokens.next;
  if (width === 1 && tokens.accept(/^(true|false)$/)) {
    return { value: token.text === "true" ? -1n : 0n, width, token };
  }
  if (tokens.sees(/^s?0x/)) fail(token, "write an integer in decimal, or in hexadecimal as u0xFF");
  tokens.expect(/^(-?\d+|u0x[\da-fA-F]+)$/, `a value of type i${width}`);
  if (token.text.length > MOST_DIGITS) fail(token, `a numeral has at most ${MOST_DIGITS} digits`);
  const written = BigInt(token.text.replace("u", ""));
  const value = BigInt.asIntN(width, written);
  if (written !== value && written !== BigInt.asUintN(width, written)) {
    onWrap(token, `the numeral ${cite(token.text)} does not fit i${width}`);
  }
  return { value, width, token };
}

export class Scope {
  readonly numerals: Numeral[] = [];
  readonly warnings: string[] = [];
  readonly #types = new Map<string, Type>();
  #nextNumber = 0;

  constructor(readonly tokens: Tokens) {}

  /** What has no name gets the next number. */
  number(name: string = `%${this.#nextNumber}`): string {
    if (/^%\d+$/.test(name)) this.#nextNumber = Number(name.slice(1)) + 1;
    return name;
  }

  define(written: Token | undefined, type: Type): string {
    const name = this.number(written && nameOf(written));
    if (this.#types.has(name)) fail(written ?? this.tokens.next, `${cite(name)} is defined twice`);
    this.#types.set(name, type);
    return name;
  }

  typedValue(wanted?: Type): Value {
    const place = this.tokens.next;
    const type = readType(this.tokens);
    if (wanted) requireType(place, type, wanted);
    return this.value(type);
  }

  value(type: Type): Value {
    const register = this.tokens.accept(/^%./);
    if (!register) return { type, content: this.#constant(type) };
    const name = nameOf(register);
    const found =
      this.#types.get(name) ?? fail(register, `${cite(name)} is not defined before this`);
    requireType(register, found, type);
    return { type, content: name };
  }

  #constant(type: Type): (Numeral | "poison")[] {
    const { tokens } = this;
    const token = tokens.next;
    if (tokens.sees("undef")) fail(token, "`undef` is not supported: use `poison`, or freeze that");
    if (tokens.sees(/^(@|(add|sub|mul|shl|xor|trunc|bitcast|ptrto\w+)$)/)) {
      unsupported(token, "globals and constant expressions are");
    }
    if (tokens.accept("poison")) return type.widths.map(() => "poison");
    if (tokens.accept("zeroinitializer")) {
      return type.widths.map((width) => ({ value: 0n, width, token }));
    }
    if (isInteger(type)) {
      const numeral = readNumeral(tokens, type.widths[0], (place, cause) =>
        this.warnings.push(`${showSite(place)}: ${cause}, and wraps round`),
      );
      this.numerals.push(numeral);
      return [numeral];
    }
    tokens.expect("{", `a value of type ${type.text}`);
    const fields = type.widths.flatMap((width, index) => {
      if (index > 0) tokens.expect(",");
      tokens.expect(`i${width}`);
      return this.#constant(integerType(width));
    });
    tokens.expect("}");
    return fields;
  }
}
