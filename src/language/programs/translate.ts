// What a function means, as ordinary definitions, and the statement that it meets its contract.
// This is trusted: the kernel checks a proof of that statement, and cannot tell what it is about.
//
// Commands are run on terms. A loop is one recursive operator for each variable that it changes, with
// its measure as fuel, and one more that says whether its test fails before the fuel is gone.
import {
  add,
  define,
  defineRecursive,
  freeVariables,
  impliesAll,
  integer,
  isBinder,
  ite,
  not,
  type Operator,
  sub,
  substitute,
  type Term,
  TRUE,
} from "../../kernel/index.ts";
import { memoized } from "../../support/once.ts";
import type { Statement } from "../notation/context.ts";
import { addGuards } from "../notation/guards.ts";
import { declareResults, nameOfResult, type Result } from "../notation/header.ts";
import type { Token } from "../notation/lexer.ts";
import { freshInteger } from "../notation/measured.ts";
import { allOf, given, reachedIn } from "../notation/parts.ts";
import { assignedIn, type Command, type Loop, type Program, promisesOf } from "./program.ts";

const ONE = integer(1n);

/** The value of each variable that is set. */
export type State = ReadonlyMap<Term, Term>;

/** A loop or a call that a run comes to, if the guard holds. */
export type Visit = Readonly<
  { guard: Term; state: State; at: Token; args: readonly Term[] } & (
    | { loop: LoopMeaning }
    | { callee: Meaning }
  )
>;

/** Some commands, in terms of the variables before them. */
export interface Run {
  readonly state: State;
  readonly visits: readonly Visit[];
}

export interface LoopMeaning {
  readonly loop: Loop;
  /** The fuel, the variables that the loop only reads, and those that it carries. */
  readonly parameters: readonly Term[];
  readonly carried: readonly Term[];
  readonly test: Term;
  readonly testing: Run;
  readonly turn: Run;
  /** The last value of each variable that it carries, but for the index of a `for`. */
  readonly results: ReadonlyMap<Term, Operator>;
  readonly ends: Operator;
}

export interface Meaning {
  readonly program: Program;
  readonly run: Run;
  /** One for each result. */
  readonly operators: readonly Operator[];
  /** Absent if it comes to no loop. */
  readonly ends?: Operator;
  /** `ends /\ the results' widths /\ ensures` */
  readonly promise: Term;
  /** `requires -> promise` */
  readonly contract: Statement;
}

const meanings = new WeakMap<Operator, Meaning>();

/** The function with a contract that an operator is a result of. */
export const meaningOf = (operator?: Operator): Meaning | undefined =>
  operator && meanings.get(operator);

/** That each of its loops and calls ends. */
export const endsOf = ({ visits }: Run): Term =>
  allOf(
    visits.map((visit) => {
      const { ends } = "loop" in visit ? visit.loop : visit.callee;
      return given(visit.guard, ends?.(...visit.args) ?? TRUE);
    }),
  );

class Translator {
  #formulas = 0;

  constructor(readonly program: Program) {}

  /** A recursive definition has no quantifier, so each gets a definition of its own. */
  readonly #code: (term: Term) => Term = memoized((term: Term): Term => {
    if (!isBinder(term)) return term.op ? term.op(...term.args.map(this.#code)) : term;
    const variables = freeVariables(term);
    return define(`${this.program.name}'formula${++this.#formulas}`, variables, term)(...variables);
  });

