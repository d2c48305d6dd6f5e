// Spoils the targets of real rewrites, and has `lli` run both sides to judge each answer.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../../src/language/evaluate/index.ts";
import { readTextFile } from "../../src/runtime/system/text.ts";
import { range } from "../../src/support/numbers.ts";
import { pick, randomNumeral } from "../../test/formats/llvm/random-functions.ts";
import { resultsOf } from "../../test/formats/llvm/results.ts";
import type { Row, Workplace } from "../row.ts";
import { anywidth, type Outcome } from "../run.ts";
import { modulesIn } from "./passes.ts";

const MUTANTS = 400;
const POINTS = 6;
const TYPE = String.raw`(?:<\d+ x )?i(?:\d|[1-5]\d|6[0-4])>?`;
/** One that `lli` can run as it stands. */
const FUNCTION = new RegExp(
  String.raw`^define (${TYPE}) @(\w+)\(((?:${TYPE} %[a-z][\w.]*(?:, )?)*)\) \{\n([^}]*)\}`,
  "gm",
);
const EDITS: readonly (readonly [RegExp, string])[] = [
  [/= (add|sub|mul|shl)( nuw)? (?!n)/, "= $1 nsw "],
  [/= (add|and|xor)( n[su]w)* /, "= or "],
  [/icmp (samesign )?(eq|ult|slt) /, "icmp ule "],
  [/icmp (samesign )?(ne|ugt|sgt) /, "icmp sge "],
  [/= lshr /, "= ashr "],
  [/= sext /, "= zext "],
  [/(= (?!extract|insert|br).*, (?:splat \(i\d+ )?)-?\d+(\)?)$/m, "$011$2"],
  [/(x i32> <i32 )(\d+|poison)(.*>)$/m, "$010$3"],
  [/label (%[\w.]+), label (%[\w.]+)/, "label $2, label $1"],
];

interface Mutant {
  readonly type: string;
  readonly parameters: readonly (readonly [type: string, name: string])[];
  readonly bodies: readonly [string, string];
}

const lanesIn = (type: string): number => Number(/<(\d+)/.exec(type)?.[1] ?? 1);
const widthIn = (type: string): number => Number(/i(\d+)/.exec(type)?.[1]);

