// LLVM IR. reader/ gives each function a typed form, meaning/ makes a pair of them a statement, and
// general/ lifts that to all widths.
import type { Format } from "../format.ts";
import { changesBetween, checksIn, nothingIn, pairsIn } from "./pairs.ts";
import { Module } from "./reader/module.ts";
import { ARROW, fromPrintout } from "./reader/printout.ts";

export const llvm: Format = {
  name: "llvm",
  extension: /\.ll$/i,
  recognises: (text) => /^[ \t]*define[ \t][^@\r\n]*@/m.test(text),
  resembles: (text) => /^[ \t]*(?:define?\b|ret i\d|\w+ [^@(;\r\n]*@[\w.]+\()/m.test(text),
  problemsIn(text, file) {
    const module = new Module(ARROW.test(text) ? fromPrintout(text) : text, file);
    const pairs = pairsIn(module, ARROW);
    return pairs.length > 0 ? pairs : (checksIn(module) ?? [nothingIn(module)]);
  },
  changesIn: (text, file, after) =>
    changesBetween(new Module(text, file), new Module(after.text, after.file)),
};
