// `prove`, for programs: the text of any format, and the answers of `prove --json`.
import type { Format } from "../formats/format.ts";
import { FORMATS, formatNamed, likelyFormatOf } from "../formats/index.ts";
import { notation } from "../formats/notation/index.ts";
import type { Claim } from "../kernel/index.ts";
import type { Prover } from "../proof/auto/prover.ts";
import { type DecideOptions, sessionWith } from "./decide.ts";
import { answerProblem } from "./driver/problem.ts";
import { type Report, reportOf } from "./driver/report.ts";

export interface ProveOptions extends DecideOptions {
  /** As `--format`. Without it, the extension of `file` decides, and then the text. */
  readonly format?: string;
  /** What the answers call the text. The default is `<input>`. */
  readonly file?: string;
  /** As `--after`: the text of the LLVM module after a pass. */
  readonly after?: string;
  /** With `false`, as `--no-general` and `--no-undef-input`. */
  readonly general?: boolean;
  readonly undefInput?: boolean;
}

export interface ProveAnswer extends Report {
  /** With `unsat`, the kernel's claim. Every claim that it cites is proved too. */
  readonly proof?: Claim;
}

export type Prove = (text: string, options?: ProveOptions) => Promise<ProveAnswer[]>;

function formatFor(text: string, file: string, name?: string): Format {
  if (name === undefined) return likelyFormatOf(file, text) ?? notation;
  const format = formatNamed(name);
  if (format) return format;
  throw new TypeError(`format is one of ${FORMATS.map((each) => each.name).join(", ")}`);
}

/** As the command reads a file. */
const normalized = (text: string): string => text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");

const withoutUndefined = <T extends object>(fields: T): T =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;

export function proveWith(prover: Prover): Prove {
  return async (given, options = {}) => {
    const { file = "<input>", after } = options;
    if (typeof given !== "string") throw new TypeError("prove takes a text");
    if (typeof file !== "string") throw new TypeError("file is a name");
    if (after !== undefined && typeof after !== "string") throw new TypeError("after is a text");
    const text = normalized(given);
    const session = sessionWith(prover, options);
    const problems =
      after === undefined
        ? formatFor(text, file, options.format).problemsIn(text, file)
        : formatFor(text, file, options.format ?? "llvm").changesIn?.(text, file, {
            text: normalized(after),
            file: "<after>",
          });
    if (!problems) throw new TypeError("after is for LLVM IR");
    if (problems.length === 0 && !problems.unchanged)
      return [{ file, result: "error", seconds: 0, message: `${file}: it holds no rule` }];
    const omissions = {
      skipsGeneral: options.general === false,
      skipsUndef: options.undefInput === false,
    };
    const all: ProveAnswer[] = [];
    for (const problem of problems) {
      const asking = { means: session.means, clock: await session.start(), ...omissions };
      const { answers, claim } = await answerProblem(problem.name ?? "statement", problem, asking);
      for (const answer of answers) {
        const warnings = [...(answer.warnings ?? []), ...session.rejections.splice(0)];
        const report = reportOf(
          { ...answer, warnings },
          file,
          problem.name === undefined ? undefined : problem,
        );
        const general = report.general && withoutUndefined(report.general);
        all.push(
          withoutUndefined({
            ...report,
            general,
            proof: answer.result === "unsat" ? claim : undefined,
          }),
        );
      }
    }
    return all;
  };
}
