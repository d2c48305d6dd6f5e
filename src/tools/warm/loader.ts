// In a warm thread: loads one snapshot after another, each as a new thread would.
import { isBuiltin } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { loadedTexts } from "../../language/notation/locate.ts";
import {
  type Registration,
  registeredOperators,
  reregisterOperators,
} from "../../language/notation/names.ts";
import { declaredLemmas, type Lemma, redeclare } from "../../proof/tactics/lemma.ts";
import { whileImporting } from "../../runtime/jobs/serve.ts";
import { onBehalfOf } from "../../runtime/project/entry-hooks.ts";
import {
  type Exports,
  importScript,
  type Loaded,
  loadProject,
  registerHooks,
} from "../../runtime/project/load.ts";
import { ENTRIES, isLibraryFile, runnableFile } from "../../runtime/system/layout.ts";
import { mapFrames } from "./frames.ts";
import { IMPORT, type Module, type Snapshot } from "./protocol.ts";

/** A module that Node loaded. It runs once, so each later load is given what it declared. */
interface Kept {
  readonly lemmas: readonly Lemma[];
  readonly operators: readonly Registration[];
}

const kept = new WeakMap<Exports, Kept>();

async function withDeclarations(load: () => Promise<Exports>): Promise<Exports> {
  const [count, known] = [declaredLemmas().length, new Set(registeredOperators())];
  const exports = await load();
  const before = kept.get(exports);
  if (before) {
    if (before.lemmas.length > 0) redeclare([...new Set([...declaredLemmas(), ...before.lemmas])]);
    reregisterOperators([...new Set([...registeredOperators(), ...before.operators])]);
  } else {
    const operators = registeredOperators().filter((each) => !known.has(each));
    kept.set(exports, { lemmas: declaredLemmas().slice(count), operators });
  }
  return exports;
}

/** Node's own `import`, as if it were written in the file. */
function importFrom(file: string, specifier: string): Promise<Exports> {
  if (isBuiltin(specifier)) return import(specifier);
  registerHooks();
  return withDeclarations(() => import(onBehalfOf(file, specifier)));
}

function bind(scope: object, name: string, get: () => unknown): void {
  Object.defineProperty(scope, name, { get, enumerable: true });
}

export class Load {
  isSpent = false;
  readonly #snapshot: Snapshot;
  readonly #files = new Map<string, Promise<Exports>>();

  constructor(snapshot: Snapshot) {
    this.#snapshot = snapshot;
  }

  /** `guard` is put round all but the built lemmas, which always end. */
  run(guard: (load: () => Promise<Exports>) => Promise<Exports>): Promise<Loaded> {
    const { project, modules } = this.#snapshot;
    redeclare([]);
    reregisterOperators([]);
    loadedTexts.clear();
    for (const [file, { text }] of modules) loadedTexts.set(file, text);
    mapFrames(modules);
    return loadProject(project, (file) =>
      isLibraryFile(file) && !modules.has(file)
        ? this.#file(file)
        : guard(() => whileImporting(file, () => this.#file(file))),
    );
  }

  /** What a bundled script of the project exports by this name. */
  async bundled(name: string): Promise<unknown> {
    for (const [file, exports] of this.#files) {
      const found = isLibraryFile(file) && (await exports.catch(() => undefined))?.[name];
      if (found) return found;
    }
    return undefined;
  }

  #file(file: string): Promise<Exports> {
    const module = this.#snapshot.modules.get(file);
    const exports =
      this.#files.get(file) ??
      (module ? this.#evaluate(file, module) : withDeclarations(() => importScript(file)));
    this.#files.set(file, exports);
    return exports;
  }

  #import(importer: string, { links }: Module, specifier: string): Promise<Exports> {
    const [file, entry] = [links.get(specifier), ENTRIES.get(specifier)];
    if (file) return this.#file(file);
    if (entry) return import(pathToFileURL(runnableFile(entry)).href);
    if (/^(?:[./]|file:)/.test(specifier)) this.isSpent = true;
    return importFrom(importer, specifier);
  }

  async #evaluate(file: string, module: Module): Promise<Exports> {
    const meta = { url: pathToFileURL(file).href, filename: file, dirname: dirname(file) };
    const dynamic = async (specifier: unknown) => this.#import(file, module, String(specifier));
    const scope = { __proto__: null, [IMPORT]: Object.assign(dynamic, { meta }) };
    const passedOn: Exports[] = [];
    for (const { specifier, names, isPassedOn } of module.imports) {
      const imported = await this.#import(file, module, specifier);
      if (isPassedOn) passedOn.push(imported);
      for (const [name, local] of names) {
        // In Node's words, which the report of a script's problem goes by.
        const missing = `The requested module '${specifier}' does not provide an export named '${name}'`;
        if (name !== "*" && !(name in imported)) throw new SyntaxError(missing);
        bind(scope, local, () => (name === "*" ? imported : imported[name]));
      }
    }
    const source = `return async function () { "use strict";\n${module.body}\n};`;
    const options = { filename: file, lineOffset: -1, contextExtensions: [scope] };
    const exports: Exports = await compileFunction(source, [], options)()();
    for (const other of passedOn) {
      for (const name of Object.keys(other)) {
        if (name !== "default" && !(name in exports)) bind(exports, name, () => other[name]);
      }
    }
    // A module lists its exports by name, and their order can decide which rule is tried first.
    const sorted: Exports = Object.create(null);
    for (const name of Object.keys(exports).sort()) bind(sorted, name, () => exports[name]);
    return sorted;
  }
}
