// What each atom means to a machine that reads every vector at its own offset from one index.
import {
  add,
  and,
  eq,
  FALSE,
  ite,
  le,
  lt,
  neg,
  normalForm,
  not,
  type Operator,
  rules,
  sub,
  substitute,
  type Term,
  TRUE,
} from "../../../kernel/index.ts";
import { bit, low_eq, low_ult } from "../../../language/theory/index.ts";
import { memoized } from "../../../support/once.ts";
import { type Fact, lazyFact } from "../../solvers/facts.ts";
import { isIntegerAtom } from "../../solvers/integers.ts";
import { replaced, unchanged } from "../../tactics/equality.ts";
import { match } from "../../tactics/match.ts";
import { applyRule, type Rule, settled } from "../../tactics/rule.ts";
import { hasOnlyNumerals, INDEX, mentionsIndex, NEXT_INDEX } from "../carry/circuit.ts";
import {
  type Equations,
  joined,
  meaningOf,
  normal,
  ONE,
  rearranged,
  under,
  ZERO,
} from "../equations.ts";
import { instancesAt, linearFact, type Places } from "./places.ts";

/** They hold at every index `i`, in range or not. */
export interface WiringRules {
  /** A vector that is read as another one. Integers other than the width `n` must be numerals. */
  readonly expansions: Equations;
  /** An atom in terms of others. */
  readonly wires: Equations;
  /** A latch at `i + 1`. */
  readonly steps: Equations;
  /** `i < 0 -> (latch <-> constant)` */
  readonly starts: readonly Rule[];
  /** What an atom of the problem, or a count in one, has to do with the bits at `i`. */
  readonly links: readonly Rule[];
  /** `x[i] -> 0 <= i < n` */
  readonly range: readonly Rule[];
  /** `1 <= pow2(i) /\ i < pow2(i)` */
  readonly power: readonly Rule[];
}

export const later = (term: Term): Term => substitute(term, new Map([[INDEX, NEXT_INDEX]]));

/** `index < position`: the machine has not yet passed that cut. */
export const isCut = ({ op, args }: Term): boolean =>
  op === lt && args[0] === INDEX && !mentionsIndex(args[1]) && args[1] === normal(args[1]);

export const isComparing = ({ op }: Term): boolean => op === low_ult || op === low_eq;

export class Wiring {
  constructor(
    readonly rules: WiringRules,
    readonly places: Places,
  ) {}

  /** `atom <-> formula`, unless the atom is a cut, a latch, an input or a constant. */
  readonly wireOf: (atom: Term) => Fact | undefined = memoized((atom: Term) => {
    this.places.budget.spend(200);
    if (isIntegerAtom(atom)) return this.#ofIntegers(atom);
    if (atom.op === bit || isComparing(atom)) {
      const parts = atom.args.map((arg) =>
        arg.sort === "Int" ? this.#index(arg) : unchanged(arg),
      );
      const tidied = under(atom.op as Operator, ...parts);
      const simpler = meaningOf(tidied) !== atom ? tidied : this.#lifted(atom);
      if (simpler) return simpler;
    }
    if (atom.op !== bit) return this.#equation(this.rules.wires, atom);
    if (!mentionsIndex(atom)) return undefined;
    const expansion = this.#expansion(atom.args[0]);
    if (expansion) return under(bit, expansion, unchanged(atom.args[1]));
    return this.#equation(this.rules.wires, atom);
  });

