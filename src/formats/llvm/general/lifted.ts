// A pair with symbolic widths for its types, and terms in them for some of its numerals.

import { integer, le, lt, mul, type Term, variable } from "../../../kernel/index.ts";
import { tryEvaluate, type Value } from "../../../language/evaluate/index.ts";
import { printTerm } from "../../../language/notation/index.ts";
import { bitLength } from "../../../language/operators/values.ts";
import type { GeneralRule } from "../../format.ts";
import { numeralAt } from "../../llvm-semantics/index.ts";
import { refinementOf } from "../meaning/refinement.ts";
import type { Reading } from "../meaning/unknowns.ts";
import { instructionsOf, type Numeral, type Pair } from "../syntax.ts";
import { printPair } from "./print.ts";
import { type Shape, WIDTH_NAMES } from "./shape.ts";
import { bitsOf, type Match } from "./telltales.ts";

export interface Lifting {
  /** Whether each is a multiple of `N`, and not a variable of its own. */
  readonly isProportional: boolean;
  readonly telltales: ReadonlyMap<Numeral, Match>;
  /** Whether the other numerals may wrap round, or rule out the widths that they do not fit. */
  readonly mayWrap: boolean;
}

const big = (count: number): Term => integer(BigInt(count));

/** Whether an instruction needs the narrowest type to be wider than `i1`. */
function needsTwoBits({ source, target }: Pair, narrowest: number): boolean {
  return instructionsOf(source, target).some(({ opcode, operands, type }) => {
    if (/^llvm\.[su]cmp$/.test(opcode)) return type.widths[0] === narrowest;
    const ends = [type.widths[0], operands[0]?.type.widths[0]];
    return /^([sz]ext|trunc)$/.test(opcode) && ends.includes(1) && ends.includes(narrowest);
  });
}

export function lifted(pair: Pair, shape: Shape, lifting: Lifting): GeneralRule {
  const { widths } = shape;
  const { isProportional, telltales, mayWrap } = lifting;
  const written = isProportional ? widths.slice(0, 1) : widths;
  const variables = written.map((_, index) => variable(WIDTH_NAMES[index], "Int"));
  const factorOf = (width: number): number => (isProportional ? width / widths[0] : 1);
  const indexOf = (width: number): number => (isProportional ? 0 : widths.indexOf(width));

  function widthOf(width: number): Term {
    if (width === 1 || (isProportional ? width % widths[0] > 0 : !widths.includes(width)))
      return big(width);
    const [factor, unit] = [factorOf(width), variables[indexOf(width)]];
    return factor === 1 ? unit : mul(big(factor), unit);
  }
  const termOf = ({ width }: Numeral, { value, narrower }: Match): Term =>
    value(widthOf(width), widthOf(narrower));
  const symbolic: Reading = {
    width: widthOf,
    numeral(numeral) {
      const [match, own] = [telltales.get(numeral), widthOf(numeral.width)];
      return match ? bitsOf(match, own, widthOf(match.narrower)) : numeralAt(numeral.value, own);
    },
  };

  const conditions = new Map(
    variables.slice(1).map((wider, index) => [lt(variables[index], wider), ""]),
  );
  const least = variables.map((_, index) => ({ size: index + 1, why: "" }));
  const raise = (width: number, bits: number, why: string): void => {
    const size = Math.ceil(bits / factorOf(width));
    if (size > least[indexOf(width)].size) least[indexOf(width)] = { size, why };
  };
  if (needsTwoBits(pair, widths[0])) raise(widths[0], 2, ", so that it is wider than i1");
  for (const [numeral, role] of shape.numerals) {
    const { value, width } = numeral;
    if (role === "bound" && width > 1) raise(width, 2, ", so that the bounds of a range differ");
    // LLVM has an `i1 1`, and many a rule is wrong just there.
    if ((mayWrap && role !== "bound") || width === 1 || value === 1n || telltales.has(numeral))
      continue;
    const isAmount = role === "amount" && value >= 0n && value < width;
    const bits = isAmount ? Number(value) + 1 : bitLength(value < 0n ? ~value : value) + 1;
    raise(width, bits, `, so that ${isAmount ? "a shift by" : "the numeral"} ${value} fits`);
  }
  for (const [index, { size, why }] of least.entries()) {
    if (why) conditions.set(le(big(size), variables[index]), why);
  }

  const text = printPair(pair, {
    width: (each) =>
      each === 1
        ? "1"
        : `${factorOf(each) === 1 ? "" : factorOf(each)}${variables[indexOf(each)].name}`,
    numeral(numeral) {
      const match = telltales.get(numeral);
      const term = match ? printTerm(termOf(numeral, match)) : `${numeral.value}`;
      return term.includes(" ") ? `(${term})` : term;
    },
    keepsType: (parameter) => shape.unused.has(parameter),
  });

  return {
    text,
    variables,
    written,
    widths: [...conditions].map(([formula, why]) => printTerm(formula) + why),
    from(size) {
      const bound = size > least[0].size ? [le(big(size), variables[0])] : [];
      return refinementOf(pair, symbolic, {
        variables,
        conditions: [...conditions.keys(), ...bound],
      });
    },
    at(sizes) {
      const values = new Map<Term, Value>(variables.map((each, i) => [each, BigInt(sizes[i])]));
      if (![...conditions.keys()].every((each) => tryEvaluate(each, values))) return undefined;
      const width = (each: number): Term => integer(tryEvaluate(widthOf(each), values) as bigint);
      return refinementOf(pair, {
        width,
        numeral(numeral) {
          const [match, own] = [telltales.get(numeral), width(numeral.width)];
          const value = match ? tryEvaluate(termOf(numeral, match), values) : numeral.value;
          return numeralAt(BigInt.asIntN(Number(own.value), value as bigint), own);
        },
      });
    },
  };
}
