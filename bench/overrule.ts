// An expected `unsat` is often only evidence. A model that z3 confirms shows the label to be wrong.
import { spawnSync } from "node:child_process";
import { readTextFile } from "../src/runtime/system/text.ts";
import { atFixedWidth } from "./fixed-width.ts";

/** Whether z3 is installed, and finds the script satisfiable at the model's widths and vectors. */
export function z3Confirms(path: string, model: Readonly<Record<string, string>>): boolean {
  const values = Object.entries(model)
    .filter(([, value]) => value.startsWith("#b"))
    .map(([name, value]) => `(assert (= |${name}| ${value}))`);
  try {
    const script = atFixedWidth(readTextFile(path), (name) => BigInt(model[name]));
    const input = script.replace("(check-sat)", () => `${values.join("")}(check-sat)`);
    return spawnSync("z3", ["-in", "-T:10"], { input, encoding: "utf8" }).stdout?.trim() === "sat";
  } catch {
    return false;
  }
}
