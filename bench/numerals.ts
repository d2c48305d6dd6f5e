// Problems whose widths are numerals: against z3, on a long pair of functions, and with no end.
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../src/language/evaluate/index.ts";
import { quoteText, readStatement } from "../src/language/notation/index.ts";
import { readTextFile } from "../src/runtime/system/text.ts";
import { range } from "../src/support/numbers.ts";
import { readExpectations } from "./expected.ts";
import { atFixedWidth } from "./fixed-width.ts";
import { NO_PROBLEMS, runZ3, unmeasured } from "./peer.ts";
import { median, type Row, type Workplace } from "./row.ts";
import { anywidth, measure, proveAll } from "./run.ts";
import { negated } from "./standard.ts";
import { newestZ3, type Peer } from "./z3.ts";

/** The families with no quantifier. */
const FAMILIES = ["alive", "lemmas", "mba", "rewrite", "syrew"];
const RULES = 300;
const LIMIT_SECONDS = 5;

interface Problem {
  /** What anywidth reads. */
  readonly file: string;
  /** The same problem, for z3. */
  readonly script: string;
}

function statementsIn({ corpus }: Workplace): Problem[] {
  const folder = join(corpus, "practice");
  return readdirSync(folder)
    .filter((name) => name.startsWith("fixed-"))
    .map((name) => {
      const file = join(folder, name);
      return {
        file,
        script: `${negated(readStatement(quoteText(readTextFile(file))).term)}(check-sat)`,
      };
    });
}

function rulesAt(width: number, { corpus, folder }: Workplace): Problem[] {
  const all = readExpectations(corpus).filter(
    ({ family, answer }) => FAMILIES.includes(family) && answer === "unsat",
  );
  return range(RULES).map((index) => {
    const text = readTextFile(join(corpus, all[Math.floor((index * all.length) / RULES)].file));
    // An integer that is bounded from above is a position, which must lie inside the word.
    const script = atFixedWidth(text, (name, position) =>
      BigInt(text.includes(`(assert (< ${name} `) ? width / 2 : width * (position + 1)),
    );
    const file = join(folder, `${width}-${index}.smt2`);
    writeFileSync(file, script);
    return { file, script };
  });
}

async function compared(work: string, all: Problem[], z3: Peer, folder: string): Promise<Row> {
  const ours = (problems: readonly Problem[]) =>
    proveAll(
      problems.map(({ file }) => file),
      ["--jobs", "1", "--timeout", `${LIMIT_SECONDS}`],
      { oneCore: true },
    );
  const { outcomes } = await ours(all);
  const proved = all.filter(({ file }) => outcomes.get(file)?.[0].result === "unsat");
  const theirs: Problem[] = [];
  for (const problem of all) {
    const path = join(folder, "one.smt2");
    writeFileSync(path, `(set-logic QF_BV)\n${problem.script}`);
    const { stdout } = await measure([z3.program, `-T:${LIMIT_SECONDS}`, path], { oneCore: true });
    if (stdout.startsWith("unsat")) theirs.push(problem);
    else if (!stdout.startsWith("timeout"))
      throw new Error(`z3 answered ${stdout} on ${problem.file}`);
  }
  const both = proved.filter((problem) => theirs.includes(problem));
  const scripts = both.map(({ script }) => script);
  const [{ seconds }, peer] = [await ours(both), await runZ3(z3, scripts, folder, LIMIT_SECONDS)];
  const times = `${(seconds / peer.seconds).toFixed(2)} times (${seconds.toFixed(1)} s, z3 ${peer.seconds.toFixed(1)} s)`;
  return {
    work: `${all.length} ${work}, against z3 ${z3.version}`,
    target: `more solved in ${LIMIT_SECONDS} s`,
    measured: `${proved.length}, z3 ${theirs.length}; on the ${both.length} that both solve, ${times}`,
    isMet: proved.length > theirs.length,
  };
}

export async function atNumeralWidths(place: Workplace): Promise<Row[]> {
  const work = "at fixed widths, against z3";
  if (!existsSync(join(place.corpus, "practice"))) return unmeasured(work, NO_PROBLEMS);
  const z3 = newestZ3();
  if (!z3) return unmeasured(work, "z3 is not installed");
  const rows = [await compared("tricks at one width", statementsIn(place), z3, place.folder)];
  for (const width of [32, 64]) {
    rows.push(
      await compared(`true rules at ${width} bits`, rulesAt(width, place), z3, place.folder),
    );
  }
  return rows;
}

const INSTRUCTIONS = 500;
const COMMUTATIVE = ["add", "mul", "and", "or", "xor"];

/** Each instruction takes the one before it, so that none is dead, and some earlier value. */
export function longFunction(name: string, isSwapped: boolean): string {
  const random = new Random(1);
  const lines = range(INSTRUCTIONS).map((index) => {
    const operands = [`%v${index + 2}`, `%v${random.below(index + 2)}`];
    const opcode = random.pick([...COMMUTATIVE, ...COMMUTATIVE, "sub"]);
    if (isSwapped && opcode !== "sub") operands.reverse();
    return `  %v${index + 3} = ${opcode} i32 ${operands.join(", ")}`;
  });
  const header = `define i32 @${name}(i32 %v0, i32 %v1, i32 %v2) {`;
  return [header, ...lines, `  ret i32 %v${INSTRUCTIONS + 2}`, "}\n"].join("\n");
}

export async function swappedOperands({ folder }: Workplace): Promise<Row[]> {
  const path = join(folder, "long.ll");
  writeFileSync(path, longFunction("src", false) + longFunction("tgt", true));
  const { stdout, cpuSeconds, peakMebibytes } = await median(
    () => anywidth(["prove", "--json", "--jobs", "1", path]),
    (run) => run.cpuSeconds,
  );
  const { result } = JSON.parse(stdout);
  return [
    {
      work: `two functions of ${INSTRUCTIONS} instructions, with their operands swapped`,
      target: "proved in 2 CPU s",
      measured: `${result} in ${cpuSeconds.toFixed(1)} CPU s, ${peakMebibytes.toFixed(0)} MiB`,
      isMet: result === "unsat" && cpuSeconds <= 2,
    },
  ];
}

/** It is true, since the numeral is a prime. */
const HOPELESS = `forall (x y : bv 64),
  zero_extend(64, x) * zero_extend(64, y) != 170141183460469231731687303715884105727`;
const PATIENCE_SECONDS = 60;

export async function hopelessSearch(): Promise<Row[]> {
  const run = await anywidth([
    "prove",
    "--json",
    "--timeout",
    `${PATIENCE_SECONDS}`,
    "-e",
    HOPELESS,
  ]);
  const { result } = JSON.parse(run.stdout);
  return [
    {
      work: `factoring a prime of 127 bits, with a limit of ${PATIENCE_SECONDS} s`,
      target: "ends at the limit, 1024 MiB",
      measured: `${result} after ${run.seconds.toFixed(1)} s, ${run.peakMebibytes.toFixed(0)} MiB`,
      isMet: run.seconds <= PATIENCE_SECONDS + 2 && run.peakMebibytes <= 1024,
    },
  ];
}
