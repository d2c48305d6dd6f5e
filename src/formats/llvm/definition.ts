// Reads one `define`.
import {
  joined,
  LINKAGE,
  NO_ATTRIBUTES,
  readAttributes,
  readFunctionAttributes,
  readMetadata,
  refuseAttribute,
  requireRangesFit,
  skipHarmlessMetadata,
} from "./attributes.ts";
import type { Module, Place } from "./module.ts";
import { readOperation } from "./operations.ts";
import { type Definition, type Instruction, type Parameter, type Value, VOID } from "./syntax.ts";
import { fail, type Token, Tokens } from "./tokens.ts";
import { readResultType, readType, requireType, Scope, unsupported } from "./values.ts";

const MOST_PARAMETERS = 100;
const MOST_INSTRUCTIONS = 500;
const LABEL = /.:$/;

/** `returned` gets each parameter that has that attribute. */
function readParameter(scope: Scope, returned: Map<string, Token>): Parameter {
  const { tokens } = scope;
  const [type, before] = [readType(tokens), readAttributes(tokens)];
  const promise = tokens.accept("returned");
  const attributes = joined(before, readAttributes(tokens));
  requireRangesFit(attributes, type);
  if (tokens.sees(/^[a-z]/)) refuseAttribute(tokens.next);
  const name = scope.define(tokens.accept(/^%./), type);
  if (promise) returned.set(name, promise);
  return { name, type, attributes };
}

/** False if the function promises not to return. */
function readToBody(tokens: Tokens, module: Module): boolean {
  let mayReturn = true;
  for (;;) {
    if (readFunctionAttributes(tokens, module)) mayReturn = false;
    if (tokens.accept(/^(align|section)$/)) tokens.expect(/^["\d]/, "its value");
    else if (!skipHarmlessMetadata(tokens)) break;
  }
  if (tokens.sees(/^[a-z]/)) refuseAttribute(tokens.next);
  tokens.expect("{");
  return mayReturn;
}

export function readDefinition(module: Module, { name, start }: Place): Definition {
  const tokens = new Tokens(module.source, start);
  const scope = new Scope(tokens);
  tokens.expect("define");
  while (tokens.sees(LINKAGE)) tokens.skip();
  const [attributes, type] = [readAttributes(tokens), readResultType(tokens)];
  requireRangesFit(attributes, type);
  tokens.expect(/^@/, "the function's name");
  tokens.expect("(");
  const returned = new Map<string, Token>();
  const parameters = tokens.list(")", MOST_PARAMETERS, () => readParameter(scope, returned));
  const mayReturn = readToBody(tokens, module);
  const lines = [tokens.taken()];
  scope.number(tokens.sees(LABEL) ? `%${tokens.skip().text.slice(0, -1)}` : undefined);

  const nodes = new Set<readonly Token[]>();
  const metadata = (isCall: boolean) =>
    readMetadata(tokens, module, isCall, (node) => nodes.add(node));
  const body: Instruction[] = [];
  while (!tokens.sees(/^(ret|unreachable)$/)) {
    if (tokens.sees(/^#dbg_/)) {
      tokens.skip();
      tokens.skipParentheses();
      continue;
    }
    if (tokens.sees("}") || tokens.sees(LABEL)) tokens.expected("`ret`");
    if (body.length === MOST_INSTRUCTIONS) {
      fail(tokens.next, `a function has at most ${MOST_INSTRUCTIONS} instructions`);
    }
    const register = tokens.accept(/^%./);
    if (register) tokens.expect("=");
    const operation = readOperation(scope, module);
    const attached = metadata(operation?.attributes !== undefined);
    const written = tokens.taken();
    const hasResult = operation !== undefined && operation.type !== VOID;
    if (register && !hasResult) fail(register, "this call has no result to name");
    if (!operation) continue;
    const attributes = joined(operation.attributes ?? NO_ATTRIBUTES, attached);
    requireRangesFit(attributes, operation.type);
    body.push({
      ...operation,
      attributes,
      name: hasResult ? scope.define(register, operation.type) : "",
    });
    lines.push(written);
  }

  let result: Value | undefined;
  if (tokens.take().text === "ret") {
    requireType(tokens.next, readResultType(tokens), type);
    result = type === VOID ? { type, content: [] } : scope.value(type);
  }
  metadata(false);
  lines.push(tokens.taken());
  if (tokens.sees(LABEL)) unsupported(tokens.next, "a second block is");
  if (!tokens.sees("}")) tokens.expected("`}`");
  for (const [parameter, promise] of returned) {
    if (!result || result.content === parameter) continue;
    fail(promise, "`returned` is supported only on the operand of `ret`");
  }
  if (!mayReturn) result = undefined;

  const bounds = [{ attributes }, ...parameters, ...body, ...body.flatMap((each) => each.operands)]
    .flatMap((each) => each.attributes?.ranges ?? [])
    .flat(2);
  const [numerals, { warnings }] = [[...scope.numerals, ...bounds], scope];
  const header = { name, start, parameters, type, attributes };
  return { ...header, body, result, lines, nodes: [...nodes], numerals, warnings };
}
