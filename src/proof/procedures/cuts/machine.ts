// The machine of a problem: its state, the facts about one tick, and the search for an invariant.
import { add, eq, integer, isConnective, type Operator, type Term } from "../../../kernel/index.ts";
import { bit, bv_ult, clz, ctz, low_eq } from "../../../language/theory/index.ts";
import { Gates, ON } from "../../../support/sat/gates.ts";
import type { Fact } from "../../solvers/facts.ts";
import { isIntegerAtom } from "../../solvers/integers.ts";
import { unchanged } from "../../tactics/equality.ts";
import { mentionsIndex } from "../carry/circuit.ts";
import { encoded } from "../carry/frame.ts";
import { type Invariant, invariantOf } from "../carry/invariant.ts";
import { reachability } from "../carry/reachability.ts";
import { meaningOf, normal } from "../equations.ts";
import { type Order, orderOf } from "./order.ts";
import { atomsBehind, distance, linksFor, MEMORY, reachedFrom } from "./placement.ts";
import { sumIn, tallyOf } from "./tallies.ts";
import { isComparing, isCut, later, type Wiring } from "./wiring.ts";

const MAX_CUTS = 40;

const formulasOf = (facts: readonly Fact[]): Term[] => facts.map(({ formula }) => formula);

/** The bits that are read a little before the latest bit of their vector, and those between. */
function remembered(bits: readonly Term[]): Term[] {
  const found = new Set<Term>();
  for (const { args: low } of bits) {
    for (const { args: high } of bits) {
      const gap = low[0] === high[0] ? (distance(high[1], low[1]) ?? 0n) : 0n;
      for (let step = 0n; gap <= MEMORY && step < gap; step++) {
        found.add(bit(low[0], normal(add(low[1], integer(step)))));
      }
    }
  }
  return [...found];
}

export class Machine {
  readonly cuts: readonly Term[];
  /** Whether some vector is read at two distant offsets, and so counts as two unknowns. */
  readonly readsTwice: boolean;
  /** For each latch, the equation of its next value. */
  readonly steps = new Map<Term, Fact>();
  /** The values of the latches below every cut. */
  readonly starts: readonly Fact[];
  /** They hold at every index, and the machine keeps to them. */
  readonly constraints: readonly Fact[];
  /** They give the problem's comparisons above every cut. */
  readonly verdicts: readonly Fact[];
  /** The cuts at the next index, where the wires do not give them. The machine picks their values. */
  readonly #choices: ReadonlySet<Term>;
  readonly #open: readonly Term[];
  readonly #setAtStart = new Set<Term>();
  #order: Order = { fixed: [], moving: [] };

  constructor(
    readonly wiring: Wiring,
    readonly problem: readonly Term[],
  ) {
    const links = linksFor(wiring, problem);
    const linksOf = (...operators: Operator[]): Fact[] =>
      [...links].flatMap(([{ op }, own]) => (operators.includes(op as Operator) ? own : []));
    const firstLinks = new Map([...links].map(([subject, [first]]) => [subject, first]));
    const sums = new Set(atomsBehind(wiring, problem).flatMap((atom) => sumIn(atom) ?? []));
    const tallies = [...sums].map((sum) => tallyOf(sum, firstLinks, wiring));
    for (const [atom, step, isSet] of tallies.flatMap(({ latches }) => latches)) {
      this.steps.set(atom, step);
      if (isSet) this.#setAtStart.add(atom);
    }
    const [onBits, onWords] = [linksOf(bit, ctz, clz), linksOf(eq, bv_ult)];
    const read = [
      ...formulasOf([...onBits, ...onWords]),
      ...[...this.steps.values()].map(meaningOf),
    ];
    const atoms = atomsBehind(wiring, read).filter(mentionsIndex);
    const comparing = atoms.filter(isComparing);
    const bits = atoms.filter(({ op }) => op === bit);
    const memory = remembered(bits);
    this.readsTwice = bits.some(({ args: [x, i] }) =>
      bits.some(({ args: [y, j] }) => x === y && distance(i, j) === undefined),
    );
    for (const atom of comparing) this.steps.set(atom, wiring.stepOf(atom));
    for (const atom of memory)
      this.steps.set(atom, wiring.wireOf(later(atom)) ?? unchanged(later(atom)));
    const ranges = [...new Set([...bits, ...memory])].map((atom) => wiring.rangeOf(atom));
    this.starts = [
      ...comparing.map((atom) => wiring.startOf(atom)),
      ...tallies.flatMap(({ starts }) => starts),
    ];
    this.constraints = [...ranges, ...onBits, ...tallies.flatMap(({ constraints }) => constraints)];
    this.verdicts = [...onWords, ...tallies.flatMap(({ verdicts }) => verdicts)];
    const formulas = [
      ...problem,
      ...read,
      ...formulasOf([...this.constraints, ...this.verdicts, ...this.starts]),
    ];
    const all = atomsBehind(wiring, formulas);
    this.cuts = all.filter(isCut);
    const wired = new Set(reachedFrom(wiring, formulas));
    this.#choices = new Set(this.cuts.map(later).filter((cut) => !wired.has(cut)));
    this.#open = all.filter((atom) => isIntegerAtom(atom) && !mentionsIndex(atom) && !sumIn(atom));
  }

