import type { Question } from "../../../src/formats/format.ts";
import { llvm } from "../../../src/formats/llvm/index.ts";

export const read = (text: string): Question => llvm.problemsIn(text, "a.ll")[0].read();

/**
 * A pair from a header such as `i8 (i8 %x)` and two bodies, with `; ` for a line break. A body
 * may start with a header of its own and `: `. One with no `ret` returns its last result.
 */
export function pair(header: string, ...bodies: [source: string, target: string]): string {
  return bodies
    .map((text, index) => {
      const [body, own = header] = text.split(": ").reverse();
      const [, result, parameters] = /^(.*?) (\(.*)$/.exec(own) ?? [];
      const lines = body.split("; ");
      if (!/^(ret|unreachable)/.test(lines[lines.length - 1])) {
        lines.push(`%r = ${lines.pop()}`, `ret ${/(\{.*\}|i\d+)$/.exec(result)?.[0]} %r`);
      }
      return `define ${result} @${["src", "tgt"][index]}${parameters} {\n${lines.join("\n")}\n}\n`;
    })
    .join("");
}
