// The formats for files of named rules. SMT-LIB is apart, since its scripts also hold commands.
import { alive } from "./alive/index.ts";
import type { Format } from "./format.ts";
import { llvm } from "./llvm/index.ts";
import { RARE } from "./rare/index.ts";

export const FORMATS: readonly Format[] = [llvm, alive, RARE];

export const formatNamed = (name: string): Format | undefined =>
  FORMATS.find((format) => format.name === name);

/** By the file's extension, or else by its content. */
export const formatOf = (file: string, text: string): Format | undefined =>
  FORMATS.find(({ extension }) => extension.test(file)) ??
  FORMATS.find(({ recognises }) => recognises(text));
