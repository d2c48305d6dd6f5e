// Reads what one instruction does, and checks its types.
import { BINARY, CAST_FLAGS, type Cast, COMPARISONS } from "../../shared/llvm/index.ts";
import {
  BOOLEAN,
  integerType,
  type Operation,
  type Type,
  type Value,
  VOID,
  vectorType,
  withWidth,
} from "../syntax.ts";
import { FAST_MATH, FAULT, readCall } from "./calls.ts";
import { cite, fail, nameOf, type Token, type Tokens, unsupported } from "./tokens.ts";
import { FLOATS, MOST_LANES, POINTERS, readResultType, requireType } from "./types.ts";
import type { Scope } from "./values.ts";

const FLAG = /^(nsw|nuw|exact|disjoint|nneg|samesign)$/;
/** How InstCombine marks a place that cannot be reached, since it may not change the blocks. */
const STORE_TO_NOWHERE = /\s*i1 true, (ptr|i1\*) (poison|undef)(, align 1)?(?!\w)/y;

const OTHER_OPCODES: readonly (readonly [RegExp, string])[] = [
  [/^(invoke|resume|landingpad|(catch|cleanup)\w+)$/, "exception handling is"],
  [/^callbr$/, "indirect calls and assembly are"],
  [
    /^(alloca|load|store|getelementptr|fence|cmpxchg|atomicrmw|va_arg|ptrto\w+|inttoptr|addrspacecast|indirectbr)$/,
    POINTERS,
  ],
  [/^(f(neg|add|sub|mul|div|rem|cmp)|fp(trunc|ext|to[su]i)|[su]itofp)$/, FLOATS],
];

function readFlags(tokens: Tokens, opcode: string, allowed: readonly string[]): string[] {
  const flags = new Set<string>();
  for (let flag = tokens.accept(FLAG); flag; flag = tokens.accept(FLAG)) {
    if (!allowed.includes(flag.text)) fail(flag, `\`${opcode}\` has no flag \`${flag.text}\``);
    flags.add(flag.text);
  }
  return [...flags];
}

/** An operand of one of these kinds. */
function readOperand(scope: Scope, ...kinds: Type["kind"][]): Value {
  const start = scope.tokens.next;
  const value = scope.typedValue();
  if (kinds.includes(value.type.kind)) return value;
  return fail(start, `expected ${kinds.join(" or ")} type, but this is ${value.type.text}`);
}

/** In a constant expression, they are in parentheses and each has its type. */
function readTwo(scope: Scope, isConstant = false): Value[] {
  if (isConstant) scope.tokens.expect("(");
  const first = readOperand(scope, "integer", "vector");
  scope.tokens.expect(",");
  const second = isConstant ? scope.typedValue(first.type) : scope.value(first.type);
  if (isConstant) scope.tokens.expect(")");
  return [first, second];
}

function readCast(scope: Scope, place: Token, isConstant: boolean): Operation {
  const [{ tokens }, opcode] = [scope, place.text];
  const flags = readFlags(tokens, opcode, CAST_FLAGS[opcode as Cast] ?? []);
  if (isConstant) tokens.expect("(");
  const operand = readOperand(scope, "integer", "vector");
  tokens.expect("to");
  const type = scope.type();
  if (isConstant) tokens.expect(")");
  const [from, to] = [operand.type.widths, type.widths];
  const fits =
    opcode === "bitcast"
      ? type.kind !== "aggregate" && to.length * to[0] === from.length * from[0]
      : type.text === withWidth(operand.type, to[0]).text &&
        (opcode === "trunc" ? to[0] < from[0] : to[0] > from[0]);
  if (!fits) fail(place, `\`${opcode}\` cannot go from ${operand.type.text} to ${type.text}`);
  return { opcode, flags, operands: [operand], type };
}

function readArithmetic(scope: Scope, place: Token, isConstant: boolean): Operation {
  const opcode = place.text;
  const binary = BINARY.get(opcode);
  if (!binary) return readCast(scope, place, isConstant);
  // Constants are computed at the entry, where a division could trap too early.
  if (isConstant && binary.traps) unsupported(place, "this kind of constant is");
  const flags = readFlags(scope.tokens, opcode, [...binary.flags.keys()]);
  const operands = readTwo(scope, isConstant);
  return { opcode, flags, operands, type: operands[0].type };
}

