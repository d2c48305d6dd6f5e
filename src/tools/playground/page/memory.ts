// Keeps the input of each entry of the tab's history, so that neither a reload nor Back loses work.
// The address follows only when typing pauses, and holds only so much, so the tab's storage has it too.
import type { Input } from "../protocol.ts";
import { fragmentOf } from "./link.ts";

/** Browsers refuse much longer addresses. */
const LONGEST_FRAGMENT = 500_000;

const newKey = (): string => `anywidth ${Date.now()} ${Math.random()}`;

export class Memory {
  /** That of the entry whose input is on show. */
  #key = "";

  /** Takes up the entry that the browser is at. Gives the input that was left there, if any was. */
  arrive(): Input | undefined {
    this.#key = typeof history.state === "string" ? history.state : newKey();
    history.replaceState(this.#key, "");
    try {
      return JSON.parse(sessionStorage.getItem(this.#key) ?? "null") ?? undefined;
    } catch {
      return undefined;
    }
  }

  /** False if the storage is full or turned off. */
  keep(input: Input): boolean {
    try {
      // Else a failure would leave an older input to hide the address.
      sessionStorage.removeItem(this.#key);
      sessionStorage.setItem(this.#key, JSON.stringify(input));
      return true;
    } catch {
      return false;
    }
  }

  /** Puts the input in the address too. False if it is too long for that. */
  publish(input: Input): boolean {
    const fragment = fragmentOf(input);
    const fits = fragment.length <= LONGEST_FRAGMENT;
    this.keep(input);
    history.replaceState(this.#key, "", fits ? fragment : "#");
    return fits;
  }

  /** Leaves the input behind, for Back to find, and starts a new entry. */
  leave(input: Input): void {
    this.publish(input);
    this.#key = newKey();
    history.pushState(this.#key, "");
  }
}
