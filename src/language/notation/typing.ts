// The typing rules, for the parsed notation and the builders alike. A part made of numerals alone
// stays `Untyped` until a neighbour, a parameter or an ascription gives it a type, so widths flow
// in both directions in one pass.
import {
  eq,
  integer,
  ite,
  NIL,
  not,
  type Operator,
  type Sort,
  type Term,
} from "../../kernel/index.ts";
import { of_int } from "../theory/index.ts";
import { cite, fail } from "./errors.ts";
import { isUsableWidth } from "./guards.ts";
import { arityMismatch, misusedSymbol, typeMismatch } from "./messages.ts";
import type { Place } from "./quoted.ts";
import { type Scope, Untyped, type Value } from "./scope.ts";
import { signatureOf } from "./signatures.ts";
import { type Notation, SORT_NAMES, sortsOf } from "./symbols.ts";
import { carrierOf, type Type } from "./widths.ts";

export interface Operand {
  readonly value: Value;
  readonly at?: Place;
  /** Written `(x : bits)`, so no width is asked of it as an argument. */
  readonly isRaw?: boolean;
}

/** One use of a symbol. */
export interface Use {
  readonly notation: Notation;
  readonly at?: Place;
}

export const BOOL: Type = { sort: "Bool" };

const termOf = ({ value }: Operand): Term | undefined =>
  value instanceof Untyped ? undefined : value;
const firstTerm = (operands: readonly Operand[]): Term | undefined =>
  operands.find(termOf)?.value as Term | undefined;
const likeliestSort = (operands: readonly Operand[]): Sort =>
  operands.some(({ value }) => value.sort === "Bits") ? "Bits" : operands[0].value.sort;

export class Typing {
  constructor(
    private readonly scope: Scope,
    /** For patterns: gives each numeral a width of its own, and turns the width checks off. */
    private readonly anyWidth?: () => Term,
  ) {}

  /** The operand's term, which must be of this type. */
  check(operand: Operand, type: Type): Term {
    const term = this.settle(operand, type);
    const { inference } = this.scope;
    const isWrong = type.width && inference.differ(type.width, inference.widthOf(term));
    if (isWrong && !this.anyWidth && term !== NIL) {
      fail(operand.at, typeMismatch(this.scope, type, term));
    }
    return term;
  }

  width(operand: Operand): Term {
    const width = this.settle(operand, { sort: "Int" });
    if (isUsableWidth(width)) return width;
    return fail(operand.at, `a width is at least 1, but this is ${width.value}`);
  }

  /** Checks the sort alone. The width is only for a value that has none yet. */
  settle({ value, at }: Operand, type: Type): Term {
    const term = value instanceof Untyped ? value.at(type) : value;
    return term.sort === type.sort ? term : fail(at, typeMismatch(this.scope, type, term));
  }

  /** The type that `anchor` gives to the operands beside it. */
  private typeBeside(anchor: Term, operands: readonly Operand[]): Type {
    const { sort } = anchor;
    if (sort !== "Bits" || this.anyWidth || operands.every(termOf)) return { sort };
    return { sort, width: this.scope.inference.numeralWidth(anchor) };
  }

  private widthFor(written: string, type: Type, at?: Place): Term {
    if (type.sort !== "Bits") {
      fail(at, `expected ${cite(SORT_NAMES[type.sort])}, but found ${cite(written)}`);
    }
    const width = type.width ?? this.anyWidth?.();
    if (width) return width;
    const advice = `give it one, as in ${cite(`(${written} : bv n)`)}`;
    return fail(at, `nothing here tells the width of ${cite(written)}: ${advice}`);
  }

  numeral(value: bigint, at?: Place): Untyped {
    return new Untyped("Int", (type) =>
      type.sort === "Int"
        ? integer(value)
        : of_int(this.widthFor(`${value}`, type, at), integer(value)),
    );
  }

  /** `-1` is one integer, but as a vector it is the negation of 1. */
  negativeNumeral(minus: Use, magnitude: bigint): Untyped {
    const operands = [{ value: this.numeral(magnitude, minus.at), at: minus.at }];
    return new Untyped("Int", (type) =>
      type.sort === "Int" ? integer(-magnitude) : this.apply(minus, type, operands),
    );
  }

  /** `min` or `max` */
  extreme(name: string, operator: Operator, at?: Place): Untyped {
    return new Untyped("Bits", (type) => operator(this.widthFor(name, type, at)));
  }

  /** Operands of one type, which the result has too. */
  private uniform(operands: readonly Operand[], sort: Sort, build: (type: Type) => Term): Value {
    const anchor = firstTerm(operands);
    return anchor ? build(this.typeBeside(anchor, operands)) : new Untyped(sort, build);
  }

  /** A connective, or a symbol of arithmetic. */
  operation(use: Use, operands: readonly Operand[]): Value {
    if (use.notation.Bool) return this.apply(use, BOOL, operands);
    const { byInteger } = use.notation;
    if (byInteger && termOf(operands[1])?.sort === "Int")
      return this.shift(use, byInteger, operands);
    const sort = use.notation.Int ? likeliestSort(operands) : "Bits";
    return this.uniform(operands, sort, (type) => this.apply(use, type, operands));
  }

