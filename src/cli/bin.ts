#!/usr/bin/env node
// The `anywidth` command. In a checkout, it first rebuilds if any source has changed.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { packageRoot, runnableFile } from "../project/layout.ts";
import { isBuildCurrent } from "../project/manifest.ts";
import { EXIT } from "./errors.ts";

const builder = join(packageRoot, "scripts", "build.ts");
if (existsSync(builder) && !isBuildCurrent()) {
  const { spawnSync } = await import("node:child_process");
  const { status } = spawnSync(process.execPath, ["--import", "tsx", builder], {
    cwd: packageRoot,
    stdio: ["ignore", "ignore", "inherit"],
  });
  if (status !== 0) process.exit(EXIT.usage);
}
await import(pathToFileURL(runnableFile(join(packageRoot, "src", "cli", "main.ts"))).href);
