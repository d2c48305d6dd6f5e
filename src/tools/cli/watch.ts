// `check --watch`. Its rounds share warm threads, and a save cancels the round before it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { basename, resolve } from "node:path";
import { watch as watchFiles } from "chokidar";
import { CONFIG_NAME } from "../../language/notation/edition.ts";
import { ENGINE_INPUTS, isCheckout, stampOf } from "../../runtime/project/manifest.ts";
import { findScripts, pathsOrDefault, readProject } from "../../runtime/project/scripts.ts";
import { messageOf } from "../../support/thrown.ts";
import { Session } from "../warm/session.ts";
import type { Round } from "./checking.ts";
import { EXIT } from "./errors.ts";
import { fail } from "./fail.ts";

/** An editor's save is often several writes, and the watcher drops those within 50 ms of another. */
const SETTLE_MILLISECONDS = 60;
const CLEAR_SCREEN = "\u001b[2J\u001b[H";

const engineStamp = (): string => (isCheckout() ? stampOf(ENGINE_INPUTS) : "");

/** Only a new process rebuilds the engine, and runs the new one. */
async function startOver(): Promise<void> {
  const args = [...process.execArgv, ...process.argv.slice(1)];
  const child = spawn(process.execPath, args, { stdio: "inherit" });
  process.on("exit", () => child.kill());
  const [code] = await once(child, "exit");
  process.exit(code ?? EXIT.terminated);
}

export async function watch(
  paths: readonly string[],
  otherFiles: readonly string[],
  check: (round: Round) => Promise<void>,
): Promise<void> {
  const roots = pathsOrDefault(paths).map((path) => resolve(path));
  const inputs = new Set([
    ...otherFiles.map((file) => resolve(file)),
    ...(await readProject(paths)).scripts.keys(),
  ]);
  const isPassedOver = (path: string): boolean =>
    /^(?:\.|node_modules$)/.test(basename(path)) && !roots.includes(path) && !inputs.has(path);
  const watcher = watchFiles([...roots, ...inputs], { ignoreInitial: true, ignored: isPassedOver });
  watcher.on("error", (error) =>
    process.stderr.write(`error: cannot watch: ${messageOf(error)}\n`),
  );
  await new Promise<void>((ready) => watcher.once("ready", ready));

  const [session, engine] = [new Session({ keepsFailures: false }), engineStamp()];
  let latest: AbortController | undefined;
  const runRound = async (signal: AbortSignal): Promise<void> => {
    const start = process.uptime();
    const snapshot = await session.snapshot(findScripts(paths));
    signal.throwIfAborted();
    // The scripts may import other files now.
    for (const file of snapshot.project.scripts.keys()) {
      if (!inputs.has(file)) watcher.add(file);
      inputs.add(file);
    }
    await check({ warmth: session.warmth(snapshot, signal), start });
  };
  const startRound = async (): Promise<void> => {
    latest?.abort();
    latest = new AbortController();
    const { signal } = latest;
    if (engineStamp() !== engine) {
      session.close();
      return watcher.close().then(startOver);
    }
    if (process.stdout.isTTY) process.stdout.write(CLEAR_SCREEN);
    await runRound(signal).catch((error: unknown) => signal.aborted || fail(error));
    if (!signal.aborted) process.stderr.write("\nWatching for changes. Ctrl-C stops.\n");
  };

  let timer: NodeJS.Timeout | undefined;
  watcher.on("all", (_, path) => {
    if (!inputs.has(path) && !/\.m?ts$/.test(path) && basename(path) !== CONFIG_NAME) return;
    clearTimeout(timer);
    timer = setTimeout(() => startRound().catch(fail), SETTLE_MILLISECONDS);
  });
  await startRound();
}
