// Reads a `call`, and checks its types against the intrinsic or the declaration.
import { INTRINSICS, type Intrinsic, REDUCTIONS } from "../../shared/llvm/index.ts";
import {
  aggregateType,
  BOOLEAN,
  type Callee,
  integerType,
  NO_ATTRIBUTES,
  type Operation,
  signatureOf,
  type Type,
  type Value,
  VOID,
  vectorType,
  withWidth,
} from "../syntax.ts";
import {
  joined,
  readAttributes,
  readConvention,
  readPromises,
  refuseAttribute,
  requireRangesFit,
} from "./attributes.ts";
import { MOST_PARAMETERS, readHeader } from "./header.ts";
import { cite, fail, nameOf, refuse, type Token, Tokens, unsupported } from "./tokens.ts";
import { FLOATS, POINTERS, readPassedType, readResultType } from "./types.ts";
import type { Scope } from "./values.ts";

export const FAST_MATH: RegExp = /^(fast|nnan|ninf|nsz|arcp|contract|afn|reassoc)$/;

/** These are calls like any other, with the attributes that LLVM gives them. */
const EFFECTS: ReadonlyMap<string, readonly string[]> = new Map([
  ["llvm.trap", ["noreturn", "nounwind"]],
  ["llvm.ubsantrap", ["noreturn", "nounwind"]],
  ["llvm.debugtrap", ["nounwind"]],
  ["llvm.sideeffect", ["nounwind", "willreturn"]],
]);
/** On a call, they would promise more than some intrinsics keep. */
const NOT_ON_INTRINSICS = /^(noreturn|returns_twice|nocreateundeforpoison)$/;

/** An instruction that is undefined behaviour, in the middle of a block. */
export const FAULT: Operation = {
  opcode: "llvm.assume",
  flags: [],
  operands: [{ type: BOOLEAN, content: [{ value: 0n, width: 1 }] }],
  type: VOID,
};

const shown = (result: Type, parameters: readonly Type[]): string =>
  signatureOf(
    "",
    { type: result },
    parameters.map((type) => ({ type })),
  );

function signatureLike(intrinsic: Intrinsic | undefined, { operands, type }: Operation): string {
  const given = operands[0]?.type;
  const [width = 32] = given?.widths ?? [];
  if (!intrinsic) return shown(integerType(width), [vectorType(given?.widths.length || 2, width)]);
  const same = given?.kind === "vector" ? given : integerType(width);
  const result = {
    integer: same,
    pair: aggregateType([same, withWidth(same, 1)]),
    void: VOID,
    order: withWidth(same, Math.max(2, type.widths[0] ?? 2)),
  }[intrinsic.result];
  return shown(
    result,
    intrinsic.parameters.map((kind) => (kind === "integer" ? same : BOOLEAN)),
  );
}

function requireSignature(callee: Token, operation: Operation): void {
  const { opcode, operands, type } = operation;
  const intrinsic = INTRINSICS.get(opcode);
  const wanted = signatureLike(intrinsic, operation);
  const given = shown(
    type,
    operands.map((operand) => operand.type),
  );
  if (given !== wanted) fail(callee, `${opcode} has a type such as ${wanted}, not ${given}`);
  for (const [index, { content }] of operands.entries()) {
    const isNumeral = typeof content !== "string" && typeof content[0] === "object";
    if (intrinsic?.parameters[index] === "flag" && !isNumeral) {
      fail(callee, `the last argument of ${opcode} must be true or false`);
    }
  }
  if (opcode === "llvm.bswap" && type.widths[0] % 16 !== 0) {
    fail(callee, "llvm.bswap needs an even number of bytes");
  }
}

function readArguments(scope: Scope, hasProbability: boolean): Value[] {
  const { tokens, module } = scope;
  tokens.expect("(");
  const all = tokens.list(")", MOST_PARAMETERS, (): Value[] => {
    const start = tokens.next;
    if (hasProbability && tokens.accept("double")) {
      while (tokens.accept(/^[^,)]/));
      return [];
    }
    const [type, attributes] = [readPassedType(tokens, module), readAttributes(tokens)];
    requireRangesFit(start, attributes, type);
    return [scope.value(type, attributes)];
  });
  return all.flat();
}

