// Standard input for `prove`: a whole script, or commands from a client that waits for replies.
import { setImmediate, setTimeout } from "node:timers/promises";
import { Splitter } from "../../formats/smtlib/splitter.ts";
import { decodeText, requireText, standardInputChunks } from "../../runtime/system/text.ts";
import { awaitsReply } from "../prove/dialogue.ts";

/** A sender that is silent this long, after a command that has a reply, is waiting for it. */
const QUIET_MILLISECONDS = 200;

const textOf = (piece: readonly Uint8Array[]): string => decodeText(Buffer.concat(piece));

async function quiet(): Promise<undefined> {
  await setTimeout(QUIET_MILLISECONDS, undefined, { ref: false });
  // On a busy machine the timer may fire with input still to be delivered.
  await setImmediate();
  await setImmediate();
}

export function commandsOf(text: string): string[] {
  const splitter = new Splitter();
  return [...splitter.add(Buffer.from(text)), splitter.rest()].map(textOf);
}

/** The whole text, unless the sender stops to wait. Then it is the commands, as they come. */
export async function listen(): Promise<string | AsyncIterable<string>> {
  const source = standardInputChunks();
  const splitter = new Splitter();
  const chunks: Uint8Array[] = [];
  const commands: string[] = [];
  let [next, split, isUtf16] = [source.next(), 0, false];

  const isWaiting = (): boolean => {
    const fresh = chunks.slice(split);
    split = chunks.length;
    isUtf16 ||= fresh.some((chunk) => chunk.includes(0));
    if (isUtf16) return false;
    const texts = fresh.flatMap((chunk) => splitter.add(chunk)).map(textOf);
    for (const text of texts) commands.push(text);
    return texts.some(awaitsReply);
  };
  async function* arriving(): AsyncGenerator<string> {
    try {
      yield* commands;
      for (let step = await next; !step.done; step = await source.next()) {
        yield* splitter.add(step.value).map(textOf);
      }
      yield textOf(splitter.rest());
    } finally {
      // After `exit` the sender may keep the pipe open, which must not keep the process.
      next.catch(() => {});
      process.stdin.destroy();
    }
  }

  for (; ; next = source.next()) {
    let step = await Promise.race([next, quiet()]);
    if (!step && isWaiting()) return arriving();
    step ??= await next;
    if (step.done) return requireText("standard input", chunks);
    chunks.push(step.value);
  }
}
