// The integers that say where the cuts are: their values as polynomials, and what is known of their order.
import { eq, freeVariables, ite, rules, subterms, type Term } from "../../../kernel/index.ts";
import { widthGuard } from "../../../language/notation/guards.ts";
import { SHIFTS } from "../../../language/operators/table.ts";
import { bit, length, popcount, to_int } from "../../../language/theory/index.ts";
import type { Budget } from "../../../support/budget.ts";
import { memoized } from "../../../support/once.ts";
import { type Fact, factOf, lazyFact, negation } from "../../solvers/facts.ts";
import { atomsOf } from "../../solvers/formulas.ts";
import { isIntegerAtom } from "../../solvers/integers.ts";
import { Smt } from "../../solvers/smt.ts";
import { unchanged } from "../../tactics/equality.ts";
import { formulasOf, type Goal, refine, scopeOf, withHypotheses } from "../../tactics/goal.ts";
import { match } from "../../tactics/match.ts";
import { applyRule, type Rule, settled } from "../../tactics/rule.ts";
import { isAboutIntegers, type Scope } from "../../tactics/scope.ts";
import { conjunctsOf, follows } from "../../tactics/structure.ts";
import { required } from "../carry/invariant.ts";
import { type Equations, joined, meaningOf, normal, rearranged, under } from "../equations.ts";
import type { Procedure } from "../procedure.ts";
import { Widths } from "./linear.ts";

export interface PlaceRules {
  /** An integer, or a comparison of amounts, in terms of simpler integers. */
  readonly values: Equations;
  /** Bounds on the term that is each one's trigger. */
  readonly bounds: readonly Rule[];
  /** Shows that a value does not wrap round. */
  readonly fits: Procedure;
}

const { convert } = rules;
const STEPS_TO_FIT = 20_000;

/** A consequence of the facts by linear arithmetic, which is shown only if a proof needs it. */
export const linearFact = (formula: Term, facts: readonly Fact[], budget: Budget): Fact =>
  lazyFact(formula, () => required(new Smt(budget, { about: () => [] }).prove(facts, formula)));

/** The instances of the rules whose trigger is the term. `holes` gives values to others, by name. */
export function instancesAt(
  term: Term,
  known: readonly Rule[],
  scope: Scope,
  holes: Readonly<Record<string, Term>> = {},
): Fact[] {
  return known.flatMap((rule) => {
    const bindings = match(rule.triggers?.[0][0] ?? rule.conclusion.args[0], term, rule.holes);
    if (!bindings) return [];
    for (const hole of rule.holes) if (hole.name in holes) bindings.set(hole, holes[hole.name]);
    return applyRule(rule, bindings, scope) ?? [];
  });
}

/** The integers in an atom that arithmetic takes as unknowns. */
export function unknownsIn(root: Term): Term[] {
  const reached = new Set([root]);
  for (const { args } of reached) for (const arg of args) if (arg.sort === "Int") reached.add(arg);
  return [...reached].filter(
    ({ sort, args }) => sort === "Int" && args.some((arg) => arg.sort === "Bits"),
  );
}

/** The vectors that give the amount of a shift, or an index. */
function amountsIn(formulas: readonly Term[]): Set<Term> {
  const isRead = ({ sort, args }: Term): boolean => sort === "Int" && args[0]?.sort === "Bits";
  const reached = new Set(
    subterms(...formulas).flatMap(({ op, args }) =>
      SHIFTS.includes(op) || op === bit ? args[1] : [],
    ),
  );
  for (const term of reached)
    if (!isRead(term) || term.op === to_int) for (const arg of term.args) reached.add(arg);
  return reached;
}

export class Places {
  readonly scope: Scope;
  /** For each comparison of amounts in the goal, the same between integers. */
  readonly comparisons: readonly Fact[];
  /** The goal with only the hypotheses on integers and amounts. */
  readonly #context: Goal;
  readonly #known: Widths;
  readonly #bounded = new Set<Term>();

