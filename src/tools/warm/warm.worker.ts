// A thread that keeps the library loaded, while the scripts that use it come and go.
import { releaseIfGrown } from "../../api/decide.ts";
import type { Suggesting } from "../../proof/auto/suggest.ts";
import { announce, serve } from "../../runtime/jobs/serve.ts";
import { type Exports, scriptOf } from "../../runtime/project/load.ts";
import { isLibraryFile } from "../../runtime/system/layout.ts";
import { tuneForSearch } from "../../runtime/system/v8.ts";
import { interruptWith } from "../../support/budget.ts";
import { answering } from "../check/answers.ts";
import { Examiner } from "../check/examiner.ts";
import { Load } from "./loader.ts";
import {
  SHARED,
  type Snapshot,
  type StepEvent,
  type WarmAnswers,
  type WarmTask,
} from "./protocol.ts";
import { goalAt, trace } from "./tracer.ts";

type Answerer = (task: Exclude<WarmTask, { kind: "load" }>) => WarmAnswers[keyof WarmAnswers];

serve((shared: Int32Array) => {
  const stopIfTold = (): void => {
    if (shared[SHARED.shouldStop]) throw new Error("it was interrupted");
  };
  /** A built lemma is never interrupted, since it would keep the failure. */
  const interruptibly = <T>(work: () => T): T => {
    shared[SHARED.runsScript] = 1;
    interruptWith(stopIfTold);
    try {
      return work();
    } finally {
      interruptWith(() => {});
      shared[SHARED.runsScript] = 0;
    }
  };
  const guard = (load: () => Promise<Exports>): Promise<Exports> => {
    shared[SHARED.runsScript] = 1;
    return load().finally(() => shared.fill(0, SHARED.runsScript));
  };

  async function answererFor(
    load: Load,
    snapshot: Snapshot,
    withDefinitions: boolean,
  ): Promise<Answerer> {
    const { project, modules } = snapshot;
    const loaded = await load.run(guard);
    const examiner = new Examiner(loaded.all, withDefinitions);
    const isPlaced = (script: string): boolean =>
      modules.has(script) || script === project.roots[0];
    const answer = answering(loaded, examiner, isPlaced);
    const suggestionsFor = (await load.bundled("suggestionsFor")) as
      | Suggesting["suggestionsFor"]
      | undefined;
    return (task) => {
      if (task.kind === "list" || task.kind === "describe") return answer(task);
      const lemma = examiner.lemma(task.id);
      const script = scriptOf(lemma) ?? "";
      if (task.kind === "trace") {
        const tell = (event: StepEvent): void => announce(JSON.stringify(event));
        return void interruptibly(() => trace(lemma, script, task.count, tell));
      }
      if (task.kind === "suggest") {
        return interruptibly(() => {
          const goal = goalAt(
            lemma,
            script,
            task.count,
            ({ kind, run }) => kind === task.side && run === task.run,
          );
          return (goal && suggestionsFor?.(goal)) ?? [];
        });
      }
      const isBuilt = isLibraryFile(script) && !modules.has(script);
      return isBuilt ? answer(task) : interruptibly(() => answer(task));
    };
  }

  let answer: Answerer | undefined;
  return async (task: WarmTask) => {
    if (task.kind !== "load") return answer?.(task);
    answer = undefined;
    await releaseIfGrown();
    const load = new Load(task.snapshot);
    answer = await answererFor(load, task.snapshot, task.withDefinitions);
    tuneForSearch();
    return { isSpent: load.isSpent };
  };
});
