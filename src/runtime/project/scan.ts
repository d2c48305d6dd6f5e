// Reads scripts with esbuild, for their imports and their syntax errors. It runs none of them.
import { dirname, extname, resolve, sep } from "node:path";
import {
  type BuildFailure,
  build,
  type Loader,
  type Message,
  type Plugin,
  type ResolveOptions,
  type ResolveResult,
} from "esbuild";
import { ConfigError, configFilesFor, editionOf } from "../../language/notation/edition.ts";
import { messageOf } from "../../support/thrown.ts";
import { digest } from "../system/digest.ts";
import type { Place } from "../system/files.ts";
import { ENTRIES, isEngineFile } from "../system/layout.ts";
import { readTextFile } from "../system/text.ts";
import type { Problem, Script } from "./scanned.ts";
import { unusedImportsIn } from "./unused-imports.ts";

/** A script, with what it takes to run it. */
export interface Source {
  readonly script: Script;
  readonly text: string;
  /** The file that each specifier leads to, but for those of packages and the engine. */
  readonly links: ReadonlyMap<string, string>;
  /** The `digest` of the entry file of each package that it imports. */
  readonly packages: ReadonlyMap<string, string>;
}

export interface Disk {
  read(file: string): string;
  /** Hears of each path that the result depends on, before it is looked at. It need not exist. */
  notice?(path: string): void;
}

interface Draft {
  text: string;
  readonly imports: Place[];
  /** The scripts that it imports for names that no code uses. */
  readonly implied: Place[];
  readonly inputs: string[];
  readonly links: Map<string, string>;
  readonly packages: Map<string, string>;
  problem?: Problem;
}

export const LOADERS: Readonly<Record<string, Loader>> = {
  ".ts": "ts",
  ".mts": "ts",
  ".cts": "ts",
  ".tsx": "tsx",
  ".js": "js",
  ".mjs": "js",
  ".cjs": "js",
  ".json": "json",
};
/** Marks the plugin's own requests to the resolver. */
const RESOLVING = "resolving";

function lineOfImport(text: string, specifier: string): number {
  const quoted = [`"${specifier}"`, `'${specifier}'`];
  return text.split("\n").findIndex((line) => quoted.some((form) => line.includes(form))) + 1;
}

/** The files that a relative import may mean. */
function candidatesFor(folder: string, specifier: string): string[] {
  if (!/^[./]/.test(specifier)) return [];
  const path = resolve(folder, specifier);
  if (extname(path) in LOADERS) return [path, path.replace(/js$/, "ts")];
  return ["", ".ts", ".js", `${sep}index.ts`, `${sep}index.js`].map((ending) => path + ending);
}

const isInPackage = (specifier: string, file: string): boolean =>
  !/^[./]/.test(specifier) && file.includes(`${sep}node_modules${sep}`);

function readDraft(file: string, disk: Disk): Draft {
  disk.notice?.(file);
  const draft: Draft = {
    text: "",
    imports: [],
    implied: [],
    inputs: [],
    links: new Map(),
    packages: new Map(),
  };
  try {
    draft.text = disk.read(file);
    if (draft.text.trim() === "") draft.problem = { file, reason: "the file is empty" };
  } catch (error) {
    draft.problem = { file, reason: messageOf(error).replace(`${file}: `, "") };
  }
  return draft;
}

function recorder(
  drafts: Map<string, Draft>,
  isKnown: (file: string) => boolean,
  disk: Disk,
): Plugin {
  return {
    name: "record imports",
    setup(builder) {
      const find = (path: string, options: ResolveOptions): Promise<ResolveResult> => {
        for (const each of candidatesFor(options.resolveDir ?? "", path)) disk.notice?.(each);
        return builder.resolve(path, { ...options, pluginData: RESOLVING });
      };
      builder.onResolve(
        { filter: /./ },
        async ({ path, importer, resolveDir, kind, pluginData }) => {
          const draft = drafts.get(importer);
          if (pluginData === RESOLVING) return undefined;
          if (!draft) return { path };
          const entry = ENTRIES.get(path);
          const found = entry
            ? { path: entry, external: false }
            : await find(path, { importer, resolveDir, kind });
          if (found.external || isEngineFile(found.path)) return { external: true };
          const line = lineOfImport(draft.text, path);
          const isStatic = kind === "import-statement";
          if (found.path === "") {
            if (isStatic)
              draft.problem ??= { file: importer, line, reason: `cannot find "${path}"` };
            return { external: true };
          }
          if (isInPackage(path, found.path) && !entry) {
            draft.packages.set(found.path, digest(readDraft(found.path, disk).text));
            return { external: true };
          }
          draft.links.set(path, found.path);
          if (isStatic && /\.m?[tj]s$/.test(found.path))
            draft.imports.push({ file: found.path, line });
          else draft.inputs.push(found.path);
          return isKnown(found.path) ? { external: true } : { path: found.path };
        },
      );
      builder.onLoad({ filter: /./ }, async ({ path }) => {
        const draft = drafts.get(path) ?? readDraft(path, disk);
        drafts.set(path, draft);
        const options = {
          importer: path,
          resolveDir: dirname(path),
          kind: "import-statement",
        } as const;
        for (const specifier of LOADERS[extname(path)] === "ts"
          ? await unusedImportsIn(draft.text)
          : []) {
          const { path: file } = await find(specifier, options);
          if (
            /(?<!\.d)\.m?ts$/.test(file) &&
            !ENTRIES.has(specifier) &&
            !isEngineFile(file) &&
            !isInPackage(specifier, file)
          )
            draft.implied.push({ file, line: lineOfImport(draft.text, specifier) });
        }
        return { contents: draft.text, loader: LOADERS[extname(path)] ?? "empty" };
      });
    },
  };
}

