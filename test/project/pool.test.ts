import { expect, onTestFinished, test } from "vitest";
import { Pool, type PoolOptions } from "../../src/runtime/jobs/pool.ts";
import { UsageError } from "../../src/runtime/system/errors.ts";
import type { SampleTask } from "./sample.worker.ts";

function poolWith(options: Partial<PoolOptions> = {}) {
  const worker = new URL("sample.worker.ts", import.meta.url);
  const pool = new Pool<SampleTask, number>({ worker, jobs: 1, ...options });
  onTestFinished(() => pool.close());
  return pool;
}

test("a worker has a large stack, and outlives an error", async () => {
  const pool = poolWith();
  const thread = await pool.run("thread");
  expect(await pool.run("recurse")).toBe(500_000);
  await expect(pool.run("refuse")).rejects.toStrictEqual(new UsageError("a.ts: refused"));
  expect(await pool.run("thread")).toBe(thread);
});

test("a task that overruns or kills its worker fails alone", async () => {
  const pool = poolWith();
  const tasks = [pool.run("spin", 0.5), pool.run("exit"), pool.run("recurse")];
  expect(await Promise.allSettled(tasks)).toMatchObject([
    { reason: { why: "timeout" } },
    { reason: { why: "death", message: "its thread exited with code 3" } },
    { value: 500_000 },
  ]);
});

test("tasks that are sent early keep their own answers, and their own failures", async () => {
  const pool = poolWith({ manyShortTasks: true });
  const kinds = [
    "one",
    "two",
    "exit",
    "one",
    "two",
    "spin",
    "two",
    "one",
    "one",
    "two",
    "one",
    "two",
  ] as const;
  const results = await Promise.allSettled(
    kinds.map((kind) => pool.run(kind, kind === "spin" ? 0.2 : 60)),
  );
  const expected = { one: 1, two: 2, exit: "death", spin: "timeout" };
  expect(results.map((each) => ("value" in each ? each.value : each.reason.why))).toEqual(
    kinds.map((kind) => expected[kind]),
  );
});

test("a worker that has grown is replaced", async () => {
  const pool = poolWith({ recycleMegabytes: 0 });
  expect(await pool.run("thread")).not.toBe(await pool.run("thread"));
});

test("a start that fails is the error of every waiting task", async () => {
  const pool = poolWith({ setup: true });
  const failure = { reason: { name: "UsageError", message: "cannot start" } };
  expect(await Promise.allSettled([pool.run("thread"), pool.run("thread")])).toMatchObject([
    failure,
    failure,
  ]);
});
