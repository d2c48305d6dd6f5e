// A file one line at a time, so that a certificate of any length is never in memory as text.
import { closeSync, openSync, readSync } from "node:fs";
import { causeOf, UsageError } from "../../system/errors.ts";
import { MAX_LINE_LENGTH } from "./words.ts";

const CHUNK_BYTES = 2 ** 20;

/** The file's bytes. One buffer is used again and again. */
export function* chunksOf(path: string): Generator<Uint8Array> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let size = readSync(descriptor, buffer); size > 0; size = readSync(descriptor, buffer)) {
      yield buffer.subarray(0, size);
    }
  } catch (error) {
    throw new UsageError(`${path}: ${causeOf(error)}`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** A certificate opens in ASCII, so its first two bytes tell UTF-16 from UTF-8. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) return "utf-16le";
  return first === 0xfe || first === 0 ? "utf-16be" : "utf-8";
}

/** The lines, however they end. It stops after the start of one that is over the limit. */
export function* linesOf(chunks: Iterable<Uint8Array>): Generator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let [unfinished, afterReturn] = ["", false];
  for (const chunk of chunks) {
    decoder ??= new TextDecoder(encodingOf(chunk));
    const text: string = decoder.decode(chunk, { stream: true });
    if (text === "") continue;
    const lines = text.slice(afterReturn && text[0] === "\n" ? 1 : 0).split(/\r\n?|\n/);
    afterReturn = text.endsWith("\r");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() as string;
    yield* lines;
    if (unfinished.length > MAX_LINE_LENGTH) break;
  }
  if (unfinished !== "") yield unfinished;
}
