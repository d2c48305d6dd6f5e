// Why a function is not proved: a real run that breaks its contract, or else the clause to mend.
import type { Term } from "../../kernel/index.ts";
import {
  type Counterexample,
  refute,
  refuteQuickly,
  tryEvaluate,
  type Value,
} from "../../language/evaluate/index.ts";
import { premisesBefore } from "../../language/notation/parts.ts";
import {
  type Breach,
  type Trace,
  trace,
  type Values,
} from "../../language/programs/interpreter.ts";
import { lineOf, loopsIn } from "../../language/programs/program.ts";
import type { Meaning } from "../../language/programs/translate.ts";
import { brokenClausesOf, wrongRunsOf } from "../../language/programs/watch.ts";
import {
  breachAt,
  clauseAt,
  dutyAt,
  namedValues,
  showState,
  tableOf,
} from "../../language/programs/wording.ts";
import type { Condition } from "../../proof/programs/gathering.ts";
import { showGoal } from "../../proof/tactics/goal.ts";
import { Budget, OutOfSteps } from "../../support/budget.ts";
import type { Clock } from "./clock.ts";
import type { Outcome } from "./outcome.ts";

export interface Stated extends Condition {
  readonly statement: Term;
}

interface RealRun extends Trace {
  readonly inputs: Values;
}

/** Enough for a first look at each condition, which costs a true one little. */
const STEPS_AT_FIRST = 40_000;
const STEPS_TO_SEARCH = 600_000;
const STEPS_TO_RUN = 800_000;
const MOST_LOOPS_UNROLLED = 8;

const unknown = (message: string, details: readonly string[]): Outcome => ({
  finding: { result: "unknown", message, details },
});

export class Diagnosis {
  readonly #runs: RealRun[] = [];
  readonly #wrongRuns: Term;

  constructor(
    readonly meaning: Meaning,
    readonly clock: Clock,
  ) {
    this.#wrongRuns = wrongRunsOf(meaning.program);
  }

  /** The run from the inputs among these values, if they meet what the function requires. */
  #run(values: Counterexample | undefined): RealRun | undefined {
    const { program, contract, promise } = this.meaning;
    const names = [...program.lengths.keys(), ...program.parameters];
    if (!values) return undefined;
    // A condition need not mention every parameter.
    const inputs = new Map(
      names.map((name) => [name, values.get(name) ?? (name.sort === "Bool" ? false : 0n)]),
    );
    const meets = (premise: Term): boolean => tryEvaluate(premise, inputs) === true;
    if (!premisesBefore(contract.term, promise).every(meets)) return undefined;
    const args = program.parameters.map((name) => inputs.get(name) as Value);
    this.#runs.push({ ...trace(program, args, new Budget(STEPS_TO_RUN)), inputs });
    return this.#runs.at(-1);
  }

  /** It keeps to the time limit, and then still hands over what it has found. */
  #search(statement: Term, steps: number): Counterexample | undefined {
    const { clock } = this;
    const budget: Budget = new Budget(steps, () => {
      if (clock.searchSeconds > clock.limitSeconds) throw new OutOfSteps(budget);
    });
    return refuteQuickly(statement) ?? refute(statement, budget);
  }

  #refuted({ inputs, ...run }: RealRun, message: string): Outcome {
    const { program } = this.meaning;
    const others = run.breaches.filter(({ duty }) => duty !== "ensures");
    const first = others.slice(0, 1).map(({ duty, at }) => `in this run, ${breachAt(duty, at)}`);
    const details = [...tableOf(program, run), ...first];
    const model = namedValues(program, inputs);
    return { finding: { result: "sat", message, model, details }, counterexample: inputs };
  }

  #wrongResult(): Outcome | undefined {
    for (const run of this.#runs) {
      const breach = run.breaches.find(({ duty }) => duty === "ensures" || duty === "width");
      if (breach) return this.#refuted(run, breachAt(breach.duty, breach.at));
    }
    return undefined;
  }

  /** A run that breaks the contract, by a thorough search. A wrong result says more than none. */
  #refutation(): Outcome | undefined {
    const { program, contract } = this.meaning;
    // Unrolling doubles the body at each level of nesting.
    const early =
      loopsIn(program.body).length <= MOST_LOOPS_UNROLLED ? [brokenClausesOf(program, true)] : [];
    for (const statement of [this.#wrongRuns, ...early, brokenClausesOf(program), contract.term]) {
      if (!this.#wrongResult()) this.#run(this.#search(statement, STEPS_TO_SEARCH));
    }
    const wrong = this.#wrongResult();
    const run = this.#runs.find(({ endless }) => endless);
    if (wrong || !run?.endless) return wrong;
    return this.#refuted(run, `the loop on line ${lineOf(run.endless.at)} never ends`);
  }

  /** A clause that a real run breaks is false. That says more than a state which no run reaches. */
  #falseClause(): Outcome | undefined {
    const { program } = this.meaning;
    const run = this.#runs.find(({ breaches }) => breaches.length > 0);
    if (!run) return undefined;
    const [{ duty, at, values }] = run.breaches;
    return unknown(breachAt(duty, at), [
      `${whenOf(duty)} ${showState(program, values)}`,
      "a real run reaches this state:",
      ...tableOf(program, run),
    ]);
  }

  /** Most wrong functions are refuted at once, before the library is loaded. */
  atFirstSight(): Outcome | undefined {
    this.#run(refuteQuickly(this.#wrongRuns));
    return this.#wrongResult();
  }

  /** So that no time goes on a hard condition while another is false. */
  ofPlainlyFalse(conditions: readonly Stated[]): Outcome | undefined {
    for (const condition of conditions) {
      const found = this.#search(condition.statement, STEPS_AT_FIRST);
      if (found) return this.ofFalse(condition, found);
    }
    return undefined;
  }

  ofFalse({ duty, at, state }: Stated, counterexample: Counterexample): Outcome {
    const { program } = this.meaning;
    const run = this.#run(counterexample);
    const real = this.#wrongResult() ?? this.#refutation() ?? this.#falseClause();
    if (real) return real;
    const known = new Map([...(run?.inputs ?? []), ...counterexample]);
    const values = new Map(
      [...state].flatMap(([name, term]) => {
        const value = tryEvaluate(term, known);
        return value === undefined ? [] : [[name, value] as const];
      }),
    );
    const hasLoops = loopsIn(program.body).length > 0;
    const weak = hasLoops
      ? "the invariants are too weak"
      : "the contracts of its calls are too weak";
    const message = duty === "ensures" ? `${weak} for ${clauseAt(duty, at)}` : breachAt(duty, at);
    const reach = run?.last
      ? `no real run reaches this state: ${weak} to rule it out`
      : "no real run was found that reaches this state";
    return unknown(message, [`${whenOf(duty)} ${showState(program, values)}`, reach]);
  }

  ofOpen({ name, duty, at, goal }: Stated, reason: string): Outcome {
    const [why] = reason.split("\n");
    const message = `it is not proved that ${dutyAt(duty, at)}: ${why.replace(/:$/, "")}`;
    const details = [`in a script, this is the goal ${name}:`, ...showGoal(goal).split("\n")];
    return this.#refutation() ?? this.#falseClause() ?? unknown(message, details);
  }
}

function whenOf(duty: Breach["duty"]): string {
  if (duty === "kept" || duty === "falls" || duty === "bounded") return "in a turn that starts at";
  return duty === "ensures" ? "the function may end at" : "in the state";
}
