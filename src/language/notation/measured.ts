// Recursion by a measure. The kernel recurses only on an integer that counts down, so the measure
// becomes fuel. That the fuel is enough, and the equations as written hold, is a lemma.
import {
  add,
  define,
  defineRecursive,
  eq,
  freeVariables,
  integer,
  ite,
  lt,
  type Operator,
  sub,
  subterms,
  type Term,
  variable,
} from "../../kernel/index.ts";
import { memoized } from "../../support/once.ts";
import { cite, fail } from "./errors.ts";
import { ANY_VALUE, type Header, nameOfResult } from "./header.ts";
import type { Place } from "./quoted.ts";

const [ZERO, ONE, TWO] = [0n, 1n, 2n].map(integer);

/** A recursive function as it was written, over the parameters of its signature. */
export interface Measured {
  readonly operators: readonly Operator[];
  /** For each result, with calls of `operators`. */
  readonly bodies: readonly Term[];
  readonly measure: Term;
  /** The fuel that is enough: a call may still be made at a measure of 0. */
  readonly fuelFor: Term;
  /** A result, as far as this much fuel computes it. */
  readonly fuelled: (result: number, fuel: Term, args: readonly Term[]) => Term;
}

const byOperator = new WeakMap<Operator, Measured>();

export const measuredOf = (operator: Operator): Measured | undefined => byOperator.get(operator);

/** The term with each call of one of these operators replaced, inner calls first. */
export function replaceCalls(
  root: Term,
  operators: readonly Operator[],
  replace: (which: number, args: Term[]) => Term,
): Term {
  const visit: (term: Term) => Term = memoized((term: Term): Term => {
    if (!term.op) return term;
    const [which, args] = [operators.indexOf(term.op), term.args.map(visit)];
    return which < 0 ? term.op(...args) : replace(which, args);
  });
  return visit(root);
}

/** An integer variable that is none of these. */
export function freshInteger(hint: string, taken: readonly Term[]): Term {
  let name = hint;
  while (taken.some((each) => each.name === name)) name += "'";
  return variable(name, "Int");
}

/** The sets of results that call each other, each after those that it calls. */
function cliquesOf(bodies: readonly Term[], standIns: readonly Operator[]): number[][] {
  const called = bodies.map((body) =>
    subterms(body).map(({ op }) => standIns.indexOf(op as Operator)),
  );
  const reached = bodies.map((_, start) => {
    const all = new Set([start]);
    for (const from of all) for (const to of called[from]) if (to >= 0) all.add(to);
    return all;
  });
  return reached
    .map((all, at) => [...all].filter((other) => reached[other].has(at)).sort((a, b) => a - b))
    .filter(([first], at) => first === at)
    .sort(([one], [other]) => reached[one].size - reached[other].size);
}

/** `written` has a body for each result, with calls of the stand-ins. */
export function defineByMeasure(
  { name, results, signature: { parameters } }: Header,
  standIns: readonly Operator[],
  written: readonly Term[],
  measure: Term,
  at: Place,
): readonly Operator[] {
  const taken = freeVariables(...parameters, ...written);
  const [fuel, which] = ["fuel", "result"].map((hint) => freshInteger(hint, taken));
  const callers: ((amount: Term, args: readonly Term[]) => Term)[] = [];
  for (const clique of cliquesOf(written, standIns)) {
    const [first] = clique;
    const { sort } = results[first];
    const other = clique.find((each) => results[each].sort !== sort);
    if (other !== undefined) {
      const names = [first, other].map((each) => cite(results[each].name)).join(" and ");
      fail(at, `the results ${names} depend on each other, so they must be of one kind`);
    }
    // Results that call each other share an operator, whose first argument picks one.
    const picks = (pick: Term): Term[] => (clique.length > 1 ? [pick] : []);
    const fuelledName = `${nameOfResult(name, results, first).replace(".", "'")}'fuelled`;
    const all = [...picks(which), fuel, ...parameters];
    defineRecursive(fuelledName, all, { on: fuel, base: ANY_VALUE[sort] }, (self) => {
      for (const each of clique) {
        callers[each] = (amount, args) => self(...picks(integer(BigInt(each))), amount, ...args);
      }
      const steps = clique.map((each) =>
        replaceCalls(written[each], standIns, (to, args) => callers[to](sub(fuel, ONE), args)),
      );
      return steps.reduceRight((rest, step, index) =>
        ite(eq(which, integer(BigInt(clique[index]))), step, rest),
      );
    });
  }
  const fuelFor = ite(lt(measure, ZERO), ONE, add(measure, TWO));
  const operators = callers.map((call, index) =>
    define(nameOfResult(name, results, index), parameters, call(fuelFor, parameters)),
  );
  const bodies = written.map((body) =>
    replaceCalls(body, standIns, (to, args) => operators[to](...args)),
  );
  const fuelled: Measured["fuelled"] = (result, amount, args) => callers[result](amount, args);
  const measured = { operators, bodies, measure, fuelFor, fuelled };
  for (const operator of operators) byOperator.set(operator, measured);
  return operators;
}
