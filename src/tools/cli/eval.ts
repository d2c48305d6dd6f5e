// `anywidth eval`: the value of a term at given values.
import { Command, InvalidArgumentError } from "commander";
import { BadValue, isWidth, readAssignment } from "../../api/assignments.ts";
import { evaluateParts } from "../../api/evaluate.ts";
import {
  binaryDigits,
  CannotEvaluate,
  MAX_WIDTH,
  showValue,
  signedValue,
  type Value,
} from "../../language/evaluate/index.ts";
import { NotationError, quoteText } from "../../language/notation/index.ts";
import { showSite } from "../../language/notation/site.ts";
import { printable, readTextFile } from "../../runtime/system/text.ts";
import { UsageError } from "./errors.ts";
import { collect } from "./options.ts";

interface Options {
  readonly width?: number;
  readonly json?: boolean;
  readonly using?: readonly string[];
}

function widthOption(text: string): number {
  if (isWidth(text)) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${MAX_WIDTH}.`);
}

function compute(
  text: string,
  written: readonly string[],
  width: number | undefined,
): ReturnType<typeof evaluateParts> {
  try {
    return evaluateParts(quoteText(text), written.map(readAssignment), width);
  } catch (error) {
    if (error instanceof BadValue) throw new UsageError(error.message);
    if (error instanceof CannotEvaluate) throw new UsageError(`cannot evaluate: ${error.message}`);
    if (!(error instanceof NotationError)) throw error;
    throw new UsageError([error.message, error.excerpt ?? []].flat().join("\n"));
  }
}

/** Numbers that can be large are strings, since JSON's readers round them. */
function asJson(value: Value | Map<string, Value>): object {
  if (value instanceof Map) {
    return {
      type: "group",
      parts: Object.fromEntries([...value].map(([name, part]) => [name, asJson(part)])),
    };
  }
  if (typeof value === "boolean") return { type: "bool", value };
  if (typeof value === "bigint") return { type: "int", value: String(value) };
  return {
    type: "bv",
    width: value.width,
    value: String(value.value),
    signed: String(signedValue(value)),
    binary: binaryDigits(value),
  };
}

/** Running a script is what makes its definitions known to the notation. */
async function loadDefinitions(paths: readonly string[]): Promise<void> {
  const { programs, registerFile } = await import("../../formats/programs/index.ts");
  const scripts = paths.filter((path) => !programs.extension?.test(path));
  if (scripts.length > 0)
    await (await import("../../runtime/project/load.ts")).loadScripts(scripts);
  for (const path of paths.filter((each) => !scripts.includes(each))) {
    const fault = registerFile(readTextFile(path), path);
    if (fault) throw new UsageError(`${showSite(fault.site)}: ${fault.message}`);
  }
}

const asText = (value: Value | Map<string, Value>): string =>
  value instanceof Map
    ? [...value].map(([name, part]) => `${printable(name)} = ${showValue(part)}`).join("\n")
    : showValue(value);

const HELP = `
A value is decimal, binary (0b0101), hexadecimal (0x1f), true or false. A vector's width is
its own (x:8=5), or else --width, or else that of its digits, or else that of the other vectors.
A number with no width, or where the term needs an integer, is an integer, as is i:int=5.
Unless it is given a value, n is the width. Put -- before a term that starts with a minus sign.

Examples:
  $ anywidth eval "x << s" --width 4 x=0b0011 s=2
  0b1100 (12, signed -4)
  $ anywidth eval "exists (x : bv n), x * s = t" --width 8 s=6 t=10
  true`;

export const command: Command = new Command("eval")
  .description("compute a term at given values")
  .argument("<term>", "a term or a formula, in the notation")
  .argument("[values...]", "NAME=VALUE for each variable")
  .option("-w, --width <n>", "the width of the vectors", widthOption)
  .option(
    "--using <path>",
    "load the definitions of these scripts or .aw files (repeatable)",
    collect,
  )
  .option("--json", "print the value as one JSON object")
  .addHelpText("after", HELP)
  .hook("preAction", (self) => {
    const { using } = self.opts<Options>();
    return using && loadDefinitions(using);
  })
  .action((text: string, values: string[], { width, json }: Options) => {
    const value = compute(text, values, width);
    process.stdout.write(`${json ? JSON.stringify(asJson(value)) : asText(value)}\n`);
  });
