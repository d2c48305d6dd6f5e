import { expect, test } from "vitest";
import { prove } from "../../anywidth.ts";
import { unprovedClaims } from "../../src/kernel/index.ts";
import { anywidth, scratchFolder } from "../support/command.ts";

const TEXTS = {
  "a.smt2": `(echo "hello")(declare-const k Int)(declare-const x (_ BitVec k))
    (push)(assert (distinct (bvadd x x) #b0))(check-sat)(pop)
    (assert (= k 2))(check-sat)(get-value (k))(assert oops)`,
  "b.rare": "(define-rule |a b| ((a ?BitVec)) (bvor a a) a)\r\n(define-rule bad ((a Bool)) a b)",
  "c.opt": "Name: off\n%r = add %x, 1\n=>\n%r = %x\n",
  "d.ll": ["src", "tgt"]
    .map((name) => `define i8 @${name}(i8 noundef %x) {\n  ret i8 %x\n}\n`)
    .join(""),
  "e.txt": "forall (x : bv 4), x + 77 = 77 + x\n\nforall (x : bv n), x + x = 0",
  "f.rare": "; nothing",
};

const untimed = ({ seconds, lemmaSeconds, proof, ...rest }: Record<string, unknown>) => rest;

test("prove returns what the command prints, in every format", async () => {
  const args = ["prove", "--json", "-j", "1", "-t", "100", ...Object.keys(TEXTS)];
  const printed = anywidth(args, { cwd: scratchFolder(TEXTS) })
    .stdout.trim()
    .split("\n");
  const returned = [];
  for (const [file, text] of Object.entries(TEXTS))
    returned.push(...(await prove(text, { file, timeout: 100 })));
  expect(returned.map((each) => untimed({ ...each }))).toStrictEqual(
    printed.map((line) => untimed(JSON.parse(line))),
  );
  expect(returned.map(({ result }) => result).join(" ")).toBe(
    "unsat sat error unsat error sat unsat unsat sat error",
  );
  for (const { result, proof } of returned)
    expect(proof && unprovedClaims(proof)).toEqual(result === "unsat" ? [] : undefined);
});

test("the text decides its format, unless one is chosen", async () => {
  expect(await prove(TEXTS["c.opt"])).toMatchObject([
    { file: "<input>", name: "off", result: "sat" },
  ]);
  expect(await prove("1 = 2")).toMatchObject([{ result: "sat" }]);
  expect(await prove("1 = 2", { format: "smtlib" })).toMatchObject([{ result: "error", line: 1 }]);
  await expect(prove("1 = 2", { format: "vhdl" })).rejects.toThrow(/format is one of smtlib/);
});

test("a module is compared with what a pass made of it", async () => {
  const module = (same: string, changed: string): string =>
    Object.entries({ same, changed })
      .map(
        ([name, body]) => `define i8 @${name}(i8 noundef %x) {\n  %r = ${body}\n  ret i8 %r\n}\n`,
      )
      .join("");
  const [before, after] = ["add i8 %x, %x", "shl i8 %x, 1"].map((body) =>
    module("or i8 %x, 1", body),
  );
  expect(await prove(before, { after, timeout: 100 })).toMatchObject([
    { name: "changed", result: "unsat", general: { holdsFrom: { N: 2 } } },
  ]);
});
