import { eq, le, type Sort, type Term } from "../../../kernel/index.ts";
import { normalInteger } from "../../../language/notation/index.ts";
import type { Condition } from "./conditions.ts";
import { excerpt, fail } from "./errors.ts";
import { ONE, type SmtSort, type Sorted, showIndex, showSort, sortOf } from "./sorted.ts";

export interface Argument extends Sorted {
  readonly offset: number;
}

export type Require = (condition: Condition) => void;

const PLURALS = { Bool: "Booleans", Int: "integers", Bits: "bit-vectors" } as const;

export function requireWidth(width: Term, offset: number, require: Require): Term {
  const normal = normalInteger(width);
  const cause = (): string => `a width must be at least 1, and this one is ${showIndex(normal)}`;
  require({ formula: le(ONE, normal), offset, cause, isOfWidth: true });
  return normal;
}

/** Fails if the sorts differ in kind. Equal widths become a condition of the problem. */
export function requireSort(
  found: Argument,
  wanted: SmtSort,
  require: Require,
  describe: (wanted: string, found: string) => string,
): void {
  const cause = (): string => describe(showSort(wanted), showSort(sortOf(found)));
  if (found.term.sort !== wanted.sort) fail(found, cause());
  if (wanted.width && found.width && wanted.width !== found.width) {
    require({ formula: eq(wanted.width, found.width), offset: found.offset, cause });
  }
}

/** One use of a function, with the checks that its sort rule is made of. */
export class Call {
  constructor(
    readonly name: string,
    readonly offset: number,
    readonly args: readonly Argument[],
    readonly require: Require,
  ) {}

  /** Checks the number of arguments. */
  takes(least: number, most: number = least): this {
    const { length } = this.args;
    if (least <= length && length <= most) return this;
    const count = `${most > least ? "at least " : ""}${least} argument${least === 1 ? "" : "s"}`;
    return fail(this, `${excerpt(this.name)} takes ${count} and gets ${length}`);
  }

  takesAtLeast(least: number): this {
    return this.takes(least, Number.POSITIVE_INFINITY);
  }

  /** The terms of `args`, which must all be of this kind. */
  all(sort: Sort, args: readonly Argument[] = this.args): Term[] {
    return args.map((arg) => {
      if (arg.term.sort === sort) return arg.term;
      return fail(arg, `${this.name} wants ${PLURALS[sort]} and gets ${showSort(sortOf(arg))}`);
    });
  }

  /** The terms of `args`, which must all have the sort of the first, width included. */
  alike(args: readonly Argument[] = this.args): Term[] {
    const describe = (first: string, other: string): string =>
      `${this.name} wants operands of one sort and gets ${first} and ${other}`;
    for (const arg of args) requireSort(arg, sortOf(args[0]), this.require, describe);
    return args.map(({ term }) => term);
  }

  /** The arguments as vectors of one width. */
  vectors(): { readonly terms: Term[]; readonly width: Term } {
    this.all("Bits");
    return { terms: this.alike(), width: this.args[0].width as Term };
  }

  /** Requires `low <= high`. */
  ordered(low: Term, high: Term, cause: () => string): void {
    const formula = le(normalInteger(low), normalInteger(high));
    this.require({ formula, offset: this.offset, cause: () => `${this.name} ${cause()}` });
  }
}
