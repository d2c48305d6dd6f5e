// A cell is one use of an equation, such as one bit of an adder. All that matters to its proof is
// which of its wires are constant, equal, or gates of the others. So each such shape is proved once,
// with variables, and a cell then costs the kernel one instance and one modus ponens.
import {
  cons,
  eq,
  FALSE,
  not,
  type Operator,
  type Proof,
  rules,
  substitute,
  type Term,
  TRUE,
  variable,
} from "../../../kernel/index.ts";
import type { Filled, Program, Slot } from "../../../language/gates/programs.ts";
import type { Signal } from "../../../language/gates/signals.ts";
import { Budget } from "../../../support/budget.ts";
import { memoized } from "../../../support/once.ts";
import { type Graph, INPUT } from "../../../support/sat/graph.ts";
import { nodeOf, OFF, ON, type Wire } from "../../../support/sat/wires.ts";
import { chain, dischargeAll, factOf } from "../../solvers/facts.ts";
import { tautology } from "../../solvers/formulas.ts";
import { gateFormula, type WireFormulas } from "./formulas.ts";

/** The slots of a program's wires that it looks at. Any other wire is only handed on. */
const wiredSlots = memoized(({ slots, conditions }: Program): number[] => {
  const isGate = ({ kind, term }: Slot): boolean => kind !== "call" && term.sort === "Bool";
  const read = slots.flatMap((slot, place) => {
    if (slot.operands.length === 0) return [];
    return isGate(slot)
      ? [place, ...slot.operands]
      : slot.kind === "choice"
        ? slot.operands[0]
        : [];
  });
  return [...new Set([...read, ...conditions])];
});

/** How the wires of one cell hang together. */
class Shape {
  /** The nodes in it, the constant first. */
  readonly nodes = [0];
  /** The same for two cells of a program exactly if one proof serves both. */
  readonly key: string;

