// The SMT-LIB reader. What it makes of a script is trusted: the kernel checks only the statement.
import { once } from "../../support/once.ts";
import type { Format, NamedProblem, Session } from "../format.ts";
import type { ScriptModel } from "../shared/smt/model.ts";
import type { Translation } from "../shared/smt/statement.ts";
import { infoReply } from "./info.ts";
import { SCRIPTS } from "./outline.ts";
import { questionOfCheck } from "./question.ts";
import { Reading } from "./reading.ts";
import { reply } from "./replies.ts";
import type { Check } from "./script.ts";

export { SmtLibError } from "../shared/smt/errors.ts";
export type { Translation } from "../shared/smt/statement.ts";
export type { Check } from "./script.ts";

/** The checks before the first error, and that error. */
export const readCommands = (text: string, file: string): ReturnType<Reading["toEnd"]> =>
  new Reading(text, file).toEnd();

/** The translation of each `check-sat`, in order. Throws an `SmtLibError` at the first error. */
export function readScript(text: string, fileName: string): Translation[] {
  const { checks, error } = readCommands(text, fileName);
  if (error) throw error;
  return checks.map((check) => check.translate());
}

function problemAt(
  index: number,
  isLast: boolean,
  script: () => Reading,
): Omit<NamedProblem, "line"> {
  let model: ScriptModel | undefined;
  const check = (): Check | undefined => script().checkAt(index);
  function* repliesBefore(next: number, session: Session): Generator<string> {
    for (const request of script().requestsBefore(next)) {
      const flag = request.kind === "text" ? request.flag : undefined;
      yield flag ? infoReply(flag, session) : reply(request, model);
    }
    model = undefined;
  }
  return {
    read() {
      const found = check();
      if (!found) throw script().error;
      return questionOfCheck(found, (values) => {
        model = values;
      });
    },
    commands: {
      // Those between two checks go with the earlier.
      before: (session) => (index === 0 ? repliesBefore(0, session) : []),
      isReached: () => check() !== undefined,
      after: (session) => repliesBefore(index + 1, session),
      showsModel: () => check()?.requests.some(({ kind }) => kind !== "text") ?? false,
      warnings: () => (isLast ? script().warnings : []),
      fault: () => (isLast ? script().error : undefined),
    },
  };
}

export const smtlib: Format = {
  ...SCRIPTS,
  problemsIn(text, file) {
    const script = once(() => new Reading(text, file));
    return SCRIPTS.problemsIn(text).map(({ line }, index, { length }) => ({
      line,
      ...problemAt(index, index === length - 1, script),
    }));
  },
};
