// What the typed layer knows of each operator: the widths of its parameters and of its result.

import {
  definitionOf,
  type Operator,
  primitives,
  type Sort,
  type Term,
  variable,
} from "../../kernel/index.ts";
import { OPERATOR_TABLE, WIDTH } from "../operators/table.ts";
import * as core from "../theory/core.ts";
import * as theory from "../theory/index.ts";
import type { Widths } from "./guards.ts";
import { notationOf } from "./symbols.ts";

/** A function with several results, each of which is an operator. */
export interface Family {
  readonly name: string;
  readonly parts: ReadonlyMap<string, Operator>;
}

export interface Signature {
  readonly parameters: readonly Term[];
  /** In terms of the parameters and of width variables. */
  readonly widths: Widths;
  readonly resultWidth?: Term;
  /** Whether a call must respect `widths`. Bundled operators take any lists. */
  readonly isChecked?: boolean;
  readonly family?: Family;
  /** The names that `let` gave to terms in its body. */
  readonly abbreviations?: ReadonlyMap<Term, string>;
}

const signatures = new WeakMap<Operator, Signature>();

/** `eq` and `ite` take any sort, so only the number of their parameters counts. */
const PRIMITIVE_SORTS: Readonly<Record<string, readonly Sort[]>> = {
  ...{ not: ["Bool"], neg: ["Int"], cons: ["Bool", "Bits"], ite: ["Bool", "Bool", "Bool"] },
  ...{ true: [], false: [], nil: [] },
};

function parametersOf(operator: Operator): readonly Term[] {
  const definition = definitionOf(operator);
  if (definition) return definition.parameters;
  const sort = notationOf(operator)?.Bool ? "Bool" : "Int";
  const sorts = PRIMITIVE_SORTS[operator.name] ?? [sort, sort];
  return sorts.map((each, index) => variable(`argument ${index + 1}`, each));
}

for (const [operator, { widths: rule }] of OPERATOR_TABLE) {
  if (!rule) continue;
  const parameters = parametersOf(operator);
  const vectors = parameters.filter(({ sort }) => sort === "Bits");
  const widths = new Map(vectors.map((each, at) => [each, rule.operands?.[at] ?? WIDTH]));
  signatures.set(operator, { parameters, widths, resultWidth: rule.result?.(...parameters) });
}

export function signatureOf(operator: Operator): Signature {
  let signature = signatures.get(operator);
  if (!signature) {
    signature = { parameters: parametersOf(operator), widths: new Map() };
    signatures.set(operator, signature);
  }
  return signature;
}

export function declareSignature(operator: Operator, signature: Signature): void {
  signatures.set(operator, signature);
}

/** The name that a text calls it by. */
export const calledName = (operator: Operator): string =>
  signatureOf(operator).family?.name ?? operator.name;

/** The operators for all the results of its function. */
export const resultsOf = (operator: Operator): Operator[] => [
  ...(signatureOf(operator).family?.parts.values() ?? [operator]),
];

export const BUNDLED: ReadonlyMap<string, Operator> = new Map(
  [...primitives, ...Object.values(theory)].map((operator) => [operator.name, operator]),
);

/** The names that no script may define. A script's definition hides any other bundled operator. */
export const RESERVED: ReadonlySet<string> = new Set(
  [...primitives, ...Object.values(core)].map(({ name }) => name),
);
