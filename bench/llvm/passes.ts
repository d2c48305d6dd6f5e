// Whole passes: against z3 on the same claims, and as a module grows.
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../src/formats/format.ts";
import { llvm } from "../../src/formats/llvm/index.ts";
import { readTextFile } from "../../src/runtime/system/text.ts";
import { range } from "../../src/support/numbers.ts";
import { hashOf } from "../expected.ts";
import { type Row, succeeding, type Workplace } from "../row.ts";
import { anywidth, measure, type Outcome } from "../run.ts";
import { MOST_GROWTH } from "../scaling.ts";
import { negated } from "../standard.ts";
import { newestZ3 } from "../z3.ts";

const LIMIT_SECONDS = 5;
const BEFORE = /\.before\.ll$/;

/** Each module before the pass and after it. `SAMPLE=n` in the environment takes one of every n. */
export function modulesIn(corpus: string): (readonly [string, string])[] {
  const folder = join(corpus, "passes");
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((file) => BEFORE.test(file) && hashOf({ file }) % Number(process.env.SAMPLE ?? 1) === 0)
    .map((file) => [join(folder, file), join(folder, file.replace(BEFORE, ".after.ll"))]);
}

/** For each function, its claim, and then the one for `undef` inputs if that is needed. */
function claimsOf([before, file]: readonly [string, string]): {
  name: string;
  scripts: string[];
}[] {
  const problems =
    llvm.changesIn?.(readTextFile(before), before, { text: readTextFile(file), file }) ?? [];
  return problems.flatMap(({ name, read }) => {
    try {
      const { statement, leftOut } = read();
      const wider = leftOut?.()?.conjecture?.statement;
      return [
        { name: `${before} ${name}`, scripts: [statement, ...(wider ? [wider] : [])].map(negated) },
      ];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}

export async function passesAgainstZ3({ corpus, folder }: Workplace): Promise<Row[]> {
  const [modules, z3] = [modulesIn(corpus), newestZ3()];
  if (modules.length === 0 || !z3)
    return [{ work: "passes", target: "", measured: "it needs --corpus and z3" }];
  const flags = ["--json", "--no-general", "-j", "1", "-t", `${LIMIT_SECONDS}`];
  const paths = modules.flatMap(([before, after]) => [before, "--after", after]);
  const ours = await anywidth(["prove", ...flags, ...paths], { oneCore: true });
  const outcomes: Outcome[] = ours.stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const results = new Map(
    outcomes.map(({ file, name, result, excludes }) => [
      `${file} ${name}`,
      excludes ? "in part" : result,
    ]),
  );
  const decided = outcomes.filter(({ result }) => result === "sat" || result === "unsat");

  // z3 has the same two limits: the whole for a claim, and 3% of it for `undef` inputs.
  const claims = modules.flatMap(claimsOf);
  const scripts = claims.flatMap(({ scripts }) =>
    scripts.map(
      (script, index) =>
        `(set-option :timeout ${LIMIT_SECONDS * (index === 0 ? 1000 : 30)})\n${script}(check-sat)\n(reset)\n`,
    ),
  );
  const path = join(folder, "passes.smt2");
  writeFileSync(path, scripts.join(""));
  const theirs = await measure([z3.program, path], { oneCore: true });
  const lines = theirs.stdout.trim().split("\n");
  const strange = lines.find((line) => !/^(sat|unsat|unknown)$/.test(line));
  if (strange !== undefined) throw new Error(`z3 answered ${strange}`);
  const answers = claims.map(({ name, scripts }) => ({
    name,
    own: lines.splice(0, scripts.length),
  }));
  const disputed = answers.filter(({ name, own }) =>
    own.includes("sat")
      ? results.get(name) === "unsat"
      : own.every((each) => each === "unsat") && results.get(name) === "sat",
  );
  if (disputed.length > 0)
    throw new Error(`z3 disagrees on ${disputed.map(({ name }) => name).join(", ")}`);

  const solved = answers.filter(({ own }) => own[0] !== "unknown").length;
  const undecidedSeconds = outcomes
    .filter(({ result }) => result === "unknown")
    .reduce((sum, { seconds }) => sum + seconds, 0);
  const decidedShare = 1 - undecidedSeconds / ours.seconds;
  const mean = (1000 * ours.cpuSeconds * decidedShare) / decided.length;
  return [
    {
      work: `${claims.length} functions of passes with --no-general, against z3 ${z3.version}`,
      target: "1.0 times",
      measured: `${(ours.seconds / theirs.seconds).toFixed(2)} times (${decided.length} in ${ours.seconds.toFixed(1)} s; z3 ${solved} in ${theirs.seconds.toFixed(1)} s)`,
      isMet: ours.seconds <= theirs.seconds,
    },
    {
      work: "CPU time for each that is decided",
      target: "20 ms",
      measured: `${mean.toFixed(0)} ms`,
      isMet: mean <= 20,
    },
    {
      work: "peak memory of that run",
      target: "1 GiB",
      measured: `${ours.peakMebibytes.toFixed(0)} MiB`,
      isMet: ours.peakMebibytes < 1024,
    },
  ];
}

/** Each function has its own numeral, so that no cache helps. */
function moduleOf(count: number, body: (numeral: number) => string): string {
  const one = (n: number): string =>
    `define i32 @f${n}(i32 %x) #0 {\n  call void @use(i32 %x)\n  ${body(n)}\n  ret i32 %r\n}\n`;
  return `${range(count).map(one).join("")}declare void @use(i32)\nattributes #0 = { nounwind }\n`;
}

export async function largerModule({ folder }: Workplace): Promise<Row[]> {
  const run = (count: number) => {
    const [before, after] = ["before", "after"].map((name) => join(folder, `${name}.ll`));
    writeFileSync(
      before,
      moduleOf(count, (n) => `%a = xor i32 %x, -1\n  %r = add nsw i32 %a, ${n + 1}`),
    );
    writeFileSync(
      after,
      moduleOf(count, (n) => `%r = sub i32 ${n}, %x`),
    );
    return succeeding(anywidth(["prove", "-j", "1", "--no-general", before, "--after", after]));
  };
  const [small, large] = [await run(1000), await run(10_000)];
  const growth = large.cpuSeconds / small.cpuSeconds;
  const each = [small, large].map(
    (it) => `${it.cpuSeconds.toFixed(1)} CPU s, ${it.peakMebibytes.toFixed(0)} MiB`,
  );
  return [
    {
      work: "functions in a module: 1000, then 10000",
      target: "about 10 times the time at most",
      measured: `${growth.toFixed(1)} times (${each.join("; ")})`,
      isMet: growth <= MOST_GROWTH,
    },
  ];
}
