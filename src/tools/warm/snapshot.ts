// Reads a project as it is now, from an editor's buffers and the disk. It runs nothing.
import {
  isCheckout,
  LIBRARY_INPUTS,
  readManifest,
  stampOf,
} from "../../runtime/project/manifest.ts";
import { type Disk, type Source, scanSources } from "../../runtime/project/scan.ts";
import { projectOf, reachable, type Script } from "../../runtime/project/scripts.ts";
import { digest } from "../../runtime/system/digest.ts";
import { isBuilt, isLemmasFile } from "../../runtime/system/layout.ts";
import { readTextFile } from "../../runtime/system/text.ts";
import { note, type Stamps } from "../../runtime/system/watch.ts";
import { messageOf } from "../../support/thrown.ts";
import { compile, isCompilable } from "./compile.ts";
import type { Compiled, Module, Snapshot } from "./protocol.ts";

/** The text of each open file, with `\n` for every line end. */
export type Buffers = ReadonlyMap<string, string>;

/** The bundled scripts that are as they were built, and so is all that they import. */
function builtScripts(
  buffers: Buffers,
  { read, notice }: Required<Disk>,
): { build: string; built: Map<string, Script> } {
  if (!isBuilt) return { build: "", built: new Map() };
  const { engine, library } = readManifest();
  if (isCheckout()) for (const { file } of library.scripts) notice(file);
  const isTouched = isCheckout() && stampOf(LIBRARY_INPUTS) !== library.stamp;
  const hasChanged = ({ file, hash, problem }: Script): boolean => {
    try {
      return Boolean(problem) || ((isTouched || buffers.has(file)) && digest(read(file)) !== hash);
    } catch {
      return true;
    }
  };
  const all = new Map(library.scripts.map((script) => [script.file, script]));
  const changed = new Set(library.scripts.filter(hasChanged));
  const isIntact = ([file]: [string, Script]): boolean =>
    changed.size === 0 || !reachable([file], all).some((script) => changed.has(script));
  return { build: digest(engine.hash, library.stamp), built: new Map([...all].filter(isIntact)) };
}

/** `compiled` holds each file's latest form, which is used again while its text is the same. */
export async function takeSnapshot(
  roots: readonly string[],
  buffers: Buffers,
  compiled: Map<string, Compiled>,
): Promise<Snapshot> {
  const read = (file: string): string => buffers.get(file) ?? readTextFile(file);
  const stamps: Stamps = new Map();
  const notice = (path: string): void => void (buffers.has(path) || note(stamps, path));
  const { build, built } = builtScripts(buffers, { read, notice });
  const scanRest = async (): Promise<Source[]> => {
    const fresh = roots.filter((file) => !built.has(file));
    return fresh.length > 0 ? scanSources(fresh, (file) => built.has(file), { read, notice }) : [];
  };
  let sources = await scanRest();
  if (built.size > 0 && sources.some(({ script }) => isLemmasFile(script.file))) {
    built.clear();
    sources = await scanRest();
  }
  const modules = new Map<string, Module>();
  const scanned = await Promise.all(
    sources.map(async ({ script, text, links }): Promise<Script> => {
      const { file, problem } = script;
      if (problem || !isCompilable(file, text)) return script;
      try {
        const before = compiled.get(file);
        const form = before?.text === text ? before : await compile(file, text);
        compiled.set(file, form);
        modules.set(file, { ...form, links });
        return script;
      } catch (error) {
        return { ...script, problem: { file, reason: messageOf(error) } };
      }
    }),
  );
  const project = projectOf(roots, [...built.values(), ...scanned]);
  const pins = new Map(sources.flatMap(({ packages }) => [...packages]));
  for (const { file, hash, problem } of project.scripts.values()) {
    if (!modules.has(file) && !problem) pins.set(file, hash);
  }
  return { project, modules, pins, build, stamps };
}
