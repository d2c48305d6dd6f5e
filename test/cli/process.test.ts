// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are scripts
import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { anywidth, scratchFolder, startAnywidth, writeFiles } from "../support/command.ts";
import { script, theorem } from "./scripts.ts";

function outputOf(child: ChildProcess) {
  let text = "";
  for (const stream of [child.stdout, child.stderr]) stream?.on("data", (chunk) => (text += chunk));
  return {
    text: () => text,
    holds: (part: string) => vi.waitFor(() => expect(text).toContain(part), { timeout: 100_000 }),
  };
}

const ENDLESS = {
  "proofs/a.ts": script(
    theorem("quick", "i <= i"),
    theorem("spins", "i <= i", "() => { for (;;); }"),
  ),
};

test("Ctrl-C ends a run cleanly, with no report half-written and the finished work cached", async () => {
  const cwd = scratchFolder(ENDLESS);
  const child = startAnywidth(["check", "--jobs", "1", "--json", "--output", "report.json"], cwd);
  const output = outputOf(child);
  await output.holds("quick");
  child.kill("SIGINT");
  expect(await once(child, "close")).toEqual([130, null]);
  expect(output.text()).toBe("proved   quick\n");
  expect(readdirSync(cwd, { recursive: true }).sort()).toEqual([
    ".anywidth",
    ".anywidth/.gitignore",
    ".anywidth/cache",
    "proofs",
    "proofs/a.ts",
  ]);
});

test("a closed pipe ends a run quietly", async () => {
  const child = startAnywidth(["check", "--jobs", "1"], scratchFolder(ENDLESS));
  const output = outputOf(child);
  child.stdout?.destroy();
  expect([await once(child, "close"), output.text()]).toEqual([[141, null], ""]);
});

test("each round of --watch prints what a check of its own would", async () => {
  const cwd = scratchFolder({
    "proofs/a.ts": script(
      'import limit from "../limit.cjs";',
      'export * from "../b.ts";',
      theorem("typo", "i <= pow3(i)"),
      theorem("stuck", "i <= i", '  apply("h")'),
      theorem("open", "0 < i -> 0 < i + ${limit}", "sorry()"),
    ),
    "b.ts": script(theorem("b", "i <= i")),
    "limit.cjs": "module.exports = 1;",
  });
  const child = startAnywidth(["check", "--watch"], cwd);
  const output = outputOf(child);
  await output.holds("Watching");
  expect(output.text()).toContain("proved   b");
  writeFiles(cwd, { "b.ts": script(theorem("b", "i < i")) });
  await output.holds("refuted  b");
  writeFiles(cwd, { "limit.cjs": "module.exports = -1;" });
  await output.holds("2 refuted, 2 failed");
  const report = (text: string): string =>
    text.slice(text.lastIndexOf("refuted  b")).replace(/\([\d.]+ s\).*/s, "");
  expect(report(output.text())).toBe(report(anywidth(["check"], { cwd }).stdout));
});

test("--watch follows an import's path, whatever replaces the file or its folder", async () => {
  const helper = (step: number) => ({ "steps/step.ts": `export const step = ${step};` });
  const cwd = scratchFolder({
    "proofs/a.ts": script(
      'import { step } from "../steps/step";',
      theorem("grows", "i < i + ${step}"),
    ),
  });
  const output = outputOf(startAnywidth(["check", "--watch"], cwd));
  const after = async (change: () => void, verdict: string): Promise<void> => {
    const seen = output.text().length;
    change();
    await vi.waitFor(() => expect(output.text().slice(seen)).toContain(verdict), 100_000);
  };
  await output.holds("Watching");
  await after(() => writeFiles(cwd, helper(1)), "1 proved");
  await after(() => {
    renameSync(join(cwd, "steps"), join(cwd, "old"));
    writeFiles(cwd, helper(0));
  }, "1 refuted");
  await after(() => rmSync(join(cwd, "steps"), { recursive: true }), "cannot find");
  await after(() => writeFiles(cwd, helper(2)), "1 proved");
  await after(() => writeFiles(cwd, { "anywidth.config.json": "{}" }), "names no edition");
});

test("init overwrites nothing", () => {
  const cwd = scratchFolder({ "proofs/first.ts": "mine" });
  expect(anywidth(["init"], { cwd }).stdout).toMatch(
    /^kept proofs\/first\.ts.*\ncreated \.github\/workflows\/anywidth\.yml/,
  );
  expect(readFileSync(join(cwd, "proofs", "first.ts"), "utf8")).toBe("mine");
});

test.each([
  "init",
  "check",
  "lock",
  "prove",
  "simplify",
  "eval",
  "search",
  "audit",
  "export",
  "verify",
  "playground",
  "lsp",
])("%s --help has an example", (name) => {
  expect(anywidth([name, "--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(new RegExp(`Examples?:[^]*anywidth ${name}`)),
  });
});
