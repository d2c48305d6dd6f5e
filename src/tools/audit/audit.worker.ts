import * as theory from "../../language/theory/index.ts";
import { serve } from "../../runtime/jobs/serve.ts";
import { loadProject, scriptOf } from "../../runtime/project/load.ts";
import type { Project } from "../../runtime/project/scripts.ts";
import { Inspector } from "./inspector.ts";
import type { Answer, Task } from "./protocol.ts";

serve(async (project: Project) => {
  const { all, theorems, problems } = await loadProject(project);
  const inspector = new Inspector(all);
  const roots = new Set(theorems);
  const lemmas = Array.from(inspector.lemmas, ([id, lemma]) => {
    return { id, isTheorem: roots.has(lemma), name: lemma.name, script: scriptOf(lemma) ?? "" };
  });
  const contents = { lemmas, problems, operators: Object.keys(theory) };
  return (task: Task): Answer => (task === "list" ? contents : inspector.inspect(task));
});