  /** The facts, with the order of the cuts and the equations of the wires behind them all. */
  explained(facts: readonly Fact[], ...formulas: Term[]): Fact[] {
    const found = [...facts, ...this.#order.fixed, ...this.#order.moving];
    const reached = new Set([...formulas, ...formulasOf(found)]);
    for (const formula of reached) {
      const wire = isConnective(formula) ? undefined : this.#wireOf(formula);
      if (wire) found.push(wire);
      const parts = wire ? [meaningOf(wire)] : isConnective(formula) ? formula.args : [];
      for (const part of parts) reached.add(part);
    }
    return found;
  }

  findInvariant(): Invariant | undefined {
    if (this.cuts.length === 0 || this.cuts.length > MAX_CUTS) return undefined;
    const { places } = this.wiring;
    this.#order = orderOf(this.cuts, this.#open, places);
    const gates = new Gates(places.budget);
    const [literals, state] = [new Map<Term, number>(), new Map<number, Term>()];
    let isRunning = true;
    const literal = (formula: Term): number =>
      encoded(formula, gates, literals, (atom) => {
        const wire = this.#wireOf(atom);
        if (wire) return literal(meaningOf(wire));
        const input = gates.input();
        // A constant that only the verdict reads need not be in the state.
        const isKept = mentionsIndex(atom) ? isCut(atom) || this.steps.has(atom) : isRunning;
        if (isKept) state.set(input, atom);
        return input;
      });
    const all = (formulas: readonly Term[], start = ON): number =>
      formulas.reduce((sum, formula) => gates.and(sum, literal(formula)), start);

    for (const { formula } of this.#order.fixed) gates.sat.addClause([literal(formula)]);
    const goesOn = all(formulasOf([...this.constraints, ...this.#order.moving]));
    for (const [atom, step] of this.steps)
      for (const each of [atom, meaningOf(step)]) literal(each);
    isRunning = false;
    const isPast = this.cuts.reduce((sum, cut) => gates.and(sum, literal(cut) ^ 1), ON);
    const bad = all([...formulasOf(this.verdicts), ...this.problem], isPast);

    const next = new Map<number, number>();
    const initial: number[] = [];
    for (const [now, atom] of state) {
      const step = this.steps.get(atom);
      const then = literal(step ? meaningOf(step) : later(atom));
      next.set(now, then).set(now ^ 1, then ^ 1);
      if (mentionsIndex(atom))
        initial.push(
          isCut(atom) || atom.op === low_eq || this.#setAtStart.has(atom) ? now : now ^ 1,
        );
    }
    const result = reachability({ sat: gates.sat, gates, next, initial, goesOn, bad });
    return "ticks" in result ? undefined : invariantOf(result.unreachable, state);
  }

  #wireOf(atom: Term): Fact | undefined {
    return this.#choices.has(atom) ? undefined : this.wiring.wireOf(atom);
  }
}
