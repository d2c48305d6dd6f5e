// The scheduler of `auto`. It brings a goal to normal form and runs the table's rows on it in order,
// in rounds, each with more steps than the last. It knows no row, and no operator.
import { KernelError, type Proof, subterms, type Term } from "../../kernel/index.ts";
import type { Budget } from "../../support/budget.ts";
import { Ledger } from "../../support/ledger.ts";
import { isStackOverflow } from "../../support/overflow.ts";
import { type Procedure, proveAll } from "../procedures/procedure.ts";
import { formulasOf, type Goal, type Progress } from "../tactics/goal.ts";
import type { Rule } from "../tactics/rule.ts";
import { staying } from "../tactics/structure.ts";
import { hasFeature } from "./features.ts";
import type { NormalForms } from "./normal-form/index.ts";
import type { Closing, Reducing, Search, Strategy, View } from "./strategy.ts";
import { joinedSolution, proofFor, type Solution, type Task, Tasks } from "./task.ts";

export interface Knowledge {
  readonly strategies: readonly Strategy[];
  readonly forms: NormalForms;
  /** Further lemmas, for the procedures to instantiate. */
  readonly extra: readonly Rule[];
  readonly images: readonly Rule[];
  /** These two are for `simplify`. */
  readonly ring: Procedure;
  readonly library: () => readonly Rule[];
}

const FIRST_SHARE = 150_000;
/** Enough for one pass over a large goal. */
const STEPS_PER_TERM = 1000;
const GROWTH = 4;
/** With less than this, a row waits for the next round. */
const LEAST_SHARE = FIRST_SHARE / 8;

const NORMAL_FORM = "normal form";
const ENDED = Number.POSITIVE_INFINITY;

const suits = ({ when = [], unless = [] }: Strategy, goal: Goal): boolean =>
  when.every((each) => hasFeature(goal, each)) && !unless.some((each) => hasFeature(goal, each));

export class Auto {
  /** The terms that the proof gave for an `exists`. */
  witnesses: readonly Term[] = [];
  /** What is left to prove, in normal form, once the search has failed or been cut off. */
  leftOver: Goal | undefined;
  readonly #tasks = new Tasks();
  /** Counts the times that a row has wanted more steps. */
  #cuts = 0;
  /** Counts the times that the table has been run on a task. */
  #visits = 0;

  constructor(
    readonly knowledge: Knowledge,
    readonly budget: Budget,
    readonly ledger: Ledger = new Ledger(),
  ) {}

  prove(given: Goal): Proof | undefined {
    const start = this.knowledge.forms.prepared(given);
    const normal = this.#normalized(start);
    const size = subterms(...formulasOf(start)).length;
    for (let share = Math.max(FIRST_SHARE, STEPS_PER_TERM * size); ; share *= GROWTH) {
      const cuts = this.#cuts;
      const found = this.#solveNormal(normal, share, this.knowledge.strategies);
      if (found) {
        for (const name of found.rows) this.ledger.row(name).won = true;
        this.witnesses = found.witnesses;
        return found.proof;
      }
      if (cuts === this.#cuts) return undefined;
    }
  }

  #normalized(goal: Goal, view?: View): Progress {
    const report = this.ledger.row(NORMAL_FORM);
    const before = this.budget.spent;
    const progress = this.knowledge.forms.of(goal, this.budget, view);
    report.runs++;
    report.steps += this.budget.spent - before;
    return progress;
  }

