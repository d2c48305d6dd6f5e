// Starts worker threads. One can start ahead of need, while the command line is still loading.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { isBuilt, packageRoot, runnableFile } from "../system/layout.ts";

const RESOURCE_LIMITS = {
  stackSizeMb: 256,
  maxOldGenerationSizeMb: 4096,
};

const spares = new Map<string | URL, Worker>();

function spawn(worker: string | URL, youngMegabytes = 96): Worker {
  const url =
    typeof worker === "string"
      ? pathToFileURL(runnableFile(join(packageRoot, "src", "tools", `${worker}.worker.ts`)))
      : worker;
  const options = {
    resourceLimits: { ...RESOURCE_LIMITS, maxYoungGenerationSizeMb: youngMegabytes },
    execArgv: [],
    stdout: true,
    stderr: true,
  };
  if (isBuilt) return new Worker(url, options);
  const [tsx, entry] = [import.meta.resolve("tsx/esm/api"), url.href].map((text) =>
    JSON.stringify(text),
  );
  const throughTsx = `import(${tsx}).then((tsx) => tsx.register()).then(() => import(${entry}))`;
  return new Worker(throughTsx, { ...options, eval: true });
}

/** An unused spare does not keep the process alive, and one that fails is just forgotten. */
export function startSpare(name: string): void {
  const worker = spawn(name);
  const forget = (): void => void spares.delete(name);
  worker.on("error", forget).on("exit", forget).unref();
  spares.set(name, worker);
}

/** A spare has the usual room for new objects, so one that must have another starts afresh. */
export function takeWorker(name: string | URL, youngMegabytes?: number): Worker {
  const spare = spares.get(name);
  spares.delete(name);
  const worker = spare && !youngMegabytes ? spare : spawn(name, youngMegabytes);
  if (worker !== spare) void spare?.terminate();
  worker.ref();
  return worker;
}
