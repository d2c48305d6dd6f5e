// The terms of one rule. The operators and their sort rules are those of SMT-LIB.
import { eq, le, mul, type Sort, type Term, variable } from "../../kernel/index.ts";
import { normalInteger } from "../../language/notation/index.ts";
import { of_int, pow2 } from "../../language/theory/index.ts";
import {
  type Argument,
  Call,
  type Require,
  requireSort,
  requireWidth,
} from "../shared/smt/call.ts";
import { type Condition, constantTruth } from "../shared/smt/conditions.ts";
import { excerpt, fail, type Remark } from "../shared/smt/errors.ts";
import { INDEXED } from "../shared/smt/indexed.ts";
import { entailment } from "../shared/smt/narrowing.ts";
import { type Builtin, OPERATORS } from "../shared/smt/operators.ts";
import { Scope } from "../shared/smt/scope.ts";
import { type Sorted, showIndex, sortOf, wrapping, ZERO } from "../shared/smt/sorted.ts";
import {
  type Atom,
  type Expression,
  isReserved,
  showExpression,
  symbolOf,
} from "../shared/smt/syntax.ts";
import { TermReader } from "../shared/smt/terms.ts";
import { failUnknown } from "../shared/smt/unknown.ts";
import type { Rule } from "./syntax.ts";

/** Each is associative and has a unit, so one value can stand for any number of its operands. */
const ASSOCIATIVE = new Set("concat bvand bvor bvxor bvadd bvmul and or xor + *".split(" "));

const ANY_VECTOR = ["?BitVec", "(_ BitVec ?)", "(BitVec ?)"];
const NAMED_WIDTH = /^\(_ BitVec ([^\s()]+)\)$/;

export interface Reading {
  readonly match: Sorted;
  /** The target, inside its context if it has one. */
  readonly result: Sorted;
  readonly condition?: Term;
  /** Each parameter. A list has the value that its operator gives it. */
  readonly values: ReadonlyMap<string, Sorted>;
  /** The operator of each list that is used. */
  readonly lists: ReadonlyMap<string, string>;
  /** What any term that the rule matches meets. */
  readonly given: readonly Condition[];
  /** What else it takes for the rule to be well sorted. */
  readonly asked: readonly Condition[];
  readonly remarks: readonly Remark[];
}

class RuleReader {
  readonly #plain = new TermReader(new Scope());
  readonly #values = new Map<string, Sorted>();
  readonly #lists = new Map<string, string>();
  /** Undefined while the definition is being read. */
  readonly #defined = new Map<string, Sorted | undefined>();
  readonly #given: Condition[] = [];
  readonly #asked: Condition[] = [];
  readonly #entails = entailment();
  #needs = this.#given;
  #hole: Sorted | undefined;
  #isHoleUsed = false;

  constructor(
    readonly rule: Rule,
    readonly anySort: Sort,
  ) {}

