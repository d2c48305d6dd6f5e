// What a scan learns of one script.
import type { Place } from "../system/files.ts";

/** Why a script cannot be used. */
export interface Problem extends Place {
  readonly reason: string;
}

export interface Script {
  /** Absolute, with links resolved. */
  readonly file: string;
  /** The `digest` of its text. */
  readonly hash: string;
  /** The same for the entry file of each package that it imports. */
  readonly packages: readonly string[];
  /** The scripts that run before it, each with the line that imports it. */
  readonly imports: readonly Place[];
  /** Its other inputs: data files, and what it imports only when it runs. */
  readonly inputs: readonly string[];
  readonly edition?: number;
  readonly problem?: Problem;
}
