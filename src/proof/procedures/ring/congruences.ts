// `ring` beyond polynomials. A mask of low bits leaves a remainder, so `x & m` is `x - q * (m + 1)`,
// and two vectors agree under it when their difference is a multiple of `m + 1`.
import { eq, integer, type Proof, rules, subterms, type Term } from "../../../kernel/index.ts";
import * as theory from "../../../language/theory/index.ts";
import type { Budget } from "../../../support/budget.ts";
import { memoized } from "../../../support/once.ts";
import { chain, type Fact, factOf, lazyFact } from "../../solvers/facts.ts";
import { hasBinder, replaced } from "../../tactics/equality.ts";
import { formulasOf, type Goal, type Progress, refine, scopeOf } from "../../tactics/goal.ts";
import { staged } from "../../tactics/library.ts";
import { match } from "../../tactics/match.ts";
import { applyRule, type Rule, settled } from "../../tactics/rule.ts";
import { RuleSet, Simplifier } from "../../tactics/simplifier.ts";
import type { Source } from "../../tactics/sources.ts";
import { meaningOf } from "../equations.ts";
import { convertAll } from "../normalize.ts";
import { type Procedure, proveAll } from "../procedure.ts";
import { indexed, SeenTerms, type TriggerIndex } from "../smt/triggers.ts";
import type { Cofactor } from "./index.ts";

const { bv_add, bv_and, bv_mul, bv_neg, bv_not, bv_shl, bv_sub, of_int } = theory;

export interface CongruenceLemmas {
  /** A term that is no polynomial, as one. Earlier ones are preferred. */
  readonly expansions: Source;
  /** Equations between polynomials, such as `min + min = 0`. */
  readonly relations: Source;
  /** `m & (m + 1) = 0 -> x = y + k * (m + 1) -> x & m = y & m` */
  readonly lowBits: Source;
  readonly numerals: readonly Source[];
  readonly ring: Procedure;
  readonly cofactor: Cofactor;
  /** Proves that a term is a mask. */
  readonly carry: Procedure;
}

const STEPS_PER_PREMISE = 100_000;

function looksLikeMask({ op, args }: Term): boolean {
  if (op === bv_not || op === bv_neg) return args[0].op === bv_shl || looksLikeMask(args[0]);
  if (op === bv_shl) return !args[0].hasVariables || subterms(args[0]).length <= 4;
  return op === of_int ? args[1].kind === "integer" : op === bv_sub && args[1].op === of_int;
}

const multiplies = ({ op }: Term): boolean => op === bv_mul;

class Congruences {
  constructor(
    readonly lemmas: CongruenceLemmas,
    readonly indexes: Readonly<Record<"expansions" | "relations", TriggerIndex>>,
    readonly given: Goal,
    readonly budget: Budget,
  ) {}

