import { join } from "node:path";
import { expect, test } from "vitest";
import { z3Confirms } from "../../bench/overrule.ts";
import { scratchFolder } from "../support/command.ts";

test("z3 confirms a real counterexample, and no other values", () => {
  const script =
    "(declare-const k Int)(declare-const x (_ BitVec k))(assert (= x (bvneg x)))(check-sat)";
  const path = join(scratchFolder({ "a.smt2": script }), "a.smt2");
  expect(z3Confirms(path, { k: "3", x: "#b100" })).toBe(true);
  expect(z3Confirms(path, { k: "3", x: "#b101" })).toBe(false);
});
