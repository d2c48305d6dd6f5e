// What conditions and their witnesses are made of.
import {
  add,
  eq,
  integer,
  type Operator,
  sub,
  subterms,
  type Term,
} from "../../../kernel/index.ts";
import { SHIFTS } from "../../../language/operators/table.ts";
import { bv_and, bv_sub, mod, of_int, pow2 } from "../../../language/theory/index.ts";
import type { Block } from "../../../proof/guess/block.ts";
import { constantsOf, Grammar, grammarFor, PRODUCTS } from "../../../proof/guess/grammar.ts";
import { isAboutWidths, type Problem } from "./problem.ts";

const MODULI = [2n, 3n, 4n, 8n];
const MAX_SUM_COST = 4;

export const hasHardOperator = (term: Term): boolean =>
  subterms(term).some(({ op }) => SHIFTS.includes(op) || PRODUCTS.includes(op as Operator));

/** `numerals` are the widths that were tried. */
function onWidths(sizes: readonly Term[], numerals: readonly bigint[]): Grammar {
  const grammar = new Grammar();
  for (const each of [...sizes, ...[0n, 1n, 2n, 3n, ...numerals].map(integer)]) grammar.leaf(each);
  for (const operator of [add, sub]) grammar.add(operator, { maxCost: MAX_SUM_COST });
  for (const size of sizes) {
    const [[zero, one], asVector] = [constantsOf(size), of_int(size, size)];
    for (const other of sizes) grammar.leaf(mod(size, other), 3);
    grammar.leaf(pow2(size), 2);
    grammar.leaf(pow2(sub(size, integer(1n))), 3);
    grammar.leaf(eq(bv_and(asVector, bv_sub(asVector, one)), zero), 4);
  }
  return grammar;
}

export const termsFor = ({ claim, variables, widths }: Problem, block?: Block): Grammar =>
  grammarFor({
    formulas: [block?.matrix ?? claim],
    variables,
    widths,
    bound: block?.bound ?? [],
    partCost: block ? 3 : Number.POSITIVE_INFINITY,
  });

export function conditionGrammar(
  problem: Problem,
  block: Block | undefined,
  numerals: readonly bigint[],
): Grammar {
  const { variables, sizes } = problem;
  const grammar = isAboutWidths(problem) ? onWidths(variables, numerals) : termsFor(problem, block);
  for (const size of sizes.filter(({ sort }) => sort === "Int")) {
    for (const modulus of MODULI) grammar.leaf(mod(size, integer(modulus)), 3);
  }
  return grammar;
}
