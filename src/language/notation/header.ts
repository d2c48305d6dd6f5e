// What a definition and a function with a contract share: a name, parameters and results.
import { define, FALSE, integer, NIL, type Operator, type Term } from "../../kernel/index.ts";
import { length } from "../theory/index.ts";
import { type Dialect, Elaborator } from "./elaborator.ts";
import { cite, fail } from "./errors.ts";
import type { Token } from "./lexer.ts";
import { declareAll, declareWidthVariable } from "./read.ts";
import { Scope } from "./scope.ts";
import { declareSignature, RESERVED, type Signature } from "./signatures.ts";
import type { DefinitionSyntax } from "./syntax.ts";
import { carrierOf, type Type } from "./widths.ts";

export interface Result extends Type {
  /** Empty for a result that is given by its type alone. */
  readonly name: string;
}

/** A value of each sort, for where any will do. */
export const ANY_VALUE = { Bool: FALSE, Int: integer(0n), Bits: NIL } as const;

/** The kernel's operators have one result each, so `divmod` is `divmod.q` and `divmod.r`. */
export const nameOfResult = (name: string, results: readonly Result[], at: number): string =>
  results.length > 1 ? `${name}.${results[at].name}` : name;

/** Tells the notation how the operators for a function's results are called. */
export function declareResults(
  name: string,
  signature: Signature,
  results: readonly Result[],
  operators: readonly Operator[],
): void {
  const parts = new Map(results.map((result, at) => [result.name, operators[at]]));
  const family = results.length > 1 ? { name, parts } : undefined;
  for (const [at, operator] of operators.entries()) {
    declareSignature(operator, { ...signature, resultWidth: results[at].width, family });
  }
}

export class Header {
  readonly name: string;
  readonly scope = new Scope();
  readonly elaborator: Elaborator;
  readonly signature: Signature;
  readonly results: readonly Result[];
  /** A width variable is no parameter: in the body, it is the length of one. */
  readonly lengths = new Map<Term, Term>();
  /** The width variables that are neither a parameter nor the whole width of one. */
  readonly looseWidths = new Map<Term, Token>();

  constructor(
    { name, parameters, result }: Pick<DefinitionSyntax, "name" | "parameters" | "result">,
    self?: Dialect["self"],
  ) {
    this.name = name.text;
    if (RESERVED.has(this.name)) fail(name, `${cite(this.name)} is a bundled operator`);
    const widthVariables = new Map<Term, Token>();
    let isHeader = true;
    this.elaborator = new Elaborator(this.scope, {
      undeclared: (token, isInWidth) => {
        if (!isInWidth || !isHeader) return undefined;
        const width = declareWidthVariable(this.scope, token);
        widthVariables.set(width, token);
        return width;
      },
      self,
    });
    const variables = declareAll(this.elaborator, parameters);
    const written = "length" in result ? result : [{ name: { ...name, text: "" }, type: result }];
    this.results = written.map(({ name: own, type }, at) => {
      const isRepeated = written.slice(0, at).some((other) => other.name.text === own.text);
      if (isRepeated) fail(own, `${cite(own.text)} is declared twice`);
      return { name: own.text, ...this.elaborator.type(type) };
    });
    isHeader = false;
    this.signature = { parameters: variables, widths: this.scope.freeWidths() };
    for (const [width, token] of widthVariables) {
      if (variables.includes(width)) continue;
      const carrier = variables[carrierOf(this.signature, width)];
      if (carrier) this.lengths.set(width, length(carrier));
      else this.looseWidths.set(width, token);
    }
  }

  /** Operators that stand for the results while a recursive body is read. */
  standIns(): Operator[] {
    const { name, signature, results } = this;
    const operators = results.map(({ sort }, at) =>
      define(nameOfResult(name, results, at), signature.parameters, ANY_VALUE[sort]),
    );
    declareResults(name, signature, results, operators);
    return operators;
  }
}
