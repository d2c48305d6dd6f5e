import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as K from "../../src/kernel/index.ts";
import { Claim, rules } from "../../src/kernel/index.ts";
import { Random } from "../../src/language/evaluate/index.ts";
import { printStatement } from "../../src/language/notation/index.ts";
import * as core from "../../src/language/theory/core.ts";
import { abs, length } from "../../src/language/theory/index.ts";
import { linesOf } from "../../src/runtime/export/certificate/lines.ts";
import { replay, type Verified } from "../../src/runtime/export/certificate/read.ts";
import { CertificateError } from "../../src/runtime/export/certificate/words.ts";
import { certificateOf } from "../../src/runtime/export/certificate/write.ts";
import { claimsUnder } from "../../src/runtime/export/contents.ts";
import { packageRoot } from "../../src/runtime/system/layout.ts";
import { fingerprint } from "../../src/tools/check/meaning.ts";
import { claimOf, isFalsified } from "../kernel/derivations.ts";
import { int, p, x } from "../kernel/support.ts";
import * as samples from "./samples.ts";

const written = (claims: readonly Claim[]): string => Buffer.from(certificateOf(claims)).toString();

function verified(text: string): Verified[] {
  const claims: Verified[] = [];
  replay(text.split("\n"), { onClaim: (claim) => claims.push(claim) });
  return claims;
}

/** Any error but a located refusal is thrown on. */
function outcomeOf(text: string): Verified[] | CertificateError {
  try {
    return verified(text);
  } catch (error) {
    if (!(error instanceof CertificateError)) throw error;
    expect(error.line).toBeGreaterThanOrEqual(1);
    expect(error.line).toBeLessThanOrEqual(text.split("\n").length);
    return error;
  }
}

const random = samples.randomClaims(5, 700);

test("every rule and every reserved definition replays to the very same statement", () => {
  const claims = [...random, ...samples.bundledEquations(core), samples.sharedClaim()];
  const text = written(claims);
  const starts = new Set(text.split("\n").map((line) => line.split(" ")[0]));
  expect(Object.keys(rules).filter((rule) => !starts.has(rule))).toEqual([]);
  expect(
    verified(text).map(({ name, statement, assumptions }) => [name, statement.id, assumptions]),
  ).toEqual(claimsUnder(claims).map(({ name, statement }) => [name, statement.id, []]));
});

test("the other bundled definitions replay with the same meaning", () => {
  const claims = samples.bundledEquations();
  const meanings = (all: readonly { statement: K.Term }[]) =>
    all.map(({ statement }) => fingerprint(statement));
  expect(meanings(verified(written(claims)))).toEqual(meanings(claims));
});

test("a name that is bundled but not reserved is free, and its definition is shown", () => {
  const own = K.define("abs", [x], x);
  const claims = [own, abs].map((each) => claimOf("unfolded", rules.unfold(each, 0)));
  const shown: string[] = [];
  replay(written(claims).split("\n"), {
    onClaim: () => {},
    onDefinition: ({ name }) => shown.push(name),
  });
  expect(shown).toEqual(["abs", "abs_2"]);
});

test("a term that an operator's own definition holds is written once", () => {
  const longer = K.add(length(x), int(1));
  const claim = claimOf("longer", rules.reflexivity(K.neg(longer)));
  expect(verified(written([claim]))[0].statement).toBe(claim.statement);
});

test("any name survives, in ASCII, and no user's operator passes for a bundled one", () => {
  const claims = [...samples.oddlyNamedClaims(), ...samples.awkwardClaims()];
  const text = written(claims);
  expect(text).toMatch(/^[ -~\n]*$/);
  const found = verified(text);
  expect(found.map(({ name }) => name)).toEqual(claims.map(({ name }) => name));
  const impostor = found.find(({ name }) => name === "length_is_1") as Verified;
  expect(printStatement(impostor.statement)).toContain("length_3(");
});

test("assumptions are reported with all that rests on them", () => {
  const found = verified(written(samples.claimsWithAssumption()));
  expect(found.map(({ name, assumptions }) => [name, assumptions])).toEqual([
    ["rule", ["rule"]],
    ["user", ["rule"]],
    ["honest", []],
  ]);
});

