// Alive's language for LLVM peephole optimisations.
import type { Format } from "../format.ts";
import { parse } from "./parser.ts";
import { questionOf } from "./question.ts";
import { rulesIn } from "./rules.ts";

const ARROW = /^[^\S\r\n]*=>[^\S\r\n]*(?:;.*)?$/m;
const INSTRUCTION = /^[^\S\r\n]*%[\w.]+[^\S\r\n]*=/m;

export const alive: Format = {
  name: "alive",
  extension: /\.opt$/i,
  recognises: (text) => ARROW.test(text) && INSTRUCTION.test(text),
  resembles: (text) => /^[^\S\r\n]*(?:%[\w.]*[^\S\r\n]*(?:=|$)|Name:|Pre:)/m.test(text),
  problemsIn: (text, file) =>
    rulesIn(text, file).map((rule) => ({
      name: rule.name,
      line: rule.start.number,
      read: () => questionOf(parse(rule)),
    })),
};
