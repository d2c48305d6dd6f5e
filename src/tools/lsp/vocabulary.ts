// What the notation offers, in words: each bundled operator, and each symbol.
import {
  definitionOf,
  type Operator,
  substitute,
  type Term,
  variable,
} from "../../kernel/index.ts";
import { normalInteger, printDefinition, printTerm } from "../../language/notation/index.ts";
import { BUNDLED, signatureOf } from "../../language/notation/signatures.ts";
import {
  EXTREMES,
  INFIX,
  type Notation,
  PREFIX,
  SORT_NAMES,
  sortsOf,
} from "../../language/notation/symbols.ts";
import { OPERATOR_TABLE } from "../../language/operators/table.ts";
import { once } from "../../support/once.ts";
import { fenced } from "./markdown.ts";

export interface Word {
  readonly kind: "operator" | "constant" | "symbol" | "keyword" | "variable";
  /** One line. */
  readonly detail?: string;
  /** Markdown. */
  readonly help?: string;
}

const KEYWORDS = "forall exists if then else let in true false match with bv bits int bool".split(
  " ",
);

/** `concat(x : bv n, y : bv m) : bv (n + m)` */
function header(operator: Operator): string {
  const { parameters, widths, resultWidth } = signatureOf(operator);
  const names = ["n", "m", "k"].filter((name) => !parameters.some((each) => each.name === name));
  const renaming = new Map(
    [...new Set(widths.values())].map((width, at) => [width, variable(names[at], "Int")]),
  );
  const typeOf = ({ sort }: Term, width: Term | undefined): string => {
    if (!width) return SORT_NAMES[sort];
    const text = printTerm(normalInteger(substitute(width, renaming)));
    return text.includes(" ") ? `bv (${text})` : `bv ${text}`;
  };
  const listed = parameters.map(
    (each) => `${each.name.replace("argument ", "a")} : ${typeOf(each, widths.get(each))}`,
  );
  return `${operator.name}(${listed.join(", ")}) : ${typeOf(operator(...parameters), resultWidth)}`;
}

function helpFor(operator: Operator): string {
  const definition = definitionOf(operator) ? `\n\n${printDefinition(operator)}` : "";
  const names = OPERATOR_TABLE.get(operator)?.smtlib?.map((name) => `\`${name}\``);
  return (
    fenced(header(operator) + definition) + (names ? `\n\nIn SMT-LIB: ${names.join(", ")}` : "")
  );
}

function symbolWord(notations: readonly Notation[]): Word {
  const operators = [
    ...new Set(
      notations.flatMap((each) =>
        sortsOf(each)
          .toReversed()
          .flatMap((sort) => each[sort] ?? []),
      ),
    ),
  ];
  const [{ symbol, isFlipped, isNegated }] = notations;
  const names = operators.map(({ name }) => name).join(", ");
  const detail = `${isNegated ? "not " : ""}${names}${isFlipped ? ", with its operands exchanged" : ""}`;
  const defined = operators.filter((operator) => definitionOf(operator));
  return {
    kind: "symbol",
    detail,
    help: [fenced(`${symbol} is ${detail}`), ...defined.map(helpFor)].join("\n\n"),
  };
}

export const bundledWords: () => ReadonlyMap<string, Word> = once(() => {
  const words = new Map<string, Word>();
  const add = (name: string, kind: Word["kind"], operator: Operator): unknown =>
    words.set(name, { kind, detail: header(operator), help: helpFor(operator) });
  for (const [name, operator] of BUNDLED) add(name, "operator", operator);
  for (const [name, operator] of EXTREMES) add(name, "constant", operator);
  for (const symbol of new Set([...INFIX.keys(), ...PREFIX.keys()])) {
    words.set(symbol, symbolWord([INFIX, PREFIX].flatMap((table) => table.get(symbol) ?? [])));
  }
  for (const name of KEYWORDS) words.set(name, { kind: "keyword" });
  return words;
});
