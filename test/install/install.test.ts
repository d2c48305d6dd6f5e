// The package as a user gets it. These tests need a registry, and take minutes.
import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { findFiles } from "../../src/runtime/system/files.ts";
import { packageRoot } from "../../src/runtime/system/layout.ts";
import { launchChromium } from "../support/browsers.ts";
import { makeFolder, removeFolder, writeFiles } from "../support/command.ts";
import { Editor } from "../support/editor.ts";
import { follow, guides } from "../support/manual.ts";

// A user's shell has none of the settings that npm and vitest pass down to a script.
const isInherited = (name: string): boolean =>
  /^(npm_(?!config_registry)|VITEST|NODE_ENV$|INIT_CWD$)/.test(name);
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !isInherited(name))),
  NO_COLOR: "1",
};

function run(cwd: string, command: string, status = 0): string {
  const result = spawnSync(command, { cwd, env, shell: true, encoding: "utf8" });
  const output = result.stdout + result.stderr;
  expect(result.status, `${command}\n${output}`).toBe(status);
  return output;
}

const INSTALL = "npm install --no-audit --no-fund --prefer-offline";
const { devDependencies } = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8"));
const scratch = makeFolder();
const clone = join(scratch, "clone");
let firstStart: string;
let tarball: string;

beforeAll(() => {
  const files = run(packageRoot, "git ls-files -z --cached --others --exclude-standard").split(
    "\0",
  );
  for (const file of files.filter((name) => name && existsSync(join(packageRoot, name)))) {
    cpSync(join(packageRoot, file), join(clone, file));
  }
  run(
    clone,
    "git init -q && git add -A && git -c user.name=test -c user.email=test@example.com commit -qm test",
  );
  firstStart = run(clone, "npm start -- --only app_comm_cons");
  const [name] =
    /^anywidth-.*\.tgz$/m.exec(run(clone, `npm pack --pack-destination "${scratch}"`)) ?? [];
  tarball = join(scratch, String(name));
});
afterAll(() => removeFolder(scratch));

const USES_A_LEMMA = `import { apply, prop, theorem } from "anywidth";
import { app_comm_cons } from "anywidth/lemmas";

export const mine = theorem(
  "mine",
  prop\`forall (x : bits), true :: (x ++ x) = (true :: x) ++ x\`,
  apply(app_comm_cons),
);
`;
const RULE = `(declare-const k Int) (declare-const x (_ BitVec k))
(assert (distinct (bvand x x) x)) (check-sat)`;
const TSCONFIG = {
  compilerOptions: { module: "nodenext", strict: true, noEmit: true, types: ["node"] },
  include: ["*.mts", "proofs"],
};
const TYPED = `import { theorem } from "anywidth";
import { ic_shl_xs_ugt } from "anywidth/proofs";
import type { TestOptions } from "anywidth/vitest";

export const options: TestOptions = { jobs: ic_shl_xs_ugt.name.length };
// @ts-expect-error: a name is a string
export const misuse = () => theorem(1);
// @ts-expect-error: a lemma has a type
export const notAny: number = ic_shl_xs_ugt;
`;

