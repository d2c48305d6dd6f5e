// Terms as a Coq user would write them. Each must convert to its meaning in checker/Logic.v.
import {
  add,
  and,
  cons,
  eq,
  FALSE,
  implies,
  isBinder,
  ite,
  le,
  lt,
  mul,
  NIL,
  neg,
  not,
  type Operator,
  or,
  type Sort,
  sub,
  type Term,
  TRUE,
} from "../../../kernel/index.ts";
import { Scope } from "./names.ts";
import type { Vocabulary } from "./vocabulary.ts";

export const TYPES: Readonly<Record<Sort, string>> = { Bool: "bool", Int: "Z", Bits: "list bool" };

/** A text and its level in Coq's grammar, where a higher level binds less tightly. */
type Phrase = readonly [text: string, level: number];
type Infix = readonly [symbol: string, level: number, associates?: "left" | "right"];

const APPLICATION = 10;
const RELATION = 70;
const BINDER = 200;
const LINE_WIDTH = 96;

const CONNECTIVES = new Map<Operator | undefined, Infix>([
  [and, ["/\\", 80, "right"]],
  [or, ["\\/", 85, "right"]],
  [eq, ["<->", 95]],
  [implies, ["->", 99, "right"]],
]);
const FUNCTIONS = new Map<Operator | undefined, Infix>([
  [and, ["&&", 40, "left"]],
  [or, ["||", 50, "left"]],
  [mul, ["*", 40, "left"]],
  [add, ["+", 50, "left"]],
  [sub, ["-", 50, "left"]],
  [cons, ["::", 60, "right"]],
  [le, ["<=?", RELATION]],
  [lt, ["<?", RELATION]],
]);
const CONSTANTS = new Map([
  [TRUE, "true"],
  [FALSE, "false"],
  [NIL, "[]"],
]);

const within = (limit: number, [text, level]: Phrase): string =>
  level <= limit ? text : `(${text})`;

function infix([symbol, level, side]: Infix, [left, right]: readonly Phrase[]): Phrase {
  const operand = (at: string, phrase: Phrase) => within(side === at ? level : level - 1, phrase);
  return [`${operand("left", left)} ${symbol} ${operand("right", right)}`, level];
}

/** Whether Coq cannot tell the type from the term alone. */
const isUntyped = (term: Term): boolean =>
  term === NIL || (term.op === ite && isUntyped(term.args[1]));

/** Prints the terms of one statement or definition. */
export class Printer {
  /** In the step of a recursion, what a recursive call is written as. */
  self: { readonly operator: Operator; readonly text: string } | undefined;
  readonly scope: Scope;
  readonly #names = new Map<Term, string>();
  readonly #bound: string[] = [];
  readonly #vocabulary: Vocabulary;
  readonly #hint: (binder: Term) => string | undefined;

  constructor(vocabulary: Vocabulary, hint: (binder: Term) => string | undefined = () => "x") {
    this.scope = new Scope(vocabulary.globals);
    this.#vocabulary = vocabulary;
    this.#hint = hint;
  }

  name(variable: Term, wanted: string = variable.name): string {
    if (!this.#names.has(variable)) this.#names.set(variable, this.scope.fresh(wanted));
    return this.#names.get(variable) as string;
  }

  /** ` (n : Z) (s t : list bool)` */
  binders(variables: readonly Term[]): string {
    const binder = (variable: Term, i: number): string => {
      const before = variables[i - 1]?.sort === variable.sort ? " " : " (";
      const after = variables[i + 1]?.sort === variable.sort ? "" : ` : ${TYPES[variable.sort]})`;
      return before + this.name(variable) + after;
    };
    return variables.map(binder).join("");
  }

  /** A closed proposition, to follow `Theorem name`. Long ones break after their premises. */
  statement(variables: readonly Term[], formula: Term): string {
    const lines = [variables.length > 0 ? ` : forall${this.binders(variables)},` : " :", " "];
    const append = (text: string): void => {
      const line = lines[lines.length - 1];
      if (line === " " || line.length + text.length < LINE_WIDTH)
        lines[lines.length - 1] += ` ${text}`;
      else lines.push(`  ${text}`);
    };
    let rest = formula;
    for (; rest.op === implies; rest = rest.args[1]) {
      append(`${within(94, this.#proposition(rest.args[0]))} ->`);
    }
    append(within(rest === formula ? BINDER : 94, this.#proposition(rest)));
    return lines.join("\n");
  }

  value(term: Term): string {
    return this.#value(term)[0];
  }

  #under(binder: Term, print: (body: Term) => Phrase): readonly [string, string] {
    const name = this.scope.fresh(this.#hint(binder) ?? "x");
    this.#bound.push(name);
    const [body] = print(binder.args[0]);
    this.#bound.pop();
    this.scope.release(name);
    return [`${name} : ${TYPES[binder.name as Sort]}`, body];
  }

  readonly #proposition = (term: Term): Phrase => {
    const { op, args } = term;
    const isEquation = (formula: Term) => formula.op === eq && formula.args[0].sort !== "Bool";
    const relation = (symbol: string, sides: readonly Term[]): Phrase => {
      const [text] = infix([symbol, RELATION], sides.map(this.#value));
      return [isUntyped(sides[0]) ? `${text} :> list bool` : text, RELATION];
    };
    if (term === TRUE || term === FALSE) return [term === TRUE ? "True" : "False", 0];
    if (isBinder(term)) {
      const [bound, body] = this.#under(term, this.#proposition);
      return [`${term.kind} ${bound}, ${body}`, BINDER];
    }
    if (isEquation(term)) return relation("=", args);
    if (op === le || op === lt) return relation(op === le ? "<=" : "<", args);
    if (op === not && isEquation(args[0])) return relation("<>", args[0].args);
    if (op === not) return [`~ ${within(75, this.#proposition(args[0]))}`, 75];
    const connective = CONNECTIVES.get(op);
    return connective
      ? infix(connective, args.map(this.#proposition))
      : relation("=", [term, TRUE]);
  };

  readonly #value = (term: Term): Phrase => {
    const { op, kind, value } = term;
    if (kind === "variable") return [this.name(term), 0];
    if (kind === "bound") return [this.#bound[this.#bound.length - 1 - Number(value)], 0];
    if (kind === "integer") return [value < 0n ? `(${value})` : `${value}`, 0];
    if (!op) {
      const [bound, body] = this.#under(term, this.#value);
      return [`${kind === "forall" ? "all" : "some"} (fun ${bound} => ${body})`, APPLICATION];
    }
    const constant = CONSTANTS.get(term);
    if (constant) return [constant, 0];
    const parts = term.args.map(this.#value);
    const symbol = FUNCTIONS.get(op);
    if (symbol) return infix(symbol, parts);
    if (op === eq && term.args[0].sort === "Int") return infix(["=?", RELATION], parts);
    if (op === neg) return [`- ${within(APPLICATION, parts[0])}`, 35];
    if (op === ite) {
      const [condition, yes] = parts.map((part) => within(BINDER - 1, part));
      return [`if ${condition} then ${yes} else ${parts[2][0]}`, BINDER];
    }
    const words = [this.#function(op, term), ...parts.map((part) => within(0, part))];
    return [words.join(" "), parts.length > 0 ? APPLICATION : 0];
  };

  #function(op: Operator, { args }: Term): string {
    if (op === not || op === implies) return op === not ? "negb" : "implb";
    if (op === eq) return args[0].sort === "Bool" ? "Bool.eqb" : "list_eqb";
    return op === this.self?.operator ? this.self.text : this.#vocabulary.operator(op).name;
  }
}
