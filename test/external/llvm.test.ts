// LLVM's own `opt` judges what the reader takes each instruction to mean.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { llvm } from "../../src/formats/llvm/index.ts";
import { Random, refute } from "../../src/language/evaluate/index.ts";
import { packageRoot } from "../../src/runtime/system/layout.ts";
import { Budget } from "../../src/support/budget.ts";
import { findingOf } from "../formats/llvm/pairs.ts";
import {
  pick,
  randomFunction,
  randomNumeral,
  randomOperation,
} from "../formats/llvm/random-functions.ts";
import { declarationsFor, randomProgram } from "../formats/llvm/random-programs.ts";
import { resultsOf } from "../formats/llvm/results.ts";
import { binFile, scratchFolder } from "../support/command.ts";

/** Where .ci/run puts LLVM, unless a recent one is on the path. */
const INSTALLED = join(packageRoot, "node_modules", ".cache", "llvm", "bin");
const LEAST_VERSION = 21;

const OPT = [INSTALLED, ...(process.env.PATH ?? "").split(delimiter)]
  .map((folder) => join(folder, "opt"))
  .find((file) => {
    const { stdout } = spawnSync(file, ["--version"], { encoding: "utf8" });
    return Number(/version (\d+)/.exec(stdout ?? "")?.[1]) >= LEAST_VERSION;
  });

function optimised(passes: string, input: string): string {
  if (!OPT) throw new Error(`there is no opt of LLVM ${LEAST_VERSION} or later: see .ci/run`);
  const options = { input, encoding: "utf8", maxBuffer: 2 ** 26 } as const;
  return execFileSync(OPT, ["-S", `-passes=${passes}`], options);
}

interface Case {
  readonly lines: readonly string[];
  readonly width: number;
}

const moduleOf = (cases: readonly Case[]): string =>
  cases
    .map(({ lines, width }, i) =>
      [`define i${width} @f${i}() {`, ...lines, `ret i${width} %r`, "}\n"].join("\n"),
    )
    .join("");

/** What each function gives, to the reader: a signed number, `poison` or `undefined`. */
const ours = (cases: readonly Case[]): string[] => resultsOf(moduleOf(cases));

/** The same, to LLVM. It folds undefined behaviour to poison, and may give a value for poison. */
const theirs = (cases: readonly Case[]): string[] =>
  [...optimised("instsimplify", moduleOf(cases)).matchAll(/^ {2}ret i\d+ (.*)/gm)].map(
    ([, text]) => ({ true: "-1", false: "0" })[text] ?? text,
  );

const WIDTHS = [1, 2, 3, 4, 7, 8, 16, 32, 33, 48, 64, 128];

test("an operation on constants has the value that LLVM folds it to", () => {
  const random = new Random(1);
  const operand = (width: number): string =>
    random.below(16) === 0 ? "poison" : `${randomNumeral(random, width)}`;
  const cases = Array.from({ length: 12_000 }, () =>
    randomOperation(random, "%r", [pick(random, WIDTHS), pick(random, WIDTHS)], operand),
  );
  const [read, folded] = [ours(cases), theirs(cases)];
  const counts = { values: 0, poisons: 0 };
  for (const [index, { lines }] of cases.entries()) {
    const [text, isValue] = [lines.join("\n"), /\d/.test(read[index])];
    if (isValue && !folded[index].startsWith("%")) {
      expect(folded[index], text).toBe(read[index]);
      counts.values++;
    } else if (folded[index] === "poison") counts.poisons++;
    else if (!isValue && !folded[index].startsWith("%")) {
      // LLVM's folder drops flags, which the next test covers, and picks values for some poison.
      expect(text).toMatch(/nsw|nuw|exact|disjoint|nneg|samesign|poison|shl\.sat|sdiv i1|srem i1/);
    }
  }
  expect(counts.values).toBeGreaterThan(8000);
  expect(counts.poisons).toBeGreaterThan(1000);
});

