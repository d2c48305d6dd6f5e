// Real runs: the commands one after another on values, with no fuel. It notes each clause that fails.
import type { Operator, Term } from "../../kernel/index.ts";
import { Budget, OutOfSteps } from "../../support/budget.ts";
import { CannotEvaluate, evaluate, showPlainValue, type Value } from "../evaluate/index.ts";
import type { Token } from "../notation/lexer.ts";
import { reachedIn } from "../notation/parts.ts";
import { type Command, type Loop, lineOf, type Program, promisesOf } from "./program.ts";
import { type Meaning, meaningOf } from "./translate.ts";

export type Values = ReadonlyMap<Term, Value>;

/** The ways in which a clause can fail. A script's goals are named after them. */
export type Duty = "entry" | "kept" | "bounded" | "falls" | "ensures" | "call" | "width";

export interface Breach {
  readonly duty: Duty;
  readonly at: Token;
  /** For a clause that a turn must keep, the state before that turn. */
  readonly values: Values;
}

/** The state at one test of a loop, after so many turns. */
export interface Row {
  readonly loop: Loop;
  readonly turns: number;
  readonly values: Values;
}

export interface Trace {
  readonly rows: readonly Row[];
  readonly breaches: readonly Breach[];
  /** The state at the end, if the run got there. */
  readonly last?: Values;
  /** The loop that came back to an earlier state, so that the run never ends. */
  readonly endless?: Loop;
}

const MOST_TURNS = 70_000;
const STEPS_PER_TERM = 50;

class Endless {
  constructor(readonly loop: Loop) {}
}

class Interpreter {
  readonly rows: Row[] = [];
  readonly breaches: Breach[] = [];

  constructor(
    readonly values: Map<Term, Value>,
    readonly budget: Budget,
  ) {}

  /** The functions that it calls are run too, since their definitions may lack the fuel. */
  value(term: Term, at?: Token): Value {
    this.budget.spend(STEPS_PER_TERM);
    const values = new Map(this.values);
    for (const { term: call, guard } of reachedIn(term, ({ op }) => meaningOf(op) !== undefined)) {
      if (!evaluate(guard, values)) continue;
      const { program, operators } = meaningOf(call.op) as Meaning;
      const args = call.args.map((arg) => evaluate(arg, values));
      const callee = new Interpreter(inputsOf(program, args), this.budget);
      if (at && !program.requires.every((each) => callee.value(each.term)))
        this.#breach("call", at);
      callee.run(program.body);
      const result = program.results[operators.indexOf(call.op as Operator)];
      values.set(call, callee.values.get(result) as Value);
    }
    return evaluate(term, values);
  }

  #breach(duty: Duty, at: Token, values: Values = this.values): void {
    const isKnown = this.breaches.some((each) => each.duty === duty && each.at === at);
    if (!isKnown) this.breaches.push({ duty, at, values: new Map(values) });
  }

  /** A clause that cannot be evaluated is not known to fail. */
  check(duty: Duty, at: Token, holds: () => Value, values?: Values): void {
    try {
      if (!holds()) this.#breach(duty, at, values);
    } catch (error) {
      if (!(error instanceof CannotEvaluate || error instanceof Endless)) throw error;
    }
  }

  run(commands: readonly Command[]): void {
    for (const command of commands) {
      if (command.kind === "loop") this.#loop(command);
      else if (command.kind === "if") {
        this.run(command.branches[this.value(command.test, command.at) ? 0 : 1]);
      } else {
        const values = command.values.map((term) => this.value(term, command.at));
        for (const [at, target] of command.targets.entries()) this.values.set(target, values[at]);
      }
    }
  }

  #loop(loop: Loop): void {
    const { invariants, measure, range } = loop;
    const outer = new Set(this.values.keys());
    const fall = (): bigint => evaluate(measure.term, this.values) as bigint;
    const holdAt = (duty: Duty, values: Values): void => {
      for (const { term, at } of invariants)
        this.check(duty, at, () => this.value(term, at), values);
    };
    if (!range || fall() >= 0n) holdAt("entry", this.values);
    const seen = new Set<string>();
    for (let turns = 0; ; turns++) {
      const values = new Map(this.values);
      if (this.rows.push({ loop, turns, values }) > MOST_TURNS) {
        throw new CannotEvaluate(`the run takes more than ${MOST_TURNS} turns`);
      }
      if (!this.value(loop.test, loop.at)) break;
      const key = [...values.values()].map(showPlainValue).join();
      if (seen.has(key)) throw new Endless(loop);
      seen.add(key);
      const before = fall();
      this.check("bounded", measure.at, () => before >= 0n);
      this.run(loop.body);
      for (const name of this.values.keys()) if (!outer.has(name)) this.values.delete(name);
      holdAt("kept", values);
      this.check("falls", measure.at, () => fall() < before, values);
    }
    if (range) this.values.delete(range.index);
  }
}

function inputsOf({ parameters, lengths }: Program, args: readonly Value[]): Map<Term, Value> {
  const values = new Map(parameters.map((each, at) => [each, args[at]]));
  const widths = [...lengths].map(([name, term]) => [name, evaluate(term, values)] as const);
  return new Map([...widths, ...values]);
}

/** A term's value, with the functions in it really run. It throws `CannotEvaluate` if there is none. */
export function runTerm(term: Term, values: Values): Value {
  try {
    return new Interpreter(new Map(values), new Budget()).value(term);
  } catch (error) {
    if (!(error instanceof Endless)) throw error;
    throw new CannotEvaluate(`the loop on line ${lineOf(error.loop.at)} never ends`);
  }
}

/** The run from these values of the parameters. It stops short where a value or the steps run out. */
export function trace(program: Program, args: readonly Value[], budget: Budget): Trace {
  const interpreter = new Interpreter(inputsOf(program, args), budget);
  const { rows, breaches, values } = interpreter;
  try {
    interpreter.run(program.body);
    for (const { term, at, number } of promisesOf(program)) {
      interpreter.check(number > 0 ? "ensures" : "width", at, () => interpreter.value(term, at));
    }
    return { rows, breaches, last: values };
  } catch (error) {
    if (error instanceof Endless) return { rows, breaches, endless: error.loop };
    if (error instanceof CannotEvaluate || error instanceof OutOfSteps) return { rows, breaches };
    throw error;
  }
}
