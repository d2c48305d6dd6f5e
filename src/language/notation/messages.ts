// What to say when a term is ill-typed, with the likely cure.
import { eq, ite, type Operator, type Sort, type Term } from "../../kernel/index.ts";
import { cite, suggestion } from "./errors.ts";
import type { Scope } from "./scope.ts";
import { signatureOf } from "./signatures.ts";
import { INFIX, type Notation, SORT_NAMES, sortsOf } from "./symbols.ts";
import type { Type } from "./widths.ts";

const PLURALS: Readonly<Record<Sort, string>> = {
  Bool: "formulas",
  Int: "integers",
  Bits: "vectors",
};
const CONNECTIVES: Readonly<Record<string, string>> = {
  "&": "/\\",
  "|": "\\/",
  "^": "!=",
  "~": "not",
};
const POWERS: Readonly<Record<string, string>> = {
  "^": "`pow2(k)` for a power of two",
  "<<": "`i * pow2(k)`",
  ">>": "`i / pow2(k)`",
  ">>a": "`i / pow2(k)`",
};
const MOST_NAMES_LISTED = 20;

function betterSymbol(symbol: string, sort: Sort): string | undefined {
  if (sort === "Bool") return CONNECTIVES[symbol] && cite(CONNECTIVES[symbol]);
  if (sort === "Int" && POWERS[symbol]) return POWERS[symbol];
  if (sort === "Int") return /[us]$/.test(symbol) ? cite(symbol.slice(0, -1)) : undefined;
  if (!INFIX.has(`${symbol}u`)) return undefined;
  return `${cite(`${symbol}u`)} (unsigned) or ${cite(`${symbol}s`)} (signed)`;
}

export function misusedSymbol(scope: Scope, notation: Notation, sort: Sort, term?: Term): string {
  const kinds = sortsOf(notation).map((each) => PLURALS[each]);
  const found = term ? scope.showTyped(term) : `${cite(SORT_NAMES[sort])} is expected here`;
  const better = betterSymbol(notation.symbol, sort);
  const use = `${cite(notation.symbol)} works on ${kinds.join(" and ")}`;
  return `${use}, but ${found}${better ? `; write ${better}` : ""}`;
}

function conversion(found: Sort, wanted: Sort): string {
  if (found === "Int" && wanted === "Bits") return "; `of_int(n, i)` makes a vector of an integer";
  return found === "Bits" && wanted === "Int" ? "; `to_int(x)` is a vector's value" : "";
}

export function typeMismatch(scope: Scope, expected: Type, term: Term): string {
  const found = scope.showTyped(term) + conversion(term.sort, expected.sort);
  const problem = term.sort === expected.sort ? "width mismatch: " : "";
  return `${problem}expected ${scope.showType(expected)}, but ${found}`;
}

export const extremeOfVectors = (name: string): string =>
  `${cite(name)} takes integers; for vectors, write ${cite(`u${name}`)} (unsigned) or ${cite(`s${name}`)} (signed)`;

export function arityMismatch(operator: Operator, given: number): string {
  const sorts = signatureOf(operator).parameters.map(({ sort }) => SORT_NAMES[sort]);
  const wanted = `${sorts.length} argument${sorts.length === 1 ? "" : "s"}`;
  const hasSorts = sorts.length > 0 && operator !== eq && operator !== ite;
  const listed = hasSorts ? ` (${sorts.join(", ")})` : "";
  return `${cite(operator.name)} takes ${wanted}${listed}, not ${given}`;
}

export function unknownVariable(scope: Scope, name: string): string {
  const names = [...scope.names.keys()];
  const rest = names.length > MOST_NAMES_LISTED ? ", …" : "";
  const otherwise =
    names.length === 0
      ? "; declare it, as in `forall (x : bv n), …`"
      : `; in scope: ${names.slice(0, MOST_NAMES_LISTED).join(", ")}${rest}`;
  const hint = suggestion(name, [...names, "true", "false", "min", "max", "forall", "exists"]);
  return `unknown variable ${cite(name)}${hint || otherwise}`;
}
