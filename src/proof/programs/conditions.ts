// From a function's clauses to goals, and from their proofs to its contract. None of this is trusted.
import {
  and,
  eq,
  implies,
  impliesAll,
  integer,
  le,
  lt,
  not,
  type Operator,
  type Proof,
  rules,
  substitute,
  type Term,
  TRUE,
} from "../../kernel/index.ts";
import { hasWidth } from "../../language/notation/guards.ts";
import type { Token } from "../../language/notation/lexer.ts";
import { allOf, given } from "../../language/notation/parts.ts";
import type { Duty } from "../../language/programs/interpreter.ts";
import { promisesOf } from "../../language/programs/program.ts";
import {
  endsOf,
  type LoopMeaning,
  type Meaning,
  type State,
  type Visit,
} from "../../language/programs/translate.ts";
import { dischargeAll, type Fact, lazyFact, negation } from "../solvers/facts.ts";
import { byLogic, entailed, equationAt, withTerms } from "../tactics/descent.ts";
import { transported } from "../tactics/equality.ts";
import {
  freshVariable,
  type Goal,
  type Hypothesis,
  type Local,
  type Progress,
  refine,
  scopeOf,
} from "../tactics/goal.ts";
import { contractAt, withContracts } from "./calls.ts";
import { loopEnds } from "./loops.ts";

const ZERO = integer(0n);

/** One thing that must be proved. */
export interface Condition {
  /** As a script calls it: `kept_2`. */
  readonly name: string;
  readonly duty: Duty;
  /** The clause, or the command with the call. */
  readonly at: Token;
  readonly goal: Goal;
  /** The function's variables there, as terms of the goal. A turn's are those at its start. */
  readonly state: State;
}

type Assumption = Omit<Hypothesis, "proof"> & { readonly formula: Term };
type Demand = Pick<Condition, "duty" | "at" | "state"> & { readonly number?: number };

/** A point of the function. `view` says what its variables and its loops' results are in the goal. */
interface Point {
  readonly goal: Goal;
  readonly view: State;
}

const conjoined = (facts: readonly Fact[]): Fact => {
  const formula = allOf(facts.map((each) => each.formula));
  return lazyFact(formula, () =>
    rules.propositional(
      facts.map((each) => each.prove()),
      formula,
    ),
  );
};

/** `assumptions -> what is found under them` */
function assuming(
  goal: Goal,
  all: readonly Assumption[],
  locals: readonly Local[],
  find: (goal: Goal) => Fact,
): Fact {
  const assumptions = all.filter(({ formula }) => formula !== TRUE);
  const hypotheses = assumptions.map(({ formula, ...rest }) => ({
    ...rest,
    proof: rules.assume(formula),
  }));
  const found = find(refine(goal, goal.target, hypotheses, locals));
  const formulas = assumptions.map(({ formula }) => formula);
  return lazyFact(impliesAll(formulas, found.formula), () => dischargeAll(formulas, found.prove()));
}

const seenIn = (state: State, view: State): State =>
  new Map([...state].map(([name, value]) => [name, withTerms(value, view)]));

/** A variable for each of these, under the name that the function gives it if that is free. */
function localsFor(variables: readonly Term[], { goal }: Point, { program }: Meaning): Local[] {
  const locals: Local[] = [];
  for (const each of variables) {
    const taken = refine(goal, goal.target, [], locals);
    const variable = freshVariable(taken, program.names.get(each) ?? each.name, each.sort);
    locals.push({ variable, width: program.widths.get(each) });
  }
  return locals;
}

class Generator {
  readonly conditions: Condition[] = [];
  proofs: readonly Proof[] = [];
  readonly #counts = new Map<Duty, number>();

  constructor(readonly meaning: Meaning) {}

  /** A clause is always a condition. Anything else is one only if it is not routine. */
  demand(goal: Goal, target: Term, { duty, at, state, number }: Demand): Fact {
    const routine = number ? undefined : scopeOf(goal).holds(target);
    if (routine) return routine;
    const { progress, rename } = withContracts(refine(goal, target));
    const [inner] = progress.subgoals;
    const settled = number ? undefined : scopeOf(inner).holds(inner.target);
    if (settled) return lazyFact(target, () => progress.justify([settled.prove()]));
    if (!number) this.#counts.set(duty, (this.#counts.get(duty) ?? 0) + 1);
    const name = `${duty}_${number || this.#counts.get(duty)}`;
    const index =
      this.conditions.push({ name, duty, at, goal: inner, state: seenIn(state, rename) }) - 1;
    return lazyFact(target, () => progress.justify([this.proofs[index]]));
  }

  /** That the visits end, and what `finish` finds once it knows their results. */
  walk(point: Point, visits: readonly Visit[], finish: (point: Point) => Fact): Fact {
    if (visits.length === 0) return finish(point);
    const [visit, ...rest] = visits;
    const onwards = (next: Point): Fact => this.walk(next, rest, finish);
    const guard = withTerms(visit.guard, point.view);
    return "loop" in visit
      ? this.#throughLoop(point, visit, visit.loop, guard, onwards)
      : this.#throughCall(point, visit, visit.callee, guard, onwards);
  }

