// Sorts and terms: from S-expressions to kernel terms, checking sorts on the way.
import {
  and,
  exists,
  forall,
  freeVariables,
  implies,
  integer,
  type Term,
  termCount,
  variable,
} from "../../../kernel/index.ts";
import { hasWidth } from "../../../language/notation/guards.ts";
import { normalInteger } from "../../../language/notation/index.ts";
import { of_int } from "../../../language/theory/index.ts";
import { type Argument, Call, type Require, requireSort, requireWidth } from "./call.ts";
import { type Condition, constantTruth, instantiateCondition } from "./conditions.ts";
import { excerpt, fail, type Remark } from "./errors.ts";
import { INDEXED, PARAMETRIC } from "./indexed.ts";
import { MAX_BINDERS, MAX_EXPANSION, MAX_TERMS } from "./limits.ts";
import { integerFacts } from "./narrowing.ts";
import { Needs } from "./needs.ts";
import { OPERATORS } from "./operators.ts";
import { instantiate, instantiateIndex } from "./rebuild.ts";
import type { Definition, Scope } from "./scope.ts";
import { inventedName, type SmtSort, type Sorted, showSort, sortOf, wrapping } from "./sorted.ts";
import { type Atom, type Expression, isReserved, itemsOf, type List, symbolOf } from "./syntax.ts";
import { failOutsideLogic, failUnknown } from "./unknown.ts";

/** A quantified variable or a parameter. */
interface Local extends Sorted {
  readonly depth: number;
}

interface Binding {
  readonly value: Sorted;
  readonly needs?: Needs;
}

