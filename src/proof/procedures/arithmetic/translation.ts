// Vectors as integers. A vector of `n` bits is `of_int(n, p)` for some polynomial `p`, and its value
// is `p % pow2(n)`. An operator with no such reading is an unknown, of which lemmas may say something.
import { eq, ite, neg, normalForm, rules, type Term } from "../../../kernel/index.ts";
import { normalInteger } from "../../../language/notation/index.ts";
import { bv_and, ctz, length, of_int, to_int, to_sint } from "../../../language/theory/index.ts";
import type { Budget } from "../../../support/budget.ts";
import { memoized } from "../../../support/once.ts";
import { type Fact, implied, lazyFact } from "../../solvers/facts.ts";
import { unchanged } from "../../tactics/equality.ts";
import type { Lemma } from "../../tactics/lemma.ts";
import { applyRule, rewritten, ruleOfLemma, settled } from "../../tactics/rule.ts";
import type { Scope } from "../../tactics/scope.ts";
import { conjunctsOf } from "../../tactics/structure.ts";
import {
  type Equations,
  joined,
  meaningOf,
  normal,
  rearranged,
  reversed,
  under,
} from "../equations.ts";
import { type TruthTables, unknownsOf } from "../ring/truth-tables.ts";
import { SeenTerms, type TriggerIndex } from "../smt/triggers.ts";
import type { ArithmeticLemmas } from "./lemmas.ts";

export interface Dictionary {
  readonly lemmas: ArithmeticLemmas;
  readonly readings: Equations;
  readonly operations: Equations;
  readonly masks: Equations;
  readonly facts: TriggerIndex;
}

export class Translation {
  /** The variables whose signed value it was asked for. */
  readonly readWithSign = new Set<Term>();
  readonly #seen = new SeenTerms();
  readonly #queue: Fact[] = [];

  constructor(
    readonly dictionary: Dictionary,
    readonly scope: Scope,
    readonly tables: TruthTables,
    readonly budget: Budget,
    /** The variables whose signed value is the unknown. */
    readonly signed: ReadonlySet<Term> = new Set(),
  ) {}

  /** The facts on integers, and with them what is known of their unknowns. */
  all(facts: readonly Fact[]): Fact[] {
    this.#queue.push(...facts);
    const translated: Fact[] = [];
    for (const fact of this.#queue) {
      const meaning = this.of(fact.formula);
      const whole = lazyFact(meaningOf(meaning), () =>
        rules.convert(meaning.prove(), fact.prove()),
      );
      for (const part of conjunctsOf(whole.formula)) {
        translated.push(part === whole.formula ? whole : implied(part, whole));
      }
    }
    return translated;
  }

  /** `term = term'`, for an integer or a formula. */
  readonly of: (term: Term) => Fact = memoized((term: Term): Fact => {
    const { op, args } = term;
    if (!op) return unchanged(term);
    this.budget.spend(200);
    const reading = op === length ? this.scope.length(args[0]) : this.#reading(term);
    if (reading && meaningOf(reading) !== term) return joined(reading, this.of(meaningOf(reading)));
    const value = op === to_int || op === to_sint ? this.#value(term) : undefined;
    if (value) return value;
    const unknown = op === ctz ? this.#valuation(args[0]) : undefined;
    this.#describe(unknown ? meaningOf(unknown) : term);
    if (unknown) return unknown;
    return args.some(({ sort }) => sort === "Bits")
      ? unchanged(term)
      : under(op, ...args.map(this.of));
  });

