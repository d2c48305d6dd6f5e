// Reads one `define`.
import {
  type Block,
  type Definition,
  type Instruction,
  instructionsOf,
  NO_ATTRIBUTES,
  type Type,
  VOID,
} from "../syntax.ts";
import { joined, readMetadata, requireRangesFit } from "./attributes.ts";
import { ordered } from "./flow.ts";
import { readHeader } from "./header.ts";
import type { Module, Place } from "./module.ts";
import { readExpression, readOperations } from "./operations.ts";
import { fail, nameOf, refuse, Tokens } from "./tokens.ts";
import { requireType } from "./types.ts";
import { Scope } from "./values.ts";

const MOST_INSTRUCTIONS = 1000;
const MOST_BLOCKS = 250;
const LABEL = /.:$/;
const TERMINATOR = /^(ret|br|switch|unreachable)$/;
const LABEL_TYPE: Type = { ...VOID, text: "label" };

function readInstruction(scope: Scope): Instruction[] {
  const { tokens, module } = scope;
  if (tokens.accept(/^#dbg_/) && tokens.parenthesised()) return [];
  if (tokens.sees("}") || tokens.sees(LABEL)) tokens.expected("`ret` or a branch");
  const site = tokens.next;
  const register = tokens.accept(/^%./);
  if (register) tokens.expect("=");
  const operations = readOperations(scope);
  const last = operations.pop();
  const attached = readMetadata(tokens, module, last?.attributes !== undefined);
  if (register && (last?.type ?? VOID) === VOID) fail(register, "this has no result to name");
  if (!last) return [];
  const attributes = joined(last.attributes ?? NO_ATTRIBUTES, attached);
  requireRangesFit(site, attributes, last.type);
  const name =
    last.type === VOID ? "" : scope.define(register && nameOf(register), last.type, site);
  const before = operations.map((operation) => ({ ...operation, name: "", site }));
  return [...before, { ...last, attributes, name, site }];
}

function readBlocks(scope: Scope): Block[] {
  const { tokens } = scope;
  const blocks: Block[] = [];
  let count = 0;
  tokens.expect("{");
  do {
    const site = tokens.next;
    if (blocks.length === MOST_BLOCKS) refuse(site, `a function has at most ${MOST_BLOCKS} blocks`);
    const written = tokens.accept(LABEL) && nameOf({ text: `%${site.text.slice(0, -1)}` });
    const label = scope.define(written, LABEL_TYPE, site);
    const body: Instruction[] = [];
    while (!TERMINATOR.test(body.at(-1)?.opcode ?? "")) {
      if (count + body.length + scope.constants.length > MOST_INSTRUCTIONS) {
        refuse(tokens.next, `a function has at most ${MOST_INSTRUCTIONS} instructions`);
      }
      body.push(...readInstruction(scope));
    }
    count += body.length;
    blocks.push({ label, body });
    if (tokens.sees("")) tokens.expected("`}`");
  } while (!tokens.accept("}"));
  const [entry, ...rest] = blocks;
  return [{ ...entry, body: [...scope.constants, ...entry.body] }, ...rest];
}

const withoutBuiltins = ({ label, body }: Block): Block => ({
  label,
  body: body.map(({ callee, ...rest }) => ({
    ...rest,
    callee: callee && { ...callee, promises: [...callee.promises, "nobuiltin"] },
  })),
});

function requireWellFormed(definition: Definition): void {
  const returned = definition.parameters.filter(({ attributes }) => attributes.isReturned);
  for (const { opcode, operands, callee, site } of instructionsOf(definition)) {
    if (opcode === "ret") requireType(site, operands[0].type, definition.type);
    if (opcode === "ret" && returned.some(({ name }) => name !== operands[0].content)) {
      refuse(site, "`returned` is supported only on the operand of `ret`");
    }
    if (callee?.name === definition.name) refuse(site, "recursion is not supported");
  }
}

export function readDefinition(
  module: Module,
  { source, start }: Place,
  isBigEndian = module.isBigEndian,
): Definition {
  const tokens = new Tokens(source, start);
  const scope = new Scope(tokens, module, readExpression);
  if (!tokens.sees("define")) tokens.expected("`define`");
  const header = readHeader(tokens, module);
  const parameters = header.parameters.map((each) => ({
    ...each,
    name: scope.define(each.name || undefined, each.type, start),
  }));
  const written = ordered(readBlocks(scope), scope);
  const isFreestanding = header.promises.some((each) => each.startsWith('"no-builtin'));
  const blocks = isFreestanding ? written.map(withoutBuiltins) : written;
  const definition = {
    ...header,
    parameters,
    start,
    blocks,
    isBigEndian,
    warnings: scope.warnings,
  };
  requireWellFormed(definition);
  return definition;
}
