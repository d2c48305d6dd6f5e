// Random well-typed functions that use every instruction, flag and intrinsic of the reader.
import type { Random } from "../../../src/language/evaluate/index.ts";

const BINARY: Record<string, readonly string[]> = {
  ...Object.fromEntries(["add", "sub", "mul", "shl"].map((name) => [name, ["nuw", "nsw"]])),
  ...Object.fromEntries(["udiv", "sdiv", "lshr", "ashr"].map((name) => [name, ["exact"]])),
  ...{ urem: [], srem: [], and: [], or: ["disjoint"], xor: [] },
};
const PREDICATES = "eq ne ult ule ugt uge slt sle sgt sge".split(" ");
const ARITIES: Record<string, number> = {
  ...{ ctpop: 1, bitreverse: 1, fshl: 3, fshr: 3, umin: 2, umax: 2, smin: 2, smax: 2 },
  ...Object.fromEntries(
    ["uadd", "usub", "ushl", "sadd", "ssub", "sshl"].map((name) => [`${name}.sat`, 2]),
  ),
};

export const pick = <T>(random: Random, items: readonly T[]): T =>
  items[random.below(items.length)];

/** Mostly a value at an edge: of the signed or unsigned range, or of the shift amounts. */
export function randomNumeral(random: Random, width: number): bigint {
  const [w, half] = [BigInt(width), 1n << BigInt(width - 1)];
  const any = BigInt(random.below(2 ** 30)) * 0x9e3779b97f4a7c15n;
  const small = BigInt(random.below(width));
  const edges = [0n, 1n, 2n, -1n, -2n, half, half - 1n, w, w - 1n];
  return BigInt.asIntN(width, pick(random, [...edges, any, any, small, small, 1n << small]));
}

export interface Code {
  /** The last of them defines the result. */
  readonly lines: readonly string[];
  readonly width: number;
}

/** One operation, mostly at `width`. `operand` gives a value of a width, and `other` is a second width. */
export function randomOperation(
  random: Random,
  name: string,
  [width, other]: readonly number[],
  operand: (width: number) => string,
): Code {
  const type = `i${width}`;
  const typed = (): string => `${type} ${operand(width)}`;
  const flags = (all: readonly string[]): string =>
    all.map((flag) => (random.below(3) === 0 ? ` ${flag}` : "")).join("");
  const one = (text: string, result = width): Code => ({
    lines: [`${name} = ${text}`],
    width: result,
  });
  const call = (intrinsic: string, ...args: string[]): Code =>
    one(`call ${type} @llvm.${intrinsic}.${type}(${args.join(", ")})`);
  const sign = pick(random, ["u", "s"]);

  const binary = (): Code => {
    const opcode = pick(random, Object.keys(BINARY));
    return one(`${opcode}${flags(BINARY[opcode])} ${typed()}, ${operand(width)}`);
  };
  const cast = (): Code => {
    const to = pick(random, [other, other, 1]);
    if (to === width) return one(`bitcast ${typed()} to ${type}`);
    const extension = sign === "u" ? `zext${flags(["nneg"])}` : "sext";
    return one(
      `${to < width ? `trunc${flags(["nuw", "nsw"])}` : extension} ${typed()} to i${to}`,
      to,
    );
  };
  const comparison = (): Code =>
    one(`icmp${flags(["samesign"])} ${pick(random, PREDICATES)} ${typed()}, ${operand(width)}`, 1);
  const plainCall = (): Code => {
    const intrinsic = pick(random, Object.keys(ARITIES));
    return call(intrinsic, ...Array.from({ length: ARITIES[intrinsic] }, typed));
  };
  const rare = [
    () => call(pick(random, ["abs", "ctlz", "cttz"]), typed(), `i1 ${random.below(2) === 0}`),
    () => (width % 16 === 0 ? call("bswap", typed()) : plainCall()),
    () => {
      const to = Math.max(2, other);
      return one(`call i${to} @llvm.${sign}cmp.i${to}.${type}(${typed()}, ${typed()})`, to);
    },
    (): Code => {
      const [pair, field] = [`{ ${type}, i1 }`, random.below(2)];
      const intrinsic = `${sign}${pick(random, ["add", "sub", "mul"])}.with.overflow.${type}`;
      const lines = [
        `${name}.pair = call ${pair} @llvm.${intrinsic}(${typed()}, ${typed()})`,
        `${name} = extractvalue ${pair} ${name}.pair, ${field}`,
      ];
      return { lines, width: field === 0 ? width : 1 };
    },
  ];
  const select = (): Code => one(`select i1 ${operand(1)}, ${typed()}, ${typed()}`);
  const common = [binary, binary, binary, binary, binary, cast, cast, comparison, comparison];
  return pick(random, [...common, select, plainCall, plainCall, ...rare])();
}

function randomAttributes(random: Random, width: number): string {
  const [low, high] = [randomNumeral(random, width), randomNumeral(random, width)];
  const range = low !== high && random.below(4) === 0 ? `range(i${width} ${low}, ${high}) ` : "";
  return (random.below(4) === 0 ? "noundef " : "") + range;
}

/** A function of `%x` and `%y`, in which each instruction tends to use the one before it. */
export function randomFunction(
  random: Random,
  name: string,
  widths: readonly number[],
  length: number,
): string {
  const registers = [
    { name: "%y", width: widths[0] },
    { name: "%x", width: widths[0] },
  ];
  const lines: string[] = [];
  for (let index = 0; index < length; index++) {
    const last = registers[registers.length - 1];
    let isLastUsed = false;
    const operand = (width: number): string => {
      if (!isLastUsed && last.width === width) {
        isLastUsed = true;
        return last.name;
      }
      const fitting = registers.filter((each) => each.width === width);
      if (fitting.length > 0 && random.below(2) === 0) return pick(random, fitting).name;
      return `${randomNumeral(random, width)}`;
    };
    const other = widths.find((each) => each !== last.width) ?? 1;
    const code = randomOperation(random, `%v${index}`, [last.width, other], operand);
    lines.push(...code.lines);
    registers.push({ name: `%v${index}`, width: code.width });
    if (random.below(8) > 0) continue;
    if (code.width === 1 && index < length - 1) {
      lines.push(`call void @llvm.assume(i1 %v${index})`);
      registers.pop();
    } else {
      lines.push(`%f${index} = freeze i${code.width} %v${index}`);
      registers.push({ name: `%f${index}`, width: code.width });
    }
  }
  const result = registers[registers.length - 1];
  const [x, y] = ["%x", "%y"].map(
    (parameter) => `i${widths[0]} ${randomAttributes(random, widths[0])}${parameter}`,
  );
  const header = `define i${result.width} @${name}(${x}, ${y}) {`;
  return [header, ...lines, `ret i${result.width} ${result.name}`, "}\n"].join("\n");
}
