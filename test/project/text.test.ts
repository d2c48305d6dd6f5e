import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { findFiles } from "../../src/runtime/system/files.ts";
import { decodeText, printable, readTextFile } from "../../src/runtime/system/text.ts";
import { writeFileAtomically } from "../../src/runtime/system/write.ts";
import { scratchFolder } from "../support/command.ts";

describe("decoding", () => {
  const text = "// café\nforall x, ∀ 𝔹\n";
  const utf16 = (source: string) => Buffer.from(source, "utf16le");
  test.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE with a mark", utf16(`\ufeff${text}`)],
    ["UTF-16BE with a mark", utf16(`\ufeff${text}`).swap16()],
    ["UTF-16LE", utf16(text)],
    ["UTF-16BE", utf16(text).swap16()],
    ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["CR", Buffer.from(text.replaceAll("\n", "\r"))],
    [
      "one line of Latin-1",
      Buffer.concat([Buffer.from("// café\n", "latin1"), Buffer.from("forall x, ∀ 𝔹\n")]),
    ],
  ])("%s", (_, bytes) => expect(decodeText(bytes)).toBe(text));

  test("control characters are spelt out, and other text is kept", () => {
    expect(printable("a\u001b[2J\r\ud800\n\t𝔹")).toBe("a\\u001b[2J\\u000d\\ud800\n\t𝔹");
  });
});

describe("reading", () => {
  test("the size limit holds from both sides", () => {
    const file = join(scratchFolder({ a: "x".repeat(2 ** 20) }), "a");
    expect(readTextFile(file, 2 ** 20)).toHaveLength(2 ** 20);
    expect(() => readTextFile(file, 2 ** 20 - 1)).toThrow(`${file}: it is larger than the limit`);
  });

  test.each([
    ["missing", "no such file or directory"],
    ["folder", "it is a directory"],
    ["binary", "it has zero bytes"],
  ])("%s", (name, cause) => {
    const folder = scratchFolder({ "folder/a": "", binary: new Uint8Array([1, 2, 0, 0, 3, 4]) });
    expect(() => readTextFile(join(folder, name))).toThrow(`${join(folder, name)}: ${cause}`);
  });

  test("files are found in order and once, past links, hidden folders and node_modules", () => {
    const folder = scratchFolder({
      "b.ts": "",
      "a/c.ts": "",
      "a/d.md": "",
      ".git/e.ts": "",
      "node_modules/f.ts": "",
    });
    symlinkSync(folder, join(folder, "a", "loop"));
    symlinkSync("nowhere", join(folder, "dangling"));
    const found = findFiles([folder, join(folder, "b.ts")], /\.ts$/);
    expect(found.map((file) => relative(folder, file))).toEqual(["a/c.ts", "b.ts"]);
  });
});

test("a write replaces the file, leaves nothing else, and names the cause of a failure", () => {
  const folder = scratchFolder({ "out/a": "old" });
  writeFileAtomically(join(folder, "out", "a"), "new");
  expect(readFileSync(join(folder, "out", "a"), "utf8")).toBe("new");
  expect(readdirSync(join(folder, "out"))).toEqual(["a"]);
  expect(() => writeFileAtomically(join(folder, "out"), "")).toThrow(
    "cannot write it: it is a directory",
  );
});
