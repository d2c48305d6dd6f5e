// What the enumerator builds terms from: leaves, and operators with the kinds of their operands.
import {
  add,
  eq,
  FALSE,
  freeVariables,
  integer,
  isConnective,
  ite,
  NIL,
  type Operator,
  type Sort,
  sub,
  type Term,
  TRUE,
  variable,
} from "../../kernel/index.ts";
import type { Widths } from "../../language/notation/guards.ts";
import { normalInteger } from "../../language/notation/polynomials.ts";
import { signatureOf } from "../../language/notation/signatures.ts";
import { WidthInference } from "../../language/notation/widths.ts";
import { SHIFTS, wordOperation } from "../../language/operators/table.ts";
import * as theory from "../../language/theory/index.ts";
import { hasBinder } from "../tactics/equality.ts";
import type { Local } from "../tactics/goal.ts";
import { partsInOrder } from "./order.ts";
import { sizeOf } from "./size.ts";

/** Any term of a sort, any vector of a width, or one term. */
export type Operand = Sort | { readonly width: Term } | { readonly fixed: Term };

export interface Production {
  readonly operator: Operator;
  readonly operands: readonly Operand[];
  readonly example: Term;
  readonly sort: Sort;
  /** What it adds to the cost of its operands. Those that are harder to reason about add more. */
  readonly cost: number;
  /** The most that a term may cost if this is its outermost operator. */
  readonly maxCost?: number;
  /** Whether its vectors must have one width. */
  readonly isUniform: boolean;
  /** It stands under `not`, which adds nothing to its size. */
  readonly isDenied?: boolean;
}

const { bv_not, bv_neg, bv_and, bv_or, bv_add, bv_sub, bv_xor, of_int } = theory;
export const PLAIN: readonly Operator[] = [bv_not, bv_neg, bv_and, bv_or, bv_add, bv_sub, bv_xor];
export const PRODUCTS: readonly Operator[] = [theory.bv_mul, theory.bv_udiv, theory.bv_urem];
/** A formula about one of these may need another to undo it. */
export const RELATIVES: readonly (readonly Operator[])[] = [
  [theory.rotate_left, theory.rotate_right],
  [theory.rotl, theory.rotr],
  [theory.uadd_sat, theory.usub_sat],
  [theory.sadd_sat, theory.ssub_sat],
  [theory.bv_sdiv, theory.bv_srem],
];
const MAX_PARTS = 60;
/** An operator with no form on machine words is slow, so it is not put on dear operands. */
const MAX_SLOW_COST = 4;
const [ZERO, ONE] = [integer(0n), integer(1n)];

/** 0, 1 and all ones. */
export function constantsOf(width: Term): Term[] {
  const zero = of_int(width, ZERO);
  return [zero, of_int(width, ONE), bv_not(zero)];
}

export class Grammar {
  /** Each with its cost. */
  readonly leaves = new Map<Term, number>();
  readonly productions: Production[] = [];
  readonly #seen = new Set<string>();

  constructor(
    readonly make = (operator: Operator, operands: readonly Term[]): Term => operator(...operands),
    /** Which combinations may be kept, if not all. */
    readonly admits?: (term: Term) => boolean,
  ) {}

  leaf(term: Term, cost = 1): void {
    if (!this.leaves.has(term)) this.leaves.set(term, cost);
  }

