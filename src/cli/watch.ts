// `check --watch`. Each round is a process of its own, so nothing of an old script is left over.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { basename, resolve } from "node:path";
import { watch as watchFiles } from "chokidar";
import { pathsOrDefault, readProject } from "../project/scripts.ts";
import { messageOf } from "../system/errors.ts";
import { EXIT } from "./errors.ts";

/** An editor's save is often several writes. */
const SETTLE_MILLISECONDS = 100;
const CLEAR_SCREEN = "\u001b[2J\u001b[H";

export async function watch(
  paths: readonly string[],
  otherFiles: readonly string[],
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

  let round: ChildProcess | undefined;
  const startRound = async (): Promise<void> => {
    round?.kill();
    if (process.stdout.isTTY) process.stdout.write(CLEAR_SCREEN);
    const args = [...process.execArgv, ...process.argv.slice(1).filter((arg) => arg !== "--watch")];
    const child = spawn(process.execPath, args, { stdio: ["ignore", "inherit", "inherit"] });
    round = child;
    const [code] = await once(child, "exit");
    if (code === EXIT.closedPipe) process.exit(code);
    // The scripts may import other files now. A path that has gone was reported by the round.
    const project = await readProject(paths).catch(() => undefined);
    for (const file of project?.scripts.keys() ?? []) {
      if (!inputs.has(file)) watcher.add(file);
      inputs.add(file);
    }
    if (round === child) process.stderr.write("\nWatching for changes. Ctrl-C stops.\n");
  };

  let timer: NodeJS.Timeout | undefined;
  watcher.on("all", (_, path) => {
    if (!inputs.has(path) && !/\.m?ts$/.test(path)) return;
    clearTimeout(timer);
    timer = setTimeout(startRound, SETTLE_MILLISECONDS);
  });
  process.on("exit", () => round?.kill());
  await startRound();
}
