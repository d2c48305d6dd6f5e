// Text from C that also reads in the notation, where it means something else.
import { cite, fail } from "../../../language/notation/errors.ts";
import type { Token } from "../../../language/notation/lexer.ts";
import type { Syntax } from "../../../language/notation/syntax.ts";

export interface Doubt {
  readonly at: Token;
  readonly text: string;
}

const C_TYPE =
  /^_*(?:[usi]?(?:int|char|short|long|byte)\d*|(?:un)?signed|[iu](?:8|16|32|64|128)|[dq]?word|bool|\w+_t)$/i;
const NO_CASTS =
  "leave it out, and give a width as in `(x : bv 32)`, or change one with `zero_extend`, `sign_extend` or `extract`";

const is = (token: Token | undefined, ...symbols: string[]): boolean =>
  token?.kind === "symbol" && symbols.includes(token.text);
const touches = (left: Token, right: Token): boolean =>
  left.offset + left.text.length === right.offset;

/** Each `(name)` or `(name name)` that is neither a call's operand nor at the end of a term. */
function* bracketedNames(tokens: readonly Token[]): Generator<{ names: Token[]; after: number }> {
  for (const [start, token] of tokens.entries()) {
    if (!is(token, "(") || tokens[start - 1]?.kind === "name") continue;
    let end = start + 1;
    while (tokens[end].kind === "name") end++;
    if (end === start + 1 || !is(tokens[end], ")")) continue;
    const next = tokens[end + 1];
    const opensOperand =
      next.kind === "name" || next.kind === "numeral" || is(next, "(", "~", "-", "+", "*", "&");
    if (opensOperand) yield { names: tokens.slice(start + 1, end), after: end + 1 };
  }
}

/** `(uint)-x` would be a difference. A name that also stands elsewhere is a variable. */
function casts(tokens: readonly Token[]): Doubt[] {
  const found = [...bracketedNames(tokens)];
  const bracketed = new Set(found.flatMap(({ names }) => names));
  const others = tokens.filter((token) => token.kind === "name" && !bracketed.has(token));
  const variables = new Set(others.map(({ text }) => text));
  return found.flatMap(({ names, after }) => {
    const [at] = names;
    const cast = cite(`(${names.map(({ text }) => text).join(" ")})`);
    if (variables.has(at.text)) return [];
    if (names.every(({ text }) => C_TYPE.test(text)))
      fail(at, `${cast} is a cast of C: ${NO_CASTS}`);
    const [sign, operand] = [tokens[after], tokens[after + 1]];
    if (!is(sign, "-") || !touches(sign, operand) || is(operand, "(")) return [];
    return { at, text: `${cast} is read as a variable: if it is a cast, ${NO_CASTS}` };
  });
}

function lookalike(at: Token, next: Token | undefined): Doubt | [] {
  if (at.kind === "numeral" && /^0\d+$/.test(at.text) && BigInt(at.text) > 7n) {
    return {
      at,
      text: `${cite(at.text)} is read in decimal, not in octal: write it without the leading zero`,
    };
  }
  if (!is(at, "-") || !next || !is(next, "-") || !touches(at, next)) return [];
  return {
    at,
    text: "`--` is read as two minus signs: write `x - 1` for a decrement, or else `- -`",
  };
}

/** Throws a `NotationError` at what can only be a cast. */
export const doubtsInTokens = (tokens: readonly Token[]): Doubt[] => [
  ...casts(tokens),
  ...tokens.flatMap((token, at) => lookalike(token, tokens[at + 1])),
];

/** `v = v + a`, as a whole term. */
export function doubtsInTerm(body: Syntax): Doubt[] {
  if (body.kind !== "chain" || body.links[0].notation.symbol !== "=") return [];
  const [left, right] = body.operands;
  if (left.kind !== "name" || ["name", "numeral", "term"].includes(right.kind)) return [];
  const advice =
    "give the right side alone to simplify its value, or put the equation in parentheses";
  return [{ at: body.at, text: `this is read as an equation, not an assignment: ${advice}` }];
}

export function doubtOfIntegers(names: readonly string[], at: Token): Doubt {
  const subject =
    names.length > 1
      ? "are read as integers, which never wrap"
      : "is read as an integer, which never wraps";
  const forVectors = `${cite(`${at.text}u`)} or ${cite(`${at.text}s`)} for vectors`;
  const advice = `write ${forVectors}, or declare ${cite(`(${names[0]} : int)`)}`;
  return {
    at,
    text: `${names.map(cite).join(", ")} ${subject}, because of ${cite(at.text)}: ${advice}`,
  };
}
