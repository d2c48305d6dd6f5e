// From the arguments of `prove` to its inputs, each with its format.
import { existsSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import type { Outline } from "../../formats/format.ts";
import { STATEMENTS } from "../../formats/notation/outline.ts";
import { SCRIPTS } from "../../formats/smtlib/outline.ts";
import { findFiles } from "../../runtime/system/files.ts";
import { isRegularFile } from "../../runtime/system/outputs.ts";
import { printable, readStandardInput, readTextFile } from "../../runtime/system/text.ts";
import type { Input } from "../prove/batch.ts";
import { UsageError } from "./errors.ts";

export const STANDARD_INPUT = "<stdin>";
const SCRIPT_FILE = /\.m?ts$/;
const TEXT_FILE = /\.txt$/i;
const UNMARKED_FILE = /(?:^|[\\/])[^.\\/]+$|\.(?:txt|smt)$/i;
const MOST_UNMARKED_BYTES = 2 ** 22;

/** The readers need the engine, so a run on SMT-LIB files alone does not load them in this thread. */
const formats = () => import("../../formats/index.ts");

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Reading the path reports the cause, as that input's answer.
    return false;
  }
}

/** Whether an argument is text in the notation that lacks its -e: it looks so, and names no file. */
export const isFormula = (argument: string): boolean =>
  /[=<>&|^+~∀∃≠≤≥]|\s.*[()*,-]|\s\/\\|\\\/\s/.test(argument) &&
  !/\.\w+$|^[~.]*\/|\/$/.test(argument) &&
  !existsSync(argument);

async function formatNamed(name: string): Promise<Outline> {
  const { FORMATS, formatNamed } = await formats();
  const format = formatNamed(name);
  if (format) return format;
  const names = FORMATS.map((each) => each.name);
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
  if (chosen !== undefined) return { file, format: await formatNamed(chosen), read };
  if (SCRIPTS.extension.test(file)) return { file, format: SCRIPTS, read };
  // A named pipe can be read only once.
  const text = textOrNothing(read);
  const again = text === "" ? read : () => text;
  const format = SCRIPTS.recognises(text) ? SCRIPTS : (await formats()).formatOf(file, text);
  if (format) return { file, format, read: again };
  const likely = SCRIPT_FILE.test(file) ? undefined : (await formats()).likelyFormatOf(file, text);
  if (likely) return { file, format: likely, read: again };
  const refuseScript = (): never => {
    throw new UsageError(`${file}: it is a script, for \`anywidth check\` or --using`);
  };
  const isScript = SCRIPT_FILE.test(file) && text !== "";
  return { file, format: SCRIPTS, read: isScript ? refuseScript : again };
}

/** A file whose extension does not give its format is read only if it is named. */
async function warnOfUnmarked(folder: string): Promise<void> {
  const { formatOf } = await formats();
  for (const file of findFiles([folder], UNMARKED_FILE).filter(isRegularFile)) {
    const format = formatOf(
      file,
      textOrNothing(() => readTextFile(file, MOST_UNMARKED_BYTES)),
    );
    if (!format) continue;
    const warning = `warning: ${file} is passed over, though it looks like ${format.name}: name it to have it read`;
    process.stderr.write(`${printable(warning)}\n`);
  }
}

/** Those of the chosen format, or with no choice those that have any format's extension. */
async function filesUnder(folder: string, chosen?: string): Promise<string[]> {
  const extensions = chosen
    ? [(await formatNamed(chosen)).extension ?? TEXT_FILE]
    : (await formats()).FORMATS.flatMap(({ extension }) => extension ?? []);
  const files = extensions.flatMap((extension) => findFiles([folder], extension));
  if (!chosen) await warnOfUnmarked(folder);
  if (files.length > 0) return files;
  const isSmtLib = chosen === undefined || chosen === SCRIPTS.name;
  const wanted = `${isSmtLib ? ".smt2" : chosen} file${chosen ? "" : " or rule file"}`;
  throw new UsageError(`${folder}: there is no ${wanted} under it`);
}

export async function inputsOf(
  paths: readonly string[],
  statements: readonly string[],
  format?: string,
): Promise<Input[]> {
  const inputs: Input[] = [];
  const texts = [...statements];
  for (const path of paths) {
    if (path === "-") {
      const text = await readStandardInput();
      inputs.push(await inputOf(STANDARD_INPUT, () => text, format));
      continue;
    }
    if (isFormula(path)) {
      texts.push(
        STATEMENTS.recognises(path) ? path : (await import("./formulas.ts")).declared(path),
      );
      continue;
    }
    for (const file of isFolder(path) ? await filesUnder(path, format) : [path]) {
      inputs.push(await inputOf(file, () => readTextFile(file), format));
    }
  }
  const given = texts.map((text, i): Input => {
    const file = texts.length > 1 ? `<statement ${i + 1}>` : "<statement>";
    return { file, format: STATEMENTS, read: () => text };
  });
  return [...inputs, ...given];
}

/** Each path is a module before a pass, or a folder of them. The same place in `afters` has it after. */
export async function modulesOf(
  paths: readonly string[],
  afters: readonly string[],
  format = "llvm",
): Promise<Input[]> {
  if (paths.length !== afters.length) {
    throw new UsageError("give one --after for each module before the pass, in the same order");
  }
  const piped = [...paths, ...afters].filter((path) => path === "-");
  if (piped.length > 1) throw new UsageError("only one module can come from standard input");
  const text = piped.length > 0 ? await readStandardInput() : "";
  const opened = (file: string): Pick<Input, "file" | "read"> =>
    file === "-"
      ? { file: STANDARD_INPUT, read: () => text }
      : { file, read: () => readTextFile(file) };
  const inputs: Input[] = [];
  for (const [index, path] of paths.entries()) {
    for (const file of isFolder(path) ? await filesUnder(path, format) : [path]) {
      const after = file === path ? afters[index] : join(afters[index], relative(path, file));
      inputs.push({ ...opened(file), format: await formatNamed(format), after: opened(after) });
    }
  }
  return inputs;
}
