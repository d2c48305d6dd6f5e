// The conditions of one loop, and what is known after it.
import {
  and,
  eq,
  implies,
  integer,
  le,
  lt,
  not,
  type Proof,
  rules,
  substitute,
  type Term,
  TRUE,
} from "../../kernel/index.ts";
import { hasWidth } from "../../language/notation/guards.ts";
import { allOf, given } from "../../language/notation/parts.ts";
import type { LoopMeaning, State, Visit } from "../../language/programs/translate.ts";
import { type Fact, lazyFact, negation } from "../solvers/facts.ts";
import { byLogic, entailed, equationAt, withTerms } from "../tactics/descent.ts";
import { freshVariable, type Goal, type Local, refine, scopeOf } from "../tactics/goal.ts";
import {
  type Assumption,
  assuming,
  conjoined,
  type Demand,
  type Gathering,
  type Onwards,
  type Point,
  seenIn,
  type Walk,
} from "./gathering.ts";
import { loopEnds } from "./loop-induction.ts";

const ZERO = integer(0n);

/** One that has no number is a vector's width, or a bound on the index of a `for`. */
type Invariant = Assumption & Pick<Demand, "at" | "number">;

const formulaOf = (all: readonly Assumption[]): Term => allOf(all.map(({ formula }) => formula));

/** A loop, as a run comes to it at one point. */
export class LoopVisit {
  readonly #entry: State;
  readonly #args: readonly Term[];
  /** A new variable for each that the loop carries. They stand for any turn, and then for the end. */
  readonly #locals = new Map<Term, Local>();
  readonly #state: State;
  readonly #path: Term;
  /** That the bounds of a `for` do not cross, unless that is plain. If they do, it makes no turn. */
  readonly #isOrdered: Term;

  constructor(
    private readonly gathering: Gathering,
    private readonly walk: Walk,
    private readonly point: Point,
    private readonly visit: Visit,
    private readonly meaning: LoopMeaning,
  ) {
    const { names, widths } = gathering.program;
    this.#entry = seenIn(visit.state, point.view);
    this.#args = visit.args.map((arg) => withTerms(arg, point.view));
    this.#path = withTerms(visit.guard, point.view);
    const state = new Map(this.#entry);
    for (const each of meaning.carried) {
      const variable = this.#fresh(names.get(each) ?? each.name, each.sort);
      this.#locals.set(each, { variable, width: widths.get(each) });
      state.set(each, variable);
    }
    this.#state = state;
    const [, order = TRUE] = this.#bounds(this.#entry);
    this.#isOrdered = scopeOf(point.goal).holds(order) ? TRUE : order;
  }

  #fresh(hint: string, sort: Term["sort"]): Term {
    const { goal } = this.point;
    return freshVariable(refine(goal, goal.target, [], [...this.#locals.values()]), hint, sort);
  }

  #bounds(state: State): Term[] {
    const { range } = this.meaning.loop;
    if (!range) return [];
    const [from, index] = [this.#entry, state].map((each) => each.get(range.index) as Term);
    return [le(from, index), le(index, state.get(range.end) as Term)];
  }

  /** What holds at each test. */
  #invariants(state: State, bounds = this.#bounds(state)): Invariant[] {
    const { at, invariants } = this.meaning.loop;
    return [
      ...[...this.#locals].flatMap(([name, { width }]) =>
        width ? { formula: hasWidth(state.get(name) as Term, width), isGuard: true, at } : [],
      ),
      ...bounds.map((formula) => ({ formula, at })),
      ...invariants.map((each) => ({
        ...each,
        formula: substitute(each.term, state),
        name: `invariant_${each.number}`,
      })),
    ];
  }

  /** What holds when the loop has stopped. */
  #exit(state: State): Assumption[] {
    const { range, number } = this.meaning.loop;
    if (range)
      return this.#invariants(new Map(state).set(range.index, state.get(range.end) as Term), []);
    const formula = negation(substitute(this.meaning.test, state));
    return [...this.#invariants(state), { name: `exit_${number}`, formula }];
  }

  /** The invariants at some values. `state` is what a message would show. */
  #demanded(goal: Goal, values: State, duty: "entry" | "kept", state: State): Fact[] {
    return this.#invariants(values).map(({ formula, at, number }) =>
      this.gathering.demand(goal, formula, { duty: number ? duty : "width", at, number, state }),
    );
  }

