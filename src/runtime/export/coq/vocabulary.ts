// The numbers and names that all the files of one Coq project share.
import {
  boundSort,
  type Definition,
  eq,
  isBinder,
  ite,
  type Operator,
  primitives,
  subterms,
  type Term,
} from "../../../kernel/index.ts";
import { openBinder, requireDefinition } from "../contents.ts";
import { Scope } from "./names.ts";

export interface Defined {
  readonly number: number;
  readonly name: string;
  readonly definition: Definition;
}

/** By the kernel's name, in the order of `primitives` in checker/Replay.v. */
const SYMBOLS: Readonly<Record<string, string>> = {
  true: "Truth",
  false: "Falsity",
  not: "Not",
  and: "And",
  or: "Or",
  implies: "Implies",
  add: "Add",
  sub: "Sub",
  mul: "Mul",
  neg: "Neg",
  le: "Le",
  lt: "Less",
  nil: "Nil",
  cons: "Cons",
};
export const SORTS: readonly string[] = ["Bool", "Int", "Bits"];
export const PRIMITIVE_SYMBOLS: readonly string[] = [
  ...Object.values(SYMBOLS),
  ...["Equal", "Ite"].flatMap((family) => SORTS.map((sort) => `(${family} ${sort})`)),
];

/** The checker's symbol for an application of a primitive. */
export function primitiveSymbol({ op, args, sort }: Term): string | undefined {
  if (op === eq) return `(Equal ${args[0].sort})`;
  if (op === ite) return `(Ite ${sort})`;
  return op && primitives.includes(op) ? SYMBOLS[op.name] : undefined;
}

export class Vocabulary {
  /** The names of operators and theorems. */
  readonly globals: Scope = new Scope();
  readonly #operators = new Map<Operator, Defined>();
  readonly #variables = new Map<Term, number>();
  readonly #bundledNames: ReadonlyMap<Operator, string>;

  /** The bundled operators keep their names, whatever else is called so. */
  constructor(bundled: Iterable<Operator>) {
    this.#bundledNames = new Map([...bundled].map((op) => [op, this.globals.fresh(op.name)]));
  }

  /** Every operator met so far, each after those that its definition uses. */
  get definitions(): Defined[] {
    return [...this.#operators.values()];
  }

  operator(operator: Operator): Defined {
    let defined = this.#operators.get(operator);
    if (!defined) {
      const definition = requireDefinition(operator);
      for (const { op } of subterms(...definition.equations)) {
        if (op && op !== operator && !primitives.includes(op)) this.operator(op);
      }
      const name = this.#bundledNames.get(operator) ?? this.globals.fresh(operator.name);
      defined = { number: this.#operators.size + 1, name, definition };
      this.#operators.set(operator, defined);
    }
    return defined;
  }

  variable(variable: Term): number {
    if (!this.#variables.has(variable)) this.#variables.set(variable, this.#variables.size + 1);
    return this.#variables.get(variable) as number;
  }

  /** The term as data, of the checker's type `term`. */
  quote(term: Term): string {
    if (term.kind === "variable") return `var ${term.sort} ${this.variable(term)}`;
    if (term.kind === "integer") return `num (${term.value})`;
    if (isBinder(term)) {
      const [bound, body] = openBinder(term);
      const binder = `binder ${term.kind === "forall"} ${boundSort(term)} ${this.variable(bound)}`;
      return `${binder} (${this.quote(body)})`;
    }
    const symbol = primitiveSymbol(term) ?? `${this.operator(term.op as Operator).name}_symbol`;
    return `op ${symbol} [${term.args.map((arg) => this.quote(arg)).join("; ")}]`;
  }
}
