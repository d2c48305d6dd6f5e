// Finds the copy of anywidth that a script's project uses.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";

export interface Installed {
  /** The folder whose scripts it serves. */
  readonly project: string;
  readonly bin: string;
}

function binIn(folder: string): string | undefined {
  try {
    const { name, bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    return name === "anywidth" ? join(folder, bin.anywidth) : undefined;
  } catch {
    return undefined;
  }
}

/** The nearest one, as Node would find it. A checkout of anywidth is its own. */
export function installedFor(path: string): Installed | undefined {
  const project = dirname(path);
  if (project === path) return undefined;
  const isDependency = project.split(/[\\/]/).includes("node_modules");
  const bin = !isDependency && (binIn(project) ?? binIn(join(project, "node_modules", "anywidth")));
  return bin ? { project, bin } : installedFor(project);
}
