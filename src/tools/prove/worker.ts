// The worker's side of `prove`.
import { getHeapStatistics } from "node:v8";
import { Clock } from "../../api/driver/clock.ts";
import type { Means } from "../../api/driver/search.ts";
import type { Claim } from "../../kernel/index.ts";
import type { Prover } from "../../proof/auto/prover.ts";
import type { Lemma } from "../../proof/tactics/lemma.ts";
import { serve } from "../../runtime/jobs/serve.ts";
import { loadScripts } from "../../runtime/project/load.ts";
import { UsageError } from "../../runtime/system/errors.ts";
import { messageOf } from "../../support/thrown.ts";
import { Alarm } from "./alarm.ts";
import { Journal } from "./journal.ts";
import { labelOf } from "./report.ts";
import { Respondent } from "./respondent.ts";
import { Solver } from "./solver.ts";
import type { Answer, Problem, Reply, Setup, Task } from "./tasks.ts";

/** How much longer a proof may take when it is found again, to be exported. */
const EXPORT_PATIENCE = 10;

/** A worker keeps its terms, for speed, so one with a larger heap than this is replaced. */
const SPENT_BYTES = 110 * 2 ** 20;
/** Its successor checks the lemmas again, so it must first have searched this many times as long. */
const SEARCH_PER_LEMMA_SECOND = 2;

function flawOf(lemma: Lemma): string | undefined {
  try {
    return lemma.statement && lemma.isAssumed ? "it is assumed" : undefined;
  } catch (error) {
    return `its statement cannot be read: ${messageOf(error)}`;
  }
}

export function serveProblems(
  loadProver: () => Promise<Prover>,
  derive?: (lemma: Lemma) => void,
): void {
  serve<Setup, Task, Reply>(async (setup) => {
    const alarm = new Alarm(setup.alarm);
    const notices: string[] = [];
    const onRejected = (lemma: Lemma, why: string): void => {
      notices.push(`${lemma.name} is not used: ${why}`);
    };
    const using: Lemma[] = [];
    const offered = setup.using.length > 0 ? await loadScripts(setup.using) : [];
    const onChecking = (lemma?: Lemma): void => {
      alarm.suspect = lemma ? offered.indexOf(lemma) : -1;
    };
    for (const [position, lemma] of offered.entries()) {
      const flaw = setup.fatal.includes(position) ? "its check did not finish" : flawOf(lemma);
      if (flaw) onRejected(lemma, flaw);
      else using.push(lemma);
    }
    let loading: Promise<Prover> | undefined;
    const means: Means = {
      prover: () => (loading ??= loadProver()),
      derive,
      using,
      onChecking,
      onRejected,
    };
    const solver = new Solver(means, new Journal(setup.journal).write, setup.omissions);
    const respondent = new Respondent(means);
    const exporter = new Solver(means, undefined, { skipsGeneral: true, skipsUndef: true });
    const solve = (by: Solver, problem: Problem, seconds: number, givenUp?: string) => {
      by.find(problem);
      return by.solve(problem, new Clock(seconds, alarm), givenUp).finally(() => alarm.clear());
    };

    let [searchSeconds, lemmaSeconds] = [0, 0];
    const isSpentAfter = (answer: Answer): boolean => {
      lemmaSeconds += answer.lemmaSeconds ?? 0;
      searchSeconds += answer.seconds - (answer.lemmaSeconds ?? 0);
      const hasPaidOff = searchSeconds > SEARCH_PER_LEMMA_SECOND * lemmaSeconds;
      return hasPaidOff && getHeapStatistics().used_heap_size > SPENT_BYTES;
    };

    const completed = (answer: Answer): Answer => ({
      ...answer,
      notices: notices.splice(0),
      isWorkerSpent: isSpentAfter(answer),
    });

    return async (task) => {
      if (task.kind === "turn") {
        const clock = new Clock(setup.timeout, alarm);
        const response = await respondent.respond(task.turn, clock).finally(() => alarm.clear());
        if (response.kind !== "checked") return response;
        return { kind: "checked", answer: completed(response.answer) };
      }
      if (task.kind === "answer") {
        const [first, ...rest] = (await solve(solver, task.problem, setup.timeout, task.givenUp))
          .answers;
        return [completed(first), ...rest];
      }
      if (task.kind === "state") {
        const { state } = await import("./template.ts");
        const { read } = solver.find(task.problem);
        alarm.set(EXPORT_PATIENCE * setup.timeout * 1000);
        try {
          return state(read());
        } finally {
          alarm.clear();
        }
      }
      // A proof cannot leave its thread, so the one that writes them all finds each again.
      const claims: Claim[] = [];
      const widths = new Map<Claim, readonly string[]>();
      for (const problem of task.problems) {
        const { claim, answers } = await solve(exporter, problem, EXPORT_PATIENCE * setup.timeout);
        if (!claim)
          throw new UsageError(
            `${labelOf(problem)}: cannot export its proof: ${answers[0].message}`,
          );
        claims.push(claim);
        widths.set(claim, answers[0].widths ?? []);
      }
      return (await import("../../runtime/export/index.ts")).exportFiles(claims, task.to, widths);
    };
  });
}
