// The lanes of what an instruction gives, for those that only compute.
import { FALSE, integer, sub, type Term, TRUE } from "../../../kernel/index.ts";
import { normalInteger } from "../../../language/notation/index.ts";
import { concat, extract } from "../../../language/theory/index.ts";
import { range } from "../../../support/numbers.ts";
import {
  anyOf,
  BINARY,
  binary,
  COMPARISONS,
  cast,
  chosen,
  INTRINSICS,
  icmp,
  negation,
  numeralAt,
  type Operand,
  poisonedBy,
  REDUCTIONS,
  sameBits,
  select,
} from "../../shared/llvm/index.ts";
import { type Instruction, laneOfMember } from "../syntax.ts";
import { libraryFunction } from "./library.ts";
import type { Read } from "./rows.ts";
import type { Reading } from "./unknowns.ts";

type Compute = (lane: number, read: Read) => Operand;

const poisonAt = (width: Term): Operand => ({ bits: numeralAt(0n, width), width, poison: TRUE });

/** A lane is poison if any bit of it is. On a little-endian target, lane 0 has the lowest bits. */
function recut({ operands, type }: Instruction, reading: Reading, isBigEndian: boolean): Compute {
  const [from, to] = [operands[0].type.widths, type.widths];
  const rank = (lane: number, all: readonly number[]): number =>
    isBigEndian ? all.length - 1 - lane : lane;
  const offset = (bits: number): Term => (bits === 0 ? integer(0n) : reading.width(bits));
  return (lane, read) => {
    const [low, high] = [0, 1].map((more) => (rank(lane, to) + more) * to[0]);
    const [first, last] = [Math.floor(low / from[0]), Math.ceil(high / from[0])];
    const pieces = range(last - first).map((index) => {
      const { bits, poison } = read(0, rank(first + index, from));
      const base = (first + index) * from[0];
      const [start, end] = [Math.max(low - base, 0), Math.min(high - base, from[0])];
      if (end - start === from[0]) return { bits, poison };
      const top = normalInteger(sub(offset(end), integer(1n)));
      return { bits: extract(top, offset(start), bits), poison };
    });
    return {
      bits: pieces.map(({ bits }) => bits).reduce((lower, higher) => concat(higher, lower)),
      width: reading.width(to[0]),
      poison: anyOf(...pieces.map(({ poison }) => poison)),
    };
  };
}

/** For each lane that the last operand can name, whether it does. Any other index gives poison. */
function named({ operands }: Instruction, read: Read): { hits: Term[]; poison: Term } {
  const index = read(operands.length - 1, 0);
  const count = Math.min(
    operands[0].type.widths.length,
    2 ** (operands.at(-1)?.type.widths[0] ?? 0),
  );
  const hits = range(count).map((lane) =>
    sameBits(index.bits, numeralAt(BigInt(lane), index.width)),
  );
  return { hits, poison: anyOf(index.poison, negation(anyOf(...hits))) };
}

function movedLanes(instruction: Instruction, width: Term): Compute | undefined {
  const { opcode, operands, indices } = instruction;
  const count = operands[0].type.widths.length;
  switch (opcode) {
    case "extractvalue": {
      const first = laneOfMember(operands[0].type, indices ?? []);
      return (lane, read) => read(0, first + lane);
    }
    case "insertvalue": {
      const first = laneOfMember(operands[0].type, indices ?? []);
      const end = first + operands[1].type.widths.length;
      return (lane, read) => (first <= lane && lane < end ? read(1, lane - first) : read(0, lane));
    }
    case "shufflevector":
      return (lane, read) => {
        const from = indices?.[lane] ?? -1;
        return from < 0 ? poisonAt(width) : read(Math.floor(from / count), from % count, true);
      };
    case "extractelement":
      return (_, read) => {
        if (indices) return indices[0] < 0 ? poisonAt(width) : read(0, indices[0]);
        const { hits, poison } = named(instruction, read);
        const picked = hits.reduce((rest, hit, at) => chosen(hit, read(0, at), rest), read(0, 0));
        return poisonedBy(poison, picked);
      };
    case "insertelement":
      return (lane, read) => {
        if (indices?.[0] === -1) return poisonAt(width);
        if (indices) return lane === indices[0] ? read(1, 0) : read(0, lane);
        const { hits, poison } = named(instruction, read);
        return poisonedBy(poison, chosen(hits[lane] ?? FALSE, read(1, 0), read(0, lane)));
      };
  }
  return undefined;
}

export function lanesOf(instruction: Instruction, reading: Reading, isBigEndian: boolean): Compute {
  const { opcode, flags, type, operands, predicate = "" } = instruction;
  const width = reading.width(type.widths[0] ?? 1);
  const count = operands[0].type.widths.length;
  /** An operand that is no vector serves every lane. */
  const across = (lane: number, read: Read): Operand[] =>
    operands.map((operand, index) => read(index, operand.type.kind === "integer" ? 0 : lane));
  const [operation, intrinsic] = [BINARY.get(opcode), INTRINSICS.get(opcode)];
  const [comparison, reduction] = [COMPARISONS.get(predicate), REDUCTIONS.get(opcode)];
  const library = libraryFunction(instruction);
  if (library) return (_, read) => library(read(0, 0), width);
  if (operation) return (lane, read) => binary(operation, flags, read(0, lane), read(1, lane));
  if (comparison) {
    return (lane, read) =>
      icmp(comparison, flags.includes("samesign"), read(0, lane), read(1, lane));
  }
  if (intrinsic) {
    return (lane, read) =>
      intrinsic.apply(across(lane % count, read), width)[Math.floor(lane / count)];
  }
  if (reduction) {
    return (_, read) => {
      const all = range(count).map((lane) => read(0, lane));
      const bits = all.map((each) => each.bits).reduce((x, y) => reduction(x, y));
      return { bits, width, poison: anyOf(...all.map(({ poison }) => poison)) };
    };
  }
  if (opcode === "zext" || opcode === "sext" || opcode === "trunc") {
    return (lane, read) => cast(opcode, flags, read(0, lane), width);
  }
  if (opcode === "bitcast") return recut(instruction, reading, isBigEndian);
  if (opcode === "select") {
    const isByLane = operands[0].type.kind === "vector";
    return (lane, read) => select(read(0, isByLane ? lane : 0), read(1, lane), read(2, lane));
  }
  const moved = movedLanes(instruction, width);
  if (moved) return moved;
  throw new Error(`${opcode} has no meaning`);
}
