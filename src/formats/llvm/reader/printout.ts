// Alive2 prints functions in a dialect of its own. This turns it into LLVM's, line for line.
import { INTRINSICS, intrinsicFor, REDUCTIONS } from "../../shared/llvm/index.ts";

export const ARROW: RegExp = /^[^\S\r\n]*=>[^\S\r\n]*$/m;

const TYPE = String.raw`(?:i\d+|<\d+ x i\d+>)`;
const TYPED = new RegExp(`^(${TYPE}) `);
const ON_RESULT = /\s(noundef|zeroext|signext|range\([^)]*\))(?=\s|$)/g;
/** In a call, the attributes of an argument come before its type. */
const BEFORE_TYPE = new RegExp(
  String.raw`(?<=\(|, )((?:(?:noundef|zeroext|signext|returned|range\([^)]*\)) )+)(${TYPE}) `,
  "g",
);
/** The result of an overflow test, with the padding that Alive2 adds. */
const PADDED = /\{(i\d+), i1, i\d+\}/g;
const POISON_LANE = /^(4294967295|-1)$/;

/** The operands, which are split at the commas outside braces. */
const operandsIn = (text: string): string[] =>
  text.split(/,\s*(?![^{]*\})/).map((each) => each.trim());

/** Alive2 writes the attributes of a result after the parameters. */
function withResultFirst(line: string): string {
  const [, start, middle, end] =
    /^(.*?\b(?:define|call) )(.*?@[^(]*\((?:[^()]|\([^()]*\))*\))(.*)$/.exec(line) ?? [];
  if (start === undefined) return line;
  const moved = [...end.matchAll(ON_RESULT)].map(([, attribute]) => `${attribute} `).join("");
  return start + moved + middle + end.replace(ON_RESULT, "").replace(/\bnothrow\b/, "nounwind");
}

function asCall(opcode: string, rest: string): string | undefined {
  const name = intrinsicFor(opcode);
  // Older versions give an overflow test the type of its result.
  const operands = operandsIn(rest.replace(/^\{(.*?), [^}]*\}/, "$1"));
  const intrinsic = INTRINSICS.get(name);
  const type = TYPED.exec(operands[0])?.[1];
  if (!type || !(intrinsic || REDUCTIONS.has(name))) return undefined;
  const typed = operands.map((operand, index) => {
    if (TYPED.test(operand)) return operand;
    return `${intrinsic?.parameters[index] === "flag" ? "i1" : type} ${operand}`;
  });
  const results = { pair: `{ ${type}, ${type.replace(/i\d+/, "i1")} }`, void: "void" };
  const kind = intrinsic?.result;
  const lane = /i\d+/.exec(type)?.[0];
  const result = kind === "pair" || kind === "void" ? results[kind] : intrinsic ? type : lane;
  return `call ${result} @${name}(${typed.join(", ")})`;
}

function instruction(opcode: string, rest: string): string | undefined {
  const [first, second, ...others] = operandsIn(rest);
  const type = TYPED.exec(first)?.[1];
  const copy = (argument: string): string => `call ${type} @llvm.ssa.copy(${argument})`;
  if (opcode === "!range") return `${copy(first)}, !range !{${[second, ...others].join(", ")}}`;
  if (opcode === "assume_welldefined") return copy(first.replace(TYPED, "$1 noundef "));
  if (opcode !== "shufflevector") return asCall(opcode, rest);
  if (!others.every((lane) => /^-?\d+$/.test(lane))) return undefined;
  const mask = others.map((lane) => `i32 ${POISON_LANE.test(lane) ? "poison" : lane}`);
  return `shufflevector ${first}, ${second}, <${mask.length} x i32> <${mask.join(", ")}>`;
}

export function fromPrintout(text: string): string {
  const lines = (/_overflow /.test(text) ? text.replace(PADDED, "{$1, i1}") : text).split(
    /\r\n|\r|\n/,
  );
  /** Each use of a parameter repeats its attributes. */
  let decorated: (readonly [string, string])[] = [];
  const converted = lines.map((written, index) => {
    let line = written
      // A web page may have given it tabs or no-break spaces.
      .replace(/\s/g, " ")
      .replace(/^\s*%?(#\d+|[-\w$.]+):/, (_, name: string) =>
        name.startsWith("#") ? `"${name}":` : `${name}:`,
      )
      .replace(/(?:%|(?<=label |, (?=#\d+ \])))(#[\w#.]+|[-\w$.]+#[\w#.]*)/g, '%"$1"');
    if (/^\s*(define|declare) /.test(line)) {
      const parameters = line.matchAll(/(?:\bi\d+>?|\}) ((?:\w+(?:\([^)]*\))? )+)(%[^\s,)]+)/g);
      decorated = [...parameters].map(([, attributes, name]) => [attributes, name]);
      return withResultFirst(line).replace(/\bnothrow\b/, "nounwind");
    }
    line = line.replace(
      /((?:[a-z]+(?:\([^)]*\))? )+)(%[^\s,)\]]+)/g,
      (whole, words: string, name: string) => {
        const own = decorated.find((each) => each[1] === name && words.endsWith(each[0]));
        return own ? words.slice(0, -own[0].length) + name : whole;
      },
    );
    // It has no `unreachable`, but ends such a block with a false assumption.
    const isLast = (): boolean => /^\s*(\}|\S+:|$)/.test(lines[index + 1] ?? "");
    if (/^\s*assume i1 (0|false)\s*$/.test(line) && isLast()) return "  unreachable";
    const [, start, opcode, rest] = /^(\s+(?:%\S+ = )?)(!?\w+) (.*)$/.exec(line) ?? [];
    if (opcode === undefined) return line;
    if (opcode === "call") return withResultFirst(line.replace(BEFORE_TYPE, "$2 $1"));
    const own = instruction(opcode, rest);
    return own === undefined ? line : start + own;
  });
  return converted.join("\n");
}
