// Runs a function on symbolic inputs. A block is a guard, and a `phi` a choice between guards.
import { FALSE, type Term, TRUE } from "../../../kernel/index.ts";
import { bv_sub, bv_ult } from "../../../language/theory/index.ts";
import {
  allOf,
  anyOf,
  BINARY,
  binary,
  freeze,
  INTRINSICS,
  isSet,
  negation,
  type Operand,
  plain,
  poisonedBy,
  sameBits,
} from "../../shared/llvm/index.ts";
import type { Attributes, Block, Definition, Instruction, Range, Value } from "../syntax.ts";
import { lanesOf } from "./lanes.ts";
import { derived, drawAll, firstOf, type Row, rowOf } from "./rows.ts";
import { type Choices, type Input, laneName, type Reading } from "./unknowns.ts";
import { type Counts, isOpaqueCall, type World } from "./world.ts";

/** One instruction's result, and when that instruction has undefined behaviour. */
export interface Step {
  readonly name: string;
  readonly row: Row;
  readonly isReached: Term;
  readonly undefinedBehaviour: Term;
}

export interface Event {
  readonly call: Instruction;
  readonly rows: readonly Row[];
  /** For each number of earlier events, when it happens after that many. */
  readonly positions: Counts;
}

export interface Fault {
  readonly happens: Term;
  /** How many of the run's events may come before it. */
  readonly events: number;
}

export interface Run {
  readonly steps: readonly Step[];
  readonly events: readonly Event[];
  readonly faults: readonly Fault[];
  /** When no call keeps it from returning. */
  readonly returns: Term;
  /** When a call that is no event does not return, and when such a call unwinds. */
  readonly stalls: Term;
  readonly unwinds: Term;
  readonly result: Row;
}

/** A way into a block. */
interface Edge {
  readonly from: string;
  /** The conditions on the way, from the entry on. */
  readonly path: readonly Term[];
  readonly counts: Counts;
}

function isIn({ bits }: Operand, range: Range, reading: Reading): Term {
  const intervals = range.map(([low, high]) => {
    if (low.value === high.value) return FALSE;
    const above = (x: Term): Term => (low.value === 0n ? x : bv_sub(x, reading.numeral(low)));
    return bv_ult(above(bits), above(reading.numeral(high)));
  });
  return anyOf(...intervals);
}

/** Where ways meet: the path to there, and what then tells each way from the others. */
function joined(edges: readonly Edge[]): Pick<Edge, "path" | "counts"> & { tells: Term[] } {
  const [first] = edges;
  const apart = first.path.findIndex((each, at) => edges.some(({ path }) => path[at] !== each));
  const common = apart < 0 ? first.path : first.path.slice(0, apart);
  const tells = edges.map(({ path }) => allOf(...path.slice(common.length)));
  const numbers = new Set(edges.flatMap(({ counts }) => [...counts.keys()]));
  const when = (count: number): Term =>
    anyOf(...edges.map(({ counts }, at) => allOf(tells[at], counts.get(count) ?? FALSE)));
  const counts = new Map(
    [...numbers].map((count) => [count, numbers.size > 1 ? when(count) : TRUE]),
  );
  return { path: [...common, anyOf(...tells)].filter((each) => each !== TRUE), counts, tells };
}

class Machine {
  readonly steps: Step[] = [];
  readonly events: Event[] = [];
  readonly faults: Fault[] = [];
  readonly stalls: Term[] = [];
  readonly unwinds: Term[] = [];
  readonly exits: (readonly [Edge, Row])[] = [];
  /** When no call so far has failed to return. */
  isAlive: Term = TRUE;
  path: readonly Term[] = [];
  #counts: Counts = new Map([[0, TRUE]]);
  readonly #registers = new Map<string, Row>();
  readonly #edges = new Map<string, Edge[]>();

  constructor(
    readonly definition: Definition,
    inputs: readonly (readonly Input[])[],
    readonly choices: Choices,
    readonly world: World,
  ) {
    for (const [index, { name, attributes }] of definition.parameters.entries()) {
      this.#registers.set(name, this.restricted(choices.ofInputs(inputs[index]), attributes));
    }
  }

  get isReached(): Term {
    return allOf(this.isAlive, ...this.path);
  }

  fault(condition: Term): void {
    const happens = condition === FALSE ? FALSE : allOf(this.isReached, condition);
    if (happens !== FALSE) this.faults.push({ happens, events: this.events.length });
  }

  /** It is undefined behaviour unless the row has just one value, which is not poison. */
  defined(row: Row, unless: Term = FALSE): Row {
    for (const [lane, { bits, poison }] of drawAll(row, "tested").entries()) {
      const varies = negation(sameBits(bits, row.lanes[lane].bits));
      this.fault(allOf(negation(unless), anyOf(poison, varies)));
    }
    return rowOf(row.lanes.map(({ bits, width }) => plain(bits, width)));
  }

  restricted(row: Row, attributes?: Attributes): Row {
    const { ranges = [], isNoUndef } = attributes ?? {};
    const bounded =
      ranges.length === 0
        ? row
        : derived(row.lanes.length, [row], (lane, read) => {
            const own = read(0, lane);
            const fits = ranges.map((range) => isIn(own, range, this.choices.reading));
            return poisonedBy(negation(allOf(...fits)), own);
          });
    return isNoUndef ? this.defined(bounded) : bounded;
  }

  #rowOf({ type, content, attributes }: Value): Row {
    const row =
      typeof content === "string"
        ? (this.#registers.get(content) as Row)
        : this.choices.ofConstants(content, type.widths);
    return this.restricted(row, attributes);
  }

