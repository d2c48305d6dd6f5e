// Alive's language for LLVM peephole optimisations.
import type { Format } from "../format.ts";
import { parse } from "./parser.ts";
import { questionOf } from "./question.ts";
import { rulesIn } from "./rules.ts";

export const alive: Format = {
  name: "alive",
  extension: /\.opt$/i,
  recognises: (text) => /^[ \t]*=>[ \t]*(?:;.*)?$/m.test(text) && /^[ \t]*%[\w.]+ *=/m.test(text),
  problemsIn: (text, file) =>
    rulesIn(text, file).map((rule) => ({
      name: rule.name,
      line: rule.start.number,
      read: () => questionOf(parse(rule)),
    })),
};
