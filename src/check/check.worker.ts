import { setFlagsFromString } from "node:v8";
import { serve } from "../jobs/serve.ts";
import { loadProject, scriptOf } from "../project/load.ts";
import { Examiner } from "./examiner.ts";
import type { Answers, Setup, Task } from "./protocol.ts";

/**
 * A check is many short tasks, and by default V8 spends nearly half of its CPU time optimising
 * them. Later versions lack the first flag. Any flag voids Node's own code cache, so set them late.
 */
function optimiseLess(): void {
  if (!process.versions.v8.startsWith("11.")) return;
  setFlagsFromString("--interrupt-budget=400000");
  setFlagsFromString("--no-turbo-inlining");
}

serve(async ({ project, withDefinitions }: Setup) => {
  const { all, theorems, problems } = await loadProject(project);
  optimiseLess();
  const examiner = new Examiner(all, withDefinitions);
  const asked = new Set(theorems);
  const lemmas = [...examiner.lemmas].map(([id, lemma]) => ({
    id,
    name: lemma.name,
    script: scriptOf(lemma) ?? "",
    isTheorem: asked.has(lemma),
  }));
  return (task: Task): Answers[keyof Answers] => {
    if (task.kind === "list") return { lemmas, problems };
    if (task.kind === "describe") return task.ids.map((id) => examiner.describe(id));
    return examiner.check(task.id);
  };
});