  constructor(
    readonly rules: PlaceRules,
    goal: Goal,
    readonly budget: Budget,
  ) {
    const amounts = amountsIn(formulasOf(goal));
    const isOnAmounts = (atom: Term): boolean =>
      freeVariables(atom).every((each) => each.sort === "Int" || amounts.has(each));
    const isOnPlaces = (formula: Term): boolean =>
      atomsOf([formula]).every(
        (atom) =>
          (isIntegerAtom(atom) && !unknownsIn(atom).some(({ op }) => op === popcount)) ||
          isOnAmounts(atom),
      );
    this.#context = withHypotheses(
      goal,
      goal.hypotheses.filter(({ proof }) => isOnPlaces(proof.conclusion)),
    );
    this.scope = scopeOf(goal);
    this.#known = new Widths(budget);
    const facts = this.#context.hypotheses
      .filter(({ proof }) => !widthGuard(proof.conclusion))
      .map(({ proof }) => {
        const reading = this.of(proof.conclusion);
        return lazyFact(meaningOf(reading), () => convert(reading.prove(), proof));
      });
    this.#known.assume(facts);
    for (const { formula } of facts) this.#bound(formula);
    this.comparisons = atomsOf(formulasOf(goal))
      .filter((atom) => atom.args[0]?.sort === "Bits" && isOnAmounts(atom))
      .map(this.of)
      .filter((equation) => meaningOf(equation) !== equation.formula.args[0]);
  }

  /** `term = term'`, for an integer or a formula. */
  readonly of: (term: Term) => Fact = memoized((term: Term): Fact => {
    const { op, args, sort } = term;
    if (!op || sort === "Bits") return unchanged(term);
    this.budget.spend(50);
    if (op === length) return this.scope.length(args[0]);
    for (const rule of this.rules.values.for(term)) {
      const bindings = match(rule.conclusion.args[0], term, rule.holes);
      const applied = bindings && applyRule(rule, bindings, this.scope);
      const equation = applied && settled(applied, this.#fits);
      if (equation) return joined(equation, this.of(meaningOf(equation)));
    }
    const parts = under(op, ...args.map(this.of));
    const chosen = op === ite && sort === "Int" && this.#chosen(meaningOf(parts));
    if (chosen) return joined(parts, chosen);
    return sort === "Int"
      ? joined(parts, rearranged(meaningOf(parts), normal(meaningOf(parts))))
      : parts;
  });

  /** By linear arithmetic, from the hypotheses and the bounds of the formula's terms. */
  holds(formula: Term): Fact | undefined {
    this.#bound(formula);
    return this.#known.holds(formula);
  }

  readonly #fits = memoized((target: Term): Fact | undefined => {
    const proof =
      this.scope.plainly(target)?.prove() ??
      this.budget.within(STEPS_TO_FIT, (share) =>
        this.rules.fits(refine(this.#context, target), share, []),
      );
    return proof && factOf(proof);
  });

  /** The branch that an `if` takes, where the hypotheses decide it. */
  #chosen(choice: Term): Fact | undefined {
    const [condition, yes, no] = choice.args;
    const holds = isAboutIntegers(condition) && this.holds(condition);
    const known = holds || (isAboutIntegers(condition) && this.holds(negation(condition)));
    return known ? linearFact(eq(choice, holds ? yes : no), [known], this.budget) : undefined;
  }

  #bound(formula: Term): void {
    for (const unknown of atomsOf([formula]).flatMap(unknownsIn)) {
      if (this.#bounded.has(unknown)) continue;
      this.#bounded.add(unknown);
      const bounds = instancesAt(unknown, this.rules.bounds, this.scope);
      this.#known.assume(
        bounds.flatMap((fact) =>
          conjunctsOf(fact.formula).map((part) =>
            lazyFact(part, () => follows(part, fact.prove())),
          ),
        ),
      );
    }
  }
}
