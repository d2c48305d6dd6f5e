// A worker takes as long to start as the command line takes to load, so the two overlap.
import { startSpare } from "../../runtime/jobs/spawn.ts";
import { proveWorker } from "../../runtime/system/pack.ts";

const [command, ...args] = process.argv.slice(2);
if (command === "check" && !args.includes("--watch")) startSpare("check/check");
if (["prove", "condition", "simplify"].includes(command)) {
  startSpare(proveWorker(args.some((arg) => /^--(?:using|rules)/.test(arg))));
}
await import("./main.ts");