  constructor(
    readonly graph: Graph,
    readonly places: readonly number[],
    filled: Filled,
  ) {
    const { nodes } = this;
    const codes: number[] = [];
    for (let i = 0; i < places.length; i++) {
      const signal = filled[places[i]];
      if (typeof signal !== "number") continue;
      if (!nodes.includes(nodeOf(signal))) nodes.push(nodeOf(signal));
      codes.push(i, this.#codeOf(signal));
    }
    for (let i = 1; i < nodes.length; i++) {
      if (!this.isInner(nodes[i])) continue;
      codes.push(-i, graph.kindOf(nodes[i]));
      for (let j = 0; j < 3; j++) codes.push(this.#codeOf(graph.operandOf(nodes[i], j)));
    }
    this.key = codes.join();
  }

  /** Whether the node is a gate of others in the cell. If not, a variable stands for it. */
  isInner(node: number): boolean {
    const { graph, nodes } = this;
    let isInner = graph.kindOf(node) !== INPUT;
    for (let i = 0; isInner && i < 3; i++)
      isInner = nodes.includes(nodeOf(graph.operandOf(node, i)));
    return isInner;
  }

  formulaOf(wire: Wire): Term {
    const [{ graph }, node] = [this, nodeOf(wire)];
    if (node === 0) return wire === ON ? TRUE : FALSE;
    if (wire & 1) return not(this.formulaOf(wire ^ 1));
    if (!this.isInner(node)) return variable(`wire ${this.nodes.indexOf(node)}`, "Bool");
    const [a, b, c] = [0, 1, 2].map((i) => this.formulaOf(graph.operandOf(node, i)));
    return gateFormula(graph.kindOf(node), a, b, c);
  }

  #codeOf(wire: Wire): number {
    return 2 * this.nodes.indexOf(nodeOf(wire)) + (wire & 1);
  }
}

interface Schema {
  /** Its premises are the results of the cell's calls. */
  readonly proof: Proof;
  readonly calls: number;
  /** Its variables, each with the index of a node of the shape, or of a slot. */
  readonly wires: readonly (readonly [Term, number])[];
  readonly others: readonly (readonly [Term, number])[];
}

function schemaOf(program: Program, formula: Proof, filled: Filled, shape: Shape): Schema {
  const { slots, conditions, result } = program;
  const given = new Map<Term, Term>();
  const others: [Term, number][] = [];
  for (const [place, { term }] of slots.entries()) {
    if (term.kind !== "variable" || filled[place] === undefined) continue;
    if (shape.places.includes(place)) given.set(term, shape.formulaOf(filled[place] as Wire));
    else others.push([term, place]);
  }
  const calls = new Set<Term>();
  const proofs: Proof[] = [];
  const equationOf = (place: number): Proof => (proofs[place] ??= derive(place));
  const derive = (place: number): Proof => {
    const { kind, term: written, operands } = slots[place];
    const term = substitute(written, given);
    if (kind !== "call" && operands.length === 0) return rules.reflexivity(term);
    const parts = operands.filter((each) => filled[each] !== undefined).map(equationOf);
    const wire = shape.places.includes(place) ? shape.formulaOf(filled[place] as Wire) : undefined;
    if (wire && kind !== "call") {
      if (wire === term) return rules.reflexivity(term);
      return tautology(parts.map(factOf), eq(term, wire), new Budget()) as Proof;
    }
    const test = kind === "choice" ? filled[operands[0]] : undefined;
    if (test === ON || test === OFF) {
      const branch = equationOf(operands[test === ON ? 1 : 2]);
      const taken = eq(term, branch.conclusion.args[0]);
      return chain(rules.propositional([rules.conditional(term), parts[0]], taken), branch);
    }
    const inParts = rules.congruence(term.op as Operator, ...parts);
    if (term.op === cons) return inParts;
    const value = wire ?? variable(`result ${place}`, term.sort);
    if (!wire) others.push([value, place]);
    const call = eq(inParts.conclusion.args[1], value);
    calls.add(call);
    return chain(inParts, rules.assume(call));
  };

  const holds = (place: number): Proof =>
    rules.convert(rules.symmetry(equationOf(place)), rules.propositional([], TRUE));
  const instance = rules.instantiate(formula, given);
  const met =
    conditions.length > 0 ? rules.modusPonens(instance, ...conditions.map(holds)) : instance;
  const isWhole = slots[result].term === program.formula;
  const whole = isWhole ? rules.convert(equationOf(result), met) : chain(met, equationOf(result));
  const wires = shape.nodes.flatMap((node, index) =>
    index === 0 || shape.isInner(node) ? [] : [[shape.formulaOf(2 * node), index] as const],
  );
  return { proof: dischargeAll([...calls], whole), calls: calls.size, wires, others };
}

export class Cells {
  readonly #schemas = memoized((_: Program) => new Map<string, Schema>());

  constructor(readonly proveFormula: (formula: Term) => Proof) {}

  /**
   * The program's equation, with its right side computed. If the program computes its whole
   * formula, then what that comes to. `resultOf` gives `call = result` for the calls in it.
   */
  prove(
    program: Program,
    filled: Filled,
    formulas: WireFormulas,
    resultOf: (call: Term) => Proof,
  ): Proof {
    const shape = new Shape(formulas.graph, wiredSlots(program), filled);
    const schemas = this.#schemas(program);
    let schema = schemas.get(shape.key);
    if (!schema) {
      schema = schemaOf(program, this.proveFormula(program.formula), filled, shape);
      schemas.set(shape.key, schema);
    }
    const values = new Map<Term, Term>();
    for (const [hole, index] of schema.wires)
      values.set(hole, formulas.ofWire(2 * shape.nodes[index]));
    for (const [hole, place] of schema.others) {
      values.set(hole, formulas.ofSignal(filled[place] as Signal));
    }
    const instance = rules.instantiate(schema.proof, values);
    const results: Proof[] = [];
    for (let rest = instance.conclusion; results.length < schema.calls; rest = rest.args[1]) {
      results.push(resultOf(rest.args[0].args[0]));
    }
    return results.length > 0 ? rules.modusPonens(instance, ...results) : instance;
  }
}
