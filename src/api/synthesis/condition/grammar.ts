// What conditions and witnesses are made of: the plain operators, and those that the claim suggests.

import {
  add,
  eq,
  FALSE,
  integer,
  isConnective,
  mul,
  type Operator,
  sub,
  subterms,
  type Term,
  TRUE,
  variable,
} from "../../../kernel/index.ts";
import { normalInteger } from "../../../language/notation/index.ts";
import { WidthInference } from "../../../language/notation/widths.ts";
import { OPERATOR_TABLE } from "../../../language/operators/table.ts";
import * as theory from "../../../language/theory/index.ts";
import { constantsOf } from "../../../proof/auto/sweep.ts";
import { hasBinder } from "../../../proof/tactics/equality.ts";
import { sizeOf } from "../size.ts";
import type { Block } from "./block.ts";
import { isAboutWidths, type Problem } from "./problem.ts";

/** A vector's width, or else the sort. */
export type Kind = Term | "Int" | "Bool";

/** A term with holes. One without any is a leaf. */
export interface Production {
  readonly template: Term;
  readonly holes: readonly Term[];
  readonly operands: readonly Kind[];
  readonly result: Kind;
  /** What it adds to the cost of its operands. Those that are harder to reason about add more. */
  readonly cost: number;
  readonly commutes?: boolean;
}

const { bv_add, bv_and, bv_ashr, bv_lshr, bv_mul, bv_or, bv_shl, bv_udiv, bv_urem, bv_xor } =
  theory;
const PLAIN = [theory.bv_not, theory.bv_neg, bv_and, bv_or, bv_add, theory.bv_sub, bv_xor];
const SHIFTS = [bv_shl, bv_lshr, bv_ashr];
const PRODUCTS = [bv_mul, bv_udiv, bv_urem];
const COMMUTING = [bv_and, bv_or, bv_xor, bv_add, bv_mul, add, mul];
const UNARY = [theory.bv_not, theory.bv_neg];
/** A claim about one of these may need another to undo it. */
const RELATIVES: readonly (readonly Operator[])[] = [
  [theory.rotate_left, theory.rotate_right],
  [theory.rotl, theory.rotr],
  [theory.uadd_sat, theory.usub_sat],
  [theory.sadd_sat, theory.ssub_sat],
  [theory.bv_sdiv, theory.bv_srem],
];
/** A part of a quantified claim is likely to matter, so it costs no more than this. */
const MAX_PART_COST = 3;
const MAX_PARTS = 60;
const MODULI = [2n, 3n, 4n, 8n];
const ONE = integer(1n);

export const hasHardOperator = (term: Term): boolean =>
  subterms(term).some(({ op }) => op && [...SHIFTS, ...PRODUCTS].includes(op));

const hole = (index: number, kind: Kind): Term =>
  variable(`hole\0${index}`, typeof kind === "string" ? kind : "Bits");

export class Grammar {
  readonly productions: Production[] = [];
  readonly #inference: WidthInference;
  readonly #seen = new Set<string>();

  /** `numerals` are further integers that may matter. */
  constructor(
    readonly problem: Problem,
    block: Block | undefined,
    numerals: readonly bigint[],
  ) {
    const bound = block?.bound ?? [];
    const typed = bound.flatMap(({ variable, width }) =>
      width ? [[variable, width] as const] : [],
    );
    this.#inference = new WidthInference(new Map([...problem.widths, ...typed]));
    const { variables } = problem;
    const parts = subterms(block?.matrix ?? problem.claim).filter((part) => part.looseDepth === 0);
    const own = new Set(variables);
    for (const part of parts) {
      if (part.kind !== "variable" && part.args.every((arg) => own.has(arg))) own.add(part);
    }
    for (const each of variables) this.#leaf(each);
    for (const value of [0n, 1n, 2n, 3n, ...numerals]) this.#leaf(integer(value));
    this.#integers();
    if (isAboutWidths(problem)) return;

    const vectors = [...variables, ...parts].filter(({ sort }) => sort === "Bits");
    const widths = [...new Set(vectors.map((vector) => this.kindOf(vector) as Term))].filter(
      (width) => subterms(width).every((part) => part.kind !== "variable" || own.has(part)),
    );
    const present = new Set(subterms(problem.claim).map(({ op }) => op));
    for (const each of [TRUE, FALSE]) this.#leaf(each);
    for (const width of widths) this.#vectors(width, present);
    for (const part of parts
      .filter((each) => own.has(each) && !hasBinder(each))
      .slice(0, MAX_PARTS)) {
      this.#leaf(part, block ? Math.min(sizeOf(part), MAX_PART_COST) : sizeOf(part));
    }
    for (const part of parts) this.#like(part, own);
    // An index that is sought is most often that of a lowest or highest one.
    if (bound.some(({ variable }) => variable.sort === "Int")) {
      for (const width of widths) {
        for (const count of [theory.ctz, theory.clz]) this.#add(count, [width], "Int", 1);
      }
    }
    for (const narrow of widths) for (const wide of widths) this.#slices(narrow, wide, widths);
  }

