// A pair with symbolic widths for its types, and terms in them for some of its numerals.
import { add, eq, integer, le, lt, mul, sub, type Term, variable } from "../../../kernel/index.ts";
import { tryEvaluate, type Value } from "../../../language/evaluate/index.ts";
import { printTerm } from "../../../language/notation/index.ts";
import { bv_and, of_int } from "../../../language/theory/index.ts";
import { once } from "../../../support/once.ts";
import type { GeneralRule } from "../../format.ts";
import { I1, numeralAt } from "../../shared/llvm/index.ts";
import { refinementOf } from "../meaning/refinement.ts";
import type { Reading } from "../meaning/unknowns.ts";
import { instructionsOf, type Numeral, type Pair } from "../syntax.ts";
import { printPair } from "./print.ts";
import { type Shape, WIDTH_NAMES } from "./shape.ts";
import { bitsOf, type Spelling } from "./spellings.ts";

/** Which widths the rule speaks of. */
export interface Frame {
  /**
   * Each type has a variable of its own, perhaps no nearer to the last than it is written. Or each
   * is a multiple of `N`. Or only the widest changes.
   */
  readonly kind: "ordered" | "spaced" | "proportional" | "widest";
  readonly isPowerOfTwo?: boolean;
}

export interface Lifting {
  readonly frame: Frame;
  readonly spellings: ReadonlyMap<Numeral, Spelling>;
  /** Whether plain numerals may wrap round, or rule out the widths that they do not fit. */
  readonly mayWrap?: boolean;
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

/** The variables of a frame, and each type's width in them. */
class Sizes {
  readonly written: readonly number[];
  readonly variables: readonly Term[];

  constructor(
    readonly widths: readonly number[],
    readonly kind: Frame["kind"],
  ) {
    this.written =
      kind === "proportional" ? widths.slice(0, 1) : kind === "widest" ? widths.slice(-1) : widths;
    this.variables = this.written.map((_, index) => variable(WIDTH_NAMES[index], "Int"));
  }

  /** The variable that a width is a multiple of, and the factor. Undefined if it stays as written. */
  placeOf(width: number): readonly [index: number, factor: number] | undefined {
    if (this.kind === "proportional")
      return width % this.written[0] === 0 ? [0, width / this.written[0]] : undefined;
    return this.written.includes(width) ? [this.written.indexOf(width), 1] : undefined;
  }

  readonly termOf = (width: number): Term => {
    const [index, factor] = this.placeOf(width) ?? [];
    if (index === undefined || factor === undefined) return big(width);
    return factor === 1 ? this.variables[index] : mul(big(factor), this.variables[index]);
  };

  readonly textOf = (width: number): string => printTerm(this.termOf(width)).replace(" * ", "");
}

/** Each with its words, and the least value that they leave to the first variable. */
function conditionsOf(pair: Pair, shape: Shape, lifting: Lifting, sizes: Sizes) {
  const { frame, spellings, mayWrap } = lifting;
  const { variables, written, widths } = sizes;
  const conditions = new Map<Term, string>();
  const require = (formula: Term, why = ""): void => {
    conditions.set(formula, printTerm(formula) + (why && `, so that ${why}`));
  };
  for (const [index, wider] of variables.slice(1).entries()) {
    const gap = frame.kind === "spaced" ? written[index + 1] - written[index] : 1;
    require(gap > 1 ? le(add(variables[index], big(gap)), wider) : lt(variables[index], wider));
  }
  const least = variables.map((_, index) => ({ size: index + 1, why: "" }));
  const raise = (width: number, bits: number, why: string): void => {
    const [index, factor = 1] = sizes.placeOf(width) ?? [];
    const size = Math.ceil(bits / factor);
    if (index !== undefined && size > least[index].size) least[index] = { size, why };
  };
  if (frame.kind === "widest") raise(written[0], widths[widths.length - 2] + 1, "it is the widest");
  if (needsTwoBits(pair, widths[0])) raise(widths[0], 2, "it is wider than i1");
  const hasCases = instructionsOf(pair.source, pair.target).some(
    ({ opcode }) => opcode === "switch",
  );
  for (const [numeral, role] of shape.numerals) {
    const { least, isPlain } = spellings.get(numeral) as Spelling;
    if (role === "bound") raise(numeral.width, 2, "the bounds of a range differ");
    const mustFit = !mayWrap || !isPlain || role === "bound" || hasCases;
    if (least && mustFit) raise(numeral.width, ...least);
  }
  for (const [index, { size, why }] of least.entries()) {
    const isImplied = index > 0 && size <= least[index - 1].size + 1;
    if (why && !isImplied) require(le(big(size), variables[index]), why);
  }
  for (const each of frame.isPowerOfTwo ? variables : []) {
    const lowest = bv_and(of_int(each, each), of_int(each, sub(each, I1)));
    conditions.set(eq(lowest, numeralAt(0n, each)), `${each.name} is a power of two`);
  }
  return { conditions, smallest: least[0].size };
}

export function lifted(pair: Pair, shape: Shape, lifting: Lifting): GeneralRule {
  const sizes = new Sizes(shape.widths, lifting.frame.kind);
  const { variables, written, termOf } = sizes;
  const { conditions, smallest } = conditionsOf(pair, shape, lifting, sizes);
  const spellingOf = (numeral: Numeral): Spelling => lifting.spellings.get(numeral) as Spelling;
  const integerOf = (numeral: Numeral): Term =>
    spellingOf(numeral).value(termOf(numeral.width), termOf(spellingOf(numeral).other));
  const symbolic: Reading = {
    width: termOf,
    numeral(numeral) {
      const [spelling, own] = [spellingOf(numeral), termOf(numeral.width)];
      const isFixed = !own.hasVariables && !integerOf(numeral).hasVariables;
      return isFixed
        ? numeralAt(numeral.value, own)
        : bitsOf(spelling, own, termOf(spelling.other));
    },
  };
  const text = once(() =>
    printPair(pair, {
      width: sizes.textOf,
      numeral(numeral) {
        const term = integerOf(numeral);
        const shown = term.hasVariables ? printTerm(term) : `${tryEvaluate(term, new Map())}`;
        return shown.includes(" ") ? `(${shown})` : shown;
      },
      keepsType: (parameter) => shape.unused.has(parameter),
    }),
  );

  return {
    get text() {
      return text();
    },
    variables,
    written,
    widths: [...conditions.values()],
    from(size) {
      const bound = size > smallest ? [le(big(size), variables[0])] : [];
      return refinementOf(pair, symbolic, {
        variables,
        conditions: [...conditions.keys(), ...bound],
      });
    },
    at(chosen) {
      const values = new Map<Term, Value>(variables.map((each, i) => [each, BigInt(chosen[i])]));
      if (![...conditions.keys()].every((each) => tryEvaluate(each, values))) return undefined;
      const width = (each: number): Term => integer(tryEvaluate(termOf(each), values) as bigint);
      return refinementOf(pair, {
        width,
        numeral(numeral) {
          const [value, own] = [tryEvaluate(integerOf(numeral), values), width(numeral.width)];
          return numeralAt(BigInt.asIntN(Number(own.value), value as bigint), own);
        },
      });
    },
  };
}
