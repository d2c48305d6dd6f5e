// From a pair of functions to the question whether one refines the other.
import { integer } from "../../kernel/index.ts";
import { showSite } from "../../language/notation/site.ts";
import { once } from "../../support/once.ts";
import type { GeneralRule, LeftOut, Question } from "../format.ts";
import { numeralAt } from "../shared/llvm/index.ts";
import { generalize } from "./general/generalize.ts";
import { shapeOf } from "./general/shape.ts";
import { libraryFunction } from "./meaning/library.ts";
import { refinementOf } from "./meaning/refinement.ts";
import type { Reading } from "./meaning/unknowns.ts";
import { refuse, Unsupported } from "./reader/tokens.ts";
import {
  type Attributes,
  type Definition,
  instructionsOf,
  type Pair,
  signatureOf,
} from "./syntax.ts";

export const AS_WRITTEN: Reading = {
  width: (written) => integer(BigInt(written)),
  numeral: ({ value, width }) => numeralAt(value, integer(BigInt(width))),
};

const interfaceOf = (definition: Definition): string =>
  signatureOf(definition.convention, definition, definition.parameters) +
  (definition.isVariadic ? " ..." : "");

/** Whoever gets a value may cease to rely on its being extended. */
function suitsCallers({ source, target }: Pair): boolean {
  const relaxed = (giver: Attributes, taker: Attributes): Attributes => {
    const unused = giver.passing.filter((each) => /^(zero|sign)ext$/.test(each));
    return { ...taker, passing: [...new Set([...taker.passing, ...unused])].sort() };
  };
  const parameters = target.parameters.map((each, index) => ({
    ...each,
    attributes: relaxed((source.parameters[index] ?? each).attributes, each.attributes),
  }));
  const attributes = relaxed(target.attributes, source.attributes);
  return interfaceOf({ ...source, attributes }) === interfaceOf({ ...target, parameters });
}

/** Undefined if a proof for values and poison is one for `undef` too. */
function undefInputsOf(pair: Pair): LeftOut | undefined {
  const inputs = "undef inputs";
  try {
    const conjecture = refinementOf(pair, AS_WRITTEN, { hasUndefInputs: true });
    return conjecture.drawsEachOnce() ? undefined : { inputs, conjecture };
  } catch (error) {
    if (error instanceof Unsupported) return { inputs };
    throw error;
  }
}

function extentOf({ source, target }: Pair): string {
  const calls = instructionsOf(source, target).filter(libraryFunction);
  const names = [...new Set(calls.map(({ callee }) => callee?.name))].join(" and ");
  return `at the widths written${names && `, with the C library's ${names}`}`;
}

export function questionOf(pair: Pair, remarks: readonly string[]): Question {
  const { source, target } = pair;
  if (!suitsCallers(pair)) {
    const [before, after] = [interfaceOf(source), interfaceOf(target)];
    const [old, changed] =
      source.name === target.name ? ["had", "now has"] : [`${source.name} has`, "has"];
    refuse(target.start, `${target.name} ${changed} type ${after}, but ${old} type ${before}`);
  }
  if (source.isBigEndian !== target.isBigEndian) refuse(target.start, "the byte order has changed");
  const { sourceMayMatter, drawsEachOnce: _, ...conjecture } = refinementOf(pair, AS_WRITTEN);
  const warnings = [...source.warnings, ...target.warnings, ...remarks];
  if (!sourceMayMatter()) {
    const cause = `${source.name} was undefined or poison in every case that was tried`;
    warnings.push(`${showSite(source.start)}: ${cause}, so the pair may say nothing`);
  }
  const leftOut = once(() => undefInputsOf(pair));
  const question = { ...conjecture, warnings, extent: extentOf(pair), leftOut };
  const shape = shapeOf(pair);
  if (!shape) return question;
  let rule: GeneralRule | undefined;
  return { ...question, generalize: (budget) => (rule ??= generalize(pair, shape, budget)) };
}
