// Which scripts `audit` and `search` look in.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { LIBRARY_INPUTS } from "../../runtime/project/manifest.ts";
import { packageRoot } from "../../runtime/system/layout.ts";

/** Tells a path from a name or a pattern: `proofs/` and `a.ts` are paths, `/` and `x/y` are not. */
export const isPath = (argument: string): boolean =>
  /\.m?ts$|[\p{L}\p{N}_][\\/]$|^\.{1,2}(?:[\\/]|$)/u.test(argument) ||
  (/[\\/][\p{L}\p{N}_]/u.test(argument) && existsSync(argument));

/** Lists of paths, to be tried in turn: the user's own scripts, then the bundled ones. */
export function placesToLook(paths: readonly string[]): (readonly string[])[] {
  if (paths.length > 0) return [paths];
  const bundled = LIBRARY_INPUTS.map((folder) => join(packageRoot, folder));
  const own = LIBRARY_INPUTS.filter((folder) => existsSync(folder));
  return own.length === 0 || process.cwd() === packageRoot ? [bundled] : [own, bundled];
}
