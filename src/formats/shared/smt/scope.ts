// The assertion stack: what is declared, defined and asserted, and how `pop` takes it back.
import type { Term } from "../../../kernel/index.ts";
import type { Condition } from "./conditions.ts";
import { excerpt, fail } from "./errors.ts";
import { CORE } from "./operators.ts";
import type { SmtSort, Sorted } from "./sorted.ts";
import { type Expression, showSymbol, symbolOf } from "./syntax.ts";

/** A declared constant, or a defined function with its body in terms of its parameters. */
export interface Definition {
  readonly parameters: readonly Sorted[];
  readonly body: Sorted;
  /** What each use must meet. A definition that is never used asks nothing. */
  readonly conditions: readonly Condition[];
}

/** A sort, or the position of the argument that a parametric `define-sort` stands for. */
export interface SortAlias {
  readonly arity: number;
  readonly meaning: SmtSort | number;
  readonly conditions: readonly Condition[];
}

export type Entry =
  | { readonly kind: "assertion"; readonly formula: Term; readonly offset: number }
  | { readonly kind: "constant"; readonly name: string; readonly value: Sorted }
  | { readonly kind: "function" | "sort"; readonly name: string }
  | { readonly kind: "condition"; readonly condition: Condition };

/** A persistent list, latest first, so that each `check-sat` can keep its own for free. */
export type Trail = { readonly entry: Entry; readonly earlier: Trail } | undefined;

export function entriesOf(trail: Trail, since?: Trail): Entry[] {
  const entries: Entry[] = [];
  for (let link = trail; link && link !== since; link = link.earlier) entries.push(link.entry);
  return entries.reverse();
}

export class Scope {
  readonly functions = new Map<string, Definition>();
  readonly sorts = new Map<string, SortAlias>();
  trail: Trail;
  /** The option `:global-declarations`: `pop` takes back assertions only. */
  keepsDeclarations = false;
  /** Assertions, and the conditions that came with them. */
  readonly #ofAssertions = new WeakSet<Entry>();
  /** The state before each `push`. One mark serves all the levels of `(push 1000000)`. */
  readonly #marks: { readonly trail: Trail; readonly depth: bigint }[] = [];
  #depth = 0n;

  /** How many levels are pushed. */
  get depth(): bigint {
    return this.#depth;
  }

  add(entry: Entry): void {
    this.trail = { entry, earlier: this.trail };
  }

  require(conditions: readonly Condition[]): void {
    for (const condition of conditions) this.add({ kind: "condition", condition });
  }

  assert(formula: Term, offset: number, conditions: readonly Condition[]): void {
    const before = this.trail;
    this.require(conditions);
    this.add({ kind: "assertion", formula, offset });
    for (const entry of entriesOf(this.trail, before)) this.#ofAssertions.add(entry);
  }

  /** Only Core's names are taken, since older files define the likes of `bvuaddo` themselves. */
  define(at: Expression, definition: Definition, isConstant = false): void {
    const name = symbolOf(at, "a name");
    if (CORE.has(name)) fail(at, `${name} is built in and cannot be declared`);
    if (this.functions.has(name)) fail(at, `${excerpt(showSymbol(name))} is already declared`);
    this.functions.set(name, definition);
    this.add(
      isConstant ? { kind: "constant", name, value: definition.body } : { kind: "function", name },
    );
  }

  defineSort(at: Expression, alias: SortAlias): void {
    const name = symbolOf(at, "the name of a sort");
    if (this.sorts.has(name) || name === "Bool" || name === "Int") {
      fail(at, `the sort ${excerpt(showSymbol(name))} is already defined`);
    }
    this.sorts.set(name, alias);
    this.add({ kind: "sort", name });
  }

  push(count: bigint): void {
    if (count > 0n) this.#marks.push({ trail: this.trail, depth: this.#depth });
    this.#depth += count;
  }

  pop(count: bigint, at: Expression): void {
    if (count > this.#depth) fail(at, `cannot pop ${count} with ${this.#depth} pushed`);
    if (count === 0n) return;
    this.#depth -= count;
    this.#marks.length = this.#marks.findLastIndex(({ depth }) => depth <= this.#depth) + 1;
    const { trail, depth } = this.#marks[this.#marks.length - 1];
    if (depth === this.#depth) this.#marks.pop();
    this.backTo(trail, this.keepsDeclarations);
  }

  /** Empties the stack, the first level included. */
  clear(keepDeclarations: boolean): void {
    [this.#marks.length, this.#depth] = [0, 0n];
    this.backTo(undefined, keepDeclarations);
  }

  backTo(target: Trail, keepDeclarations: boolean): void {
    const undone = entriesOf(this.trail, target);
    this.trail = target;
    for (const entry of undone) {
      if (keepDeclarations && !this.#ofAssertions.has(entry)) this.add(entry);
      else if (entry.kind === "sort") this.sorts.delete(entry.name);
      else if ("name" in entry) this.functions.delete(entry.name);
    }
  }
}
