// Scripts that cost the language server a thread, or start its module hooks. Each takes a second.
import { afterAll, beforeAll, expect, test } from "vitest";
import { GOALS, type Goals } from "../../src/tools/lsp/protocol.ts";
import { script, theorem } from "../cli/scripts.ts";
import { binFile, makeFolder, removeFolder } from "../support/command.ts";
import { Editor } from "../support/editor.ts";

const cwd = makeFolder({
  "node_modules/theory/package.json": '{ "type": "module", "exports": "./main.js" }',
  "node_modules/theory/main.js": script(
    "define`next(i : int) : int = i + 1`;",
    theorem("known", "next(i) <= next(i)"),
  ),
});
let editor: Editor;
beforeAll(async () => {
  editor = await new Editor([binFile()], cwd).start();
});
afterAll(async () => {
  expect(await editor.stop()).toBe(0);
  removeFolder(cwd);
});

const type = (...lines: readonly string[]): void => editor.type("a.ts", script(...lines));
const marks = async () =>
  (await editor.marks("a.ts")).map(({ code, text, message }) => [code, text, message]);
const holding = (text: string) => expect.stringContaining(text);

test("a package's theorems and definitions outlast each edit", async () => {
  for (const name of ["one", "two"]) {
    type('import { known } from "theory";', theorem(name, "next(i) <= next(i)", "apply(known)"));
    expect(await editor.statuses("a.ts")).toEqual({ known: "proved", [name]: "proved" });
  }
  expect(editor.log).toBe("");
});

test("a stack overflow fails its theorem, and an exit on import its script", async () => {
  type("const deep = () => 1 + deep();", theorem("overflows", "i <= i", "deep"));
  expect(await marks()).toEqual([["failed", '"overflows"', holding("call stack")]]);
  type("process.exit(0);");
  expect(await marks()).toEqual([["error", holding("import"), holding("exited with code 0")]]);
});

test("a script that prints, exits or loops harms nothing else", async () => {
  const good = theorem("good", "i <= i");
  type(
    'process.stdout.write("Content-Length: 2\\r\\n\\r\\n");',
    theorem("exits", "i <= i", "() => process.exit(3)"),
    good,
  );
  expect(await marks()).toEqual([["failed", '"exits"', holding("exited with code 3")]]);

  type(theorem("spins", "0 < i -> 0 <= i", "() => { for (;;); }"), good);
  expect(await editor.ask<Goals>(GOALS, "a.ts", "for (;;)")).toMatchObject({
    theorem: { status: "checking" },
    before: [holding("|- 0 < i ->")],
    isRunning: true,
  });
  const early = editor.statuses("a.ts", ({ theorems }) => theorems[1]?.status === "proved");
  expect(await early).toEqual({ spins: "checking", good: "proved" });
  type(theorem("spins", "0 < i -> 0 <= i"), good);
  expect(await editor.statuses("a.ts")).toEqual({ spins: "proved", good: "proved" });
});
