// Turns what a script threw while it was imported into a place and a cause.
import { fileURLToPath } from "node:url";
import { messageOf } from "./errors.ts";
import type { Place } from "./files.ts";
import type { Problem, Project } from "./scripts.ts";

export async function explainThrown(
  error: unknown,
  file: string,
  scripts: Project["scripts"],
): Promise<Problem> {
  return { file, reason: messageOf(error) };
}
