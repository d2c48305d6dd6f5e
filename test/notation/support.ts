import { integer, type Term, variable } from "../../src/kernel/index.ts";
import {
  type Context,
  NotationError,
  quoteText,
  readStatement,
  readTerm,
} from "../../src/language/notation/index.ts";

export const int = (value: number): Term => integer(BigInt(value));
export const [n, m, i, j] = ["n", "m", "i", "j"].map((name) => variable(name, "Int"));
export const [x, y, s, z, l, r] = [..."xyszlr"].map((name) => variable(name, "Bits"));
export const [p, q] = ["p", "q"].map((name) => variable(name, "Bool"));

/** `x y s : bv n`, `z : bv m`, and the raw lists `l` and `r`. */
export const context: Context = {
  variables: new Map([n, m, i, j, x, y, s, z, l, r, p, q].map((each) => [each.name, each])),
  widths: new Map([x, y, s].map((each) => [each, n])).set(z, m),
};

export const term = (text: string): Term => readTerm(quoteText(text), context);
export const statement = (text: string): Term => readStatement(quoteText(text)).term;

export function errorOf(read: () => unknown): NotationError {
  try {
    read();
  } catch (error) {
    if (error instanceof NotationError) return error;
    throw error;
  }
  throw new Error("it was read without an error");
}
