// An answer as `prove --json` prints it, and as the library returns it.
import type { Heading } from "../../formats/format.ts";
import { type Site, showSite } from "../../language/notation/site.ts";
import { unlessEmpty } from "../../support/lists.ts";
import type { General } from "./general.ts";
import type { Answer, Result } from "./problem.ts";

export interface Report {
  readonly file: string;
  /** The rule's, in a format that names them. */
  readonly name?: string;
  /** `unsat` means that the claim is true, and `sat` that it is false. */
  readonly result: Result;
  readonly seconds: number;
  /** The part of `seconds` that went on loading and checking lemmas. */
  readonly lemmaSeconds?: number;
  /** With `sat`, a value for each variable: `{ n: "1", x: "#b1" }`. */
  readonly model?: Readonly<Record<string, string>>;
  /** With `unsat`, the conditions that narrow what was proved, each with its place. */
  readonly widths?: readonly string[];
  /** With `unsat`, kinds of input that the proof does not cover, such as "undef inputs". */
  readonly excludes?: readonly string[];
  readonly warnings?: readonly string[];
  readonly message?: string;
  /** More lines after the message, such as the table of a run. */
  readonly details?: readonly string[];
  readonly line?: number;
  readonly column?: number;
  /** What a script's commands print. */
  readonly output?: readonly string[];
  /** With `sat`, that the statement seems to hold at other widths. */
  readonly hint?: string;
  /** For a rule at fixed widths, the verdict on it at symbolic ones. */
  readonly general?: General;
}

export const rounded = (seconds: number): number => Math.round(seconds * 10_000) / 10_000;

export const placedMessage = (
  { site, message }: Pick<Answer, "site" | "message">,
  show: (site: Site) => string = showSite,
): string | undefined => (site ? `${show(site)}: ${message}` : message);

/** `rule` is the problem's heading, if it has a name. A field with nothing to say is undefined. */
export function reportOf<R>(
  answer: Omit<Answer, "result"> & { readonly result: R },
  file: string,
  rule: Heading | undefined,
  show?: (site: Site) => string,
): Omit<Report, "result"> & { readonly result: R } {
  const { result, seconds, lemmaSeconds, model, site, before = [], after = [] } = answer;
  return {
    file,
    name: rule?.name,
    result,
    seconds: rounded(seconds),
    lemmaSeconds: rounded(lemmaSeconds ?? 0) || undefined,
    model: model && Object.fromEntries(model),
    widths: unlessEmpty(answer.widths),
    excludes: answer.excludes,
    warnings: unlessEmpty(answer.warnings),
    message: placedMessage(answer, show),
    details: unlessEmpty(answer.details),
    line: rule?.line ?? site?.line,
    column: rule ? undefined : site?.column,
    output: unlessEmpty([...before, ...after]),
    hint: answer.hint,
    general: answer.general,
  };
}
