// What `prove`, `condition` and `simplify` share as they run a batch of problems.

import { printable } from "../../runtime/system/text.ts";
import type { Listener } from "../prove/batch.ts";
import type { Progress } from "./progress.ts";

/**
 * Prints each line on standard error just once. Each worker finds the same flawed lemmas, and each
 * check after an error has that error.
 */
export function complainer(progress?: Progress): (line: string) => void {
  const said = new Set<string>();
  return (line) => {
    if (said.has(line)) return;
    said.add(line);
    if (progress) progress.complain(printable(line));
    else process.stderr.write(`${printable(line)}\n`);
  };
}

export const showing = (progress: Progress): Omit<Listener, "onAnswer"> => ({
  onTotal: (total) => {
    progress.total = total;
  },
  onDone: ({ file, rule }) => progress.advance(rule?.name ?? file),
});
