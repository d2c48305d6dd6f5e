// Reads the manual, and runs its commands. A fenced block with a path after its language is a file
// to write. A `console` block has commands and their output, where … stands for anything.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { packageRoot } from "../../src/runtime/system/layout.ts";
import { type Run, writeFiles } from "./command.ts";

export const pages = [
  "README.md",
  ...readdirSync(join(packageRoot, "docs"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name.replaceAll("\\", "/")}`),
];

const textOf = (page: string): string => readFileSync(join(packageRoot, page), "utf8");

export const blocksOf = (page: string) =>
  [...textOf(page).matchAll(/^```(\w*) ?(.*)\n([\s\S]*?)^```$/gm)].map(
    ([, language, path, text]) => ({ language, path, text }),
  );

/** The guides that have commands to run. */
export const guides = pages.filter(
  (page) => page.startsWith("docs/guides/") && textOf(page).includes("```console"),
);

function runSession(session: string, run: (args: string[]) => Run): void {
  for (const part of session.split(/^\$ /m).slice(1)) {
    const [command, ...output] = part.trimEnd().split("\n");
    const [program, ...args] = [...command.matchAll(/"([^"]*)"|(\S+)/g)].map(
      ([, quoted, word]) => quoted ?? word,
    );
    expect(program).toBe("anywidth");
    const { status, stdout, stderr } = run(args);
    expect(status, `${command}\n${stderr}`).toBeLessThan(2);
    const pieces = output
      .join("\n")
      .split(/\s*…\s*/)
      .map((piece) => piece.replace(/[^\w\s]/g, "\\$&"));
    expect((stdout + stderr).trim(), command).toMatch(new RegExp(`^${pieces.join("[^]*")}$`));
  }
}

/** Does what a reader of the page does, in order, in an empty folder. */
export function follow(page: string, folder: string, run: (args: string[]) => Run): void {
  for (const { language, path, text } of blocksOf(page)) {
    if (path) writeFiles(folder, { [path]: text });
    if (language === "console") runSession(text, run);
  }
}