  readonly #holds: (premise: Term) => Fact | undefined = memoized((premise: Term) => {
    const known = scopeOf(this.given).holds(premise);
    if (known || premise.args[0]?.sort !== "Bits") return known;
    const isPlain = (formula: Term): boolean => !subterms(formula).some(multiplies);
    const hypotheses = this.given.hypotheses.filter(({ proof }) => isPlain(proof.conclusion));
    const goal = { ...this.given, hypotheses, target: premise };
    const proof = this.budget.within(
      STEPS_PER_PREMISE,
      (share) => this.lemmas.ring(goal, share, []) ?? this.lemmas.carry(goal, share, []),
    );
    return proof && factOf(proof);
  });

  #instance(rule: Rule, bindings: Map<Term, Term>): Fact | undefined {
    const mask = [...bindings].find(([hole]) => hole.name === "m")?.[1];
    if (mask && !looksLikeMask(mask)) return undefined;
    const applied = applyRule(rule, bindings, scopeOf(this.given));
    return applied && settled(applied, this.#holds);
  }

  /** The instances that the formulas call for, the earliest rule first. */
  #matches(index: TriggerIndex, formulas: readonly Term[]): (() => Fact | undefined)[] {
    const seen = new SeenTerms();
    const matches = subterms(...formulas).flatMap((term) => {
      seen.add(term);
      return seen.matches(term, index);
    });
    this.budget.spend(100 * matches.length);
    return matches
      .sort((a, b) => a.rank - b.rank)
      .map(
        ({ rule, bindings }) =>
          () =>
            this.#instance(rule, bindings),
      );
  }

  /** The goal with polynomials in place of its masks and remainders. */
  expanded(goal: Goal): Progress {
    const equations = new Map<Term, Fact>();
    // An expansion may bring a mask of its own, so there are two passes.
    for (let pass = 0; pass < 2; pass++) {
      const formulas = [...formulasOf(goal), ...[...equations.values()].map(meaningOf)];
      for (const instance of this.#matches(this.indexes.expansions, formulas)) {
        const fact = instance();
        if (fact && !equations.has(fact.formula.args[0])) equations.set(fact.formula.args[0], fact);
      }
    }
    const expand = (term: Term): Fact =>
      replaced(term, (part) => {
        const first = equations.get(part);
        if (!first) return undefined;
        const rest = expand(meaningOf(first));
        return lazyFact(eq(part, meaningOf(rest)), () => chain(first.prove(), rest.prove()));
      });
    return convertAll(goal, (term) => {
      const fact = expand(term);
      return meaningOf(fact) === term ? undefined : fact.prove();
    });
  }

  related(goal: Goal, numerals: RuleSet): Goal {
    const computed = new Simplifier([numerals], this.budget);
    const facts = this.#matches(this.indexes.relations, formulasOf(goal)).flatMap(
      (instance) => instance() ?? [],
    );
    const distinct = new Map(facts.map((fact) => [fact.formula, fact]));
    const hypotheses = [...distinct.values()].flatMap((fact) => {
      const equation = computed.convert(fact.formula, scopeOf(goal));
      const formula = equation?.conclusion.args[1] ?? fact.formula;
      if (subterms(formula).some(({ op }) => op === theory.pow2)) return [];
      return { proof: equation ? rules.convert(equation, fact.prove()) : fact.prove() };
    });
    return hypotheses.length > 0 ? refine(goal, goal.target, hypotheses) : goal;
  }

  byRing(goal: Goal, numerals: RuleSet): Proof | undefined {
    return proveAll(this.expanded(goal), (each) => {
      const related = this.related(each, numerals);
      return related === goal ? undefined : this.lemmas.ring(related, this.budget, []);
    });
  }

  /** A target `x & m = y`, from `x = y + k * (m + 1)`. */
  underMask(lowBits: Rule, numerals: RuleSet): Proof | undefined {
    const { given, budget, lemmas } = this;
    const sides = given.target.args;
    const masked = sides.find(({ op, args }) => op === bv_and && looksLikeMask(args[1]));
    if (!masked) return undefined;
    const [x, m] = masked.args;
    const other = sides[masked === sides[0] ? 1 : 0];
    const y = other.op === bv_and && other.args[1] === m ? other.args[0] : other;
    const modulus = bv_add(m, of_int(scopeOf(given).widthOf(m), integer(1n)));
    const [open] = this.expanded(refine(given, eq(x, y))).subgoals;
    const k = open && lemmas.cofactor(this.related(open, numerals), modulus, budget);
    if (!k) return undefined;
    const multiple = refine(given, eq(x, bv_add(y, bv_mul(k, modulus))));
    const proof = this.byRing(multiple, numerals) ?? lemmas.ring(multiple, budget, []);
    const bindings = match(lowBits.premises.at(-1) as Term, multiple.target, lowBits.holes);
    const applied = proof && bindings && applyRule(lowBits, bindings, scopeOf(given));
    const agreement =
      applied &&
      settled(applied, (each) => (each === multiple.target ? factOf(proof) : this.#holds(each)));
    if (!agreement) return undefined;
    return lemmas.carry(refine(given, given.target, [{ proof: agreement.prove() }]), budget, []);
  }
}

export function congruencesWith(lemmas: CongruenceLemmas): Procedure {
  const indexOf = (source: Source) => indexed([source]);
  const [expansions, relations] = [lemmas.expansions, lemmas.relations].map(indexOf);
  const lowBits = staged([lemmas.lowBits], ([rule]): Rule | undefined => rule);
  const numerals = staged(lemmas.numerals, (all) => new RuleSet(all));
  return (goal, budget) => {
    const { setting, target } = goal;
    const formulas = formulasOf(goal);
    if (!subterms(...formulas).some(multiplies)) return undefined;
    if (formulas.some((formula) => hasBinder(formula))) return undefined;
    const indexes = { expansions: expansions(setting), relations: relations(setting) };
    const search = new Congruences(lemmas, indexes, goal, budget);
    const rule = target.op === eq && target.args[0].sort === "Bits" ? lowBits(setting) : undefined;
    return (
      search.byRing(goal, numerals(setting)) ?? (rule && search.underMask(rule, numerals(setting)))
    );
  };
}
