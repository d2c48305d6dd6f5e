// The variables that are in scope while one text is read.
import { freeVariables, type Sort, Term, variable } from "../../kernel/index.ts";
import { boundName, type Context } from "./context.ts";
import { cite } from "./errors.ts";
import type { Widths } from "./guards.ts";
import { printTerm } from "./printer.ts";
import { SORT_NAMES } from "./symbols.ts";
import type { Declaration } from "./syntax.ts";
import { type Type, WidthInference } from "./widths.ts";

/** A term, such as `~0` or `1 + 2`, that waits for its surroundings to give it a type. */
export class Untyped {
  constructor(
    /** The sort that it takes if nothing else does. */
    readonly sort: Sort,
    readonly at: (type: Type) => Term,
  ) {}
}

export type Value = Term | Untyped;

/** Several values as one: a tuple, a grouped variable, or the results of a call. */
export class Group {
  constructor(
    readonly values: readonly Value[],
    /** A tuple has none. */
    readonly names: readonly string[] = [],
  ) {}
}

/** A name that is in scope, and may not be used here. */
export class Barred {
  constructor(readonly reason: string) {}
}

type Binding = Value | Group | Barred;

/** For a value that is used many times, which would otherwise be built as many times. */
export function shareable(value: Value): Value {
  if (!(value instanceof Untyped)) return value;
  const built = new Map<Term | Sort, Term>();
  return new Untyped(value.sort, (type) => {
    const key = type.width ?? type.sort;
    if (!built.has(key)) built.set(key, value.at(type));
    return built.get(key) as Term;
  });
}

export class Scope {
  readonly names: Map<string, Binding>;
  readonly widths: Map<Term, Term>;
  readonly inference: WidthInference;
  /** Equal at two moments only if every name then means the same. */
  version = 0;
  private serial = 0;
  private readonly bound = new Set<Term>();

  constructor(context: Partial<Context> = {}) {
    this.names = new Map(context.variables);
    this.widths = new Map(context.widths);
    this.inference = new WidthInference(this.widths);
  }

  /** Gives `name` this meaning until the returned function is called. */
  shadow(name: string, value: Binding): () => void {
    const [before, version] = [this.names.get(name), this.version];
    this.names.set(name, value);
    this.version = ++this.serial;
    return () => {
      if (before) this.names.set(name, before);
      else this.names.delete(name);
      this.version = version;
    };
  }

  /** A variable for an inner binder, which can capture nothing from outside. */
  freshVariable(name: string, { sort, width }: Type): Term {
    const fresh = variable(boundName(name, ++this.serial), sort);
    if (width) this.widths.set(fresh, width);
    this.bound.add(fresh);
    return fresh;
  }

  /** As `shadow`, for `declarations[index]`. The last part of a group also names the whole. */
  declare(declarations: readonly Declaration[], index: number, value: Term): () => void {
    const { name, part } = declarations[index];
    const restore = this.shadow(name.text, value);
    if (!part || declarations[index + 1]?.part?.of === part.of) return restore;
    const parts = declarations.slice(0, index + 1).filter((each) => each.part?.of === part.of);
    const values = parts.map((each) => this.names.get(each.name.text) as Term);
    const names = parts.map((each) => each.part?.name as string);
    const restoreWhole = this.shadow(part.of, new Group(values, names));
    return () => {
      restoreWhole();
      restore();
    };
  }

  /** Forgets what an abandoned reading left in scope. */
  reset(names: ReadonlyMap<string, Binding>): void {
    this.names.clear();
    for (const [name, value] of names) this.shadow(name, value);
  }

  /** The widths of the variables that no inner binder holds. */
  freeWidths(): Widths {
    return new Map([...this.widths].filter(([vector]) => !this.bound.has(vector)));
  }

  mentionsBound(term: Term): boolean {
    return freeVariables(term).some((free) => this.bound.has(free));
  }

  /** A term as a message shows it. */
  show(term: Term): string {
    const variables = new Map<string, Term>();
    for (const free of this.bound) variables.set(free.name.split("\0")[0], free);
    for (const [name, value] of this.names) {
      if (Term.is(value)) variables.set(name, value);
    }
    return cite(printTerm(term, { variables, widths: this.widths }));
  }

  showType({ sort, width }: Type): string {
    if (!width) return cite(SORT_NAMES[sort]);
    const text = this.show(width).slice(1, -1);
    return cite(width.args.length > 0 ? `bv (${text})` : `bv ${text}`);
  }

  /** "`x` has type `bv n`" */
  showTyped(term: Term): string {
    const type = this.showType({ sort: term.sort, width: this.inference.widthOf(term) });
    return `${this.show(term)} has type ${type}`;
  }
}
