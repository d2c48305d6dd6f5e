// Checks a function's names and types, and that no variable is read before it is set.
import {
  add,
  freeVariables,
  integer,
  ite,
  le,
  lt,
  sub,
  type Term,
  variable,
} from "../../kernel/index.ts";
import { cite, fail, suggestion } from "../notation/errors.ts";
import { Header } from "../notation/header.ts";
import type { Token } from "../notation/lexer.ts";
import { findOperator } from "../notation/names.ts";
import { Barred } from "../notation/scope.ts";
import type { Syntax } from "../notation/syntax.ts";
import { BOOL } from "../notation/typing.ts";
import type { Type } from "../notation/widths.ts";
import { bv_and, bv_not, bv_or, length, of_int, shl_int } from "../theory/index.ts";
import type {
  Block,
  ClauseSyntax,
  FunctionSyntax,
  StatementOf,
  StatementSyntax,
} from "./parser.ts";
import type { Clause, Command, Program } from "./program.ts";

const [ZERO, ONE] = [0n, 1n].map(integer);
const INT: Type = { sort: "Int" };

interface Slot {
  readonly term: Term;
  readonly type: Type;
  /** What it is, if it cannot be assigned. */
  readonly fixedAs?: string;
}

/** Up to this index, a bit's mask is written as a numeral. */
const LAST_NUMERAL = 64n;

/** The vector with one bit replaced. From the width up, the mask is 0. */
function withBit({ term, type }: Slot, index: Term, bit: Term): Term {
  const width = type.width ?? length(term);
  const under = (mask: Term): Term => ite(bit, bv_or(term, mask), bv_and(term, bv_not(mask)));
  if (index.kind === "integer" && index.value >= 0n && index.value <= LAST_NUMERAL) {
    return under(of_int(width, integer(1n << index.value)));
  }
  return ite(le(ZERO, index), under(shl_int(of_int(width, ONE), index)), term);
}

class Reader {
  readonly #header: Header;
  readonly #names = new Map<Term, string>();
  readonly #taken = new Set<string>();
  readonly #counts = new Map<string, number>();
  /** The variables in scope, and those of them that every path so far has set. */
  #slots = new Map<string, Slot>();
  #set = new Set<Slot>();

