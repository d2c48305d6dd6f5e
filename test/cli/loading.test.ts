import { expect, test } from "vitest";
import { scratchFolder } from "../support/command.ts";
import { check, fieldOf, linesOf, script, theorem } from "./scripts.ts";

test("each script that cannot be loaded gets its place and cause, and the others are checked", () => {
  const cwd = scratchFolder({
    "proofs/cut.ts": script(theorem("cut", "i <= i")).slice(0, -20),
    "proofs/cycle-a.ts": 'import "./cycle-b.ts";',
    "proofs/cycle-b.ts": '\nimport "./cycle-a.ts";',
    "proofs/elsewhere.ts": 'import { app_comm_cons } from "anywidth";\nconsole.log(app_comm_cons);',
    "proofs/empty.ts": "",
    "proofs/good.ts": script(theorem("good", "i <= i")),
    "proofs/importer.ts": script('import "./throws.ts";', theorem("importer", "i <= i")),
    "proofs/missing.ts": 'import "./nowhere.ts";',
    "proofs/misspelt.ts": 'import { theorme } from "anywidth";\ntheorme();',
    "proofs/misuse.ts": script("theorem(prop`true`);"),
    "proofs/throws.ts": script("", 'throw new Error("boom");'),
    "proofs/twin.ts": script(theorem("good", "i <= i")),
  });
  const run = check(cwd, "--json");
  expect(run.stderr.trimEnd().split("\n")).toEqual(
    [
      /cut\.ts:2:\d+: .*\(is the file cut off\?\)$/,
      /cycle-b\.ts:2: import cycle: proofs\/cycle-b\.ts -> proofs\/cycle-a\.ts -> proofs\/cycle-b\.ts$/,
      /elsewhere\.ts:1: "anywidth" has no export named app_comm_cons; it is in "anywidth\/lemmas"$/,
      /empty\.ts: the file is empty$/,
      /throws\.ts:3:\d+: it threw while it was imported: boom$/,
      /missing\.ts:1: cannot find "\.\/nowhere\.ts"$/,
      /misspelt\.ts:1: .* theorme; did you mean `theorem`\?$/,
      /misuse\.ts:2:\d+: .*starts with its name/,
      /twin\.ts:2:\d+: duplicate theorem name good: it is also at proofs\/good\.ts:2:\d+$/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect([run.status, fieldOf(run, "status")]).toEqual([2, { good: "proved" }]);
});

test("a tsconfig's paths redirect a script's own imports, and never those of anywidth", () => {
  const paths = { anywidth: ["./other.ts"], "@mine": ["./proofs/mine.ts"] };
  const cwd = scratchFolder({
    "tsconfig.json": JSON.stringify({ compilerOptions: { paths } }),
    "other.ts": 'throw new Error("redirected");',
    "proofs/a.ts": script('import "@mine";', theorem("good", "i <= i")),
    "proofs/mine.ts": "export {};",
  });
  const run = check(cwd, "--json");
  expect([run.stderr, fieldOf(run, "status")]).toEqual(["", { good: "proved" }]);
});

test("a script that ends its thread while it is imported is named", () => {
  const { status, stderr } = check(scratchFolder({ "proofs/a.ts": "process.exit(0);" }));
  expect([status, stderr]).toEqual([
    2,
    "error: proofs/a.ts: while it was imported, its thread exited with code 0\n",
  ]);
});

test("scripts give the same result however they were saved", () => {
  const text = (name: string, statement = "i ≤ i") => script("// café", theorem(name, statement));
  const files = {
    "mark.ts": `\ufeff${text("mark")}`,
    "le.ts": Buffer.from(`\ufeff${text("le")}`, "utf16le"),
    "be.ts": Buffer.from(`\ufeff${text("be")}`, "utf16le").swap16(),
    "latin.ts": Buffer.from(text("latin", "i <= i"), "latin1"),
    "crlf.ts": text("crlf").replaceAll("\n", "\r\n"),
    "cr.ts": text("cr").replaceAll("\n", "\r"),
    "bare.ts": text("bare").trimEnd(),
    "mes preuves (é) 100% #1/a b.ts": text("odd"),
  };
  const lines = Object.values(linesOf(check(scratchFolder(files), ".", "--json")));
  const same = { status: "proved", line: 3, statement: "forall (i : int), i <= i" };
  expect(lines).toMatchObject(
    Object.keys(files)
      .sort()
      .map((file) => ({ file, ...same })),
  );
});

test("an import counts though only templates use it, and one for types alone does not run", () => {
  const cwd = scratchFolder({
    "inc.ts": script(
      'import { good } from "./proofs/a.ts";',
      "export const inc = define`inc(i : int) : int = i + 1`;",
    ),
    "dec.ts": script("export const less = define`dec(i : int) : int = i - 1`;"),
    "index.ts": 'export * from "./dec.ts";',
    "types.ts": 'export type Size = number;\nthrow new Error("it ran");',
    "proofs/a.ts": script(
      'import { inc } from "../inc.ts";',
      'import * as others from "../index";',
      'import { Size } from "../types.ts";',
      'import { absent } from "../nowhere.ts";',
      "export const size: Size = 1;",
      theorem("good", "inc(dec(i)) <= inc(dec(i))"),
    ),
  });
  const run = check(cwd, "--json");
  expect([run.stderr, fieldOf(run, "status")]).toEqual(["", { good: "proved" }]);
});
