// Equations in the form that the machine runs: one slot for each subterm.
import {
  and,
  cons,
  definitionOf,
  eq,
  FALSE,
  implies,
  isBinder,
  isConnective,
  ite,
  NIL,
  not,
  type Operator,
  or,
  subterms,
  type Term,
  TRUE,
  variable,
} from "../../kernel/index.ts";
import { memoized, once } from "../../support/once.ts";
import { OFF, ON } from "../../support/sat/wires.ts";
import { to_sint } from "../theory/index.ts";
import { circuits, type Equation, majority } from "./circuits.ts";
import { digitsOf, EMPTY, Row, type Signal, Signed } from "./signals.ts";

/**
 * A `given` slot is filled by the match. A `choice` reads only the branch that it takes, if it can
 * tell which. The rest of the kinds, but for `cons` and `call`, are gates.
 */
export type Kind =
  | "given"
  | "constant"
  | "guess"
  | "cons"
  | "call"
  | "choice"
  | "not"
  | "and"
  | "or"
  | "implies"
  | "iff"
  | "majority";

export interface Slot {
  readonly kind: Kind;
  readonly term: Term;
  readonly operands: readonly number[];
  readonly constant: Signal | undefined;
}

export type Filled = (Signal | undefined)[];

/** Says whether the signal has a shape. If it is given slots, it fills those of the shape's parts. */
type Matcher = (signal: Signal, filled?: Filled) => boolean;

export interface Program extends Equation {
  readonly slots: readonly Slot[];
  readonly matchers: readonly Matcher[];
  readonly conditions: readonly number[];
  readonly result: number;
}

export function constantOf(term: Term): Signal | undefined {
  if (term.kind === "integer") return term.value;
  if (term === NIL) return EMPTY;
  return term === TRUE ? ON : term === FALSE ? OFF : undefined;
}

const GATES = new Map<Operator | undefined, Kind>([
  [not, "not"],
  [and, "and"],
  [or, "or"],
  [implies, "implies"],
  [eq, "iff"],
]);

function shapeOf(term: Term): [Kind, readonly Term[]] {
  if (constantOf(term) !== undefined) return ["constant", []];
  if (term.kind === "variable") return ["guess", []];
  if (term.op === ite || term.op === cons) return [term.op === ite ? "choice" : "cons", term.args];
  if (!isConnective(term)) return ["call", term.args];
  if (term.op === or && term.args.every(({ op }) => op === and)) {
    const three = [...term.args[0].args, term.args[1].args[0]] as [Term, Term, Term];
    if (majority(...three) === term) return ["majority", three];
  }
  return [GATES.get(term.op) as Kind, term.args];
}

/** What computes `body` from arguments of these shapes, where the conditions hold. */
export function programOf(
  equation: Equation,
  shapes: readonly Term[],
  conditions: readonly Term[],
  body: Term,
): Program {
  const slots: Slot[] = [];
  const places = new Map<Term, number>();
  const place = (term: Term, kind: Kind, operands: readonly number[]): number => {
    places.set(term, slots.length);
    return slots.push({ kind, term, operands, constant: constantOf(term) }) - 1;
  };
  const slotOf = (term: Term): number => {
    const [kind, parts] = shapeOf(term);
    return places.get(term) ?? place(term, kind, parts.map(slotOf));
  };
  const matcherOf = (shape: Term): Matcher => {
    const constant = constantOf(shape);
    if (constant !== undefined) return (signal) => signal === constant;
    const [first, rest] = shape.args.map(matcherOf);
    if (shape.op === to_sint) {
      return (signal, filled) =>
        (typeof signal === "bigint" || signal instanceof Signed) &&
        (!filled || first(digitsOf(signal), filled));
    }
    const slot = place(shape, "given", []);
    const isWire = shape.sort === "Bool";
    return (signal, filled) => {
      if (filled) filled[slot] = signal;
      if (!first) return isWire === (typeof signal === "number");
      if (!(signal instanceof Row) || signal === EMPTY) return false;
      return first(signal.wire, filled) && rest(signal.rest, filled);
    };
  };
  const matchers = shapes.map(matcherOf);
  const { formula, when, guess } = equation;
  const [tests, result] = [conditions.map(slotOf), slotOf(body)];
  return { formula, when, guess, slots, matchers, conditions: tests, result };
}

function partsOf(formula: Term): { conditions: Term[]; left: Term; right: Term } {
  const conditions: Term[] = [];
  let rest = formula;
  for (; rest.op === implies; rest = rest.args[1]) conditions.push(rest.args[0]);
  return { conditions, left: rest.args[0], right: rest.args[1] };
}

const [p, q, r] = ["p", "q", "r"].map((name) => variable(name, "Bool"));
/** These are their own circuits. */
const ITSELF = [not(p), and(p, q), or(p, q), implies(p, q), eq(p, q), ite(p, q, r)].concat(
  cons(p, variable("x", "Bits")),
);

const equations = once((): Equation[] => [
  ...ITSELF.map((term) => ({ formula: eq(term, term) })),
  ...Object.values(circuits()).flat(),
]);

/** In the order to try them. A definition with a quantifier has none. */
export const programsFor: (operator: Operator) => readonly Program[] = memoized((operator) => {
  const defining = definitionOf(operator)?.equations ?? [];
  const isPlain = !subterms(...defining).some(isBinder);
  const own = equations().filter(({ formula }) => partsOf(formula).left.op === operator);
  return [...own, ...(isPlain ? defining : []).map((formula) => ({ formula }))].map((equation) => {
    const { conditions, left, right } = partsOf(equation.formula);
    return programOf(equation, left.args, conditions, right);
  });
});
