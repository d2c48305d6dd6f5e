// Node's module hooks for scripts. They sit under tsx, which compiles the text that they give it.
import { existsSync } from "node:fs";
import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { runnableFile } from "../system/layout.ts";
import { readTextFile } from "../system/text.ts";

const isScript = (url: string): boolean => url.startsWith("file:") && /\.m?ts$/.test(url);

/** Every route to this package leads to the running copy, so that there is one kernel. */
export const resolve: ResolveHook = async (specifier, context, next) => {
  const found = await next(specifier, context);
  if (!isScript(found.url)) return found;
  const file = runnableFile(fileURLToPath(found.url));
  if (!existsSync(file)) throw new Error(`"${specifier}" is internal: import from "anywidth"`);
  return { url: pathToFileURL(file).href, format: "module", shortCircuit: true };
};

/** A script is an ES module whatever its package.json says, and in any encoding. */
export const load: LoadHook = (url, context, next) =>
  isScript(url)
    ? { format: "module", source: readTextFile(fileURLToPath(url)), shortCircuit: true }
    : next(url, context);
