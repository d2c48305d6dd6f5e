// How long `anywidth check` takes on the bundled library, cold and with a cache.
import { appendFileSync, cpSync, existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { findFiles } from "../src/runtime/system/files.ts";
import { packageRoot } from "../src/runtime/system/layout.ts";
import { median, type Row, succeeding, type Workplace } from "./row.ts";
import { anywidth, type Measured } from "./run.ts";

const SHIFTS = ["shl", "lshr", "ashr"].flatMap((op) => [`${op}_xs`, `${op}_sx`]);
export const PAPER_THEOREMS = [
  ...["neg", "not", "and", "or", "add", ...SHIFTS].map((literal) => `ic_${literal}_eq`),
  ...["ne", "ugt", "uge"].map((relation) => `ic_shl_xs_${relation}`),
  ...["ult", "ugt", "ule", "uge"].map((relation) => `ic_ashr_sx_${relation}`),
  "ic_lshr_xs_ugt",
];

const check = (flags: readonly string[], root = packageRoot, oneCore = false) =>
  succeeding(anywidth(["check", "--quiet", ...flags], { cwd: root, oneCore }, root));

export async function coldPaper(): Promise<Row[]> {
  const { cpuSeconds } = await median(
    () =>
      check(["--no-cache", "--jobs", "1", ...PAPER_THEOREMS.flatMap((name) => ["--only", name])]),
    (run) => run.cpuSeconds,
  );
  const work = `cold check of the paper's ${PAPER_THEOREMS.length}, evaluator included`;
  return [
    { work, target: "5 CPU s", measured: `${cpuSeconds.toFixed(1)} CPU s`, isMet: cpuSeconds <= 5 },
  ];
}

export async function coldLibrary(): Promise<Row[]> {
  // In pairs, since a shared machine's speed drifts.
  const [one, two] = await median(
    async () => [
      await check(["--no-cache", "--jobs", "1"], packageRoot, true),
      await check(["--no-cache", "--jobs", "2"]),
    ],
    ([slow, fast]) => slow.seconds / fast.seconds,
  );
  const gain = one.seconds / two.seconds;
  const count = Number(/(\d+) proved/.exec(one.stdout)?.[1]);
  const each = (1000 * one.cpuSeconds) / count;
  const rows = [one, two].map(({ cpuSeconds, peakMebibytes }, index) => ({
    work: `cold check of the whole library, ${["one core", "two cores"][index]}`,
    target: "50 CPU s, 1024 MiB",
    measured: `${cpuSeconds.toFixed(1)} CPU s, ${peakMebibytes.toFixed(0)} MiB`,
    isMet: cpuSeconds <= 50 && peakMebibytes <= 1024,
  }));
  const measured = `${gain.toFixed(2)} times (${one.seconds.toFixed(1)} s, ${two.seconds.toFixed(1)} s)`;
  return [
    ...rows,
    {
      work: `the same on one core, for each of the ${count} theorems`,
      target: "8 CPU ms",
      measured: `${each.toFixed(1)} CPU ms`,
      isMet: each <= 8,
    },
    { work: "the gain from the second core", target: "1.7 times", measured, isMet: gain >= 1.7 },
  ];
}

/** In a copy of the checkout, so that neither its sources nor its cache are touched. */
export async function recheck({ folder }: Workplace): Promise<Row[]> {
  const copy = join(folder, "checkout");
  for (const name of [
    "anywidth.ts",
    "src",
    "lemmas",
    "proofs",
    "scripts",
    "dist",
    "package.json",
    "tsconfig.json",
  ]) {
    if (existsSync(join(packageRoot, name)))
      cpSync(join(packageRoot, name), join(copy, name), { recursive: true });
  }
  symlinkSync(join(packageRoot, "node_modules"), join(copy, "node_modules"), "junction");
  await check([], copy);
  const unchanged = await median(
    () => check([], copy),
    (run) => run.seconds,
  );
  const scripts = findFiles([join(copy, "proofs")], /\.ts$/);
  const edited = scripts.find((file) => /shl[^/\\]*$/.test(file)) ?? scripts[0];
  const afterEdit = (): Promise<Measured> => {
    appendFileSync(edited, "// edited\n");
    return check([], copy);
  };
  const changed = await median(afterEdit, (run) => run.seconds);
  const row = (work: string, seconds: number, most: number): Row => ({
    work,
    target: `${most} s`,
    measured: `${seconds.toFixed(2)} s`,
    isMet: seconds <= most,
  });
  return [
    row("recheck with nothing changed", unchanged.seconds, 1),
    row(`recheck after editing ${edited.slice(copy.length + 1)}`, changed.seconds, 3),
  ];
}