  /** That a turn ends, keeps the invariants, and lowers the measure from at least 0. */
  #body(goal: Goal): Fact {
    const [{ loop, turn }, state] = [this.meaning, this.#state];
    const demand = (where: Goal, target: Term, duty: Demand["duty"]): Fact =>
      this.gathering.demand(where, target, {
        duty,
        state,
        at: loop.measure.at,
        number: loop.range ? undefined : loop.number,
      });
    const before = substitute(loop.measure.term, state);
    const bounded = demand(goal, le(ZERO, before), "bounded");
    const kept = this.walk({ goal, view: state }, turn.visits, (end) => {
      const after = seenIn(turn.state, end.view);
      const held = this.#demanded(end.goal, after, "kept", state);
      return conjoined([
        ...held,
        demand(end.goal, lt(substitute(loop.measure.term, after), before), "falls"),
      ]);
    });
    return conjoined([bounded, kept]);
  }

  /** `invariants -> the test's calls end /\ (test -> what the body does)` */
  #turn(goal: Goal): Fact {
    const [{ loop, test, testing }, view] = [this.meaning, this.#state];
    const passes = [{ name: `test_${loop.number}`, formula: substitute(test, view) }];
    const tested = (inner: Goal): Fact =>
      this.walk({ goal: inner, view }, testing.visits, (next) =>
        assuming(next.goal, passes, (each) => this.#body(each)),
      );
    return assuming(goal, this.#invariants(view), tested, [...this.#locals.values()]);
  }

  /** That the loop ends, with its exit true of its results. */
  #passed(goal: Goal): Fact {
    const [{ meaning }, entry, state, args] = [this, this.#entry, this.#state, this.#args];
    const start = conjoined(this.#demanded(goal, entry, "entry", entry));
    const turn = this.#turn(goal);
    const last = new Map(entry);
    for (const [name, operator] of meaning.results) last.set(name, operator(...args));
    const [invariants, exit] = [this.#invariants(state), this.#exit(state)].map(formulaOf);
    return lazyFact(and(meaning.ends(...args), formulaOf(this.#exit(last))), () => {
      const facts = { meaning, state, invariants, exit, turn: turn.prove() };
      return loopEnds(facts, this.#fresh("fuel", "Int"), args, start.prove());
    });
  }

  /** With its bounds crossed, a `for` has no fuel, so it ends at once and changes nothing. */
  #idle(calls: readonly Term[]): Proof[] {
    if (this.#isOrdered === TRUE) return [];
    const ends = this.meaning.ends(...this.#args);
    return [ends, ...calls].map((call) => {
      const base = equationAt(call, 0);
      return entailed(
        implies(not(this.#isOrdered), call === ends ? call : base.conclusion.args[1]),
        base,
      );
    });
  }

  /** That the loop ends if a run comes to it, and what is found after it. */
  through(onwards: Onwards): Fact {
    const [{ goal, view }, { loop, results, ends }] = [this.point, this.meaning];
    const entered = [
      { name: `path_${loop.number}`, formula: this.#path },
      { formula: this.#isOrdered },
    ];
    const passed = assuming(goal, entered, (inner) => this.#passed(inner));

    const guard = formulaOf(entered);
    const [next, calls] = [new Map(view), new Map<Term, Term>()];
    const [locals, unchanged]: [Local[], Assumption[]] = [[], []];
    const typed = new Map<Term, Fact>();
    for (const [name, operator] of results) {
      const { variable, width } = this.#locals.get(name) as Local;
      next.set(operator(...this.visit.args), variable);
      calls.set(variable, operator(...this.#args));
      // Where a run may not come to the loop, only the types can give its results their widths.
      const length =
        guard !== TRUE && width && scopeOf(goal).holds(hasWidth(operator(...this.#args), width));
      if (length) typed.set(hasWidth(variable, width), length);
      locals.push(guard === TRUE || length ? { variable, width } : { variable });
      if (this.#isOrdered === TRUE) continue;
      unchanged.push({
        formula: implies(not(this.#isOrdered), eq(variable, this.#entry.get(name) as Term)),
      });
    }
    const known = this.#exit(this.#state).map((each) =>
      guard === TRUE || typed.has(each.formula)
        ? each
        : { name: each.name, formula: given(guard, each.formula) },
    );
    const rest = assuming(
      goal,
      [...known, ...unchanged],
      (inner) => onwards({ goal: inner, view: next }),
      locals,
    );
    const formula = allOf([
      given(this.#path, ends(...this.#args)),
      substitute(rest.conclusion, calls),
    ]);
    return lazyFact(formula, () => {
      const facts = [passed, ...typed.values()].map((each) => each.prove());
      return byLogic(
        formula,
        ...facts,
        ...this.#idle([...calls.values()]),
        rules.instantiate(rest.prove(), calls),
      );
    });
  }
}
