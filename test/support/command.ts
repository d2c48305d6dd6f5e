// Runs the built command as a user does. The command rebuilds itself when a source has changed.
import { type ChildProcess, execFileSync, spawn, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { builtFile, packageRoot } from "../../src/runtime/system/layout.ts";

export interface Run {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export type Files = Readonly<Record<string, string | Uint8Array>>;

/** The built entry, which is built now if there is none. */
export function binFile(): string {
  const file = builtFile(join(packageRoot, "src", "tools", "cli", "bin.ts"));
  const build = ["--import", "tsx", "scripts/build.ts"];
  if (!existsSync(file)) execFileSync(process.execPath, build, { cwd: packageRoot });
  return file;
}

// The command opens no connection, and reading extra certificates slows each start of Node.
const env = { ...process.env, NO_COLOR: "1", NODE_EXTRA_CA_CERTS: undefined };

export function anywidth(
  args: readonly string[],
  options: { cwd?: string; input?: string | Uint8Array } = {},
): Run {
  const settings = { cwd: packageRoot, env, timeout: 110_000, maxBuffer: 2 ** 28, ...options };
  const { status, stdout, stderr } = spawnSync(process.execPath, [binFile(), ...args], settings);
  return { status, stdout: String(stdout), stderr: String(stderr) };
}

/** For a test that talks to the command while it runs. It is stopped when the test ends. */
export function startAnywidth(args: readonly string[], cwd: string): ChildProcess {
  const child = spawn(process.execPath, [binFile(), ...args], { cwd, env });
  onTestFinished(() => void child.kill());
  return child;
}

export function writeFiles(folder: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** A new folder outside the checkout, which the caller removes. */
export function makeFolder(files: Files = {}): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "anywidth-")));
  writeFiles(folder, files);
  return folder;
}

export const removeFolder = (folder: string): void =>
  rmSync(folder, { recursive: true, force: true });

/** A new folder that goes when the test ends. Scripts in it can import "anywidth". */
export function scratchFolder(files: Files = {}): string {
  const folder = makeFolder(files);
  onTestFinished(() => removeFolder(folder));
  return folder;
}
