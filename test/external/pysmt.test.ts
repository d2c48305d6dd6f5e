// pySMT drives `prove -` over a pipe, as it drives any SMT-LIB solver.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "../../src/runtime/system/layout.ts";
import { binFile } from "../support/command.ts";

/** Where .ci/run puts pySMT, unless Python has it already. */
const INSTALLED = join(packageRoot, "node_modules", ".cache", "pysmt");

const CLIENT = `
import sys
from pysmt.logics import QF_BV
from pysmt.shortcuts import *
from pysmt.typing import BVType

get_env().factory.add_generic_solver("anywidth", sys.argv[1:], [QF_BV])
x, y = Symbol("x", BVType(8)), Symbol("y", BVType(8))
with Solver(name="anywidth", logic=QF_BV) as solver:
    solver.add_assertion(Equals(BVAdd(x, y), BV(5, 8)))
    print(solver.is_valid(Equals(BVAdd(BVAnd(x, y), BVOr(x, y)), BVAdd(x, y))))
    print(solver.is_valid(BVULE(x, y)))
    solver.push()
    solver.add_assertion(BVULT(x, x + 0 * y))
    print(solver.solve())
    solver.pop()
    solver.add_assertion(Equals(y, BV(7, 8)))
    print(solver.solve())
    print(solver.get_py_value(x))
`;

test("pySMT proves, refutes, pushes, pops and reads a value", () => {
  const args = ["-c", CLIENT, process.execPath, binFile(), "prove", "-"];
  const env = { ...process.env, PYTHONPATH: INSTALLED, PYSMT_CYTHON: "false" };
  const run = spawnSync("python3", args, { env, encoding: "utf8", timeout: 110_000 });
  expect(run.stdout.trim().split("\n"), run.stderr).toEqual([
    "True",
    "False",
    "False",
    "True",
    "254",
  ]);
  expect(run.status).toBe(0);
});
