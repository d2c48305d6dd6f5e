// Which of a pair's types and numerals a rule at all widths may change.
import { libraryFunction } from "../meaning/library.ts";
import {
  type Attributes,
  type Instruction,
  instructionsOf,
  type Numeral,
  type Pair,
  type Parameter,
} from "../syntax.ts";

/** The symbolic widths, narrowest first. */
export const WIDTH_NAMES = ["N", "M", "K", "L"] as const;

/** A numeral counts bits, or bounds a range, or is any other value. */
export type Role = "amount" | "bound" | "value";

export interface Shape {
  /** The widths written, in increasing order and without `i1`. */
  readonly widths: readonly number[];
  /** Whether each may be a multiple of `N`, and whether each may be a variable of its own. */
  readonly proportions: readonly boolean[];
  /** Those that neither function reads, which keep their types. */
  readonly unused: ReadonlySet<Parameter>;
  readonly numerals: ReadonlyMap<Numeral, Role>;
}

const recuts = ({ opcode, operands, type }: Instruction): boolean =>
  opcode === "bitcast" && operands[0].type.widths[0] !== type.widths[0];

/** Its meaning, or a way to write it, is only known at the widths written. */
function isRigid(instruction: Instruction): boolean {
  const { opcode, operands, indices, type, attributes } = instruction;
  const intervals = attributes?.ranges.map(({ length }) => length) ?? [];
  return (
    opcode === "llvm.bswap" ||
    libraryFunction(instruction) !== undefined ||
    (opcode.endsWith("element") && !indices) ||
    (recuts(instruction) && Math.min(type.widths[0], operands[0].type.widths[0]) === 1) ||
    operands.some((each) => each.attributes?.isReturned && each.type.text !== type.text) ||
    operands.some((each) => (each.attributes?.ranges.length ?? 0) > 1) ||
    intervals.length > 2 ||
    (intervals.length === 2 && intervals[0] > 1)
  );
}

function numeralsIn({ source, target }: Pair): Map<Numeral, Role> {
  const numerals = new Map<Numeral, Role>();
  const addBounds = ({ attributes }: { readonly attributes?: Attributes }): void => {
    for (const bound of attributes?.ranges.flat(2) ?? []) numerals.set(bound, "bound");
  };
  for (const each of [source, target]) [each, ...each.parameters].forEach(addBounds);
  for (const instruction of instructionsOf(source, target)) {
    const { opcode, operands } = instruction;
    [instruction, ...operands].forEach(addBounds);
    for (const [index, { content }] of operands.entries()) {
      const role = /sh[lr]/.test(opcode) && index === operands.length - 1 ? "amount" : "value";
      for (const lane of content) if (typeof lane === "object") numerals.set(lane, role);
    }
  }
  return numerals;
}

/** Undefined if the pair cannot be lifted. */
export function shapeOf(pair: Pair): Shape | undefined {
  const sides = [pair.source, pair.target];
  const body = instructionsOf(...sides);
  if (body.some(isRigid)) return undefined;
  const isUsed = (index: number): boolean =>
    sides.some((side) => {
      const { name, attributes } = side.parameters[index];
      const operands = instructionsOf(side).flatMap((each) => each.operands);
      return attributes.ranges.length > 0 || operands.some(({ content }) => content === name);
    });
  const parameters = sides.flatMap((side) => side.parameters);
  const unused = new Set(sides.flatMap((side) => side.parameters.filter((_, at) => !isUsed(at))));
  const typed = [
    pair.source,
    ...parameters.filter((each) => !unused.has(each)),
    ...body,
    ...body.flatMap((each) => each.operands),
  ];
  const widths = [...new Set(typed.flatMap(({ type }) => type.widths))]
    .filter((each) => each > 1)
    .sort((a, b) => a - b);
  const proportions = [
    ...(widths.length <= WIDTH_NAMES.length && !body.some(recuts) ? [false] : []),
    ...(widths.length > 1 && widths.every((each) => each % widths[0] === 0) ? [true] : []),
  ];
  if (widths.length === 0 || proportions.length === 0) return undefined;
  return { widths, proportions, unused, numerals: numeralsIn(pair) };
}
