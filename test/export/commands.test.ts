import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { certificateOf } from "../../src/runtime/export/certificate/write.ts";
import { exportFiles, writeExport } from "../../src/runtime/export/index.ts";
import { packageRoot } from "../../src/runtime/system/layout.ts";
import { anywidth, scratchFolder } from "../support/command.ts";
import { claimsWithAssumption } from "./samples.ts";

const IMPORTS = 'import { apply, assumed, auto, prop, theorem } from "anywidth";\n';
const SCRIPT = `${IMPORTS}
const rule = assumed("rule", prop\`forall (x : bv n), x * x = x * x + 0\`);
theorem("user", prop\`forall (y : bv n), y * y = y * y + 0\`, apply(rule));
theorem("small", prop\`forall (a : int), a < a + 1\`, auto());
theorem("unrelated", prop\`forall (a : int), a < a - 1\`, auto());
assumed("wrong", prop\`forall (x : bv n), x + 1 >u x\`);
`;

test("verify is made of the kernel, the definitions and the printer, and loads nothing else", () => {
  const { metafile, outputFiles } = buildSync({
    absWorkingDir: packageRoot,
    entryPoints: ["src/tools/cli/verify.worker.ts", "src/tools/cli/verify.ts"],
    outdir: "unused",
    bundle: true,
    write: false,
    metafile: true,
    format: "esm",
    platform: "node",
    packages: "external",
  });
  const worker = metafile.outputs["unused/verify.worker.js"];
  const allowed =
    /^src\/(?:kernel|language\/(?:theory|operators|notation)|runtime\/export\/certificate)\/|^src\/(?:support\/(?:sat\/wires|numbers|overflow|thrown)|tools\/cli\/verify\.worker|runtime\/(?:jobs\/serve|system\/errors))\.ts$/;
  expect(Object.keys(worker.inputs)).toContain("src/kernel/rules.ts");
  expect(Object.keys(worker.inputs).filter((file) => !allowed.test(file))).toEqual([]);
  const searching =
    /^(?:lemmas|proofs)\/|^src\/(?:proof|support\/sat(?!\/wires)|language\/evaluate|runtime\/project\/load)/;
  expect(Object.keys(metafile.inputs).filter((file) => searching.test(file))).toEqual([]);
  expect(outputFiles[0].text).not.toMatch(/\b(?:import|require|eval)\(/);
});

test("export writes the chosen theorems, and verify reports them as check does", () => {
  const cwd = scratchFolder({ "my rules é.ts": SCRIPT });
  const flags = ["--certificate", "out/a.cert", "--coq", "coq", "--only", "user", "--only", "sm*"];
  const exported = anywidth(["export", ...flags, "my rules é.ts"], { cwd });
  expect(exported.stderr).toContain("warning: rule is assumed");
  expect(exported.status).toBe(0);
  expect(readFileSync(join(cwd, "coq", "Theorems.v"), "utf8")).toContain("Theorem small");

  const strict = anywidth(["verify", "out/a.cert"], { cwd });
  expect(strict.stdout).toContain("proved   small: forall (a : int), a < a + 1\n");
  expect(strict.stdout).toMatch(/^assumed {2}user: forall \(y : bv n\).*\n +rests on rule$/m);
  expect(strict.stdout).not.toContain("unrelated");
  expect(strict.status).toBe(1);
  const lenient = anywidth(["verify", "--json", "--allow-assumed", "out/a.cert"], { cwd });
  expect(
    lenient.stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toContainEqual(
    expect.objectContaining({ name: "user", status: "assumed", assumptions: ["rule"] }),
  );
  expect(lenient.status).toBe(0);
});

test("a failed theorem or a false assumption stops the export, and each is named", () => {
  const cwd = scratchFolder({ "rules.ts": SCRIPT });
  const { status, stderr } = anywidth(["export", "--certificate", "a.cert", "rules.ts"], { cwd });
  expect(stderr).toMatch(/rules\.ts:6:\d+: unrelated: /);
  expect(stderr).toMatch(/rules\.ts:7:\d+: wrong: it is false/);
  expect([status, existsSync(join(cwd, "a.cert"))]).toEqual([1, false]);
});

test("verify prints no verdict for a bad file, and says where and why", () => {
  const good = Buffer.from(certificateOf(claimsWithAssumption().slice(1))).toString();
  const cwd = scratchFolder({
    cut: good.replace(/end.*\n/, ""),
    forged: good.replace("reflexivity", "assume"),
  });
  expect(["cut", "forged", "missing"].map((file) => anywidth(["verify", file], { cwd }))).toEqual([
    { status: 2, stdout: "", stderr: "error: cut:5: it is cut short: it has no end\n" },
    {
      status: 1,
      stdout: "",
      stderr: "error: forged:3: the kernel refuses it: expected a term of sort Bool\n",
    },
    { status: 2, stdout: "", stderr: "error: missing: no such file or directory\n" },
  ]);
});

test("export needs a destination", () => {
  expect(anywidth(["export"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--coq"),
  });
});

test("an export replaces an earlier one, and nobody's own files", () => {
  const claims = claimsWithAssumption();
  const folder = scratchFolder({ "mine/Theorems.v": "(* mine *)", "rules.ts": "// mine" });
  const [mine, coq, certificate] = ["mine", "coq", "rules.ts"].map((name) => join(folder, name));
  expect(() => writeExport(exportFiles(claims, { coq: mine }))).toThrow("anywidth did not write");
  expect(existsSync(join(mine, "Definitions.v"))).toBe(false);
  expect(() => writeExport(exportFiles(claims, { certificate }))).toThrow("would replace");

  writeExport(exportFiles(claims, { coq }));
  const { ino } = statSync(join(coq, "checker", "Rules.v"));
  writeExport(exportFiles(claims.slice(1), { coq }));
  expect(readFileSync(join(coq, "Theorems.v"), "utf8")).not.toContain("Theorem user");
  expect(statSync(join(coq, "checker", "Rules.v")).ino).toBe(ino);
  expect(existsSync(join(coq, "Assumptions.v"))).toBe(false);
});
