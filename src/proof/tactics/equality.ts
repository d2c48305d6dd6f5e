// Derived rules for replacing equals by equals.
import {
  and,
  boundSort,
  eq,
  exists,
  forall,
  freeVariables,
  implies,
  isBinder,
  not,
  type Operator,
  open,
  type Proof,
  rules,
  substitute,
  type Term,
  variable,
} from "../../kernel/index.ts";
import { type Fact, lazyFact } from "../solvers/facts.ts";

export const rightSide = (equation: Proof): Term => equation.conclusion.args[1];

export const unchanged = (term: Term): Fact =>
  lazyFact(eq(term, term), () => rules.reflexivity(term));

/**
 * `term = term'`, from the top down and outside binders. For each part, `replace` gives an
 * equation, or null to keep the part, or undefined to go into it.
 */
export function replaced(root: Term, replace: (part: Term) => Fact | null | undefined): Fact {
  const done = new Map<Term, Fact>();
  const inside = (term: Term): Fact => {
    const parts = term.op ? term.args.map(visit) : [];
    const args = parts.map(({ formula }) => formula.args[1]);
    if (args.every((arg, index) => arg === term.args[index])) return unchanged(term);
    const operator = term.op as Operator;
    return lazyFact(eq(term, operator(...args)), () =>
      rules.congruence(operator, ...parts.map((part) => part.prove())),
    );
  };
  const visit = (term: Term): Fact => {
    let fact = done.get(term);
    if (!fact) {
      const own = replace(term);
      fact = own === undefined ? inside(term) : (own ?? unchanged(term));
      done.set(term, fact);
    }
    return fact;
  };
  return visit(root);
}

/** From `p -> q` and `q -> p`. */
export function equivalence(forwards: Proof, backwards: Proof): Proof {
  const [p, q] = forwards.conclusion.args;
  return rules.propositional([forwards, backwards], eq(p, q), [[p]]);
}

/** A variable for the binder that is in none of the formulas. */
export function freshFor(binder: Term, hint: string, formulas: readonly Term[]): Term {
  const taken = new Set(freeVariables(binder, ...formulas).map(({ name }) => name));
  let name = hint;
  while (taken.has(name)) name += "'";
  return variable(name, boundSort(binder));
}

/** From `p(x) <-> q(x)`, the equivalence of the quantified formulas. */
export function underBinder(binder: Term, x: Term, bodies: Proof): Proof {
  const other = (binder.kind === "forall" ? forall : exists)(x, rightSide(bodies));
  const direction = (from: Term, to: Term, step: Proof): Proof => {
    const given = rules.assume(from);
    if (from.kind === "forall") {
      const body = rules.convert(step, rules.specialize(given, x));
      return rules.discharge(from, rules.generalize(x, body));
    }
    const body = rules.convert(step, rules.assume(open(from, x)));
    return rules.discharge(from, rules.existsElim(given, x, rules.existsIntro(to, x, body)));
  };
  return equivalence(
    direction(binder, other, bodies),
    direction(other, binder, rules.symmetry(bodies)),
  );
}

/** From `g |- p <-> q`, the same under `g -> …` or `g /\ …`. */
export function underGuard(guarded: Term, bodies: Proof): Proof {
  const [guard, p] = guarded.args;
  const target = eq(guarded, (guarded.op === and ? and : implies)(guard, rightSide(bodies)));
  return rules.propositional([rules.discharge(guard, bodies)], target, [[guard], [not(p)]]);
}

/** `t[a / x] = t[b / x]`, from an equation `a = b` for each variable `x`. It goes under binders. */
export function transported(root: Term, equations: ReadonlyMap<Term, Proof>): Proof {
  const proofs = [...equations.values()];
  const around = [
    ...equations.keys(),
    ...proofs.flatMap((each) => [each.conclusion, ...each.hypotheses]),
  ];
  const lefts = new Map([...equations].map(([x, { conclusion }]) => [x, conclusion.args[0]]));
  const done = new Map(equations);
  const inside = (term: Term): Proof => {
    if (!term.hasVariables || term.args.length === 0) return rules.reflexivity(term);
    if (!isBinder(term)) return rules.congruence(term.op as Operator, ...term.args.map(visit));
    const x = freshFor(term, "x", around);
    return underBinder(substitute(term, lefts), x, visit(open(term, x)));
  };
  const visit = (term: Term): Proof => {
    if (!done.has(term)) done.set(term, inside(term));
    return done.get(term) as Proof;
  };
  return visit(root);
}

export function hasBinder(term: Term, seen = new Set<Term>()): boolean {
  if (isBinder(term)) return true;
  if (seen.has(term)) return false;
  seen.add(term);
  return term.args.some((arg) => hasBinder(arg, seen));
}
