// What the typed layer knows of each operator: the widths of its parameters and of its result.
import {
  add,
  cons,
  definitionOf,
  integer,
  NIL,
  type Operator,
  primitives,
  type Sort,
  sub,
  type Term,
  variable,
} from "../kernel/index.ts";
import * as theory from "../theory/index.ts";
import type { Widths } from "./guards.ts";
import { notationOf } from "./symbols.ts";

export interface Signature {
  readonly parameters: readonly Term[];
  /** In terms of the parameters and of width variables. */
  readonly widths: Widths;
  readonly resultWidth?: Term;
  /** Whether a call must respect `widths`. Bundled operators take any lists. */
  readonly isChecked?: boolean;
}

const signatures = new WeakMap<Operator, Signature>();
const [WIDTH, OTHER_WIDTH] = ["width", "other width"].map((name) => variable(name, "Int"));
const ONE = integer(1n);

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

/** Gives the operators' vector parameters these widths in order, and any others `WIDTH`. */
function describe(
  operators: readonly Operator[],
  vectorWidths: readonly Term[],
  result?: (...parameters: Term[]) => Term,
): void {
  for (const operator of operators) {
    const parameters = parametersOf(operator);
    const vectors = parameters.filter(({ sort }) => sort === "Bits");
    const widths = new Map(vectors.map((each, at) => [each, vectorWidths[at] ?? WIDTH]));
    signatures.set(operator, { parameters, widths, resultWidth: result?.(...parameters) });
  }
}

const bundled: readonly Operator[] = Object.values(theory);
const named = (pattern: RegExp): Operator[] => bundled.filter(({ name }) => pattern.test(name));

describe(named(/^bv_[us][lg][te]$|^u(le|lt)_list|^low_|^first_difference$/), []);
describe(named(/^bv_(neg|add|sub|mul|[us]div|[us]rem|smod|not|and|or|xor)$/), [], () => WIDTH);
describe(named(/^(bv_)?(shl|lshr|ashr)|^rotate_|^rev$/), [], () => WIDTH);
describe(named(/^(of_int|bv_min|bv_max|mk_list_false|mk_list_true)$/), [], (width) => width);
describe([theory.concat, theory.app], [WIDTH, OTHER_WIDTH], () => add(WIDTH, OTHER_WIDTH));
describe([theory.zero_extend, theory.sign_extend], [], (extra) => add(WIDTH, extra));
describe([theory.extract], [], (hi, lo) => add(sub(hi, lo), ONE));
describe([cons], [], () => add(WIDTH, ONE));
describe([NIL.op as Operator], [], () => integer(0n));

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

export const BUNDLED: ReadonlyMap<string, Operator> = new Map(
  [...primitives, ...bundled].map((operator) => [operator.name, operator]),
);
