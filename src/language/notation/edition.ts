// A project's edition says which release's behaviour its scripts were written for.
import { messageOf } from "../../support/thrown.ts";
import { textOf } from "./host.ts";
import type { LazySite } from "./site.ts";

export const OLDEST_EDITION = 1;
export const NEWEST_EDITION = 3;
export const CONFIG_NAME = "anywidth.config.json";

export class ConfigError extends Error {
  constructor(
    readonly file: string,
    readonly reason: string,
  ) {
    super(`${file}: ${reason}`);
  }
}

/** Where a script's edition may be declared, nearest first. A package answers for itself. */
export function configFilesFor(script: string): string[] {
  const folders = [...script.matchAll(/[/\\]/g)].map(({ index }) => script.slice(0, index + 1));
  const outside = folders.findLastIndex((folder) => /[/\\]node_modules.$/.test(folder));
  return folders
    .slice(outside + 1)
    .map((folder) => folder + CONFIG_NAME)
    .reverse();
}

function editionIn(text: string): number {
  const example = `write { "edition": ${NEWEST_EDITION} }`;
  let edition: unknown;
  try {
    edition = JSON.parse(text)?.edition;
  } catch {
    throw new Error(`it is not JSON: ${example}`);
  }
  if (typeof edition !== "number" || !Number.isInteger(edition) || edition < OLDEST_EDITION)
    throw new Error(`it names no edition: ${example}`);
  if (edition <= NEWEST_EDITION) return edition;
  throw new Error(
    `edition ${edition} needs a later anywidth: this one has up to ${NEWEST_EDITION}`,
  );
}

/** Undefined if none is declared. It throws a `ConfigError` if the declaration cannot be read. */
export function editionOf(script: string): number | undefined {
  for (const file of configFilesFor(script)) {
    try {
      const text = textOf(file);
      if (text !== undefined) return editionIn(text);
    } catch (error) {
      throw new ConfigError(file, messageOf(error));
    }
  }
  return undefined;
}

/** The edition that is declared for the code at a site. */
export const editionAt = (site: LazySite): number | undefined => editionOf(site()?.file ?? "");
