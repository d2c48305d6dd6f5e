import { expect, test } from "vitest";
import { anywidth, scratchFolder } from "../support/command.ts";

const RULES = `Name: mask
%a = or %x, C1
%r = and %a, C2
  =>
%r = and %x, C2

Name: zero
%r = or %x, C1
  =>
%r = %x
`;

test("condition gives each chosen rule its precondition", () => {
  const cwd = scratchFolder({ "rules.opt": `Name: unwanted\n\n${RULES}` });
  const flags = ["--over", "C1,C2", "--json", "-j", "1", "-t", "100"];
  const only = ["--only", "mask", "--only", "z*"];
  const run = anywidth(["condition", ...flags, ...only, "rules.opt"], { cwd });
  const [mask, zero] = run.stdout.split("\n", 2).map((line) => JSON.parse(line));
  expect(run.status).toBe(0);
  expect(mask).toMatchObject({ name: "mask", result: "exact", condition: "C1 & C2 = 0" });
  expect(zero).toMatchObject({
    condition: "C1 = 0",
    warnings: [expect.stringMatching(/no variable C2/)],
  });
});
