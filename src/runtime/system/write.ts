// Every file is written here: whole, or not at all. Call these on the main thread, where Ctrl-C
// waits for them. A worker can be stopped halfway.
import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { causeOf, UsageError } from "./errors.ts";

export interface FileToWrite {
  readonly path: string;
  readonly content: string | Uint8Array;
}

/** A turn lasts some milliseconds, so one this old belongs to a process that was killed. */
const ABANDONED_MILLISECONDS = 10_000;
const RETRY_MILLISECONDS = 10;

export function onDisk<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw new UsageError(`${path}: cannot write it: ${causeOf(error)}`);
  }
}

/** A link stays, and the file that it leads to is written, though it may not exist yet. */
function targetOf(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return targetOf(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

function fill(path: string, content: FileToWrite["content"], old: Stats | undefined): void {
  const descriptor = openSync(path, "wx");
  try {
    if (old) keepRights(descriptor, old);
    // Unlike `writeSync`, this goes on after a short write, and so meets the error.
    writeFileSync(descriptor, content);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function keepRights(descriptor: number, { mode, uid, gid }: Stats): void {
  try {
    fchmodSync(descriptor, mode);
    fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away, and some file systems have no rights.
  }
}

/** It replaces no file until all are on the disk, and makes their folders if need be. */
export function writeFilesAtomically(files: readonly FileToWrite[]): void {
  const drafts: string[] = [];
  const prepare = ({ path, content }: FileToWrite): (() => void) => {
    mkdirSync(dirname(path), { recursive: true });
    const old = statSync(path, { throwIfNoEntry: false });
    // A pipe or a device, such as /dev/stdout, is written to and never replaced.
    if (old && !old.isFile()) return () => writeFileSync(path, content);
    const target = targetOf(path);
    const draft = join(dirname(target), `.anywidth-${Math.random().toString(36).slice(2)}`);
    drafts.push(draft);
    fill(draft, content, old);
    return () => renameSync(draft, target);
  };
  try {
    const commits = files.map((file) => onDisk(file.path, () => prepare(file)));
    for (const [index, commit] of commits.entries()) onDisk(files[index].path, commit);
  } finally {
    for (const draft of drafts) rmSync(draft, { force: true });
  }
}

export function writeFileAtomically(path: string, content: FileToWrite["content"]): void {
  writeFilesAtomically([{ path, content }]);
}

function takeTurn(marker: string): void {
  for (;;) {
    try {
      return void mkdirSync(marker);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    }
    const taken = statSync(marker, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Math.abs(Date.now() - taken) > ABANDONED_MILLISECONDS)
      rmSync(marker, { recursive: true, force: true });
    else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
  }
}

/** For reading a file and writing it back. Processes that do so to one file take turns. */
export function inTurn<T>(path: string, update: () => T): T {
  const marker = onDisk(path, () => {
    if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) return undefined;
    mkdirSync(dirname(path), { recursive: true });
    const target = targetOf(path);
    const folder = join(dirname(target), `.${basename(target)}.busy`);
    takeTurn(folder);
    return folder;
  });
  try {
    return update();
  } finally {
    if (marker) rmSync(marker, { recursive: true, force: true });
  }
}
