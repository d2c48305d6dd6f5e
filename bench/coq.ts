// `npx tsx bench/coq.ts [CORPUS]`: sizes and times of the exports, through `verify` and through Coq.
import { existsSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { findFiles } from "../src/runtime/system/files.ts";
import { packageRoot } from "../src/runtime/system/layout.ts";
import { range } from "../src/support/numbers.ts";
import { readExpectations } from "./expected.ts";
import { succeeding } from "./row.ts";
import { anywidth, measure, proveAll } from "./run.ts";
import { table } from "./table.ts";

const SAMPLE_SIZE = 100;
const TRIED_PER_FAMILY = 20;
const LIMIT = ["--timeout", "5"];
const BUILD = "coq_makefile -f _CoqProject -o Makefile && make -j2 TIMED=1 2>&1";

const megabytes = (files: readonly string[]): string =>
  `${(files.reduce((sum, file) => sum + statSync(file).size, 0) / 1e6).toFixed(1)} MB`;

/** Proved problems, taken from each family in turn, and spread evenly over each. */
async function sample(corpus: string): Promise<string[]> {
  const provable = readExpectations(corpus).filter(({ answer }) => answer === "unsat");
  const tried = [...new Set(provable.map(({ family }) => family))].map((family) => {
    const all = provable.filter((each) => each.family === family);
    const stride = Math.ceil(all.length / TRIED_PER_FAMILY);
    return all.filter((_, index) => index % stride === 0).map(({ file }) => join(corpus, file));
  });
  const { outcomes } = await proveAll(tried.flat(), LIMIT, { showsProgress: true });
  const isProved = (file: string) => outcomes.get(file)?.every(({ result }) => result === "unsat");
  const proved = tried.map((files) => files.filter(isProved));
  const missing = tried.find((_, index) => proved[index].length === 0);
  if (missing) throw new Error(`nothing is proved in the family of ${missing[0]}`);
  const turns = range(TRIED_PER_FAMILY);
  return turns
    .flatMap((turn) => proved.flatMap((files) => files[turn] ?? []))
    .slice(0, SAMPLE_SIZE);
}

/** Runs a command that exports, and then both checks. */
async function figuresOf(command: readonly string[]): Promise<Record<string, string | number>> {
  const folder = mkdtempSync(join(tmpdir(), "anywidth-bench-"));
  const [certificate, coq] = ["proofs.cert", "coq"].map((name) => join(folder, name));
  try {
    const flags = ["--certificate", certificate, "--coq", coq];
    const options = { cwd: packageRoot, showsProgress: true };
    const exported = await succeeding(anywidth([...command, ...flags], options));
    const verified = await succeeding(anywidth(["verify", "--json", certificate], options));
    const claims = verified.stdout.trim().split("\n");
    const built = await succeeding(measure(["sh", "-c", BUILD], { cwd: coq }));
    const usage = [...built.stdout.matchAll(/user: ([\d.]+), sys: ([\d.]+), mem: (\d+)/g)];
    const cpuSeconds = usage.reduce(
      (sum, [, user, system]) => sum + Number(user) + Number(system),
      0,
    );
    const peak = Math.max(...usage.map((each) => Number(each[3]) / 1024));
    return {
      "theorems, cited lemmas included": claims.length,
      "kernel steps": claims.reduce((sum, line) => sum + JSON.parse(line).steps, 0),
      "proving and exporting": `${exported.cpuSeconds.toFixed(0)} CPU s`,
      certificate: megabytes([certificate]),
      "`verify`": `${verified.cpuSeconds.toFixed(1)} CPU s, ${verified.peakMebibytes.toFixed(0)} MiB`,
      "Coq sources": megabytes(findFiles([coq], /\.v$/)),
      "`make -j2`": `${built.seconds.toFixed(0)} s (${cpuSeconds.toFixed(0)} CPU s), ${peak.toFixed(0)} MiB`,
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const corpus = resolve(process.argv[2] ?? join(packageRoot, "..", "shared", "corpus"));
const columns = new Map([["lemmas/ and proofs/", await figuresOf(["export"])]]);
if (process.argv[2] !== undefined || existsSync(corpus)) {
  const files = await sample(corpus);
  columns.set(`${files.length} problems`, await figuresOf(["prove", "--timeout", "30", ...files]));
} else console.error(`${corpus} is not there, so no problems are sampled`);
const figures = [...columns.values()];
const rows = Object.keys(figures[0]).map((label) => [label, ...figures.map((each) => each[label])]);
console.log(table([["", ...columns.keys()], ...rows]));
console.log(
  `\n${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}.`,
);
