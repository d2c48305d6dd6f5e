// `check --watch`. Its rounds share warm threads, and a save cancels the round before it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { ENGINE_INPUTS, isCheckout, stampOf } from "../../runtime/project/manifest.ts";
import { findScripts } from "../../runtime/project/scripts.ts";
import { hasChanged, note, type Stamps, when } from "../../runtime/system/watch.ts";
import { messageOf } from "../../support/thrown.ts";
import { Session } from "../warm/session.ts";
import type { Round } from "./checking.ts";
import { EXIT } from "./errors.ts";
import { fail } from "./fail.ts";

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

/** Which scripts the paths hold, or why that cannot be told. */
function listingOf(paths: readonly string[]): string {
  try {
    return findScripts(paths).join("\n");
  } catch (error) {
    return messageOf(error);
  }
}

export async function watch(
  paths: readonly string[],
  otherFiles: readonly string[],
  check: (round: Round) => Promise<void>,
): Promise<void> {
  // A path that is wrong from the start is bad usage.
  findScripts(paths);
  const [session, engine] = [new Session({ keepsFailures: false }), engineStamp()];
  const runRound = async (): Promise<void> => {
    if (engineStamp() !== engine) {
      session.close();
      return startOver();
    }
    if (process.stdout.isTTY) process.stdout.write(CLEAR_SCREEN);
    const [start, listing, round] = [process.uptime(), listingOf(paths), new AbortController()];
    const { signal } = round;
    const stamps: Stamps = new Map();
    for (const file of otherFiles) note(stamps, file);
    when(
      () => hasChanged(stamps) || listingOf(paths) !== listing,
      signal,
      () => {
        round.abort();
        runRound().catch(fail);
      },
    );
    try {
      const roots = findScripts(paths);
      for (const file of roots) note(stamps, file);
      const snapshot = await session.snapshot(roots);
      signal.throwIfAborted();
      for (const [path, stamp] of snapshot.stamps) stamps.set(path, stamp);
      await check({ warmth: session.warmth(snapshot, signal), start });
    } catch (error) {
      if (!signal.aborted) fail(error);
    }
    if (!signal.aborted) process.stderr.write("\nWatching for changes. Ctrl-C stops.\n");
  };
  await runRound();
}
