// Writes each bundled theorem's statement into its declaration, for an editor to show on hover.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { printStatement } from "../src/language/notation/index.ts";
import { Lemma } from "../src/proof/tactics/lemma.ts";
import { findFiles } from "../src/runtime/system/files.ts";
import { builtFile, packageRoot } from "../src/runtime/system/layout.ts";
import { writeFileAtomically } from "../src/runtime/system/write.ts";

/** An exported constant, after the comment that its source gave it, if any. */
const DECLARATION = /^(?:\/\*\*((?:(?!\*\/)[\s\S])*)\*\/\n)?(export declare const (\w+):)/gm;

function withStatements(types: string, exports: Readonly<Record<string, unknown>>): string {
  return types.replace(DECLARATION, (whole, comment: string | undefined, head, name) => {
    const lemma = exports[name];
    if (!(lemma instanceof Lemma)) return whole;
    const { term, binderNames } = lemma.statement;
    const statement = printStatement(term, binderNames).replaceAll("*/", "* /");
    const own = comment
      ?.trim()
      .split("\n")
      .map((line) => line.replace(/^\s*\* ?/, ""));
    const lines = ["```anywidth", statement, "```", ...(own ?? [])];
    return `/**\n${lines.map((line) => ` * ${line}\n`).join("")} */\n${head}`;
  });
}

export async function documentStatements(): Promise<void> {
  const folders = ["lemmas", "proofs"].map((name) => builtFile(join(packageRoot, name)));
  for (const file of findFiles(folders, /\.d\.ts$/)) {
    const exports = await import(pathToFileURL(file.replace(/\.d\.ts$/, ".js")).href);
    writeFileAtomically(file, withStatements(readFileSync(file, "utf8"), exports));
  }
}
