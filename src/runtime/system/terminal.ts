// Text for a terminal: colours, and lines that fit.
import picocolors from "picocolors";
import { printable } from "./text.ts";

const isTerminal = process.stdout.isTTY === true;
const LIST_COLUMNS = 100;
const LEAST_ROOM = 24;

// picocolors alone would also colour a pipe whenever CI is set.
export const colors: ReturnType<typeof picocolors.createColors> = picocolors.createColors(
  picocolors.isColorSupported && (isTerminal || Boolean(process.env.FORCE_COLOR)),
);

/** A user's name or path, which must not pass for another line. */
export const oneLine = (text: string): string => printable(text).replaceAll("\n", "\\n");

/** Cut to the rest of a terminal's line. A pipe or a file gets all of it. */
export function fitted(text: string, used: number): string {
  const room = Math.max(LEAST_ROOM, (process.stdout.columns || LIST_COLUMNS) - used);
  return isTerminal && text.length > room ? `${text.slice(0, room - 1)}…` : text;
}

/** Names, separated by commas, on as many indented lines as they need. */
export function wrapped(names: readonly string[]): string[] {
  const columns = Math.min(process.stdout.columns || LIST_COLUMNS, LIST_COLUMNS);
  const lines: string[] = [];
  for (const [index, name] of names.entries()) {
    const item = ` ${oneLine(name)}${index < names.length - 1 ? "," : ""}`;
    const last = lines.at(-1);
    if (last && last.length + item.length <= columns) lines[lines.length - 1] += item;
    else lines.push(` ${item}`);
  }
  return lines;
}