export const readExpression = (scope: Scope): Operation =>
  readArithmetic(scope, scope.tokens.take(), true);

function readMember(scope: Scope, opcode: string): Operation {
  const { tokens } = scope;
  const whole = readOperand(scope, "aggregate");
  const part = opcode === "insertvalue" && tokens.expect(",") ? scope.typedValue() : undefined;
  const indices: number[] = [];
  let { type } = whole;
  do {
    tokens.expect(",");
    const position = tokens.expect(/^\d+$/, "the index of a field");
    indices.push(Number(position.text));
    type = type.members[Number(position.text)] ?? fail(position, `${type.text} has no such field`);
  } while (tokens.sees(",") && /^\d/.test(tokens.following));
  if (!part) return { opcode, flags: [], operands: [whole], indices, type };
  requireType(tokens.next, part.type, type);
  return { opcode, flags: [], operands: [whole, part], indices, type: whole.type };
}

/** A constant that numbers lanes, where -1 stands for one that is out of range or missing. */
function lanesNamed({ content }: Value, count: number): number[] | undefined {
  if (typeof content === "string") return undefined;
  return content.map((lane) => {
    const number = typeof lane === "string" ? -1n : BigInt.asUintN(lane.width, lane.value);
    return number < count ? Number(number) : -1;
  });
}

function readElement(scope: Scope, opcode: string): Operation {
  const { tokens } = scope;
  const vector = readOperand(scope, "vector");
  const lane = integerType(vector.type.widths[0]);
  const part = opcode === "insertelement" && tokens.expect(",") ? [scope.typedValue(lane)] : [];
  tokens.expect(",");
  const index = readOperand(scope, "integer");
  const indices =
    index.content[0] === "undef" ? undefined : lanesNamed(index, vector.type.widths.length);
  const operands = [vector, ...part, ...(indices ? [] : [index])];
  return { opcode, flags: [], operands, indices, type: part.length > 0 ? vector.type : lane };
}

function readShuffle(scope: Scope, opcode: string): Operation {
  const { tokens } = scope;
  const first = readOperand(scope, "vector");
  tokens.expect(",");
  const operands = [first, scope.typedValue(first.type)];
  tokens.expect(",");
  const start = tokens.next;
  const mask = readOperand(scope, "vector");
  requireType(start, mask.type, withWidth(mask.type, 32));
  const indices = lanesNamed(mask, 2 * first.type.widths.length);
  if (!indices || indices.some((each, i) => each < 0 && typeof mask.content[i] === "object")) {
    fail(start, "a mask is a constant, whose lanes are those of the operands, or poison");
  }
  const type = vectorType(indices.length, first.type.widths[0]);
  return { opcode, flags: [], operands, indices, type };
}

function readSelect(scope: Scope, opcode: string): Operation {
  const { tokens } = scope;
  const start = tokens.next;
  const condition = scope.typedValue();
  tokens.expect(",");
  const first = scope.typedValue();
  tokens.expect(",");
  const isByLane = condition.type.kind === "vector" && first.type.kind === "vector";
  requireType(start, condition.type, isByLane ? withWidth(first.type, 1) : BOOLEAN);
  const operands = [condition, first, scope.typedValue(first.type)];
  return { opcode, flags: [], operands, type: first.type };
}

const readLabel = (tokens: Tokens): string => nameOf(tokens.expect(/^%./, "a label"));

function readDestination(tokens: Tokens): string {
  tokens.expect("label");
  return readLabel(tokens);
}

function readPhi(scope: Scope, opcode: string): Operation {
  const { tokens } = scope;
  const type = scope.type();
  const [operands, labels]: [Value[], string[]] = [[], []];
  while (tokens.accept("[")) {
    operands.push(scope.value(type));
    tokens.expect(",");
    labels.push(readLabel(tokens));
    tokens.expect("]");
    if (tokens.sees(",") && tokens.following === "[") tokens.take();
  }
  return { opcode, flags: [], operands, labels, type };
}

