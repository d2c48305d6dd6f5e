// How the page manages its worker, with a worker that does only what the test says.
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { EngineWorker, Overdue, Stopped } from "../../src/tools/playground/page/worker.ts";
import type { FromEngine, Input, ToEngine } from "../../src/tools/playground/protocol.ts";

const workers: Puppet[] = [];

class Puppet {
  onmessage: ((event: { data: FromEngine }) => void) | undefined;
  isEnded = false;
  requests = 0;

  constructor() {
    workers.push(this);
  }

  postMessage(message: ToEngine): void {
    if ("method" in message) this.requests++;
  }

  terminate(): void {
    this.isEnded = true;
  }

  say(data: FromEngine): void {
    this.onmessage?.({ data });
  }
}

const INPUT: Input = { mode: "prove", format: "", over: "", assume: "", text: "", seconds: 1 };
const ask = (engine: EngineWorker): Promise<unknown> =>
  engine.ask("outline", INPUT).catch((error: unknown) => error);

beforeEach(() => {
  workers.length = 0;
  vi.useFakeTimers();
  vi.stubGlobal("Worker", Puppet);
});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test("a worker that outlives its alarm is ended, and the next request goes to a new one", async () => {
  const engine = new EngineWorker("", "");
  const [first, second] = [ask(engine), ask(engine)];
  workers[0].say({ kind: "alarm", milliseconds: 1000 });
  vi.advanceTimersByTime(5000);
  workers[0].say({ kind: "result", value: "too late" });
  workers[1].say({ kind: "result", value: "second" });
  expect([await first, await second]).toEqual([expect.any(Overdue), "second"]);
  expect(workers.map(({ isEnded }) => isEnded)).toEqual([true, false]);
});

test("the answer to an older input never reaches a newer one, and spares the worker", async () => {
  const engine = new EngineWorker("", "");
  const older = ask(engine);
  engine.stop(500);
  const newer = ask(engine);
  workers[0].say({ kind: "result", value: "older" });
  vi.advanceTimersByTime(1000);
  workers[0].say({ kind: "result", value: "newer" });
  expect([await older, await newer]).toEqual([expect.any(Stopped), "newer"]);
  expect(workers).toHaveLength(1);
});

test("a worker that is still busy with an older input is replaced", () => {
  const engine = new EngineWorker("", "");
  ask(engine);
  engine.stop(500);
  ask(engine);
  vi.advanceTimersByTime(500);
  expect(workers).toMatchObject([{ isEnded: true }, { isEnded: false, requests: 1 }]);
});
