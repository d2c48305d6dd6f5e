// Feeds the SMT solver instances of lemmas, as its terms and its models call for them.
import { add, eq, integer, sub, substitute, type Term } from "../../../kernel/index.ts";
import { normalInteger } from "../../../language/notation/index.ts";
import { length } from "../../../language/theory/index.ts";
import type { Budget } from "../../../support/budget.ts";
import { type Fact, factOf } from "../../solvers/facts.ts";
import type { Model } from "../../solvers/model.ts";
import type { Extension } from "../../solvers/smt.ts";
import type { Conversion } from "../../tactics/conversion.ts";
import type { Bindings } from "../../tactics/match.ts";
import { type Applied, applyRule, type Rule } from "../../tactics/rule.ts";
import type { Scope } from "../../tactics/scope.ts";
import { type Match, SeenTerms, type TriggerIndex } from "./triggers.ts";

export interface Instantiation {
  /** Used on sight. They must lead only to smaller terms. */
  readonly eager: readonly TriggerIndex[];
  /** Used when a model does not already satisfy the instance. */
  readonly lazy: readonly TriggerIndex[];
  /** Computes an integer term that has no variable. */
  readonly compute: Conversion;
}

interface Candidate extends Match {
  applied?: Applied | null;
}

const MAX_GENERATION = 3;
/** A trigger of several terms can match millions of times, so beyond these, each is paid for at once. */
const FREE_MATCHES = 200_000;
const STEPS_PER_MATCH = 10;

/** Matching up to the equalities of a model. It finds `f(b :: x)` in `f(y)` when `y = b :: x`. */
function* matchInModel(
  pattern: Term,
  term: Term,
  rule: Rule,
  bindings: Bindings,
  model: Model,
): Generator<Bindings> {
  if (rule.holes.has(pattern) && !bindings.has(pattern)) {
    if (pattern.sort === term.sort) yield new Map(bindings).set(pattern, term);
  } else if (pattern.args.length === 0 || !pattern.hasVariables) {
    const wanted = bindings.get(pattern) ?? pattern;
    const value = model.value(wanted);
    if (wanted === term || (value !== undefined && value === model.value(term))) yield bindings;
  } else if ((pattern.op === add || pattern.op === sub) && pattern.args[1].kind === "integer") {
    const offset = pattern.op === add ? pattern.args[1].value : -pattern.args[1].value;
    const rest = normalInteger(sub(term, integer(offset)));
    yield* matchInModel(pattern.args[0], rest, rule, bindings, model);
  } else {
    for (const member of term.sort === "Bits" ? model.classOf(term) : [term]) {
      if (member.op === pattern.op) yield* matchArguments(pattern, member, rule, bindings, model);
    }
  }
}

function matchArguments(
  pattern: Term,
  term: Term,
  rule: Rule,
  bindings: Bindings,
  model: Model,
): Bindings[] {
  return pattern.args.reduce(
    (all, arg, index) =>
      all.flatMap((each) => [...matchInModel(arg, term.args[index], rule, each, model)]),
    [bindings],
  );
}

export class Instances implements Extension {
  readonly #seen = new SeenTerms();
  readonly #used = new Set<Term>();
  #waiting: Candidate[] = [];
  #matches = 0;

  constructor(
    readonly scope: Scope,
    readonly rules: Instantiation,
    readonly budget: Budget,
    problem: readonly Term[],
  ) {
    for (const formula of problem) this.#seen.date(formula, 0);
  }

  about(term: Term): Fact[] {
    this.#seen.add(term);
    for (const each of this.rules.lazy.flatMap((index) => this.#seen.matches(term, index))) {
      if (++this.#matches > FREE_MATCHES) this.budget.spend(STEPS_PER_MATCH);
      if (each.generation <= MAX_GENERATION) this.#waiting.push(each);
    }
    const matches = this.rules.eager.flatMap((index) => this.#seen.matches(term, index));
    const facts = this.#use(matches, 0);
    const known = term.op === length ? this.scope.length(term.args[0]) : undefined;
    if (known && known.formula.args[1] !== term) facts.push(known);
    const value = term.sort === "Int" && !term.hasVariables && this.rules.compute(term, this.scope);
    if (value) facts.push(factOf(value));
    return facts;
  }

  against(model: Model, lastResort: boolean): Fact[] {
    this.#waiting = this.#waiting.filter(
      (each) => each.generation <= MAX_GENERATION && this.#isNew(each),
    );
    this.budget.spend(10 * this.#waiting.length);
    const valueIn = (each: Candidate): unknown => model.value((each.applied as Applied).formula);
    const isBroken = (each: Candidate): boolean =>
      valueIn(each) === false && this.#seen.hasAllOf((each.applied as Applied).formula);
    if (!lastResort) return this.#use(this.#waiting.filter(isBroken), 1);
    const isOpen = (each: Candidate): boolean =>
      each.generation <= MAX_GENERATION && this.#isNew(each) && valueIn(each) !== true;
    const open = [...this.#waiting, ...this.#matchesIn(model)].filter(isOpen);
    const oldest = Math.min(...open.map(({ generation }) => generation));
    return this.#use(
      open.filter(({ generation }) => generation === oldest),
      1,
    );
  }

  #isNew(candidate: Candidate): boolean {
    if (candidate.applied === undefined) {
      candidate.applied = applyRule(candidate.rule, candidate.bindings, this.scope) ?? null;
      this.budget.spend(100);
    }
    return candidate.applied !== null && !this.#used.has(candidate.applied.formula);
  }

  #use(candidates: readonly Candidate[], age: number): Fact[] {
    return candidates.flatMap((candidate) => {
      if (!this.#isNew(candidate)) return [];
      const applied = candidate.applied as Applied;
      this.#used.add(applied.formula);
      this.#seen.date(applied.formula, candidate.generation + age);
      return [applied];
    });
  }

  #cannotMatch({ sort, op, hasVariables }: Term): boolean {
    return sort === "Bits" && op !== undefined && hasVariables && !this.#seen.byOperator.has(op);
  }

  #matchesIn(model: Model): Candidate[] {
    const found: Candidate[] = [];
    for (const index of [...this.rules.eager, ...this.rules.lazy]) {
      for (const [operator, terms] of this.#seen.byOperator) {
        for (const { rule, rank, pattern, others } of index.byOperator.get(operator) ?? []) {
          const isFlat = pattern.args.every((arg) => rule.holes.has(arg) && !rule.given?.has(arg));
          if (isFlat || others.length > 0 || operator === eq) continue;
          if (pattern.args.some((arg) => this.#cannotMatch(arg))) continue;
          for (const term of terms) {
            this.budget.spend(10);
            const generation = this.#seen.generationOf(term);
            for (const bindings of matchArguments(
              pattern,
              term,
              rule,
              new Map(rule.given),
              model,
            )) {
              if (substitute(pattern, bindings) !== term) {
                found.push({ rule, rank, bindings, generation });
              }
            }
          }
        }
      }
    }
    return found;
  }
}
