// What every input format gives the driver. A reader is trusted: the kernel checks only its statement.

import type { Term } from "../kernel/index.ts";
import type { Counterexample, Value } from "../language/evaluate/index.ts";
import type { BinderNames } from "../language/notation/index.ts";
import type { Site } from "../language/notation/site.ts";
import type { Meaning } from "../language/programs/translate.ts";
import type { Budget } from "../support/budget.ts";

/** A fault in a user's file. `message` is the cause alone. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  constructor(
    readonly site: Site,
    message: string,
  ) {
    super(message);
  }
}

/** A problem that is out of scope, among many that nobody picked. It is counted, and is no error. */
export class Skipped extends InputError {}

/** A counterexample in the input's own words. */
export interface Explanation {
  /** Names and values. A list, since a name may be `__proto__` or a number. */
  readonly model: readonly (readonly [string, string])[];
  /** What goes wrong at those values. */
  readonly message?: string;
}

/** One value that the input names, such as a register, in a counterexample. */
export interface Traced {
  readonly part: "input" | "source" | "target";
  readonly name: string;
  /** Undefined if it cannot be evaluated. */
  readonly value: Value | "poison" | "undefined behaviour" | undefined;
  /** Whether the source's and the target's values of this name must agree. */
  readonly isCompared?: boolean;
}

/** What a file of programs says of one function or statement. */
export interface Written {
  readonly meaning?: Meaning;
  /** Its text, after that of each definition and function before it. */
  readonly passages?: readonly Passage[];
}

export interface Passage {
  readonly kind: "definition" | "function" | "statement";
  readonly text: string;
}

export interface Question {
  /** Its truth means `unsat`, and its counterexamples `sat`. */
  readonly statement: Term;
  /** The names that the input gave to bound variables. */
  readonly binderNames?: BinderNames;
  /** Those of the statement's hypotheses that only make the input well sorted. */
  readonly typing?: readonly Term[];
  /** The conditions on widths that the input does not itself state, each with its place. */
  readonly widths?: readonly string[];
  /** What a proof covers, if that is not all widths: "at the widths written". */
  readonly extent?: string;
  /** Signs that the input does not say what its author meant, each with its place. */
  readonly warnings?: readonly string[];
  /** Why a proof of the statement would not be `unsat`, if it would not. */
  readonly doubt?: () => string | undefined;
  /** Undefined if the input, as it is written, does not confirm the counterexample. */
  readonly explain: (counterexample: Counterexample) => Explanation | undefined;
  /** Why a counterexample that `explain` rejects may be none. */
  readonly caveat?: string;
  /** For a format whose statement looks nothing like its input. No verdict rests on these two. */
  readonly trace?: (counterexample: Counterexample) => readonly Traced[];
  readonly widthNames?: ReadonlyMap<Term, string>;
  /** A subterm of the statement as the input would spell it. Undefined if the reader made it up. */
  readonly asWritten?: (subterm: Term) => Term | undefined;
  /** Whether it asks if its assertions can all hold, so that none of them is a hypothesis. */
  readonly isRefutation?: boolean;
  /** From a file of programs: its definitions may be used, and a function has a meaning. */
  readonly written?: Written;
  /** Whether the statement joins many small claims, and has `exists` only for a program's choices. */
  readonly comesApart?: boolean;
  /** Inputs that the statement leaves out. It is asked only once the statement is proved. */
  readonly leftOut?: () => LeftOut | undefined;
  /** For a question at fixed widths: a rule at symbolic ones that it is an instance of. */
  readonly generalize?: (budget: Budget) => GeneralRule;
}

export type Conjecture = Pick<
  Question,
  "statement" | "explain" | "doubt" | "caveat" | "comesApart" | "trace"
>;

export interface LeftOut {
  /** Such as "undef inputs". */
  readonly inputs: string;
  /** The claim for them too, if it can be made. */
  readonly conjecture?: Conjecture;
  /** Whether it is one of many in a module, and so should not hold up the run. */
  readonly isRoutine?: boolean;
}

export interface GeneralRule {
  /** In the input's own language. */
  readonly text: string;
  /** The symbolic widths. Each is below the next. */
  readonly variables: readonly Term[];
  /** Their values in the input. */
  readonly written: readonly number[];
  /** The conditions on them, in words. */
  readonly widths: readonly string[];
  /** The rule where the first variable is at least this. */
  readonly from: (size: number) => Conjecture;
  /** The rule at these values. Undefined if the conditions rule them out. */
  readonly at: (sizes: readonly number[]) => Conjecture | undefined;
}

/** Where a problem is. The checks of a script and the statements of the notation have no name. */
export interface Heading {
  readonly name?: string;
  readonly line: number;
}

/** What a script's commands may ask about. */
export interface Session {
  /** The package's version, if the caller knows it. */
  readonly version?: () => string;
  /** The answer to the check before them. */
  readonly last?: { readonly result: string; readonly isOutOfTime: boolean };
}

/** The commands around one check of a script. They are read as their replies are taken. */
export interface Commands {
  readonly before: (session: Session) => Iterable<string>;
  /** Whether reading got as far as the check. If not, there is nothing after it. */
  readonly isReached: () => boolean;
  readonly after: (session: Session) => Iterable<string>;
  /** Whether those after it show the model, or a part of it. */
  readonly showsModel: () => boolean;
  /** What the commands after the script's last check leave unchecked. */
  readonly warnings: () => readonly string[];
  /** An error after the script's last check. */
  readonly fault: () => InputError | undefined;
}

export interface NamedProblem extends Heading {
  /** An `InputError` from here is this problem's answer, and the others go on. */
  readonly read: () => Question;
  readonly commands?: Commands;
}

/** `unchanged` counts the functions of a module that are no problem, since they stay as they are. */
export type Problems<T = NamedProblem> = readonly T[] & { readonly unchanged?: number };

/** A module after a pass. */
export interface After {
  readonly text: string;
  readonly file: string;
}

/** As much of a format as it takes to hand out its problems. */
export interface Outline {
  readonly name: string;
  /** Absent if its files have none of their own. */
  readonly extension?: RegExp;
  /** Whether a text with no known extension is in this format. */
  readonly recognises: (text: string) => boolean;
  /** Whether a text that no format recognises looks like this one, with a slip or half typed. */
  readonly resembles?: (text: string) => boolean;
  /** Whether its problems have no names, so that a file alone gets a solver's output. */
  readonly isUnnamed?: boolean;
  /** In file order. It only finds where each problem is, so it is quick and throws nothing. */
  readonly problemsIn: (text: string, file: string) => Problems<Heading>;
  /** The same for each function that a pass changed, in a format that has modules. */
  readonly changesIn?: (text: string, file: string, after: After) => Problems<Heading>;
}

export interface Format extends Outline {
  readonly problemsIn: (text: string, file: string) => Problems;
  readonly changesIn?: (text: string, file: string, after: After) => Problems;
}