  /** A shift by an integer. A count of numerals alone is no integer here, but a vector. */
  private shift({ notation, at }: Use, operator: Operator, operands: readonly Operand[]): Value {
    const shifted = termOf(operands[0]);
    return this.uniform([operands[0]], "Bits", (type) => {
      if (type.sort !== "Bits") fail(at, misusedSymbol(this.scope, notation, type.sort, shifted));
      return operator(this.settle(operands[0], type), termOf(operands[1]) as Term);
    });
  }

  private apply({ notation, at }: Use, type: Type, operands: readonly Operand[]): Term {
    const operator = notation[type.sort];
    if (!operator) fail(at, misusedSymbol(this.scope, notation, type.sort, firstTerm(operands)));
    const terms = operands.map((operand) => this.settle(operand, type));
    if (terms.length === 2) this.checkWidths(notation.symbol, terms[0], terms[1], at);
    const term = notation.isFlipped ? operator(terms[1], terms[0]) : operator(...terms);
    return notation.isNegated ? not(term) : term;
  }

  private checkWidths(symbol: string, left: Term, right: Term, at?: Place): void {
    if (this.anyWidth || !this.scope.inference.clash(left, right)) return;
    const sides = `${this.scope.showTyped(left)}, but ${this.scope.showTyped(right)}`;
    fail(at, `width mismatch at ${cite(symbol)}: ${sides}`);
  }

  /** A chain's comparisons. An untyped operand follows its left neighbour, or else its right. */
  links(uses: readonly Use[], written: readonly Operand[]): Term[] {
    const operands = [...written];
    const fix = (index: number, type: Type): void => {
      operands[index] = { value: this.settle(operands[index], type), at: operands[index].at };
    };
    if (!firstTerm(operands)) {
      const sorts = uses.map(({ notation }) => sortsOf(notation));
      fix(0, { sort: sorts.find(({ length }) => length === 1)?.[0] ?? likeliestSort(operands) });
    }
    const links: Term[] = [];
    const link = (index: number, from: number, to: number): void => {
      const type = this.typeBeside(operands[from].value as Term, [operands[to]]);
      // Where the symbol does not suit the sort, that is the better complaint.
      if (uses[index].notation[type.sort]) fix(to, type);
      links[index] = this.apply(uses[index], type, operands.slice(index, index + 2));
    };
    const start = operands.findIndex(termOf);
    for (let index = start - 1; index >= 0; index--) link(index, index + 1, index);
    for (let index = start; index < uses.length; index++) link(index, index, index + 1);
    return links;
  }

  /** `if c then a else b`, or with no check of widths, `ite(c, a, b)`. */
  conditional([test, ...branches]: readonly Operand[], at?: Place, isChecked = true): Value {
    const condition = this.settle(test, BOOL);
    return this.uniform(branches, likeliestSort(branches), (type) => {
      const [left, right] = branches.map((branch) => this.settle(branch, type));
      if (isChecked) this.checkWidths("if", left, right, at);
      return ite(condition, left, right);
    });
  }

  call(operator: Operator, operands: readonly Operand[], at?: Place): Value {
    const signature = signatureOf(operator);
    const { parameters, widths, resultWidth } = signature;
    if (operands.length !== parameters.length) fail(at, arityMismatch(operator, operands.length));
    if (operator === ite) return this.conditional(operands, at, false);
    if (operator === eq) {
      const anchor = firstTerm(operands);
      const type = anchor ? this.typeBeside(anchor, operands) : { sort: likeliestSort(operands) };
      return eq(...operands.map((operand) => this.settle(operand, type)));
    }

    const args = operands.map((operand, index) => {
      const { sort } = parameters[index];
      return sort === "Bits" && !termOf(operand) ? undefined : this.settle(operand, { sort });
    });
    const isLikeResult = parameters.map((parameter) => widths.get(parameter) === resultWidth);
    const waits =
      carrierOf(signature, resultWidth) >= 0 && !args.some((arg, i) => arg && isLikeResult[i]);
    if (!waits) return this.finishCall(operator, operands, args);
    return new Untyped("Bits", ({ width }) => {
      const known = args.map((arg, index) =>
        isLikeResult[index] ? this.settle(operands[index], { sort: "Bits", width }) : arg,
      );
      return this.finishCall(operator, operands, known);
    });
  }

  /** Gives the arguments that are still untyped the widths that the others imply. */
  private finishCall(
    operator: Operator,
    operands: readonly Operand[],
    known: readonly (Term | undefined)[],
  ): Term {
    const signature = signatureOf(operator);
    const { inference } = this.scope;
    const args = known.map((arg, index) => {
      if (arg) return arg;
      const width = this.anyWidth ? undefined : inference.argumentWidth(signature, known, index);
      return this.settle(operands[index], { sort: "Bits", width });
    });
    for (const [index, { at, isRaw }] of operands.entries()) {
      const width = !isRaw && !this.anyWidth && inference.unmetWidth(signature, args, index);
      if (width) fail(at, typeMismatch(this.scope, { sort: "Bits", width }, args[index]));
    }
    return operator(...args);
  }
}