  /** Solves the goal that the normal form has left, if it has left one. */
  #solveNormal(normal: Progress, share: number, rows: readonly Strategy[]): Solution | undefined {
    const [goal] = normal.subgoals;
    if (!goal) return joinedSolution(normal.justify([]), NORMAL_FORM, []);
    const task = this.#tasks.of(goal);
    this.leftOver = goal;
    if (!task.solution && !task.isRunning) {
      task.isRunning = true;
      try {
        task.solution = this.#runTable(task, share, rows);
      } finally {
        task.isRunning = false;
      }
    }
    this.leftOver = task.left ?? goal;
    const { solution } = task;
    return solution && { ...solution, proof: normal.justify([proofFor(goal, solution.proof)]) };
  }

  #runTable(task: Task, fullShare: number, rows: readonly Strategy[]): Solution | undefined {
    this.#visits++;
    let share = fullShare;
    for (const row of rows) {
      if (!suits(row, task.goal)) continue;
      if (share < LEAST_SHARE) return void this.#cuts++;
      const { view } = row;
      if (view && !task.views.has(view)) task.views.set(view, this.#normalized(task.goal, view));
      const viewed = (view && task.views.get(view)) ?? staying(task.goal);
      const [goal] = viewed.subgoals;
      if (!goal) return joinedSolution(viewed.justify([]), NORMAL_FORM, []);
      const { found, hasLed } =
        "procedure" in row
          ? { found: this.#close(row, goal, share), hasLed: false }
          : this.#reduce(row, goal, share);
      if (found) return { ...found, proof: viewed.justify([found.proof]) };
      if (hasLed && share === fullShare) {
        share /= GROWTH;
        task.left = this.leftOver;
      }
    }
    return undefined;
  }

  #close(row: Closing, goal: Goal, share: number): Solution | undefined {
    const steps = share * (row.cost ?? 1);
    const tried = this.#tasks.of(goal).tried.get(row.procedure) ?? 0;
    // Another row has run the same procedure on the same goal, with as many steps.
    if (tried >= steps && tried !== ENDED) return void this.#cuts++;
    const proof = this.#attempt(row, row.procedure, goal, steps, (budget) =>
      row.procedure(goal, budget, this.knowledge.extra),
    );
    return proof && joinedSolution(proof, row.name, []);
  }

  #reduce(row: Reducing, goal: Goal, share: number): { found?: Solution; hasLed: boolean } {
    const { extra, images, strategies } = this.knowledge;
    const parts: Solution[] = [];
    let hasLed = false;
    const solving = (rows: readonly Strategy[], handed: number) => (subgoal: Goal) => {
      const found = this.#solveNormal(this.#normalized(subgoal), handed, rows);
      if (found) parts.push(found);
      return found?.proof;
    };
    const solve: Search["solve"] = (progress, witnesses = []) => {
      const [kept, visits] = [parts.length, this.#visits];
      const proof = proveAll(progress, solving(strategies, row.branches ? share / 2 : share));
      hasLed ||= row.leads === true && this.#visits > visits;
      if (proof) parts.push({ proof, rows: [], witnesses });
      else parts.length = kept;
      return proof;
    };
    const confirm = solving(
      strategies.filter((each) => "procedure" in each),
      share / GROWTH,
    );
    const proof = this.#attempt(row, row.step, goal, share * (row.cost ?? 1), (budget) =>
      row.step(goal, { budget, extra, images, solve, confirm }),
    );
    return { found: proof && joinedSolution(proof, row.name, parts), hasLed };
  }

  /** Runs a row's method within its steps, unless that has ended by itself on this goal before. */
  #attempt(
    { name }: Strategy,
    method: unknown,
    goal: Goal,
    steps: number,
    run: (budget: Budget) => Proof | undefined,
  ): Proof | undefined {
    const { tried } = this.#tasks.of(goal);
    if (tried.get(method) === ENDED) return undefined;
    const [report, cuts] = [this.ledger.row(name), this.#cuts];
    report.runs++;
    const result = this.budget.within(steps, (budget) => {
      try {
        return { proof: run(budget) };
      } catch (error) {
        // A term that is too large for one row need not be for the others.
        const isTooLarge = error instanceof KernelError && error.refusal === "too-large";
        if (isTooLarge || isStackOverflow(error)) return {};
        throw error;
      } finally {
        report.steps += budget.spent;
      }
    });
    if (!result) this.#cuts++;
    if (!result?.proof) tried.set(method, cuts === this.#cuts ? ENDED : steps);
    return result?.proof;
  }
}
