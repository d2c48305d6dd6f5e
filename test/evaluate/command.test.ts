import { expect, onTestFinished, test, vi } from "vitest";
import { UsageError } from "../../src/tools/cli/errors.ts";
import { command } from "../../src/tools/cli/eval.ts";
import { anywidth, scratchFolder } from "../support/command.ts";

function printed(args: string[]): string {
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  command.exitOverride().parse(args, { from: "user" });
  return write.mock.calls.map(([text]) => text).join("");
}

test("the command exits with 0 for any value, and 2 past the widest width", () => {
  const run = anywidth(["eval", "x = 0", "x=1", "--width", "65536"]);
  expect(run).toEqual({ status: 0, stdout: "false\n", stderr: "" });
  const { status, stderr } = anywidth(["eval", "x = 0", "x=1", "--width", "65537"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("from 1 to 65536")]);
});

test.each([
  [["x << s", "--width", "4", "x=0b0011", "s=2"], "0b1100 (12, signed -4)"],
  [["bit(x, i) /\\ p", "x=0x4", "i=2", "p=true"], "true"],
  [["7 + 9", "--width", "4"], "0b0000 (0)"],
  [["--", "-a * 9", "a=7"], "-63"],
  [["exists (x : bv n), x * s = t", "-w", "8", "s=6", "t=-1"], "false"],
  [
    ["concat(x, y)", "x:2=-1", "y=#b001", "--json"],
    '{"type":"bv","width":5,"value":"25","signed":"-7","binary":"11001"}',
  ],
])("eval %j prints %s", (args, output) => {
  expect(printed(args)).toBe(`${output}\n`);
});

test.each([
  [["x + z", "x=0b1"], "line 1, column 5: unknown variable `z`"],
  [["x", "x=16", "-w", "4"], "x=16: the value does not fit in 4 bits"],
  [["x", "x=0b12"], "x=0b12: expected a value such as"],
  [["x", "+", "1"], "+: expected NAME=VALUE"],
  [["x", "x=1", "x=2"], "x=2: x already has a value"],
  [["pow2(i)", "i=99999999999"], "cannot evaluate: an integer is larger than the limit"],
])("eval %j is refused", (args, message) => {
  expect(() => printed(args)).toThrow(UsageError);
  expect(() => printed(args)).toThrow(message);
});

test("--using loads a script's definitions", () => {
  const cwd = scratchFolder({
    "own.ts": 'import { define } from "anywidth";\ndefine`twice(x : bv n) : bv n = x + x`;\n',
  });
  const { stdout } = anywidth(["eval", "twice(x)", "x=0b0011", "--using", "own.ts"], { cwd });
  expect(stdout).toBe("0b0110 (6)\n");
});