test("the writer refuses a cycle, and an operator that has no definition", () => {
  const circular = new Claim("circular", K.FALSE);
  circular.establish(rules.cite(circular));
  expect(() => written([circular])).toThrow("circular -> circular");
  let escaped = K.not;
  const leak = (self: K.Operator) => {
    escaped = self;
    return self(K.NIL);
  };
  expect(() => K.defineRecursive("broken", [x], { on: x, head: p, base: K.TRUE }, leak)).toThrow();
  expect(() => written([new Claim("claim", escaped(x))])).toThrow("cannot export broken");
});

test("a long proof needs no deep stack", () => {
  let proof = rules.assume(K.eq(x, K.NIL));
  for (let count = 0; count < 100_000; count++) proof = rules.symmetry(proof);
  expect(verified(written([claimOf("long", proof)]))[0].steps).toBe(100_002);
});

const HEADER = "anywidth-certificate 1";
const LISTS = `${HEADER}|variable x Bits|variable b Bool|integer 0`;
const TRUTH = `${HEADER}|apply true|propositional 0|theorem t 0`;

test.each([
  ["", 1, "malformed", "not an anywidth certificate"],
  ["(check-sat)", 1, "malformed", "not an anywidth certificate"],
  ["anywidth-certificate 2", 1, "malformed", "version 2"],
  [`${HEADER}|end 0`, 2, "malformed", "no theorem"],
  [TRUTH, 4, "malformed", "cut short"],
  [`${TRUTH}|end 2`, 5, "malformed", "cut short"],
  [`${TRUTH}|assume 0|end 1`, 6, "malformed", "cut short"],
  [`${TRUTH}|end 1|end 1`, 6, "malformed", "after its end"],
  [`${TRUTH} "false"|end 1`, 4, "malformed", "the line to end"],
  [`${HEADER}|axiom 0`, 2, "malformed", 'starts with "axiom"'],
  [`${HEADER}|constructor 0`, 2, "malformed", 'starts with "constructor"'],
  [`${HEADER}|integer 0x10`, 2, "malformed", "an integer"],
  [`${HEADER}|variable "x Int`, 2, "malformed", "JSON string"],
  [`${HEADER}|variable x Real`, 2, "malformed", "a sort"],
  [`${HEADER}|apply not 0`, 2, "invalid", "term 0 does not come before"],
  [`${HEADER}|apply length`, 2, "invalid", '"length" is not defined'],
  [`${HEADER}|apply false|cite 0|theorem loop 0|end 1`, 3, "invalid", "cycle"],
  [`${TRUTH}|symmetry 0`, 5, "invalid", "step 0 does not come before"],
  [`${HEADER}|apply false|theorem t 0|end 1`, 3, "invalid", "steps come before each theorem"],
  [`${HEADER}|apply false|assume 0|theorem t 0|end 1`, 4, "invalid", "has hypotheses"],
  [`${HEADER}|apply false|reflexivity 0|theorem t 0|end 1`, 4, "invalid", "another statement"],
  [`${HEADER}|apply false|propositional 0`, 3, "invalid", "no conflict"],
  [`${HEADER}|apply true|define false 0`, 3, "invalid", '"false" is already defined'],
  [`${LISTS}|define f 2|define f 2`, 6, "invalid", '"f" is already defined'],
  [`${LISTS}|define bv_add 0 0`, 5, "invalid", "bundled operator bv_add"],
  [`${LISTS}|define "\\u006dsb" 1 1`, 5, "invalid", "bundled operator msb"],
  [`${LISTS}|recursive length 2 0 1 0|step 2`, 6, "invalid", "bundled operator length"],
  [`${LISTS}|recursive f 2 0 1 0|apply nil|apply f 3|step 4`, 8, "invalid", "does not get smaller"],
  [`${LISTS}|recursive f 2 0 1 0|unfold f 0`, 6, "malformed", "expected step"],
])("refuses %j", (lines, line, fault, message) => {
  const whole = fault === "invalid" ? `${lines}|end 1` : lines;
  const outcome = outcomeOf(whole.replaceAll("|", "\n"));
  expect(outcome).toMatchObject({ line, fault, message: expect.stringContaining(message) });
});

