// A function of loop-free integer code, once it is read and its types are checked.
import type { Site } from "../../language/notation/site.ts";

/** Every value is a row of integers, its lanes. An integer has one, and `void` has none. */
export interface Type {
  readonly kind: "integer" | "vector" | "aggregate" | "void";
  readonly text: string;
  readonly widths: readonly number[];
  /** Those of a structure or an array. */
  readonly members: readonly Type[];
}

export interface Numeral {
  /** As a signed number. */
  readonly value: bigint;
  readonly width: number;
}

/** A union of intervals. Each has its first value and the one after its last, and may wrap round. */
export type Range = readonly (readonly [Numeral, Numeral])[];

/** Those of a parameter, an argument or a result. */
export interface Attributes {
  /** A lane is poison unless it is in each. */
  readonly ranges: readonly Range[];
  /** Poison or `undef` here is undefined behaviour. */
  readonly isNoUndef: boolean;
  readonly isReturned: boolean;
  /** Such as `zeroext`. Caller and callee must agree on them. */
  readonly passing: readonly string[];
}

export type Constant = Numeral | "poison" | "undef";

export interface Value {
  readonly type: Type;
  /** A register's name, or a constant's lanes. */
  readonly content: string | readonly Constant[];
  /** Those of an argument. */
  readonly attributes?: Attributes;
}

/** What a function and a call to it both have. */
export interface Interface {
  /** With its `@`. */
  readonly name: string;
  /** Empty for that of C. */
  readonly convention: string;
  /** The function attributes that have a meaning here, such as `nounwind` and `memory(read)`. */
  readonly promises: readonly string[];
}

export interface Callee extends Interface {
  /** Whether its body is in the module. */
  readonly isDefined: boolean;
}

export interface Operation {
  /** An instruction's, or an intrinsic's name without its types: `llvm.abs`. */
  readonly opcode: string;
  readonly flags: readonly string[];
  readonly operands: readonly Value[];
  readonly type: Type;
  readonly predicate?: string;
  /** The path to a member, the number of a lane, or a shuffle's mask, where -1 is poison. */
  readonly indices?: readonly number[];
  /** Where each operand of a `phi` comes from, or where a branch goes. A default comes first. */
  readonly labels?: readonly string[];
  /** For a `call`. Its attributes include those of the declaration. */
  readonly callee?: Callee;
  /** Those of a call's result. */
  readonly attributes?: Attributes;
}

export interface Instruction extends Operation {
  /** Empty if it has no result. */
  readonly name: string;
  readonly site: Site;
}

export interface Block {
  readonly label: string;
  /** The last of them is `ret`, `br`, `switch` or `unreachable`. */
  readonly body: readonly Instruction[];
}

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  readonly attributes: Attributes;
}

export interface Header extends Interface {
  readonly parameters: readonly Parameter[];
  readonly isVariadic: boolean;
  readonly type: Type;
  /** Those of the result. */
  readonly attributes: Attributes;
}

export interface Definition extends Header {
  readonly start: Site;
  /** Those that can be reached, each after all that lead to it. */
  readonly blocks: readonly Block[];
  readonly isBigEndian: boolean;
  readonly warnings: readonly string[];
}

export interface Pair {
  readonly source: Definition;
  readonly target: Definition;
}

export const integerType = (width: number): Type => ({
  kind: "integer",
  text: `i${width}`,
  widths: [width],
  members: [],
});

export const vectorType = (lanes: number, width: number): Type => ({
  kind: "vector",
  text: `<${lanes} x i${width}>`,
  widths: Array<number>(lanes).fill(width),
  members: [],
});

export const aggregateType = (
  members: readonly Type[],
  text = `{ ${members.map((each) => each.text).join(", ")} }`,
): Type => ({ kind: "aggregate", text, widths: members.flatMap((each) => each.widths), members });

/** An integer or a vector like this one, with lanes of another width. */
export const withWidth = ({ kind, widths }: Type, width: number): Type =>
  kind === "vector" ? vectorType(widths.length, width) : integerType(width);

export const VOID: Type = { kind: "void", text: "void", widths: [], members: [] };
export const BOOLEAN: Type = integerType(1);

export const NO_ATTRIBUTES: Attributes = {
  ranges: [],
  isNoUndef: false,
  isReturned: false,
  passing: [],
};

/** The first lane of the member at this path. */
export const laneOfMember = ({ members }: Type, [index, ...rest]: readonly number[]): number =>
  index === undefined
    ? 0
    : members.slice(0, index).flatMap((each) => each.widths).length +
      laneOfMember(members[index], rest);

export const instructionsOf = (...definitions: Definition[]): Instruction[] =>
  definitions.flatMap(({ blocks }) => blocks.flatMap(({ body }) => body));

/** All that a caller and a callee must agree on. */
export function signatureOf(
  convention: string,
  result: Pick<Operation, "type" | "attributes">,
  parameters: readonly Pick<Value, "type" | "attributes">[],
): string {
  const shown = ({ type, attributes }: (typeof parameters)[number]): string =>
    [type.text, ...(attributes?.passing ?? [])].join(" ");
  return `${convention} ${shown(result)} (${parameters.map(shown).join(", ")})`.trim();
}
