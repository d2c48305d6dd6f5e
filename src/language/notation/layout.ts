// Where printed text needs parentheses: for the parser, and for a reader's sake.
import { groupsRight, Level, type Notation } from "./symbols.ts";

/** Printed text, with the level and the symbol of its outermost form. */
export interface Printed {
  readonly text: string;
  readonly level: number;
  readonly symbol?: string;
  /** It ends in an unbracketed quantifier, `if` or `let`, so nothing may follow it. */
  readonly endsOpen?: boolean;
}

export const atom = (text: string): Printed => ({ text, level: Level.atom });

export const atLeast = (level: number, printed: Printed): string =>
  printed.level >= level && !printed.endsOpen ? printed.text : `(${printed.text})`;

const isBitwise = (level: number): boolean => level >= Level.bitOr && level <= Level.shift;

/** Few readers know how `&` ranks with `<<` and `+`, or `->` with `<->`; `a << b <u c` is a blur. */
function isUnclear(outer: Notation, inner: Printed): boolean {
  if (inner.level >= Level.unary) return false;
  if (outer.level === Level.iff) return inner.level <= Level.implies;
  if (outer.level === Level.comparison)
    return inner.level === Level.shift && /[<>]/.test(outer.symbol);
  if (outer.level === Level.or) return inner.symbol === "/\\";
  if (outer.level === Level.list) return inner.level > Level.list;
  if (outer.level === Level.shift) return true;
  if (outer.level === Level.product) return outer.symbol !== "*" || inner.symbol !== "*";
  return isBitwise(outer.level) && inner.level !== outer.level;
}

export function infix(notation: Notation, left: Printed, right: Printed): Printed {
  const { symbol, level } = notation;
  const least = (printed: Printed, isGroupingSide: boolean): number => {
    if (isUnclear(notation, printed)) return Level.atom;
    return isGroupingSide && level !== Level.comparison ? level : level + 1;
  };
  const toRight = groupsRight(level);
  const rightLeast = least(right, toRight);
  const isOpen = right.level === Level.binder || (!!right.endsOpen && right.level >= rightLeast);
  const endsOpen = isOpen && level <= Level.implies;
  const rightText = endsOpen ? right.text : atLeast(rightLeast, right);
  const text = `${atLeast(least(left, !toRight), left)} ${symbol} ${rightText}`;
  return { text, level, symbol, endsOpen };
}

export function prefix({ symbol, level }: Notation, operand: Printed): Printed {
  if (level === Level.not) return { text: `not ${atLeast(Level.unary, operand)}`, level };
  const isDoubled = symbol === "-" && operand.symbol === "-";
  return { text: symbol + atLeast(isDoubled ? Level.atom : level, operand), level, symbol };
}

/** Unlike `join`, this does not copy its parts, which would be quadratic in a deep term. */
export const separated = (parts: readonly string[], separator: string): string =>
  parts.length === 0 ? "" : parts.reduce((text, part) => text + separator + part);
