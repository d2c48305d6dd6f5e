// The one way from a problem of any format to its answer. The command line, the library and the
// playground all show what this gives.
import {
  InputError,
  type NamedProblem,
  type Question,
  type Session,
  Skipped,
} from "../../formats/format.ts";
import type { Site } from "../../language/notation/site.ts";
import { Ledger, type RowReport } from "../../support/ledger.ts";
import { answerQuestion } from "./answer.ts";
import { type Clock, lastCheck } from "./clock.ts";
import { excluding, extentOf } from "./extent.ts";
import { answerGeneral, type General, outOfTime } from "./general.ts";
import type { Finding, Outcome } from "./outcome.ts";
import type { Means } from "./search.ts";

export type Result = Finding["result"] | "error" | "skipped";

/** It is plain data, so it can pass between threads. */
export interface Answer extends Omit<Finding, "result"> {
  readonly result: Result;
  readonly seconds: number;
  /** The part of `seconds` that went on loading and checking lemmas. */
  readonly lemmaSeconds?: number;
  /** The place of an error. */
  readonly site?: Site;
  /** With `unsat`, what the proof covers, such as "for all widths". */
  readonly extent?: string;
  /** The strategies that `auto` ran. */
  readonly search?: readonly RowReport[];
  /** For a rule at fixed widths, the verdict on it at symbolic ones. */
  readonly general?: General;
  /** What a script's commands print, before and after the result. */
  readonly before?: readonly string[];
  readonly after?: readonly string[];
  /** Whether `after` shows the model, or a part of it. */
  readonly showsModel?: boolean;
}

export interface Solution extends Omit<Outcome, "finding"> {
  /** The last check of a script has a second answer if an error follows it. */
  readonly answers: readonly Answer[];
  /** Absent if the problem could not be read. */
  readonly question?: Question;
}

/** A part of an answer, told as soon as it is known, since the thread may be ended before the next. */
export type Progress =
  | { readonly kind: "reply"; readonly text: string }
  | { readonly kind: "searching" }
  | { readonly kind: "verdict"; readonly answer: Answer };

export interface Asking extends Pick<Session, "version"> {
  readonly means: Means;
  readonly clock: Clock;
  /** Leaves a rule at fixed widths undecided at symbolic ones. */
  readonly skipsGeneral?: boolean;
  /** Leaves `undef` inputs out, as the answer then says, unless its proof covers them anyway. */
  readonly skipsUndef?: boolean;
  /** With this, a check is not searched, and is `unknown` for that reason. */
  readonly givenUp?: string;
  readonly record?: (progress: Progress) => void;
}

type Readable = Pick<NamedProblem, "read" | "commands">;
type Judgement = Omit<Solution, "answers"> & { readonly answer: Answer };

export const timed = <T>(answer: T, { seconds, lemmaSeconds }: Clock) => ({
  ...answer,
  seconds,
  lemmaSeconds,
});

export const errorAnswer = (error: InputError): Answer => ({
  result: error instanceof Skipped ? "skipped" : "error",
  site: error.site,
  message: error.message,
  seconds: 0,
});

async function judge(name: string, { read }: Readable, asking: Asking): Promise<Judgement> {
  const { means, clock, skipsGeneral, skipsUndef, givenUp, record } = asking;
  if (givenUp !== undefined)
    return { answer: timed({ result: "unknown", message: givenUp } as const, clock) };
  try {
    const [question, ledger] = [read(), new Ledger()];
    const { finding, ...outcome } = await answerQuestion(
      name,
      question,
      means,
      clock,
      ledger,
      skipsUndef,
    );
    const found = {
      ...finding,
      search: ledger.rows,
      extent: outcome.claim && excluding(extentOf(question.statement, question), finding),
    };
    let general: General | undefined;
    if (question.generalize && !skipsGeneral) {
      record?.({ kind: "verdict", answer: timed({ ...found, general: outOfTime(clock) }, clock) });
      general = await answerGeneral(name, question, means, clock);
    }
    return { ...outcome, question, answer: timed({ ...found, general }, clock) };
  } catch (error) {
    if (error instanceof InputError) return { answer: timed(errorAnswer(error), clock) };
    throw error;
  }
}

/** `name` is what the kernel's claim is called. */
export async function answerProblem(
  name: string,
  problem: Readable,
  asking: Asking,
): Promise<Solution> {
  const { commands } = problem;
  const { clock, version, givenUp, record } = asking;
  const told = (replies: Iterable<string> = []): string[] =>
    Array.from(replies, (text) => {
      record?.({ kind: "reply", text });
      return text;
    });
  const before = told(commands?.before({ version }));
  const isCheck = commands?.isReached();
  if (isCheck && givenUp === undefined) record?.({ kind: "searching" });
  const { answer, ...rest } = await judge(name, problem, asking);
  if (!commands || !isCheck)
    return { ...rest, answers: [commands ? { ...answer, before } : answer] };
  record?.({ kind: "verdict", answer });
  clock.allowReadingOn();
  const after = told(commands.after({ version, last: lastCheck(answer) }));
  const warnings = [...(answer.warnings ?? []), ...commands.warnings()];
  const whole = timed(
    { ...answer, warnings, before, after, showsModel: commands.showsModel() },
    clock,
  );
  const fault = commands.fault();
  return { ...rest, answers: fault ? [whole, errorAnswer(fault)] : [whole] };
}
