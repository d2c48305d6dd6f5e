// Builds exported projects with Coq, which must be installed.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { PAPER_THEOREMS as PAPER } from "../../bench/checking.ts";
import type { Claim } from "../../src/kernel/index.ts";
import { exportFiles, writeExport } from "../../src/runtime/export/index.ts";
import * as samples from "../export/samples.ts";
import { anywidth, makeFolder, removeFolder, writeFiles } from "../support/command.ts";

const BY_PROCEDURE = {
  simp: "forall (x y : bv n), ~~x & (y | 0) = x & y",
  ring: "forall (x y : bv n), (x + y) * (x - y) = x * x - y * y",
  bitwise: "forall (x y s : bv n), (x & y) >> s = (x >> s) & (y >> s)",
  carry: "forall (x y : bv n), x + y = (x ^ y) + 2 * (x & y)",
  arith: "forall (x y : bv n), y != 0 -> x % y <u y",
  // It has a shifter, an abstracted product, and a search long enough to sweep.
  blast: "forall (x y z : bv 16), (x + y + z) * (x << y) = (x << y) * (x + (y + z))",
  // `auto` has to search for the witness.
  auto: "forall (s t : bv n), exists (x : bv n), (x ^ s) + s = t",
};

const CLASSICAL = ["Classical_Prop.classic", "Description.constructive_definite_description"];

// One folder serves every test, so that the checker is built once.
const folder = makeFolder();
afterAll(() => removeFolder(folder));

function shell(command: string): { status: number | null; output: string } {
  const { status, stdout } = spawnSync("sh", ["-c", `(${command}) 2>&1`], { cwd: folder });
  return { status, output: String(stdout) };
}

const make = () => shell("coq_makefile -f _CoqProject -o Makefile && make -j2");

function expectToBuild(): void {
  const { status, output } = make();
  expect(status, output).toBe(0);
  expect(output).not.toContain("Warning");
}

function build(claims: readonly Claim[]): void {
  writeExport(exportFiles(claims, { coq: folder }));
  expectToBuild();
}

function buildWith(command: string, ...args: string[]): void {
  const { status, stderr } = anywidth([command, "--coq", folder, ...args]);
  expect(status, stderr).toBe(0);
  expectToBuild();
}

/** What Coq prints for the commands, with the exported theorems in scope. */
function ask(commands: string): string {
  const imports = "From Coq Require Import ZArith List.\nFrom Anywidth Require Import Theorems.";
  writeFiles(folder, {
    "Query.v": `${imports}\nImport ListNotations.\nOpen Scope Z_scope.\n${commands}\n`,
  });
  const { status, output } = shell("coqc -Q . Anywidth Query.v");
  expect(status, output).toBe(0);
  return output;
}

function axiomsOf(...theorems: string[]): string[] {
  const output = ask(`Definition them := (${theorems.join(", ")}).\nPrint Assumptions them.`);
  return (output.match(/^[\w.]+(?=\s+:)/gm) ?? []).sort();
}

describe("Coq accepts", { timeout: 600_000 }, () => {
  test("every rule, every definition, any name, and heavily shared terms", () => {
    const fixed = [samples.bundledEquations(), samples.oddlyNamedClaims(), samples.awkwardClaims()];
    build([...fixed.flat(), samples.sharedClaim(), ...samples.randomClaims(5, 700)]);
    expect(axiomsOf("shared", "forall_", "two_words")).toEqual(CLASSICAL);
    const quotient = "to_sint (bv_sdiv (of_int 4 (-7)) (of_int 4 2))";
    expect(ask(`Compute (of_int 3 6, ${quotient}).`)).toContain("= ([false; true; true], -3)");
  });

  test("an assumed rule, and lists it under what rests on it only", () => {
    build(samples.claimsWithAssumption());
    expect(axiomsOf("user")).toEqual(["Assumptions.rule", ...CLASSICAL]);
    expect(axiomsOf("honest")).toEqual(CLASSICAL);
  });

  test.each([
    ["Theorems.v", "x = x.", "x = []."],
    ["Assumptions.v", "0 <=", "-1 <="],
    ["Definitions.v", "length x + 1", "length x + 2"],
    ["proofs/Statements.v", "op Le", "op Less"],
    ["proofs/Part1.v", /Row d\d+/, "Row d0"],
  ])("nothing once %s is tampered with", (file, from, to) => {
    writeExport(exportFiles(samples.claimsWithAssumption(), { coq: folder }));
    writeFiles(folder, { [file]: readFileSync(join(folder, file), "utf8").replace(from, to) });
    expect(make().output).toMatch(/Error:\s+(?:In environment|The term|Illegal application)/);
  });

  test("a proof by each procedure", () => {
    const names = Object.keys(BY_PROCEDURE);
    const theorems = Object.entries(BY_PROCEDURE).map(
      ([name, statement]) => `theorem("by_${name}", prop\`${statement}\`, ${name}());`,
    );
    const imports = `import { prop, theorem, ${names.join(", ")} } from "anywidth";`;
    writeFiles(folder, { "procedures.ts": [imports, ...theorems].join("\n") });
    buildWith("export", join(folder, "procedures.ts"));
    expect(axiomsOf(...names.map((name) => `by_${name}`))).toEqual(CLASSICAL);
  });

  test("what prove finds", () => {
    const problem = `(declare-const k Int) (declare-const x (_ BitVec k))
      (assert (bvugt (bvand x (bvsub x (_ bv1 k))) x)) (check-sat)`;
    writeFiles(folder, { "clear.smt2": problem });
    buildWith("prove", join(folder, "clear.smt2"));
    expect(readFileSync(join(folder, "Theorems.v"), "utf8")).toContain(
      "bv_and x (bv_sub x (of_int k 1))",
    );
  });

  test("the rules of rule files, whatever their names", () => {
    const alive = "Name: or *) twice\n%r = or %x.0, %x.0\n=>\n%r = %x.0\n";
    const rare = "(define-rule bv-clear ((a ?BitVec)) (bvxor a a) #x0)";
    writeFiles(folder, { "rules.opt": alive + alive, rewrites: rare });
    buildWith("prove", join(folder, "rules.opt"), join(folder, "rewrites"));
    expect(axiomsOf("or____twice", "or____twice_2", "bv_clear")).toEqual(CLASSICAL);
    expect(readFileSync(join(folder, "Theorems.v"), "utf8")).toContain("proved where a_size = 4");
  });

  test("the algorithms, with their loops, measures and vectors by index", () => {
    buildWith("export", "proofs/algorithms");
    expect(axiomsOf("sklansky_correct", "known_mul_sound", "binary_gcd_correct")).toEqual(
      CLASSICAL,
    );
  });

  test("the paper's 19, with no axiom but the classical ones", () => {
    expect(PAPER).toHaveLength(19);
    buildWith("export", "proofs", ...PAPER.flatMap((name) => ["--only", name]));
    expect(axiomsOf(...PAPER)).toEqual(CLASSICAL);
    ask(`Check ic_shl_xs_ugt : forall n s t, 1 <= n -> length s = n -> length t = n ->
      bv_ult t (bv_shl (bv_not (of_int n 0)) s) = true <->
      exists x, length x = n /\\ bv_ugt (bv_shl x s) t = true.`);
  });
});
