import { pathOf } from "./host.ts";

/** A place in a script. Lines and columns count from 1. */
export interface Site {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export const showSite = ({ file, line, column }: Site): string => `${file}:${line}:${column}`;

/** Finding a place is slow, and only reports need it, so it is put off. */
export interface LazySite {
  (): Site | undefined;
  /** The script that was running. It is not the site's file where a helper made the call. */
  readonly script?: string;
}

let runningScript: string | undefined;

/** Says which script the code that runs from now on works for. Returns the way to undo that. */
export function enterScript(script: string | undefined): () => void {
  const before = runningScript;
  runningScript = script ?? before;
  return () => {
    runningScript = before;
  };
}

export const inRunningScript = (find: () => Site | undefined): LazySite =>
  Object.assign(find, { script: runningScript });

/** Where `callee`, which must be running, was called from. */
export function siteOfCall(callee: (...args: never[]) => unknown): LazySite {
  const holder: { stack?: string } = {};
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 1;
  // Older browsers do not have it.
  Error.captureStackTrace?.(holder, callee);
  Error.stackTraceLimit = limit;
  return inRunningScript(() => {
    const found = /^\s+at (?:.*? \()?(.+):(\d+):(\d+)\)?$/m.exec(holder.stack ?? "");
    if (!found) return undefined;
    return { file: pathOf(found[1]), line: Number(found[2]), column: Number(found[3]) };
  });
}
