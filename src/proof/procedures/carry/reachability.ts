// Property-directed reachability (IC3): clauses that hold in every state that the machine reaches.
import type { Gates } from "../../../support/sat/gates.ts";
import type { Sat } from "../../../support/sat/solver.ts";

export interface Machine {
  readonly sat: Sat;
  readonly gates: Gates;
  /** For each literal of a state variable, the literal of its value one tick later. */
  readonly next: ReadonlyMap<number, number>;
  /** The state literals that hold at the start. */
  readonly initial: readonly number[];
  /** Holds when the machine goes on to another tick. */
  readonly goesOn: number;
  readonly bad: number;
}

/** A conjunction of state literals. */
export type Cube = readonly number[];

/** The cubes that are never reached, or how many ticks a bad run takes. */
export type Reachability = { readonly unreachable: Cube[] } | { readonly ticks: number };

interface Obligation {
  readonly cube: Cube;
  /** The ticks from the cube to the end of a bad run. */
  readonly ticks: number;
}

class Search {
  /** By level: cubes known to be unreachable within that many steps, and not within more. */
  readonly #blocked: Cube[][] = [[]];
  /** By level: the literal that turns on that level's clauses, and those of later levels. */
  readonly #switches: number[] = [-1];
  readonly #notInitial: ReadonlySet<number>;

  constructor(readonly machine: Machine) {
    this.#notInitial = new Set(machine.initial.map((literal) => literal ^ 1));
  }

  run(): Reachability {
    const { sat, bad } = this.machine;
    if (sat.solve([...this.#within(0), bad])) return { ticks: 1 };
    this.#addLevel(1);
    for (let top = 1; ; top++) {
      while (sat.solve([...this.#within(top), bad])) {
        const ticks = this.#block({ cube: this.#stateBehind([bad]), ticks: 1 }, top, top);
        if (ticks) return { ticks };
      }
      this.#addLevel(top + 1);
      for (let level = 1; level <= top; level++) {
        for (const cube of [...this.#blocked[level]]) {
          const isLive = this.#blocked[level].includes(cube);
          if (isLive && !this.#canEnter(cube, level, false)) this.#record(cube, level + 1);
        }
        if (this.#blocked[level].length === 0) {
          return { unreachable: this.#blocked.slice(level).flat() };
        }
      }
    }
  }

  #addLevel(level: number): void {
    const literal = this.machine.sat.newLiteral();
    if (level > 1) this.machine.sat.addClause([this.#switches[level - 1] ^ 1, literal]);
    this.#switches.push(literal);
    this.#blocked.push([]);
  }

  #within(level: number): readonly number[] {
    return level === 0 ? this.machine.initial : [this.#switches[level]];
  }

  #later(cube: Cube): number[] {
    return cube.map((literal) => this.machine.next.get(literal) as number);
  }

  #excludesStart(cube: Cube): boolean {
    return cube.some((literal) => this.#notInitial.has(literal));
  }

  /** The part of the model's state that makes the literals true, given the model's inputs. */
  #stateBehind(literals: readonly number[]): Cube {
    const { gates, next } = this.machine;
    return gates.inputsBehind(literals).filter((literal) => next.has(literal));
  }

  #temporary: number | undefined;

  /** Whether one step leads from the level into the cube. If not, the solver's core says why. */
  #canEnter(cube: Cube, level: number, fromOutside = true): boolean {
    const { sat, goesOn } = this.machine;
    const assumptions = [...this.#within(level), goesOn];
    if (this.#temporary !== undefined) sat.addClause([this.#temporary ^ 1]);
    this.#temporary = fromOutside && level > 0 ? sat.newLiteral() : undefined;
    if (this.#temporary !== undefined) {
      sat.addClause([this.#temporary ^ 1, ...cube.map((literal) => literal ^ 1)]);
      assumptions.push(this.#temporary);
    }
    return sat.solve([...assumptions, ...this.#later(cube)]);
  }

  #core(cube: Cube): Cube {
    const failed = this.machine.sat.failedAssumptions;
    const core = cube.filter((literal) => failed.includes(this.#later([literal])[0]));
    if (this.#excludesStart(core)) return core;
    return [...core, cube.find((literal) => this.#notInitial.has(literal)) as number];
  }

  #generalized(blocked: Cube, level: number): Cube {
    let cube = this.#core(blocked);
    for (const literal of cube) {
      const smaller = cube.filter((other) => other !== literal);
      if (smaller.length === cube.length || !this.#excludesStart(smaller)) continue;
      if (!this.#canEnter(smaller, level - 1)) cube = this.#core(smaller);
    }
    return cube;
  }

  /** Shows that the cube is not reached by this level, or returns the length of a bad run. */
  #block({ cube, ticks }: Obligation, level: number, top: number): number | undefined {
    if (!this.#excludesStart(cube)) return ticks;
    while (this.#canEnter(cube, level - 1)) {
      const before = this.#stateBehind([...this.#later(cube), this.machine.goesOn]);
      const bad = this.#block({ cube: before, ticks: ticks + 1 }, level - 1, top);
      if (bad) return bad;
    }
    const general = this.#generalized(cube, level);
    let reach = level;
    while (reach < top && !this.#canEnter(general, reach)) reach++;
    this.#record(general, reach);
    return undefined;
  }

  #record(cube: Cube, level: number): void {
    const isWeaker = (other: Cube): boolean => cube.every((literal) => other.includes(literal));
    for (let each = 1; each <= level; each++) {
      this.#blocked[each] = this.#blocked[each].filter((other) => !isWeaker(other));
    }
    this.#blocked[level].push(cube);
    this.machine.sat.addClause([this.#switches[level] ^ 1, ...cube.map((literal) => literal ^ 1)]);
  }
}

export const reachability = (machine: Machine): Reachability => new Search(machine).run();
