// A function of straight-line integer code, once it is read and its types are checked.
import type { Token } from "./tokens.ts";

/** An integer has one field, `void` has none, and a structure has one for each of its integers. */
export interface Type {
  readonly text: string;
  readonly widths: readonly number[];
}

export interface Numeral {
  /** As a signed number. */
  readonly value: bigint;
  readonly width: number;
  readonly token: Token;
}

/** A union of intervals. Each has its first value and the one after its last, and may wrap round. */
export type Range = readonly (readonly [Numeral, Numeral])[];

export interface Attributes {
  /** The value is poison unless it is in each. */
  readonly ranges: readonly Range[];
  /** Poison here is undefined behaviour. */
  readonly isNoUndef: boolean;
}

export interface Value {
  readonly type: Type;
  /** A register's name, or a constant's fields. */
  readonly content: string | readonly (Numeral | "poison")[];
  /** Those of an argument. */
  readonly attributes?: Attributes;
}

export interface Operation {
  /** An instruction's, or an intrinsic's name without its types: `llvm.abs`. */
  readonly opcode: string;
  readonly flags: readonly string[];
  readonly operands: readonly Value[];
  readonly type: Type;
  readonly predicate?: string;
  /** The field of `extractvalue` or `insertvalue`. */
  readonly index?: number;
  readonly attributes?: Attributes;
}

export interface Instruction extends Operation {
  readonly name: string;
}

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  readonly attributes: Attributes;
}

export interface Definition {
  readonly name: string;
  readonly start: Token;
  readonly parameters: readonly Parameter[];
  readonly type: Type;
  /** Those of the result. */
  readonly attributes: Attributes;
  readonly body: readonly Instruction[];
  /** Undefined if the function ends in `unreachable`, or promises not to return. */
  readonly result: Value | undefined;
  /** The header and each instruction, as written. */
  readonly lines: readonly (readonly Token[])[];
  /** The `!range` nodes that it refers to, as written. */
  readonly nodes: readonly (readonly Token[])[];
  readonly numerals: readonly Numeral[];
  readonly warnings: readonly string[];
}

export const integerType = (width: number): Type => ({ text: `i${width}`, widths: [width] });

export const structureType = (widths: readonly number[]): Type => ({
  text: `{ ${widths.map((width) => `i${width}`).join(", ")} }`,
  widths,
});

export const VOID: Type = { text: "void", widths: [] };
export const BOOLEAN: Type = integerType(1);

export const isInteger = ({ text }: Type): boolean => text.startsWith("i");
