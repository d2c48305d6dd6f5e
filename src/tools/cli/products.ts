// The files that `prove` writes besides its answers, and the inputs that they must not replace.
import { statSync } from "node:fs";
import { reserveExport, writeExport } from "../../runtime/export/files.ts";
import {
  expectOutput,
  isRegularFile,
  noteWritten,
  refuseInputs,
  requireDistinct,
  reserveOutput,
} from "../../runtime/system/outputs.ts";
import { counted, readTextFile } from "../../runtime/system/text.ts";
import { writeFileAtomically } from "../../runtime/system/write.ts";
import { Lane } from "../prove/lane.ts";
import { placedMessage } from "../prove/report.ts";
import { type Entry, isUnedited, scriptOf } from "../prove/script.ts";
import { type Answered, hasProof } from "../prove/tasks.ts";
import { UsageError } from "./errors.ts";
import { STANDARD_INPUT } from "./inputs.ts";

export interface ProductOptions {
  readonly timeout: number;
  readonly using?: readonly string[];
  readonly output?: string;
  readonly certificate?: string;
  readonly coq?: string;
  readonly emitScript?: string;
}

type Tell = (line: string) => void;

function refuseEditedScript(path: string): void {
  if (!isRegularFile(path) || statSync(path).size === 0 || isUnedited(readTextFile(path))) return;
  throw new UsageError(`${path}: the script would replace your own work: name another file`);
}

/** It runs before any search, so that a slip costs no time either. */
export function protectInputs(
  files: readonly string[],
  { using = [], output, certificate, coq, emitScript }: ProductOptions,
): void {
  requireDistinct({
    "--output": output,
    "--certificate": certificate,
    "--coq": coq,
    "--emit-script": emitScript,
  });
  const inputs = [...files.map((file) => (file === STANDARD_INPUT ? 0 : file)), ...using];
  for (const [what, path] of Object.entries({
    "the report": output,
    "the certificate": certificate,
  })) {
    if (path !== undefined) refuseInputs(path, what, inputs);
  }
  if (output !== undefined) reserveOutput(output, "report");
  reserveExport({ certificate, coq });
  if (emitScript === undefined) return;
  refuseInputs(emitScript, "the script", inputs);
  refuseEditedScript(emitScript);
  if (!/\.m?ts$/.test(emitScript)) {
    throw new UsageError(
      `${emitScript}: a script's name ends in .ts, or \`check\` would refuse it`,
    );
  }
  expectOutput(emitScript);
}

async function inLane<T>(settings: Lane["settings"], work: (lane: Lane) => Promise<T>): Promise<T> {
  const lane = new Lane(settings);
  try {
    return await work(lane);
  } finally {
    lane.close();
  }
}

export async function emitScript(
  all: readonly Answered[],
  { timeout, emitScript: path }: ProductOptions,
  tell: Tell,
): Promise<void> {
  if (path === undefined) return;
  const entries: Entry[] = [];
  await inLane({ timeout, using: [] }, async (lane) => {
    for (const { problem, answer } of all) {
      const isError = answer.result === "error";
      const stated = isError ? `${placedMessage(answer)}` : await lane.state(problem);
      entries.push({ problem, answer, stated });
    }
  });
  const count = entries.filter(({ stated }) => typeof stated !== "string").length;
  if (count === 0) return tell("warning: no problem could be stated, so no script is written");
  // It may have been edited during the run.
  refuseEditedScript(path);
  writeFileAtomically(path, scriptOf(entries));
  noteWritten(path);
  const missing = entries.length - count;
  const rest = missing > 0 ? `, and ${missing} left out, each with its reason` : "";
  tell(`wrote ${path}: ${counted(count, "theorem")}${rest}`);
}

export async function exportProofs(
  all: readonly Answered[],
  { timeout, using = [], certificate, coq }: ProductOptions,
  tell: Tell,
): Promise<void> {
  if (certificate === undefined && coq === undefined) return;
  const proved = all.flatMap(({ answer, problem }) => (hasProof(answer) ? problem : []));
  if (proved.length === 0) return tell("warning: nothing was proved, so nothing is exported");
  const files = await inLane({ timeout, using }, (lane) =>
    lane.export(proved, { certificate, coq }),
  );
  writeExport(files);
  const missing = all.length - proved.length;
  if (missing > 0)
    tell(`warning: the export leaves out ${counted(missing, "problem")} with no proof`);
}
