// V8's flags hold for the whole process, and it accepts compiled code, Node's own included, only
// under the flags that made it. So a worker sets them once it has loaded its code.
import { setFlagsFromString } from "node:v8";

/** Each as it is for a search, and by default. */
const FLAGS = [
  // Search runs much code for a short time, so inlining costs the compiler more than it saves.
  ["--no-turbo-inlining", "--turbo-inlining"],
  // By default, a heap may grow to four times what is alive in it.
  ["--heap-growing-percent=50", "--heap-growing-percent=0"],
  // Nearly all that a thread makes as it starts lives on, so small collections gain nothing.
  ["--semi-space-growth-factor=8", "--semi-space-growth-factor=2"],
  // A thread's garbage is its own to collect: the other cores have threads of their own.
  ["--no-parallel-scavenge", "--parallel-scavenge"],
  // By default V8 spends nearly half of a short run optimising. Later versions lack this flag.
  ...(process.versions.v8.startsWith("11.3.")
    ? [["--interrupt-budget=400000", "--interrupt-budget=67584"]]
    : []),
];

export function tuneForSearch(): void {
  for (const [tuned] of FLAGS) setFlagsFromString(tuned);
}

/** For loading compiled code, though another thread has tuned the process already. */
export function withDefaultFlags<T>(load: () => T): T {
  for (const [, standard] of FLAGS) setFlagsFromString(standard);
  try {
    return load();
  } finally {
    tuneForSearch();
  }
}
