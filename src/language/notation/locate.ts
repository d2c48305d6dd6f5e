// From an offset in a template to a line and column in the script that holds it.
import { textOf } from "./host.ts";
import { flatText, type Place } from "./quoted.ts";
import type { Site } from "./site.ts";

export interface Position {
  readonly line: number;
  readonly column: number;
}

export const LINE_END = /\r\n?|\n/;

export function positionIn(text: string, offset: number): Position {
  const lines = text.slice(0, offset).split(LINE_END);
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}

/** The text that scripts were loaded from, by file, where the disk may hold another. */
export const loadedTexts: Map<string, string> = new Map();

function linesOf(file: string): string[] {
  try {
    return (loadedTexts.get(file) ?? textOf(file))?.split(LINE_END) ?? [];
  } catch {
    return [];
  }
}

/** A template does not record how long its `${…}` were, so its pieces are found in the file. */
function findInFile({ quoted, offset }: Place, site: Site): Position | undefined {
  const lines = linesOf(site.file).slice(site.line - 1);
  const source = lines.join("\n");
  const last = quoted.strings.length - 1;
  let [from, rest] = [site.column - 1, offset];
  for (const [index, piece] of quoted.strings.entries()) {
    const start = source.indexOf(`${index ? "}" : "`"}${piece}${index < last ? "${" : "`"}`, from);
    if (start < 0 || (index === 0 && start >= lines[0].length)) return undefined;
    if (rest <= piece.length) return positionIn(source, start + 1 + rest);
    rest -= piece.length + 1;
    from = start + 1 + piece.length;
  }
  return undefined;
}

/** Where the file cannot tell, the text is taken to start at the template's own site. */
export function siteOf(place: Place): Site | undefined {
  const site = place.quoted.site();
  if (!site) return undefined;
  const found = findInFile(place, site);
  const { line, column } = found ?? positionIn(flatText(place.quoted), place.offset);
  const indent = found || line > 1 ? 0 : site.column - 1;
  return { file: site.file, line: site.line + line - 1, column: column + indent };
}
