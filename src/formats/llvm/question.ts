// From a pair of functions to the question whether one refines the other.
import { integer } from "../../kernel/index.ts";
import { showSite } from "../../language/notation/site.ts";
import type { GeneralRule, Question } from "../format.ts";
import { numeralAt, type Reading } from "./execute.ts";
import { generalize, liftableWidths } from "./generalize.ts";
import { type Pair, refinementOf } from "./refinement.ts";
import type { Definition } from "./syntax.ts";
import { fail } from "./tokens.ts";

export const AS_WRITTEN: Reading = {
  width: (written) => integer(BigInt(written)),
  numeral: ({ value, width }) => numeralAt(value, integer(BigInt(width))),
};

const signatureOf = ({ type, parameters }: Definition): string =>
  `${type.text} (${parameters.map((each) => each.type.text).join(", ")})`;

export function questionOf(pair: Pair, remarks: readonly string[]): Question {
  const { source, target } = pair;
  const [before, after] = [signatureOf(source), signatureOf(target)];
  if (before !== after) {
    fail(target.start, `${target.name} has type ${after}, but ${source.name} has type ${before}`);
  }
  const { sourceMayMatter, ...conjecture } = refinementOf(pair, AS_WRITTEN);
  const warnings = [...source.warnings, ...target.warnings, ...remarks];
  if (!sourceMayMatter()) {
    const cause = `${source.name} was undefined or poison in every case that was tried`;
    warnings.push(`${showSite(source.start)}: ${cause}, so the pair may say nothing`);
  }
  const question = { ...conjecture, warnings, extent: "at the widths written" };
  const widths = liftableWidths(pair);
  if (widths.length === 0) return question;
  let rule: GeneralRule | undefined;
  return { ...question, generalize: (budget) => (rule ??= generalize(pair, widths, budget)) };
}
