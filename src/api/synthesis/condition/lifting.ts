// A problem at numeral widths is too wide to tabulate, so guesses come from its like at small widths.

import {
  exists,
  forall,
  freeVariables,
  gcd,
  integer,
  isBinder,
  le,
  mul,
  open,
  sub,
  substitute,
  subterms,
  type Term,
  variable,
} from "../../../kernel/index.ts";
import { type Counterexample, evaluate, tryEvaluate } from "../../../language/evaluate/index.ts";
import { hasWidth, isLengthFact } from "../../../language/notation/guards.ts";
import { normalInteger } from "../../../language/notation/index.ts";
import { bitLength } from "../../../language/operators/values.ts";
import { bv_max, bv_min, bv_not, of_int } from "../../../language/theory/index.ts";
import { constantsOf } from "../../../proof/guess/grammar.ts";
import { freshFor } from "../../../proof/tactics/equality.ts";
import { memoized } from "../../../support/once.ts";
import type { Problem } from "./problem.ts";

export interface Lifting {
  readonly problem: Problem;
  /** The width, or the large constant, that each new variable stands for. */
  readonly numerals: ReadonlyMap<Term, Term>;
}

/** Widths up to this stay as they are. */
const SMALL_WIDTH = 4n;
const LEAST_WIDTH = 3;
/** A constant with more bits than this becomes a variable. */
const MAX_LEAST_WIDTH = 10;
const WIDTH = variable("width\0", "Int");
const ONE = integer(1n);

/** Undefined if the widths are not large numerals, or if their constants need the whole of them. */
export function lift(problem: Problem): Lifting | undefined {
  const { context, claim, variables, sizes } = problem;
  const large = subterms(claim, ...context)
    .flatMap((part) => (isLengthFact(part) ? part.args[1] : []))
    .filter(({ kind, value }) => kind === "integer" && value > SMALL_WIDTH);
  const numeral = large.reduce((divisor, { value }) => gcd(divisor, value), 0n);
  if (sizes.length > 0 || numeral <= SMALL_WIDTH) return undefined;

  let least = LEAST_WIDTH;
  const numerals = new Map([[WIDTH, integer(numeral)]]);
  const constants = new Map<Term, Term>();
  const multiple = (value: bigint): Term | undefined =>
    value > 0n && value % numeral === 0n ? mul(integer(value / numeral), WIDTH) : undefined;
  const liftInteger = (value: bigint): Term => {
    const above = multiple(value + 1n);
    return normalInteger(multiple(value) ?? (above ? sub(above, ONE) : integer(value)));
  };
  const liftConstant = (bits: bigint, given: bigint): Term => {
    const width = liftInteger(bits);
    const value = BigInt.asIntN(Number(bits), given);
    const top = 1n << (bits - 1n);
    if (value === -top || value === top - 1n) return (value < 0n ? bv_min : bv_max)(width);
    if (value === -1n) return bv_not(constantsOf(width)[0]);
    if (value === bits || value === bits - 1n) return of_int(width, liftInteger(value));
    const needed = Math.ceil((bitLength(value) + 1) / Number(bits / numeral));
    if (needed <= MAX_LEAST_WIDTH) {
      least = Math.max(least, needed);
      return of_int(width, integer(value));
    }
    const constant = variable(`constant\0${constants.size}`, "Bits");
    constants.set(constant, width);
    numerals.set(constant, of_int(integer(bits), integer(given)));
    return constant;
  };
  const lifted: (term: Term) => Term = memoized((term: Term): Term => {
    const { op, args } = term;
    if (term.kind === "integer") return liftInteger(term.value);
    if (isBinder(term)) {
      const bound = freshFor(term, "x", []);
      return (term.kind === "forall" ? forall : exists)(bound, lifted(open(term, bound)));
    }
    if (op === of_int && args.every(({ kind }) => kind === "integer")) {
      return multiple(args[0].value) ? liftConstant(args[0].value, args[1].value) : term;
    }
    return op && args.length > 0 ? op(...args.map(lifted)) : term;
  });

  const [general, opened] = [lifted(claim), lifted(problem.open)];
  const facts = context.map(lifted);
  if (least >= numeral) return undefined;
  const widths = [...problem.widths].map(([vector, width]) => [vector, lifted(width)] as const);
  const guards = [...constants].map(([constant, width]) => hasWidth(constant, width));
  const like: Problem = {
    ...problem,
    context: [le(integer(BigInt(least)), WIDTH), ...facts, ...guards],
    claim: general,
    open: opened,
    variables: [WIDTH, ...variables, ...constants.keys()],
    widths: new Map([...widths, ...constants]),
    sizes: [WIDTH],
  };
  return { problem: like, numerals };
}

/** Values for the given problem, as values for the lifted one. */
export const liftedValues = (values: Counterexample, { numerals }: Lifting): Counterexample =>
  new Map([
    ...values,
    ...[...numerals].map(([each, term]) => [each, evaluate(term, values)] as const),
  ]);

/** A term of the lifted problem, at the numeral. */
export function lowered(term: Term, { numerals }: Lifting): Term {
  const computed = (part: Term): Term => {
    if (!part.op || part.args.length === 0) return part;
    const isClosed = part.sort === "Int" && freeVariables(part).length === 0;
    const value = isClosed ? tryEvaluate(part, new Map()) : undefined;
    return typeof value === "bigint" ? integer(value) : part.op(...part.args.map(computed));
  };
  return computed(substitute(term, numerals));
}
