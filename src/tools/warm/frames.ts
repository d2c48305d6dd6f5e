// In a warm thread: stack traces that speak of the sources. Sites are read from them.
import { findSourceMap, SourceMap } from "node:module";
import { once } from "../../support/once.ts";
import type { Snapshot } from "./protocol.ts";

/** Node maps the frames of modules only, and keeps each map for ever. */
export function mapFrames(modules: Snapshot["modules"]): void {
  const maps = new Map(
    [...modules].map(([file, { sourceMap }]) => [
      file,
      once(() => new SourceMap(JSON.parse(sourceMap))),
    ]),
  );
  const placeOf = (frame: NodeJS.CallSite): string => {
    const [file, line, column] = [
      frame.getFileName(),
      frame.getLineNumber(),
      frame.getColumnNumber(),
    ];
    if (!file || !line || !column) return "native";
    const own = maps.get(file)?.();
    const entry = (own ?? findSourceMap(file))?.findEntry(line - 1, column - 1);
    if (!entry || !("originalLine" in entry)) return `${file}:${line}:${column}`;
    return `${own ? file : entry.originalSource}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
  };
  Error.prepareStackTrace = (error, frames) =>
    [
      Error.prototype.toString.call(error),
      ...frames.map(
        (frame) => `    at ${frame.getFunctionName() ?? "<anonymous>"} (${placeOf(frame)})`,
      ),
    ].join("\n");
}
