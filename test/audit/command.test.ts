import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ic_and_eq } from "../../proofs/and.ts";
import { runWithCitations } from "../../src/proof/tactics/lemma.ts";
import type { AuditedLemma } from "../../src/tools/audit/model.ts";
import { anywidth, type Run, scratchFolder, writeFiles } from "../support/command.ts";
import { MARKUP, USER_SCRIPT } from "./samples.ts";

const audit = (cwd: string, ...words: string[]): Run =>
  anywidth(["audit", "--jobs", "1", ...words], { cwd });
const project = (): string => scratchFolder({ "proofs/mine.ts": USER_SCRIPT });

describe("the bundled library, from an empty folder", () => {
  test("ic_shl_xs_ugt shows the paper's chain, down to firstn and mk_list_false", () => {
    const { status, stdout } = audit(scratchFolder(), "ic_shl_xs_ugt");
    expect(status).toBe(0);
    for (const name of ["shl_ule_ones_shl", "bv_shl_eq", "bv_ule_1_firstn", "bv_ule_pre_append"]) {
      expect(stdout.match(new RegExp(`─ ${name} `, "g")), name).toHaveLength(1);
    }
    const [, statement, proof] = stdout.split(/^Definitions that /m);
    expect(stdout).toContain("firstn_length_le");
    expect(statement).toContain("x << y = shl_n_bits(x, to_int(y))");
    expect(proof).toMatch(/\bfirstn\b/);
    expect(proof).toMatch(/\bmk_list_false\b/);
    expect(proof).toMatch(
      /Assumptions: none\n\nEvaluator: \d+ cases held; every vector up to width/,
    );
  });

  test("--json has every citation of the kernel's proofs, those that auto made too", () => {
    runWithCitations(ic_and_eq.claim);
    const claims = new Set([ic_and_eq.claim]);
    for (const { citations } of claims) for (const cited of citations) claims.add(cited);
    const expected = [...claims].map(({ name, citations }) => [
      name,
      citations.map((each) => each.name),
    ]);
    const { lemmas } = JSON.parse(audit(scratchFolder(), "ic_and_eq", "--json").stdout);
    expect(expected.length).toBeGreaterThan(20);
    expect(Object.fromEntries(lemmas.map(({ id, cites }: AuditedLemma) => [id, cites]))).toEqual(
      Object.fromEntries(expected),
    );
  });
});

describe("a user's project", () => {
  test("every assumption and break has its path, through lemmas made in a tactic too", () => {
    const { status, stdout } = audit(project(), "--json");
    const { version, theorems, lemmas, definitions } = JSON.parse(stdout);
    const named = (id: string) => theorems.find((each: AuditedLemma) => each.id === id);
    expect([status, version]).toEqual([1, 1]);
    expect(new Set(named("top").assumptions)).toEqual(
      new Set([
        { id: "rule", path: ["top", MARKUP, "rule"] },
        { id: "gap.sorry_1", path: ["top", "gap", "gap.sorry_1"] },
      ]),
    );
    expect(named("indirect").assumptions).toEqual([
      { id: "rule", path: ["indirect", MARKUP, "rule"] },
    ]);
    expect(named("blocked")).toMatchObject({ status: "blocked", broken: [{ id: "wrong" }] });
    expect(named("top").meaning).toEqual(["twice", "pow2"]);
    expect(definitions).toContainEqual(
      expect.objectContaining({ equations: ["twice(i) = i + i"] }),
    );
    expect(lemmas.every(({ tried }: AuditedLemma) => tried !== undefined)).toBe(true);
  });

  test("its own theorem wins over a bundled one, and a broken script is reported beside it", () => {
    const cwd = project();
    writeFiles(cwd, { "proofs/broken.ts": "throw new Error('on import');" });
    const { status, stdout, stderr } = audit(cwd, "ule_iff");
    expect(stdout).toContain("ule_iff  proved  proofs/mine.ts:13");
    expect(stderr).toMatch(/proofs\/broken\.ts:1.*on import/);
    expect(status).toBe(2);
  });

  test("a misspelt name gets a suggestion, from the bundled theorems too", () => {
    const { status, stderr } = audit(project(), "ic_shl_xs_ugtt");
    expect([status, stderr]).toEqual([2, expect.stringContaining("did you mean `ic_shl_xs_ugt`?")]);
  });

  test("--uses follows an edit, though it reads the cache", () => {
    const cwd = project();
    const users = (): unknown => JSON.parse(audit(cwd, "--uses", "rule", "--json").stdout);
    expect(users()).toMatchObject({ direct: [MARKUP], indirect: ["top", "indirect"] });
    expect(readFileSync(join(cwd, ".anywidth", "cache"), "utf8")).toContain("mine.ts:top");
    writeFiles(cwd, { "proofs/mine.ts": USER_SCRIPT.replace("using(rule)", "using(twice)") });
    expect(users()).toMatchObject({ direct: [], indirect: [] });
  });

  test("a tactic that ends its worker fails its own lemma", () => {
    const fatal = USER_SCRIPT.replace("using(rule)", "() => process.exit(3)");
    const { status, stdout } = audit(scratchFolder({ "a.ts": fatal }), "top", "a.ts");
    expect(status).toBe(1);
    expect(stdout).toMatch(/^top {2}blocked[\s\S]*Broken: 1 lemma[\s\S]*exited with code 3/);
  });

  test.each([
    [["--html", "proofs/mine.ts"], "--html takes the page to write"],
    [["--html", "proofs"], "--html takes the page to write"],
    [["--why", "rule"], "name a theorem"],
    [["top", "--json", "--dot"], "cannot be used with"],
  ])("%j is refused", (words, message) => {
    const cwd = project();
    expect(audit(cwd, ...words)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
    expect(readFileSync(join(cwd, "proofs", "mine.ts"), "utf8")).toBe(USER_SCRIPT);
  });
});
