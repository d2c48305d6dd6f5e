import { prover } from "../../../lemmas/wiring/auto.ts";
import { answerQuestion } from "../../../src/api/driver/answer.ts";
import { Clock } from "../../../src/api/driver/clock.ts";
import type { Finding } from "../../../src/api/driver/outcome.ts";
import type { Means } from "../../../src/api/driver/search.ts";
import type { Question } from "../../../src/formats/format.ts";
import { llvm } from "../../../src/formats/llvm/index.ts";

export const read = (text: string): Question => llvm.problemsIn(text, "a.ll")[0].read();

export const means: Means = { prover: async () => prover, using: [] };

export const findingOf = async (
  question: Question,
  skipsUndef = false,
  seconds = 600,
): Promise<Finding> =>
  (await answerQuestion("pair", question, means, new Clock(seconds), undefined, skipsUndef))
    .finding;

/** "holds", or how the target goes wrong. */
export async function verdictOn(text: string, skipsUndef = false): Promise<string> {
  const { result, message = "", excludes } = await findingOf(read(text), skipsUndef);
  if (result === "unsat") return excludes && !skipsUndef ? message : "holds";
  return result === "sat" ? message.split(":")[0] : message;
}

/**
 * A pair from a header such as `i8 (i8 %x)` and two bodies, with `; ` for a line break. A body
 * may start with a header of its own and `: `. One with no `ret` returns its last result.
 */
export function pair(header: string, ...bodies: [source: string, target: string]): string {
  return bodies
    .map((text, index) => {
      const [body, own = header] = text.split(/: (?!read|write)/).reverse();
      const [, result, parameters] = /^(.*?) (\(.*)$/.exec(own) ?? [];
      const lines = body.split("; ");
      if (!/^(ret|unreachable|br)/.test(lines[lines.length - 1])) {
        lines.push(`%r = ${lines.pop()}`, `ret ${/(\{.*\}|<.*>|i\d+)$/.exec(result)?.[0]} %r`);
      }
      return `define ${result} @${["src", "tgt"][index]}${parameters} {\n${lines.join("\n")}\n}\n`;
    })
    .join("");
}
