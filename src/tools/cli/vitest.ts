// The entry `anywidth/vitest`: the checker's other front end.
import { afterAll, describe, test } from "vitest";
import { pathsOrDefault } from "../../runtime/project/scripts.ts";
import { type Place, showPath, showPlace } from "../../runtime/system/files.ts";
import { printable } from "../../runtime/system/text.ts";
import { Checker, type CheckOptions } from "../check/checker.ts";
import { explain, placeOf, warningLines } from "../check/explain.ts";
import { passes } from "../check/verdicts.ts";

export interface TestOptions extends CheckOptions {
  /** Skip, rather than fail, a theorem that rests on an assumed rule or an unfinished goal. */
  readonly allowAssumed?: boolean;
  /** Fail a theorem whose statement draws a warning. */
  readonly denyWarnings?: boolean;
}

/** Its one stack frame is the place in the script, so that vitest shows that line. */
function errorAt(place: Place, text: string): Error {
  const error = new Error(`${showPlace(place)}: ${text}`);
  error.stack = `Error: ${error.message}\n    at ${place.file}:${place.line ?? 1}:${place.column ?? 1}`;
  return error;
}

/**
 * Declares one test for each theorem under the paths, which are relative to the working directory.
 * The default is lemmas/ and proofs/. Await it at the top of a test file.
 */
export async function testTheorems(
  paths: string | readonly string[] = [],
  options: TestOptions = {},
): Promise<void> {
  const chosen = pathsOrDefault([paths].flat());
  const checker = await Checker.open(chosen, options);
  const { theorems, problems } = checker;
  afterAll(checker.close);
  if (theorems.length === 0 && problems.length === 0) {
    checker.close();
    throw new Error(`found no theorem in ${chosen.join(", ")}`);
  }
  for (const problem of problems) {
    test(`${showPath(problem.file)} loads`, () => Promise.reject(errorAt(problem, problem.reason)));
  }
  for (const script of new Set(theorems.map((theorem) => theorem.script))) {
    describe(showPath(script), () => {
      for (const { id, name } of theorems.filter((theorem) => theorem.script === script)) {
        // The checker has its own limit on time, which can stop a script that never yields.
        test(name, { concurrent: true, timeout: 0 }, async ({ skip }) => {
          const verdict = await checker.verdict(id);
          for (const line of warningLines(verdict)) console.warn(printable(`warning: ${line}`));
          if (!passes(verdict, options.allowAssumed ?? false)) {
            throw errorAt(placeOf(verdict), `${verdict.status}: ${explain(verdict)}`);
          }
          const [warning] = options.denyWarnings ? verdict.warnings : [];
          if (warning) throw errorAt(warning.place ?? verdict.place, `warning: ${warning.text}`);
          if (verdict.status !== "proved") skip(explain(verdict));
        });
      }
    });
  }
}
