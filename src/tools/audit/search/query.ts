// What the words of a search mean.

import { not, type Operator, type Term } from "../../../kernel/index.ts";
import { cite, NotationError, suggestion } from "../../../language/notation/errors.ts";
import {
  type Pattern,
  quoteText,
  readPattern,
  type Statement,
  splitGuards,
} from "../../../language/notation/index.ts";
import { conclusionOf } from "../../../language/notation/parts.ts";
import { BUNDLED } from "../../../language/notation/signatures.ts";
import { INFIX, PREFIX, sortsOf } from "../../../language/notation/symbols.ts";
import { UsageError } from "../../../runtime/system/errors.ts";
import { once } from "../../../support/once.ts";
import { indent } from "../../check/explain.ts";
import { matcherOf, SWAPPED, visibleSubterms } from "./pattern.ts";

/** A `word` is whichever of the other kinds it looks like. */
export interface Criterion {
  readonly kind: "word" | "name" | "operator" | "pattern";
  readonly text: string;
}

/** A theorem, as a search sees it. Its terms are read only if a criterion asks. */
interface Candidate {
  readonly name: string;
  conclusion(): Term | undefined;
  subterms(): readonly Term[];
}

export function candidateOf(name: string, read: () => Statement | undefined): Candidate {
  const body = once((): Term[] => {
    const statement = read();
    return statement ? [splitGuards(statement.term).body] : [];
  });
  return {
    name,
    conclusion: () => body().map(conclusionOf)[0],
    subterms: once(() => body().flatMap(visibleSubterms)),
  };
}

/** 0 if the theorem does not fit. Better fits score more. */
export type Scorer = (candidate: Candidate) => number;

const NAME = /^[\p{L}\p{N}_*.']*[\p{L}\p{N}][\p{L}\p{N}_*.']*$/u;
/** `x*y` and `2*x` are products, though `*` in a name stands for any text. */
const PRODUCT = /^\w(?:\*\w)+$/;

function byName(text: string): Scorer {
  const parts = text.toLowerCase().split("*");
  const fits = (name: string): boolean => {
    let end = 0;
    return parts.every((part) => {
      const start = name.indexOf(part, end);
      end = start + part.length;
      return start >= 0;
    });
  };
  return ({ name }) => (name === text ? 3 : fits(name.toLowerCase()) ? 2 : 0);
}

/** A pattern such as `_ % _` fits both vectors and integers. */
function readingsOf(text: string): Pattern[] {
  const errors: NotationError[] = [];
  const readings = (["Bits", "Int"] as const).flatMap((sort) => {
    try {
      return readPattern(quoteText(text), undefined, sort);
    } catch (error) {
      if (!(error instanceof NotationError)) throw error;
      errors.push(error);
      return [];
    }
  });
  if (readings.length > 0) return readings;
  const [{ message, excerpt }] = errors;
  throw new UsageError(`the pattern, ${message}${excerpt ? `\n${indent(excerpt)}` : ""}`);
}

function byPattern(text: string): Scorer {
  const matchers = readingsOf(text).map(matcherOf);
  const matches = (term: Term): boolean => matchers.some((fits) => fits(term));
  return (candidate) => {
    const conclusion = candidate.conclusion();
    return conclusion && matches(conclusion) ? 2 : Number(candidate.subterms().some(matches));
  };
}

/** A symbol means its operator at each sort, and a comparison its mirror image too. */
function bySymbol(symbol: string): Scorer | undefined {
  const notations = [INFIX.get(symbol), PREFIX.get(symbol)].flatMap((each) => each ?? []);
  if (notations.length === 0) return undefined;
  const fits = ({ op, args }: Term): boolean =>
    notations.some((notation) => {
      const inner = notation.isNegated ? op === not && args[0] : { op, args };
      if (!inner) return false;
      const meant: (Operator | undefined)[] = [inner.op, SWAPPED.get(inner.op)];
      if (notation.byInteger && notation.byInteger === op) return true;
      const isLogical = symbol === "<->" && inner.args[0]?.sort !== "Bool";
      return !isLogical && sortsOf(notation).some((sort) => meant.includes(notation[sort]));
    });
  return (candidate) => Number(candidate.subterms().some(fits));
}

function byOperatorName(text: string): Scorer {
  const names = [text, `bv_${text.replace(/^bv/, "")}`];
  const fits = ({ op }: Term): boolean =>
    names.some((name) => name === op?.name || name === SWAPPED.get(op)?.name);
  return (candidate) => Number(candidate.subterms().some(fits));
}

export function scorerOf({ kind, text }: Criterion): Scorer {
  if (kind === "name") return byName(text);
  if (kind === "pattern") return byPattern(text);
  const symbolic = bySymbol(text);
  if (kind === "operator") return symbolic ?? byOperatorName(text);
  if (!NAME.test(text) || PRODUCT.test(text)) return symbolic ?? byPattern(text);
  const [name, operator] = [byName(text), symbolic ?? byOperatorName(text)];
  return (candidate) => name(candidate) || operator(candidate);
}

/** Why a criterion may have found nothing, if it looks like a slip. */
export function hintFor({ kind, text }: Criterion, names: readonly string[]): string | undefined {
  if (kind === "pattern" || INFIX.has(text) || PREFIX.has(text) || BUNDLED.has(text)) return;
  if (kind === "word" && !/^\w{3,}$/.test(text)) return;
  if (kind !== "operator" && names.some((name) => name.includes(text))) return;
  const operators = kind === "name" ? [] : [...BUNDLED.keys(), ...INFIX.keys()];
  const hint = suggestion(text, kind === "operator" ? operators : [...names, ...operators]);
  return hint ? `nothing is named ${cite(text)}${hint}` : undefined;
}
