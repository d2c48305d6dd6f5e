import { expect, test } from "vitest";
import { anywidth } from "../support/command.ts";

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
  expect(anywidth(["eval", ...args])).toEqual({ status: 0, stdout: `${output}\n`, stderr: "" });
});

test.each([
  [["x + z", "x=0b1"], "line 1, column 5: unknown variable `z`"],
  [["x", "x=16", "-w", "4"], "x=16: the value does not fit in 4 bits"],
  [["x", "x=0b12"], "x=0b12: expected a value such as"],
  [["x", "+", "1"], "+: expected NAME=VALUE"],
  [["x", "x=1", "x=2"], "x=2: x already has a value"],
  [["x", "x=1", "-w", "65537"], "from 1 to 65536"],
  [["pow2(i)", "i=99999999999"], "cannot evaluate: an integer is larger than the limit"],
])("eval %j is refused", (args, message) => {
  const { status, stdout, stderr } = anywidth(["eval", ...args]);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
});