  /** A term's value in a state. Its calls join the visits. */
  #value(term: Term, at: Token, state: State, guard: Term, visits: Visit[]): Term {
    for (const call of reachedIn(this.#code(term), ({ op }) => meaningOf(op) !== undefined)) {
      const callee = meaningOf(call.term.op) as Meaning;
      const args = call.term.args.map((arg) => substitute(arg, state));
      visits.push({
        callee,
        args,
        state,
        at,
        guard: allOf([guard, substitute(call.guard, state)]),
      });
    }
    return substitute(this.#code(term), state);
  }

  run(commands: readonly Command[], start: State, guard = TRUE, visits: Visit[] = []): Run {
    let state = start;
    for (const command of commands) state = this.#after(command, state, guard, visits);
    return { state, visits };
  }

  #after(command: Command, state: State, guard: Term, visits: Visit[]): State {
    const value = (term: Term): Term => this.#value(term, command.at, state, guard, visits);
    const next = new Map(state);
    if (command.kind === "assign") {
      for (const [at, target] of command.targets.entries())
        next.set(target, value(command.values[at]));
    } else if (command.kind === "if") {
      const test = value(command.test);
      const [yes, no] = [test, not(test)].map(
        (taken, at) => this.run(command.branches[at], state, allOf([guard, taken]), visits).state,
      );
      for (const [name, one] of yes) {
        const other = no.get(name);
        if (other) next.set(name, one === other ? one : ite(test, one, other));
      }
    } else {
      const loop = this.#loop(command, [...state.keys()]);
      const fuel = add(substitute(this.#code(command.measure.term), state), ONE);
      const args = [fuel, ...loop.parameters.slice(1).map((name) => state.get(name) as Term)];
      visits.push({ loop, args, state, guard, at: command.at });
      for (const [name, operator] of loop.results) next.set(name, operator(...args));
      if (command.range) next.delete(command.range.index);
    }
    return next;
  }

  #loop(loop: Loop, variables: readonly Term[]): LoopMeaning {
    const start: State = new Map(variables.map((name) => [name, name]));
    const testing = { state: start, visits: [] };
    const test = this.#value(loop.test, loop.at, start, TRUE, testing.visits);
    const turn = this.run(loop.body, start);
    const assigned = new Set(assignedIn(loop.body));
    const carried = variables.filter((name) => assigned.has(name));
    const after = (name: Term): Term => turn.state.get(name) as Term;
    const read = freeVariables(test, endsOf(turn), ...carried, ...carried.map(after));
    const needed = freeVariables(
      ...read,
      ...read.flatMap((name) => this.program.widths.get(name) ?? []),
    );
    const constant = variables.filter((name) => needed.includes(name) && !assigned.has(name));

    const fuel = freshInteger("fuel", variables);
    const parameters = [fuel, ...constant, ...carried];
    const onwards = [sub(fuel, ONE), ...constant, ...carried.map(after)];
    const name = `${this.program.name}'loop${loop.number}`;
    const kept = carried.filter((each) => each !== loop.range?.index);
    const operators = this.#results(name, parameters, kept, (each, result) =>
      defineRecursive(each, parameters, { on: fuel, base: result }, (self) =>
        ite(test, self(...onwards), result),
      ),
    );
    const base = allOf([endsOf(testing), not(test)]);
    const ends = defineRecursive(`${name}'ends`, parameters, { on: fuel, base }, (self) =>
      allOf([endsOf(testing), ite(test, allOf([endsOf(turn), self(...onwards)]), TRUE)]),
    );
    const results = new Map(kept.map((each, at) => [each, operators[at]]));
    return { loop, parameters, carried, test, testing, turn, results, ends };
  }

  #widthsOf(variables: readonly Term[]): Map<Term, Term> {
    return new Map([...this.program.widths].filter(([name]) => variables.includes(name)));
  }

  /** An operator for the last value of each variable. */
  #results(
    name: string,
    parameters: readonly Term[],
    variables: readonly Term[],
    make: (name: string, result: Term) => Operator,
  ): Operator[] {
    const results = variables.map(
      (each): Result => ({
        name: each.name,
        sort: each.sort,
        width: this.program.widths.get(each),
      }),
    );
    const operators = variables.map((each, at) => make(nameOfResult(name, results, at), each));
    const signature = { parameters, widths: this.#widthsOf(parameters), isChecked: true };
    declareResults(name, signature, results, operators);
    return operators;
  }

  meaning(): Meaning {
    const { program } = this;
    const { name, parameters, lengths, results, requires, binderNames } = program;
    const inputs = [...lengths.keys(), ...parameters];
    const run = this.run(program.body, new Map(inputs.map((each) => [each, each])));
    const defined = (own: string, body: Term): Operator =>
      define(own, parameters, substitute(body, lengths));
    const operators = this.#results(name, parameters, results, (own, result) =>
      defined(own, run.state.get(result) as Term),
    );
    const ends = endsOf(run) === TRUE ? undefined : defined(`${name}'ends`, endsOf(run));
    const returned = new Map(results.map((each, at) => [each, operators[at](...parameters)]));
    const promise = allOf([
      ends?.(...parameters) ?? TRUE,
      ...promisesOf(program).map(({ term }) => substitute(term, returned)),
    ]);
    const body = impliesAll(
      requires.map(({ term }) => term),
      promise,
    );
    const contract = {
      term: addGuards(this.#widthsOf(parameters), body, program.newWidths),
      binderNames,
    };
    return { program, run, operators, ends, promise, contract };
  }
}

export function translate(program: Program): Meaning {
  const meaning = new Translator(program).meaning();
  for (const operator of meaning.operators) meanings.set(operator, meaning);
  return meaning;
}