  #throughCall(
    point: Point,
    visit: Visit,
    callee: Meaning,
    guard: Term,
    onwards: (point: Point) => Fact,
  ): Fact {
    const { goal, view } = point;
    const call = withTerms(callee.operators[0](...visit.args), view);
    const contract = contractAt(call, scopeOf(goal));
    if (!contract || (contract.premises.length === 0 && !callee.ends)) return onwards(point);
    const where = { duty: "call", at: visit.at, state: seenIn(visit.state, view) } as const;
    const met = assuming(goal, [{ name: "path", formula: guard }], [], (inner) =>
      conjoined(contract.premises.map((premise) => this.demand(inner, premise, where))),
    );
    const known = contract.premises.map((premise) => ({ formula: given(guard, premise) }));
    let later = TRUE;
    const rest = assuming(goal, known, [], (inner) => {
      const found = onwards({ goal: inner, view });
      later = found.formula;
      return found;
    });
    const formula = allOf([given(guard, callee.ends?.(...call.args) ?? TRUE), later]);
    return lazyFact(formula, () => byLogic(formula, met.prove(), contract.prove(), rest.prove()));
  }

  /** What holds at each test of a loop, in a state. A `for` started at `from`. */
  #invariants(
    { loop, carried }: LoopMeaning,
    state: State,
    from?: Term,
  ): (Assumption & Omit<Demand, "state">)[] {
    const { widths } = this.meaning.program;
    const typed = carried.flatMap((name) => {
      const width = widths.get(name);
      return width ? hasWidth(state.get(name) as Term, width) : [];
    });
    const [index, end] = [loop.range?.index, loop.range?.end].map(
      (name) => name && state.get(name),
    );
    const bounds = from && index && end ? [le(from, index), le(index, end)] : [];
    return [
      ...typed.map((formula) => ({ formula, isGuard: true, duty: "width", at: loop.at }) as const),
      ...bounds.map((formula) => ({ formula, duty: "width", at: loop.at }) as const),
      ...loop.invariants.map(({ term, at, number }) => ({
        ...{ formula: substitute(term, state), name: `invariant_${number}` },
        ...({ duty: "kept", at, number } as const),
      })),
    ];
  }

  /** `invariants -> the test's calls end /\ (test -> the turn ends, keeps them and lowers the measure)` */
  #turn(
    goal: Goal,
    meaning: LoopMeaning,
    state: State,
    locals: readonly Local[],
    from?: Term,
  ): Fact {
    const { loop, test, testing, turn } = meaning;
    const { at, term: measure } = loop.measure;
    const number = loop.range ? undefined : loop.number;
    const inTurn = (inner: Goal): Fact => {
      const before = substitute(measure, state);
      const bounded = this.demand(inner, le(ZERO, before), { duty: "bounded", at, number, state });
      const kept = this.walk({ goal: inner, view: state }, turn.visits, (end) => {
        const after = seenIn(turn.state, end.view);
        return conjoined([
          ...this.#invariants(meaning, after, from).map((each) =>
            this.demand(end.goal, each.formula, { ...each, state }),
          ),
          this.demand(end.goal, lt(substitute(measure, after), before), {
            duty: "falls",
            at,
            number,
            state,
          }),
        ]);
      });
      return conjoined([bounded, kept]);
    };
    const assumptions = this.#invariants(meaning, state, from).map(
      ({ formula, name, isGuard }) => ({ formula, name, isGuard }),
    );
    return assuming(goal, assumptions, locals, (inner) =>
      this.walk({ goal: inner, view: state }, testing.visits, (tested) =>
        assuming(
          tested.goal,
          [{ name: `test_${loop.number}`, formula: substitute(test, state) }],
          [],
          inTurn,
        ),
      ),
    );
  }

  /** What holds when a loop has stopped in a state. */
  #exit(meaning: LoopMeaning, state: State): Assumption[] {
    const { range, number } = meaning.loop;
    const last = range ? new Map(state).set(range.index, state.get(range.end) as Term) : state;
    const held = this.#invariants(meaning, last).map(({ formula, name, isGuard }) => ({
      formula,
      name,
      isGuard,
    }));
    return range
      ? held
      : [...held, { name: `exit_${number}`, formula: negation(substitute(meaning.test, state)) }];
  }

  #throughLoop(
    point: Point,
    visit: Visit,
    meaning: LoopMeaning,
    path: Term,
    onwards: (point: Point) => Fact,
  ): Fact {
    const { goal, view } = point;
    const { loop, carried, results, ends } = meaning;
    const entry = seenIn(visit.state, view);
    const args = visit.args.map((arg) => withTerms(arg, view));
    const locals = localsFor(carried, point, this.meaning);
    const state = new Map([
      ...entry,
      ...carried.map((name, at) => [name, locals[at].variable] as const),
    ]);
    const [from, to] = [loop.range?.index, loop.range?.end].map((name) => name && entry.get(name));
    // A `for` whose bounds cross makes no turn, and its invariants say nothing.
    const isOrdered = from && to ? le(from, to) : TRUE;
    const ordered = scopeOf(goal).holds(isOrdered);
    const guard = ordered ? path : allOf([path, isOrdered]);
    const exit = (values: State): Term =>
      allOf(this.#exit(meaning, values).map(({ formula }) => formula));

    const passed = assuming(
      goal,
      [{ name: `path_${loop.number}`, formula: guard }],
      [],
      (inner) => {
        const start = this.#invariants(meaning, entry, from).map(
          ({ formula, at, number, duty }) => {
            const isOrder = formula === isOrdered && !ordered;
            if (isOrder) return lazyFact(formula, () => byLogic(formula, rules.assume(guard)));
            return this.demand(inner, formula, {
              duty: duty === "kept" ? "entry" : duty,
              at,
              number,
              state: entry,
            });
          },
        );
        const turn = this.#turn(inner, meaning, state, locals, from);
        const invariants = allOf(
          this.#invariants(meaning, state, from).map(({ formula }) => formula),
        );
        const last = new Map([
          ...entry,
          ...[...results].map(([name, each]) => [name, each(...args)] as const),
        ]);
        return lazyFact(and(ends(...args), exit(last)), () => {
          const taken = refine(inner, inner.target, [], locals);
          const facts = { meaning, state, invariants, turn: turn.prove(), exit: exit(state) };
          return loopEnds(
            facts,
            freshVariable(taken, "fuel", "Int"),
            args,
            conjoined(start).prove(),
          );
        });
      },
    );

    const outputs = [...results].map(([name, operator]) => ({
      ...locals[carried.indexOf(name)],
      ...{ start: entry.get(name) as Term, term: operator(...args), own: operator(...visit.args) },
    }));
    const back = new Map(outputs.map(({ variable, term }) => [variable, term]));
    const widthOf = (formula: Term): Fact | undefined =>
      scopeOf(goal).holds(substitute(formula, back));
    const typed: Fact[] = [];
    const known = this.#exit(meaning, state).map((each): Assumption => {
      const fact = each.isGuard && guard !== TRUE ? widthOf(each.formula) : undefined;
      if (fact) typed.push(fact);
      return fact || guard === TRUE
        ? each
        : { name: each.name, formula: given(guard, each.formula) };
    });
    const idle = ordered
      ? []
      : outputs.map(({ variable, start }) => ({
          formula: implies(not(isOrdered), eq(variable, start)),
        }));
    const typedLocals = outputs.map(({ variable, width }) => ({
      variable,
      width:
        width && known.some(({ formula }) => formula === hasWidth(variable, width))
          ? width
          : undefined,
    }));
    let later = TRUE;
    const rest = assuming(goal, [...known, ...idle], typedLocals, (inner) => {
      const found = onwards({
        goal: inner,
        view: new Map([...view, ...outputs.map(({ own, variable }) => [own, variable] as const)]),
      });
      later = substitute(found.formula, back);
      return found;
    });
    const formula = allOf([given(path, ends(...args)), later]);
    return lazyFact(formula, () => {
      const skipped = ordered
        ? []
        : [ends(...args), ...back.values()].map((call) => {
            const stopped = call.op === ends ? call : equationAt(call, 0).conclusion.args[1];
            return entailed(implies(not(isOrdered), stopped), equationAt(call, 0));
          });
      const facts = [passed, ...typed].map((each) => each.prove());
      return byLogic(formula, ...facts, ...skipped, rules.instantiate(rest.prove(), back));
    });
  }
}