function readBranch(scope: Scope, opcode: string): Operation {
  const { tokens } = scope;
  const operands = tokens.sees("label") ? [] : [scope.typedValue(BOOLEAN)];
  const labels = Array.from({ length: operands.length + 1 }, () => {
    if (operands.length > 0) tokens.expect(",");
    return readDestination(tokens);
  });
  return { opcode, flags: [], operands, labels, type: VOID };
}

function readSwitch(scope: Scope, opcode: string): Operation {
  const { tokens } = scope;
  const operands = [readOperand(scope, "integer")];
  tokens.expect(",");
  const labels = [readDestination(tokens)];
  const cases = new Set<bigint>();
  for (tokens.expect("["); !tokens.accept("]"); ) {
    const start = tokens.next;
    if (cases.size === MOST_LANES) unsupported(start, `more than ${MOST_LANES} cases are`);
    const value = scope.typedValue(operands[0].type);
    const [lane] = value.content;
    if (typeof lane === "string" || cases.has(lane.value)) {
      fail(start, "each case needs a numeral of its own");
    }
    cases.add(lane.value);
    tokens.expect(",");
    operands.push(value);
    labels.push(readDestination(tokens));
  }
  return { opcode, flags: [], operands, labels, type: VOID };
}

function readComparison(scope: Scope, opcode: string): Operation {
  const { tokens } = scope;
  const flags = readFlags(tokens, opcode, ["samesign"]);
  if (!COMPARISONS.has(tokens.next.text)) tokens.expected("a predicate such as `eq` or `ult`");
  const [predicate, operands] = [tokens.take().text, readTwo(scope)];
  return { opcode, flags, predicate, operands, type: withWidth(operands[0].type, 1) };
}

function readFreeze(scope: Scope, opcode: string): Operation {
  const operand = scope.typedValue();
  return { opcode, flags: [], operands: [operand], type: operand.type };
}

function readReturn(scope: Scope, opcode: string): Operation {
  const type = readResultType(scope.tokens, scope.module);
  const operand = type === VOID ? { type, content: [] } : scope.value(type);
  return { opcode, flags: [], operands: [operand], type: VOID };
}

const READERS: ReadonlyMap<string, (scope: Scope, opcode: string) => Operation> = new Map(
  Object.entries({
    icmp: readComparison,
    select: readSelect,
    freeze: readFreeze,
    extractvalue: readMember,
    insertvalue: readMember,
    extractelement: readElement,
    insertelement: readElement,
    shufflevector: readShuffle,
    phi: readPhi,
    br: readBranch,
    switch: readSwitch,
    ret: readReturn,
    unreachable: (_: Scope, opcode: string) => ({ opcode, flags: [], operands: [], type: VOID }),
  }),
);

function acceptStoreToNowhere(tokens: Tokens): boolean {
  STORE_TO_NOWHERE.lastIndex = tokens.next.offset;
  if (!STORE_TO_NOWHERE.test(tokens.source)) return false;
  while (tokens.next.offset < STORE_TO_NOWHERE.lastIndex) tokens.take();
  return true;
}

/** The last operation has the instruction's result. There is none if it does nothing. */
export function readOperations(scope: Scope): Operation[] {
  const { tokens } = scope;
  // With no `alloca`, every call may be a tail call.
  if (tokens.accept(/^(tail|musttail|notail)$/) && !tokens.sees("call")) tokens.expected("`call`");
  const place = tokens.expect(/^[a-z]/, "an instruction");
  const opcode = place.text;
  if (BINARY.has(opcode) || /^([sz]ext|trunc|bitcast)$/.test(opcode)) {
    return [readArithmetic(scope, place, false)];
  }
  if (opcode === "call") return readCall(scope);
  if (opcode === "store" && acceptStoreToNowhere(tokens)) return [FAULT];
  const read = READERS.get(opcode);
  if (read && tokens.sees(FAST_MATH)) unsupported(tokens.next, FLOATS);
  if (read) return [read(scope, opcode)];
  const other = OTHER_OPCODES.find(([pattern]) => pattern.test(opcode));
  return other ? unsupported(place, other[1]) : fail(place, `${cite(opcode)} is no instruction`);
}
