// The language server in a real Neovim, set up by the very lines that the manual gives.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "../../src/runtime/system/layout.ts";
import { anywidth, binFile, scratchFolder } from "../support/command.ts";

const SCRIPT = `import { intro, prop, sorry, theorem } from "anywidth";

export const mine = theorem(
  "mine",
  prop\`forall (x : bits), x != [] -> true :: (x ++ x) = (true :: x) ++ x\`,
  /* 𝔸 */ intro("some"),
  sorry(),
);
`;

test("Neovim shows errors and goals, completes, and takes a suggestion", () => {
  const manual = readFileSync(join(packageRoot, "docs", "guides", "editors.md"), "utf8");
  const [, setup] = /^```lua\n(.*?)^```$/ms.exec(manual) ?? [];
  const cwd = scratchFolder({ "package.json": "{}", ".nvim.lua": setup, "proofs/a.ts": SCRIPT });
  mkdirSync(join(cwd, "node_modules", ".bin"), { recursive: true });
  symlinkSync(binFile(), join(cwd, "node_modules", ".bin", "anywidth"));
  anywidth(["--version"]); // Any rebuild happens here.

  const session = join(import.meta.dirname, "neovim.lua");
  const env = { ...process.env, XDG_STATE_HOME: cwd, XDG_CACHE_HOME: cwd };
  const flags = ["--headless", "--clean", "-n", "-c", "luafile .nvim.lua", "-l", session];
  const run = spawnSync("nvim", flags, { cwd, env, encoding: "utf8", timeout: 110_000 });
  expect([run.error, run.status], run.stderr).toEqual([undefined, 0]);

  const seen = JSON.parse(readFileSync(join(cwd, "seen.json"), "utf8"));
  expect(seen.unfinished).toEqual([
    { text: "sorry()", message: expect.stringContaining("some : x != []") },
  ]);
  expect(seen.hover).toMatch(/Before.*\|- x != \[\] ->.*After.*some : x != \[\]/s);
  expect(seen.failed).toEqual([{ text: 'apply("h")', message: expect.stringContaining('"h"') }]);
  expect(seen.completed).toContain("zero_extend");
  expect(seen.text).toMatch(
    /import \{ app_comm_cons \} from "anywidth\/lemmas";.*\(app_comm_cons\),\n\);/s,
  );
  expect([seen.status, seen.remaining]).toEqual(["proved", []]);
  expect(readFileSync(join(cwd, "proofs", "a.ts"), "utf8")).toBe(SCRIPT);
});
