// Runs the circuits' equations on signals, and so builds gates. It keeps its own stack, since a
// recursion goes as deep as a vector is wide.
import { eq, type Operator } from "../../kernel/index.ts";
import type { Graph } from "../../support/sat/graph.ts";
import { OFF, ON, type Wire } from "../../support/sat/wires.ts";
import { nativeOperation } from "../operators/table.ts";
import { bv_mul, bv_udiv, bv_urem, length, to_sint } from "../theory/index.ts";
import { type Filled, type Program, programsFor } from "./programs.ts";
import {
  isConstant,
  NoCircuit,
  Row,
  readSignal,
  type Signal,
  Signed,
  signalOf,
  wiresOf,
} from "./signals.ts";

/** One use of an operator, and how far the program for it has come. */
export interface Call {
  readonly operator: Operator | undefined;
  readonly args: readonly Signal[];
  readonly programs: readonly Program[];
  /** Which of those is running. */
  index: number;
  filled: Filled;
  /** The slot that the call above this one is for. */
  waiting: number;
}

/** They keep a circuit from filling the memory. In the solvers, a gate takes up to 1 KB. */
const MAX_DEPTH = 200_000;
const MAX_TURNS = 4_000_000;
const MAX_GATES = 400_000;
const STEPS_PER_CALL = 1;

/** These take time in the square of the width, and a quotient asks again for each remainder. */
export const isCostly = (operator?: Operator): boolean =>
  operator === bv_mul || operator === bv_udiv || operator === bv_urem;

export const keyOf = (operator: Operator, rows: readonly Signal[]): string =>
  [operator.name, ...rows.map((row) => wiresOf(row as Row))].join(" ");

const withWidth = (sum: number, signal: Signal): number =>
  signal instanceof Row ? sum + signal.length : sum;

/** On constants, by the evaluator's fast form if there is one. */
export function natively(operator: Operator, args: readonly Signal[]): Signal | undefined {
  if (operator === eq && typeof args[0] === "bigint") return args[0] === args[1] ? ON : OFF;
  const native = nativeOperation(operator);
  if (!native) return undefined;
  const [first, second, third] = args.map((arg) => readSignal(arg));
  const value = native(first, second, third);
  if (typeof value === "string") throw new NoCircuit();
  return signalOf(value);
}

export class Machine {
  readonly #remembered = new Map<string, Signal>();

  constructor(readonly graph: Graph) {}

  apply(operator: Operator, args: readonly Signal[]): Signal {
    return this.known(operator, args) ?? this.#run(operator, args, programsFor(operator));
  }

  /** Runs a program that belongs to no operator. */
  compute(program: Program, args: readonly Signal[]): Signal {
    return this.#run(undefined, args, [program]);
  }

  /** The result, if it needs no program. */
  protected known(operator: Operator, args: readonly Signal[]): Signal | undefined {
    this.graph.budget.spend(STEPS_PER_CALL);
    if (operator === length) return BigInt((args[0] as Row).length);
    if (args.every(isConstant)) {
      const value = natively(operator, args);
      // A fast form takes time in the width, and each of a definition's calls may be as wide.
      if (value !== undefined)
        this.graph.budget.spend(args.reduce(withWidth, withWidth(0, value)) >> 3);
      return value;
    }
    if (operator === to_sint) return new Signed(args[0] as Row);
    return isCostly(operator) ? this.#remembered.get(keyOf(operator, args)) : undefined;
  }

  /** Told of each call as it returns. */
  protected finished({ operator, args }: Call, result: Signal): void {
    if (operator && isCostly(operator)) this.#remembered.set(keyOf(operator, args), result);
  }

  #run(operator: Operator | undefined, args: readonly Signal[], all: readonly Program[]): Signal {
    const stack = [callOf(operator, args, all)];
    for (let turns = 0; ; turns++) {
      if (turns > MAX_TURNS || stack.length > MAX_DEPTH || this.graph.size > MAX_GATES) {
        throw new NoCircuit();
      }
      const call = stack[stack.length - 1];
      const result = this.#advance(call, stack);
      if (result === undefined) continue;
      stack.pop();
      this.finished(call, result);
      if (stack.length === 0) return result;
      const caller = stack[stack.length - 1];
      caller.filled[caller.waiting] = result;
    }
  }

  /** The call's result. Undefined if it has put another call on the stack, which it waits for. */
  #advance(call: Call, stack: Call[]): Signal | undefined {
    const { conditions, result } = call.programs[call.index];
    for (const condition of conditions) {
      const wire = this.#fill(call, condition, stack);
      if (wire === ON) continue;
      if (wire !== undefined) takeNextProgram(call);
      return undefined;
    }
    return this.#fill(call, result, stack);
  }

  #fill(call: Call, place: number, stack: Call[]): Signal | undefined {
    const { filled } = call;
    if (filled[place] !== undefined) return filled[place];
    const program = call.programs[call.index];
    const { kind, term, operands, constant } = program.slots[place];
    let signal = constant;
    for (let i = 0; i < operands.length && signal === undefined; i++) {
      const operand = this.#fill(call, operands[i], stack);
      if (operand === undefined) return undefined;
      if (kind !== "choice" || i > 0 || !isConstant(operand)) continue;
      signal = this.#fill(call, operands[operand === ON ? 1 : 2], stack);
      if (signal === undefined) return undefined;
    }
    if (signal === undefined) {
      if (kind === "guess") signal = program.guess?.(...(call.args as never[]));
      else if (kind === "cons") {
        signal = new Row(filled[operands[0]] as Wire, filled[operands[1]] as Row);
      } else if (kind === "call" || term.sort !== "Bool") {
        const [operator, args] = [term.op as Operator, operands.map((i) => filled[i] as Signal)];
        signal = this.known(operator, args);
        if (signal === undefined) {
          call.waiting = place;
          stack.push(callOf(operator, args, programsFor(operator)));
        }
      } else signal = this.#gate(kind, operands, filled as Wire[]);
    }
    filled[place] = signal;
    return signal;
  }

  #gate(kind: string, operands: readonly number[], wires: readonly Wire[]): Wire {
    const { graph } = this;
    const a = wires[operands[0]];
    if (kind === "not") return a ^ 1;
    const b = wires[operands[1]];
    if (kind === "and") return graph.and(a, b);
    if (kind === "iff") return graph.xor(a, b) ^ 1;
    if (kind === "or") return graph.or(a, b);
    if (kind === "implies") return graph.or(a ^ 1, b);
    const c = wires[operands[2]];
    return kind === "majority" ? graph.majority(a, b, c) : graph.ite(a, b, c);
  }
}

function callOf(operator: Call["operator"], args: Call["args"], programs: Call["programs"]): Call {
  const call = { operator, args, programs, index: -1, filled: [], waiting: 0 };
  takeNextProgram(call);
  return call;
}

function takeNextProgram(call: Call): void {
  const { args, programs } = call;
  while (++call.index < programs.length) {
    const { matchers, when, slots } = programs[call.index];
    let fits = true;
    for (let i = 0; fits && i < args.length; i++) fits = matchers[i](args[i]);
    if (!fits || (when && !when(...(args as never[])))) continue;
    call.filled = new Array(slots.length);
    for (let i = 0; i < args.length; i++) matchers[i](args[i], call.filled);
    return;
  }
  throw new NoCircuit();
}
