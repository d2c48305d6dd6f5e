// Runs the fenced blocks of the manual, by their language:
//   ts         a script whose theorems must all be proved
//   ts PATH    a file for the console blocks after it, which then run in a project of their own
//   console    commands and their output, where … stands for anything
//   statement  one statement a line
//   smt2       an SMT-LIB script
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { readScript } from "../../src/formats/smtlib/index.ts";
import { quoteText, readStatement } from "../../src/language/notation/index.ts";
import { anywidth, scratchFolder, writeFiles } from "../support/command.ts";

const pages = [
  "README.md",
  ...readdirSync("docs", { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const blocksOf = (page: string) =>
  [...readFileSync(page, "utf8").matchAll(/^```(\w*) ?(.*)\n([\s\S]*?)^```$/gm)].map(
    ([, language, path, text]) => ({ language, path, text }),
  );

const anchorsOf = (page: string): string[] =>
  [...readFileSync(page, "utf8").matchAll(/^#+ (.*)$/gm)].map(
    ([, heading]) =>
      `#${heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-")}`,
  );

function runSession(session: string, cwd?: string): void {
  for (const part of session.split(/^\$ /m).slice(1)) {
    const [command, ...output] = part.trimEnd().split("\n");
    const [program, ...args] = [...command.matchAll(/"([^"]*)"|(\S+)/g)].map(
      ([, quoted, word]) => quoted ?? word,
    );
    expect(program).toBe("anywidth");
    const { status, stdout, stderr } = anywidth(args, cwd ? { cwd } : {});
    expect(status, `${command}\n${stderr}`).toBeLessThan(2);
    const pieces = output
      .join("\n")
      .split(/\s*…\s*/)
      .map((piece) => piece.replace(/[^\w\s]/g, "\\$&"));
    expect((stdout + stderr).trim(), command).toMatch(new RegExp(`^${pieces.join("[^]*")}$`));
  }
}

describe.each(pages)("%s", (page) => {
  const blocks = blocksOf(page);

  test("its snippets run", () => {
    let project: string | undefined;
    for (const { language, path, text } of blocks) {
      expect(["ts", "console", "statement", "smt2", "text", "sh", "lua"]).toContain(language);
      if (path) {
        project ??= scratchFolder();
        writeFiles(project, { [path]: text });
      }
      if (language === "console") runSession(text, project);
      if (language === "smt2") expect(readScript(text, page).length).toBeGreaterThan(0);
      const statements = language === "statement" ? text.trim().split("\n") : [];
      for (const line of statements) expect(readStatement(quoteText(line)).term.sort).toBe("Bool");
    }
  });

  test("its links lead to a file, and to a heading there", () => {
    const links = [
      ...readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([\w./-]*)(#[\w-]+)?\)/g),
    ];
    const broken = links.filter(([, path, anchor]) => {
      const file = path ? join(dirname(page), path) : page;
      return !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

test("the README lists each page, and commands.md each command", () => {
  const [, manual] = readFileSync("README.md", "utf8").split("## Manual");
  for (const page of pages.slice(1)) expect(manual).toContain(`(${page})`);
  const [listing] = anywidth(["--help"]).stdout.split(/^Examples:$/m);
  const commands = listing.match(/(?<=^ {2})(?!help)\w+/gm) ?? [];
  expect(commands).toContain("prove");
  const table = readFileSync("docs/reference/commands.md", "utf8");
  for (const command of commands) expect(table).toContain(`\`anywidth ${command}\``);
});

test("the whole scripts are proved", () => {
  const scripts = pages
    .flatMap(blocksOf)
    .filter(({ language, path }) => language === "ts" && !path);
  const cwd = scratchFolder(
    Object.fromEntries(scripts.map(({ text }, index) => [`snippet${index}.ts`, text])),
  );
  const { status, stdout, stderr } = anywidth(["check", "."], { cwd });
  expect(status, stdout + stderr).toBe(0);
});