  constructor(readonly syntax: FunctionSyntax) {
    this.#header = new Header(syntax, (call) => {
      if (call.text !== syntax.name.text || findOperator(call)) return undefined;
      return fail(call, `${cite(call.text)} cannot call itself: write a loop, or a definition`);
    });
    const { signature, lengths, looseWidths, scope } = this.#header;
    for (const term of [...lengths.keys(), ...looseWidths.keys(), ...signature.parameters]) {
      const fixedAs = signature.parameters.includes(term) ? "a parameter" : "a width";
      this.#enter(term.name, {
        term,
        type: { sort: term.sort, width: scope.widths.get(term) },
        fixedAs,
      });
      this.#set.add(this.#slots.get(term.name) as Slot);
    }
  }

  program(): Program {
    const { syntax } = this;
    const {
      name,
      signature,
      lengths,
      looseWidths,
      results: types,
      scope,
      elaborator,
    } = this.#header;
    const requires = this.#clauses(syntax.requires);
    const results = syntax.result.map((each, at) => this.#declare(each.name, types[at]));
    const ensures = this.#inScope(() => {
      for (const result of results) this.#set.add(result);
      return this.#clauses(syntax.ensures);
    });
    this.#set = new Set([...this.#set].filter((slot) => !results.includes(slot)));
    const body = this.#block(syntax.body);
    const unset = syntax.result.find((_, at) => !this.#set.has(results[at]))?.name;
    if (unset) fail(unset, `the result ${cite(unset.text)} is not set on every path`);
    const known = freeVariables(...signature.widths.values());
    const isNew = (free: Term): boolean => looseWidths.has(free) && !known.includes(free);
    return {
      ...{ name, at: syntax.name, lengths, requires, ensures, body, names: this.#names },
      parameters: [...looseWidths.keys(), ...signature.parameters],
      newWidths: types.flatMap(({ width }) =>
        width && freeVariables(width).some(isNew) ? width : [],
      ),
      results: results.map(({ term }) => term),
      widths: scope.freeWidths(),
      binderNames: elaborator.binderNames,
    };
  }

  #enter(name: string, slot: Slot): void {
    this.#slots.set(name, slot);
    this.#names.set(slot.term, name);
    this.#taken.add(slot.term.name);
  }

  /** No two variables of a function share a term, even if they share a name. */
  #fresh(hint: string, { sort, width }: Type): Term {
    let name = hint;
    while (this.#taken.has(name)) name += "'";
    this.#taken.add(name);
    const term = variable(name, sort);
    if (width) this.#header.scope.widths.set(term, width);
    return term;
  }

  #declare(name: Token, type: Type, fixedAs?: string): Slot {
    if (this.#header.scope.names.has(name.text) || this.#slots.has(name.text)) {
      fail(name, `${cite(name.text)} is declared twice`);
    }
    const slot = { term: this.#fresh(name.text, type), type, fixedAs };
    this.#enter(name.text, slot);
    return slot;
  }

  #inScope<Result>(read: () => Result): Result {
    const outer = this.#slots;
    this.#slots = new Map(outer);
    const result = read();
    this.#slots = outer;
    return result;
  }

  /** Reads with the variables as they now stand. */
  #reading<Result>(read: () => Result): Result {
    const restores = [...this.#slots].map(([name, slot]) =>
      this.#header.scope.shadow(
        name,
        this.#set.has(slot) ? slot.term : new Barred(`${cite(name)} is read before it is set`),
      ),
    );
    const result = read();
    for (const restore of restores.reverse()) restore();
    return result;
  }

  #term(syntax: Syntax, type: Type): Term {
    return this.#reading(() => this.#header.elaborator.term(syntax, type));
  }

  #count(kind: string): number {
    this.#counts.set(kind, (this.#counts.get(kind) ?? 0) + 1);
    return this.#counts.get(kind) as number;
  }

  #clauses(written: readonly ClauseSyntax[]): Clause[] {
    return written.map(({ at, body }) => ({
      at,
      term: this.#term(body, BOOL),
      number: this.#count(at.text),
    }));
  }

  #block(block: Block): Command[] {
    return this.#inScope(() => block.flatMap((statement) => this.#commands(statement)));
  }

  /** A block that may not run, and the variables that are set if it does. */
  #branch(block: Block): [Command[], Set<Slot>] {
    const before = this.#set;
    this.#set = new Set(before);
    const [commands, after] = [this.#block(block), this.#set];
    this.#set = before;
    return [commands, after];
  }

  #target(name: Token): Slot {
    const slot = this.#slots.get(name.text);
    if (!slot) {
      const hint = suggestion(name.text, this.#slots.keys()) || "; declare it with `var`";
      return fail(name, `unknown variable ${cite(name.text)}${hint}`);
    }
    if (!slot.fixedAs) return slot;
    return fail(name, `${cite(name.text)} is ${slot.fixedAs}, so it cannot be assigned`);
  }

  #assign(at: Token, slots: readonly Slot[], values: readonly Term[]): Command {
    for (const slot of slots) this.#set.add(slot);
    return { kind: "assign", at, targets: slots.map(({ term }) => term), values };
  }

  #commands(statement: StatementSyntax): Command | Command[] {
    const { at } = statement;
    switch (statement.kind) {
      case "var":
        return this.#variable(statement);
      case "assign":
        return this.#assignment(statement);
      case "bit": {
        const slot = this.#target(at);
        this.#term({ kind: "name", at }, { sort: "Bits" });
        const [index, bit] = [this.#term(statement.index, INT), this.#term(statement.value, BOOL)];
        return this.#assign(at, [slot], [withBit(slot, index, bit)]);
      }
      case "if": {
        const test = this.#term(statement.test, BOOL);
        const [[first, one], [second, other]] = statement.branches.map((each) =>
          this.#branch(each),
        );
        this.#set = new Set([...one].filter((slot) => other.has(slot)));
        return { kind: "if", at, test, branches: [first, second] };
      }
      case "while": {
        const [number, test] = [this.#count("loop"), this.#term(statement.test, BOOL)];
        const invariants = this.#clauses(statement.invariants);
        const term = this.#term(statement.measure.body, INT);
        const measure = { at: statement.measure.at, term, number };
        const [body] = this.#branch(statement.body);
        return { kind: "loop", at, number, test, invariants, measure, body };
      }
      case "for":
        return this.#inScope(() => this.#forLoop(statement));
    }
  }

  #variable({ at, declaration, value }: StatementOf<"var">): Command {
    const type = this.#reading(() => this.#header.elaborator.type(declaration.type));
    const { signature, lengths, looseWidths } = this.#header;
    const fixed = [...signature.parameters, ...lengths.keys(), ...looseWidths.keys()];
    const changing = type.width && freeVariables(type.width).find((free) => !fixed.includes(free));
    if (changing) {
      const name = cite(this.#names.get(changing) as string);
      fail(
        declaration.type.width?.at,
        `a width rests on the parameters alone, and ${name} is none`,
      );
    }
    const term = this.#term(value, type);
    return this.#assign(at, [this.#declare(declaration.name, type)], [term]);
  }

  #assignment({ at, names, values }: StatementOf<"assign">): Command {
    const slots = names.map((name) => this.#target(name));
    const twice = names.find((_, index) => slots.indexOf(slots[index]) < index);
    if (twice) fail(twice, `${cite(twice.text)} is assigned twice at once`);
    const types = slots.map(({ type }) => type);
    if (values.length === slots.length) {
      return this.#assign(
        at,
        slots,
        values.map((each, index) => this.#term(each, types[index])),
      );
    }
    const all: Syntax = { kind: "tuple", at: values[0].at, operands: values };
    return this.#assign(
      at,
      slots,
      this.#reading(() => this.#header.elaborator.terms(all, types)),
    );
  }

  #forLoop({ at, ...loop }: StatementOf<"for">): Command[] {
    const number = this.#count("loop");
    const bounds = [loop.from, loop.to].map((bound) => this.#term(bound, INT));
    const slot = this.#declare(loop.index, INT, "the index of a loop");
    const [index, end] = [slot.term, this.#fresh(`${loop.index.text}'end`, INT)];
    const start = this.#assign(at, [slot, { term: end, type: INT }], bounds);
    const invariants = this.#clauses(loop.invariants);
    const body = [...this.#branch(loop.body)[0], this.#assign(at, [slot], [add(index, ONE)])];
    const [test, measure] = [lt(index, end), { at, term: sub(end, index), number }];
    const range = { index, end };
    return [start, { kind: "loop", at, number, test, invariants, measure, body, range }];
  }
}

export const programOf = (syntax: FunctionSyntax): Program => new Reader(syntax).program();