describe.each([
  ["a tarball", "module"],
  ["a tarball", undefined],
  ["git", "module"],
  ["git", undefined],
])("installed from %s, in a project of type %s", (source, type) => {
  const cwd = join(scratch, `my project ${source} ${type}`);
  beforeAll(() => {
    writeFiles(cwd, { "package.json": JSON.stringify({ name: "mine", type }) });
    run(cwd, `${INSTALL} "${source === "git" ? `git+${pathToFileURL(clone)}` : tarball}"`);
  });

  test("init, check, lock and prove work", () => {
    run(cwd, "npx --no -- anywidth init");
    expect(run(cwd, "npx --no -- anywidth check")).toContain("1 proved");
    writeFiles(cwd, { "proofs/mine.ts": USES_A_LEMMA, "rule.smt2": RULE });
    run(cwd, "npx --no -- anywidth lock");
    expect(run(cwd, "npx --no -- anywidth check --locked")).toContain("2 proved");
    expect(run(cwd, "npx --no -- anywidth prove rule.smt2")).toBe("unsat\n");
  });

  // Once for each source, and once for each type of project.
  const isFollowed = (source === "git") === (type === undefined);
  test.each(isFollowed ? guides : [])("%s runs as it is written", (guide) => {
    const folder = join(cwd, basename(guide, ".md"));
    const bin = join(cwd, "node_modules", ".bin", "anywidth");
    mkdirSync(folder);
    follow(guide, folder, (args) => spawnSync(bin, args, { cwd: folder, env, encoding: "utf8" }));
    removeFolder(folder);
  });

  test("the playground is written with its licences, and proves in a browser", async () => {
    run(cwd, "npx --no -- anywidth playground --out site");
    const file = join(cwd, "site", "index.html");
    const text = readFileSync(file, "utf8");
    expect(text).toMatch(/<summary>@codemirror\/view /);
    expect(/id="derivations">([^<]*)/.exec(text)?.[1].length).toBeGreaterThan(100_000);
    expect(text).not.toContain(scratch);
    if (source === "git" || type === undefined) return;
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(pathToFileURL(file).href);
    await page.getByRole("status").getByText("Proved for all widths").waitFor();
  });

  test("the published types give each theorem's statement", () => {
    const dist = join(cwd, "node_modules", "anywidth", "dist");
    const types = findFiles([join(dist, "lemmas"), join(dist, "proofs")], /\.d\.ts$/)
      .map((file) => readFileSync(file, "utf8"))
      .join("");
    const documented = (statement: string, name: string): string =>
      ` * ${statement}\n * \`\`\`\n */\nexport declare const ${name}:`;
    expect(types).toContain(documented("forall (x y : bv n), x + y = y + x", "add_comm"));
    expect(types).toContain(
      documented("forall (s t : bv n), t != 0 <-> exists (x : bv n), x + s <u t", "ic_add_ult"),
    );
    const lemmas = types.match(/^export declare const \w+: (?:import\(.*\)\.)?Lemma;$/gm);
    expect(types.match(/^ \* ```anywidth$/gm)).toHaveLength(lemmas?.length ?? -1);
  });

  test("the language server gives goals and verdicts", async () => {
    const editor = new Editor([join(cwd, "node_modules", ".bin", "anywidth")], cwd);
    onTestFinished(() => void editor.server.kill());
    (await editor.start()).type("unsaved.ts", USES_A_LEMMA);
    expect(await editor.goals("unsaved.ts", "apply(")).toMatchObject({
      before: [expect.stringContaining("|- ")],
      after: [],
    });
    expect(await editor.statuses("unsaved.ts")).toEqual({ mine: "proved" });
    expect(await editor.stop()).toBe(0);
  });

  if (source === "git") return;
  test("the types and the vitest entry work", () => {
    const tools = ["vitest", "typescript", "@types/node"].map(
      (name) => `"${name}@${devDependencies[name]}"`,
    );
    run(cwd, `${INSTALL} ${tools.join(" ")}`);
    writeFiles(cwd, {
      "proofs/mine.ts": USES_A_LEMMA,
      "wrong/wrong.ts":
        'import { prop, theorem } from "anywidth";\ntheorem("wrong", prop`forall (x : bv n), x = 0`);',
      "proofs.test.ts":
        'import { testTheorems } from "anywidth/vitest";\nawait testTheorems(["proofs/mine.ts", "wrong"]);',
      "typed.mts": TYPED,
      "tsconfig.json": JSON.stringify(TSCONFIG),
    });
    run(cwd, "npx --no -- tsc");
    const output = run(cwd, "npx --no -- vitest run", 1);
    expect(output).toMatch(/wrong\/wrong\.ts:2:1: refuted: .*\nthe statement is false at\n.*n = 1/);
    expect(output).toContain("1 failed | 1 passed");
  });
});

describe("a fresh clone", () => {
  test("npm start installs, builds and checks", () => expect(firstStart).toContain("1 proved"));

  test("an edit to a script or to the engine is never missed", () => {
    const command = "node dist/src/tools/cli/bin.js check --only app_comm_cons";
    appendFileSync(join(clone, "lemmas", "index.ts"), 'throw new Error("edited script");');
    expect(run(clone, command, 2)).toMatch(/lemmas\/index\.ts:\d+:\d+: .*edited script/);
    appendFileSync(join(clone, "src", "tools", "cli", "main.ts"), 'console.log("edited engine");');
    expect(run(clone, command, 2)).toContain("edited engine");
  });
});
