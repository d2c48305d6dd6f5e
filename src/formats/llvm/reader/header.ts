// Reads a `define` or a `declare` up to its body.
import type { Header, Parameter } from "../syntax.ts";
import {
  LINKAGE,
  readAttributes,
  readConvention,
  readPromises,
  refuseAttribute,
  requireRangesFit,
  skipNode,
} from "./attributes.ts";
import type { Module } from "./module.ts";
import { fail, nameOf, type Tokens, unsupported } from "./tokens.ts";
import { POINTERS, readPassedType, readResultType } from "./types.ts";

export const MOST_PARAMETERS = 100;

/** Its name is empty if it has none. Undefined for `...`. */
function readParameter(tokens: Tokens, module: Module): Parameter | undefined {
  if (tokens.accept("...")) return undefined;
  const start = tokens.next;
  const [type, attributes] = [readPassedType(tokens, module), readAttributes(tokens)];
  requireRangesFit(start, attributes, type);
  if (tokens.sees(/^[a-z]/)) refuseAttribute(tokens.next);
  const name = tokens.accept(/^%./);
  return { name: name ? nameOf(name) : "", type, attributes };
}

/** Where the function lies in the binary, and what only the unwinder and other tools read. */
function skipPlacement(tokens: Tokens): boolean {
  if (tokens.accept(/^(align|section|partition|gc)$/)) tokens.expect(/^["\d]/, "its value");
  else if (tokens.accept(/^((local_)?unnamed_addr|addrspace|comdat)$/)) tokens.parenthesised();
  else if (tokens.accept("personality")) {
    while (!tokens.sees(/^([{!]|$)/)) if (tokens.parenthesised().length === 0) tokens.take();
  } else return false;
  return true;
}

/** No metadata on a function says anything of integers. */
function skipMetadata(tokens: Tokens): void {
  while (tokens.sees(/^![a-z]/i) && tokens.following !== "=") {
    tokens.take();
    skipNode(tokens);
  }
}

export function readHeader(tokens: Tokens, module: Module): Header {
  const isDeclared = tokens.accept("declare") !== undefined;
  if (!isDeclared) tokens.expect("define");
  skipMetadata(tokens);
  while (tokens.accept(LINKAGE));
  const [convention, attributes] = [readConvention(tokens), readAttributes(tokens)];
  const start = tokens.next;
  const type = readResultType(tokens, module);
  if (tokens.sees("(")) unsupported(start, POINTERS);
  requireRangesFit(start, attributes, type);
  const name = nameOf(tokens.expect(/^@/, "the function's name"));
  tokens.expect("(");
  const all = tokens.list(")", MOST_PARAMETERS, () => readParameter(tokens, module));
  if (all.slice(0, -1).includes(undefined)) fail(start, "`...` must come last");
  const parameters = all.filter((each) => each !== undefined);
  const { line } = start;
  const promises: string[] = [];
  do promises.push(...readPromises(tokens, module));
  while (skipPlacement(tokens));
  // Nothing marks the end of a declaration.
  const isUnread = tokens.sees(/^[a-z]/) && (!isDeclared || tokens.next.line === line);
  if (isUnread) refuseAttribute(tokens.next);
  if (!isDeclared) skipMetadata(tokens);
  const isVariadic = parameters.length < all.length;
  return { name, convention, promises, parameters, isVariadic, type, attributes };
}
