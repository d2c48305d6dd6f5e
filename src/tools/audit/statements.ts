// The parts of a statement that the audit and the search look at.
import { definitionOf, eq, type Operator, subterms, type Term } from "../../kernel/index.ts";
import { printTerm, type Statement, splitGuards } from "../../language/notation/index.ts";
import { conclusionOf } from "../../language/notation/parts.ts";
import { length } from "../../language/theory/index.ts";
import type { Lemma } from "../../proof/tactics/lemma.ts";
import type { Equivalence, Facts } from "./model.ts";

/** Undefined if it cannot be read. `check` and the audit report why. */
export function statementOf(lemma: Lemma): Statement | undefined {
  try {
    return lemma.claim && lemma.statement;
  } catch {
    return undefined;
  }
}

export function definedOperatorsIn(...terms: Term[]): Operator[] {
  const operators = new Set(subterms(...terms).flatMap(({ op }) => op ?? []));
  return [...operators].filter((operator) => definitionOf(operator));
}

function equivalenceOf(body: Term, print: (term: Term) => string): Equivalence | undefined {
  if (body.kind === "exists") return { condition: "true", literal: print(body) };
  if (body.op !== eq) return undefined;
  const [left, right] = body.args;
  const [condition, literal] = right.kind === "exists" ? [left, right] : [right, left];
  if (literal.kind !== "exists") return undefined;
  return { condition: print(condition), literal: print(literal) };
}

type Shape = Pick<Facts, "body" | "equivalence" | "isLengthLemma">;

export function shapeOf({ term, binderNames, abbreviations }: Statement): Shape {
  const { widths, body } = splitGuards(term);
  const print = (part: Term): string => printTerm(part, { widths, binderNames, abbreviations });
  const { op, args } = conclusionOf(body);
  return {
    body: print(body),
    equivalence: equivalenceOf(body, print),
    isLengthLemma: op === eq && args[0].op === length,
  };
}
