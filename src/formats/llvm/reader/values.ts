// Reads values, and keeps a function's registers.
import { type Site, showSite } from "../../../language/notation/site.ts";
import { BINARY } from "../../shared/llvm/index.ts";
import {
  type Constant,
  type Instruction,
  integerType,
  type Operation,
  type Type,
  type Value,
} from "../syntax.ts";
import type { Module } from "./module.ts";
import { cite, fail, nameOf, refuse, type Token, type Tokens, unsupported } from "./tokens.ts";
import { POINTERS, readNumeral, readType, requireType } from "./types.ts";

const MOST_NESTED = 32;

export class Scope {
  readonly warnings: string[] = [];
  /** Constant expressions, as instructions to run first. */
  readonly constants: Instruction[] = [];
  /** Where each register is read. */
  readonly uses = new Map<Value, Token>();
  readonly types = new Map<string, Type>();
  #nextNumber = 0;
  #depth = 0;

  constructor(
    readonly tokens: Tokens,
    readonly module: Module,
    /** Reads a constant expression. */
    readonly expression: (scope: Scope) => Operation,
  ) {}

  /** What has no name gets the next number. */
  number(name: string = `%${this.#nextNumber}`): string {
    if (/^%\d+$/.test(name)) this.#nextNumber = Number(name.slice(1)) + 1;
    return name;
  }

  define(written: string | undefined, type: Type, site: Site): string {
    const name = this.number(written);
    if (this.types.has(name)) fail(site, `${cite(name)} is defined twice`);
    this.types.set(name, type);
    return name;
  }

  type(): Type {
    return readType(this.tokens, this.module);
  }

  typedValue(wanted?: Type): Value {
    const place = this.tokens.next;
    const type = this.type();
    if (wanted) requireType(place, type, wanted);
    return this.value(type);
  }

  /** A register may be defined further down, so its type is checked later. */
  value(type: Type, attributes?: Value["attributes"]): Value {
    const register = this.#depth === 0 ? this.tokens.accept(/^%./) : undefined;
    if (!register) {
      if (++this.#depth > MOST_NESTED) {
        refuse(this.tokens.next, `constants nest at most ${MOST_NESTED} deep`);
      }
      const constant = this.#constant(type);
      this.#depth--;
      return { ...constant, attributes };
    }
    const value = { type, content: nameOf(register), attributes };
    this.uses.set(value, register);
    return value;
  }

  #hoisted(operation: Operation, site: Site): Value {
    const name = this.define(`%"constant ${this.constants.length}"`, operation.type, site);
    this.constants.push({ ...operation, name, site });
    return { type: operation.type, content: name };
  }

  #constant(type: Type): Value {
    const { tokens } = this;
    const { text } = tokens.next;
    const site = tokens.next;
    const everywhere = (lane: (width: number) => Constant): Value => {
      tokens.take();
      return { type, content: type.widths.map(lane) };
    };
    if (text === "poison" || text === "undef") return everywhere(() => text);
    if (text === "zeroinitializer") return everywhere((width) => ({ value: 0n, width }));
    if (/^(@|ptrto\w+$)/.test(text)) unsupported(site, POINTERS);
    if (text === "splat" && type.kind === "vector") {
      tokens.take();
      tokens.expect("(");
      const lane = this.typedValue(integerType(type.widths[0]));
      tokens.expect(")");
      return this.#joined(type, Array<Value>(type.widths.length).fill(lane), site);
    }
    if (BINARY.has(text) || /^(trunc|[sz]ext|bitcast)$/.test(text)) {
      const operation = this.expression(this);
      requireType(site, operation.type, type);
      return this.#hoisted(operation, site);
    }
    if (/^([if]cmp|select|extract\w+|insert\w+|shufflevector|fpto[su]i|c)$/.test(text)) {
      unsupported(site, "this kind of constant is");
    }
    if (type.kind !== "integer") return this.#joined(type, this.#members(type), site);
    const numeral = readNumeral(tokens, type.widths[0], (place, cause) =>
      this.warnings.push(`${showSite(place)}: ${cause}, and wraps round`),
    );
    return { type, content: [numeral] };
  }

  /** Alive2 prints any of them in braces, and with no types. */
  #members(type: Type): Value[] {
    const { tokens } = this;
    const isTyped = type.text.startsWith("{")
      ? /^(i\d+|[<[{]|%.*)$/.test(tokens.following)
      : !tokens.sees("{");
    const [opening, closing] = isTyped
      ? [/^<\{|^./, /\}>$|.$/].map((end) => end.exec(type.text)?.[0] ?? "")
      : "{}";
    for (const bracket of opening) tokens.expect(bracket, `a value of type ${type.text}`);
    const types = type.kind === "vector" ? type.widths.map(integerType) : type.members;
    const members = types.map((member, index) => {
      if (index > 0) tokens.expect(",");
      return isTyped ? this.typedValue(member) : this.value(member);
    });
    for (const bracket of closing) tokens.expect(bracket);
    return members;
  }

  #joined(type: Type, members: readonly Value[], site: Site): Value {
    const lanes = members.flatMap(({ type, content }) =>
      typeof content === "string" ? type.widths.map((): Constant => "poison") : content,
    );
    const opcode = type.kind === "vector" ? "insertelement" : "insertvalue";
    return members.reduce<Value>(
      (whole, member, index) =>
        typeof member.content === "string"
          ? this.#hoisted(
              { opcode, flags: [], operands: [whole, member], indices: [index], type },
              site,
            )
          : whole,
      { type, content: lanes },
    );
  }
}
