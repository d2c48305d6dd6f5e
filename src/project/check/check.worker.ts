import { loadProject, scriptOf } from "../load.ts";
import { serve } from "../serve.ts";
import { Examiner } from "./examiner.ts";
import type { Answers, Setup, Task } from "./protocol.ts";

serve(async ({ project, withDefinitions }: Setup) => {
  const { all, theorems, problems } = await loadProject(project);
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
