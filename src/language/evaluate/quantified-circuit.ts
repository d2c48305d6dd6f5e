// A circuit that only suggests values, so it may guess at a quantifier, and bound an exponent.
import {
  boundSort,
  definitionOf,
  freeVariables,
  isBinder,
  lt,
  type Operator,
  open,
  type Sort,
  substitute,
  type Term,
  variable,
} from "../../kernel/index.ts";
import type { Budget } from "../../support/budget.ts";
import { Graph } from "../../support/sat/graph.ts";
import { Satisfier } from "../../support/sat/satisfier.ts";
import { OFF, type Wire } from "../../support/sat/wires.ts";
import { Blaster } from "../gates/blaster.ts";
import { EXPONENT_BITS } from "../gates/circuits.ts";
import { programsFor } from "../gates/programs.ts";
import { NoCircuit, rowOf, type Signal, Signed, signalOf, wiresOf } from "../gates/signals.ts";
import { MAX_WIDTH, signedValue, type Value, vector } from "../operators/values.ts";
import { pow2 } from "../theory/index.ts";
import { rangeOf } from "./ranges.ts";

/** A quantifier over this many bits, or fewer, is written out. */
const EXPANDED_BITS = 3;

/** A quantifier that stands for its body at one value, which the solver chooses. */
export interface Guess {
  readonly quantified: Term;
  readonly variable: Signal;
  /** On when the chosen value settles the quantifier. */
  readonly settles: Wire;
}

/** The length of a list, from its signal. */
export function count(signal: Signal): number {
  if (typeof signal !== "bigint" || signal > MAX_WIDTH) throw new NoCircuit();
  return Math.max(0, Number(signal));
}

function valueAt(sort: Sort, bits: number, index: bigint): Value {
  if (sort === "Bool") return index === 1n;
  return sort === "Int" ? signedValue(vector(bits, index)) : vector(bits, index);
}

export class QuantifiedCircuit extends Blaster {
  readonly satisfier = new Satisfier(this.graph, false);
  /** The guesses for quantifiers under no other. Only these can be refined. */
  readonly guesses: Guess[] = [];
  /** They stand for bound variables, and for the parameters of definitions. */
  readonly #names = new Set<Term>();

  constructor(
    budget: Budget,
    /** The width of an integer that the solver chooses. */
    readonly integerBits: number,
    private readonly values: ReadonlyMap<Term, Value> = new Map(),
  ) {
    super(new Graph(budget));
  }

  /** What the solver may choose. */
  unknown(sort: Sort, bits = this.integerBits): Signal {
    if (sort === "Bool") return this.graph.input();
    return sort === "Int" ? new Signed(this.inputs(bits)) : this.inputs(bits);
  }

  guess(quantified: Term): Guess {
    const chosen = this.unknown(boundSort(quantified), this.#bitsOf(quantified));
    return { quantified, variable: chosen, settles: this.#settles(quantified, chosen) };
  }

  /** From now on, the solver must choose a value that settles the quantifier if this one does. */
  refine({ quantified, settles }: Guess, value: Value): void {
    this.satisfier.assert(this.graph.or(this.#settles(quantified, signalOf(value)) ^ 1, settles));
  }

  protected override build(term: Term): Signal {
    const value = this.values.get(term);
    if (value !== undefined) return signalOf(value);
    return isBinder(term) ? this.#quantifier(term) : super.build(term);
  }

  protected override known(operator: Operator, args: readonly Signal[]): Signal | undefined {
    const [exponent] = args;
    if (operator === pow2 && exponent instanceof Signed && exponent.row.length > EXPONENT_BITS) {
      return this.#smallPower(exponent);
    }
    const known = super.known(operator, args);
    if (known !== undefined || programsFor(operator).length > 0) return known;
    const { parameters, body } = definitionOf(operator) ?? {};
    if (!parameters || !body) throw new NoCircuit();
    const names = parameters.map((each, i) => [each, this.#name(each.sort, args[i])] as const);
    return this.blast(substitute(body, new Map(names)));
  }

  /** Larger exponents are ruled out. That can lose a solution, and makes no false one. */
  #smallPower(exponent: Signed): Signal {
    this.satisfier.assert(this.apply(lt, [exponent, 1n << BigInt(EXPONENT_BITS - 1)]) as Wire);
    const wires = wiresOf(exponent.row);
    const digits = [...wires.slice(0, EXPONENT_BITS - 1), wires[wires.length - 1]];
    return this.apply(pow2, [new Signed(rowOf(digits))]);
  }

  #name(sort: Sort, signal: Signal): Term {
    const name = variable(`bound ${this.#names.size}`, sort);
    this.#names.add(name);
    this.signals.set(name, signal);
    return name;
  }

  #bitsOf(quantified: Term): number {
    if (quantified.name !== "Bits") return quantified.name === "Int" ? this.integerBits : 1;
    const [limit] = rangeOf(quantified).lower;
    if (!limit) throw new NoCircuit();
    return count(this.blast(limit.bound)) + Number(limit.offset);
  }

  #settles(quantified: Term, value: Signal): Wire {
    const body = this.blast(open(quantified, this.#name(boundSort(quantified), value))) as Wire;
    return quantified.kind === "exists" ? body : body ^ 1;
  }

  #quantifier(quantified: Term): Wire {
    const bits = this.#bitsOf(quantified);
    let settles = OFF;
    if (bits > EXPANDED_BITS) {
      const guess = this.guess(quantified);
      if (!freeVariables(quantified).some((each) => this.#names.has(each)))
        this.guesses.push(guess);
      settles = guess.settles;
    } else {
      for (let index = 0n; index < 1 << bits; index++) {
        const value = signalOf(valueAt(boundSort(quantified), bits, index));
        settles = this.graph.or(settles, this.#settles(quantified, value));
      }
    }
    return quantified.kind === "exists" ? settles : settles ^ 1;
  }
}
