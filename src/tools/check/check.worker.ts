import { serve } from "../../runtime/jobs/serve.ts";
import { loadProject } from "../../runtime/project/load.ts";
import { tuneForSearch } from "../../runtime/system/v8.ts";
import { answering } from "./answers.ts";
import { Examiner } from "./examiner.ts";
import type { Setup } from "./protocol.ts";

serve(async ({ project, withDefinitions }: Setup) => {
  const loaded = await loadProject(project);
  tuneForSearch();
  return answering(loaded, new Examiner(loaded.all, withDefinitions));
});
