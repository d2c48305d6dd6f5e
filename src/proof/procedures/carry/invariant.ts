// Finds an invariant of the circuit, and turns it into a proof by one induction on the index.

import {
  and,
  forall,
  impliesAll,
  integer,
  not,
  or,
  type Proof,
  rules,
  sub,
  substitute,
  type Term,
  TRUE,
} from "../../../kernel/index.ts";
import { Gates } from "../../../support/sat/gates.ts";
import { dischargeAll, type Fact, factOf, negation } from "../../solvers/facts.ts";
import { tautology } from "../../solvers/formulas.ts";
import { meaningOf } from "../equations.ts";
import { type Circuit, INDEX, NEXT_INDEX } from "./circuit.ts";
import { Frame } from "./frame.ts";
import { type Cube, reachability } from "./reachability.ts";

export interface Invariant {
  readonly formula: Term;
  readonly atoms: readonly Term[];
}

const balanced = (connective: typeof and, parts: readonly Term[]): Term =>
  parts.length === 1
    ? parts[0]
    : connective(
        balanced(connective, parts.slice(0, parts.length >> 1)),
        balanced(connective, parts.slice(parts.length >> 1)),
      );

/** An invariant that rules out the formulas' holding together, or a width at which they do. */
export function findInvariant(circuit: Circuit, formulas: readonly Term[]): Invariant | number {
  const gates = new Gates(circuit.budget);
  const atoms = new Map<number, Term>();
  const isLast = gates.input();
  const state = (atom: Term): number => {
    const literal = gates.input();
    atoms.set(literal, atom);
    return literal;
  };
  const frame = new Frame(circuit, gates, { state, isLast });
  let bad = formulas.reduce((all, formula) => gates.and(all, frame.verdict(formula)), isLast);
  const next = new Map<number, number>();
  const initial: number[] = [];
  for (const [literal, atom] of atoms) {
    const part = circuit.partOf(atom);
    const later = part.kind === "latch" ? frame.literal(meaningOf(part.step)) : literal;
    next.set(literal, later).set(literal ^ 1, later ^ 1);
    if (part.kind === "latch") initial.push(literal ^ Number(meaningOf(part.start) !== TRUE));
    else bad = gates.and(bad, gates.xor(literal, frame.verdict(atom)) ^ 1);
  }
  const result = reachability({ sat: gates.sat, gates, next, initial, goesOn: isLast ^ 1, bad });
  return "ticks" in result ? result.ticks : invariantOf(result.unreachable, atoms);
}

/** The formula that rules the cubes out. `atoms` gives the atom of each state variable. */
export function invariantOf(cubes: readonly Cube[], atoms: ReadonlyMap<number, Term>): Invariant {
  const atomOf = (literal: number): Term => atoms.get(literal & ~1) as Term;
  const denial = (literal: number): Term => (literal & 1 ? atomOf(literal) : not(atomOf(literal)));
  const clauses = cubes.map((cube) => balanced(or, cube.map(denial)));
  return {
    formula: clauses.length > 0 ? balanced(and, clauses) : TRUE,
    atoms: [...new Set(cubes.flat().map(atomOf))],
  };
}

export function required(proof: Proof | undefined): Proof {
  if (proof) return proof;
  throw new Error("carry found an invariant that does not check");
}

/** `0 <= i -> i < n -> invariant` */
function holdsInRange(circuit: Circuit, { formula, atoms }: Invariant): Proof {
  const { isInRange, isFirst, isLast, budget } = circuit;
  const [isNatural, isBelow] = isInRange;
  const claim = impliesAll(isInRange, formula);
  const later = (term: Term): Term => substitute(term, new Map([[INDEX, NEXT_INDEX]]));

  const starts = atoms
    .map(circuit.partOf)
    .flatMap((part) => (part.kind === "latch" ? part.start : []));
  const atStart = dischargeAll(
    [isFirst, ...isInRange],
    required(tautology(starts, formula, budget)),
  );

  const before = [formula, not(isLast)];
  const facts = [
    ...before.map((each) => factOf(rules.assume(each))),
    ...circuit.equationsBehind(atoms).always,
  ];
  const kept = dischargeAll(
    [isBelow, ...before],
    required(tautology(facts, later(formula), budget)),
  );
  const goesOn = later(isBelow);
  const bounds = [
    rules.linear([goesOn, not(isBelow)], [1n, 1n]),
    rules.linear([goesOn, isLast], [1n, -1n]),
  ];
  const given = [isNatural, claim];
  const step = rules.propositional([kept, ...bounds, ...given.map(rules.assume)], later(claim));

  const cases = [atStart, dischargeAll(given, step)].map((each) => rules.generalize(INDEX, each));
  return rules.specialize(
    rules.modusPonens(rules.induction(forall(INDEX, claim)), ...cases),
    INDEX,
  );
}

/** The target follows from the facts, since the invariant holds at the last bit. */
export function proofByInvariant(
  circuit: Circuit,
  invariant: Invariant,
  facts: readonly Fact[],
  target: Term,
): Proof {
  const { isInRange, isLast, scope, width, budget } = circuit;
  const { always, atLast } = circuit.equationsBehind([
    negation(target),
    ...facts.map(({ formula }) => formula),
  ]);
  const known = [...facts, ...always, ...atLast, factOf(rules.assume(isLast))];
  if (invariant.formula !== TRUE) {
    const inRange = isInRange.map(rules.assume);
    known.push(factOf(rules.modusPonens(holdsInRange(circuit, invariant), ...inRange)));
  }
  const conditions = [...isInRange, isLast];
  const lastIndex = new Map([[INDEX, sub(width, integer(1n))]]);
  const general = dischargeAll(conditions, required(tautology(known, target, budget)));
  const met = conditions.map((each) => required(scope.holds(substitute(each, lastIndex))?.prove()));
  return rules.modusPonens(rules.instantiate(general, lastIndex), ...met);
}
