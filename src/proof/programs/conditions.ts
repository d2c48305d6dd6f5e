// From a function's clauses to goals, and from their proofs to its contract. None of this is trusted.
import {
  eq,
  type Operator,
  type Proof,
  rules,
  substitute,
  type Term,
  TRUE,
} from "../../kernel/index.ts";
import { allOf, given } from "../../language/notation/parts.ts";
import { promisesOf } from "../../language/programs/program.ts";
import { endsOf, type Meaning, type Visit } from "../../language/programs/translate.ts";
import { type Fact, lazyFact } from "../solvers/facts.ts";
import { byLogic, equationAt, withTerms } from "../tactics/descent.ts";
import { transported } from "../tactics/equality.ts";
import { type Goal, type Progress, scopeOf } from "../tactics/goal.ts";
import { contractAt } from "./calls.ts";
import {
  assuming,
  type Condition,
  conjoined,
  Gathering,
  type Onwards,
  type Point,
  seenIn,
  type Walk,
} from "./gathering.ts";
import { LoopVisit } from "./loops.ts";

/** That a call ends if a run comes to it, and what is found after it. */
function throughCall(
  gathering: Gathering,
  point: Point,
  visit: Visit,
  callee: Meaning,
  onwards: Onwards,
): Fact {
  const { goal, view } = point;
  const [call, path] = [callee.operators[0](...visit.args), visit.guard].map((term) =>
    withTerms(term, view),
  );
  const contract = contractAt(call, scopeOf(goal));
  if (!contract || (contract.premises.length === 0 && !callee.ends)) return onwards(point);
  const demand = { duty: "call", at: visit.at, state: seenIn(visit.state, view) } as const;
  const met = assuming(goal, [{ name: "path", formula: path }], (inner) =>
    conjoined(contract.premises.map((premise) => gathering.demand(inner, premise, demand))),
  );
  const known = contract.premises.map((premise) => ({ formula: given(path, premise) }));
  const rest = assuming(goal, known, (inner) => onwards({ goal: inner, view }));
  const formula = allOf([given(path, callee.ends?.(...call.args) ?? TRUE), rest.conclusion]);
  return lazyFact(formula, () => byLogic(formula, met.prove(), contract.prove(), rest.prove()));
}

function walkerOf(gathering: Gathering): Walk {
  return function walk(point, [visit, ...rest], finish): Fact {
    if (!visit) return finish(point);
    const onwards: Onwards = (next) => walk(next, rest, finish);
    return "loop" in visit
      ? new LoopVisit(gathering, walk, point, visit, visit.loop).through(onwards)
      : throughCall(gathering, point, visit, visit.callee, onwards);
  };
}

/** The equations that lead from the contract, about the function's operators, to its body's terms. */
function unfolded({ program, run, operators, ends }: Meaning, goal: Goal): Proof[] {
  const lengths = new Map<Term, Proof>();
  for (const [width, term] of program.lengths) {
    lengths.set(width, scopeOf(goal).known(eq(term, width))?.prove() as Proof);
  }
  const equation = (operator: Operator, body: Term): Proof =>
    rules.transitivity(equationAt(operator(...program.parameters), 0), transported(body, lengths));
  const returned = new Map(
    program.results.map((name, at) => [name, equation(operators[at], run.state.get(name) as Term)]),
  );
  const promises = promisesOf(program).map(({ term }) => transported(term, returned));
  return ends ? [equation(ends, endsOf(run)), ...promises] : promises;
}

/** The goal is that of the function's contract. */
export function conditionsOf(
  meaning: Meaning,
  goal: Goal,
): Progress & { readonly conditions: readonly Condition[] } {
  const { program, run } = meaning;
  const gathering = new Gathering(program);
  const finish: Onwards = (end) => {
    const state = seenIn(run.state, end.view);
    const each = promisesOf(program).map(({ term, at, number }) =>
      gathering.demand(end.goal, substitute(term, state), {
        duty: number ? "ensures" : "width",
        at,
        number,
        state,
      }),
    );
    return conjoined(each);
  };
  const requires = program.requires.map(({ term, number }) => ({
    formula: term,
    name: `requires_${number}`,
  }));
  const found = assuming(goal, requires, (inner) =>
    walkerOf(gathering)({ goal: inner, view: new Map() }, run.visits, finish),
  );
  const justify = (proofs: readonly Proof[]): Proof => {
    gathering.proofs = proofs;
    return byLogic(goal.target, found.prove(), ...unfolded(meaning, goal));
  };
  const { conditions } = gathering;
  return { conditions, subgoals: conditions.map((each) => each.goal), justify };
}
