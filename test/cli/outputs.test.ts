// What the commands do to files that are there already. test/external/short-writes.test.ts fills the disk.
import { once } from "node:events";
import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { refuseOtherFile } from "../../src/runtime/system/outputs.ts";
import {
  inTurn,
  writeFileAtomically,
  writeFilesAtomically,
} from "../../src/runtime/system/write.ts";
import { anywidth, scratchFolder, startAnywidth, writeFiles } from "../support/command.ts";
import { check, script, theorem } from "./scripts.ts";

const read = (...path: string[]): string => readFileSync(join(...path), "utf8");

test.each([
  ["export --certificate", "anywidth.lock", "anywidth lock 1\n\nend\n"],
  ["prove -e true --json --output", "a.txt", "forall (x : bv n), x = x"],
  ["check --json --output", "rewrites", "(define-rule same ((a Bool)) a a)"],
  ["check --json --output", "package.json", '{"name":"mine","version":"1.0.0"}'],
  ["lock --lock-file", "yarn.lock", "# yarn lockfile v1"],
  ["audit --html", "index.html", "<!doctype html><title>Mine</title>"],
  ["simplify -e x --certificate", "notes", "to do"],
])("%s %s keeps the user's file", (command, name, text) => {
  const cwd = scratchFolder({ "proofs/a.ts": script(theorem("a", "i <= i")), [name]: text });
  const { status, stderr } = anywidth([...command.split(" "), name], { cwd });
  expect([status, stderr, read(cwd, name)]).toEqual([
    2,
    expect.stringContaining("would replace"),
    text,
  ]);
});

test("each kind of report may be replaced", () => {
  const cwd = scratchFolder({ "proofs/a.ts": script(theorem("a", "i < i")) });
  for (const reporter of ["json", "junit", "github"]) {
    const output = ["--reporter", reporter, "--output", "report"];
    expect(check(cwd, ...output).status).toBe(1);
    expect(anywidth(["prove", "-e", "false", ...output], { cwd }).status).toBe(1);
  }
  expect(() => refuseOtherFile(join(cwd, "report"), "report")).not.toThrow();
});

test("a certificate that no longer answers for its rule is pointed out", () => {
  const cwd = scratchFolder();
  const prove = (...statements: string[]) =>
    anywidth(
      ["prove", "-j1", ...statements.flatMap((text) => ["-e", text]), "--certificate", "c"],
      { cwd },
    ).stderr;
  const partly = prove("true", "false");
  expect(partly).toContain("leaves out 1 problem");
  expect(partly).not.toContain("earlier run");
  expect(prove("false")).toContain("c is not written: it still holds the result of an earlier run");
});

test("a run of lock keeps what another wrote meanwhile", async () => {
  const waits = `import { existsSync, writeFileSync } from "node:fs";
    writeFileSync("started", "");
    while (!existsSync("go")) await new Promise((resume) => setTimeout(resume, 20));`;
  const cwd = scratchFolder({
    "slow.ts": script(waits, theorem("slow", "i <= i")),
    "quick.ts": script(theorem("quick", "i <= i")),
  });
  const ended = once(startAnywidth(["lock", "slow.ts"], cwd), "close");
  await vi.waitFor(() => expect(existsSync(join(cwd, "started"))).toBe(true), 100_000);
  expect(anywidth(["lock", "quick.ts"], { cwd }).status).toBe(0);
  writeFiles(cwd, { go: "" });
  expect(await ended).toEqual([0, null]);
  expect(read(cwd, "anywidth.lock").match(/^theorem .*/gm)).toEqual([
    "theorem quick",
    "theorem slow",
  ]);
});

test("the turn of a process that was killed is taken over", () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, ".file.busy"));
  utimesSync(join(folder, ".file.busy"), 1, 1);
  expect(inTurn(join(folder, "file"), () => readdirSync(folder))).toEqual([".file.busy"]);
  expect(readdirSync(folder)).toEqual([]);
});

test("a write keeps a file's links and rights", () => {
  const folder = scratchFolder({ file: "old" });
  chmodSync(join(folder, "file"), 0o640);
  symlinkSync("file", join(folder, "link"));
  writeFileAtomically(join(folder, "link"), "new");
  expect(lstatSync(join(folder, "link")).isSymbolicLink()).toBe(true);
  expect([read(folder, "file"), statSync(join(folder, "file")).mode & 0o777]).toEqual([
    "new",
    0o640,
  ]);
});

test("no file of several is replaced if one cannot be written", () => {
  const folder = scratchFolder({ file: "old" });
  const files = ["file", "file/under"].map((name) => ({
    path: join(folder, name),
    content: "new",
  }));
  expect(() => writeFilesAtomically(files)).toThrow("under: cannot write it");
  expect([readdirSync(folder), read(folder, "file")]).toEqual([["file"], "old"]);
});
