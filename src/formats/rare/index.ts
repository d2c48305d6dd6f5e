// cvc5's rewrite rules. docs/reference/rare.md says what a rule is taken to claim.

import { KernelError } from "../../kernel/index.ts";
import { showSite } from "../../language/notation/site.ts";
import { type Format, InputError, type Question } from "../format.ts";
import { Fault, siteAt } from "../shared/smt/errors.ts";
import { questionOfRule } from "./question.ts";
import { type Piece, parseRule, piecesOf } from "./syntax.ts";

function readPiece({ start, end }: Piece, text: string, file: string): Question {
  const place = (offset: number): string => showSite(siteAt(text, file, offset));
  try {
    return questionOfRule(parseRule(text.slice(start, end), start), place);
  } catch (error) {
    if (error instanceof Fault)
      throw new InputError(siteAt(text, file, error.offset), error.message);
    const isTooLarge = error instanceof KernelError && error.refusal === "too-large";
    if (!isTooLarge && !(error instanceof RangeError)) throw error;
    const cause = `this rule is too large or too deep to read (${error.message})`;
    throw new InputError(siteAt(text, file, start), cause);
  }
}

export const RARE: Format = {
  name: "rare",
  extension: /\.rare$/i,
  recognises: (text) => /^[^\S\r\n]*\([^\S\r\n]*define-(cond-)?rule\*?[\s|;]/m.test(text),
  resembles: (text) => /^[^\S\r\n]*\(\s*def[\w-]*\*?(?:\s+[\w|]|\s*$)|\?BitVec/m.test(text),
  problemsIn: (text, file) =>
    piecesOf(text).map((piece) => ({
      name: piece.name,
      line: piece.line,
      read: () => readPiece(piece, text, file),
    })),
};
