import { afterAll, expect, test } from "vitest";
import { init } from "z3-solver";
import { definitionOf, type Operator, type Term } from "../../src/kernel/index.ts";
import { binaryDigits, evaluate, Random, type Value } from "../../src/language/evaluate/index.ts";
import { sampleVector } from "../../src/language/evaluate/samples.ts";
import * as theory from "../../src/language/theory/index.ts";

const { Z3, em } = await init();
const context = Z3.mk_context(Z3.mk_config());
afterAll(() => em.PThread.terminateAllThreads());

/** The closed formulas that z3 does not compute to be true. */
function disputed(formulas: string[]): string[] {
  const script = formulas.map((formula) => `(assert ${formula})`).join("\n");
  const asserted = Z3.parse_smtlib2_string(context, script, [], [], [], []);
  Z3.ast_vector_inc_ref(context, asserted);
  const model = Z3.mk_model(context);
  Z3.model_inc_ref(context, model);
  return formulas.filter((_, i) => {
    const value = Z3.model_eval(context, model, Z3.ast_vector_get(context, asserted, i), true);
    return !value || Z3.ast_to_string(context, value) !== "true";
  });
}

test("z3 disputes a wrong value", () => {
  expect(disputed(["(= (bvnot #b0) #b1)", "(= (bvneg #b0) #b1)"])).toEqual(["(= (bvneg #b0) #b1)"]);
});

function written(value: Value): string {
  if (typeof value === "object") return `#b${binaryDigits(value)}`;
  return typeof value === "bigint" && value < 0n ? `(- ${-value})` : String(value);
}

/** Arguments that SMT-LIB allows, and how it writes the application. */
type Case = (random: Random, width: number) => [Value[], string];

const vectors =
  (name: string, count: number): Case =>
  (random, width) => {
    const args: Value[] = [];
    while (args.length < count) args.push(sampleVector(random, width, args));
    return [args, `(${name} ${args.map(written).join(" ")})`];
  };
const indexed =
  (name: string): Case =>
  (random, width) => {
    const [i, x] = [BigInt(random.below(2 * width + 1)), sampleVector(random, width, [])];
    return [[i, x], `((_ ${name} ${i}) ${written(x)})`];
  };
const signed = (random: Random, bits: number): bigint =>
  random.bits(bits + 1) - (1n << BigInt(bits));
const integers =
  (name: string): Case =>
  (random, width) => {
    const args = [signed(random, width), signed(random, 1 + random.below(width)) || 1n];
    return [args, `(${name} ${args.map(written).join(" ")})`];
  };

const BINARY = [
  ...["and", "or", "xor", "add", "sub", "mul", "udiv", "urem", "sdiv", "srem", "smod"],
  ...["shl", "lshr", "ashr", "ule", "ult", "uge", "ugt", "sle", "slt", "sge", "sgt"],
];
const CASES: [string, Case][] = [
  ...BINARY.map((name): [string, Case] => [`bv_${name}`, vectors(`bv${name}`, 2)]),
  ...["shl", "lshr", "ashr"].map((name): [string, Case] => [
    `bv_${name}_a`,
    vectors(`bv${name}`, 2),
  ]),
  ...["zero_extend", "sign_extend", "rotate_left", "rotate_right"].map((name): [string, Case] => [
    name,
    indexed(name),
  ]),
  ["bv_not", vectors("bvnot", 1)],
  ["bv_neg", vectors("bvneg", 1)],
  ["concat", vectors("concat", 2)],
  ["to_int", vectors("ubv_to_int", 1)],
  ["to_sint", vectors("sbv_to_int", 1)],
  ["div", integers("div")],
  ["mod", integers("mod")],
  [
    "of_int",
    (random, width) => {
      const value = signed(random, width + 2);
      return [[BigInt(width), value], `((_ int_to_bv ${width}) ${written(value)})`];
    },
  ],
  [
    "extract",
    (random, width) => {
      const hi = random.below(width);
      const [lo, x] = [random.below(hi + 1), sampleVector(random, width, [])];
      return [[BigInt(hi), BigInt(lo), x], `((_ extract ${hi} ${lo}) ${written(x)})`];
    },
  ],
];

test.each(CASES)("%s agrees with z3", (name, draw) => {
  const op = (theory as Record<string, Operator>)[name];
  const parameters = definitionOf(op)?.parameters as Term[];
  const random = new Random(11);
  const claims = [1, 2, 3, 8, 30, 31, 32, 64, 65, 129].flatMap((width) =>
    Array.from({ length: 24 }, () => {
      const [args, text] = draw(random, width);
      const env = new Map(parameters.map((parameter, i) => [parameter, args[i]]));
      return `(= ${text} ${written(evaluate(op(...parameters), env))})`;
    }),
  );
  expect(disputed(claims)).toEqual([]);
});
