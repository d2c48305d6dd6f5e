// From the arguments of `prove` to its inputs, each with its format.
import { existsSync, statSync } from "node:fs";
import type { Format } from "../../formats/format.ts";
import { findFiles } from "../../runtime/system/files.ts";
import { readStandardInput, readTextFile } from "../../runtime/system/text.ts";
import type { Input } from "../prove/batch.ts";
import { UsageError } from "./errors.ts";

export const STANDARD_INPUT = "<stdin>";
const SMTLIB_FILE = /\.smt2$/i;
const CHECK_SAT = /^[^\S\r\n]*\(check-sat/m;
const SCRIPT_FILE = /\.m?ts$/;
const OPENS_WITH_QUANTIFIER = /^\s*(?:\/\/.*\n\s*)*(?:forall\b|exists\b|[∀∃])/;
const looksLikeFormula = (path: string): boolean =>
  /[\s=<>&|^+~]/.test(path) && !/\.\w+$/.test(path);

/** The readers need the engine, so a run on SMT-LIB alone does not load them in this thread. */
const ruleFormats = () => import("../../formats/index.ts");

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Reading the path reports the cause, as that input's answer.
    return false;
  }
}

/** The text of a file that an argument names. */
export function readArgument(path: string): string {
  if (!looksLikeFormula(path) || existsSync(path)) return readTextFile(path);
  throw new UsageError(`${path}: no such file or directory; put -e before text in the notation`);
}

const ruleInput = (file: string, read: () => string, format: Format): Input => ({
  file,
  language: format.name,
  read,
  rulesIn: (text) => format.problemsIn(text, file),
});

async function formatNamed(name: string): Promise<Format> {
  const { FORMATS, formatNamed } = await ruleFormats();
  const format = formatNamed(name);
  if (format) return format;
  const names = ["smtlib", "notation", ...FORMATS.map((each) => each.name)];
  throw new UsageError(`there is no format ${name}: choose from ${names.join(", ")}`);
}

function textOrNothing(read: () => string): string {
  try {
    return read();
  } catch (error) {
    // Reading it again reports the cause, as that input's answer.
    if (error instanceof UsageError) return "";
    throw error;
  }
}

/** Unless a format is chosen, the extension decides, then the content, and else it is SMT-LIB. */
export async function inputOf(file: string, read: () => string, chosen?: string): Promise<Input> {
  if (chosen === "smtlib" || chosen === "notation") return { file, language: chosen, read };
  if (chosen !== undefined) return ruleInput(file, read, await formatNamed(chosen));
  if (SMTLIB_FILE.test(file)) return { file, language: "smtlib", read };
  // A named pipe can be read only once.
  const text = textOrNothing(read);
  const again = text === "" ? read : () => text;
  const format = CHECK_SAT.test(text) ? undefined : (await ruleFormats()).formatOf(file, text);
  if (format) return ruleInput(file, again, format);
  if (OPENS_WITH_QUANTIFIER.test(text)) return { file, language: "notation", read: again };
  const refuseScript = (): never => {
    throw new UsageError(`${file}: it is a script, for \`anywidth check\` or --using`);
  };
  const isScript = SCRIPT_FILE.test(file) && text !== "" && !CHECK_SAT.test(text);
  return { file, language: "smtlib", read: isScript ? refuseScript : again };
}

/** Whether a file is a rule file or an SMT-LIB script, whatever its name. */
export async function holdsProblems(file: string): Promise<boolean> {
  const text = textOrNothing(() => readTextFile(file));
  return CHECK_SAT.test(text) || (await ruleFormats()).formatOf(file, text) !== undefined;
}

/** Those of the chosen format. With no choice, its SMT-LIB files, or if there is none its rule files. */
async function filesUnder(folder: string, chosen?: string): Promise<string[]> {
  const isSmtLib = chosen === undefined || chosen === "smtlib";
  let files = isSmtLib ? findFiles([folder], SMTLIB_FILE) : [];
  if (chosen === "notation") files = findFiles([folder], /\.txt$/i);
  else if (files.length === 0 && chosen !== "smtlib") {
    const formats = chosen ? [await formatNamed(chosen)] : (await ruleFormats()).FORMATS;
    files = formats.flatMap(({ extension }) => findFiles([folder], extension));
  }
  if (files.length > 0) return files;
  const wanted = `${isSmtLib ? ".smt2" : chosen} file${chosen ? "" : " or rule file"}`;
  throw new UsageError(`${folder}: there is no ${wanted} under it`);
}

export async function inputsOf(
  paths: readonly string[],
  statements: readonly string[],
  format?: string,
): Promise<Input[]> {
  const inputs: Input[] = [];
  for (const path of paths) {
    if (path === "-") {
      const text = await readStandardInput();
      inputs.push(await inputOf(STANDARD_INPUT, () => text, format));
      continue;
    }
    for (const file of isFolder(path) ? await filesUnder(path, format) : [path]) {
      inputs.push(await inputOf(file, () => readArgument(file), format));
    }
  }
  const given = statements.map((text, i): Input => {
    const file = statements.length > 1 ? `<statement ${i + 1}>` : "<statement>";
    return { file, language: "notation", read: () => text };
  });
  return [...inputs, ...given];
}
