// Names that people try first, where ours are too far off for a spelling check to find.
import type { Operator } from "../../kernel/index.ts";
import { OPERATOR_TABLE } from "../operators/table.ts";
import { int_max, int_min } from "../theory/index.ts";
import { BUNDLED } from "./signatures.ts";

/** These work as calls. Alone, the same words are the extreme signed values. */
export const ALIASES: ReadonlyMap<string, Operator> = new Map([
  ["min", int_min],
  ["max", int_max],
]);

const OTHER_NAMES: Readonly<Record<string, readonly string[]>> = {
  of_int: ["int2bv", "int_to_bv", "nat2bv"],
  pow2: ["pow", "power", "exp2", "two_pow", "power_of_two"],
  resize: ["trunc", "truncate", "zext", "set_width", "setWidth"],
  sign_resize: ["sext", "sresize", "resize_signed", "signed_resize"],
  repeat: ["replicate"],
  popcount: ["ctpop", "count_ones"],
  clz: ["ctlz", "leading_zeros"],
  ctz: ["cttz", "trailing_zeros"],
  rev: ["reverse", "bitreverse"],
};

/** As in `bvuaddo`, `uaddo`, `add_overflows` and `sadd_with_overflow`. */
const OVERFLOW = /^(?:bv_?)?([us]?)_?(add|sub|mul|div|neg)(?:o|_?(?:with_)?overflows?)$/i;

/** The bundled operators that an unknown name may stand for. */
export function meaningsOf(name: string): string[] {
  const [, sign, operation] = OVERFLOW.exec(name.toLowerCase()) ?? [];
  if (operation) {
    const names = (sign ? [sign, ""] : ["u", "s", ""]).map(
      (each) => `${each}${operation}_overflow`,
    );
    return names.filter((each) => BUNDLED.has(each));
  }
  return [
    ...Object.keys(OTHER_NAMES).filter((ours) => OTHER_NAMES[ours].includes(name)),
    ...[...OPERATOR_TABLE].flatMap(([ours, { smtlib }]) =>
      smtlib?.includes(name) ? ours.name : [],
    ),
  ];
}
