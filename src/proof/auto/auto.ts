// The scheduler of `auto`. It brings a goal to normal form and runs the table's rows on it in order,
// in rounds, each with more steps than the last. It knows no row, and no operator.
import { KernelError, type Proof, rules, subterms, type Term } from "../../kernel/index.ts";
import type { Budget } from "../../support/budget.ts";
import { Ledger } from "../../support/ledger.ts";
import { type Procedure, proveAll } from "../procedures/procedure.ts";
import { formulasOf, type Goal, type Progress, withHypotheses } from "../tactics/goal.ts";
import type { Rule } from "../tactics/rule.ts";
import { staying } from "../tactics/structure.ts";
import { hasFeature } from "./features.ts";
import type { NormalForms } from "./normal-form/index.ts";
import type { Search, Strategy, View } from "./strategy.ts";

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

interface Solution {
  readonly proof: Proof;
  readonly rows: readonly string[];
  readonly witnesses: readonly Term[];
}

/** A goal in normal form. It assumes its hypotheses, so its proof serves wherever it comes up again. */
interface Task {
  readonly goal: Goal;
  readonly views: Map<View, Progress>;
  /** The most steps that each has failed with. Infinite if it ended by itself. */
  readonly tried: Map<unknown, number>;
  solution?: Solution;
  isRunning?: boolean;
  /** The part of it that was not proved. */
  left?: Goal;
}

const keyOf = (goal: Goal): string =>
  formulasOf(goal)
    .map(({ id }) => id)
    .join();

const suits = ({ when = [], unless = [] }: Strategy, goal: Goal): boolean =>
  when.every((each) => hasFeature(goal, each)) && !unless.some((each) => hasFeature(goal, each));

/** The proof, resting on what the goal's hypotheses rest on. */
function under(goal: Goal, proof: Proof): Proof {
  const used = goal.hypotheses
    .map((each) => each.proof)
    .filter((each) => each.step.rule !== "assume" && proof.hypotheses.includes(each.conclusion));
  if (used.length === 0) return proof;
  const implication = used.reduceRight(
    (rest, each) => rules.discharge(each.conclusion, rest),
    proof,
  );
  return rules.modusPonens(implication, ...used);
}

export class Auto {
  /** The terms that the proof gave for an `exists`. */
  witnesses: readonly Term[] = [];
  /** What is left to prove, in normal form, once the search has failed or been cut off. */
  leftOver: Goal | undefined;
  readonly #tasks = new Map<string, Task>();
  /** The normal form of each goal so far. The same goals come up in every round. */
  readonly #normal = new WeakMap<Goal, Progress>();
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
    const size = subterms(...formulasOf(start)).length;
    for (let share = Math.max(FIRST_SHARE, STEPS_PER_TERM * size); ; share *= GROWTH) {
      const cuts = this.#cuts;
      const found = this.#solveAll(staying(start), share, this.knowledge.strategies);
      if (found) {
        for (const name of found.rows) this.ledger.row(name).won = true;
        this.witnesses = found.witnesses;
        return found.proof;
      }
      if (cuts === this.#cuts) return undefined;
    }
  }

  #solveAll(progress: Progress, share: number, rows: readonly Strategy[]): Solution | undefined {
    const parts: Solution[] = [];
    const solve = (goal: Goal): Proof | undefined => {
      const task = this.#taskOf(goal);
      this.leftOver = goal;
      const solution = task.solution ?? this.#solve(task, share, rows);
      this.leftOver = task.left ?? goal;
      if (solution) parts.push(solution);
      return solution && under(goal, solution.proof);
    };
    const proof = proveAll(progress, (goal) => proveAll(this.#normalized(goal), solve));
    if (!proof) return undefined;
    const used = parts.length > 0 ? parts.flatMap((part) => part.rows) : ["normal form"];
    return { proof, rows: [...new Set(used)], witnesses: parts.flatMap((part) => part.witnesses) };
  }

  #normalized(goal: Goal): Progress {
    if (!this.#normal.has(goal)) this.#normal.set(goal, this.#rewritten(goal));
    return this.#normal.get(goal) as Progress;
  }

  #rewritten(goal: Goal, view?: View): Progress {
    const report = this.ledger.row("normal form");
    const before = this.budget.spent;
    const progress = this.knowledge.forms.of(goal, this.budget, view);
    report.runs++;
    report.steps += this.budget.spent - before;
    return progress;
  }

