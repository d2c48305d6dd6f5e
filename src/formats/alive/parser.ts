// From the lines of one rule to its syntax. There is no lexer: `%u` is a register or an operator.
import type { Site } from "../../language/notation/site.ts";
import {
  BINARY,
  CAST_FLAGS,
  type Cast,
  COMPARISONS,
  INTRINSICS,
  intrinsicFor,
} from "../shared/llvm/index.ts";
import { isArrow, isPrecondition, type Line, type RuleText } from "./rules.ts";
import { type Expression, fail, type Instruction, type Rule, type WrittenType } from "./syntax.ts";

/** These keep every recursion over a rule shallow. */
const MOST_OPERANDS_IN_A_LINE = 200;
const MOST_LINES = 200;

const REGISTER = /%[\w.]+/y;
const WORD = /[A-Za-z_]\w*/y;
const COMPARISON = /==|!=|u?[<>]=?/y;
/** The loosest first. */
const ARITHMETIC = [/\|(?!\|)/y, /\^/y, /&(?!&)/y, /<<|u?>>/y, /[+-]/y, /\*|[/%](?:u(?![a-z]))?/y];
const ATOMS = [
  ["register", REGISTER],
  ["constant", /C\d*/y],
  ["numeral", /(?:-\s*)?\d{1,1000}(?!\d)/y],
  ["truth", /(?:true|false)\b/y],
] as const;

