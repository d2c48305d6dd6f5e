// Turns a term into nodes, once for each distinct subterm.
import {
  type Definition,
  definitionOf,
  FALSE,
  freeVariables,
  isBinder,
  type Operator,
  type Term,
  TRUE,
} from "../../kernel/index.ts";
import type { Value } from "../operators/values.ts";
import { builtIn } from "./applications.ts";
import { Callee } from "./calls.ts";
import type { Meter } from "./meter.ts";
import { Cell, higher, NEVER_SET, Node } from "./nodes.ts";
import { type Packed, unpack } from "./packing.ts";
import { type Effort, Quantifier } from "./quantifiers.ts";

/** Bound variables change faster than any input. */
const FIRST_BOUND_RANK = 1 << 29;

/** The inside of a binder. Binders side by side share one, since they never run at once. */
class Scope {
  readonly nodes = new Map<Term, Node>();
  readonly cell: Cell;
  inner: Scope | undefined;

  constructor(readonly outer: Scope | undefined) {
    this.cell = new Cell(outer ? outer.cell.rank + 1 : FIRST_BOUND_RANK);
  }
}

export class Compiler {
  readonly #nodes = new Map<Term, Node>();

  constructor(
    /** The cell of each term that is given a value, be it a variable or not. */
    private readonly cellOf: (term: Term) => Cell | undefined,
    private readonly effort: Effort,
    private readonly meter: Meter,
    private readonly callees: Map<Operator, Callee> = new Map(),
  ) {}

  compile(term: Term, scope?: Scope): Node {
    const home = term.looseDepth > 0 ? scope : undefined;
    const nodes = home ? home.nodes : this.#nodes;
    let node = nodes.get(term);
    if (!node) {
      node = this.#build(term, home);
      nodes.set(term, node);
    }
    return node;
  }

  #constant(value: Packed): Node {
    return new Node(this.meter, NEVER_SET, NEVER_SET, () => value);
  }

  #build(term: Term, scope: Scope | undefined): Node {
    const input = scope ? undefined : this.cellOf(term);
    if (input) return new Node(this.meter, input, input, () => input.value);
    if (term === TRUE || term === FALSE) return this.#constant(term === TRUE);
    if (term.kind === "integer") return this.#constant(term.value);
    if (term.kind === "variable") return this.#constant(`${term.name} has no value`);
    if (term.kind === "bound") return this.#bound(Number(term.value), scope);
    if (isBinder(term)) return this.#quantifier(term, scope);

    const args: Node[] = [];
    let watched = NEVER_SET;
    let watchedInput = NEVER_SET;
    for (let i = 0; i < term.args.length; i++) {
      args.push(this.compile(term.args[i], scope));
      watched = higher(watched, args[i].watched);
      watchedInput = higher(watchedInput, args[i].watchedInput);
    }
    const compute = builtIn(term, args, this.meter) ?? this.#call(term.op as Operator, args);
    return new Node(this.meter, watched, watchedInput, compute);
  }

  #bound(index: number, scope: Scope | undefined): Node {
    let binder = scope;
    for (let i = 0; i < index; i++) binder = binder?.outer;
    if (!binder) return this.#constant("a bound variable is outside its quantifier");
    const { cell } = binder;
    return new Node(this.meter, cell, NEVER_SET, () => cell.value);
  }

  #quantifier(quantified: Term, scope: Scope | undefined): Node {
    const inner = scope?.inner ?? new Scope(scope);
    if (scope) scope.inner = inner;
    let variables: Node[] | undefined;
    const others = (): Value[] => {
      variables ??= freeVariables(quantified).map((variable) => this.compile(variable));
      const values = variables.map((node) => node.get());
      return values.filter((value) => typeof value !== "string").map(unpack);
    };
    const compile = (term: Term): Node => this.compile(term, inner);
    const binding = { quantified, cell: inner.cell, compile, others };
    const quantifier = new Quantifier(binding, this.meter, this.effort);
    const { watchedInput } = quantifier;
    const watched = scope?.cell ?? watchedInput;
    return new Node(this.meter, watched, watchedInput, () => quantifier.decide());
  }

  #call(operator: Operator, args: readonly Node[]): () => Packed {
    const callee = this.callees.get(operator) ?? this.#callee(operator);
    return () => callee.call(args.map((arg) => arg.get()));
  }

  #callee(operator: Operator): Callee {
    const effort = { ...this.effort, suggest: undefined };
    const inside = new Compiler((term) => callee.cells.get(term), effort, this.meter, this.callees);
    const definition = definitionOf(operator) as Definition;
    const callee: Callee = new Callee(definition, this.meter, (body) => inside.compile(body));
    this.callees.set(operator, callee);
    return callee;
  }
}