  #taskOf(given: Goal): Task {
    const key = keyOf(given);
    if (!this.#tasks.has(key)) {
      const hypotheses = given.hypotheses.map((each) => ({
        ...each,
        proof: rules.assume(each.proof.conclusion),
      }));
      this.#tasks.set(key, {
        goal: withHypotheses(given, hypotheses),
        views: new Map(),
        tried: new Map(),
      });
    }
    return this.#tasks.get(key) as Task;
  }

  #solve(task: Task, fullShare: number, rows: readonly Strategy[]): Solution | undefined {
    if (task.isRunning) return undefined;
    task.isRunning = true;
    this.#visits++;
    let share = fullShare;
    for (const row of rows) {
      if (!suits(row, task.goal)) continue;
      if (share < LEAST_SHARE) {
        this.#cuts++;
        break;
      }
      const outcome = this.#run(row, task, share);
      if (typeof outcome === "object") {
        task.solution = outcome;
        break;
      }
      if (outcome === "reduced" && "step" in row && row.leads && share === fullShare) {
        share /= GROWTH;
        if (!row.branches) task.left = this.leftOver;
      }
    }
    task.isRunning = false;
    return task.solution;
  }

  #run(row: Strategy, task: Task, share: number): Solution | "reduced" | "failed" {
    const { view, name, cost = 1 } = row;
    if (view && !task.views.has(view)) task.views.set(view, this.#rewritten(task.goal, view));
    const viewed = (view && task.views.get(view)) ?? staying(task.goal);
    const parts: Solution[] = [];
    let hasReduced = false;
    const attempt = (goal: Goal, budget: Budget): Proof | undefined => {
      const { extra, images, strategies } = this.knowledge;
      if ("procedure" in row) return row.procedure(goal, budget, extra);
      const kept = (found?: Solution, witnesses: readonly Term[] = []): Proof | undefined => {
        if (found) parts.push({ ...found, witnesses: [...found.witnesses, ...witnesses] });
        return found?.proof;
      };
      const procedures = strategies.filter((each) => "procedure" in each);
      const search: Search = {
        budget,
        extra,
        images,
        solve: (progress, witnesses) => {
          const visits = this.#visits;
          const handed = row.branches ? share / 2 : share;
          const found = this.#solveAll(progress, handed, strategies);
          hasReduced ||= this.#visits > visits;
          return kept(found, witnesses);
        },
        confirm: (guess) => kept(this.#solveAll(staying(guess), share / GROWTH, procedures)),
      };
      return row.step(goal, search);
    };
    const proof = proveAll(viewed, (goal) => {
      // Rows that share a procedure, and tasks that share a view, share what has been tried.
      const [{ tried }, key] =
        "procedure" in row ? [this.#taskOf(goal), row.procedure] : [task, row];
      const steps = share * cost;
      const before = this.#cuts;
      if ((tried.get(key) ?? 0) >= steps && "procedure" in row) {
        if (tried.get(key) !== Number.POSITIVE_INFINITY) this.#cuts++;
        return undefined;
      }
      if (tried.get(key) === Number.POSITIVE_INFINITY) return undefined;
      const found = this.#within(name, steps, (budget) => attempt(goal, budget));
      if (!found) tried.set(key, before === this.#cuts ? Number.POSITIVE_INFINITY : steps);
      return found;
    });
    if (!proof) return hasReduced ? "reduced" : "failed";
    const rows = [viewed.subgoals.length > 0 ? name : "normal form"];
    return {
      proof,
      rows: [...rows, ...parts.flatMap((part) => part.rows)],
      witnesses: parts.flatMap((part) => part.witnesses),
    };
  }

  #within(
    name: string,
    steps: number,
    run: (budget: Budget) => Proof | undefined,
  ): Proof | undefined {
    const report = this.ledger.row(name);
    report.runs++;
    const result = this.budget.within(steps, (budget) => {
      try {
        return { proof: run(budget) };
      } catch (error) {
        // A polynomial too large for the kernel stops one row, and not the others.
        if (error instanceof KernelError && error.refusal === "too-large") return {};
        throw error;
      } finally {
        report.steps += budget.spent;
      }
    });
    if (!result) this.#cuts++;
    return result?.proof;
  }
}
