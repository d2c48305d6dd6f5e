// `anywidth playground`. In a checkout each run builds the page, which is too slow for `npm test`.
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { expect, test } from "vitest";
import { anywidth, scratchFolder, startAnywidth } from "../support/command.ts";

test("--out replaces its own page, and no other file", () => {
  const cwd = scratchFolder({
    "old/index.html": '<meta name="generator" content="anywidth playground">',
    "old/notes.txt": "mine",
    "home/index.html": "mine",
    "odd/index.html/notes.txt": "mine",
  });
  const read = (path: string): string => readFileSync(join(cwd, path), "utf8");
  expect(anywidth(["playground", "--out", "old"], { cwd }).stdout).toBe("wrote old/index.html\n");
  expect(readdirSync(join(cwd, "old"))).toEqual(["index.html", "notes.txt"]);
  expect(read("old/index.html").slice(0, 500)).toContain("Content-Security-Policy");
  for (const folder of ["home", "odd"]) {
    const { status, stderr } = anywidth(["playground", "--out", folder], { cwd });
    expect([status, stderr]).toEqual([
      2,
      expect.stringContaining(`${folder}/index.html: it is there`),
    ]);
  }
  expect([read("old/notes.txt"), read("home/index.html")]).toEqual(["mine", "mine"]);
});

test("it serves the page on loopback, and nothing else", async () => {
  const server = startAnywidth(["playground"], scratchFolder({ "notes.txt": "mine" }));
  const [banner] = await once(server.stdout as Readable, "data");
  const [url, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(String(banner)) as RegExpExecArray;
  expect(await (await fetch(url)).text()).toContain("<title>anywidth playground</title>");
  expect((await fetch(`${url}notes.txt`)).status).toBe(404);
  expect((await fetch(url, { method: "POST" })).status).toBe(405);
  const { status, stderr } = anywidth(["playground", "--port", port]);
  expect([status, stderr]).toEqual([2, `error: cannot listen on port ${port}: it is in use\n`]);
});