  /** `later(atom) <-> formula`, for a comparison of the bits so far. */
  readonly stepOf: (atom: Term) => Fact = memoized((atom: Term) => {
    const [x, y, index] = atom.args;
    const moved = rearranged(later(index), add(index, ONE));
    const first = under(atom.op as Operator, unchanged(x), unchanged(y), moved);
    return joined(first, this.#equation(this.rules.steps, meaningOf(first)) as Fact);
  });

  startOf(atom: Term): Fact {
    return instancesAt(atom, this.rules.starts, this.places.scope)[0];
  }

  rangeOf(atom: Term): Fact {
    return instancesAt(atom, this.rules.range, this.places.scope)[0];
  }

  /** Ties an atom or a count to the machine, which reads its bit 0 at the offset. */
  linkOf(subject: Term, offset: Term): Fact | undefined {
    const i = normal(sub(INDEX, offset));
    return instancesAt(subject, this.rules.links, this.places.scope, { i })[0];
  }

  /** Takes an `if` between integers out of the atom. */
  #lifted(atom: Term): Fact | undefined {
    const reached = new Set([atom]);
    for (const { args } of reached)
      for (const arg of args) if (arg.sort === "Int") reached.add(arg);
    const choice = [...reached].find(({ op, sort }) => op === ite && sort === "Int");
    if (!choice) return undefined;
    const put = (term: Term, value: Term): Term => {
      if (term === choice) return value;
      return term.op && reached.has(term)
        ? term.op(...term.args.map((arg) => put(arg, value)))
        : term;
    };
    const [condition, yes, no] = choice.args;
    return linearFact(
      eq(atom, ite(condition, put(atom, yes), put(atom, no))),
      [],
      this.places.budget,
    );
  }

  #index(term: Term): Fact {
    const value = this.places.of(term);
    return joined(value, rearranged(meaningOf(value), normal(meaningOf(value))));
  }

  #ofIntegers(atom: Term): Fact | undefined {
    const { places } = this;
    const [a, b] = atom.args;
    const same = (formula: Term): Fact => linearFact(eq(atom, formula), [], places.budget);
    if (atom.op === eq) return same(and(le(a, b), le(b, a)));
    const read = replaced(atom, (part) => (part === atom ? undefined : this.#index(part)));
    if (meaningOf(read) !== atom) return read;
    const lifted = this.#lifted(atom);
    if (lifted || isCut(atom)) return lifted;
    const gap = normal(atom.op === lt ? sub(sub(b, a), ONE) : sub(b, a));
    if (!mentionsIndex(atom)) {
      // An inequality and its opposite share one atom.
      const isOpposite = (normalForm(gap).find(({ key }) => key)?.coefficient ?? 0n) < 0n;
      const shared = isOpposite ? not(le(ZERO, normal(sub(neg(gap), ONE)))) : le(ZERO, gap);
      return shared === atom ? this.#decided(atom) : same(shared);
    }
    const slope = normalForm(gap).find(({ factors }) => factors[0] === INDEX)?.coefficient;
    if (slope === -1n) return same(lt(INDEX, normal(add(add(gap, INDEX), ONE))));
    return slope === 1n ? same(not(lt(INDEX, normal(sub(INDEX, gap))))) : undefined;
  }

  #decided(atom: Term): Fact | undefined {
    const { places } = this;
    const holds = places.holds(atom);
    const fact = holds ?? places.holds(not(atom));
    const equation = eq(atom, holds ? TRUE : FALSE);
    return fact && lazyFact(equation, () => rules.propositional([fact.prove()], equation));
  }

  #expansion(vector: Term): Fact | undefined {
    const expansion = this.#equation(this.rules.expansions, vector, hasOnlyNumerals);
    // A rule that only moves a numeral to the right would swap two numerals for ever.
    const next =
      expansion && this.#equation(this.rules.expansions, meaningOf(expansion), hasOnlyNumerals);
    return next && meaningOf(next) === vector ? undefined : expansion;
  }

  #equation(
    equations: Equations,
    term: Term,
    accepts: (bindings: ReadonlyMap<Term, Term>) => boolean = () => true,
  ): Fact | undefined {
    const { scope } = this.places;
    for (const rule of equations.for(term)) {
      const bindings = match(rule.conclusion.args[0], term, rule.holes);
      const applied = bindings && accepts(bindings) && applyRule(rule, bindings, scope);
      const equation = applied && settled(applied, (premise) => scope.holds(premise));
      if (equation) return equation;
    }
    return undefined;
  }
}