function mutantsOf(corpus: string, random: Random): Mutant[] {
  const all = modulesIn(corpus).flatMap((files) => {
    const [before, after] = files.map((file) => readTextFile(file));
    const targets = new Map(
      [...after.matchAll(FUNCTION)].map(([, , name, , body]) => [name, body]),
    );
    return [...(/datalayout = "E/.test(before) ? [] : before.matchAll(FUNCTION))].flatMap(
      ([, type, name, list, source]): Mutant[] => {
        const target = targets.get(name) ?? "";
        const edits = EDITS.filter(([pattern]) => pattern.test(target));
        if (
          edits.length === 0 ||
          /@(?!llvm\.)|[#!]|undef|freeze|%\d+ = phi|^\d+:/m.test(source + target)
        )
          return [];
        const parameters = list
          .split(", ")
          .filter(Boolean)
          .map((each) => each.split(/ (?=%)/) as [string, string]);
        return [{ type, parameters, bodies: [source, target.replace(...pick(random, edits))] }];
      },
    );
  });
  return range(Math.min(MUTANTS, all.length)).map(() => all.splice(random.below(all.length), 1)[0]);
}

/** The function at one point. `laneOf` gives each lane of each parameter, by its name in a model. */
function closed(
  { type, parameters, bodies }: Mutant,
  side: number,
  name: string,
  laneOf: (label: string, width: number) => string,
): string {
  const given = parameters.map(([own, register]) => {
    const lanes = range(lanesIn(own)).map((at, _, { length }) =>
      laneOf(length > 1 ? `${register}.${at}` : register, widthIn(own)),
    );
    const value = own.startsWith("<")
      ? `<${lanes.map((lane) => `i${widthIn(own)} ${lane}`).join(", ")}>`
      : lanes[0];
    return `${register} = bitcast ${own} ${value} to ${own}\n`;
  });
  const body = bodies[side].replace(/^([\w.]+:.*\n)?/, (label) => label + given.join(""));
  return `define ${type} @${name}() {\n${body}}\n`;
}

/** The lanes that each function returns. */
function run(functions: readonly string[]): string[][] {
  const types = functions.map((text) => /^define (.*) @/.exec(text)?.[1] ?? "");
  const prints = types.flatMap((type, index) =>
    range(lanesIn(type)).map((at) => {
      const [id, lane] = [`${index}.${at}`, `i${widthIn(type)}`];
      const vector = `<${lanesIn(type)} x ${lane}>`;
      return `%v${id} = call ${type} @f${index}()
        %b${id} = bitcast ${type} %v${id} to ${vector}
        %l${id} = extractelement ${vector} %b${id}, i32 ${at}
        %w${id} = sext ${lane} %l${id} to i65
        %t${id} = trunc i65 %w${id} to i64
        call i32 (ptr, ...) @printf(ptr @format, i64 %t${id})`;
    }),
  );
  const input = `@format = constant [6 x i8] c"%lld\\0A\\00"\ndeclare i32 @printf(ptr, ...)
    ${functions.map((text, index) => text.replace("@f(", `@f${index}(`)).join("")}
    define i32 @main() {\n${prints.join("\n")}\nret i32 0\n}`;
  const lines = execFileSync("lli", ["-O0"], { input, encoding: "utf8" }).split("\n");
  return types.map((type) => lines.splice(0, lanesIn(type)));
}

export async function mutantsAgainstLli({ corpus, folder }: Workplace): Promise<Row[]> {
  const random = new Random(1);
  const mutants = mutantsOf(corpus, random);
  const path = join(folder, "mutants.ll");
  const pairs = mutants.flatMap(({ type, parameters, bodies }, index) =>
    ["src", "tgt"].map(
      (side, at) =>
        `define ${type} @${side}${index}(${parameters.map((each) => each.join(" ")).join(", ")}) {\n${bodies[at]}}\n`,
    ),
  );
  writeFileSync(path, pairs.join(""));
  const { stdout } = await anywidth([
    "prove",
    "--json",
    "--no-general",
    "--no-undef-input",
    "-j",
    "1",
    "-t",
    "2",
    path,
  ]);
  const outcomes: Outcome[] = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

  const trials = mutants.flatMap((mutant, index) => {
    const { result, message, model = {} } = outcomes[index];
    const count = result === "unsat" ? POINTS : message?.startsWith("values differ") ? 1 : 0;
    return range(count).flatMap(() => {
      const chosen = new Map(
        Object.entries(model).map(([label, text]) => [
          label,
          /^0b/.test(text) ? `${BigInt(text.split(" ")[0])}` : "poison",
        ]),
      );
      const laneOf = (label: string, width: number): string =>
        chosen.get(label) ??
        (chosen.set(label, `${randomNumeral(random, width)}`).get(label) as string);
      const sides = [0, 1].map((side) => closed(mutant, side, "f", laneOf));
      // `lli` knows no poison, so only the reader can say which lanes count.
      const lanes = resultsOf(sides[0])[0].split(" ");
      return lanes[0] === "undefined" ? [] : [{ result, sides, lanes }];
    });
  });
  const printed = run(trials.flatMap(({ sides }) => sides));
  for (const [index, { result, sides, lanes }] of trials.entries()) {
    const [before, after] = printed.slice(2 * index, 2 * index + 2);
    const differs = lanes.some((lane, at) => lane !== "poison" && before[at] !== after[at]);
    if (differs !== (result === "sat"))
      throw new Error(`lli disagrees with ${result} on\n${sides.join("")}`);
  }
  const countOf = (among: readonly { result: string }[], result: string): number =>
    among.filter((each) => each.result === result).length;
  const answers = ["unsat", "sat", "unknown", "error"].map(
    (result) => `${countOf(outcomes, result)} ${result}`,
  );
  const measured = `${answers.join(", ")}; lli agrees on ${countOf(trials, "sat")} counterexamples and ${countOf(trials, "unsat")} points of proofs`;
  return [
    {
      work: `${mutants.length} mutants of passes`,
      target: "no disagreement",
      measured,
      isMet: true,
    },
  ];
}
