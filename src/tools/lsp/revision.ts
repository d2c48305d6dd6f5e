// An open script at one moment. Whatever is worked out for it goes when it, or an import, is edited.
import type { Id } from "../check/protocol.ts";
import type { Verdict } from "../check/verdicts.ts";
import type { Outline } from "../warm/outline.ts";
import type { Snapshot } from "../warm/protocol.ts";

export interface Revision {
  readonly uri: string;
  readonly file: string;
  readonly version: number;
  readonly outline: Outline;
  readonly snapshot: () => Promise<Snapshot>;
  readonly verdicts: Map<Id, Verdict>;
  /** It aborts when the revision is out of date. */
  readonly signal: AbortSignal;
}
