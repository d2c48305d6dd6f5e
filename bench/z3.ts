// Finds the newest z3 that can be had: conda-forge's is usually years ahead of a distribution's.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../src/runtime/system/layout.ts";

export interface Z3 {
  readonly program: string;
  readonly version: string;
}

const PREFIX = join(packageRoot, "node_modules", ".cache", "z3");

export function newestZ3(): Z3 | undefined {
  const verb = existsSync(join(PREFIX, "conda-meta")) ? "update" : "create";
  spawnSync("micromamba", [verb, "-q", "-y", "-p", PREFIX, "-c", "conda-forge", "z3-solver"]);
  const found = [join(PREFIX, "bin", "z3"), "z3"].flatMap((program) => {
    const { stdout } = spawnSync(program, ["--version"], { encoding: "utf8" });
    const version = /\d[\d.]+/.exec(stdout ?? "")?.[0];
    return version ? { program, version } : [];
  });
  return found.sort((a, b) => b.version.localeCompare(a.version, "en", { numeric: true }))[0];
}
