import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { causeOf, UsageError } from "./errors.ts";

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
    else writeFileAtomic.sync(path, content);
  } catch (error) {
    throw new UsageError(`${path}: cannot write it: ${causeOf(error)}`);
  }
}
