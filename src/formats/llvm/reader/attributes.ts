// Attributes and metadata. Each is given its meaning, or is known to have none here, or is refused.
import type { Site } from "../../../language/notation/site.ts";
import { type Attributes, integerType, NO_ATTRIBUTES, type Range, type Type } from "../syntax.ts";
import type { Module } from "./module.ts";
import { cite, fail, refuse, type Token, type Tokens, unsupported } from "./tokens.ts";
import { FLOATS, POINTERS, readNumeral, readWidth, requireType } from "./types.ts";

const MOST_BOUNDS = 64;

const oneOf = (words: string): RegExp => new RegExp(`^(${words.trim().split(/\s+/).join("|")})$`);

/** Who may see a function and replace it, which says nothing of what its body does. */
export const LINKAGE: RegExp = oneOf(`private internal external extern_weak weak weak_odr linkonce
  linkonce_odr available_externally dso_local dso_preemptable default hidden protected dllexport
  dllimport`);
const CONVENTION = oneOf("\\w*cc cc\\d+ (amdgpu|ptx|spir)_\\w+");
const PASSING = oneOf("zeroext signext noext inreg");
const ON_POINTERS = oneOf(`align alignstack allocalign allocptr byref byval captures dead_on_\\w+
  dereferenceable(_or_null)? elementtype inalloca initializes nest noalias nocapture nofree nonnull
  preallocated readnone readonly sret swift\\w+ writable writeonly`);
/** Function attributes whose meaning is in meaning/promises.ts. */
const PROMISES = oneOf(`argmemonly convergent inaccessiblemem_or_argmemonly inaccessiblememonly
  mustprogress nobuiltin nocallback nocreateundeforpoison nofree norecurse noreturn nosync nounwind
  readnone readonly returns_twice speculatable willreturn writeonly "no-builtin(s|-\\w+)"`);
/** They steer optimisation and code generation, or speak of floats, pointers or `vscale` alone. */
const HINTS = oneOf(`alignstack alwaysinline builtin cold denormal_fpenv
  disable_sanitizer_instrumentation fn_ret_thunk_extern hot hybrid_patchable inlinehint jumptable
  minsize nocf_check nodivergencesource noduplicate noimplicitfloat noinline nomerge nonlazybind
  nooutline noprofile noredzone nosanitize_\\w+ null_pointer_is_valid optdebug optforfuzzing optnone
  optsize safestack sanitize_\\w+ shadowcallstack skipprofile speculative_load_hardening ssp sspreq
  sspstrong strictfp uwtable vscale_range ".*"`);
const ACCESS = "(none|read|write|readwrite)";
const EFFECT = `((argmem|inaccessiblemem|errnomem|target_mem\\d): )?${ACCESS}`;
const MEMORY = new RegExp(`^memory\\(${EFFECT}(, ${EFFECT})*\\)$`);
const HINTING_METADATA = oneOf(`!annotation !callsite !dbg !DIAssignID !inline_history !irr_loop
  !llvm.loop !make.implicit !memprof !nosanitize !pcsections !prof !srcloc !unpredictable`);

export const refuseAttribute = (token: Token): never =>
  unsupported(token, `the attribute ${cite(token.text)} is`);

export const joined = (first: Attributes, second: Attributes): Attributes => ({
  ranges: [...first.ranges, ...second.ranges],
  isNoUndef: first.isNoUndef || second.isNoUndef,
  isReturned: first.isReturned || second.isReturned,
  passing: [...new Set([...first.passing, ...second.passing])].sort(),
});

/** Empty for that of C. */
export function readConvention(tokens: Tokens): string {
  const word = tokens.accept(CONVENTION)?.text ?? "";
  const name = word === "cc" ? word + tokens.expect(/^\d+$/, "its number").text : word;
  const numbered: Record<string, string> = { ccc: "", cc0: "", cc8: "fastcc", cc9: "coldcc" };
  return (numbered[name] ?? name) + tokens.parenthesised().join("");
}

function readRange(tokens: Tokens): Range {
  const start = tokens.expect("(");
  const width = readWidth(tokens);
  const low = readNumeral(tokens, width);
  tokens.expect(",");
  const high = readNumeral(tokens, width);
  tokens.expect(")");
  if (low.value === high.value && low.value !== 0n) {
    fail(start, "the bounds of a range must differ, unless both are 0");
  }
  return [[low, high]];
}

