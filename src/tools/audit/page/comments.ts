// The comment above a theorem. It is all that the page takes from a script's text.
import type { Place } from "../../../runtime/system/files.ts";
import { readTextFile } from "../../../runtime/system/text.ts";

function linesOf(file: string): string[] {
  try {
    return readTextFile(file)
      .split("\n")
      .map((line) => line.trim());
  } catch {
    return [];
  }
}

/** The comment that fills the lines just before `end`, without its marks. */
export function commentBefore(lines: readonly string[], end: number): string | undefined {
  let start = end;
  if (lines[end - 1]?.endsWith("*/")) {
    do start--;
    while (start > 0 && !lines[start].includes("/*"));
    if (!lines[start].startsWith("/*")) return undefined;
  } else while (lines[start - 1]?.startsWith("//")) start--;
  const bare = (line: string): string =>
    line
      .replace(/\*\/$/, "")
      .replace(/^(?:\/\/|\/?\*+)/, "")
      .trim();
  return lines.slice(start, end).map(bare).join(" ").trim() || undefined;
}

/** Reads each file once. */
export function commentReader(): (place: Place) => string | undefined {
  const files = new Map<string, readonly string[]>();
  const read = (file: string): readonly string[] => {
    const lines = files.get(file) ?? linesOf(file);
    files.set(file, lines);
    return lines;
  };
  return ({ file, line }) => (line === undefined ? undefined : commentBefore(read(file), line - 1));
}
