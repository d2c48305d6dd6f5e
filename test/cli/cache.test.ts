import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder, writeFiles } from "../support/command.ts";
import { check, fieldOf, linesOf, script, theorem } from "./scripts.ts";

const base = (proof?: string) => script(theorem("base", "i <= i", proof));
const FILES = {
  "deep/base.ts": base(),
  "deep/middle.ts": script(
    'import { base } from "./base.ts";',
    theorem("middle", "i <= i", "apply(base)"),
  ),
  "proofs/top.ts": script(
    'import { middle } from "../deep/middle.ts";',
    theorem("top", "i <= i", "apply(middle)"),
  ),
  "proofs/apart.ts": script(theorem("apart", "i <= i")),
  // Its statement changes while no script does.
  "proofs/data.ts": script(
    'import { readFileSync } from "node:fs";',
    'const gap = BigInt(readFileSync("gap.txt", "utf8"));',
    theorem("data", "i < i + \u0024{gap}"),
  ),
  "gap.txt": "1",
};

test("a change rechecks what it can affect, and a broken deep lemma is named", () => {
  const cwd = scratchFolder(FILES);
  expect(fieldOf(check(cwd, "--json"), "cached")).toEqual({
    apart: false,
    data: false,
    top: false,
  });
  expect(fieldOf(check(cwd, "--json"), "cached")).toEqual({ apart: true, data: true, top: true });

  writeFiles(cwd, { "deep/base.ts": base("(goal) => goal.nothing()"), "gap.txt": "0" });
  expect(linesOf(check(cwd, "--json"))).toMatchObject({
    apart: { status: "proved", cached: true },
    data: { status: "refuted" },
    top: { status: "blocked", blockedBy: ["base"] },
    base: { status: "failed", file: "deep/base.ts" },
  });
  expect(linesOf(check(cwd, "--json", "--no-cache", "proofs/apart.ts")).apart.cached).toBe(false);

  const cache = readFileSync(join(cwd, ".anywidth", "cache"), "utf8");
  writeFiles(cwd, { ".anywidth/cache": cache.replace('"warnings":[]', '"warnings":[1]') });
  expect(linesOf(check(cwd, "--json", "proofs/apart.ts")).apart).toMatchObject({
    status: "proved",
    cached: false,
  });
});

test("a cache that can be neither read nor written stops nothing", () => {
  const cwd = scratchFolder({ "proofs/a.ts": base(), ".anywidth": "not a folder" });
  expect(check(cwd)).toMatchObject({ status: 0, stderr: "" });
});
