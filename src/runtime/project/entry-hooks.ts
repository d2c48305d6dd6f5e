// A module hook that sits over tsx, which would otherwise follow the `paths` of a user's tsconfig.
import type { ResolveHook } from "node:module";
import { pathToFileURL } from "node:url";
import { ENTRIES } from "../system/layout.ts";

const ON_BEHALF = "anywidth-import:";

/** A specifier that resolves as the given one would in the file, for a script that is no module. */
export const onBehalfOf = (file: string, specifier: string): string =>
  ON_BEHALF + JSON.stringify([pathToFileURL(file).href, specifier]);

export const resolve: ResolveHook = (specifier, context, next) => {
  if (specifier.startsWith(ON_BEHALF)) {
    const [parentURL, written] = JSON.parse(specifier.slice(ON_BEHALF.length));
    return next(written, { ...context, parentURL });
  }
  const entry = ENTRIES.get(specifier);
  return next(entry ? pathToFileURL(entry).href : specifier, context);
};
