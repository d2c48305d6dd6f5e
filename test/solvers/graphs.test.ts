import fc from "fast-check";
import { expect, test } from "vitest";
import { FALSE, rules, variable } from "../../src/kernel/index.ts";
import { WireFormulas } from "../../src/proof/procedures/blast/formulas.ts";
import { Budget } from "../../src/support/budget.ts";
import { range } from "../../src/support/numbers.ts";
import { AND, Graph, ITE, XOR } from "../../src/support/sat/graph.ts";
import { type Derivation, Satisfier } from "../../src/support/sat/satisfier.ts";
import { modelOf } from "../../src/support/sat/simulation.ts";
import { Substitution } from "../../src/support/sat/substitution.ts";
import { Sweep } from "../../src/support/sat/sweep.ts";
import { OFF, ON } from "../../src/support/sat/wires.ts";

const SEEDED = { seed: 11, numRuns: 400 };
const INPUTS = 4;
const index = fc.nat(999);
const recipes = fc.array(fc.tuple(fc.integer({ min: 1, max: 4 }), index, index, index), {
  minLength: 10,
  maxLength: 40,
});
const picks = fc.array(index, { minLength: 1, maxLength: 4 });

/** The graph, and each of its wires with the truth table that it should have. */
function built(recipe: number[][]) {
  const graph = new Graph(new Budget());
  const wires = [[ON, 0xffff], ...[0xaaaa, 0xcccc, 0xf0f0, 0xff00].map((t) => [graph.input(), t])];
  const pick = (i: number) => {
    const [wire, table] = wires[wires.length - 1 - ((i >> 1) % wires.length)];
    return i & 1 ? [wire ^ 1, table ^ 0xffff] : [wire, table];
  };
  for (const [kind, ...operands] of recipe) {
    const [[a, s], [b, t], [c, u]] = operands.map(pick);
    const three = kind === ITE ? (s & t) | (~s & u) : (s & t) | (s & u) | (t & u);
    wires.push([graph.gate(kind, a, b, c), kind === AND ? s & t : kind === XOR ? s ^ t : three]);
  }
  return { graph, wires, pick };
}

function expectRefuted(graph: Graph, given: number[], derivation: Derivation) {
  expect(given).toEqual(expect.arrayContaining(derivation.assertions));
  const formulas = new WireFormulas(graph, (input) => variable(`p${input}`, "Bool"));
  const premises = derivation.assertions.map((wire) => rules.assume(formulas.ofWire(wire)));
  expect(formulas.refutation(premises, derivation).conclusion).toBe(FALSE);
}

function solved(graph: Graph, assertions: number[]) {
  const satisfier = new Satisfier(graph, true);
  for (const wire of assertions) satisfier.assert(wire);
  const outcome = satisfier.solve();
  if (!outcome) throw new Error("the record is too long");
  return outcome;
}

test("folding and hashing keep each gate's truth table", () =>
  fc.assert(
    fc.property(recipes, (recipe) => {
      const { graph, wires } = built(recipe);
      const models = range(1 << INPUTS).map((row) =>
        modelOf(graph, (input) => ((row >> (input - 1)) & 1) === 1),
      );
      const tableOf = (wire: number) =>
        models.reduce((table, model, row) => table | (Number(model(wire)) << row), 0);
      expect(wires.map(([wire]) => tableOf(wire))).toEqual(wires.map(([, table]) => table));
    }),
    SEEDED,
  ));

const substitution = (graph: Graph, wires: number[]) => new Substitution(graph, wires);
const sweep = (graph: Graph, wires: number[]) =>
  new Sweep(graph, wires, { conflicts: 100, steps: 1e6 }, true);

test.each([
  ["as it is", []],
  ["after substitution", [substitution]],
  ["after a sweep", [sweep]],
  ["after both, twice", [substitution, sweep, substitution, sweep]],
])("a graph has a model, or a refutation that the kernel accepts: %s", (_, makers) =>
  fc.assert(
    fc.property(recipes, picks, (recipe, chosen) => {
      const { graph, pick } = built(recipe);
      const given = chosen.map((i) => pick(i)[0]);
      let assertions = given;
      const stages = makers.map((make) => {
        const stage = make(graph, assertions);
        assertions = stage.run();
        return stage;
      });
      const outcome = solved(graph, assertions);
      const rows = chosen.reduce((all, i) => all & pick(i)[1], 0xffff);
      expect(outcome.model !== undefined).toBe(rows !== 0);
      if (outcome.model) {
        const model = stages.reduceRight((after, stage) => stage.modelBefore(after), outcome.model);
        expect(given.every(model)).toBe(true);
      } else {
        const last = outcome.derivation();
        const whole = stages.reduceRight((after, stage) => stage.derivationBefore(after), last);
        expectRefuted(graph, given, whole);
      }
    }),
    SEEDED,
  ),
);

test("a search long enough to drop clauses still ends in a refutation", () => {
  const graph = new Graph(new Budget());
  const pigeons = range(8).map(() => range(7).map(() => graph.input()));
  const assertions = pigeons.map((holes) => holes.reduce((any, wire) => graph.or(any, wire), OFF));
  for (const [i, holes] of pigeons.entries()) {
    for (const others of pigeons.slice(0, i)) {
      assertions.push(...holes.map((wire, hole) => graph.and(wire, others[hole]) ^ 1));
    }
  }
  const outcome = solved(graph, assertions);
  if (outcome.model) throw new Error("eight pigeons fit in seven holes");
  const derivation = outcome.derivation();
  expect(derivation.clauses.length).toBeGreaterThan(1000);
  expectRefuted(graph, assertions, derivation);
});
