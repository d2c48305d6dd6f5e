import { threadId } from "node:worker_threads";
import { announce, serve } from "../../src/runtime/jobs/serve.ts";
import { UsageError } from "../../src/runtime/system/errors.ts";

const depth = (n: number): number => (n === 0 ? 0 : depth(n - 1) + 1);

const TASKS = {
  thread: () => threadId,
  one: () => 1,
  two: () => 2,
  recurse: () => depth(500_000),
  refuse: () => Promise.reject(new UsageError("a.ts: refused")),
  exit: () => process.exit(3),
  spin: () => {
    announce("spinning");
    for (;;);
  },
};
export type SampleTask = keyof typeof TASKS;

serve((isBroken: boolean) => {
  if (isBroken) throw new UsageError("cannot start");
  return (task: SampleTask) => TASKS[task]();
});
