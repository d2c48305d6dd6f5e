// What a guess is made of: the nearest parts of the term, likely constants, and operators.

import {
  add,
  and,
  cons,
  eq,
  FALSE,
  freeVariables,
  implies,
  integer,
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
import type { Value } from "../../../language/evaluate/index.ts";
import type { WidthInference } from "../../../language/notation/widths.ts";
import { binaryDigits, signedValue, vector } from "../../../language/operators/values.ts";
import * as theory from "../../../language/theory/index.ts";
import { Grammar, PLAIN, RELATIVES } from "../../../proof/guess/grammar.ts";
import { isNumeral, isWord, sizeOf } from "../../../proof/guess/size.ts";
import { magnitude } from "../../../support/numbers.ts";
import { grouped } from "./chains.ts";
import { readable } from "./readability.ts";
import { numeral } from "./sums.ts";

const MOST_PARTS = 24;
const MOST_NUMERALS = 10;

const { bv_add, bv_mul, bv_shl, bv_lshr, bv_ashr } = theory;
const ORDERS = [theory.bv_ult, theory.bv_ule, theory.bv_slt, theory.bv_sle];
const SLICES = [theory.extract, theory.concat, theory.zero_extend, theory.sign_extend];
const CUTS = [theory.firstn, theory.skipn, theory.app, theory.tail, theory.head];
const EXTREMES = [theory.umin, theory.umax, theory.smin, theory.smax, theory.abs];
const ON_LISTS: readonly (Operator | undefined)[] = [
  ...CUTS,
  cons,
  NIL.op,
  theory.rev,
  theory.removelast,
  theory.mk_list_false,
  theory.mk_list_true,
];

/** A term with an operator of the first list may have a shorter form with one of the second. */
const RELATED: readonly (readonly [readonly Operator[], readonly Operator[]])[] = [
  [SLICES, [...SLICES, theory.bit]],
  [CUTS, [...CUTS, theory.bit]],
  ...RELATIVES.map((group) => [group, group] as const),
  [
    [ite, bv_ashr, ...EXTREMES],
    [...EXTREMES, theory.uadd_sat, theory.usub_sat],
  ],
  [
    [bv_shl, bv_lshr, bv_ashr, theory.bv_udiv],
    [bv_shl, bv_lshr, bv_mul, theory.bv_urem],
  ],
  [
    [bv_lshr, theory.fshl, theory.fshr],
    [theory.rotl, theory.rotr],
  ],
  [[bv_add, theory.bv_sub], [bv_mul]],
  [
    [theory.popcount, theory.clz, theory.ctz],
    [theory.popcount, theory.clz, theory.ctz],
  ],
];

/** A term made of these alone is about lists, where a numeral would be out of place. */
export const isListCall = ({ op }: Term): boolean => ON_LISTS.includes(op);

/** The parts nearest to the root, without the root, and without the widths of numerals. */
export function nearestParts(root: Term): Term[] {
  const parts = new Set([root]);
  for (const term of parts) {
    if (parts.size > MOST_PARTS) break;
    if (isBinder(term)) for (const free of freeVariables(term)) parts.add(free);
    else if (!isWord(term)) for (const arg of term.args) parts.add(arg);
  }
  return [...parts].slice(1);
}

function addOperators(grammar: Grammar, terms: readonly Term[]): void {
  const has = (sort: Sort): boolean => terms.some((term) => term.sort === sort);
  const used = terms.flatMap((term) => (term.op && !isWord(term) ? term.op : []));
  const operators = new Set([
    ...(has("Bits") ? PLAIN : []),
    ...(has("Bool") ? [eq, not, and, or, implies] : []),
    ...(has("Bool") && has("Bits") ? [...ORDERS, theory.msb] : []),
    ...(has("Bool") && has("Int") ? [le, lt] : []),
    ...(has("Int") ? [add, sub, mul, neg] : []),
    ...used,
    ...RELATED.flatMap(([signs, more]) => (signs.some((op) => used.includes(op)) ? more : [])),
  ]);
  const sorts = (["Bits", "Int", "Bool"] as const).filter(has);
  for (const operator of operators) {
    if (operator !== eq && operator !== ite) grammar.add(operator);
    for (const sort of operator === eq || operator === ite ? sorts : []) {
      grammar.add(operator, { operands: operator === eq ? [sort, sort] : ["Bool", sort, sort] });
      if (operator === eq) grammar.add(eq, { operands: [sort, sort], isDenied: true });
    }
  }
}

/** The term's own numerals, then what it evaluates to, then what two of its numerals make. */
function numeralsFor(parts: readonly Term[], sort: Sort, seen: readonly bigint[]): bigint[] {
  const own = parts.flatMap((part) => {
    const literal = isNumeral(part) ? part.args[1] : part;
    return part.sort === sort && literal.kind === "integer" ? literal.value : [];
  });
  const made = own.flatMap((a, i) => own.slice(i).flatMap((b) => [a + b, magnitude(a - b)]));
  const more = sort === "Bits" ? own.map((a) => a - 1n) : own.flatMap((a) => [a + 1n, a - 1n]);
  const all = new Set([0n, 1n, ...own, ...seen, ...made, ...more]);
  return [...all]
    .filter((value) => value >= 0n || seen.includes(value))
    .slice(0, MOST_NUMERALS + own.length);
}

/** `probes` are values of the term at wide points where its vectors are 0, 1 or all ones. */
export function grammarFor(
  root: Term,
  probes: readonly Value[],
  inference: WidthInference,
): Grammar {
  const parts = nearestParts(root);
  const terms = [root, ...parts];
  const vectors = terms.filter(({ sort }) => sort === "Bits");
  const widths = [...new Set(vectors.map((each) => inference.numeralWidth(each)))].filter(
    (width) => width.kind !== "integer" || width.value > 0n,
  );
  const seen = probes.flatMap((value) => {
    if (typeof value !== "object") return [];
    const isFixed = widths[0]?.kind === "integer";
    const values = isFixed ? [value.value] : [signedValue(value)];
    return [...values, signedValue(vector(value.width, ~value.value))].filter(
      (each) => isFixed || magnitude(each) < 1n << BigInt(value.width >> 1),
    );
  });
  const numerals = numeralsFor(parts, "Bits", seen);
  const isOnLists =
    vectors.some(isListCall) && vectors.every((each) => !each.op || isListCall(each));
  const constants = widths.slice(0, isOnLists ? 0 : 3).flatMap((width) => {
    const fits = (value: bigint): boolean => width.kind !== "integer" || value >> width.value <= 0n;
    const extremes = [numeral(width, -1n), theory.bv_min(width), theory.bv_max(width)];
    return [...numerals.filter(fits).map((value) => numeral(width, value)), ...extremes];
  });
  if (isOnLists || vectors.some((each) => !inference.widthOf(each))) constants.unshift(NIL);
  const [value] = probes;
  if (isOnLists && typeof value === "object" && value.width < sizeOf(root)) {
    const bits = [...binaryDigits(value)].map((digit) => (digit === "1" ? TRUE : FALSE));
    constants.push(bits.reduce((rest, bit) => cons(bit, rest), NIL));
  }
  if (terms.some(({ sort }) => sort === "Bool")) constants.push(TRUE, FALSE);
  if (terms.some(({ sort }) => sort === "Int")) {
    const results = probes.filter((value) => typeof value === "bigint");
    constants.push(...numeralsFor(parts, "Int", results.slice(0, 1)).map(integer), ...widths);
  }
  const grammar = new Grammar(grouped, readable(terms));
  // A part of the term counts for little, however large it is.
  for (const leaf of [...constants, ...parts].sort((a, b) => sizeOf(a) - sizeOf(b))) {
    grammar.leaf(leaf, Math.min(sizeOf(leaf), 2));
  }
  addOperators(grammar, terms);
  return grammar;
}