  /** By default, the operands are any that the operator takes. */
  add(
    operator: Operator,
    more: Partial<Pick<Production, "operands" | "cost" | "maxCost" | "isDenied">> = {},
  ): void {
    const { parameters, widths } = signatureOf(operator);
    const operands = more.operands ?? parameters.map(({ sort }) => sort);
    const example = operator(
      ...operands.map((each) => {
        if (typeof each === "string") return variable("hole", each);
        return "fixed" in each ? each.fixed : theory.bv_min(each.width);
      }),
    );
    const key = `${example.id} ${more.isDenied}`;
    if (this.#seen.has(key)) return;
    this.#seen.add(key);
    const isUniform = operator === eq || operator === ite || new Set(widths.values()).size === 1;
    const { sort } = example;
    this.productions.push({ operator, example, sort, isUniform, cost: 1, ...more, operands });
  }
}

/** Some formulas, and the terms that may stand in them or be said about them. */
export interface Topic {
  readonly formulas: readonly Term[];
  /** Those that a term may use. Earlier ones are preferred. */
  readonly variables: readonly Term[];
  readonly widths: Widths;
  /** The other free variables of the formulas, for which witnesses are sought. */
  readonly bound: readonly Local[];
  /** A part of the formulas is likely to matter, so it costs no more than this. */
  readonly partCost: number;
}

/** The plain operators, and the constants, parts and operators that the formulas suggest. */
export function grammarFor({
  formulas,
  variables,
  widths: declared,
  bound,
  partCost,
}: Topic): Grammar {
  const grammar = new Grammar();
  const typed = bound.flatMap(({ variable, width }) => (width ? [[variable, width] as const] : []));
  const inference = new WidthInference(new Map([...declared, ...typed]));
  const widthOf = (vector: Term): Term => normalInteger(inference.numeralWidth(vector));
  const parts = partsInOrder(formulas, [...variables, ...bound.map((each) => each.variable)]);
  const isOwn = (term: Term): boolean => freeVariables(term).every((v) => variables.includes(v));
  const isRaw = (term: Term): boolean => term.sort === "Bits" && !inference.widthOf(term);
  const vectors = [...variables, ...typed.map(([each]) => each), ...parts].filter(
    ({ sort }) => sort === "Bits",
  );
  const seeksList = bound.some((each) => isRaw(each.variable));
  const widths = seeksList ? [] : [...new Set(vectors.map(widthOf))].filter(isOwn);

  for (const each of [...variables, ...[0n, 1n, 2n, 3n].map(integer)]) grammar.leaf(each);
  for (const list of variables.filter(isRaw)) grammar.leaf(theory.length(list));
  for (const operator of [add, sub]) grammar.add(operator, { maxCost: MAX_SLOW_COST });
  for (const piece of seeksList ? [NIL, ...piecesOf(variables)] : []) grammar.leaf(piece, 2);
  for (const each of [TRUE, FALSE]) grammar.leaf(each);
  addVectors(grammar, widths, new Set(parts.map(({ op }) => op)));
  for (const part of parts.filter((each) => isOwn(each) && !hasBinder(each)).slice(0, MAX_PARTS)) {
    grammar.leaf(part, Math.min(sizeOf(part), partCost));
  }
  for (const { op, args, sort } of parts.filter((part) => !isConnective(part))) {
    if (!op || wordOperation(op) || args.length > 3 || args.some((arg) => arg.sort === "Bool"))
      continue;
    const operands = args.map((arg, at): Operand => {
      if (arg.sort === "Bits") return isOwn(widthOf(arg)) ? { width: widthOf(arg) } : "Bits";
      return isOwn(arg) || (op === of_int && at === 0) ? { fixed: arg } : arg.sort;
    });
    if (operands.every((each) => Object(each).fixed) || (sort === "Bits" && seeksList)) continue;
    for (const operator of RELATIVES.find((group) => group.includes(op)) ?? [op]) {
      grammar.add(operator, { operands, maxCost: MAX_SLOW_COST });
    }
  }
  // An index that is sought is most often that of a lowest or highest one.
  if (bound.some((each) => each.variable.sort === "Int")) {
    for (const count of [theory.ctz, theory.clz]) grammar.add(count, { maxCost: MAX_SLOW_COST });
  }
  for (const narrow of widths) for (const wide of widths) addSlices(grammar, narrow, wide, widths);
  return grammar;
}

function addVectors(
  grammar: Grammar,
  widths: readonly Term[],
  present: ReadonlySet<Operator | undefined>,
): void {
  if (widths.length === 0) return;
  const has = (group: readonly (Operator | undefined)[]) => group.some((op) => present.has(op));
  for (const operator of PLAIN) grammar.add(operator);
  for (const width of widths) {
    const constants = [...constantsOf(width), theory.bv_min(width), theory.bv_max(width)];
    for (const constant of constants) grammar.leaf(constant);
    grammar.leaf(of_int(width, integer(2n)), 2);
    const halving = { operands: [{ width }, { fixed: constants[1] }], cost: 2 };
    if (has(SHIFTS)) grammar.leaf(of_int(width, width), 2);
    else grammar.add(theory.bv_lshr, { ...halving, maxCost: MAX_SLOW_COST + 1 });
  }
  for (const shift of has(SHIFTS) ? SHIFTS : []) {
    grammar.add(shift as Operator, { cost: shift === theory.bv_ashr && !has([shift]) ? 2 : 1 });
  }
  for (const operator of has(PRODUCTS) ? PRODUCTS : []) grammar.add(operator, { cost: 2 });
  for (const operator of RELATIVES.filter(has).flat()) {
    if (wordOperation(operator)) grammar.add(operator);
  }
}

/** What a list is taken apart into. */
function piecesOf(variables: readonly Term[]): Term[] {
  const { rev, tail, removelast, firstn, skipn, head, bit, length } = theory;
  const lists = variables.filter(({ sort }) => sort === "Bits");
  const counts = [
    ...variables.filter(({ sort }) => sort === "Int"),
    ...lists.map((l) => length(l)),
  ];
  return lists.flatMap((list) => [
    ...[rev, tail, removelast, head].map((operator) => operator(list)),
    ...counts.flatMap((at) => [firstn(at, list), skipn(at, list)]),
    bit(list, sub(length(list), ONE)),
  ]);
}

/** If one width is another and some more, the two ends of the wider vector. */
function addSlices(grammar: Grammar, narrow: Term, wide: Term, widths: readonly Term[]): void {
  const rest = normalInteger(sub(wide, narrow));
  const isCount = rest.kind === "integer" ? rest.value > 0n : rest.kind === "variable";
  if (!isCount && !widths.includes(rest)) return;
  const [top, low] = [wide, narrow].map((width) => normalInteger(sub(width, ONE)));
  const slice = (operator: Operator, width: Term, ...indices: Term[]): void => {
    const operands = [...indices.map((fixed) => ({ fixed })), { width }];
    grammar.add(operator, { operands, maxCost: MAX_SLOW_COST });
  };
  slice(theory.extract, wide, low, ZERO);
  slice(theory.extract, wide, top, rest);
  slice(theory.zero_extend, narrow, rest);
}
