// One candidate model of the SMT solver, and the facts about equality that it breaks.
import {
  and,
  eq,
  FALSE,
  gcd,
  implies,
  isConnective,
  ite,
  le,
  normalForm,
  not,
  type Operator,
  or,
  type Polynomial,
  type Term,
  TRUE,
} from "../../kernel/index.ts";
import { congruenceFact, directly, type Fact, impliedFact, type Path } from "./facts.ts";
import type { Formulas } from "./formulas.ts";
import { antisymmetry, type Integers, isIntegerAtom } from "./integers.ts";

/** An integer is scaled by the model's denominator. A list is the leader of its class. */
export type ModelValue = boolean | bigint | Term;

/** What the solver has seen so far. */
export interface Vocabulary {
  readonly equations: Term[];
  /** Uses of operators that the solver knows only as functions. */
  readonly applications: Term[];
  readonly lists: Set<Term>;
}

export class Model {
  /** 1 when every integer variable has a whole value. */
  readonly denominator: bigint;
  readonly #values = new Map<Term, ModelValue | undefined>();
  readonly #classes = new Map<Term, Term[]>();
  readonly #edges = new Map<Term, Term[]>();
  readonly #bySignature = new Map<Operator, Map<string, Term>>();
  readonly #clashes: [Term, Term][] = [];

  constructor(
    readonly formulas: Formulas,
    readonly integers: Integers,
    readonly vocabulary: Vocabulary,
  ) {
    let common = 1n;
    for (const { index } of integers.monomials.values()) {
      const [numerator, denominator] = integers.value(index);
      if (denominator === 1n) continue;
      const reduced = denominator / gcd(numerator, denominator);
      common *= reduced / gcd(common, reduced);
    }
    this.denominator = common;
    for (const equation of vocabulary.equations) {
      if (equation.args[0].sort === "Bits" && this.#assigned(equation)) this.#merge(equation);
    }
    for (const term of vocabulary.applications) {
      const table = this.#bySignature.get(term.op as Operator) ?? new Map<string, Term>();
      this.#bySignature.set(term.op as Operator, table);
      const signature = this.#signature(term) as string;
      const twin = table.get(signature);
      if (!twin) table.set(signature, term);
      else if (this.value(twin) !== this.value(term)) this.#clashes.push([twin, term]);
    }
  }

  /** The known lists that equal this one. */
  classOf(term: Term): readonly Term[] {
    return this.#classes.get(term) ?? [term];
  }

  /** Undefined where the value hangs on a term that the solver has not seen. */
  value(term: Term): ModelValue | undefined {
    if (!this.#values.has(term)) this.#values.set(term, this.#compute(term));
    return this.#values.get(term);
  }

  /** Products count as variables of their own here. */
  linearValue(polynomial: Polynomial): bigint | undefined {
    let sum = 0n;
    for (const { key, factors, coefficient } of polynomial) {
      const known = this.integers.monomials.get(key);
      let value: ModelValue | undefined = this.denominator;
      if (known) {
        const [numerator, denominator] = this.integers.value(known.index);
        value = (numerator * this.denominator) / denominator;
      } else if (key !== "") value = factors.length === 1 ? this.#unseen(factors[0]) : undefined;
      if (typeof value !== "bigint") return undefined;
      sum += coefficient * value;
    }
    return sum;
  }

  /** Instances of transitivity, antisymmetry and congruence that this model breaks. */
  brokenEqualities(): Fact[] {
    const facts = this.#clashes.map(([left, right]) => congruenceFact(left, right, this.#route));
    for (const equation of this.vocabulary.equations) {
      const [left, right] = equation.args;
      if (this.#assigned(equation) || this.value(left) !== this.value(right)) continue;
      if (left.sort === "Int") facts.push(antisymmetry(equation));
      else facts.push(impliedFact(equation, [[left, right]], this.#route, ([proof]) => proof));
    }
    return facts;
  }

  #assigned(atom: Term): boolean | undefined {
    const literal = this.formulas.knownLiteral(atom);
    return literal === undefined ? undefined : this.formulas.sat.holds(literal);
  }

  #merge(equation: Term): void {
    const [first, second] = equation.args.map((side) => this.classOf(side) as Term[]);
    if (first[0] === second[0]) return;
    const [large, small] = first.length >= second.length ? [first, second] : [second, first];
    this.#classes.set(large[0], large);
    for (const member of small) {
      large.push(member);
      this.#classes.set(member, large);
    }
    for (const side of equation.args) {
      this.#edges.set(side, [...(this.#edges.get(side) ?? []), equation]);
    }
  }

  #signature(term: Term): string | undefined {
    let signature = "";
    for (const arg of term.args) {
      const value = this.value(arg);
      if (value === undefined) return undefined;
      signature += `${typeof value === "object" ? value.id : value},`;
    }
    return signature;
  }

  /** A new term has the value of a known one with equal arguments. */
  #unseen(term: Term): ModelValue | undefined {
    if (term.op === ite) {
      const condition = this.value(term.args[0]);
      return condition === undefined ? undefined : this.value(term.args[condition ? 1 : 2]);
    }
    const twin = term.op && this.#bySignature.get(term.op)?.get(this.#signature(term) ?? "?");
    return twin && this.value(twin);
  }

  #compute(term: Term): ModelValue | undefined {
    if (term.sort === "Int") return this.linearValue(normalForm(term));
    if (term.sort === "Bits") {
      return this.vocabulary.lists.has(term) ? this.classOf(term)[0] : this.#unseen(term);
    }
    if (term === TRUE || term === FALSE) return term === TRUE;
    const assigned = this.#assigned(term);
    if (assigned !== undefined) return assigned;
    const { op } = term;
    if (op === ite || !(isConnective(term) || op === eq || isIntegerAtom(term))) {
      return this.#unseen(term);
    }
    const left = this.value(term.args[0]);
    if (op === not) return left === undefined ? undefined : !left;
    if (op === and || op === or || op === implies) {
      const settling = op !== and;
      if (left === (op === or)) return settling;
      const right = this.value(term.args[1]);
      return right === settling || left !== undefined ? right : undefined;
    }
    const right = this.value(term.args[1]);
    if (left === undefined || right === undefined) return undefined;
    if (op === eq) return left === right;
    return op === le ? left <= right : left < right;
  }

  /** The true equations that lead from one list to another of its class. */
  #path(from: Term, to: Term, arrivedBy?: Term): Term[] | undefined {
    if (from === to) return [];
    for (const edge of this.#edges.get(from) ?? []) {
      if (edge === arrivedBy) continue;
      const rest = this.#path(edge.args[edge.args[0] === from ? 1 : 0], to, edge);
      if (rest) return [edge, ...rest];
    }
    return undefined;
  }

  readonly #route: Path = (from, to) => this.#path(from, to) ?? directly(from, to);
}
