// Runs scripts in this thread, to declare their theorems. It proves nothing.
import { register } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { setImports } from "../../language/notation/names.ts";
import { enterScript } from "../../language/notation/site.ts";
import { declaredLemmas, type Lemma } from "../../proof/tactics/lemma.ts";
import { announce, whileImporting } from "../jobs/serve.ts";
import { UsageError } from "../system/errors.ts";
import { showPlace } from "../system/files.ts";
import { isLibraryFile, packageRoot, runnableFile } from "../system/layout.ts";
import { importsIn } from "./imports.ts";
import { type Problem, type Project, readProject, showProblem } from "./scripts.ts";

export interface Loaded {
  /** The theorems that the roots declare or export, in order. */
  readonly theorems: readonly Lemma[];
  /** Those, and the theorems of all that the roots import. */
  readonly all: readonly Lemma[];
  /** A script with a problem gives no theorem, and nor does one that imports it. */
  readonly problems: readonly Problem[];
}

export type Exports = Readonly<Record<string, unknown>>;

const scriptOfLemma = new WeakMap<Lemma, string>();
let hasHooks = false;

/** The script that was running when the lemma was declared. A helper may hold its `site`. */
export const scriptOf = (lemma: Lemma): string | undefined => scriptOfLemma.get(lemma);

export function registerHooks(): void {
  if (hasHooks) return;
  hasHooks = true;
  const own = (name: string): URL =>
    pathToFileURL(runnableFile(join(packageRoot, "src", "runtime", "project", name)));
  // The last to be registered is the first to be asked.
  register(own("hooks.ts"));
  register("tsx/esm", { parentURL: import.meta.url, data: {} });
  register(own("entry-hooks.ts"));
}

export function importScript(file: string): Promise<Exports> {
  // Sites are read from stack traces, which must speak of the sources.
  process.setSourceMapsEnabled(true);
  const run = (): Promise<Exports> => import(pathToFileURL(runnableFile(file)).href);
  if (isLibraryFile(file)) return run();
  registerHooks();
  return whileImporting(file, run);
}

/** A user's theorem may share its name with a bundled one that is only imported. */
function duplicateNames(lemmas: readonly Lemma[], theorems: ReadonlySet<Lemma>): Problem[] {
  const placeOf = (lemma: Lemma) => lemma.site ?? { file: scriptOf(lemma) ?? "" };
  const isBundled = (lemma: Lemma): boolean => isLibraryFile(scriptOf(lemma) ?? "");
  const named = new Map<string, Lemma[]>();
  return lemmas.flatMap((lemma) => {
    const earlier = named.get(lemma.name) ?? [];
    named.set(lemma.name, [...earlier, lemma]);
    const twin = earlier.find(
      (other) =>
        isBundled(other) === isBundled(lemma) || (theorems.has(other) && theorems.has(lemma)),
    );
    if (!twin) return [];
    const reason = `duplicate theorem name ${lemma.name}: it is also at ${showPlace(placeOf(twin))}`;
    return [{ ...placeOf(lemma), reason }];
  });
}

/** One script at a time, imports first, so that each theorem and each error has its script. */
export async function loadProject(
  { roots, order, scripts }: Project,
  run: (file: string) => Promise<Exports> = importScript,
): Promise<Loaded> {
  const problems: Problem[] = [];
  const loaded = new Map<string, Exports>();
  setImports(importsIn({ order, scripts }));
  // Bundled scripts go first: they need no hooks, which slow every import after them.
  for (const file of new Set([...order.filter(isLibraryFile), ...order])) {
    const { imports = [], problem } = scripts.get(file) ?? {};
    // Scripts share the problem of the file that declares their edition.
    if (problem && !problems.some((each) => isDeepStrictEqual(each, problem)))
      problems.push(problem);
    if (problem || !imports.every((imported) => loaded.has(imported.file))) continue;
    const before = declaredLemmas().length;
    announce(file);
    const leaveScript = enterScript(file);
    try {
      loaded.set(file, await run(file));
    } catch (error) {
      problems.push(await (await import("./thrown.ts")).explainThrown(error, file, scripts));
    }
    leaveScript();
    for (const lemma of declaredLemmas().slice(before)) scriptOfLemma.set(lemma, file);
  }

  const isRoot = new Set(roots);
  const exported = new Set(roots.flatMap((file) => Object.values(loaded.get(file) ?? {})));
  const all = declaredLemmas().filter(
    (lemma) => exported.has(lemma) || loaded.has(scriptOf(lemma) ?? ""),
  );
  const theorems = all.filter((lemma) => exported.has(lemma) || isRoot.has(scriptOf(lemma) ?? ""));
  problems.push(...duplicateNames(all, new Set(theorems)));
  return { theorems, all, problems };
}

/**
 * The theorems that the scripts under the paths declare or export. No path means lemmas/ and
 * proofs/. A script that cannot be loaded is a `UsageError`, with its place and cause.
 */
export async function loadScripts(paths: readonly string[]): Promise<Lemma[]> {
  const { theorems, problems } = await loadProject(await readProject(paths));
  if (problems.length > 0) throw new UsageError(problems.map(showProblem).join("\n"));
  return [...theorems];
}
