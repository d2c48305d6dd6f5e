// Every input format. No format imports another: shared/ has what they have in common.
import { alive } from "./alive/index.ts";
import type { Format } from "./format.ts";
import { llvm } from "./llvm/index.ts";
import { notation } from "./notation/index.ts";
import { programs } from "./programs/index.ts";
import { RARE } from "./rare/index.ts";
import { smtlib } from "./smtlib/index.ts";

/** Of two that recognise a text, the earlier has it. */
export const FORMATS: readonly Format[] = [smtlib, llvm, alive, RARE, programs, notation];

export const formatNamed = (name: string): Format | undefined =>
  FORMATS.find((format) => format.name === name);

/** By the file's extension, or else by its content. */
export const formatOf = (file: string, text: string): Format | undefined =>
  FORMATS.find(({ extension }) => extension?.test(file)) ??
  FORMATS.find(({ recognises }) => recognises(text));

/** Or else the one whose reader will best say what is wrong with the text. */
export const likelyFormatOf = (file: string, text: string): Format | undefined =>
  formatOf(file, text) ?? FORMATS.find(({ resembles }) => resembles?.(text));
