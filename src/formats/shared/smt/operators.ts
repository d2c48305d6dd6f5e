// The functions of the theories Core, Ints and FixedSizeBitVectors, as kernel terms.

import {
  add,
  and,
  eq,
  FALSE,
  implies,
  ite,
  le,
  lt,
  mul,
  neg,
  not,
  type Operator,
  or,
  sub,
  type Term,
  TRUE,
} from "../../../kernel/index.ts";
import { normalInteger } from "../../../language/notation/index.ts";
import { signatureOf } from "../../../language/notation/signatures.ts";
import { type Entry, OPERATOR_TABLE } from "../../../language/operators/table.ts";
import * as theory from "../../../language/theory/index.ts";
import { type Call, requireSort } from "./call.ts";
import { fail } from "./errors.ts";
import { MAX_TERMS } from "./limits.ts";
import { ONE, type Sorted, ZERO } from "./sorted.ts";

export type Builtin = (call: Call) => Sorted;
type Binary = (left: Term, right: Term) => Term;
type OnVectors = (x: Term, y: Term, width: Term) => Term;

const { bv_and, bv_min, bv_not, bv_or, bv_xor, of_int, pow2 } = theory;

const foldLeft = (terms: Term[], op: Binary): Term => terms.reduce((all, next) => op(all, next));
const foldRight = (terms: Term[], op: Binary): Term =>
  terms.reduceRight((all, next) => op(next, all));
const chain = (terms: Term[], relation: Binary): Term =>
  foldRight(
    terms.slice(1).map((right, i) => relation(terms[i], right)),
    and,
  );
const differ: Binary = (left, right) => not(eq(left, right));

function distinct(call: Call): Sorted {
  const terms = call.takesAtLeast(2).alike();
  if (2 * terms.length ** 2 > MAX_TERMS) {
    fail(call, `distinct on ${terms.length} operands is past the limit of ${MAX_TERMS} terms`);
  }
  const pairs = terms.flatMap((left, i) => terms.slice(i + 1).map((right) => differ(left, right)));
  return { term: foldRight(pairs, and) };
}

function conditional(call: Call): Sorted {
  const [condition, ...branches] = call.takes(3).args;
  if (condition.term.sort !== "Bool") fail(condition, "the condition of ite must be Bool");
  return { term: ite(condition.term, ...call.alike(branches)), width: branches[0].width };
}

/** `and` and `or` nest to the right, as the notation's do. Solvers take them with 0 or 1 operand. */
const junction =
  (op: Binary, unit: Term): Builtin =>
  (call) => ({
    term: call.args.length === 0 ? unit : foldRight(call.all("Bool"), op),
  });

export const CORE: ReadonlyMap<string, Builtin> = new Map<string, Builtin>([
  ["true", (call) => call.takes(0) && { term: TRUE }],
  ["false", (call) => call.takes(0) && { term: FALSE }],
  ["not", (call) => ({ term: not(...call.takes(1).all("Bool")) })],
  ["and", junction(and, TRUE)],
  ["or", junction(or, FALSE)],
  ["xor", (call) => ({ term: foldLeft(call.takesAtLeast(2).all("Bool"), differ) })],
  ["=>", (call) => ({ term: foldRight(call.takesAtLeast(2).all("Bool"), implies) })],
  ["=", (call) => ({ term: chain(call.takesAtLeast(2).alike(), eq) })],
  ["distinct", distinct],
  ["ite", conditional],
]);

const integerOrder =
  (relation: Binary): Builtin =>
  (call) => ({
    term: chain(call.takesAtLeast(2).all("Int"), relation),
  });

function minus(call: Call): Sorted {
  const terms = call.takesAtLeast(1).all("Int");
  if (terms.length > 1) return { term: foldLeft(terms, sub) };
  return { term: terms[0].kind === "integer" ? normalInteger(neg(terms[0])) : neg(terms[0]) };
}

function absolute(call: Call): Sorted {
  const [a] = call.takes(1).all("Int");
  return { term: ite(le(ZERO, a), a, neg(a)) };
}

const onInteger =
  (build: (a: Term) => Term): Builtin =>
  (call) => ({ term: build(call.takes(1).all("Int")[0]) });

/** With its own result for a divisor of zero, where SMT-LIB has none. */
const total =
  (op: Binary, byZero: (dividend: Term) => Term): Builtin =>
  (call) => {
    const [a, d] = call.takes(2).all("Int");
    return { term: ite(eq(d, ZERO), byZero(a), op(a, d)) };
  };

const INTEGERS: Record<string, Builtin> = {
  "+": (call) => ({ term: foldLeft(call.takesAtLeast(1).all("Int"), add) }),
  "-": minus,
  "*": (call) => ({ term: foldLeft(call.takesAtLeast(1).all("Int"), mul) }),
  // division.ts sees to a divisor of zero.
  div: (call) => ({ term: foldLeft(call.takesAtLeast(2).all("Int"), theory.div) }),
  mod: (call) => ({ term: theory.mod(...call.takes(2).all("Int")) }),
  abs: absolute,
  // These five are cvc5's.
  div_total: total(theory.div, () => ZERO),
  mod_total: total(theory.mod, (a) => a),
  "int.pow2": onInteger((i) => ite(lt(i, ZERO), ZERO, pow2(i))),
  "int.log2": onInteger(theory.log2),
  "int.ispow2": onInteger((a) => eq(a, pow2(theory.log2(a)))),
  "<=": integerOrder(le),
  "<": integerOrder(lt),
  ">=": integerOrder((left, right) => le(right, left)),
  ">": integerOrder((left, right) => lt(right, left)),
};