/** The call with all that the callee's declaration says, and the convention that it declares. */
function asDeclared({ module }: Scope, place: Token, call: Operation, callee: Callee): Operation {
  const start = module.headers.get(callee.name);
  if (!start) return { ...call, callee };
  const header = module.shared(callee.name, () =>
    readHeader(new Tokens(module.source, start), module),
  );
  const { parameters, isVariadic } = header;
  const passed = isVariadic ? call.operands.slice(0, parameters.length) : call.operands;
  const given = shown(
    call.type,
    passed.map(({ type }) => type),
  );
  const declared = shown(
    header.type,
    parameters.map(({ type }) => type),
  );
  if (given !== declared)
    refuse(place, `${cite(callee.name)} is ${declared}, but is called as ${given}`);
  if (callee.promises.includes("speculatable") && !header.promises.includes("speculatable")) {
    fail(place, "a call is `speculatable` only if its callee is");
  }
  const isDefined = start.text === "define";
  const own = [...callee.promises, ...header.promises, ...(isDefined ? ["nobuiltin"] : [])];
  return {
    ...call,
    operands: call.operands.map((operand, index) => {
      const more = parameters[index]?.attributes ?? NO_ATTRIBUTES;
      return { ...operand, attributes: joined(operand.attributes ?? NO_ATTRIBUTES, more) };
    }),
    attributes: joined(call.attributes ?? NO_ATTRIBUTES, header.attributes),
    callee: { ...callee, convention: header.convention, promises: [...new Set(own)], isDefined },
  };
}

/** The last operation has the call's result. There is none for a call that does nothing. */
export function readCall(scope: Scope): Operation[] {
  const { tokens, module } = scope;
  if (tokens.sees(FAST_MATH)) unsupported(tokens.next, FLOATS);
  const [convention, attributes] = [readConvention(tokens), readAttributes(tokens)];
  const type = readResultType(tokens, module);
  tokens.parenthesised();
  if (tokens.sees(/^(\*|bitcast|inttoptr|null|undef|poison)$/)) unsupported(tokens.next, POINTERS);
  if (tokens.sees(/^(%|asm$)/)) unsupported(tokens.next, "indirect calls and assembly are");
  const place = tokens.expect(/^@/, "the name of a function");
  const name = nameOf(place);
  const stem = name
    .slice(1)
    .replace(/(\.(v\d+)?i\d+)+$/, "")
    .replace(".experimental.vector.", ".vector.");
  if (/^llvm\.(donothing|dbg\.(value|declare|assign|label))$/.test(stem) && type === VOID) {
    tokens.parenthesised();
    readPromises(tokens, module);
    return [];
  }
  const hasProbability = stem === "llvm.expect.with.probability";
  const operands = readArguments(scope, hasProbability);
  const promises = readPromises(tokens, module);
  if (tokens.sees("[")) unsupported(tokens.next, "operand bundles are");
  const call = { opcode: "call", flags: [], operands, type, attributes };

  let operation: Operation = { ...call, opcode: hasProbability ? "llvm.expect" : stem };
  if (INTRINSICS.has(operation.opcode) || REDUCTIONS.has(stem)) {
    requireSignature(place, operation);
    const traps = INTRINSICS.get(stem)?.traps !== undefined;
    const excess = promises.find(
      (each) => NOT_ON_INTRINSICS.test(each) || (traps && each === "speculatable"),
    );
    if (excess) refuseAttribute({ ...place, text: excess });
    if (operands.some((each) => each.attributes?.isReturned)) {
      refuseAttribute({ ...place, text: "returned" });
    }
  } else if (!/^@"?llvm\./.test(name)) {
    operation = asDeclared(scope, place, call, { name, convention, promises, isDefined: false });
  } else {
    const own = EFFECTS.get(stem) ?? unsupported(place, `the intrinsic ${cite(name)} is`);
    const callee = { name, convention: "", promises: [...promises, ...own], isDefined: false };
    operation = { ...call, callee };
  }
  if (operation.callee?.promises.includes("returns_twice")) unsupported(place, "loops are");
  // A call by another convention than the callee's is undefined behaviour.
  return convention === (operation.callee?.convention ?? "") ? [operation] : [FAULT, operation];
}
