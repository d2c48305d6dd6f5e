// What the parser makes: names are not yet resolved, and numerals have no type.
import type { Operator, Quantifier, Sort, Term } from "../../kernel/index.ts";
import type { Token } from "./lexer.ts";
import type { Notation } from "./symbols.ts";

export interface TypeSyntax {
  readonly sort: Sort;
  readonly width?: Syntax;
}

export interface Declaration {
  readonly name: Token;
  readonly type: TypeSyntax;
  /** In `a : (value mask : bv n)`, the variable `a_value` is the part `value` of `a`. */
  readonly part?: { readonly of: string; readonly name: string };
}

export interface Link {
  readonly at: Token;
  readonly notation: Notation;
}

interface Forms {
  name: object;
  numeral: { value: bigint };
  term: { term: Term };
  /** Parentheses matter twice: `-(1)` is no literal, and `(forall …)` is not outermost. */
  group: { body: Syntax };
  fragment: { body: Syntax };
  ascription: { body: Syntax; type: TypeSyntax };
  operation: { notation: Notation; operands: readonly Syntax[] };
  chain: { links: readonly Link[]; operands: readonly Syntax[] };
  /** Without an operator, the token gives the name to look up. */
  call: { operator?: Operator; operands: readonly Syntax[] };
  list: { operands: readonly Syntax[] };
  /** The condition, then the two branches. */
  if: { operands: readonly Syntax[] };
  /** With several names, it takes a group apart. */
  let: { names: readonly Token[]; value: Syntax; body: Syntax };
  tuple: { operands: readonly Syntax[] };
  /** `body.name`, where the token is the name. */
  part: { body: Syntax };
  /** `[body for index in from .. to]` */
  indexed: { body: Syntax; index: Token; from: Syntax; to: Syntax };
  binder: { quantifier: Quantifier; declarations: readonly Declaration[]; body: Syntax };
}

export type SyntaxOf<Kind extends keyof Forms> = Readonly<{ kind: Kind; at: Token } & Forms[Kind]>;
export type Syntax = { [Kind in keyof Forms]: SyntaxOf<Kind> }[keyof Forms];

/** An interpolated fragment counts as if it had been written in place. */
export function unwrapped(syntax: Syntax): Syntax {
  return syntax.kind === "fragment" ? unwrapped(syntax.body) : syntax;
}

/** `match list with [] => base | head :: tail => step` */
export interface MatchSyntax {
  readonly kind: "match";
  readonly list: Token;
  readonly base: Syntax;
  readonly head: Token;
  readonly tail: Token;
  readonly step: Syntax;
}

export interface DefinitionSyntax {
  readonly name: Token;
  readonly parameters: readonly Declaration[];
  /** One type, or named results. */
  readonly result: TypeSyntax | readonly Declaration[];
  readonly body: Syntax | MatchSyntax;
  /** What follows `decreases`. */
  readonly measure?: Syntax;
  readonly isPrivate?: boolean;
}