const CASTS = ["zext", "sext", "trunc", "ZExtOrTrunc", "bitcast"];
const UNSUPPORTED: readonly (readonly [RegExp, string])[] = [
  [/(?:load|store|alloca|getelementptr|ptrtoint|inttoptr|null)\b/y, "memory and pointers are"],
  [/(?:f(?:add|sub|mul|div|rem|cmp|pext|ptrunc|pto[su]i)|[su]itofp)\b/y, "floating point is"],
  [/(?:br|ret|unreachable|skip)\b/y, "control flow is"],
  [/(?:undef|poison)\b/y, "undef and poison as operands are"],
  [/\[/y, "arrays are"],
];

const FLAG = /(?:nsw|nuw|exact|disjoint|nneg|samesign)\b/y;

/** Undefined if the word is no instruction. */
function arityOf(word: string): number | undefined {
  if (BINARY.has(word) || word === "icmp") return 2;
  if (CASTS.includes(word) || word === "freeze" || word === "extractvalue") return 1;
  if (word === "select") return 3;
  const intrinsic = /^(?:expect|ssa_copy)$/.test(word)
    ? undefined
    : INTRINSICS.get(intrinsicFor(word));
  const isRead = intrinsic?.result === "integer" || intrinsic?.result === "pair";
  return isRead ? intrinsic.parameters.length : undefined;
}

const flagsOf = (word: string): readonly string[] =>
  word === "icmp"
    ? ["samesign"]
    : CASTS.includes(word)
      ? (CAST_FLAGS[word as Cast] ?? [])
      : [...(BINARY.get(word)?.flags.keys() ?? [])];

class LineParser {
  #at = 0;
  #operands = 0;

  constructor(readonly line: Line) {}

  /** Where the next token is. */
  get site(): Site {
    while (/\s/.test(this.line.text.charAt(this.#at))) this.#at++;
    return { file: this.line.file, line: this.line.number, column: this.#at + 1 };
  }

  peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.site.column - 1;
    return pattern.exec(this.line.text)?.[0];
  }

  take(pattern: RegExp): string | undefined {
    const token = this.peek(pattern);
    this.#at += token?.length ?? 0;
    return token;
  }

  expected(what: string): never {
    const unsupported = UNSUPPORTED.find(([pattern]) => this.peek(pattern));
    if (unsupported) fail(this.site, `${unsupported[1]} not supported`);
    const found = this.peek(/[%\w.]{1,40}|\S/uy) ?? "the end of the line";
    return fail(this.site, `expected ${what}, and found ${found}`);
  }

  need(pattern: RegExp, what: string): string {
    return this.take(pattern) ?? this.expected(what);
  }

  #node(kind: Expression["kind"], head: string, args: Expression[], site: Site): Expression {
    return { kind, head, args, site, text: this.line.text.slice(site.column - 1, this.#at).trim() };
  }

  #countOperand(): void {
    if (++this.#operands <= MOST_OPERANDS_IN_A_LINE) return;
    fail(this.site, `the line is past the limit of ${MOST_OPERANDS_IN_A_LINE} operands`);
  }

  #leftNested(operator: RegExp, operand: () => Expression): Expression {
    const { site } = this;
    let left = operand();
    for (let head = this.take(operator); head; head = this.take(operator)) {
      left = this.#node("infix", head, [left, operand()], site);
    }
    return left;
  }

  condition(): Expression {
    return this.#leftNested(/\|\|/y, () => this.#leftNested(/&&/y, () => this.#comparison()));
  }

  /** `a < b < c` is `a < b && b < c`. */
  #comparison(): Expression {
    const { site } = this;
    if (this.take(/!/y)) {
      this.#countOperand();
      return this.#node("prefix", "!", [this.#comparison()], site);
    }
    let left = this.#value();
    let chain: Expression | undefined;
    for (let head = this.take(COMPARISON); head; head = this.take(COMPARISON)) {
      const link = this.#node("infix", head, [left, this.#value()], left.site);
      chain = chain ? this.#node("infix", "&&", [chain, link], site) : link;
      left = link.args[1];
    }
    return chain ?? left;
  }

  #value(level = 0): Expression {
    if (level === ARITHMETIC.length) return this.#atom();
    return this.#leftNested(ARITHMETIC[level], () => this.#value(level + 1));
  }

  #atom(): Expression {
    const { site } = this;
    this.#countOperand();
    const callee = this.take(/[A-Za-z_]\w*\s*\(/y);
    if (callee) {
      const args = [this.#value()];
      while (this.take(/,/y)) args.push(this.#value());
      this.need(/\)/y, "a closing parenthesis");
      return this.#node("call", callee.slice(0, -1).trim(), args, site);
    }
    for (const [kind, pattern] of ATOMS) {
      const head = this.take(pattern);
      if (head) return this.#node(kind, head.replace(/\s/g, ""), [], site);
    }
    const opener = this.need(/[-~(]/y, "an operand");
    if (opener !== "(") return this.#node("prefix", opener, [this.#atom()], site);
    const inner = this.condition();
    this.need(/\)/y, "a closing parenthesis");
    return inner;
  }

  #type(): WrittenType | undefined {
    const { site } = this;
    const text = this.take(/(?:i\d+|Ty\d*)\b/y);
    if (text && this.peek(/\*/y)) fail(site, "memory and pointers are not supported");
    return text ? { text, site } : undefined;
  }

  #operandList(count: number): Instruction["operands"] {
    return Array.from({ length: count }, (_, index) => {
      if (index > 0) this.need(/,/y, "a comma");
      return { type: this.#type(), value: this.#value() };
    });
  }

  instruction(): Instruction {
    const { site } = this;
    const register = this.need(REGISTER, "an instruction such as %r = add %x, %y");
    this.need(/=/y, "=");
    // `zext(C)` is a function of constants, and `zext %x` an instruction.
    const word = this.peek(/(?:zext|sext|trunc|lshr|abs|umax)\([^()]*(?:\(.*)?\)(?!\s*,|.*\bto\b)/y)
      ? ""
      : (this.peek(WORD) ?? "");
    const arity = arityOf(word);
    if (arity === undefined) {
      return { register, site, opcode: "copy", flags: [], operands: this.#operandList(1) };
    }
    this.take(WORD);
    const flags: string[] = [];
    for (let flag = this.peek(FLAG); flag; flag = this.peek(FLAG)) {
      if (!flagsOf(word).includes(flag)) fail(this.site, `${word} has no flag ${flag}`);
      flags.push(this.need(WORD, "a flag"));
    }
    if (word === "icmp") {
      if (!COMPARISONS.has(this.peek(WORD) ?? "")) this.expected("a predicate such as eq or ult");
      flags.push(this.need(WORD, "a predicate"));
    }
    const pair = word === "extractvalue" ? this.#pairType() : undefined;
    const operands = this.#operandList(arity).map((each) => ({ ...each, type: pair ?? each.type }));
    if (word === "extractvalue")
      flags.push(this.need(/,\s*[01]\b/y, "a comma, and 0 or 1").slice(-1));
    const isCast = CASTS.includes(word);
    const to = isCast && this.take(/to\b/y) ? (this.#type() ?? this.expected("a type")) : undefined;
    const opcode = INTRINSICS.has(intrinsicFor(word)) ? intrinsicFor(word) : word;
    return { register, site, opcode, flags, operands, to };
  }

  /** The first field of `{i8, i1}`. Alive2 may add a third, as padding. */
  #pairType(): WrittenType | undefined {
    if (!this.take(/\{/y)) return undefined;
    const first = this.#type() ?? this.expected("a type");
    this.need(/,\s*i1\s*(?:,\s*i\d+\s*)?\}/y, "i1 as the second field");
    return first;
  }
}

function whole<T>(line: Line, read: (parser: LineParser) => T): T {
  const parser = new LineParser(line);
  const result = read(parser);
  parser.need(/$/y, "the end of the line");
  return result;
}

export function parse({ start, lines }: RuleText): Rule {
  const { site } = new LineParser(start);
  if (lines.length > MOST_LINES) fail(site, `the rule is past the limit of ${MOST_LINES} lines`);
  const first = lines.length > 0 && isPrecondition(lines[0]) ? 1 : 0;
  const arrow = lines.findIndex(isArrow);
  const instructions = (some: Line[]): Instruction[] =>
    some.map((line) => whole(line, (parser) => parser.instruction()));
  const precondition =
    first === 0
      ? undefined
      : whole(lines[0], (parser) => {
          parser.take(/Pre:/y);
          return parser.peek(/\S/y) ? parser.condition() : undefined;
        });
  const source = instructions(lines.slice(first, arrow < 0 ? undefined : arrow));
  if (arrow < 0) fail(site, "the rule has no line with =>");
  const target = instructions(lines.slice(arrow + 1));
  if (source.length === 0) fail(site, "the rule has no source");
  if (target.length === 0) fail(site, "the rule has no target");
  return { precondition, source, target };
}
