// A module hook that sits over tsx, which would otherwise follow the `paths` of a user's tsconfig.
import type { ResolveHook } from "node:module";
import { pathToFileURL } from "node:url";
import { ENTRIES } from "../system/layout.ts";

export const resolve: ResolveHook = (specifier, context, next) => {
  const entry = ENTRIES.get(specifier);
  return next(entry ? pathToFileURL(entry).href : specifier, context);
};
