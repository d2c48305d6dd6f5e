// The plain data that passes between `prove` and its workers.

import type { Asking, Answer as Decided, Result } from "../../api/driver/problem.ts";
import type { ConditionFinding, ConditionRequest } from "../../api/synthesis/condition/answer.ts";
import type { Simplified } from "../../api/synthesis/simplify/answer.ts";
import type { Step } from "../../api/synthesis/simplify/steps.ts";
import type { Passage } from "../../formats/format.ts";
import type { Destinations, ExportedFile } from "../../runtime/export/index.ts";

export type { Result };

export type Omissions = Pick<Asking, "skipsGeneral" | "skipsUndef">;

/** One `check-sat` of a script, one statement in the notation, or one rule of a rule file. */
export interface Problem {
  readonly file: string;
  /** The name of its format. */
  readonly language: string;
  readonly rule?: { readonly name: string; readonly line: number };
  /** A script with many checks is shared as UTF-8, and not copied for each. */
  readonly text: string | SharedArrayBuffer;
  /** The module after a pass, if the text is the one before it. */
  readonly after?: { readonly file: string; readonly text: Problem["text"] };
  /** Tells the inputs of a run apart. */
  readonly input: number;
  readonly index: number;
  readonly count: number;
  /** It asks when the statement holds, and not whether. */
  readonly condition?: ConditionRequest;
  /** With this, the text is a term to simplify. */
  readonly simplify?: SimplifyRequest;
}

export interface SimplifyRequest {
  /** Where the term is, if it is one line of a file. */
  readonly line?: number;
  readonly assume: readonly string[];
  /** Paths, which are among those of `using` too. */
  readonly rules: readonly string[];
  readonly wantsSteps: boolean;
  /** To find a proof again: what was proved, and where the time cut that search short. */
  readonly before?: Pick<SimplifyReply, "theorem" | "stepLimit">;
}

export interface SimplifyReply
  extends Omit<Simplified, "result" | "claim" | "steps" | "calc" | "message" | "warnings"> {
  readonly steps?: readonly Step[];
  readonly calc?: string;
}

export interface Answer extends Omit<Decided, "result"> {
  /** `simplify` and `condition` have their own words for what they proved. */
  readonly result: Result | Simplified["result"] | ConditionFinding["result"];
  readonly condition?: ConditionFinding;
  readonly simplified?: SimplifyReply;
  /** About the run and not this problem, such as a lemma of `--using` that is left out. */
  readonly notices?: readonly string[];
  /** The worker has grown, and should be replaced. */
  readonly isWorkerSpent?: boolean;
}

const WITH_PROOF: readonly Answer["result"][] = [
  "unsat",
  "simplified",
  "unchanged",
  "exact",
  "sufficient",
];

export const hasProof = ({ result }: Answer): boolean => WITH_PROOF.includes(result);

export interface Answered {
  readonly problem: Problem;
  readonly answer: Answer;
}

/** A problem as a script would state it. */
export interface Stated {
  /** What goes between the backquotes of prop`…`. */
  readonly template: string;
  /** For a file of programs, as templates: the problem, after all that comes before it. */
  readonly passages?: readonly Passage[];
  readonly widths: readonly string[];
  readonly warnings: readonly string[];
}

export interface Setup {
  readonly using: readonly string[];
  /** The positions, among its theorems, of those whose check cost a worker its life. */
  readonly fatal: readonly number[];
  readonly timeout: number;
  readonly omissions: Omissions;
  readonly alarm: SharedArrayBuffer;
  /** The name of the `Journal`. */
  readonly journal: string;
}

/** One command of a dialogue. */
export interface Turn {
  readonly file: string;
  /** How much of the transcript the worker should have already. With 0, it starts over. */
  readonly known: number;
  /** The transcript from there up to the command. It has been replied to. */
  readonly earlier: string;
  readonly command: string;
}

export type Response =
  | { readonly kind: "done"; readonly reply?: string }
  | { readonly kind: "checked"; readonly answer: Answer }
  /** The command could not be read, and may have been carried out in part. */
  | { readonly kind: "refused"; readonly answer: Answer }
  /** The worker is a new one, and needs the whole transcript. */
  | { readonly kind: "behind" };

export type Task =
  /** With `givenUp`, there is no search, and the answer is `unknown` for that reason. */
  | { readonly kind: "answer"; readonly problem: Problem; readonly givenUp?: string }
  | { readonly kind: "state"; readonly problem: Problem }
  | { readonly kind: "turn"; readonly turn: Turn }
  | { readonly kind: "export"; readonly problems: readonly Problem[]; readonly to: Destinations };

/** The last problem of a script has a second answer if an error follows it. */
export type Reply = readonly Answer[] | readonly ExportedFile[] | Response | Stated | string;