function problemOf({ text, location }: Message): Problem {
  if (!location) throw new Error(text);
  const before = Buffer.from(location.lineText).subarray(0, location.column).toString();
  const hint = /end of file|^Unterminated/.test(text) ? " (is the file cut off?)" : "";
  const reason = `${text[0].toLowerCase()}${text.slice(1)}${hint}`;
  return { file: resolve(location.file), line: location.line, column: before.length + 1, reason };
}

function declaredFor(file: string): Pick<Script, "edition" | "problem"> {
  try {
    return { edition: editionOf(file) };
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    return { problem: { file: error.file, reason: error.reason } };
  }
}

async function scanInto(
  drafts: Map<string, Draft>,
  files: readonly string[],
  isKnown: (file: string) => boolean,
  disk: Disk,
): Promise<void> {
  const { errors } = await build({
    stdin: { contents: files.map((file) => `import ${JSON.stringify(file)};`).join("\n") },
    absWorkingDir: process.cwd(),
    bundle: true,
    write: false,
    format: "esm",
    platform: "node",
    logLevel: "silent",
    plugins: [recorder(drafts, isKnown, disk)],
  }).catch((failure: BuildFailure) => (failure.errors ? failure : Promise.reject(failure)));
  for (const problem of errors.map(problemOf)) {
    // An error outside the scripts, in a tsconfig.json for one, is the first script's problem.
    const draft = drafts.get(problem.file) ?? drafts.get(files[0]);
    if (!draft) throw new Error(problem.reason);
    draft.problem ??= problem;
  }
}

/** An unused import counts as any other, unless it closes a cycle: TypeScript allows those. */
function adoptImplied(roots: readonly string[], drafts: ReadonlyMap<string, Draft>): void {
  const importers = new Set(roots);
  for (const importer of importers) {
    const { imports = [], implied = [], links } = drafts.get(importer) ?? {};
    const next = [...(links?.values() ?? []), ...implied.map(({ file }) => file)];
    for (const file of next.sort()) importers.add(file);
    for (const place of implied) {
      const reached = new Set([place.file]);
      for (const file of reached)
        for (const next of drafts.get(file)?.imports ?? []) reached.add(next.file);
      if (!reached.has(importer) && !imports.some(({ file }) => file === place.file))
        imports.push(place);
    }
  }
}

/** The files and all that they import. It does not enter the engine, packages or known files. */
export async function scanSources(
  files: readonly string[],
  isKnown: (file: string) => boolean,
  disk: Disk,
): Promise<Source[]> {
  const drafts = new Map<string, Draft>();
  const seen = new Set<string>();
  const isSeen = (file: string): boolean => isKnown(file) || seen.has(file);
  for (let pending = files; pending.length > 0; ) {
    await scanInto(drafts, pending, isSeen, disk);
    for (const file of [...pending, ...drafts.keys()]) seen.add(file);
    const implied = [...drafts.values()].flatMap((draft) => draft.implied.map(({ file }) => file));
    pending = implied.filter((file) => !isSeen(file));
  }
  adoptImplied(files, drafts);
  return [...drafts].map(([file, { text, imports, inputs, links, packages, problem }]) => {
    for (const config of configFilesFor(file)) disk.notice?.(config);
    imports.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
    const script = {
      file,
      hash: digest(text),
      packages: [...packages.values()].sort(),
      imports,
      inputs: inputs.sort(),
      problem,
      ...declaredFor(file),
    };
    return { script, text, links, packages };
  });
}

export async function scan(
  files: readonly string[],
  isKnown: (file: string) => boolean = () => false,
): Promise<Script[]> {
  return (await scanSources(files, isKnown, { read: readTextFile })).map(({ script }) => script);
}
