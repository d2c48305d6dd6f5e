// Values as compiled terms hold them. Most of a search is at short widths, and allocates nothing.
import type { Unknown, Value, Vector } from "../operators/values.ts";
import { MAX_WORD_WIDTH } from "../operators/words.ts";

export type { Unknown };

/** A short vector is always the number `2^width + value`, and only a long one is an object. */
export type Packed = Value | number | Unknown;

export const wordWidth = (word: number): number => 31 - Math.clz32(word);

const unpackWord = (word: number): Vector => {
  const width = wordWidth(word);
  return { width, value: BigInt(word - (1 << width)) };
};
const SHORTEST = Array.from({ length: 512 }, (_, word) => Object.freeze(unpackWord(word || 1)));

export function pack(value: Value | Unknown): Packed {
  if (typeof value !== "object" || value.width > MAX_WORD_WIDTH) return value;
  return (1 << value.width) | Number(value.value);
}

export function unpack(packed: Value | number): Value {
  if (typeof packed !== "number") return packed;
  return packed < SHORTEST.length ? SHORTEST[packed] : unpackWord(packed);
}

export const isSame = (a: Packed, b: Packed): boolean =>
  typeof a === "object" && typeof b === "object"
    ? a.width === b.width && a.value === b.value
    : a === b;

/** That of a vector, and 0 for anything else. */
export const widthOf = (value: Packed): number =>
  typeof value === "number" ? wordWidth(value) : typeof value === "object" ? value.width : 0;