/** The goal is that of the function's contract. */
export function conditionsOf(
  meaning: Meaning,
  goal: Goal,
): Progress & { readonly conditions: readonly Condition[] } {
  const { program, run, operators, ends } = meaning;
  const generator = new Generator(meaning);
  const requires = program.requires.map(({ term, number }) => ({
    formula: term,
    name: `requires_${number}`,
  }));
  const promises = promisesOf(program);
  const found = assuming(goal, requires, [], (inner) =>
    generator.walk({ goal: inner, view: new Map() }, run.visits, (end) => {
      const state = seenIn(run.state, end.view);
      return conjoined(
        promises.map(({ term, at, number }) =>
          generator.demand(end.goal, substitute(term, state), {
            duty: number ? "ensures" : "width",
            at,
            number,
            state,
          }),
        ),
      );
    }),
  );
  const justify = (proofs: readonly Proof[]): Proof => {
    generator.proofs = proofs;
    const lengths = new Map(
      [...program.lengths].map(([width, term]) => [
        width,
        scopeOf(goal).known(eq(term, width))?.prove() as Proof,
      ]),
    );
    const definition = (operator: Operator, body: Term): Proof =>
      rules.transitivity(
        equationAt(operator(...program.parameters), 0),
        transported(body, lengths),
      );
    const returned = new Map(
      program.results.map((name, at) => [
        name,
        definition(operators[at], run.state.get(name) as Term),
      ]),
    );
    return byLogic(
      goal.target,
      found.prove(),
      ...(ends ? [definition(ends, endsOf(run))] : []),
      ...promises.map(({ term }) => transported(term, returned)),
    );
  };
  const { conditions } = generator;
  return { conditions, subgoals: conditions.map((each) => each.goal), justify };
}
