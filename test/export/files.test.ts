import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeExport } from "../../src/runtime/export/files.ts";
import { scratchFolder } from "../support/command.ts";

test.each(["rules.ts", "rules.smt2", "rules.opt", "rules.rare"])(
  "no certificate replaces %s",
  (name) => {
    const path = join(scratchFolder({ [name]: "my rules" }), name);
    const content = Buffer.from("a certificate");
    expect(() => writeExport([{ format: "certificate", path, content }])).toThrow("would replace");
    expect(readFileSync(path, "utf8")).toBe("my rules");
  },
);
