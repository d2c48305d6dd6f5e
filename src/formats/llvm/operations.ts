// Reads what one instruction does, and checks its types.
import {
  BINARY,
  CAST_FLAGS,
  type Cast,
  COMPARISONS,
  INTRINSICS,
  type Intrinsic,
} from "../llvm-semantics/index.ts";
import { LINKAGE, readAttributes, requireRangesFit, skipCallAttributes } from "./attributes.ts";
import type { Module } from "./module.ts";
import {
  BOOLEAN,
  integerType,
  isInteger,
  type Operation,
  structureType,
  type Type,
  type Value,
  VOID,
} from "./syntax.ts";
import { cite, fail, nameOf, type Token, type Tokens } from "./tokens.ts";
import { readResultType, readType, readWidth, type Scope, unsupported } from "./values.ts";

const MOST_ARGUMENTS = 16;
const FLAG = /^(nsw|nuw|exact|disjoint|nneg|samesign)$/;

const OTHER_OPCODES: readonly (readonly [RegExp, string])[] = [
  [/^(br|switch|indirectbr|phi|invoke|callbr|resume|landingpad)$/, "branches are"],
  [
    /^(alloca|load|store|getelementptr|fence|cmpxchg|atomicrmw|va_arg|ptrto\w+|inttoptr|addrspacecast)$/,
    "pointers and memory are",
  ],
  [/^(f(neg|add|sub|mul|div|rem|cmp)|fp(trunc|ext|to[su]i)|[su]itofp)$/, "floating point is"],
  [/^(extractelement|insertelement|shufflevector)$/, "vectors are"],
];

function readFlags(tokens: Tokens, opcode: string, allowed: readonly string[]): string[] {
  const flags = new Set<string>();
  for (let flag = tokens.accept(FLAG); flag; flag = tokens.accept(FLAG)) {
    if (!allowed.includes(flag.text)) fail(flag, `\`${opcode}\` has no flag \`${flag.text}\``);
    flags.add(flag.text);
  }
  return [...flags];
}

function readTwoIntegers(scope: Scope): Value[] {
  const first = scope.value(integerType(readWidth(scope.tokens)));
  scope.tokens.expect(",");
  return [first, scope.value(first.type)];
}

function readCast(scope: Scope, place: Token, flags: readonly string[]): Operation {
  const [{ tokens }, opcode] = [scope, place.text];
  const from = readWidth(tokens);
  const operands = [scope.value(integerType(from))];
  tokens.expect("to");
  const to = readWidth(tokens);
  const fits = opcode === "bitcast" ? to === from : opcode === "trunc" ? to < from : to > from;
  if (!fits) fail(place, `\`${opcode}\` cannot go from i${from} to i${to}`);
  return { opcode, flags, operands, type: integerType(to) };
}

function readField(scope: Scope, place: Token): Operation {
  const [{ tokens }, opcode] = [scope, place.text];
  const whole = scope.typedValue();
  if (isInteger(whole.type)) fail(place, `\`${opcode}\` needs a structure`);
  tokens.expect(",");
  const part = opcode === "insertvalue" ? scope.typedValue() : undefined;
  if (part) tokens.expect(",");
  const position = tokens.expect(/^\d+$/, "the index of a field");
  const index = Number(position.text);
  const width = whole.type.widths[index] ?? fail(position, `${whole.type.text} has no such field`);
  if (!part) return { opcode, flags: [], operands: [whole], index, type: integerType(width) };
  if (part.type.text !== `i${width}`)
    fail(position, `this field is i${width}, not ${part.type.text}`);
  return { opcode, flags: [], operands: [whole, part], index, type: whole.type };
}

function requireSignature(callee: Token, intrinsic: Intrinsic, operation: Operation): void {
  const { opcode, operands, type } = operation;
  const [width = 32] = operands[0]?.type.widths ?? [];
  const same = integerType(width);
  const wanted = intrinsic.parameters.map((kind) => (kind === "integer" ? same : BOOLEAN));
  const order = integerType(Math.max(2, type.widths[0] ?? 2));
  const result = { integer: same, pair: structureType([width, 1]), void: VOID, order }[
    intrinsic.result
  ];
  const shown = (to: Type, from: readonly Type[]): string =>
    `${to.text} (${from.map(({ text }) => text).join(", ")})`;
  const given = operands.map((operand) => operand.type);
  if (shown(type, given) !== shown(result, wanted)) {
    fail(
      callee,
      `${opcode} has a type such as ${shown(result, wanted)}, not ${shown(type, given)}`,
    );
  }
  for (const [index, { content }] of operands.entries()) {
    const isNumeral = typeof content !== "string" && content[0] !== "poison";
    if (intrinsic.parameters[index] === "flag" && !isNumeral) {
      fail(callee, `the last argument of ${opcode} must be true or false`);
    }
  }
  if (opcode === "llvm.bswap" && width % 16 !== 0) {
    fail(callee, "llvm.bswap needs an even number of bytes");
  }
}

