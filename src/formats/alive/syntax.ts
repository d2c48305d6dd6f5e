// A rule as it is written.
import type { Site } from "../../language/notation/site.ts";
import { InputError } from "../format.ts";

export interface Expression {
  readonly kind: "register" | "constant" | "numeral" | "truth" | "prefix" | "infix" | "call";
  /** The name, the digits, or the operator. */
  readonly head: string;
  readonly args: readonly Expression[];
  readonly text: string;
  readonly site: Site;
}

/** `i8`, or a name such as `Ty1`. */
export interface WrittenType {
  readonly text: string;
  readonly site: Site;
}

export interface Instruction {
  readonly register: string;
  /** `copy` for `%r = %x`. */
  readonly opcode: string;
  /** For `icmp`, its predicate. */
  readonly flags: readonly string[];
  readonly operands: readonly { readonly type?: WrittenType; readonly value: Expression }[];
  readonly to?: WrittenType;
  readonly site: Site;
}

export interface Rule {
  readonly precondition?: Expression;
  readonly source: readonly Instruction[];
  readonly target: readonly Instruction[];
}

export function fail(site: Site, message: string): never {
  throw new InputError(site, message);
}
