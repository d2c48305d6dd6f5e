// Runs a function on symbolic inputs.
import { FALSE, type Term, TRUE } from "../../kernel/index.ts";
import { bv_sub, bv_ule } from "../../language/theory/index.ts";
import {
  allOf,
  anyOf,
  BINARY,
  binary,
  bitOf,
  COMPARISONS,
  cast,
  constant,
  freeze,
  I1,
  INTRINSICS,
  icmp,
  negation,
  type Operand,
  plain,
  select,
} from "../llvm-semantics/index.ts";
import type { Attributes, Definition, Instruction, Numeral, Range, Value } from "./syntax.ts";

/** What a function's types and numerals stand for: themselves, or terms in symbolic widths. */
export interface Reading {
  readonly width: (written: number) => Term;
  readonly numeral: (written: Numeral) => Term;
}

/** A value, field by field. */
export type Fields = readonly Operand[];

/** One instruction's result, and when that instruction has undefined behaviour. */
export interface Step {
  readonly name: string;
  readonly fields: Fields;
  readonly undefinedBehaviour: Term;
}

export interface Run {
  readonly steps: readonly Step[];
  readonly result: Fields;
  readonly undefinedBehaviour: Term;
  /** The values of all its registers, and then its result. */
  readonly computed: Fields;
}

/** What the `freeze` of this name gives, if this operand is poison. */
export type Chooser = (name: string, operand: Operand) => Term;

/** An `i1` is kept as a formula. */
export const numeralAt = (value: bigint, width: Term): Term =>
  width === I1 ? bitOf(value % 2n === 0n ? FALSE : TRUE) : constant(value, width);

export const fieldName = (name: string, fields: readonly unknown[], index: number): string =>
  fields.length === 1 ? name : `${name}.${index}`;

function isIn({ bits, width }: Operand, range: Range, reading: Reading): Term {
  const intervals = range.map(([low, high]) => {
    if (low.value === high.value) return FALSE;
    const above = (x: Term): Term => (low.value === 0n ? x : bv_sub(x, reading.numeral(low)));
    // Bounds that meet at another width than the one written leave out no value.
    return bv_ule(above(bits), above(bv_sub(reading.numeral(high), numeralAt(1n, width))));
  });
  return anyOf(...intervals);
}

export function execute(
  definition: Definition,
  inputs: readonly Fields[],
  reading: Reading,
  choose: Chooser,
): Run {
  const faults: Term[] = [];
  const registers = new Map<string, Fields>();

  function restricted(fields: Fields, attributes?: Attributes): Fields {
    if (!attributes) return fields;
    return fields.map((field) => {
      const isInRange = allOf(...attributes.ranges.map((range) => isIn(field, range, reading)));
      const poison = anyOf(field.poison, negation(isInRange));
      if (!attributes.isNoUndef) return { ...field, poison };
      faults.push(poison);
      return plain(field.bits, field.width);
    });
  }

  function fieldsOf({ type, content, attributes }: Value): Fields {
    if (typeof content === "string") return restricted(registers.get(content) ?? [], attributes);
    const fields = content.map((field, index): Operand => {
      const width = reading.width(type.widths[index]);
      if (field === "poison") return { bits: numeralAt(0n, width), width, poison: TRUE };
      return plain(reading.numeral(field), width);
    });
    return restricted(fields, attributes);
  }

  function resultOf(instruction: Instruction): Fields {
    const { name, opcode, flags, type, predicate = "", index = 0 } = instruction;
    const operands = instruction.operands.map(fieldsOf);
    const [x, y] = operands.map(([first]) => first);
    const width = reading.width(type.widths[0] ?? 1);
    const [operation, intrinsic] = [BINARY.get(opcode), INTRINSICS.get(opcode)];
    const comparison = COMPARISONS.get(predicate);
    if (comparison) return [icmp(comparison, flags.includes("samesign"), x, y)];
    if (operation) {
      const outcome = binary(operation, flags, x, y);
      faults.push(outcome.undefinedBehaviour);
      return [outcome];
    }
    if (intrinsic) {
      faults.push(intrinsic.traps?.(x) ?? FALSE);
      return intrinsic.apply(operands.flat(), width);
    }
    switch (opcode) {
      case "zext":
      case "sext":
      case "trunc":
        return [cast(opcode, flags, x, width)];
      case "bitcast":
        return [x];
      case "select":
        return operands[1].map((field, at) => select(x, field, operands[2][at]));
      case "freeze":
        return operands[0].map((field, at, all) =>
          freeze(field, () => choose(fieldName(name, all, at), field)),
        );
      case "extractvalue":
        return [operands[0][index]];
      case "insertvalue":
        return operands[0].with(index, y);
    }
    throw new Error(`${opcode} has no meaning`);
  }

  for (const [index, { name, attributes }] of definition.parameters.entries()) {
    registers.set(name, restricted(inputs[index], attributes));
  }
  const steps = definition.body.map((instruction): Step => {
    const [{ name }, earlier] = [instruction, faults.length];
    const fields = restricted(resultOf(instruction), instruction.attributes);
    registers.set(name, fields);
    return { name, fields, undefinedBehaviour: anyOf(...faults.slice(earlier)) };
  });
  const { type, attributes } = definition;
  if (!definition.result) faults.push(TRUE);
  const value = definition.result ?? { type, content: type.widths.map(() => "poison") };
  const result = restricted(fieldsOf(value), attributes);
  return {
    steps,
    result,
    undefinedBehaviour: anyOf(...faults),
    computed: [...registers.values(), result].flat(),
  };
}
