// What the writer and the reader of certificates agree on. docs/reference/certificates.md is the reference.
import { type Operator, primitives } from "../../../kernel/index.ts";
import { escaped } from "../../../language/notation/escapes.ts";
import * as core from "../../../language/theory/core.ts";
import * as theory from "../../../language/theory/index.ts";

export const MAGIC = "anywidth-certificate";
export const VERSION = 1;
/** Opens a comment that names one condition under which the next claim was read from a problem. */
export const WHERE = "# where ";

const byName = (operators: readonly Operator[]): ReadonlyMap<string, Operator> =>
  new Map(operators.map((operator) => [operator.name, operator]));

export const PRIMITIVES: ReadonlyMap<string, Operator> = byName(primitives);
/** A certificate may give these names their own definitions only. Any other name is free. */
export const RESERVED: ReadonlyMap<string, Operator> = byName(Object.values(core));

/** What an excerpt uses without defining it. */
export const BUILT_IN: ReadonlyMap<string, Operator> = byName([
  ...primitives,
  ...Object.values(theory),
]);

/** A JSON string in ASCII. */
export const spellText = (text: string): string => escaped(JSON.stringify(text), /[^ -~]/g);

/** A plain word, or else a JSON string with no space in it. */
export const spell = (name: string): string =>
  /^[\w.']+$/.test(name) ? name : escaped(spellText(name), / /g);
