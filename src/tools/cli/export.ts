// `anywidth export`: checked theorems as a certificate, or as a Coq project.
import { Command } from "commander";
import { type Destinations, reserveExport, writeExport } from "../../runtime/export/files.ts";
import { Pool, WorkerLost } from "../../runtime/jobs/pool.ts";
import { pathsOrDefault } from "../../runtime/project/scripts.ts";
import { counted, printable } from "../../runtime/system/text.ts";
import { DEFAULT_TIMEOUT } from "../check/checker.ts";
import { EXIT, UsageError } from "./errors.ts";
import type { Advance, Result, Setup, Task } from "./export.worker.ts";
import { timeoutOption } from "./options.ts";
import { Progress } from "./progress.ts";

interface Options extends Destinations {
  readonly only?: readonly string[];
  readonly timeout: number;
}

const EXAMPLES = `
Examples:
  $ anywidth export --certificate proofs.cert && anywidth verify proofs.cert
  $ anywidth export --coq coq --only ic_shl_xs_ugt proofs
  $ cd coq && coq_makefile -f _CoqProject -o Makefile && make -j2

Exits with 0 if it wrote the export, 1 if a theorem fails, and 2 for bad usage or unreadable input.`;

async function runScripts(setup: Setup, timeout: number): Promise<Result> {
  const pool = new Pool<Task, Advance | Result>({
    worker: "cli/export",
    setup,
    jobs: 1,
    scriptSeconds: timeout,
    recycleMegabytes: Number.POSITIVE_INFINITY,
  });
  const progress = new Progress(0);
  try {
    for (;;) {
      const { name, total } = (await pool.run("advance", timeout)) as Advance;
      if (total === 0) {
        throw new UsageError(`found no theorem in ${pathsOrDefault(setup.paths).join(", ")}`);
      }
      if (name === undefined) return (await pool.run("finish")) as Result;
      progress.total = total;
      progress.advance(name);
    }
  } catch (error) {
    if (!(error instanceof WorkerLost)) throw error;
    const failure = `${error.activity ?? "a script"}: ${error.message}`;
    return { failures: [failure], files: [], claims: 0, assumptions: [] };
  } finally {
    progress.stop();
    pool.close();
  }
}

async function exportScripts(paths: readonly string[], options: Options): Promise<void> {
  const { certificate, coq, only, timeout } = options;
  if (certificate === "" || coq === "" || (certificate ?? coq) === undefined) {
    throw new UsageError("say where to export: --certificate FILE, --coq FOLDER, or both");
  }
  const to = { certificate, coq };
  reserveExport(to);
  const { failures, files, claims, assumptions } = await runScripts({ paths, only, to }, timeout);
  const tell = (line: string): boolean => process.stderr.write(`${printable(line)}\n`);
  if (failures.length > 0) {
    for (const failure of failures) tell(`error: ${failure}`);
    tell("Nothing is exported. `anywidth check` shows the goals and counterexamples.");
    process.exitCode = EXIT.negative;
    return;
  }
  writeExport(files);
  for (const name of assumptions)
    tell(`warning: ${name} is assumed, and is exported as an assumption`);
  for (const [format, path] of Object.entries(to)) {
    if (path === undefined) continue;
    const parts = files.filter((file) => file.format === format);
    const kilobytes = Math.ceil(parts.reduce((sum, { content }) => sum + content.length, 0) / 1000);
    tell(`wrote ${path}: ${counted(claims - assumptions.length, "theorem")}, ${kilobytes} kB`);
  }
}

export const command: Command = new Command("export")
  .description("write theorems and their proofs as a certificate, or as a Coq project")
  .argument("[paths...]", "scripts, or folders of them (default: lemmas/ and proofs/)")
  .option("--certificate <file>", "write a certificate, for anywidth verify")
  .option("--coq <folder>", "write a Coq project")
  .option(
    "--only <name>",
    "export this theorem and what it needs; * stands for any text; may be repeated",
    (name, names: string[] = []) => [...names, name],
  )
  .addOption(timeoutOption("fail if one theorem takes longer", DEFAULT_TIMEOUT))
  .addHelpText("after", EXAMPLES)
  .action(exportScripts);
