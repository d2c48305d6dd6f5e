import { setFlagsFromString } from "node:v8";

/** Call it before a thread starts. Compiled code is accepted only under the flags that made it. */
export function tuneForSearch(): void {
  // Search runs much code for a short time, so inlining costs the compiler more than it saves.
  setFlagsFromString("--no-turbo-inlining");
  // By default, a heap may grow to four times what is alive in it.
  setFlagsFromString("--heap-growing-percent=50");
}
