// Turns a term whose widths are all known into a circuit.
import {
  type Definition,
  definitionOf,
  eq,
  FALSE,
  isBinder,
  ite,
  type Operator,
  type Term,
  TRUE,
} from "../../../kernel/index.ts";
import type { Budget } from "../../../support/budget.ts";
import { Gates, OFF, ON, type Wire } from "../../../support/sat/gates.ts";
import {
  type Bus,
  busOf,
  constantInteger,
  equal,
  inputs,
  isConstant,
  NoCircuit,
  readBus,
  select,
} from "../../operators/buses.ts";
import { aligned, count, trimmed } from "../../operators/circuits.ts";
import { circuitFor, nativeOperation } from "../../operators/table.ts";
import type { Value } from "../../operators/values.ts";
import { rangeOf } from "../ranges.ts";

/** A quantifier over this many bits, or fewer, is written out. */
const EXPANDED_BITS = 3;

/** The buses of the terms in one definition's body, or under one binder. */
interface Frame {
  readonly buses: Map<Term, Bus>;
  /** Under a binder: its variable, and the frame around it. */
  readonly binder?: { readonly variable: Bus; readonly outer: Frame };
}

/** A quantifier that stands for its body at one value, which the solver chooses. */
export interface Guess {
  readonly quantified: Term;
  readonly variable: Bus;
  /** On when the chosen value settles the quantifier. */
  readonly settles: Wire;
}

export class Blaster {
  readonly circuit: Gates;
  /** The guesses for quantifiers under no other. Only these can be refined. */
  readonly guesses: Guess[] = [];
  readonly #top: Frame = { buses: new Map() };

  constructor(
    budget: Budget,
    /** The width of an integer that the solver chooses. */
    readonly integerBits: number,
    private readonly known: ReadonlyMap<Term, Value> = new Map(),
  ) {
    this.circuit = new Gates(budget);
  }

  bind(term: Term, bus: Bus): void {
    this.#top.buses.set(term, bus);
  }

  /** After the solver has found a solution. */
  read(bus: Bus, sort: Term["sort"]): Value {
    return readBus(bus, sort, (wire) => this.circuit.sat.holds(wire));
  }

  blast(term: Term, inner: Frame = this.#top): Bus {
    let frame = inner;
    while (frame.binder && term.looseDepth === 0) frame = frame.binder.outer;
    let bus = frame.buses.get(term);
    if (!bus) {
      bus = this.#build(term, frame);
      if (term.sort === "Int") bus = trimmed(bus);
      this.circuit.budget.spend(4 + (bus.length >> 2));
      frame.buses.set(term, bus);
    }
    return bus;
  }

  /** A guess for a quantifier at the top. */
  guess(quantified: Term): Guess {
    return this.#guess(quantified, this.#bitsOf(quantified, this.#top), this.#top);
  }

  /** From now on, the solver must choose a value that settles the quantifier if this one does. */
  refine({ quantified, settles }: Guess, value: Value): void {
    const instance = this.#settles(quantified, busOf(value), this.#top);
    this.circuit.sat.addClause([instance ^ 1, settles]);
  }

  #build(term: Term, frame: Frame): Bus {
    const known = frame === this.#top ? this.known.get(term) : undefined;
    if (known !== undefined) return busOf(known);
    if (term === TRUE || term === FALSE) return busOf(term === TRUE);
    if (term.kind === "integer") return busOf(term.value);
    if (isBinder(term)) return [this.#quantifier(term, frame)];
    if (term.op === ite) return this.#conditional(term, frame);
    if (term.op) {
      const args = term.args.map((arg) => this.blast(arg, frame));
      return this.#apply(term.op, term.args, args);
    }
    let binder = term.kind === "bound" ? frame.binder : undefined;
    for (let i = 0; i < term.value; i++) binder = binder?.outer.binder;
    if (!binder) throw new NoCircuit();
    return binder.variable;
  }

  #conditional({ args, sort }: Term, frame: Frame): Bus {
    const [test] = this.blast(args[0], frame);
    if (test === ON || test === OFF) return this.blast(args[test === ON ? 1 : 2], frame);
    const branches = [this.blast(args[1], frame), this.blast(args[2], frame)] as const;
    const [yes, no] = sort === "Int" ? aligned(...branches) : branches;
    if (yes.length !== no.length) throw new NoCircuit();
    return select(this.circuit, test, yes, no);
  }

  #apply(op: Operator, terms: readonly Term[], args: readonly Bus[]): Bus {
    if (op === eq) {
      const [x, y] = terms[0].sort === "Int" ? aligned(args[0], args[1]) : args;
      return [x.length === y.length ? equal(this.circuit, x, y) : OFF];
    }
    const native = nativeOperation(op);
    if (native && args.every(isConstant)) {
      const [first, second, third] = args.map((bus, i) => readBus(bus, terms[i].sort));
      const value = native(first, second, third);
      if (typeof value === "string") throw new NoCircuit();
      return busOf(value);
    }
    const build = circuitFor(op);
    if (build) return build(this.circuit, args[0], args[1]);
    return this.#unfold(definitionOf(op) as Definition, args);
  }

  #unfold({ parameters, body, recursion }: Definition, args: readonly Bus[]): Bus {
    const buses = new Map(parameters.map((parameter, i) => [parameter, args[i]]));
    if (!recursion) return this.blast(body, { buses });
    const on = buses.get(recursion.on) as Bus;
    const isBase = recursion.head ? on.length === 0 : constantInteger(on) <= 0n;
    if (isBase) return this.blast(recursion.base, { buses });
    if (recursion.head) buses.set(recursion.head, [on[0]]).set(recursion.on, on.slice(1));
    return this.blast(body, { buses });
  }

  #bitsOf(quantified: Term, outer: Frame): number {
    if (quantified.name !== "Bits") return quantified.name === "Int" ? this.integerBits : 1;
    const [limit] = rangeOf(quantified).lower;
    if (!limit) throw new NoCircuit();
    const bound = this.blast(limit.bound, { buses: new Map(), binder: { variable: [], outer } });
    return count(bound) + Number(limit.offset);
  }

  #settles(quantified: Term, variable: Bus, outer: Frame): Wire {
    const frame = { buses: new Map(), binder: { variable, outer } };
    return this.blast(quantified.args[0], frame)[0] ^ (quantified.kind === "exists" ? 0 : 1);
  }

  #guess(quantified: Term, bits: number, frame: Frame): Guess {
    const variable = inputs(this.circuit, bits);
    return { quantified, variable, settles: this.#settles(quantified, variable, frame) };
  }

  #quantifier(quantified: Term, frame: Frame): Wire {
    const bits = this.#bitsOf(quantified, frame);
    let settles = OFF;
    if (bits > EXPANDED_BITS) {
      const guess = this.#guess(quantified, bits, frame);
      if (frame === this.#top) this.guesses.push(guess);
      settles = guess.settles;
    } else {
      for (let value = 0n; value < 1 << bits; value++) {
        const instance = this.#settles(quantified, busOf({ width: bits, value }), frame);
        settles = this.circuit.or(settles, instance);
      }
    }
    return quantified.kind === "exists" ? settles : settles ^ 1;
  }
}