  /** No two parameters get the same one, since each name ends in `_size` and then only `_`. */
  #widthVariable(parameter: string): Term {
    let name = `${parameter}_size`;
    while (this.rule.parameters.has(name)) name += "_";
    return variable(name, "Int");
  }

  #requireIn(needs: Condition[], condition: Condition): void {
    const truth = constantTruth(condition.formula);
    if (truth === false) fail(condition, condition.cause());
    if (!truth) needs.push(condition);
  }

  readonly #require: Require = (condition) => this.#requireIn(this.#needs, condition);

  read(): Reading {
    const { rule } = this;
    for (const [name, { sort, isList }] of rule.parameters) {
      const { term, width } = this.#declared(name);
      if (isList) continue;
      const own = term.sort === "Bits" ? (width ?? this.#widthVariable(name)) : undefined;
      if (own) requireWidth(own, sort.offset, this.#require);
      this.#values.set(name, { term, width: own });
    }
    const match = this.#whole(rule.match);
    this.#needs = this.#asked;
    const condition = rule.condition && this.#whole(rule.condition);
    if (condition && condition.term.sort !== "Bool") fail(condition, "a condition must be Bool");
    const target = this.#whole(rule.target);
    this.#hole = target;
    const result = rule.context ? this.#whole(rule.context) : target;
    const { remarks } = this.#plain;
    if (rule.context && !this.#isHoleUsed) {
      const text = "the context has no _, so nothing is claimed of the target";
      remarks.push({ offset: rule.context.offset, text });
    }
    const describe = (a: string, b: string): string => `the match is ${a} and the target is ${b}`;
    requireSort(result, sortOf(match), this.#require, describe);
    const [values, lists, given, asked] = [this.#values, this.#lists, this.#given, this.#asked];
    return { match, result, condition: condition?.term, values, lists, given, asked, remarks };
  }

  /** A parameter's variable, with a width only if its sort gives one. */
  #declared(name: string): Sorted {
    const written = this.rule.parameters.get(name)?.sort as Expression;
    const shown = showExpression(written);
    if (shown === "?") return { term: variable(name, this.anySort) };
    if (ANY_VECTOR.includes(shown)) return { term: variable(name, "Bits") };
    const size = this.#values.get(NAMED_WIDTH.exec(shown)?.[1] ?? "")?.term;
    if (size?.sort === "Int" && !this.rule.parameters.get(name)?.isList)
      return { term: variable(name, "Bits"), width: size };
    const { sort, width } = this.#plain.sort(written);
    if (width && width.kind !== "integer") fail(written, "the width of a sort must be a numeral");
    return { term: variable(name, sort), width };
  }

  /** Only a part of a `concat` may have width 0. */
  #whole(expression: Expression): Argument {
    const read = this.#part(expression);
    if (read.width) requireWidth(read.width, read.offset, this.#require);
    return read;
  }

  #part(expression: Expression): Argument {
    return { ...this.#term(expression), offset: expression.offset };
  }

  #term(expression: Expression): Sorted {
    if (expression.kind === "symbol") return this.#named(expression);
    if (isReserved(expression, "_")) {
      this.#isHoleUsed = true;
      return this.#hole ?? fail(expression, "_ stands only in the context of a define-rule*");
    }
    if (expression.kind !== "list") return this.#plain.term(expression);
    const [head, ...operands] = expression.items;
    if (!head || operands.length === 0) return fail(expression, "expected a term");
    if (isReserved(head, "_") && operands.length === 2 && operands[1].kind === "numeral")
      return this.#plain.term(expression);
    if (head.kind === "list" && isReserved(head.items[0], "_") && head.items.length > 2)
      return this.#call(head.items[1], [...head.items.slice(2), ...operands]);
    return this.#call(head, operands);
  }

  #named(atom: Atom): Sorted {
    const name = atom.text;
    if (this.#listName(atom))
      fail(atom, `the list ${excerpt(name)} must be an operand of ${[...ASSOCIATIVE].join(", ")}`);
    const body = this.rule.definitions.get(name);
    if (!body) return this.#values.get(name) ?? this.#call(atom, []);
    if (!this.#defined.has(name)) {
      this.#defined.set(name, undefined);
      this.#defined.set(name, this.#term(body));
    }
    return this.#defined.get(name) ?? fail(atom, `${excerpt(name)} is defined by itself`);
  }

  #call(head: Expression, operands: readonly Expression[]): Sorted {
    const name = symbolOf(head, "the name of a function");
    const call = (args: Argument[]): Call => new Call(name, head.offset, args, this.#require);
    const builtin = OPERATORS.get(name === "@bvsize" ? "bvsize" : name);
    if (builtin && ASSOCIATIVE.has(name)) {
      const args = this.#operandsOf(name, operands);
      // The operator still checks the sort of a lone operand, which is then the result.
      if (args.length !== 1) return builtin(call(args));
      builtin(call([args[0], args[0]]));
      return args[0];
    }
    const wholes = (): Call => call(operands.map((operand) => this.#whole(operand)));
    if (builtin && name === "int.pow2") return this.#power(wholes(), builtin);
    if (builtin) return builtin(wholes());
    if (name === "@bv" || name === "bv") {
      const constant = wholes().takes(2);
      const [value, size] = constant.all("Int");
      const width = normalInteger(size);
      constant.ordered(ZERO, width, () => `cannot have the width ${showIndex(width)}`);
      const text = wrapping(value, width);
      if (text) this.#plain.remarks.push({ offset: head.offset, text });
      return { term: of_int(width, value), width };
    }
    const { parameters, definitions } = this.rule;
    if (parameters.has(name) || definitions.has(name))
      fail(head, `${excerpt(name)} is not a function`);
    const known = [OPERATORS, INDEXED, parameters, definitions];
    const indexed =
      INDEXED.get(name) ??
      failUnknown(head as Atom, "symbol", [...known.flatMap((it) => [...it.keys()]), "@bv"]);
    const all = wholes().takes(indexed.indices + 1);
    const indices = all.all("Int", all.args.slice(0, -1)).map((index) => normalInteger(index));
    return indexed.build(indices, call(all.args.slice(-1)));
  }

  /** Most exponents are widths, and then the prover is spared the case of a negative one. */
  #power(call: Call, general: Builtin): Sorted {
    const [exponent] = call.takes(1).all("Int");
    const known = this.#given.map(({ formula }) => formula);
    return this.#entails(known, le(ZERO, exponent)) ? { term: pow2(exponent) } : general(call);
  }

  #listName(operand: Expression): string | undefined {
    const isList = operand.kind === "symbol" && this.rule.parameters.get(operand.text)?.isList;
    return isList ? operand.text : undefined;
  }

  #operandsOf(operator: string, operands: readonly Expression[]): Argument[] {
    const single = operands.map((operand) => {
      if (this.#listName(operand) !== undefined) return undefined;
      return operator === "concat" ? this.#part(operand) : this.#whole(operand);
    });
    let shared = single.find((each) => each?.width)?.width;
    return operands.map((operand, i) => {
      const name = this.#listName(operand);
      if (name === undefined) return single[i] as Argument;
      const { offset } = operand;
      const { term, width } = this.#list(name, operator, offset, shared);
      if (!width || operator === "concat") return { term, width, offset };
      shared ??= width;
      // An empty list has no width to agree with, so not even the match gives this.
      const cause = (): string => `the list ${excerpt(name)} is used at two widths`;
      this.#requireIn(this.#asked, { formula: eq(shared, width), offset, cause });
      return { term, width: shared, offset };
    });
  }

  /** The one value that stands for a list: the operator applied to all of it. */
  #list(name: string, operator: string, offset: number, beside: Term | undefined): Sorted {
    const earlier = this.#lists.get(name) ?? operator;
    if (earlier !== operator) {
      const uses = `the list ${excerpt(name)} is used by both ${earlier} and ${operator}`;
      fail({ offset }, `${uses}, and only one operator for each list is supported`);
    }
    this.#lists.set(name, operator);
    let value = this.#values.get(name);
    if (value) return value;
    value = this.#declared(name);
    const { term, width: each } = value;
    const free = this.#widthVariable(name);
    if (term.sort === "Bits" && operator === "concat") {
      this.#given.push({ formula: le(ZERO, free), offset, cause: () => "a width is negative" });
      value = { term, width: each ? normalInteger(mul(each, free)) : free };
    } else if (term.sort === "Bits") {
      value = { term, width: each ?? beside ?? free };
      if (value.width === free) requireWidth(free, offset, (it) => this.#given.push(it));
    }
    this.#values.set(name, value);
    return value;
  }
}

/** `anySort` is the sort of the parameters that are declared `?`. */
export const readRule = (rule: Rule, anySort: Sort): Reading =>
  new RuleReader(rule, anySort).read();
