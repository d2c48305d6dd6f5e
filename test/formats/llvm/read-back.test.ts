// What is printed as a general rule must be what was proved.
import { expect, test } from "vitest";
import { type Frame, lifted } from "../../../src/formats/llvm/general/lifted.ts";
import { shapeOf } from "../../../src/formats/llvm/general/shape.ts";
import { bitsOf, spellingsOf } from "../../../src/formats/llvm/general/spellings.ts";
import { readDefinition } from "../../../src/formats/llvm/reader/definition.ts";
import { Module } from "../../../src/formats/llvm/reader/module.ts";
import { integer, type Term } from "../../../src/kernel/index.ts";
import { evaluate, Random, vector } from "../../../src/language/evaluate/index.ts";
import { quoteText, readStatement } from "../../../src/language/notation/index.ts";
import { read } from "./pairs.ts";
import { pick, randomFunction, randomNumeral } from "./random-functions.ts";
import { declarationsFor, randomProgram } from "./random-programs.ts";

/** A printed rule at these widths, as a user would write it out. */
function instanceOf(rule: string, names: readonly string[], sizes: readonly number[]): string {
  const sizeOf = (name: string): number => sizes[names.indexOf(name)];
  const computed = (term: string): string => {
    const closed = term.replace(/\b[NMKL]\b/g, (name) => `${sizeOf(name)}`);
    return `${evaluate(readStatement(quoteText(`${closed} = pow2(0)`)).term.args[0], new Map())}`;
  };
  return rule
    .replace(
      /(?<=[ .(\d<[])i(\d*)([NMKL])\b/g,
      (_, factor, name) => `i${(factor || 1) * sizeOf(name)}`,
    )
    .replace(
      /(?<=(?<!splat) )(\((?:[^()]|\([^()]*\))*\)|-?(pow|log)2\([^()]*\)|[NMKL]\b)/g,
      computed,
    );
}

const ATTRIBUTES = "attributes #0 = { noreturn }\nattributes #1 = { nounwind memory(read) }\n";

function randomPair(random: Random): string {
  const widths = pick(random, [
    [4, 8],
    [8, 16],
  ] as const);
  const isPlain = random.below(2) === 0;
  const source = isPlain
    ? randomFunction(random, "src", widths, 4)
    : randomProgram(random, "src", { widths, length: 3, isOpen: true });
  const target = source
    .replace("@src", "@tgt")
    .replace(/ (add|and|xor) /, " or ")
    .replace(") {", `) ${pick(random, ["", "", "#0", "#1"])} {`);
  const declarations = declarationsFor(widths).replaceAll(
    ")",
    pick(random, [")", " noundef) #1", " returned)"]),
  );
  return `target datalayout = "${pick(random, ["e", "E"])}"\n${source}${target}${declarations}${ATTRIBUTES}`;
}

test("every rule that can be printed reads back as itself, at several widths", () => {
  const random = new Random(1);
  let compared = 0;
  for (let round = 0; round < 100; round++) {
    const module = new Module(randomPair(random), "a.ll");
    const [source, target] = module.functions.map((place) => readDefinition(module, place));
    const shape = shapeOf({ source, target });
    if (!shape) continue;
    const spellings = new Map(
      [...shape.numerals].map(([each, role]) => [
        each,
        pick(random, spellingsOf(each, role, shape.widths)),
      ]),
    );
    const isMixed = shape.widths.length > 1;
    const kinds = shape.proportions.flatMap((each): Frame["kind"][] =>
      each ? ["proportional"] : isMixed ? ["ordered", "spaced", "widest"] : ["ordered"],
    );
    const rule = lifted({ source, target }, shape, {
      frame: { kind: pick(random, kinds) },
      spellings,
    });
    const names = rule.variables.map(({ name }) => name);
    for (const more of [0, 1, 9]) {
      const sizes = rule.written.map((size) => size + more);
      const text = instanceOf(rule.text, names, sizes);
      // At a width where the bounds of a range meet, the rule is no valid IR.
      if (/range\(i\d+ (-?\d+), \1\)/.test(text)) continue;
      expect(read(text).statement === rule.at(sizes)?.statement, `${module.source}\n${text}`).toBe(
        true,
      );
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(200);
});

test("the vector that stands for a numeral in the proof has the value that is printed", () => {
  const random = new Random(2);
  const big = (size: number): Term => integer(BigInt(size));
  for (let round = 0; round < 200; round++) {
    const edge = BigInt(pick(random, [1, -1, 3, 5])) << BigInt(random.below(16));
    const written = random.below(2)
      ? randomNumeral(random, 16)
      : edge + BigInt(random.below(3) - 1);
    const numeral = { value: BigInt.asIntN(16, written), width: 16 };
    for (const spelling of spellingsOf(numeral, "value", [8, 16])) {
      const least = Math.max(spelling.least?.[0] ?? 1, spelling.other < 16 ? 2 : 1);
      for (const own of [least, least + 1, 16, 21]) {
        const other = spelling.other === 16 ? own : own === 16 ? 8 : own - 1;
        const value = evaluate(spelling.value(big(own), big(other)), new Map()) as bigint;
        const bits = evaluate(bitsOf(spelling, big(own), big(other)), new Map());
        expect(bits).toEqual(vector(own, BigInt.asUintN(own, value)));
        if (own === 16) expect(BigInt.asIntN(16, value)).toBe(numeral.value);
      }
    }
  }
});