test("a certificate cut anywhere is refused as malformed", () => {
  const text = written(random.slice(0, 8)).trimEnd();
  for (let size = 0; size < text.length; size++)
    expect(outcomeOf(text.slice(0, size))).toHaveProperty("fault", "malformed");
});

test("a mutated certificate is refused, or proves only true statements", () => {
  const dice = new Random(1);
  const originals = random.map((claim) =>
    written([claim])
      .split("\n")
      .map((line) => line.split(" ")),
  );
  const known = new Set(random.map(({ statement }) => statement));
  const swaps = [
    ["le", "lt", "eq"],
    ["and", "or", "implies"],
    ["add", "sub", "mul"],
    ["forall", "exists"],
    ["true", "false"],
    Object.keys(rules),
  ];
  const changed = (word: string): string =>
    /^-?\d+$/.test(word)
      ? String(BigInt(word) + BigInt(dice.pick([-2, -1, 1, 2])))
      : dice.pick(swaps.find((family) => family.includes(word)) ?? ["p", "i", "x", "Int"]);
  const novel = new Set<K.Term>();
  let refused = 0;
  for (let count = 0; count < 4000; count++) {
    const lines = [...dice.pick(originals)];
    const at = dice.below(lines.length);
    const word = dice.below(lines[at].length);
    if (dice.below(5) > 0) lines[at] = lines[at].with(word, changed(lines[at][word]));
    else lines.splice(at, dice.below(2), ...(dice.below(2) === 0 ? [dice.pick(lines)] : []));
    const outcome = outcomeOf(lines.map((words) => words.join(" ")).join("\n"));
    if (!Array.isArray(outcome)) refused++;
    else for (const { statement } of outcome) if (!known.has(statement)) novel.add(statement);
  }
  expect(
    [...novel].filter((statement) => isFalsified(statement)).map((t) => printStatement(t)),
  ).toEqual([]);
  expect(novel.size).toBeGreaterThan(100);
  expect(refused).toBeGreaterThan(1000);
});

test("garbled bytes give a result or a located error", () => {
  const dice = new Random(2);
  const original = certificateOf([
    ...samples.oddlyNamedClaims().slice(0, 6),
    ...random.slice(0, 12),
  ]);
  const faults = new Set<string>();
  for (let count = 0; count < 400; count++) {
    const bytes = Buffer.from(original);
    const at = dice.below(bytes.length);
    if (count % 2 === 0) bytes[at] = dice.below(256);
    else Buffer.from(original).copy(bytes, at, dice.below(bytes.length));
    const outcome = outcomeOf([...linesOf([bytes])].join("\n"));
    faults.add(Array.isArray(outcome) ? "none" : outcome.fault);
  }
  expect([...faults].sort()).toEqual(["invalid", "malformed", "none"]);
});

test.each(["\n", "\r\n", "\r"])(
  "lines that end in %j read alike in any encoding and chunks",
  (end) => {
    const lines = [HEADER, "", "# ∀ é", "end 0"];
    const text = lines.join(end);
    const wide = (marked: string) => Buffer.from(marked, "utf16le");
    const forms = [text, `\ufeff${text}${end}`].flatMap((form) => [
      Buffer.from(form),
      wide(form),
      wide(form).swap16(),
    ]);
    for (const bytes of forms) {
      const pieces = [
        bytes.subarray(0, 2),
        ...[...bytes.subarray(2)].map((byte) => Buffer.of(byte)),
      ];
      expect([...linesOf([bytes])]).toEqual(lines);
      expect([...linesOf(pieces)]).toEqual(lines);
    }
  },
);

test("the manual lists every rule, and its certificate is good", () => {
  const [trust, format] = ["trust", "certificates"].map((page) =>
    readFileSync(join(packageRoot, "docs", "reference", `${page}.md`), "utf8"),
  );
  const isListed = (rule: string) =>
    trust.includes(`| \`${rule}\` |`) && format.includes(`\`${rule} `);
  expect(Object.keys(rules).filter((rule) => !isListed(rule))).toEqual([]);
  const [{ statement }] = verified(
    format.split(/```(?:text)?\n/).find((part) => part.startsWith(HEADER)) ?? "",
  );
  expect(printStatement(statement)).toBe("forall (i : int), i + i = double(i)");
});
