// anywidth at all widths, against z3 at width 32. Each side is one process on one core for the
// whole batch, and is timed from outside: its start counts, and so does our check of the lemmas.
import { spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readTextFile } from "../src/system/text.ts";
import { readExpectations } from "./expected.ts";
import { atFixedWidth } from "./fixed-width.ts";
import type { Row, Workplace } from "./row.ts";
import { measure, pinning, proveAll } from "./run.ts";

const FAMILIES = ["rewrite", "alive"];
const WIDTH = 32n;
const LIMIT_SECONDS = 1;

interface Tally {
  readonly solved: number;
  readonly seconds: number;
}

/** z3 has two ways to take many problems in one process. It is credited with the better. */
const BATCHES: readonly ((scripts: readonly string[]) => string)[] = [
  (scripts) => scripts.map((script) => `(set-logic QF_BV)\n${script}\n(reset)\n`).join(""),
  (scripts) => {
    const fresh = scripts.map((script) => script.replace("(check-sat)", "(check-sat-using qfbv)"));
    return `(set-logic QF_BV)\n${fresh.map((script) => `(push 1)\n${script}\n(pop 1)\n`).join("")}`;
  },
];

async function runZ3(scripts: readonly string[], folder: string): Promise<Tally> {
  const tallies: Tally[] = [];
  for (const batch of BATCHES) {
    const path = join(folder, "z3.smt2");
    writeFileSync(path, batch(scripts));
    const { stdout, seconds } = await measure(["z3", `-t:${LIMIT_SECONDS * 1000}`, path], {
      oneCore: true,
    });
    const lines = stdout.trim().split("\n");
    const strange = lines.find((line) => line !== "unsat" && line !== "unknown");
    if (strange !== undefined) throw new Error(`z3 answered ${strange} on a true problem`);
    tallies.push({ solved: lines.filter((line) => line === "unsat").length, seconds });
  }
  return tallies.sort((a, b) => b.solved - a.solved || a.seconds - b.seconds)[0];
}

export async function againstZ3({ corpus, folder }: Workplace): Promise<Row[]> {
  const work = `prove at all widths against z3 at width ${WIDTH}: true rewrite and alive, ${LIMIT_SECONDS} s`;
  const target = "no more time, no fewer solved";
  const version = /\d[\d.]+/.exec(
    spawnSync("z3", ["--version"], { encoding: "utf8" }).stdout ?? "",
  );
  if (!version) return [{ work, target, measured: "z3 is not installed" }];
  if (!existsSync(join(corpus, "expected.tsv")))
    return [{ work, target, measured: "no problems: pass --corpus" }];
  const files = readExpectations(corpus)
    .filter(({ family, answer }) => FAMILIES.includes(family) && answer === "unsat")
    .map(({ file }) => file);

  const flags = ["--jobs", "1", "--timeout", `${LIMIT_SECONDS}`];
  const { outcomes, seconds } = await proveAll(files, flags, {
    cwd: corpus,
    oneCore: true,
    showsProgress: true,
  });
  const solved = [...outcomes.values()].filter(([{ result }]) => result === "unsat").length;
  // A second width is an extension of the first, as in `(assert (> m k))`.
  const scripts = files.map((file) =>
    atFixedWidth(readTextFile(join(corpus, file)), (_, position) => WIDTH * BigInt(position + 1)),
  );
  const z3 = await runZ3(scripts, folder);

  const show = (tally: Tally): string =>
    `${tally.solved} of ${files.length} in ${tally.seconds.toFixed(1)} s`;
  const pinned = pinning().length > 0 ? "" : " (not held to one core)";
  const measured = `${show({ solved, seconds })}; z3 ${version[0]}: ${show(z3)}${pinned}`;
  return [{ work, target, measured, isMet: solved >= z3.solved && seconds <= z3.seconds }];
}