  #call(call: Instruction, rows: readonly Row[]): Row {
    const effect = this.world.call(call, rows, this.#counts, this.choices);
    const { isReached } = this;
    if (effect.isEvent) {
      const counts = [...this.#counts];
      const positions = new Map(counts.map(([count, holds]) => [count, allOf(isReached, holds)]));
      this.events.push({ call, rows, positions });
      this.#counts = new Map(counts.map(([count, holds]) => [count + 1, holds]));
    } else {
      this.stalls.push(allOf(isReached, effect.stops));
      this.unwinds.push(allOf(isReached, effect.unwinds));
    }
    this.fault(effect.undefinedBehaviour);
    this.isAlive = allOf(this.isAlive, negation(allOf(...this.path, effect.stops)));
    return effect.result;
  }

  #resultOf(instruction: Instruction, rows: readonly Row[]): Row {
    const { name, opcode, flags, type } = instruction;
    const { choices } = this;
    if (isOpaqueCall(instruction)) return this.#call(instruction, rows);
    if (opcode === "freeze") {
      const lanes = drawAll(rows[0], "frozen").map((own, lane) => {
        const label = laneName(name, type.widths.length, lane);
        return freeze(own, () =>
          choices.pick(own.width, { label, purpose: "frozen", isMade: own.poison }),
        );
      });
      return rowOf(lanes);
    }
    const [operation, traps] = [BINARY.get(opcode), INTRINSICS.get(opcode)?.traps];
    if (operation?.traps) {
      const [xs, ys] = rows.map((row) => drawAll(row, "loose"));
      for (const [lane, x] of xs.entries()) {
        this.fault(binary(operation, flags, x, ys[lane]).undefinedBehaviour);
      }
    }
    if (traps) this.fault(traps(drawAll(rows[0], "loose")[0]));
    const compute = lanesOf(instruction, choices.reading, this.definition.isBigEndian);
    return derived(type.widths.length, rows, compute);
  }

  /** For each of a branch's labels, when it is taken. */
  #conditionsOf({ opcode }: Instruction, [subject, ...cases]: readonly Row[]): Term[] {
    if (!subject) return [TRUE];
    const [{ bits }] = this.defined(subject).lanes;
    if (opcode === "br") return [isSet(bits), negation(isSet(bits))];
    const hits = cases.map(({ lanes }) => sameBits(bits, lanes[0].bits));
    return [negation(anyOf(...hits)), ...hits];
  }

  #leave(from: string, end: Instruction): void {
    const rows = end.operands.map((operand) => this.#rowOf(operand));
    const { opcode, labels = [] } = end;
    const edge = { from, path: this.path, counts: this.#counts };
    if (opcode === "unreachable") this.fault(TRUE);
    else if (opcode === "ret") this.exits.push([edge, rows[0]]);
    const conditions = labels.length > 0 ? this.#conditionsOf(end, rows) : [];
    for (const label of new Set(labels)) {
      const isTaken = anyOf(...conditions.filter((_, index) => labels[index] === label));
      const path = isTaken === TRUE ? this.path : [...this.path, isTaken];
      this.#edges.set(label, [...(this.#edges.get(label) ?? []), { ...edge, path }]);
    }
  }

  run({ label, body }: Block): void {
    const edges = this.#edges.get(label) ?? [{ from: "", path: [], counts: this.#counts }];
    const { path, counts, tells } = joined(edges);
    [this.path, this.#counts] = [path, counts];
    for (const instruction of body.slice(0, -1)) {
      const { name, opcode, operands, labels = [], attributes } = instruction;
      const [{ isReached }, earlier] = [this, this.faults.length];
      const rows = operands.map((operand) => this.#rowOf(operand));
      const computed =
        opcode === "phi"
          ? firstOf(edges.map(({ from }, at) => [tells[at], rows[labels.indexOf(from)]]))
          : this.#resultOf(instruction, rows);
      const row = this.restricted(computed, attributes);
      this.#registers.set(name, row);
      const undefinedBehaviour = anyOf(...this.faults.slice(earlier).map((each) => each.happens));
      this.steps.push({ name, row, isReached, undefinedBehaviour });
    }
    this.#leave(label, body[body.length - 1]);
  }
}

export function execute(
  inputs: readonly (readonly Input[])[],
  choices: Choices,
  world: World,
): Run {
  const { definition } = choices;
  const { type, attributes, promises } = definition;
  const machine = new Machine(definition, inputs, choices, world);
  for (const block of definition.blocks) machine.run(block);

  const { exits, steps, events, faults } = machine;
  const { path, tells } =
    exits.length > 0 ? joined(exits.map(([edge]) => edge)) : { path: [FALSE], tells: [] };
  machine.path = path;
  if (promises.includes("noreturn")) machine.fault(TRUE);
  const returned =
    exits.length > 0
      ? firstOf(exits.map(([, row], at) => [tells[at], row]))
      : choices.ofConstants(
          type.widths.map(() => "poison"),
          type.widths,
        );
  if (promises.includes("nocreateundeforpoison")) {
    machine.defined(
      returned,
      anyOf(...inputs.flat().flatMap((each) => [each.poison, each.isUndef])),
    );
  }
  const result = machine.restricted(returned, attributes);
  const [stalls, unwinds] = [anyOf(...machine.stalls), anyOf(...machine.unwinds)];
  return { steps, events, faults, returns: machine.isAlive, stalls, unwinds, result };
}
