// What a warm thread is told and what it answers, beyond the checker's tasks.

import type { Site } from "../../language/notation/site.ts";
import type { Suggestion } from "../../proof/auto/suggest.ts";
import type { Project } from "../../runtime/project/scripts.ts";
import type { Stamps } from "../../runtime/system/watch.ts";
import type { Answers, Id, Task } from "../check/protocol.ts";

export interface Import {
  readonly specifier: string;
  /** Each as the export's name, or `*` for all, and then the local name. */
  readonly names: readonly (readonly [string, string])[];
  /** For `export * from`. */
  readonly isPassedOn: boolean;
}

/** A script as a function. Node never frees a module, so scripts that change cannot be modules. */
export interface Compiled {
  readonly text: string;
  /** The body of an asynchronous function that returns the exports. */
  readonly body: string;
  readonly sourceMap: string;
  readonly imports: readonly Import[];
}

/** In a body, this name stands for the keyword in `import(…)` and `import.meta`. It is as long. */
export const IMPORT = "$mport";

export interface Module extends Compiled {
  /** The file that each specifier leads to, but for those of packages and the engine. */
  readonly links: ReadonlyMap<string, string>;
}

/** A project at one moment, unsaved text included. */
export interface Snapshot {
  readonly project: Project;
  /** The files that run afresh at each load. */
  readonly modules: ReadonlyMap<string, Module>;
  /** The hash of each file that Node loads, once for a thread: built lemmas, packages, CommonJS. */
  readonly pins: ReadonlyMap<string, string>;
  /** Names the build that the unchanged bundled scripts come from. */
  readonly build: string;
  /** The paths that it depends on, but for the buffers. It holds until one of these changes. */
  readonly stamps: Stamps;
}

/** The places in the array that a thread shares with its owner. */
export const SHARED = { shouldStop: 0, runsScript: 1, length: 2 } as const;

/** A trace announces each of these, as JSON, as soon as it happens. */
export type StepEvent =
  | {
      readonly kind: "start";
      /** It counts the starts, from 0. */
      readonly run: number;
      /** A named step's site, or the index of one of the theorem's own tactics. */
      readonly at: Site | number;
      readonly goal: string;
    }
  | {
      readonly kind: "end";
      readonly run: number;
      readonly goals: readonly string[];
      readonly failure?: string;
    };

export interface Traced {
  readonly id: Id;
  /** How many of its tactics to run. One more start then shows each goal that is left. */
  readonly count: number;
}

export type WarmTask =
  | Task
  | { readonly kind: "load"; readonly snapshot: Snapshot; readonly withDefinitions: boolean }
  | ({ readonly kind: "trace" } & Traced)
  /** For the goal that a run of that trace starts on, or the first that it leaves. */
  | ({ readonly kind: "suggest"; readonly run: number; readonly side: StepEvent["kind"] } & Traced);

export interface WarmAnswers extends Answers {
  /** Whether Node has loaded a file that has no pin, so that the thread would miss its changes. */
  readonly load: { readonly isSpent: boolean };
  readonly trace: undefined;
  readonly suggest: readonly Suggestion[];
}
