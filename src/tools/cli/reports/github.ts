// Workflow commands, which GitHub Actions shows as annotations on the lines of a script.
import { relative, resolve } from "node:path";
import { withSlashes } from "../../../runtime/system/files.ts";
import { printable } from "../../../runtime/system/text.ts";
import type { Notice } from "./report.ts";

const escaped = (text: string, special: RegExp): string =>
  printable(text).replace(special, encodeURIComponent);

export function annotation({ level, label, subject, place, text }: Notice): string {
  // GitHub reads paths from the repository's root, wherever the step runs.
  const file = withSlashes(relative(process.env.GITHUB_WORKSPACE ?? ".", resolve(place.file)));
  const title = subject ? `${subject} (${label})` : "anywidth";
  const properties = Object.entries({ file, line: place.line, col: place.column, title })
    .filter(([, value]) => value)
    .map(([name, value]) => `${name}=${escaped(String(value), /[%\n:,]/g)}`);
  return `::${level} ${properties.join(",")}::${escaped(text, /[%\n]/g)}`;
}