/** Takes `least` to `most` vectors of one width. A result that is a vector has that width too. */
const onVectors =
  (least: number, most: number, build: (terms: Term[], width: Term) => Term): Builtin =>
  (call) => {
    const { terms, width } = call.takes(least, most).vectors();
    const term = build(terms, width);
    return term.sort === "Bits" ? { term, width } : { term };
  };
const unary = (build: (x: Term, width: Term) => Term): Builtin =>
  onVectors(1, 1, ([x], width) => build(x, width));
const binary = (build: OnVectors): Builtin =>
  onVectors(2, 2, ([x, y], width) => build(x, y, width));
const leftAssociative = (op: Binary): Builtin =>
  onVectors(2, Number.POSITIVE_INFINITY, (terms) => foldLeft(terms, op));
const asBit =
  (predicate: Builtin): Builtin =>
  (call) => ({
    term: ite(predicate(call).term, of_int(ONE, ONE), of_int(ONE, ZERO)),
    width: ONE,
  });

const zeros = (width: Term): Term => of_int(width, ZERO);
export const ones = (width: Term): Term => bv_not(zeros(width));

function concatenation(call: Call): Sorted {
  const term = foldLeft(call.takesAtLeast(2).all("Bits"), theory.concat);
  const widths = call.args.map(({ width }) => width as Term);
  return { term, width: widths.reduce((sum, width) => normalInteger(add(sum, width))) };
}

function choiceByBit(call: Call): Sorted {
  call.takes(3).all("Bits");
  const [condition, ...branches] = call.args;
  const describe = (wanted: string, found: string): string =>
    `the condition of bvite must be ${wanted}, and is ${found}`;
  requireSort(condition, { sort: "Bits", width: ONE }, call.require, describe);
  const isSet = eq(condition.term, of_int(ONE, ONE));
  return { term: ite(isSet, ...call.alike(branches)), width: branches[0].width };
}

/** Whether a signed product is in range on one side. One that overflows has no factor of zero. */
const signedProductFits = (side: "above" | "below"): Builtin =>
  binary((x, y, width) => {
    const signs = [x, y].map((factor) => theory.bv_slt(factor, zeros(width)));
    const isOnThatSide = side === "above" ? eq(...signs) : not(eq(...signs));
    return not(and(theory.smul_overflow(x, y), isOnThatSide));
  });

function tabled(operator: Operator, { smtlibForm }: Entry): Builtin {
  if (smtlibForm === "chain") return leftAssociative(operator);
  if (smtlibForm === "count") return unary((x, width) => of_int(width, operator(x)));
  const { length } = signatureOf(operator).parameters;
  return onVectors(length, length, (terms) => operator(...terms));
}

/** Those that are no single operator of the theory. The table of operators names the others. */
const VECTORS: Record<string, Builtin> = {
  bvnand: binary((x, y) => bv_not(bv_and(x, y))),
  bvnor: binary((x, y) => bv_not(bv_or(x, y))),
  bvxnor: binary((x, y) => bv_not(bv_xor(x, y))),
  bvcomp: asBit(binary((x, y) => eq(x, y))),
  bvredand: asBit(unary((x, width) => eq(x, ones(width)))),
  bvredor: asBit(unary((x, width) => differ(x, zeros(width)))),
  concat: concatenation,

  bvnego: unary((x, width) => eq(x, bv_min(width))),
  bvsdivo: binary((x, y, width) => and(eq(x, bv_min(width)), eq(y, ones(width)))),

  // z3's. It writes the divisions so when it simplifies.
  bvumul_noovfl: binary((x, y) => not(theory.umul_overflow(x, y))),
  bvsmul_noovfl: signedProductFits("above"),
  bvsmul_noudfl: signedProductFits("below"),
  bvudiv_i: binary((x, y) => theory.bv_udiv(x, y)),
  bvurem_i: binary((x, y) => theory.bv_urem(x, y)),
  bvsdiv_i: binary((x, y) => theory.bv_sdiv(x, y)),
  bvsrem_i: binary((x, y) => theory.bv_srem(x, y)),
  bvsmod_i: binary((x, y) => theory.bv_smod(x, y)),

  // Bitwuzla's.
  bvinc: unary((x, width) => theory.bv_add(x, of_int(width, ONE))),
  bvdec: unary((x, width) => theory.bv_sub(x, of_int(width, ONE))),
  bvrol: binary((x, y) => theory.rotl(x, y)),
  bvror: binary((x, y) => theory.rotr(x, y)),
  bvredxor: (call) => ({
    term: of_int(ONE, theory.popcount(...call.takes(1).all("Bits"))),
    width: ONE,
  }),

  // cvc5's.
  bvite: choiceByBit,
  bvultbv: asBit(binary((x, y) => theory.bv_ult(x, y))),
  bvsltbv: asBit(binary((x, y) => theory.bv_slt(x, y))),

  bvsize: unary((_, width) => width),
};

export const OPERATORS: ReadonlyMap<string, Builtin> = new Map([
  ...CORE,
  ...Object.entries(INTEGERS),
  ...Object.entries(VECTORS),
  ...[...OPERATOR_TABLE].flatMap(([operator, entry]) =>
    (entry.smtlib ?? []).map((name) => [name, tabled(operator, entry)] as const),
  ),
]);
