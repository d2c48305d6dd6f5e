// The plain data that passes between the page and its engine.

import type { Heading } from "../../formats/format.ts";

export type { Heading };

export type Mode = "prove" | "simplify" | "condition";

/** What places in messages call the editor's text, as in `input:3:31`. */
export const FILE = "input";

export interface Input {
  readonly mode: Mode;
  /** `notation`, `smtlib`, or the name of a format for rules. If empty, the text decides. */
  readonly format: string;
  readonly text: string;
  /** The variables that a condition may use, with commas between them. If empty, it may use all. */
  readonly over: string;
  /** Whether a condition may use the widths alone. */
  readonly widths: boolean;
  /** A hypothesis under which to simplify. It may be empty. */
  readonly assume: string;
  /** The time limit for each problem. */
  readonly seconds: number;
}

export interface Outline {
  readonly format: string;
  readonly problems: readonly Heading[];
}

export type ShownValue =
  | { readonly kind: "bits"; readonly width: number; readonly value: bigint }
  /** A Boolean, an integer, `poison` or `undefined`. */
  | { readonly kind: "word"; readonly text: string };

export interface Row {
  readonly label: string;
  readonly value: ShownValue;
  /** The bits in which it differs from what it should have equalled. */
  readonly wrongBits?: bigint;
}

export interface Group {
  readonly title: string;
  readonly rows: readonly Row[];
  readonly omitted: number;
}

export interface Refutation {
  /** What goes wrong, in the input's own words. */
  readonly message?: string;
  /** Each width variable with its value. */
  readonly widths: readonly (readonly [string, number])[];
  readonly groups: readonly Group[];
  /** For a lifted rule, the widths that were written. Its strips vary one of them at a time. */
  readonly written?: readonly number[];
  /** A function is refuted by a run, and is not asked about width by width. */
  readonly isRun?: boolean;
}

export interface Link {
  readonly name: string;
  readonly statement: string;
  /** Positions in the chain, of the deepest first. */
  readonly cites: readonly number[];
  /** Of its own proof. */
  readonly steps: number;
}

/** A proved statement and all the lemmas under it, each after those that it cites. */
export type Chain = readonly Link[];

export type Verdict =
  | "proved"
  | "false"
  | "unknown"
  | "error"
  | "skipped"
  | "simplified"
  | "unchanged"
  | "exact"
  | "sufficient"
  /** An exact condition that is `false`, or no shorter than the statement. */
  | "trivial";

/** The driver's answer in the page's words, and what the page draws beside it. */
export interface Answer {
  readonly verdict: Verdict;
  /** What the verdict covers, such as "for all widths". */
  readonly extent?: string;
  /** The term or the condition that was found. */
  readonly found?: string;
  /** The terms on the way to a simpler one, each with what justifies it. */
  readonly steps?: readonly { readonly term: string; readonly by: string }[];
  /** What was proved or refuted, in the notation. */
  readonly statement?: string;
  readonly message?: string;
  /** The conditions that narrow what was proved, each with its place. */
  readonly narrowings?: readonly string[];
  readonly warnings?: readonly string[];
  /** More lines after the message, such as the table of a run. */
  readonly details?: readonly string[];
  readonly hint?: string;
  /** What a script's commands print. */
  readonly output?: readonly string[];
  /** An error after a script's last check. */
  readonly followedBy?: { readonly heading: Heading; readonly answer: Answer };
  readonly refutation?: Refutation;
  readonly chain?: Chain;
  /** Whether the rule is at fixed widths, and has a general form to ask about. */
  readonly hasGeneral?: boolean;
  /** That general form, in the input's own language. */
  readonly rule?: string;
}

/** Which answer is meant: a problem's own, or that for its general form. */
export interface Subject {
  readonly input: Input;
  readonly index: number;
  readonly isGeneral?: boolean;
}

/** The rule with one width variable fixed. `holds` is a proof, and `fails` a counterexample. */
export type AtWidth =
  | { readonly standing: "holds" | "vacuous" | "undecided" }
  | { readonly standing: "fails"; readonly refutation: Refutation };

export interface Service {
  outline(input: Input): Promise<Outline>;
  answer(subject: Subject): Promise<Answer>;
  /** `variable` is a position in the refutation's `widths`. */
  atWidth(subject: Subject, variable: number, width: number, seconds: number): Promise<AtWidth>;
  /** `statement` is that of the answer on show. */
  certificate(subject: Subject, statement?: string): Promise<Uint8Array<ArrayBuffer>>;
}

export type Method = keyof Service;

export type ToEngine =
  /** Comes first. It is the JSON of `Excerpts`, gzipped and in base64. */
  { readonly derivations: string } | { readonly method: Method; readonly args: readonly unknown[] };

export type FromEngine =
  | { readonly kind: "result"; readonly value: unknown }
  | { readonly kind: "failure"; readonly message: string }
  /** The page ends the engine unless it hears again within this time. */
  | { readonly kind: "alarm"; readonly milliseconds: number };
