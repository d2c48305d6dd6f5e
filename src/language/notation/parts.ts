// The parts of a formula, as it is written.
import { and, implies, ite, not, or, type Term, TRUE } from "../../kernel/index.ts";

export function premisesOf(formula: Term): Term[] {
  const premises: Term[] = [];
  for (let rest = formula; rest.op === implies; rest = rest.args[1]) premises.push(rest.args[0]);
  return premises;
}

export function conclusionOf(formula: Term): Term {
  let conclusion = formula;
  while (conclusion.op === implies) conclusion = conclusion.args[1];
  return conclusion;
}

/** The premises of a formula up to this conclusion, which may have premises of its own. */
export function premisesBefore(formula: Term, conclusion: Term): Term[] {
  const all = premisesOf(formula);
  return all.slice(0, all.length - premisesOf(conclusion).length);
}

/** The conjunction, with no `true` in it. */
export function allOf(formulas: readonly Term[]): Term {
  const parts = formulas.filter((each) => each !== TRUE);
  return parts.length > 0 ? parts.reduceRight((rest, each) => and(each, rest)) : TRUE;
}

/** The disjunction, unless it plainly comes to less. */
export function eitherOf(one: Term, other: Term): Term {
  if (one === other) return one;
  return one === TRUE || other === TRUE || other === not(one) ? TRUE : or(one, other);
}

export const given = (guard: Term, formula: Term): Term =>
  guard === TRUE || formula === TRUE ? formula : implies(guard, formula);

/** A subterm, and what must hold for a run to compute it. */
export interface Reached {
  readonly term: Term;
  readonly guard: Term;
}

/** The wanted subterms outside quantifiers, inner ones first. `if` and the connectives are lazy. */
export function reachedIn(root: Term, isWanted: (term: Term) => boolean): Reached[] {
  const inside = new Map<Term, readonly Reached[]>();
  const visit = (term: Term): readonly Reached[] => {
    let all = inside.get(term);
    if (all) return all;
    const { op, args } = term;
    const guardOf = (at: number): Term => {
      if (at === 0 || !(op === ite || op === and || op === or || op === implies)) return TRUE;
      return at === 2 || op === or ? not(args[0]) : args[0];
    };
    const guards = new Map<Term, Term>();
    for (const [at, arg] of op ? args.entries() : []) {
      for (const { term: found, guard: inner } of visit(arg)) {
        const guard = allOf([guardOf(at), inner]);
        guards.set(found, eitherOf(guards.get(found) ?? guard, guard));
      }
    }
    if (isWanted(term)) guards.set(term, TRUE);
    all = [...guards].map(([found, guard]) => ({ term: found, guard }));
    inside.set(term, all);
    return all;
  };
  return [...visit(root)];
}
