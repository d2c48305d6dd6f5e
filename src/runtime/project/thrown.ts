// Turns what a script threw while it was imported into a place and a cause.
import { fileURLToPath, pathToFileURL } from "node:url";
import { suggestion } from "../../language/notation/errors.ts";
import { loadedTexts } from "../../language/notation/locate.ts";
import { messageOf } from "../../support/thrown.ts";
import type { Place } from "../system/files.ts";
import { ENTRIES, isLibraryFile, runnableFile } from "../system/layout.ts";
import { readTextFile } from "../system/text.ts";
import type { Problem, Project } from "./scripts.ts";

/** The innermost frame of the stack that is in one of the scripts. */
function frameIn(error: unknown, isScript: (file: string) => boolean): Place | undefined {
  const stack = error instanceof Error ? (error.stack ?? "") : "";
  const frames = [
    ...stack.matchAll(/^\s+at (?:async )?(?:.*? \((?=\/|\w+:))?(.+):(\d+):(\d+)\)?$/gm),
  ];
  return frames
    .map(([, name, line, column]) => ({
      file: name.startsWith("file:") ? fileURLToPath(name) : name,
      line: Number(line),
      column: Number(column),
    }))
    .find(({ file }) => isScript(file));
}

async function exportsOf(entry: string | undefined): Promise<string[]> {
  if (!entry) return [];
  return Object.keys(await import(pathToFileURL(runnableFile(entry)).href).catch(() => ({})));
}

async function entryThatExports(name: string): Promise<string | undefined> {
  for (const [specifier, entry] of ENTRIES) {
    if (!specifier.startsWith("#") && (await exportsOf(entry)).includes(name)) return specifier;
  }
  return undefined;
}

/** Node finds a misspelt import before the script runs, so there is no frame to go by. */
async function missingExport(file: string, specifier: string, name: string): Promise<Problem> {
  const lines = (loadedTexts.get(file) ?? readTextFile(file)).split("\n");
  const line = lines.findIndex((text) => text.split(/[^\w$]+/).includes(name)) + 1;
  const home = ENTRIES.has(specifier) && (await entryThatExports(name));
  const hint = home
    ? `; it is in "${home}"`
    : suggestion(name, await exportsOf(ENTRIES.get(specifier)));
  return { file, line, reason: `"${specifier}" has no export named ${name}${hint}` };
}

export async function explainThrown(
  error: unknown,
  file: string,
  scripts: Project["scripts"],
): Promise<Problem> {
  const reason = messageOf(error);
  const missing = /^The requested module '(.+)' does not provide an export named '(.+)'$/.exec(
    reason,
  );
  if (missing) return missingExport(file, missing[1], missing[2]);
  const isOwn = (other: string): boolean =>
    scripts.has(other) && isLibraryFile(other) === isLibraryFile(file);
  const site =
    error instanceof Error && "site" in error ? (error.site as Place | undefined) : undefined;
  const place = site?.file ? site : (frameIn(error, isOwn) ?? { file });
  if (site) return { ...place, reason };
  const unbound = isLibraryFile(file) ? undefined : /^(\w+) is not defined$/.exec(reason)?.[1];
  const home = unbound && (await entryThatExports(unbound));
  if (home) return { ...place, reason: `${reason}: import it from "${home}"` };
  return { ...place, reason: `it threw while it was imported: ${reason}` };
}
