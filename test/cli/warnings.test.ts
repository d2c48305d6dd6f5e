import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, test } from "vitest";
import { builtFile, packageRoot } from "../../src/runtime/system/layout.ts";
import { anywidth, makeFolder, removeFolder, writeFiles } from "../support/command.ts";

const SCRIPT = `import { linear, prop, theorem } from "anywidth";
theorem("vacuous", prop\`forall (i : int),
  i < i -> i = 7\`, linear());
theorem("sound", prop\`forall (i : int), i <= i\`, linear());
`;
const WARNING = "proofs/a.ts:3:5: the hypotheses never held";

const cwd = makeFolder({ "proofs/a.ts": SCRIPT });
afterAll(() => removeFolder(cwd));
const run = (...args: string[]) => anywidth([...args, "-j", "1"], { cwd });

test("a warning is shown, and fails nothing", () => {
  const { status, stdout } = run("check", "--reporter", "junit", "--output", "report.xml");
  expect(status).toBe(0);
  expect(stdout).toContain("proofs/a.ts:3:5: warning: vacuous\n");
  expect(stdout).toContain("2 proved, 1 warning");
  const report = readFileSync(join(cwd, "report.xml"), "utf8");
  expect(report).toContain(`<system-err>warning: ${WARNING}`);
  expect(report).not.toContain("<failure");
});

test.each([
  ["json", `"warnings":["${WARNING}`],
  ["junit", '<failure message="warning: the hypotheses never held'],
  ["github", "a.ts,line=3,col=5,title=vacuous (warning)::"],
])("--deny-warnings fails the %s report, cached or not", (reporter, text) => {
  const { status, stdout } = run("check", "--deny-warnings", "--reporter", reporter);
  expect(status).toBe(1);
  expect(stdout).toContain(text);
  expect(stdout).not.toContain("::warning");
});

test("--deny-warnings fails an audit", () => {
  const { status, stdout } = run("audit", "vacuous", "proofs", "--deny-warnings");
  expect(status).toBe(1);
  expect(stdout).toContain(`warning: ${WARNING}`);
});

test("the workflow from init denies warnings", () => {
  anywidth(["init", "new"], { cwd });
  const workflow = readFileSync(join(cwd, "new", ".github", "workflows", "anywidth.yml"), "utf8");
  expect(workflow).toContain("anywidth check --deny-warnings");
});

test("vitest prints a warning, and fails it if asked", () => {
  const entry = pathToFileURL(builtFile(join(packageRoot, "src", "tools", "cli", "vitest.ts")));
  writeFiles(cwd, {
    "vitest.config.mjs": "export default { test: { server: { deps: { external: [/dist/] } } } };",
    "a.test.mjs": `import { testTheorems } from "${entry}";
await testTheorems("proofs", { jobs: 1 });
await testTheorems("proofs", { jobs: 1, denyWarnings: true });`,
  });
  symlinkSync(join(packageRoot, "node_modules"), join(cwd, "node_modules"), "junction");
  const vitest = join(packageRoot, "node_modules", "vitest", "vitest.mjs");
  const env = { ...process.env, NO_COLOR: "1" };
  const { stdout, stderr } = spawnSync(process.execPath, [vitest, "run", "--no-cache"], {
    cwd,
    env,
  });
  expect(String(stderr)).toContain(`warning: ${WARNING}`);
  expect(String(stdout)).toContain("1 failed | 3 passed");
});

const UNPROVED = `import { assumed, define, prop, sorry, theorem } from "anywidth";
define\`spin(k : int, x : bv n) : bv n = if k <= 0 then x else spin(k - 1, x + 1) - 1\`;
const wrong = prop\`forall (a b c d : bv n), a & b = 0 -> c & d = 0 -> spin(150, a) * c <=u (a | b) * (c | d)\`;
theorem("unfinished", wrong, sorry());
assumed("taken", wrong);
assumed("opaque", prop\`forall (x : bv n), forall (y : bv n), (forall (i : int), i * i != 2) -> x * y = y\`);
assumed("plain", prop\`forall (x : bv n), n <= 2 -> x & 3 = x\`);
`;

test("what has no proof gets the full search, and a warning if that tests little", () => {
  writeFiles(cwd, { "unproved/a.ts": UNPROVED });
  const { stdout } = run("check", "unproved", "--allow-assumed", "--json");
  const reports = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(reports.map(({ name, status, warnings }) => [name, status, warnings])).toEqual([
    ["length_spin", "proved", undefined],
    ["unfinished", "refuted", undefined],
    ["taken", "refuted", undefined],
    ["opaque", "assumed", [expect.stringContaining("could hardly be tested")]],
    ["plain", "assumed", undefined],
  ]);
});
