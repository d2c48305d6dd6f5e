// Users' own operators. A vector result's width becomes a lemma, so that scripts need not prove it.
import { definitionOf, type Operator } from "../../kernel/index.ts";
import { quote, readDefinition, siteOfCall } from "../../language/notation/index.ts";
import { using } from "../procedures/smt/index.ts";
import { attempt } from "../tactics/combinators.ts";
import { induction } from "../tactics/induction.ts";
import { declare } from "../tactics/lemma.ts";
import { unfold } from "../tactics/rewrite.ts";
import { type LengthRules, ownLengthLemmas } from "../tactics/scope.ts";
import type { Source } from "../tactics/sources.ts";

export type Define = (strings: TemplateStringsArray, ...values: unknown[]) => Operator;

/** `lengths` are facts about the lengths of raw lists, for the proof of a recursion's width. */
export function defineWith(lengthRules: LengthRules, lengths: readonly Source[]): Define {
  return function define(strings, ...values) {
    const site = siteOfCall(define);
    const { operator, lengthStatement } = readDefinition(quote(strings, values, site));
    if (!lengthStatement) return operator;
    const on = definitionOf(operator)?.recursion?.on;
    const lemma = declare({
      name: `length_${operator.name}`,
      site,
      read: () => lengthStatement,
      tactics: on
        ? [
            induction.from(site)(on.name),
            attempt(unfold(operator)),
            using.from(site)(operator, lengths),
          ]
        : [unfold(operator), using.from(site)()],
      lengthRules: (other) => (other === operator ? undefined : lengthRules(other)),
    });
    ownLengthLemmas.set(operator, lemma);
    return operator;
  };
}
