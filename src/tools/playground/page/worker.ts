// The page's side of the worker: one request at a time, and a new worker after one is ended.
import type { FromEngine, Method, Service, ToEngine } from "../protocol.ts";

/** The request was dropped, by Stop or by a newer input. */
export class Stopped extends Error {}
/** The engine ran past its own time limit, and was ended. */
export class Overdue extends Error {}

interface Request {
  readonly message: ToEngine;
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: Error) => void;
}

/** For starting up and reading the input, until the engine sets its own alarm. */
const FIRST_ALARM_MILLISECONDS = 30_000;
/** A busy machine delays the engine as well, and a new one must check its lemmas again. */
const SLACK_MILLISECONDS = 1000;
const LONGEST_TIMER = 2 ** 31 - 1;

export class EngineWorker {
  readonly #code: string;
  readonly #url: string;
  readonly #derivations: string;
  #worker: Worker;
  #active: Request | undefined;
  #waiting: Request[] = [];
  #alarm: ReturnType<typeof setTimeout> | undefined;
  #ending: ReturnType<typeof setTimeout> | undefined;

  /** The code comes as text, since a page at a `file:` URL cannot start a worker from a file. */
  constructor(code: string, derivations: string) {
    this.#code = code;
    this.#url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
    this.#derivations = derivations;
    this.#worker = this.#start();
  }

  ask<M extends Method>(method: M, ...args: Parameters<Service[M]>): ReturnType<Service[M]> {
    const reply = new Promise((resolve, reject) => {
      this.#waiting.push({ message: { method, args }, resolve, reject });
    });
    this.#next();
    return reply as ReturnType<Service[M]>;
  }

  /** For a request that should neither wait for another nor be dropped with it. */
  async askAtOnce<M extends Method>(
    method: M,
    ...args: Parameters<Service[M]>
  ): Promise<Awaited<ReturnType<Service[M]>>> {
    try {
      if (!this.#active) return await this.ask(method, ...args);
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
    }
    const spare = new EngineWorker(this.#code, this.#derivations);
    try {
      return await spare.ask(method, ...args);
    } finally {
      spare.#worker.terminate();
      URL.revokeObjectURL(spare.#url);
    }
  }

  /** Drops all requests. The worker keeps the lemmas it has checked if it is idle within `grace` ms. */
  stop(grace = 0): void {
    const dropped = [this.#active, ...this.#waiting.splice(0)];
    for (const request of dropped) request?.reject(new Stopped());
    if (!this.#active) return;
    if (grace === 0) this.#replace(new Stopped());
    else this.#ending ??= setTimeout(() => this.#replace(new Stopped()), grace);
  }

  #start(): Worker {
    const worker = new Worker(this.#url);
    worker.onmessage = ({ data }: MessageEvent<FromEngine>) => {
      if (worker === this.#worker) this.#receive(data);
    };
    worker.onerror = ({ message }) => {
      // With no request, a worker that cannot start would be replaced for ever.
      if (worker === this.#worker && this.#active) this.#replace(new Error(message));
    };
    worker.postMessage({ derivations: this.#derivations } satisfies ToEngine);
    return worker;
  }

  #receive(message: FromEngine): void {
    if (message.kind === "alarm") {
      this.#arm(message.milliseconds + SLACK_MILLISECONDS);
      return;
    }
    if (message.kind === "result") this.#active?.resolve(message.value);
    else this.#active?.reject(new Error(message.message));
    this.#finish();
  }

  #replace(reason: Error): void {
    this.#worker.terminate();
    this.#worker = this.#start();
    this.#active?.reject(reason);
    this.#finish();
  }

  #finish(): void {
    clearTimeout(this.#alarm);
    clearTimeout(this.#ending);
    [this.#active, this.#ending] = [undefined, undefined];
    this.#next();
  }

  #next(): void {
    if (this.#active) return;
    this.#active = this.#waiting.shift();
    if (!this.#active) return;
    this.#arm(FIRST_ALARM_MILLISECONDS);
    this.#worker.postMessage(this.#active.message);
  }

  #arm(milliseconds: number): void {
    clearTimeout(this.#alarm);
    const delay = Math.min(milliseconds, LONGEST_TIMER);
    this.#alarm = setTimeout(() => this.#replace(new Overdue()), delay);
  }
}