/** Each flag, and code without it that says in the Language Reference's terms when it gives poison. */
function flagCases(t: string, x: bigint, y: bigint): [string, string[]][] {
  const overflows = (name: string): string[] => [
    `%p = call { ${t}, i1 } @llvm.${name}.with.overflow.${t}(${t} ${x}, ${t} ${y})`,
    `%r = extractvalue { ${t}, i1 } %p, 1`,
  ];
  const nonzero = (opcode: string): string[] => [
    `%a = ${opcode} ${t} ${x}, ${y}`,
    `%r = icmp ne ${t} %a, 0`,
  ];
  const lossy = (there: string, back: string): string[] => [
    `%a = ${there}`,
    `%b = ${back}`,
    `%r = icmp ne ${t} %b, ${x}`,
  ];
  const shifted = (there: string, back: string): string[] =>
    lossy(`${there} ${t} ${x}, ${y}`, `${back} ${t} %a, ${y}`);
  const binary: Record<string, string[]> = {
    ...Object.fromEntries(
      ["add", "sub", "mul"].flatMap((name) => [
        [`${name} nsw`, overflows(`s${name}`)],
        [`${name} nuw`, overflows(`u${name}`)],
      ]),
    ),
    "shl nuw": shifted("shl", "lshr"),
    "shl nsw": shifted("shl", "ashr"),
    "lshr exact": shifted("lshr", "shl"),
    "ashr exact": shifted("ashr", "shl"),
    "udiv exact": nonzero("urem"),
    "sdiv exact": nonzero("srem"),
    "or disjoint": nonzero("and"),
    "icmp samesign ult": [`%a = xor ${t} ${x}, ${y}`, `%r = icmp slt ${t} %a, 0`],
  };
  const truncations = ["i1", "i2"].flatMap((to): [string, string[]][] => [
    [`trunc nuw ${t} ${x} to ${to}`, lossy(`trunc ${t} ${x} to ${to}`, `zext ${to} %a to ${t}`)],
    [`trunc nsw ${t} ${x} to ${to}`, lossy(`trunc ${t} ${x} to ${to}`, `sext ${to} %a to ${t}`)],
  ]);
  return [
    ...Object.entries(binary).map(([op, lines]): [string, string[]] => [
      `${op} ${t} ${x}, ${y}`,
      lines,
    ]),
    ...truncations,
    [`zext nneg ${t} ${x} to i200`, [`%r = icmp slt ${t} ${x}, 0`]],
  ];
}

test("a flag gives poison just where LLVM computes that its promise is broken", () => {
  const random = new Random(2);
  const all = Array.from({ length: 200 }, () => {
    const width = pick(random, WIDTHS.slice(2));
    return flagCases(`i${width}`, randomNumeral(random, width), randomNumeral(random, width));
  }).flat();
  const flagged = all.map(([text]): Case => {
    const type = text.startsWith("icmp") ? "i1" : text.match(/\bi\d+/g)?.at(-1);
    return { lines: [`%r = ${text}`], width: Number(type?.slice(1)) };
  });
  const [read, broken] = [ours(flagged), theirs(all.map(([, lines]) => ({ lines, width: 1 })))];
  for (const [index, [text]] of all.entries()) {
    expect(["0", "-1", "poison"], text).toContain(broken[index]);
    expect(/\d/.test(read[index]), text).toBe(broken[index] === "0");
  }
});

test("what `opt -O2` makes of a function is read, and refines it", () => {
  const random = new Random(3);
  const shapes = [
    [3, 5],
    [4, 2],
    [4, 8],
    [8, 16],
    [32, 64],
  ];
  const sources = Array.from({ length: 400 }, (_, i) =>
    randomFunction(random, `src${i}`, pick(random, shapes), 2 + random.below(4)),
  ).join("");
  const text = sources + optimised("default<O2>", sources.replaceAll("@src", "@tgt"));
  const problems = llvm.problemsIn(text, "optimised.ll");
  expect(problems).toHaveLength(400);
  for (const { name, read } of problems) {
    const { statement, explain } = read();
    const found = refute(statement, new Budget(20_000));
    const pair = text.match(new RegExp(`^define.*@(src|tgt)${name.slice(3)}\\([^]*?^}`, "gm"));
    expect(found && explain(found), pair?.join("\n")).toBeUndefined();
  }
});

const RUNNABLE = [
  [4, 8],
  [8, 32],
  [16, 32],
  [5, 15],
] as const;

