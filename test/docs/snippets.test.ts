// The manual's snippets run, and its links lead somewhere. `follow` runs its commands, and the
// other blocks are checked here, by their language:
//   ts         a script whose theorems must all be proved
//   statement  one statement a line
//   smt2       an SMT-LIB script
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { readScript } from "../../src/formats/smtlib/index.ts";
import { quoteText, readStatement } from "../../src/language/notation/index.ts";
import { findFiles } from "../../src/runtime/system/files.ts";
import { anywidth, scratchFolder } from "../support/command.ts";
import { blocksOf, follow, pages } from "../support/manual.ts";

const notes = ["CONTRIBUTING.md", ...findFiles(["src", "lemmas", "proofs", "bench"], /\.md$/)];

const anchorsOf = (page: string): string[] =>
  [...readFileSync(page, "utf8").matchAll(/^#+ (.*)$/gm)].map(
    ([, heading]) =>
      `#${heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-")}`,
  );

test.each(pages)("the snippets of %s run", (page) => {
  for (const { language, text } of blocksOf(page)) {
    expect(["ts", "console", "statement", "smt2", "text", "sh", "lua"]).toContain(language);
    if (language === "smt2") expect(readScript(text, page).length).toBeGreaterThan(0);
    const statements = language === "statement" ? text.trim().split("\n") : [];
    for (const line of statements) expect(readStatement(quoteText(line)).term.sort).toBe("Bool");
  }
  const cwd = scratchFolder();
  follow(page, cwd, (args) => anywidth(args, { cwd }));
});

test.each([...pages, ...notes])("the links of %s lead to a file, and to a heading", (page) => {
  const links = [...readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([\w./-]*)(#[\w-]+)?\)/g)];
  const broken = links.filter(([, path, anchor]) => {
    const file = path ? join(dirname(page), path) : page;
    return !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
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
