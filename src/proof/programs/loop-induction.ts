// The one induction of a loop: from what a turn keeps to what holds at its end.
import {
  and,
  eq,
  implies,
  impliesAll,
  integer,
  le,
  lt,
  not,
  type Proof,
  rules,
  substitute,
  type Term,
} from "../../kernel/index.ts";
import type { LoopMeaning, State } from "../../language/programs/translate.ts";
import { dischargeAll } from "../solvers/facts.ts";
import { byLogic, downFrom, entailed, equationAt } from "../tactics/descent.ts";
import { transported } from "../tactics/equality.ts";

const ZERO = integer(0n);

export interface LoopFacts {
  readonly meaning: LoopMeaning;
  /** The loop's variables at a test. Those that it carries are arbitrary. */
  readonly state: State;
  readonly invariants: Term;
  /** That a turn from the invariants ends, keeps them and lowers the measure. */
  readonly turn: Proof;
  /** What is to hold once the test fails. */
  readonly exit: Term;
}

/** Where a `for` has stopped, its index is its upper bound. */
function atExit({ meaning, state, invariants, exit }: LoopFacts, given: readonly Proof[]): Proof {
  const { range } = meaning.loop;
  if (!range) return byLogic(exit, ...given);
  const [index, end] = [range.index, range.end].map((name) => state.get(name) as Term);
  const isLast = entailed(eq(index, end), byLogic(le(index, end), ...given), ...given.slice(1));
  return byLogic(
    exit,
    rules.convert(transported(invariants, new Map([[index, isLast]])), given[0]),
  );
}

/** `the loop ends /\ exit`, at the arguments that it starts with, where `start` proves the invariants. */
export function loopEnds(facts: LoopFacts, fuel: Term, args: readonly Term[], start: Proof): Proof {
  const { meaning, state, invariants, turn, exit } = facts;
  const { parameters, carried, results, ends, loop } = meaning;
  const at = (term: Term): Term => substitute(term, state);
  const [test, measure, others] = [at(meaning.test), at(loop.measure.term), carried.map(at)];
  const current = [fuel, ...parameters.slice(1).map(at)];
  const calls = new Map([...results].map(([name, operator]) => [at(name), operator(...current)]));
  const promise = and(ends(...current), substitute(exit, calls));
  const premises = [invariants, lt(measure, fuel)];
  const [held, isFuelled] = premises.map(rules.assume);
  const after = new Map(
    carried.map((name) => [at(name), at(meaning.turn.state.get(name) as Term)]),
  );

  /** The promise, from the exit at the values that the equation with this index gives. */
  const concluded = (
    index: number,
    known: readonly Proof[],
    from: (call: Term) => Term,
    facts: Proof[],
  ): Proof => {
    const equation = (call: Term): Proof => rules.modusPonens(equationAt(call, index), known[0]);
    const values = [...calls].map(([name, call]) => {
      const own = equation(call);
      const right = own.conclusion.args[1];
      if (index === 0) return [name, own] as const;
      return [
        name,
        rules.transitivity(
          own,
          byLogic(eq(right, from(right)), rules.conditional(right), ...known),
        ),
      ] as const;
    });
    return byLogic(
      promise,
      transported(exit, new Map(values)),
      equation(ends(...current)),
      held,
      turn,
      ...known,
      ...facts,
    );
  };

  const [isEmpty, isLeft] = [le(fuel, ZERO), lt(ZERO, fuel)].map(rules.assume);
  const isOver = byLogic(
    not(test),
    turn,
    held,
    entailed(not(le(ZERO, measure)), isEmpty, isFuelled),
  );
  const base = concluded(0, [isEmpty, isOver], (right) => right, [atExit(facts, [held, isOver])]);
  const general = downFrom(
    fuel,
    others,
    impliesAll(premises, promise),
    dischargeAll(premises, base),
    (below) => {
      const [goesOn, stops] = [test, not(test)].map(rules.assume);
      const lower = below(after);
      const stillFuelled = entailed(
        implies(lt(substitute(measure, after), measure), lower.conclusion.args[1].args[0]),
        isFuelled,
      );
      const cases = [
        rules.discharge(
          test,
          concluded(1, [isLeft, goesOn], (right) => right.args[1], [lower, stillFuelled]),
        ),
        rules.discharge(
          not(test),
          concluded(1, [isLeft, stops], (right) => right.args[2], [atExit(facts, [held, stops])]),
        ),
      ];
      return dischargeAll(premises, byLogic(promise, ...cases));
    },
  );
  const first = new Map(
    current.flatMap((each, index) =>
      index === 0 || others.includes(each) ? [[each, args[index]] as const] : [],
    ),
  );
  const instance = rules.instantiate(general, first);
  const [initially, rest] = instance.conclusion.args;
  return rules.modusPonens(instance, byLogic(initially, start), entailed(rest.args[0]));
}
