// A worker takes as long to start as the command line takes to load, so the two overlap.
import { startSpare } from "../jobs/spawn.ts";

const WORKERS = new Map([
  ["check", "check/check"],
  ["prove", "prove/prove"],
  ["condition", "prove/prove"],
  ["simplify", "prove/prove"],
]);

const worker = WORKERS.get(process.argv[2]);
if (worker) startSpare(worker);
await import("./main.ts");