/** Closed functions that the reader finds free of undefined behaviour, with what it says they give. */
function runnable(random: Random, count: number, layout: string) {
  const texts = Array.from({ length: count }, (_, index) =>
    randomProgram(random, `f${index}`, {
      widths: pick(random, RUNNABLE),
      length: 2 + random.below(5),
      isOpen: false,
    }),
  );
  const results = resultsOf(`target datalayout = "${layout}"\n${texts.join("")}`);
  return texts
    .map((text, index) => ({
      text,
      name: `@f${index}`,
      type: /<.*?>/.exec(text)?.[0] ?? "",
      lanes: results[index].split(" "),
    }))
    .filter(({ lanes }) => lanes[0] !== "undefined");
}

test("`lli` computes the lanes that the reader does, through vectors and branches", () => {
  const cases = runnable(new Random(4), 800, "e");
  const known = cases.flatMap((each) =>
    each.lanes.flatMap((lane, at) => (/\d/.test(lane) ? [{ ...each, lane, at }] : [])),
  );
  const prints = known.map(
    ({ name, type, at }, i) => `%v${i} = call ${type} ${name}()
      %l${i} = extractelement ${type} %v${i}, i32 ${at}
      %w${i} = sext ${/i\d+/.exec(type)?.[0]} %l${i} to i64
      call i32 (ptr, ...) @printf(ptr @format, i64 %w${i})`,
  );
  const input = `@format = constant [6 x i8] c"%lld\\0A\\00"
    declare i32 @printf(ptr, ...)
    ${cases.map(({ text }) => text).join("")}
    define i32 @main() { ${prints.join("\n")}\n ret i32 0 }`;
  const printed = execFileSync(join(dirname(OPT ?? ""), "lli"), ["-O0"], {
    input,
    encoding: "utf8",
  }).split("\n");
  for (const [index, { text, lane }] of known.entries()) expect(printed[index], text).toBe(lane);
  expect(known.length).toBeGreaterThan(800);
});

test("`opt` folds them to those lanes on a big-endian target too", () => {
  const cases = runnable(new Random(5), 800, "E");
  const module = `target datalayout = "E"\n${cases.map(({ text }) => text).join("")}`;
  const folded = resultsOf(optimised("default<O1>", module));
  let compared = 0;
  for (const [index, { text, lanes }] of cases.entries()) {
    const theirs = folded[index].split(" ");
    const seen = lanes.map((lane, at) => (/\d/.test(lane) && ++compared ? theirs[at] : lane));
    expect(seen, text).toEqual(lanes);
  }
  expect(compared).toBeGreaterThan(800);
});

test("what `opt` makes of vectors, branches, calls and `undef` is proved", async () => {
  const random = new Random(6);
  const functions = Array.from({ length: 150 }, (_, index) =>
    randomProgram(random, `g${index}`, {
      widths: [3, 6],
      length: 2 + random.below(3),
      isOpen: true,
    }),
  );
  const before = declarationsFor([3]) + functions.join("");
  const text = optimised("instcombine<no-verify-fixpoint>,simplifycfg,early-cse", before);
  const results: string[] = [];
  for (const { name, read } of llvm.changesIn?.(before, "a.ll", { text, file: "b.ll" }) ?? []) {
    const { result, message } = await findingOf(read(), true, 10);
    results.push(result);
    const pair = (before + text).match(new RegExp(`^define.*@${name}\\([^]*?^}`, "gm"));
    expect.soft(result, `${message}\n${pair?.join("\n")}`).not.toBe("sat");
  }
  expect(results.filter((result) => result === "unsat").length).toBeGreaterThan(135);
});

test("the manual's script checks a pass with a real `opt`", () => {
  const page = readFileSync(join(packageRoot, "docs", "guides", "llvm-pass.md"), "utf8");
  const blockOf = (opening: string): string => page.split(`\`\`\`${opening}\n`)[1].split("```")[0];
  const cwd = scratchFolder({ "tests/before.ll": blockOf("text before.ll") });
  const script = `npx() { shift; "${process.execPath}" "${binFile()}" "$@"; }\n${blockOf("sh")}`;
  const env = { ...process.env, PATH: `${dirname(OPT ?? "")}${delimiter}${process.env.PATH}` };
  const { status, stdout, stderr } = spawnSync("bash", ["-c", script], {
    cwd,
    env,
    encoding: "utf8",
  });
  expect(stdout).toContain("tests/before.ll:1: sign: unsat");
  expect(stderr).toMatch(/1 unsat, 0 sat, 0 unknown, 0 errors, 1 skipped, 1 unchanged/);
  expect(status).toBe(0);
});
