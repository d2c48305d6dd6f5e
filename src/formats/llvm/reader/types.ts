// Reads types and numerals.
import { MAX_WIDTH } from "../../../language/evaluate/index.ts";
import type { Site } from "../../../language/notation/site.ts";
import {
  aggregateType,
  integerType,
  type Numeral,
  type Type,
  VOID,
  vectorType,
} from "../syntax.ts";
import type { Module } from "./module.ts";
import { cite, fail, nameOf, refuse, type Token, type Tokens, unsupported } from "./tokens.ts";

export const MOST_LANES = 1024;
const MOST_NESTED = 16;
const MOST_DIGITS = 20_000;

export const POINTERS = "pointers and memory are";
export const FLOATS = "floating point is";

const OTHER_TYPES: readonly (readonly [RegExp, string])[] = [
  [/^ptr$/, POINTERS],
  [/^(half|bfloat|float|double|fp128|x86_fp80|ppc_fp128)$/, FLOATS],
  [/^vscale$/, "scalable vectors are"],
  [/^(token|metadata|label|target|opaque|x86_mmx|x86_amx|b\d+)$/, "this type is"],
];

/** The end of a type, in the older syntax for pointers. */
const POINTS = /^(\*|addrspace)$/;

function refuseOtherType(tokens: Tokens): void {
  for (const [pattern, subject] of OTHER_TYPES) {
    if (tokens.sees(pattern))
      unsupported(tokens.next, tokens.following === "*" ? POINTERS : subject);
  }
}

export function readWidth(tokens: Tokens): number {
  if (!tokens.sees(/^i\d+$/)) refuseOtherType(tokens);
  const token = tokens.expect(/^i\d+$/, "an integer type");
  if (tokens.sees(POINTS)) unsupported(token, POINTERS);
  const width = Number(token.text.slice(1));
  if (width < 1) fail(token, `a width must be from 1 to ${MAX_WIDTH}`);
  if (width > MAX_WIDTH) refuse(token, `a width must be from 1 to ${MAX_WIDTH}`);
  return width;
}

const tooManyLanes = (site: Site): never => refuse(site, `a type has at most ${MOST_LANES} lanes`);

function readCount(tokens: Tokens): number {
  refuseOtherType(tokens);
  const token = tokens.expect(/^\d+$/, "a number of elements");
  tokens.expect("x");
  return Number(token.text) > MOST_LANES ? tooManyLanes(token) : Number(token.text);
}

function readCompound(tokens: Tokens, module: Module, depth: number): Type {
  const opener = tokens.take();
  const member = (): Type => readType(tokens, module, depth + 1);
  if (opener.text === "{") return aggregateType(tokens.list("}", MOST_LANES, member));
  if (opener.text === "[") {
    const [count, element] = [readCount(tokens), member()];
    tokens.expect("]");
    return aggregateType(Array<Type>(count).fill(element), `[${count} x ${element.text}]`);
  }
  if (opener.text !== "<") {
    if (tokens.sees(POINTS)) unsupported(opener, POINTERS);
    const name = nameOf(opener);
    return module.shared(name, () => {
      const [definition, other] = module.definitionsOf(name);
      if (!definition) fail(opener, `the type ${cite(name)} is not defined`);
      if (other) fail(other.next, `${cite(name)} is defined twice`);
      definition.expect("type");
      return readType(definition, module, depth + 1);
    });
  }
  if (tokens.sees("{")) {
    const { members, text } = member();
    tokens.expect(">");
    return aggregateType(members, `<${text}>`);
  }
  const [count, width] = [readCount(tokens), readWidth(tokens)];
  if (count === 0) fail(opener, "a vector needs a lane");
  tokens.expect(">");
  return vectorType(count, width);
}

export function readType(tokens: Tokens, module: Module, depth = 0): Type {
  const start = tokens.next;
  if (!tokens.sees(/^([{[<]$|%.)/)) return integerType(readWidth(tokens));
  if (depth > MOST_NESTED) refuse(start, `types nest at most ${MOST_NESTED} deep`);
  const type = readCompound(tokens, module, depth);
  if (tokens.sees(POINTS)) unsupported(start, POINTERS);
  const isTooLarge = type.widths.length > MOST_LANES || type.text.length > 16 * MOST_LANES;
  return isTooLarge ? tooManyLanes(start) : type;
}

export const readResultType = (tokens: Tokens, module: Module): Type =>
  tokens.accept("void") ? VOID : readType(tokens, module);

/** That of a parameter or an argument, which the older syntax may give as `void (i8)*`. */
export function readPassedType(tokens: Tokens, module: Module): Type {
  const start = tokens.next;
  const type = tokens.following === "(" ? readResultType(tokens, module) : readType(tokens, module);
  return tokens.sees("(") ? unsupported(start, POINTERS) : type;
}

export function requireType(place: Site, found: Type, wanted: Type): void {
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
    return { value: token.text === "true" ? -1n : 0n, width };
  }
  if (tokens.sees(/^s?0x/)) fail(token, "write an integer in decimal, or in hexadecimal as u0xFF");
  tokens.expect(/^(-?\d+|u0x[\da-fA-F]+)$/, `a value of type i${width}`);
  if (token.text.length > MOST_DIGITS) fail(token, `a numeral has at most ${MOST_DIGITS} digits`);
  const written = BigInt(token.text.replace("u", ""));
  const value = BigInt.asIntN(width, written);
  if (written !== value && written !== BigInt.asUintN(width, written)) {
    onWrap(token, `the numeral ${cite(token.text)} does not fit i${width}`);
  }
  return { value, width };
}
