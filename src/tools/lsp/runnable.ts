// Which of an editor's files are scripts. The server runs those, and must run no other.
import { dirname, resolve } from "node:path";
import { SCRIPT_NAMES } from "../../runtime/project/scripts.ts";
import { ENTRIES, isLibraryFile } from "../../runtime/system/layout.ts";
import type { Outline } from "../warm/outline.ts";

const DECLARERS = ["theorem", "assumed", "define"];
/** A file that imports one of these, and declares nothing, is a program that uses the library. */
const FOR_PROGRAMS = ["decide", "evaluate", "parse", "print", "check", "simplify", "condition"];

export const isOurs = (specifier: string, file: string): boolean =>
  ENTRIES.has(specifier) ||
  (specifier.startsWith(".") && isLibraryFile(resolve(dirname(file), specifier)));

/** Most of an editor's files are ruled out here, with no parse. */
export const mayBeScript = (file: string, text: string): boolean =>
  SCRIPT_NAMES.test(file) && (isLibraryFile(file) || /anywidth|lemmas\//.test(text));

export function isScript(file: string, { imports }: Outline): boolean {
  const names = imports
    .filter(({ specifier }) => isOurs(specifier, file))
    .flatMap(({ names }) => names.map(([name]) => name));
  const importsAny = (wanted: readonly string[]) => wanted.some((name) => names.includes(name));
  return importsAny(DECLARERS) || (names.length > 0 && !importsAny(FOR_PROGRAMS));
}