export class TermReader {
  readonly remarks: Remark[] = [];
  readonly #scope: Scope;
  /** The meanings of each name under `let`s and binders, innermost last. */
  readonly #bindings = new Map<string, Binding[]>();
  readonly #locals = new Map<Term, Local>();
  readonly #termLimit = termCount() + MAX_TERMS;
  #needs = new Needs();
  #invented = 0;
  #expanded = 0;

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  readonly #require: Require = (condition) => {
    const truth = constantTruth(condition.formula);
    if (truth === false) fail(condition, condition.cause());
    if (!truth) this.#needs.add(condition);
  };

  /** What `read` gives, and what that needs. Whoever uses the one must pass on the other. */
  withNeeds<T>(read: () => T): readonly [T, Needs] {
    const [outer, inner] = [this.#needs, new Needs()];
    this.#needs = inner;
    const result = read();
    this.#needs = outer;
    return [result, inner];
  }

  #innermostLocal(term: Term): Local | undefined {
    if (this.#locals.size === 0) return undefined;
    const locals = freeVariables(term).flatMap((each) => this.#locals.get(each) ?? []);
    return locals.sort((a, b) => b.depth - a.depth)[0];
  }

  sort(expression: Expression): SmtSort {
    return this.sortScheme(expression, []) as SmtSort;
  }

  /** A sort, or the position among `parameters` of the one that it stands for. */
  sortScheme(expression: Expression, parameters: readonly string[]): SmtSort | number {
    const position = expression.kind === "symbol" ? parameters.indexOf(expression.text) : -1;
    if (position >= 0) return position;
    const [head, ...args] = expression.kind === "list" ? expression.items : [expression];
    if (isReserved(head, "_") && args[0]?.kind === "symbol") {
      if (args[0].text !== "BitVec") failUnknown(args[0], "sort", ["BitVec"]);
      const width = this.#index(itemsOf(expression, "(_ BitVec width)", 3)[2]);
      return { sort: "Bits", width: requireWidth(width, args[1].offset, this.#require) };
    }
    if (head?.kind !== "symbol") return fail(expression, "expected a sort");
    if (expression === head && (head.text === "Bool" || head.text === "Int"))
      return { sort: head.text };
    const alias = this.#scope.sorts.get(head.text);
    if (!alias && head.text === "BitVec") fail(head, "expected (_ BitVec width)");
    if (!alias) return failUnknown(head, "sort", ["Bool", "Int", ...this.#scope.sorts.keys()]);
    if (alias.arity !== args.length) {
      fail(
        head,
        `the sort ${excerpt(head.text)} takes ${alias.arity} arguments and gets ${args.length}`,
      );
    }
    alias.conditions.forEach(this.#require);
    const sorts = args.map((arg) => this.sortScheme(arg, parameters));
    return typeof alias.meaning === "number" ? sorts[alias.meaning] : alias.meaning;
  }

  formula(expression: Expression, what: string): Term {
    const read = this.term(expression);
    if (read.term.sort === "Bool") return read.term;
    return fail(expression, `${what} must be Bool and is ${showSort(sortOf(read))}`);
  }

  term(expression: Expression): Sorted {
    if (expression.kind !== "list") return this.#atom(expression);
    const [head] = expression.items;
    if (head?.kind === "reserved") return this.#special(head, expression);
    if (expression.items.length < 2 && head?.kind !== "symbol") fail(expression, "expected a term");
    const result =
      head.kind === "list"
        ? this.#indexedCall(head, expression)
        : this.#call(head, expression.items.slice(1));
    if (termCount() > this.#termLimit) {
      fail(expression, `the script expands to more than the limit of ${MAX_TERMS} terms`);
    }
    return result;
  }

  /** The meaning of a `define-fun`. A parameter's sort may mention the parameters before it. */
  definition(
    declarations: readonly Expression[],
    result: Expression,
    body: Expression,
  ): Definition {
    // Named by position, so that passing parameters straight on needs no substitution.
    const [locals, value, owned] = this.#withLocals(
      declarations,
      (_, i) => inventedName("", `parameter ${i}`),
      () => {
        const wanted = this.sort(result);
        const found = this.#argument(body);
        const describe = (a: string, b: string): string => `the body must be ${a} and is ${b}`;
        requireSort(found, wanted, this.#require, describe);
        return { term: found.term, width: wanted.width };
      },
    );
    return { parameters: locals, body: value, conditions: owned.map(({ condition }) => condition) };
  }

  #argument(expression: Expression): Argument {
    const { term, width } = this.term(expression);
    return { term, width, offset: expression.offset };
  }

  #index(expression: Expression, read: Sorted = this.term(expression)): Term {
    if (read.term.sort === "Int") return normalInteger(read.term);
    return fail(expression, `an index must be Int and this one is ${showSort(sortOf(read))}`);
  }

  #atom(atom: Atom): Sorted {
    const { kind, text } = atom;
    if (kind === "symbol") return this.#call(atom, []);
    if (kind === "numeral") return { term: integer(BigInt(text)) };
    if (kind === "decimal") failOutsideLogic(atom, "real numbers", text);
    if (kind === "string") failOutsideLogic(atom, "strings", `"${text}"`);
    if (kind !== "binary" && kind !== "hexadecimal")
      fail(atom, `expected a term, not ${excerpt(text)}`);
    const width = integer(BigInt((text.length - 2) * (kind === "binary" ? 1 : 4)));
    return { term: of_int(width, integer(BigInt(`0${text.slice(1)}`))), width };
  }

  #call(head: Atom, operands: readonly Expression[]): Sorted {
    const name = symbolOf(head, "the name of a function");
    const call = (): Call => {
      const args = operands.map((operand) => this.#argument(operand));
      return new Call(name, head.offset, args, this.#require);
    };
    const bound = this.#bindings.get(name)?.at(-1);
    if (bound && operands.length > 0) fail(head, `${excerpt(name)} is not a function`);
    if (bound?.needs) this.#needs.add(bound.needs);
    if (bound) return bound.value;
    const definition = this.#scope.functions.get(name);
    if (definition) return this.#expand(definition, call());
    const builtin = OPERATORS.get(name);
    if (builtin) return builtin(call());
    const parametric = PARAMETRIC.get(name);
    if (parametric) {
      const { args } = call().takes(parametric.indices + 1);
      const indices = args.slice(0, -1).map((arg, i) => this.#index(operands[i], arg));
      return parametric.build(indices, new Call(name, head.offset, args.slice(-1), this.#require));
    }
    if (INDEXED.has(name)) fail(head, `${name} takes indices: write ((_ ${name} ...) argument)`);
    const known = [OPERATORS, PARAMETRIC, this.#scope.functions, this.#bindings];
    return failUnknown(
      head,
      "symbol",
      known.flatMap((table) => [...table.keys()]),
    );
  }

  #indexedCall(head: List, whole: List): Sorted {
    const [marker, name, ...written] = head.items;
    const operands = whole.items.slice(1);
    if (isReserved(marker, "as") && name?.kind === "symbol" && written.length === 1) {
      return this.#ascribed(written[0], name, () => this.#call(name, operands));
    }
    if (!isReserved(marker, "_") || name?.kind !== "symbol") fail(head, "expected a function");
    const indexed = INDEXED.get(name.text) ?? failUnknown(name, "indexed function", INDEXED.keys());
    if (written.length !== indexed.indices) {
      const count = indexed.indices === 1 ? "1 index" : `${indexed.indices} indices`;
      fail(name, `${name.text} takes ${count} and gets ${written.length}`);
    }
    const indices = written.map((index) => this.#index(index));
    const args = operands.map((operand) => this.#argument(operand));
    return indexed.build(indices, new Call(name.text, name.offset, args, this.#require).takes(1));
  }

  #expand({ parameters, body, conditions }: Definition, call: Call): Sorted {
    const { args, offset, name } = call.takes(parameters.length);
    const values = new Map<Term, Term>();
    parameters.forEach(({ term, width }, i) => {
      const wanted = { sort: term.sort, width: width && instantiateIndex(width, values) };
      const describe = (a: string, b: string): string =>
        `${excerpt(name)} wants ${a} as argument ${i + 1} and gets ${b}`;
      requireSort(args[i], wanted, this.#require, describe);
      if (args[i].term !== term) values.set(term, args[i].term);
    });
    for (const condition of conditions) {
      const cause = (): string => `in this use of ${excerpt(name)}, ${condition.cause()}`;
      const here = condition.bound ? condition : instantiateCondition(condition, values);
      this.#require(here.formula === condition.formula ? condition : { ...here, offset, cause });
    }
    const width = body.width && instantiateIndex(body.width, values);
    const before = termCount();
    const term = instantiate(body.term, values);
    this.#expanded += termCount() - before;
    if (this.#expanded > MAX_EXPANSION) {
      fail(call, `defined functions expand to more than the limit of ${MAX_EXPANSION} terms`);
    }
    return { term, width };
  }

  #special(head: Atom, whole: List): Sorted {
    if (head.text === "let") return this.#let(whole);
    if (head.text === "forall" || head.text === "exists") return this.#quantified(head.text, whole);
    if (head.text === "_") return this.#numeral(whole);
    if (head.text === "!") return this.#annotated(whole);
    if (head.text !== "as") return failUnknown(head, "form", []);
    const [, name, sort] = itemsOf(whole, "(as name sort)", 3);
    return this.#ascribed(sort, name, () => this.term(name));
  }

  #ascribed(sort: Expression, { offset }: Expression, read: () => Sorted): Sorted {
    const wanted = this.sort(sort);
    const found = read();
    const describe = (a: string, b: string): string => `as says ${a} of a term that is ${b}`;
    requireSort({ ...found, offset }, wanted, this.#require, describe);
    return found;
  }

  /** `(_ bv5 k)`, or `(_ bvi k)` for an integer named `i`. */
  #numeral(whole: List): Sorted {
    const [, name] = whole.items;
    if (name?.kind !== "symbol") return fail(whole, "expected (_ bvN width)");
    if (INDEXED.has(name.text)) fail(name, `${name.text} takes 1 argument and gets 0`);
    if (!/^bv./s.test(name.text)) failUnknown(name, "indexed constant", []);
    const text = name.text.slice(2);
    const inner: Atom = {
      kind: /^\d+$/.test(text) ? "numeral" : "symbol",
      text,
      offset: name.offset + 2,
    };
    const { term } = this.#atom(inner);
    if (term.sort !== "Int") fail(inner, `${excerpt(text)} must be Int to stand in (_ bvN width)`);
    const index = itemsOf(whole, "(_ bvN width)", 3)[2];
    const width = requireWidth(this.#index(index), index.offset, this.#require);
    const remark = inner.kind === "numeral" && wrapping(term, width);
    if (remark) this.remarks.push({ offset: whole.offset, text: remark });
    return { term: of_int(width, term), width };
  }

  #annotated(whole: List): Sorted {
    const [, inner, ...attributes] = whole.items;
    if (attributes[0]?.kind !== "keyword") fail(whole, "expected (! term :attribute ...)");
    const [body, needs] = this.withNeeds(() => this.term(inner));
    this.#needs.add(needs);
    attributes.forEach((attribute, i) => {
      if (attribute.kind !== "keyword" && attributes[i - 1].kind !== "keyword") {
        fail(attribute, "expected an attribute, such as :named");
      }
      if (attribute.kind !== "keyword" || attribute.text !== ":named") return;
      const conditions = needs.conditions();
      const parts = [body.term, body.width, ...conditions.map(({ formula }) => formula)];
      if (parts.some((part) => part && this.#innermostLocal(part))) {
        fail(attribute, "a :named term cannot mention a bound variable");
      }
      const name = attributes[i + 1] ?? fail(attribute, "expected a name after :named");
      this.#scope.define(name, { parameters: [], body, conditions });
    });
    return body;
  }

  /** The names and second halves of `((name something) ...)`. */
  #pairs(list: readonly Expression[], shape: string): Map<string, Expression> {
    const pairs = new Map<string, Expression>();
    for (const pair of list) {
      const [symbol, second] = itemsOf(pair, shape, 2);
      const name = symbolOf(symbol, "a name");
      if (pairs.has(name)) fail(symbol, `${excerpt(name)} is bound twice`);
      pairs.set(name, second);
    }
    return pairs;
  }

  #bind(name: string, value: Binding): void {
    const meanings = this.#bindings.get(name);
    if (meanings) meanings.push(value);
    else this.#bindings.set(name, [value]);
  }

  #unbind(names: Iterable<string>): void {
    for (const name of names) {
      const meanings = this.#bindings.get(name) as Binding[];
      meanings.pop();
      if (meanings.length === 0) this.#bindings.delete(name);
    }
  }

  #let(whole: List): Sorted {
    const [, list, body] = itemsOf(whole, "(let ((name term) ...) term)", 3);
    const pairs = this.#pairs(itemsOf(list, "a list of bindings"), "(name term)");
    // The bindings are parallel: none sees another.
    const values = [...pairs].map(
      ([name, value]) => [name, this.withNeeds(() => this.term(value))] as const,
    );
    for (const [name, [value, needs]] of values) this.#bind(name, { value, needs });
    const result = this.term(body);
    this.#unbind(pairs.keys());
    return result;
  }

  /** Also gives each condition that arose, with the innermost local that it mentions. */
  #withLocals<T>(
    declarations: readonly Expression[],
    variableName: (written: string, position: number) => string,
    read: () => T,
  ): readonly [Local[], T, { readonly condition: Condition; readonly owner?: Local }[]] {
    const pairs = this.#pairs(declarations, "(name sort)");
    const locals: Local[] = [];
    const [result, needs] = this.withNeeds(() => {
      for (const [name, declared] of pairs) {
        const { sort, width } = this.sort(declared);
        const term = variable(variableName(name, locals.length), sort);
        const local: Local = { term, width, depth: this.#locals.size };
        locals.push(local);
        this.#locals.set(term, local);
        this.#bind(name, { value: { term, width } });
      }
      return read();
    });
    const owned = needs.conditions().map((condition) => ({
      condition,
      owner: condition.bound ? undefined : this.#innermostLocal(condition.formula),
    }));
    this.#unbind(pairs.keys());
    for (const { term } of locals) this.#locals.delete(term);
    return [locals, result, owned];
  }

  /** A variable that an index mentions ranges over the values that make the body well sorted. */
  #quantified(kind: "forall" | "exists", whole: List): Sorted {
    const [, list, body] = itemsOf(whole, `(${kind} ((name sort) ...) formula)`, 3);
    const declarations = itemsOf(list, "a list of variables");
    if (this.#locals.size + declarations.length > MAX_BINDERS) {
      fail(whole, `more variables are bound here than the limit of ${MAX_BINDERS}`);
    }
    const [locals, formula, owned] = this.#withLocals(
      declarations,
      (name) => inventedName(name, this.#invented++),
      () => this.formula(body, `the body of ${kind}`),
    );
    const [quantify, guard] = kind === "forall" ? [forall, implies] : [exists, and];
    const limitsOne = ({ owner }: { readonly owner?: Local }): boolean =>
      owner !== undefined && locals.includes(owner);
    const given = owned.some(limitsOne) ? integerFacts(formula, kind === "exists") : [];
    for (const each of owned) {
      this.#needs.add(limitsOne(each) ? { ...each.condition, bound: { given } } : each.condition);
    }
    let term = formula;
    for (const local of locals.reverse()) {
      for (const { condition, owner } of owned.toReversed()) {
        if (owner === local) term = guard(condition.formula, term);
      }
      if (local.width) term = guard(hasWidth(local.term, local.width), term);
      term = quantify(local.term, term);
    }
    return { term };
  }
}
