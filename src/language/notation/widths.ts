// Width inference. It reads the term alone, so the elaborator and the printer always agree.
import {
  add,
  freeVariables,
  ite,
  KernelError,
  mul,
  NIL,
  neg,
  normalForm,
  type Operator,
  type Sort,
  sub,
  substitute,
  type Term,
} from "../../kernel/index.ts";
import { length } from "../theory/index.ts";
import type { Widths } from "./guards.ts";
import { normalInteger } from "./polynomials.ts";
import { type Signature, signatureOf } from "./signatures.ts";

/** A sort and, for a vector that is not a raw list, its width. */
export interface Type {
  readonly sort: Sort;
  readonly width?: Term;
}

/** A call's arguments. One that still waits for its width is undefined. */
type Arguments = readonly (Term | undefined)[];

const RING: ReadonlySet<Operator | undefined> = new Set([add, sub, mul, neg]);

/** A polynomial too large for the kernel, or one under a binder, tells nothing. */
function unlessRefused<Result>(compute: () => Result): Result | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof KernelError) return undefined;
    throw error;
  }
}

function instantiate(template: Term, lookUp: (name: Term) => Term | undefined): Term | undefined {
  if (template.kind === "integer") return template;
  if (template.kind === "variable") return lookUp(template);
  const values = new Map<Term, Term>();
  for (const name of freeVariables(template)) {
    const value = lookUp(name);
    if (!value) return undefined;
    values.set(name, value);
  }
  return unlessRefused(() => normalInteger(substitute(template, values)));
}

/** The first parameter whose declared width is this one, or -1. */
export function carrierOf({ parameters, widths }: Signature, width: Term | undefined): number {
  if (width?.kind !== "variable" || parameters.includes(width)) return -1;
  return parameters.findIndex((parameter) => widths.get(parameter) === width);
}

export class WidthInference {
  private readonly known = new Map<Term, Term | undefined>();
  private readonly lengths = new Map<Term, Term>();
  private readonly expansions = new Map<Term, Term>();

  /** `declared` may gain variables later, but a variable's width must never change. */
  constructor(private readonly declared: Widths) {}

  widthOf(term: Term): Term | undefined {
    if (term.sort !== "Bits") return undefined;
    if (!term.op) return this.declared.get(term);
    if (!this.known.has(term)) {
      // A declared width may mention the length of this very term.
      this.known.set(term, undefined);
      this.known.set(term, this.infer(term.op, term.args));
    }
    return this.known.get(term);
  }

  private infer(operator: Operator, args: readonly Term[]): Term | undefined {
    if (operator === ite) {
      const [left, right] = [this.widthOf(args[1]), this.widthOf(args[2])];
      return left && right && this.difference(left, right)?.length === 0 ? left : undefined;
    }
    const signature = signatureOf(operator);
    if (!signature.resultWidth) return undefined;
    return instantiate(signature.resultWidth, (name) => {
      const carrier = carrierOf(signature, name);
      return carrier < 0 ? args[signature.parameters.indexOf(name)] : this.widthOf(args[carrier]);
    });
  }

  /** The width that a numeral takes beside this vector: for a raw list, its `length`. */
  numeralWidth(term: Term): Term {
    let width = this.widthOf(term) ?? this.lengths.get(term);
    if (!width) {
      const signature = term.op && signatureOf(term.op);
      const carrier = signature ? carrierOf(signature, signature.resultWidth) : -1;
      width = carrier < 0 ? length(term) : this.numeralWidth(term.args[carrier]);
      this.lengths.set(term, width);
    }
    return width;
  }

  /** The width that the signature and the other arguments give to the argument at `index`. */
  argumentWidth(signature: Signature, args: Arguments, index: number): Term | undefined {
    const { parameters, widths } = signature;
    const template = widths.get(parameters[index]);
    if (!template) return undefined;
    return instantiate(template, (name) => {
      if (parameters.includes(name)) return args[parameters.indexOf(name)];
      const source = args.find((arg, at) => arg && widths.get(parameters[at]) === name);
      return source && this.numeralWidth(source);
    });
  }

  /** The width that a user's definition asks of an argument, if the argument has another. */
  unmetWidth(signature: Signature, args: readonly Term[], index: number): Term | undefined {
    const wanted = signature.isChecked ? this.argumentWidth(signature, args, index) : undefined;
    return wanted && this.differ(wanted, this.widthOf(args[index])) ? wanted : undefined;
  }

  /** Whether two vectors cannot stand on the two sides of a symbol. Any list may be `[]`. */
  clash(left: Term, right: Term): boolean {
    return left !== NIL && right !== NIL && this.differ(this.widthOf(left), this.widthOf(right));
  }

  /** Unknown widths never differ, nor do those that rest on the length of a raw list. */
  differ(left: Term | undefined, right: Term | undefined): boolean {
    const gap = left && right && this.difference(left, right);
    if (!gap?.length) return false;
    return !gap.some(({ factors }) => factors.some(({ op }) => op === length));
  }

  private difference(left: Term, right: Term): ReturnType<typeof normalForm> | undefined {
    if (left === right) return [];
    return unlessRefused(() => normalForm(sub(this.expand(left), this.expand(right))));
  }

  /** Puts each known width for its `length(…)`. */
  private expand(width: Term): Term {
    if (width.op !== length && !RING.has(width.op)) return width;
    let result = this.expansions.get(width);
    if (!result) {
      this.expansions.set(width, width);
      const known = width.op === length ? this.widthOf(width.args[0]) : undefined;
      if (width.op === length) result = known ? this.expand(known) : width;
      else result = (width.op as Operator)(...width.args.map((arg) => this.expand(arg)));
      this.expansions.set(width, result);
    }
    return result;
  }
}

/**
 * The width that the typed layer gives a term, or undefined for a raw list. It is no theorem:
 * `extract(hi, lo, x)` gets `hi - lo + 1` even where the range is not inside `x`.
 */
export function widthOf(term: Term, widths: Widths): Term | undefined {
  return new WidthInference(widths).widthOf(term);
}
