#!/usr/bin/env node
// The `anywidth` command. In a checkout, it first rebuilds whatever has changed.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  ENGINE_INPUTS,
  LIBRARY_INPUTS,
  type Manifest,
  readManifest,
  stampOf,
} from "../../runtime/project/manifest.ts";
import { builtFile, packageRoot } from "../../runtime/system/layout.ts";
import { messageOf } from "../../support/thrown.ts";
import { EXIT } from "./errors.ts";

const BUILDER = join(packageRoot, "scripts", "build.ts");

const builtUrl = (source: string): string =>
  pathToFileURL(builtFile(join(packageRoot, source))).href;

function lastBuild(): Manifest | undefined {
  try {
    return readManifest();
  } catch {
    return undefined;
  }
}

async function refresh(): Promise<void> {
  const manifest = lastBuild();
  if (manifest?.engine.stamp !== stampOf(ENGINE_INPUTS)) {
    const { spawnSync } = await import("node:child_process");
    const { status } = spawnSync(process.execPath, ["--import", "tsx", BUILDER], {
      cwd: packageRoot,
      stdio: ["ignore", "ignore", "inherit"],
    });
    if (status !== 0) process.exit(EXIT.usage);
  } else if (manifest.library.stamp !== stampOf(LIBRARY_INPUTS)) {
    await (await import(builtUrl("scripts/library.ts"))).buildLibrary(manifest.engine);
  }
}

if (existsSync(BUILDER)) {
  await refresh().catch((error: unknown) => {
    process.stderr.write(`error: cannot rebuild: ${messageOf(error)}\n`);
    process.exit(EXIT.usage);
  });
}
await import(builtUrl("src/tools/cli/start.ts"));
