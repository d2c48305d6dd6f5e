// The one place that turns users' files into text, however they were saved.
import { isUtf8 } from "node:buffer";
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { causeOf, UsageError } from "./errors.ts";

const MAX_FILE_BYTES = 64 * 2 ** 20;
const CHUNK_BYTES = 2 ** 16;

/** Without a byte-order mark, UTF-16 shows in the zero byte of each ASCII character. */
function utf16Order(bytes: Uint8Array): "le" | "be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "be";
  const sample = bytes.subarray(0, 512);
  const zeros = [0, 0];
  for (const [index, byte] of sample.entries()) if (byte === 0) zeros[index % 2]++;
  if (Math.abs(zeros[0] - zeros[1]) <= sample.length / 4) return undefined;
  return zeros[1] > zeros[0] ? "le" : "be";
}

function decode(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(`utf-16${order}`).decode(bytes);
  if (isUtf8(bytes)) return new TextDecoder().decode(bytes);
  // Line by line, so that one Latin-1 comment leaves the UTF-8 of other lines as it is.
  const decodeLine = (line: string): string => {
    const raw = Buffer.from(line, "latin1");
    return isUtf8(raw) ? new TextDecoder().decode(raw) : line;
  };
  return Buffer.from(bytes)
    .toString("latin1")
    .replace(/[^\r\n]+/g, decodeLine);
}

/** UTF-8, UTF-16 or Latin-1, as text with no byte-order mark and with `\n` for every line end. */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes).replace(/\r\n?/g, "\n");
}

function tooLarge(name: string, limit: number): UsageError {
  return new UsageError(`${name}: it is larger than the limit of ${limit / 2 ** 20} MiB`);
}

export function requireText(name: string, chunks: readonly Uint8Array[]): string {
  const text = decodeText(Buffer.concat(chunks));
  if (!text.includes("\0")) return text;
  throw new UsageError(`${name}: it has zero bytes, so it is not text in UTF-8, UTF-16 or Latin-1`);
}

/** Throws a `UsageError` that names the file and the cause. */
export function readTextFile(path: string, limit: number = MAX_FILE_BYTES): string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const { size } = fstatSync(descriptor);
    if (size > limit) throw tooLarge(path, limit);
    // A pipe has no size, so the limit is also held while reading.
    const chunks: Uint8Array[] = [];
    for (let total = 0; total <= limit; ) {
      const chunk = Buffer.allocUnsafe(size > 0 && total <= size ? size - total + 1 : CHUNK_BYTES);
      const length = readSync(descriptor, chunk);
      if (length === 0) return requireText(path, chunks);
      chunks.push(chunk.subarray(0, length));
      total += length;
    }
    throw tooLarge(path, limit);
  } catch (error) {
    throw error instanceof UsageError ? error : new UsageError(`${path}: ${causeOf(error)}`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export async function* standardInputChunks(): AsyncGenerator<Uint8Array, void> {
  let total = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    total += chunk.length;
    if (total > MAX_FILE_BYTES) throw tooLarge("standard input", MAX_FILE_BYTES);
    yield chunk;
  }
}

export async function readStandardInput(): Promise<string> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of standardInputChunks()) chunks.push(chunk);
  return requireText("standard input", chunks);
}

/** Spells out control characters, which could steer a terminal or break an XML report. */
export function printable(text: string): string {
  const spell = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(/(?![\n\t])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, spell);
}

/** "1 theorem", "2 theorems" */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
