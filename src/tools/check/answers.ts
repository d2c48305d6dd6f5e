// In a worker: the answer to each of the checker's tasks.
import { type Loaded, scriptOf } from "../../runtime/project/load.ts";
import type { Examiner } from "./examiner.ts";
import type { Answers, Listed, Task } from "./protocol.ts";

/** `isPlaced` picks the scripts whose lemmas are listed with their sites. */
export function answering(
  { theorems, problems }: Loaded,
  examiner: Examiner,
  isPlaced: (script: string) => boolean = () => false,
): (task: Task) => Answers[keyof Answers] {
  const list = (): Listed[] => {
    const asked = new Set(theorems);
    return [...examiner.lemmas].map(([id, lemma]) => {
      const script = scriptOf(lemma) ?? "";
      const site = isPlaced(script) ? lemma.site : undefined;
      return {
        id,
        name: lemma.name,
        script,
        isTheorem: asked.has(lemma),
        hasTags: lemma.tags !== undefined,
        site,
      };
    });
  };
  return (task) => {
    if (task.kind === "list") return { lemmas: list(), problems };
    if (task.kind === "describe") return task.ids.map((id) => examiner.describe(id));
    return examiner.check(task.id);
  };
}