  readonly #describe: (unknown: Term) => void = memoized((unknown: Term) => {
    this.#seen.add(unknown);
    for (const { rule, bindings } of this.#seen.matches(unknown, this.dictionary.facts)) {
      const applied = applyRule(rule, bindings, this.scope);
      if (applied) this.#queue.push(applied);
    }
  });

  readonly #reading: (term: Term) => Fact | undefined = memoized((term: Term) =>
    rewritten(this.dictionary.readings.for(term), term, this.scope),
  );

  #instance(
    lemma: Lemma,
    values: Record<string, Term>,
    holds = (premise: Term) => this.scope.holds(premise),
  ): Fact | undefined {
    const rule = ruleOfLemma(lemma);
    const given = [...rule.holes].filter(({ name }) => name in values);
    const applied = applyRule(
      rule,
      new Map(given.map((hole) => [hole, values[hole.name]])),
      this.scope,
    );
    return applied && settled(applied, holds);
  }

  #value({ op, args: [x] }: Term): Fact | undefined {
    if (op === to_sint && !x.op) this.readWithSign.add(x);
    if (op === to_sint && this.signed.has(x)) return undefined;
    if (op === to_int && x.op === bv_and) return this.#conjunction(x);
    const reading = this.#reading(x);
    if (reading) {
      const step = under(op === to_int ? to_int : to_sint, reading);
      return joined(step, this.of(meaningOf(step)));
    }
    const residue = op === to_int ? this.#computed(x) : this.#residue(x);
    if (!residue) return undefined;
    const [n, a] = meaningOf(residue).args;
    const wrapped = this.#instance(
      this.dictionary.lemmas.wrapped[op === to_int ? "unsigned" : "signed"],
      { n, a },
    );
    return wrapped && joined(under(op === to_int ? to_int : to_sint, residue), wrapped);
  }

  #conjunction(whole: Term): Fact | undefined {
    const [x, y] = whole.args.map((each) => this.#residue(each, this.scope.widthOf(whole)));
    if (!x || !y) return undefined;
    const parts = under(to_int, under(bv_and, x, y));
    const [[n, a], [, b]] = [x, y].map((each) => meaningOf(each).args);
    if (normal(a).kind === "integer") return parts;
    for (const lemma of this.dictionary.lemmas.neighbours) {
      const lowest = this.#instance(lemma, { n, a, b }, (premise) => this.scope.plainly(premise));
      if (lowest) return joined(parts, lowest, this.of(meaningOf(lowest)));
    }
    return parts;
  }

  /** The zeros that a vector ends in, as those of a polynomial in normal form. */
  #valuation(x: Term): Fact | undefined {
    const residue = this.#residue(x);
    if (!residue) return undefined;
    const [n, a] = meaningOf(residue).args;
    const isNegative = normalForm(normal(a)).find(({ key }) => key)?.coefficient === -1n;
    if (!isNegative)
      return under(ctz, joined(residue, under(of_int, unchanged(n), rearranged(a, normal(a)))));
    const opposite = this.#instance(this.dictionary.lemmas.opposite, { n, a, b: normal(neg(a)) });
    return opposite && joined(under(ctz, residue), opposite);
  }

  /** `x = of_int(n, p)` */
  #residue(x: Term, n = this.scope.widthOf(x)): Fact | undefined {
    const residue =
      this.#computed(x) ??
      this.#byValue(this.#instance(this.dictionary.lemmas.asResidue.unsigned, { x }));
    if (!residue) return undefined;
    const [width, p] = meaningOf(residue).args;
    const same = width === n ? undefined : this.scope.holds(eq(width, n));
    if (same) return joined(residue, under(of_int, same, unchanged(p)));
    return width === n ? residue : undefined;
  }

  /** A bitwise term in three unknowns or more is a sum of conjunctions, as in `ring`. */
  #byTable(x: Term): Fact | undefined {
    if (this.tables.isMasked(x)) return rewritten(this.dictionary.masks.for(x), x, this.scope);
    const unknowns = unknownsOf(x);
    // Any other operand may be a mask, which must stay beside what it cuts.
    const isPlain = unknowns.every(({ op }) => !op || op === ite);
    return isPlain && unknowns.length > 2 ? this.tables.expand(x) : undefined;
  }

  #width(n: Term): Fact {
    const width = this.of(n);
    return joined(width, rearranged(meaningOf(width), normalInteger(meaningOf(width))));
  }

  #byValue(equation: Fact | undefined): Fact | undefined {
    if (!equation) return undefined;
    const [n, a] = meaningOf(equation).args;
    return joined(equation, under(of_int, this.#width(n), this.of(a)));
  }

  /** The same, unless it is by way of the unsigned value of `x`. */
  readonly #computed: (x: Term) => Fact | undefined = memoized((x: Term): Fact | undefined => {
    const { operations, lemmas } = this.dictionary;
    this.budget.spend(200);
    if (x.op === of_int) return this.#byValue(unchanged(x));
    const reading = this.#byTable(x) ?? this.#reading(x);
    const rest = reading && this.#residue(meaningOf(reading));
    if (reading) return rest && joined(reading, rest);
    if (x.op && operations.for(x).length > 0) {
      const n = this.scope.widthOf(x);
      const operands = x.args.map((arg) =>
        arg.sort === "Bits" ? this.#residue(arg, n) : this.of(arg),
      );
      if (!operands.every((each) => each !== undefined)) return undefined;
      const parts = under(x.op, ...operands);
      const whole = rewritten(operations.for(x), meaningOf(parts), this.scope);
      return whole && joined(parts, whole);
    }
    const isSigned = this.signed.has(x) || this.#reading(to_sint(x));
    const signed = isSigned && this.#instance(lemmas.asResidue.signed, { x });
    return signed ? this.#byValue(reversed(signed)) : undefined;
  });
}