  kindOf(term: Term): Kind {
    return term.sort === "Bits" ? normalInteger(this.#inference.numeralWidth(term)) : term.sort;
  }

  #leaf(term: Term, cost = 1): void {
    this.#add(() => term, [], this.kindOf(term), cost);
  }

  #add(make: (...holes: Term[]) => Term, operands: Kind[], result: Kind, cost: number): void {
    const holes = operands.map((kind, index) => hole(index, kind));
    const template = make(...holes);
    const key = [template, ...operands].map((each) => Object(each).id ?? each).join();
    if (this.#seen.has(key)) return;
    this.#seen.add(key);
    const commutes = COMMUTING.includes(template.op as Operator);
    this.productions.push({ template, holes, operands, result, cost, commutes });
  }

  #integers(): void {
    const { sizes, variables } = this.problem;
    for (const operator of [add, sub]) this.#add(operator, ["Int", "Int"], "Int", 1);
    for (const list of variables.filter((v) => v.sort === "Bits" && !this.problem.widths.has(v))) {
      this.#leaf(theory.length(list));
    }
    for (const size of sizes.filter(({ sort }) => sort === "Int")) {
      for (const modulus of MODULI) this.#leaf(theory.mod(size, integer(modulus)), 3);
      if (!isAboutWidths(this.problem)) continue;
      for (const other of sizes) this.#leaf(theory.mod(size, other), 3);
      this.#leaf(theory.pow2(size), 2);
      this.#leaf(theory.pow2(sub(size, ONE)), 3);
      const asVector = theory.of_int(size, size);
      const below = theory.bv_sub(asVector, theory.of_int(size, ONE));
      this.#leaf(eq(bv_and(asVector, below), constantsOf(size)[0]), 4);
    }
  }

  #vectors(width: Term, present: ReadonlySet<Operator | undefined>): void {
    const constants = [...constantsOf(width), theory.bv_min(width), theory.bv_max(width)];
    for (const constant of constants) this.#add(() => constant, [], width, 1);
    this.#add(() => theory.of_int(width, integer(2n)), [], width, 2);
    const operation = (operator: Operator, cost: number): void =>
      this.#add(operator, UNARY.includes(operator) ? [width] : [width, width], width, cost);
    for (const operator of PLAIN) operation(operator, 1);
    const [shifts, multiplies] = [SHIFTS, PRODUCTS].map((group) =>
      group.some((op) => present.has(op)),
    );
    if (shifts) {
      this.#add(() => theory.of_int(width, width), [], width, 2);
      for (const operator of SHIFTS)
        operation(operator, operator !== bv_ashr || present.has(bv_ashr) ? 1 : 2);
    } else this.#add((x) => bv_lshr(x, constants[1]), [width], width, 2);
    if (multiplies) for (const operator of PRODUCTS) operation(operator, 2);
  }

  /** The operator of this part, and its relatives, on any operands of the same kinds. */
  #like(part: Term, own: ReadonlySet<Term>): void {
    const { op, args } = part;
    if (!op || isConnective(part) || args.length === 0 || args.length > 3) return;
    const isKnown = [...PLAIN, ...SHIFTS, ...PRODUCTS].includes(op);
    if (isKnown || (part.sort === "Bool" && OPERATOR_TABLE.get(op)?.word)) return;
    const isWidth = (index: number): boolean => op === theory.of_int && index === 0;
    const isOpen = args.map((arg, i) => !isWidth(i) && (arg.sort === "Bits" || !own.has(arg)));
    if (!isOpen.includes(true) || args.some((arg, i) => isOpen[i] && arg.sort === "Bool")) return;
    const operands = args.filter((_, index) => isOpen[index]).map((arg) => this.kindOf(arg));
    for (const operator of RELATIVES.find((group) => group.includes(op)) ?? [op]) {
      const make = (...holes: Term[]): Term =>
        operator(...args.map((arg, index) => (isOpen[index] ? (holes.shift() as Term) : arg)));
      this.#add(make, operands, this.kindOf(part), 1);
    }
  }

  /** If one width is another and some more, the two ends of the wider vector. */
  #slices(narrow: Term, wide: Term, widths: readonly Term[]): void {
    const rest = normalInteger(sub(wide, narrow));
    const isCount = rest.kind === "integer" ? rest.value > 0n : this.problem.sizes.includes(rest);
    if (!isCount && !widths.includes(rest)) return;
    const [top, low] = [wide, narrow].map((width) => normalInteger(sub(width, ONE)));
    this.#add((x) => theory.extract(low, integer(0n), x), [wide], narrow, 1);
    this.#add((x) => theory.extract(top, rest, x), [wide], narrow, 1);
    this.#add((x) => theory.zero_extend(rest, x), [narrow], wide, 1);
  }
}
