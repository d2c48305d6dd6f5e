// Attributes and metadata. Each is given its meaning, or is known to have none here, or is refused.
import type { Module } from "./module.ts";
import { type Attributes, integerType, type Range, type Type } from "./syntax.ts";
import { cite, fail, type Token, type Tokens } from "./tokens.ts";
import { readNumeral, readWidth, requireType } from "./values.ts";

const MOST_BOUNDS = 64;

const oneOf = (words: string): RegExp => new RegExp(`^(${words.trim().split(/\s+/).join("|")})$`);

/** How a function is linked and called. */
export const LINKAGE: RegExp = oneOf(`private internal external weak weak_odr linkonce linkonce_odr
  available_externally dso_local dso_preemptable default hidden protected dllexport ccc fastcc
  coldcc tailcc`);
const PASSING = oneOf("zeroext signext noext inreg immarg");
/** Hints, and promises that code with no memory, loop or outside call always keeps. */
const HARMLESS = oneOf(`unnamed_addr local_unnamed_addr alwaysinline argmemonly cold comdat
  convergent hot inaccessiblememonly inlinehint memory minsize mustprogress nobuiltin nocallback
  nocf_check noduplicate nofree noimplicitfloat noinline nomerge nonlazybind noprofile norecurse
  noredzone nosync nounwind null_pointer_is_valid optnone optsize readnone readonly sanitize_\\w+
  speculatable ssp sspreq sspstrong uwtable vscale_range willreturn writeonly`);
const HARMLESS_METADATA = oneOf("!dbg !prof !unpredictable !annotation !srcloc !nosanitize");

export const NO_ATTRIBUTES: Attributes = { ranges: [], isNoUndef: false };

export const refuseAttribute = (token: Token): never =>
  fail(token, `the attribute ${cite(token.text)} is not supported`);

export const joined = (first: Attributes, second: Attributes): Attributes => ({
  ranges: [...first.ranges, ...second.ranges],
  isNoUndef: first.isNoUndef || second.isNoUndef,
});

/** Those of a parameter, an argument or a result. */
export function readAttributes(tokens: Tokens): Attributes {
  let [ranges, isNoUndef]: [Range[], boolean] = [[], false];
  for (;;) {
    const token = tokens.next;
    if (tokens.accept("noundef")) isNoUndef = true;
    else if (tokens.accept("range")) {
      if (ranges.length > 0) fail(token, "there is a `range` here already");
      tokens.expect("(");
      const width = readWidth(tokens);
      const low = readNumeral(tokens, width);
      tokens.expect(",");
      const high = readNumeral(tokens, width);
      tokens.expect(")");
      if (low.value === high.value && low.value !== 0n) {
        fail(token, "the bounds of a range must differ, unless both are 0");
      }
      ranges = [[[low, high]]];
    } else if (!tokens.accept(PASSING)) return { ranges, isNoUndef };
  }
}

export function requireRangesFit({ ranges }: Attributes, type: Type): void {
  for (const { token, width } of ranges.flat(2)) requireType(token, integerType(width), type);
}

function skipHarmless(tokens: Tokens): boolean {
  if (tokens.sees(/^".*"$/)) {
    tokens.skip();
    if (tokens.sees("=")) for (let i = 0; i < 2; i++) tokens.skip();
    return true;
  }
  if (!tokens.sees(HARMLESS)) return false;
  tokens.skip();
  tokens.skipParentheses();
  return true;
}

/** Gives the group's `noreturn`, if it has one. */
function readGroup(tokens: Tokens): Token | undefined {
  let noReturn: Token | undefined;
  tokens.take();
  tokens.expect("=");
  tokens.expect("{");
  while (!tokens.accept("}")) {
    if (skipHarmless(tokens)) continue;
    if (!tokens.sees(/^[a-z]/)) tokens.expected("`}`");
    noReturn = tokens.accept("noreturn") ?? refuseAttribute(tokens.next);
  }
  return noReturn;
}

/**
 * Those of a function or a call. Only `noreturn` has a meaning, so it gives that, if it is there.
 * As in LLVM, a group that is never defined is empty.
 */
export function readFunctionAttributes(tokens: Tokens, module: Module): Token | undefined {
  const readAll = (definitions: Tokens[]) => definitions.map(readGroup).find(Boolean);
  let noReturn: Token | undefined;
  for (;;) {
    if (tokens.sees(/^#\d+$/)) noReturn = module.numbered(tokens.skip().text, readAll) ?? noReturn;
    else if (tokens.sees("noreturn")) noReturn = tokens.take();
    else if (!skipHarmless(tokens)) return noReturn;
  }
}

export function skipCallAttributes(tokens: Tokens, module: Module): void {
  const noReturn = readFunctionAttributes(tokens, module);
  if (noReturn) refuseAttribute(noReturn);
}

function readRangeNode(tokens: Tokens): Range {
  const start = tokens.expect("!");
  tokens.expect("{");
  const bounds = tokens.list("}", MOST_BOUNDS, () => readNumeral(tokens, readWidth(tokens)));
  if (bounds.length === 0 || bounds.length % 2 === 1) fail(start, "a range needs pairs of bounds");
  return bounds.flatMap((low, index) => {
    if (index % 2 === 1) return [];
    if (low.value === bounds[index + 1].value) fail(low.token, "the bounds of a range must differ");
    return [[low, bounds[index + 1]] as const];
  });
}

function skipNode(tokens: Tokens): void {
  if (tokens.sees(/^!\d+$/)) tokens.skip();
  else for (const part of "!{}") tokens.expect(part, "metadata such as `!0`");
}

export function skipHarmlessMetadata(tokens: Tokens): boolean {
  if (!tokens.sees(HARMLESS_METADATA)) return false;
  tokens.skip();
  skipNode(tokens);
  return true;
}

/** What follows an instruction. `onNode` is told of each definition of a range that it refers to. */
export function readMetadata(
  tokens: Tokens,
  module: Module,
  isCall: boolean,
  onNode: (written: readonly Token[]) => void,
): Attributes {
  let [ranges, isNoUndef]: [Range[], boolean] = [[], false];
  while (tokens.accept(",")) {
    if (skipHarmlessMetadata(tokens)) continue;
    const kind = tokens.expect(/^![a-z]/i, "metadata such as `!range`");
    if (!isCall || !/^!(range|noundef)$/.test(kind.text)) {
      fail(kind, `the metadata ${cite(kind.text)} is not supported on this instruction`);
    }
    if (kind.text === "!noundef") {
      skipNode(tokens);
      isNoUndef = true;
      continue;
    }
    if (ranges.length > 0) fail(kind, "there is a `!range` here already");
    const name = tokens.accept(/^!\d+$/);
    if (!name) {
      ranges = [readRangeNode(tokens)];
      continue;
    }
    const node = module.numbered(name.text, ([definition, other]) => {
      if (other) fail(other.next, `${cite(name.text)} is defined twice`);
      if (!definition) return undefined;
      for (const part of [name.text, "="]) definition.expect(part);
      definition.accept("distinct");
      return { range: readRangeNode(definition), written: definition.taken() };
    });
    if (!node) fail(name, `${cite(name.text)} is not defined`);
    ranges = [node.range];
    onNode(node.written);
  }
  return { ranges, isNoUndef };
}
