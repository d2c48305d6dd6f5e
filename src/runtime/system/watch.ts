// Tells when files change, by looking at their paths again and again. The system's own events follow
// a file and not its path, so they stop once the file or a folder above it has been replaced.
import { statSync } from "node:fs";

const LEAST_PAUSE_MILLISECONDS = 60;
/** However many files there are, looking takes no more than this share of a core. */
const MOST_SHARE = 0.02;

function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "";
  } catch {
    return "";
  }
}

/** What stood at each path when it was first noted, if anything. */
export type Stamps = Map<string, string>;

/** Call it before the path is read, so that no change falls between the two. */
export function note(stamps: Stamps, path: string): void {
  if (!stamps.has(path)) stamps.set(path, stampOf(path));
}

export const hasChanged = (stamps: Stamps): boolean =>
  [...stamps].some(([path, stamp]) => stampOf(path) !== stamp);

/** Calls `then` once, as soon as the test holds, unless the signal comes first. */
export function when(holds: () => boolean, signal: AbortSignal, then: () => void): void {
  let timer: NodeJS.Timeout | undefined;
  const look = (): void => {
    const start = process.cpuUsage();
    const began = performance.now();
    if (holds()) return void then();
    const { user, system } = process.cpuUsage(start);
    // Other threads swell the first measure, and other processes the second.
    const cost = Math.min((user + system) / 1000, performance.now() - began);
    timer = setTimeout(look, Math.max(LEAST_PAUSE_MILLISECONDS, cost / MOST_SHARE));
  };
  if (signal.aborted) return;
  timer = setTimeout(look, LEAST_PAUSE_MILLISECONDS);
  signal.addEventListener("abort", () => clearTimeout(timer));
}
