// What a worker has found so far of one problem. It outlives the worker, should that be ended.
import { BroadcastChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import type { Progress } from "../../api/driver/problem.ts";
import type { Answer } from "./tasks.ts";

export type Entry = Progress | { readonly kind: "verdict"; readonly answer: Answer };

let opened = 0;

/** Both threads open it by the same name. */
export class Journal {
  readonly #channel: BroadcastChannel;
  readonly #entries: Entry[] = [];

  constructor(readonly name: string = `anywidth journal ${opened++}`) {
    this.#channel = new BroadcastChannel(name);
    this.#channel.onmessage = (event) => this.#entries.push((event as { data: Entry }).data);
    this.#channel.unref();
  }

  readonly write = (entry: Entry): void => this.#channel.postMessage(entry);

  /** What the other thread wrote since the last call. */
  take(): Entry[] {
    // Node takes a channel here, though its types name only a port.
    const next = () => receiveMessageOnPort(this.#channel as unknown as MessagePort);
    for (let late = next(); late; late = next()) this.#entries.push(late.message);
    return this.#entries.splice(0);
  }

  close(): void {
    this.#channel.close();
  }
}

/** The answer of a worker that was lost while it read. `unknown` stands in if it had no verdict. */
export function salvage(entries: readonly Entry[], unknown: Answer, file: string): Answer {
  const [before, after]: string[][] = [[], []];
  let verdict: Answer | undefined;
  for (const entry of entries) {
    if (entry.kind === "verdict") verdict = entry.answer;
    else if (entry.kind === "reply") (verdict ? after : before).push(entry.text);
  }
  if (!verdict) return { ...unknown, before };
  if (verdict.general || verdict.condition) return { ...verdict, seconds: unknown.seconds };
  const notice = `${file} was not read to its end: ${unknown.message}`;
  return { ...verdict, seconds: unknown.seconds, before, after, notices: [notice] };
}
