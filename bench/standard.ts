// Writes a statement at numeral widths as standard SMT-LIB, in the logic QF_BV, for other solvers.
import * as kernel from "../src/kernel/index.ts";
import { definitionOf, type Operator, substitute, type Term } from "../src/kernel/index.ts";
import { evaluate, type Vector } from "../src/language/evaluate/index.ts";
import { splitGuards, widthOf } from "../src/language/notation/index.ts";
import { OPERATOR_TABLE } from "../src/language/operators/table.ts";
import * as op from "../src/language/theory/index.ts";
import { range } from "../src/support/numbers.ts";
import { memoized } from "../src/support/once.ts";

/** The only integers that it takes are counts and small values, so each is a vector this wide. */
const INTEGER_WIDTH = 64;

const NAMES = new Map<Operator | undefined, string>([
  ...[kernel.not, kernel.and, kernel.or, kernel.ite, op.concat].map((f) => [f, f.name] as const),
  [kernel.implies, "=>"],
  [kernel.eq, "="],
  [op.mod, "bvsmod"],
  ...[...OPERATOR_TABLE].flatMap(([f, { smtlib }]) =>
    smtlib && f.name.startsWith("bv_") ? [[f, smtlib[0]] as const] : [],
  ),
]);

const numeral = (value: bigint, width: number): string =>
  `(_ bv${BigInt.asUintN(width, value)} ${width})`;

export function standardScript(statement: Term): string {
  const { widths, body } = splitGuards(statement);
  const lines: string[] = [];
  const sizeOf = (term: Term): number =>
    term.sort === "Int" ? INTEGER_WIDTH : Number(widthOf(term, widths)?.value);
  const bitOf = (x: Term, i: number): string => `((_ extract ${i} ${i}) ${nameOf(x)})`;
  const joined = (name: string, parts: string[]): string => `(${name} ${parts.join(" ")})`;
  const resized = (text: string, from: number, to: number): string =>
    to < from ? `((_ extract ${to - 1} 0) ${text})` : `((_ zero_extend ${to - from}) ${text})`;

  function written(term: Term): string {
    const { op: f, args } = term;
    if (!term.hasVariables) {
      const value = evaluate(term, new Map());
      if (typeof value === "boolean") return `${value}`;
      return numeral(typeof value === "bigint" ? value : (value as Vector).value, sizeOf(term));
    }
    if (NAMES.has(f)) return joined(NAMES.get(f) as string, args.map(nameOf));
    const x = args.find(({ sort }) => sort === "Bits") as Term;
    const indices = args.flatMap((arg) => (arg.kind === "integer" ? Number(arg.value) : []));
    const bits = (): string[] => range(sizeOf(x)).map((i) => bitOf(x, i));
    if (f === op.zero_extend || f === op.sign_extend || f === op.extract) {
      return `((_ ${f.name} ${indices.join(" ")}) ${nameOf(x)})`;
    }
    if (f === op.resize || (f === op.to_int && sizeOf(x) < INTEGER_WIDTH)) {
      return resized(nameOf(x), sizeOf(x), sizeOf(term));
    }
    if (f === op.bit && indices.length > 0) return `(= ${bitOf(x, indices[0])} #b1)`;
    if (f === op.rev) return joined("concat", bits());
    if (f === op.popcount)
      return joined(
        "bvadd",
        bits().map((each) => resized(each, 1, INTEGER_WIDTH)),
      );
    if (f === op.shl_int || f === op.lshr_int || f === op.ashr_int) {
      return `(bv${f.name.slice(0, -4)} ${nameOf(x)} ${numeral(BigInt(indices[0]), sizeOf(x))})`;
    }
    const definition = f && OPERATOR_TABLE.get(f)?.isDerived && definitionOf(f);
    if (!definition) throw new Error(`cannot write ${f?.name} in QF_BV`);
    const values = new Map(definition.parameters.map((each, i) => [each, args[i]]));
    return nameOf(substitute(definition.body, values));
  }

  const nameOf: (term: Term) => string = memoized((term: Term): string => {
    const text = term.kind === "variable" ? undefined : written(term);
    const [name, sort] = [
      `t${lines.length}`,
      term.sort === "Bool" ? "Bool" : `(_ BitVec ${sizeOf(term)})`,
    ];
    lines.push(
      text ? `(define-fun ${name} () ${sort} ${text})` : `(declare-const ${name} ${sort})`,
    );
    return name;
  });
  const claim = nameOf(body);
  return [...lines, `(assert (not ${claim}))`, "(check-sat)"].join("\n");
}