/** Undefined for a call that only carries debug information. */
function readCall(scope: Scope, module: Module): Operation | undefined {
  const { tokens } = scope;
  tokens.accept(LINKAGE);
  if (tokens.sees(/^(fast|nnan|ninf|nsz|arcp|contract|afn|reassoc)$/)) {
    unsupported(tokens.next, "floating point is");
  }
  const attributes = readAttributes(tokens);
  const type = readResultType(tokens);
  tokens.skipParentheses();
  if (tokens.sees(/^(%|asm$)/)) unsupported(tokens.next, "indirect calls and assembly are");
  const callee = tokens.expect(/^@/, "the name of a function");
  const parts = nameOf(callee).slice(1).split(".");
  while (/^i\d+$/.test(parts.at(-1) ?? "")) parts.pop();
  const opcode = parts.join(".");
  if (/^llvm\.dbg\.(value|declare|assign|label)$/.test(opcode) && type === VOID) {
    tokens.skipParentheses();
    skipCallAttributes(tokens, module);
    return undefined;
  }
  const intrinsic =
    INTRINSICS.get(opcode) ?? unsupported(callee, `a call to ${cite(callee.text)} is`);
  tokens.expect("(");
  const operands = tokens.list(")", MOST_ARGUMENTS, (): Value => {
    const [argumentType, attributes] = [readType(tokens), readAttributes(tokens)];
    requireRangesFit(attributes, argumentType);
    return { ...scope.value(argumentType), attributes };
  });
  skipCallAttributes(tokens, module);
  if (tokens.sees("[")) unsupported(tokens.next, "operand bundles are");
  const operation = { opcode, flags: [], operands, type, attributes };
  requireSignature(callee, intrinsic, operation);
  return operation;
}

export function readOperation(scope: Scope, module: Module): Operation | undefined {
  const { tokens } = scope;
  if (tokens.accept(/^(tail|musttail|notail)$/) && !tokens.sees("call")) tokens.expected("`call`");
  const place = tokens.expect(/^[a-z]/, "an instruction");
  const opcode = place.text;
  const binary = BINARY.get(opcode);
  if (binary) {
    const flags = readFlags(tokens, opcode, [...binary.flags.keys()]);
    const operands = readTwoIntegers(scope);
    return { opcode, flags, operands, type: operands[0].type };
  }
  switch (opcode) {
    case "icmp": {
      const flags = readFlags(tokens, opcode, ["samesign"]);
      if (!COMPARISONS.has(tokens.next.text)) tokens.expected("a predicate such as `eq` or `ult`");
      const predicate = tokens.take().text;
      return { opcode, flags, predicate, operands: readTwoIntegers(scope), type: BOOLEAN };
    }
    case "select": {
      const condition = scope.typedValue(BOOLEAN);
      tokens.expect(",");
      const first = scope.typedValue();
      tokens.expect(",");
      const operands = [condition, first, scope.typedValue(first.type)];
      return { opcode, flags: [], operands, type: first.type };
    }
    case "freeze": {
      const operand = scope.typedValue();
      return { opcode, flags: [], operands: [operand], type: operand.type };
    }
    case "zext":
    case "sext":
    case "trunc":
      return readCast(scope, place, readFlags(tokens, opcode, CAST_FLAGS[opcode as Cast]));
    case "bitcast":
      return readCast(scope, place, []);
    case "extractvalue":
    case "insertvalue":
      return readField(scope, place);
    case "call":
      return readCall(scope, module);
  }
  const other = OTHER_OPCODES.find(([pattern]) => pattern.test(opcode));
  return other ? unsupported(place, other[1]) : fail(place, `${cite(opcode)} is no instruction`);
}
