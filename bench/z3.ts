// Finds the newest z3, or CaDiCaL, that can be had: conda-forge's is usually years ahead of a distribution's.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../src/runtime/system/layout.ts";

export interface Peer {
  readonly program: string;
  readonly version: string;
}

function newest(name: string, packageName: string): Peer | undefined {
  const prefix = join(packageRoot, "node_modules", ".cache", name);
  const verb = existsSync(join(prefix, "conda-meta")) ? "update" : "create";
  spawnSync("micromamba", [verb, "-q", "-y", "-p", prefix, "-c", "conda-forge", packageName]);
  const found = [join(prefix, "bin", name), name].flatMap((program) => {
    const { stdout } = spawnSync(program, ["--version"], { encoding: "utf8" });
    const version = /\d[\d.]+/.exec(stdout ?? "")?.[0];
    return version ? { program, version } : [];
  });
  return found.sort((a, b) => b.version.localeCompare(a.version, "en", { numeric: true }))[0];
}

export const newestZ3 = (): Peer | undefined => newest("z3", "z3-solver");
export const newestCadical = (): Peer | undefined => newest("cadical", "cadical");
