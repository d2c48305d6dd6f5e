// A script that is read no further than it is needed, so slow commands cost no earlier check.
import { locate, SmtLibError, siteAt } from "../shared/smt/errors.ts";
import { type Expression, expressions } from "../shared/smt/syntax.ts";
import { type Check, type Request, ScriptReader } from "./script.ts";

function missingCheck(text: string, file: string): SmtLibError {
  const cause = /\S/.test(text) ? "the script has no (check-sat)" : "the input is empty";
  return new SmtLibError(siteAt(text, file, text.length), cause);
}

export class Reading {
  readonly reader: ScriptReader;
  /** The error at which reading stopped. */
  error: SmtLibError | undefined;
  /** What no check took in, once the script has ended. */
  warnings: readonly string[] = [];
  #commands: Iterator<Expression> | undefined;

  constructor(text: string, file: string) {
    this.reader = new ScriptReader(text, file);
    this.#commands = expressions(text);
  }

  /** Reads as far as that check, and gives each request between it and the one before as it comes. */
  *requestsBefore(index: number): Generator<Request> {
    const { preamble, checks } = this.reader;
    let given = 0;
    do {
      const requests = index === 0 ? preamble : (checks[index - 1]?.requests ?? []);
      while (given < requests.length) yield requests[given++];
    } while (checks.length <= index && this.#step());
  }

  /** Reads as far as that check. Undefined if an error comes first. */
  checkAt(index: number): Check | undefined {
    while (this.reader.checks.length <= index && this.#step());
    return this.reader.checks[index];
  }

  /** Reads as far as the first error. Deep terms need a thread with a large stack. */
  toEnd(): { readonly checks: readonly Check[]; readonly error?: SmtLibError } {
    while (this.#step());
    return { checks: this.reader.checks, error: this.error };
  }

  /** False once nothing more can be read. */
  #step(): boolean {
    if (!this.#commands) return false;
    const { text, file, checks } = this.reader;
    try {
      const next = this.#commands.next();
      if (!next.done && this.reader.execute(next.value)) return true;
      if (checks.length === 0) this.error = missingCheck(text, file);
      this.warnings = this.reader.warningsAtEnd(next.value?.offset);
    } catch (error) {
      this.error = locate(error, text, file);
    }
    this.#commands = undefined;
    return false;
  }
}
