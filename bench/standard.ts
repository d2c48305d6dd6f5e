// A statement at fixed widths, as standard SMT-LIB for another solver.
import { freeVariables, open, type Term, variable } from "../src/kernel/index.ts";
import { splitBinderGuard, splitGuards } from "../src/language/notation/guards.ts";
import { WidthInference } from "../src/language/notation/widths.ts";
import { range } from "../src/support/numbers.ts";

/** It takes the width of the first operand that is a vector, and the operands' texts. */
type Spelling = (width: number, ...operands: string[]) => string;

const numeral = (value: bigint | number, width: number): string =>
  `(_ bv${BigInt.asUintN(width, BigInt(value))} ${width})`;
const least = (width: number): string => numeral(1n << BigInt(width - 1), width);
const bit = (x: string, at: number): string => `((_ extract ${at} ${at}) ${x})`;
const firstSet = (width: number, x: string, place: (count: number) => number): string =>
  range(width).reduceRight(
    (rest, count) => `(ite (= ${bit(x, place(count))} #b1) ${numeral(count, width)} ${rest})`,
    numeral(width, width),
  );
const limit = (width: number, x: string): string =>
  `(ite (bvslt ${x} ${numeral(0, width)}) ${least(width)} (bvnot ${least(width)}))`;
const funnel = (width: number, shift: string, x: string, y: string, z: string): string =>
  `(${shift} (concat ${x} ${y}) ((_ zero_extend ${width}) (bvurem ${z} ${numeral(width, width)})))`;
const better =
  (order: string): Spelling =>
  (_, x, y) =>
    `(ite (${order} ${x} ${y}) ${x} ${y})`;

const byNumeral =
  (name: string): Spelling =>
  (w, x, count) =>
    `(${name} ${x} ${numeral(Number(count), w)})`;

/** A count or a value is a vector here, as wide as its operand, so integers may only be compared. */
const SPELLINGS: Readonly<Record<string, Spelling>> = {
  to_int: (_, x) => x,
  mod: byNumeral("bvurem"),
  shl_int: byNumeral("bvshl"),
  lshr_int: byNumeral("bvlshr"),
  ashr_int: byNumeral("bvashr"),
  bit: (_, x, at) => `(= ${bit(x, Number(at))} #b1)`,
  resize: (_, size, x) => `((_ extract ${Number(size) - 1} 0) ((_ zero_extend ${size}) ${x}))`,
  abs: (w, x) => `(ite (bvslt ${x} ${numeral(0, w)}) (bvneg ${x}) ${x})`,
  umin: better("bvult"),
  umax: better("bvugt"),
  smin: better("bvslt"),
  smax: better("bvsgt"),
  popcount: (w, x) =>
    `(bvadd ${numeral(0, w)} ${range(w)
      .map((at) => `((_ zero_extend ${w - 1}) ${bit(x, at)})`)
      .join(" ")})`,
  ctz: (w, x) => firstSet(w, x, (count) => count),
  clz: (w, x) => firstSet(w, x, (count) => w - 1 - count),
  rev: (w, x) =>
    range(w)
      .map((at) => bit(x, at))
      .reduce((high, low) => `(concat ${high} ${low})`),
  fshl: (w, x, y, z) => `((_ extract ${2 * w - 1} ${w}) ${funnel(w, "bvshl", x, y, z)})`,
  fshr: (w, x, y, z) => `((_ extract ${w - 1} 0) ${funnel(w, "bvlshr", x, y, z)})`,
  uadd_sat: (w, x, y) => `(ite (bvuaddo ${x} ${y}) ${numeral(-1, w)} (bvadd ${x} ${y}))`,
  usub_sat: (w, x, y) => `(ite (bvult ${x} ${y}) ${numeral(0, w)} (bvsub ${x} ${y}))`,
  sadd_sat: (w, x, y) => `(ite (bvsaddo ${x} ${y}) ${limit(w, x)} (bvadd ${x} ${y}))`,
  ssub_sat: (w, x, y) => `(ite (bvssubo ${x} ${y}) ${limit(w, x)} (bvsub ${x} ${y}))`,
};
const RENAMED: Readonly<Record<string, string>> = { eq: "=", implies: "=>" };

const standardName = (name: string): string =>
  RENAMED[name] ?? name.replace(/^bv_/, "bv").replace(/^(\w+)_overflow$/, "bv$1o");

/** The commands that assert that the statement fails. */
export function negated(statement: Term): string {
  const guarded = splitGuards(statement);
  const widths = new Map(guarded.widths);
  const inference = new WidthInference(widths);
  const sortOf = (term: Term): string =>
    term.sort === "Bits" ? `(_ BitVec ${widths.get(term)?.value})` : term.sort;
  let count = 0;

  function applied(term: Term, operands: readonly string[]): string {
    const [name, [first, second]] = [term.op?.name ?? "", term.args];
    const size = Number(first?.value);
    if (name === "of_int")
      return second.kind === "integer" ? numeral(second.value, size) : operands[1];
    if (name === "bv_min") return least(size);
    if (name === "bv_max") return `(bvnot ${least(size)})`;
    if (/^(extract|(zero|sign)_extend)$/.test(name)) {
      return `((_ ${name} ${operands.slice(0, -1).join(" ")}) ${operands.at(-1)})`;
    }
    if (name in SPELLINGS) {
      const vector = first.sort === "Bits" ? first : (first.args[0] ?? second);
      return SPELLINGS[name](Number(inference.widthOf(vector)?.value), ...operands);
    }
    return operands.length === 0 ? name : `(${standardName(name)} ${operands.join(" ")})`;
  }

  /** Each subterm is named once, by a `let`. */
  function written(formula: Term, outer: ReadonlyMap<Term, string>): string {
    const [names, bindings] = [new Map(outer), [] as string[]];
    function visit(term: Term): string {
      if (term.kind === "variable") return `|${term.name}|`;
      if (term.kind === "integer") return `${term.value}`;
      if (names.has(term)) return names.get(term) as string;
      let text: string;
      if (term.kind === "exists") {
        const bound = variable(`bound ${count++}`, term.name === "Bool" ? "Bool" : "Bits");
        const { width, body } = splitBinderGuard(term, bound, open(term, bound));
        if (width) widths.set(bound, width);
        text = `(exists ((${visit(bound)} ${sortOf(bound)})) ${written(body, names)})`;
      } else text = applied(term, term.args.map(visit));
      names.set(term, `t${count}`);
      bindings.push(`(let ((t${count++} ${text})) `);
      return names.get(term) as string;
    }
    const root = visit(formula);
    return bindings.join("") + root + ")".repeat(bindings.length);
  }

  const declarations = freeVariables(guarded.body).map(
    (each) => `(declare-const |${each.name}| ${sortOf(each)})\n`,
  );
  return `${declarations.join("")}(assert (not ${written(guarded.body, new Map())}))\n`;
}
