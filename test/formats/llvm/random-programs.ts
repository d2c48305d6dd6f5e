// Random well-typed functions with vectors, branches, calls and `undef`.
import type { Random } from "../../../src/language/evaluate/index.ts";
import { pick, randomNumeral, randomOperation } from "./random-functions.ts";

export interface Recipe {
  /** A width, and a multiple of it. */
  readonly widths: readonly [number, number];
  readonly length: number;
  /** Without these, it has no parameter, call or `undef`, so it can simply be run. */
  readonly isOpen: boolean;
}

interface Register {
  readonly name: string;
  readonly type: string;
}

const REDUCTIONS = "add mul and or xor smin smax umin umax".split(" ");

export const declarationsFor = (widths: readonly number[]): string =>
  widths.map((each) => `declare i${each} @f${each}(i${each})\n`).join("");

export function randomProgram(random: Random, name: string, recipe: Recipe): string {
  const { widths, length, isOpen } = recipe;
  const [narrow, wide] = widths;
  const count = wide / narrow;
  const vectorOf = (width: number): string => `<${count} x i${width}>`;
  const [scalar, vector] = [`i${narrow}`, vectorOf(narrow)];
  const parameters = isOpen ? [scalar, vector].map((type, at) => ({ name: `%p${at}`, type })) : [];
  let registers: Register[] = [...parameters];
  const lines = ["b0:"];
  let [names, block] = [0, "b0"];

  const lane = (width: number): string =>
    random.below(16) > 0 ? `${randomNumeral(random, width)}` : isOpen ? "undef" : "poison";
  function value(type: string): string {
    const fitting = registers.filter((each) => each.type === type).slice(-2);
    if (fitting.length > 0 && random.below(4) > 0) return pick(random, fitting).name;
    const width = Number(/i(\d+)/.exec(type)?.[1]);
    if (!type.startsWith("<")) return lane(width);
    if (random.below(3) === 0) return `splat (i${width} ${lane(width)})`;
    return `<${Array.from({ length: count }, () => `i${width} ${lane(width)}`).join(", ")}>`;
  }
  const typed = (type: string): string => `${type} ${value(type)}`;
  function add(type: string, text: string): void {
    lines.push(`%v${names} = ${text}`);
    registers.push({ name: `%v${names++}`, type });
  }

  function operation(isVector: boolean): void {
    const [typeOf, own] = [isVector ? vectorOf : (width: number) => `i${width}`, `%v${names++}`];
    const operands: string[] = [];
    const placeholder = (width: number): string => `?${operands.push(value(typeOf(width))) - 1}`;
    const code = randomOperation(random, own, pick(random, [widths, [wide, narrow]]), placeholder);
    for (const line of code.lines) {
      const lifted = line.replace(/(\.| )i(\d+)\b(?! (?:true|false)\))/g, (whole, before, width) =>
        !isVector ? whole : before === "." ? `.v${count}i${width}` : ` ${vectorOf(Number(width))}`,
      );
      const all = isVector
        ? lifted.replace(/\(i(\d+) /, (_, width) => `(${vectorOf(Number(width))} `)
        : lifted;
      lines.push(all.replace(/\?(\d+)/g, (_, index) => operands[Number(index)]));
    }
    registers.push({ name: own, type: typeOf(code.width) });
  }

  function branch(depth: number): void {
    const [outer, entry, stem] = [registers, block, `b${names++}`];
    const arms = [`${stem}.a`, `${stem}.b`, `${stem}.join`];
    const type = pick(random, [scalar, vector]);
    const isSwitch = random.below(3) === 0;
    const incoming = isSwitch ? [`[ ${value(type)}, %${entry} ]`] : [];
    if (isSwitch) {
      const cases = `${scalar} 0, label %${arms[1]} ${scalar} -1, label %${arms[2]}`;
      lines.push(`switch ${typed(scalar)}, label %${arms[0]} [ ${cases} ]`);
    } else {
      add("i1", `icmp ${pick(random, ["ult", "slt", "ne"])} ${typed(scalar)}, ${value(scalar)}`);
      lines.push(`br i1 ${registers.at(-1)?.name}, label %${arms[0]}, label %${arms[1]}`);
    }
    for (const arm of arms.slice(0, 2)) {
      [registers, block] = [[...outer], arm];
      lines.push(`${arm}:`);
      step(depth + 1);
      const end = arm === arms[0] ? random.below(8) : 2;
      if (end > 1) incoming.push(`[ ${value(type)}, %${block} ]`);
      lines.push(["unreachable", `ret ${typed(vector)}`][end] ?? `br label %${arms[2]}`);
    }
    [registers, block] = [outer, arms[2]];
    lines.push(`${block}:`);
    add(type, `phi ${type} ${incoming.join(", ")}`);
  }

  function step(depth: number): void {
    const index = (): string =>
      random.below(3) > 0 ? `i32 ${random.below(count)}` : typed(scalar);
    const mask = (): string => `i32 ${random.below(12) > 0 ? random.below(2 * count) : "poison"}`;
    const masks = (): string =>
      `<${count} x i32> <${Array.from({ length: count }, mask).join(", ")}>`;
    const reduction = `@llvm.vector.reduce.${pick(random, REDUCTIONS)}.v${count}${scalar}`;
    pick(random, [
      () => operation(false),
      () => operation(true),
      () => operation(true),
      () => add(scalar, `extractelement ${typed(vector)}, ${index()}`),
      () => add(vector, `insertelement ${typed(vector)}, ${typed(scalar)}, ${index()}`),
      () => add(vector, `shufflevector ${typed(vector)}, ${typed(vector)}, ${masks()}`),
      () => add(`i${wide}`, `bitcast ${typed(vector)} to i${wide}`),
      () => add(vector, `bitcast ${typed(`i${wide}`)} to ${vector}`),
      () => add(scalar, `call ${scalar} ${reduction}(${typed(vector)})`),
      () => add(vector, `freeze ${typed(vector)}`),
      () =>
        isOpen ? add(scalar, `call ${scalar} @f${narrow}(${typed(scalar)})`) : operation(true),
      () => (depth < 2 ? branch(depth) : operation(false)),
      () => (depth < 2 ? branch(depth) : operation(false)),
    ])();
  }

  for (let index = 0; index < length; index++) step(0);
  // The last integer and the last vector both reach the result.
  add(vector, `insertelement ${vector} zeroinitializer, ${typed(scalar)}, i32 0`);
  const [first, second = first] = registers.filter(({ type }) => type === vector).slice(-2);
  add(vector, `xor ${vector} ${first.name}, ${second.name}`);
  const list = parameters.map((each) => `${each.type} ${each.name}`).join(", ");
  return [
    `define ${vector} @${name}(${list}) {`,
    ...lines,
    `ret ${vector} ${registers.at(-1)?.name}`,
    "}\n",
  ].join("\n");
}
