// Reads scripts with esbuild, for their imports and their syntax errors. It runs none of them.
import { extname, resolve, sep } from "node:path";
import { type BuildFailure, build, type Loader, type Message, type Plugin } from "esbuild";
import { ConfigError, editionOf } from "../../language/notation/edition.ts";
import { messageOf } from "../../support/thrown.ts";
import { digest } from "../system/digest.ts";
import type { Place } from "../system/files.ts";
import { ENTRIES, isEngineFile } from "../system/layout.ts";
import { readTextFile } from "../system/text.ts";
import type { Problem, Script } from "./scanned.ts";

/** A script, with what it takes to run it. */
export interface Source {
  readonly script: Script;
  readonly text: string;
  /** The file that each specifier leads to, but for those of packages and the engine. */
  readonly links: ReadonlyMap<string, string>;
  /** The `digest` of the entry file of each package that it imports. */
  readonly packages: ReadonlyMap<string, string>;
}

type Reader = (file: string) => string;

interface Draft {
  text: string;
  readonly imports: Place[];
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

function readDraft(file: string, read: Reader): Draft {
  const draft: Draft = { text: "", imports: [], inputs: [], links: new Map(), packages: new Map() };
  try {
    draft.text = read(file);
    if (draft.text.trim() === "") draft.problem = { file, reason: "the file is empty" };
  } catch (error) {
    draft.problem = { file, reason: messageOf(error).replace(`${file}: `, "") };
  }
  return draft;
}

function recorder(
  drafts: Map<string, Draft>,
  isKnown: (file: string) => boolean,
  read: Reader,
): Plugin {
  return {
    name: "record imports",
    setup(builder) {
      builder.onResolve(
        { filter: /./ },
        async ({ path, importer, resolveDir, kind, pluginData }) => {
          const draft = drafts.get(importer);
          if (pluginData === RESOLVING) return undefined;
          if (!draft) return { path };
          const options = { importer, resolveDir, kind, pluginData: RESOLVING };
          const entry = ENTRIES.get(path);
          const found = entry
            ? { path: entry, external: false }
            : await builder.resolve(path, options);
          if (found.external || isEngineFile(found.path)) return { external: true };
          const line = lineOfImport(draft.text, path);
          const isStatic = kind === "import-statement";
          if (found.path === "") {
            if (isStatic)
              draft.problem ??= { file: importer, line, reason: `cannot find "${path}"` };
            return { external: true };
          }
          const isPackage = !/^[./]/.test(path) && found.path.includes(`${sep}node_modules${sep}`);
          if (isPackage && !entry) {
            draft.packages.set(found.path, digest(readDraft(found.path, read).text));
            return { external: true };
          }
          draft.links.set(path, found.path);
          if (isStatic && /\.m?[tj]s$/.test(found.path))
            draft.imports.push({ file: found.path, line });
          else draft.inputs.push(found.path);
          return isKnown(found.path) ? { external: true } : { path: found.path };
        },
      );
      builder.onLoad({ filter: /./ }, ({ path }) => {
        const draft = drafts.get(path) ?? readDraft(path, read);
        drafts.set(path, draft);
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

/** The files and all that they import. It does not enter the engine, packages or known files. */
export async function scanSources(
  files: readonly string[],
  isKnown: (file: string) => boolean,
  read: Reader,
): Promise<Source[]> {
  const drafts = new Map<string, Draft>();
  const { errors } = await build({
    stdin: { contents: files.map((file) => `import ${JSON.stringify(file)};`).join("\n") },
    absWorkingDir: process.cwd(),
    bundle: true,
    write: false,
    format: "esm",
    platform: "node",
    logLevel: "silent",
    plugins: [recorder(drafts, isKnown, read)],
  }).catch((failure: BuildFailure) => (failure.errors ? failure : Promise.reject(failure)));
  for (const problem of errors.map(problemOf)) {
    // An error outside the scripts, in a tsconfig.json for one, is the first script's problem.
    const draft = drafts.get(problem.file) ?? drafts.get(files[0]);
    if (!draft) throw new Error(problem.reason);
    draft.problem ??= problem;
  }
  return [...drafts].map(([file, { text, imports, inputs, links, packages, problem }]) => {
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
  return (await scanSources(files, isKnown, readTextFile)).map(({ script }) => script);
}
