import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import type WriteFileAtomic from "write-file-atomic";
import { causeOf, UsageError } from "./errors.ts";

/** Most runs write nothing, and need not wait for this to load. */
const writer = (): typeof WriteFileAtomic => createRequire(import.meta.url)("write-file-atomic");

/**
 * Writes the whole file or leaves the old one, and makes its folder if need be.
 * Call it on the main thread, where Ctrl-C waits for it. A worker can be stopped halfway.
 */
export function writeFileAtomically(path: string, content: string | Buffer): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    const old = statSync(path, { throwIfNoEntry: false });
    // A pipe or a device, such as /dev/stdout, is written to and never replaced.
    if (old && !old.isFile()) writeFileSync(path, content);
    else writer().sync(path, content);
  } catch (error) {
    throw new UsageError(`${path}: cannot write it: ${causeOf(error)}`);
  }
}