/** Those of a parameter, an argument or a result. */
export function readAttributes(tokens: Tokens): Attributes {
  let attributes = NO_ATTRIBUTES;
  const add = (more: Partial<Attributes>): void => {
    attributes = joined(attributes, { ...NO_ATTRIBUTES, ...more });
  };
  while (tokens.sees(/^[a-z"]/)) {
    const token = tokens.next;
    if (tokens.accept("noundef")) add({ isNoUndef: true });
    else if (tokens.accept("returned")) add({ isReturned: true });
    else if (tokens.accept(PASSING)) add({ passing: [token.text] });
    else if (tokens.accept("range")) {
      if (attributes.ranges.length > 0) fail(token, "there is a `range` here already");
      add({ ranges: [readRange(tokens)] });
    } else if (tokens.sees(ON_POINTERS)) unsupported(token, POINTERS);
    else if (tokens.sees("nofpclass")) unsupported(token, FLOATS);
    else if (tokens.sees(/^"/)) skipHint(tokens);
    else if (!tokens.accept("immarg")) break;
  }
  return attributes;
}

export function requireRangesFit(site: Site, { ranges }: Attributes, type: Type): void {
  const lane = type.kind === "vector" ? integerType(type.widths[0]) : type;
  for (const { width } of ranges.flat(2)) requireType(site, integerType(width), lane);
}

function skipHint(tokens: Tokens): void {
  tokens.take();
  if (tokens.accept("=")) tokens.take();
  else tokens.parenthesised();
}

/** Takes one function attribute, if one comes next. One that has a meaning goes into `promises`. */
function acceptPromise(tokens: Tokens, promises: Set<string>): boolean {
  const start = tokens.next;
  if (tokens.accept("memory")) {
    const text = `memory${tokens.parenthesised().join("")}`.replace(/[:,]/g, "$& ");
    promises.add(MEMORY.test(text) ? text : unsupported(start, `${cite(text)} is`));
  } else if (tokens.accept(PROMISES)) promises.add(start.text);
  else if (tokens.sees(HINTS)) skipHint(tokens);
  else return false;
  return true;
}

/** As in LLVM, a group that is never defined is empty. */
function readGroup(module: Module, name: string): Set<string> {
  const promises = new Set<string>();
  for (const tokens of module.definitionsOf(name)) {
    tokens.expect("{");
    while (!tokens.accept("}")) {
      if (acceptPromise(tokens, promises)) continue;
      if (tokens.sees(/^[a-z]/)) refuseAttribute(tokens.next);
      tokens.expected("`}`");
    }
  }
  return promises;
}

/** The attributes of a function or a call. */
export function readPromises(tokens: Tokens, module: Module): string[] {
  const promises = new Set<string>();
  for (;;) {
    const group = tokens.accept(/^#\d+$/)?.text;
    if (group)
      for (const each of module.shared(group, () => readGroup(module, group))) promises.add(each);
    else if (!acceptPromise(tokens, promises)) return [...promises];
  }
}

function readRangeNode(tokens: Tokens): Range {
  const start = tokens.expect("!");
  tokens.expect("{");
  const bounds = tokens.list("}", MOST_BOUNDS, () => readNumeral(tokens, readWidth(tokens)));
  if (bounds.length === 0 || bounds.length % 2 === 1) fail(start, "a range needs pairs of bounds");
  return bounds.flatMap((low, index) => {
    if (index % 2 === 1) return [];
    if (low.value === bounds[index + 1].value) fail(start, "the bounds of a range must differ");
    return [[low, bounds[index + 1]] as const];
  });
}

function readRangeMetadata(tokens: Tokens, module: Module): Range {
  const name = tokens.accept(/^!\d+$/);
  if (!name) return readRangeNode(tokens);
  const range = module.shared(name.text, () => {
    const [definition, other] = module.definitionsOf(name.text);
    if (other) fail(other.next, `${cite(name.text)} is defined twice`);
    definition?.accept("distinct");
    return definition && readRangeNode(definition);
  });
  return range ?? fail(name, `${cite(name.text)} is not defined`);
}

export function skipNode(tokens: Tokens): void {
  if (tokens.accept(/^!\w+$/)) tokens.parenthesised();
  else {
    for (const part of "!{") tokens.expect(part, "metadata such as `!0`");
    for (let depth = 1; depth > 0; ) {
      const { text } = tokens.expect(/./, "`}`");
      depth += text === "{" ? 1 : text === "}" ? -1 : 0;
    }
  }
}

/** What follows an instruction. */
export function readMetadata(tokens: Tokens, module: Module, isCall: boolean): Attributes {
  let [ranges, isNoUndef]: [Range[], boolean] = [[], false];
  while (tokens.accept(",")) {
    const kind = tokens.expect(/^![a-z]/i, "metadata such as `!range`");
    if (HINTING_METADATA.test(kind.text)) skipNode(tokens);
    else if (isCall && kind.text === "!noundef") {
      skipNode(tokens);
      isNoUndef = true;
    } else if (isCall && kind.text === "!range") {
      if (ranges.length > 0) fail(kind, "there is a `!range` here already");
      ranges = [readRangeMetadata(tokens, module)];
    } else refuse(kind, `the metadata ${cite(kind.text)} is not supported on this instruction`);
  }
  return { ...NO_ATTRIBUTES, ranges, isNoUndef };
}
