// Finds inputs that turn on some wires of a graph, or a derivation that there are none. A search
// that is not over at once takes turns with making the graph smaller.
import { ConeSolver, type Derivation } from "./cones.ts";
import type { Graph } from "./graph.ts";
import type { Rebuilding } from "./rebuilding.ts";
import { type Model, modelOf } from "./simulation.ts";
import { Substitution } from "./substitution.ts";
import { Sweep } from "./sweep.ts";
import type { Wire } from "./wires.ts";

export type { Derivation, Model };

/** `derivation` ends in a conflict. It is there only if the search was asked to record. */
export type Outcome =
  { readonly model: Model } | { readonly model?: undefined; derivation(): Derivation };

const FIRST_CONFLICTS = 500;
const GROWTH = 8;
const SWEEP_STEPS_PER_NODE = 100;
/** Each round of substitution can uncover more that is fixed. */
const SUBSTITUTIONS = 3;
/** A refutation this long, 128 MiB, is more than the kernel could check in the memory that is left. */
const MAX_RECORD = 1 << 25;
const CONFLICTS_BETWEEN_LOOKS = 10_000;

export class Satisfier {
  readonly #assertions: Wire[] = [];
  /** It stays from one search to the next, with all that it has learned. */
  readonly #solver: ConeSolver;

  constructor(
    readonly graph: Graph,
    readonly records: boolean,
  ) {
    this.#solver = new ConeSolver(graph, records);
  }

  assert(wire: Wire): void {
    this.#assertions.push(wire);
    this.#solver.assert(wire);
  }

  /** Undefined if the record grows too long. */
  solve(): Outcome | undefined {
    const { graph, records } = this;
    const stages: Rebuilding[] = [];
    let assertions: readonly Wire[] = this.#assertions;
    let solver = this.#solver;
    const apply = (stage: Rebuilding): boolean => {
      const [rebuilt, before] = [stage.run(), graph.cone(assertions).length];
      // Starting afresh loses what was learned, which a few gates are not worth.
      if (graph.cone(rebuilt).length >= (isFresh ? 1 : 0.98) * before) return false;
      stages.push(stage);
      assertions = rebuilt;
      isFresh = true;
      return true;
    };
    let isFresh = true;
    for (let conflicts = FIRST_CONFLICTS; ; conflicts *= GROWTH) {
      const start = graph.budget.spent;
      let found: boolean | undefined;
      for (let left = conflicts; left > 0 && found === undefined; left -= CONFLICTS_BETWEEN_LOOKS) {
        if (solver.sat.recordSize > MAX_RECORD) return undefined;
        found = solver.sat.solveWithin(Math.min(left, CONFLICTS_BETWEEN_LOOKS));
      }
      if (found !== undefined) return this.#outcome(found, solver, stages);

      const known = stages.length;
      const steps = (graph.budget.spent - start) / 2 + SWEEP_STEPS_PER_NODE * graph.size;
      isFresh = conflicts === FIRST_CONFLICTS;
      for (let i = 0; i < SUBSTITUTIONS && apply(new Substitution(graph, assertions)); i++);
      apply(new Sweep(graph, assertions, { conflicts: conflicts / 4, steps }, records));
      if (stages.length === known) continue;
      solver = new ConeSolver(graph, records);
      for (const wire of assertions) solver.assert(wire);
    }
  }

  #outcome(found: boolean, solver: ConeSolver, stages: readonly Rebuilding[]): Outcome {
    if (!found) {
      const derivation = (): Derivation =>
        stages.reduceRight((after, stage) => stage.derivationBefore(after), solver.derivation());
      return { derivation };
    }
    const last = modelOf(this.graph, (input) => solver.valueOf(input) ?? false);
    return { model: stages.reduceRight((after, stage) => stage.modelBefore(after), last) };
  }
}
