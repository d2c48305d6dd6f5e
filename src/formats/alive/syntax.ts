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
  /** `copy` for `%r = %x`, and an intrinsic's name for an instruction of Alive2 such as `smax`. */
  readonly opcode: string;
  /** For `icmp`, its predicate comes last. For `extractvalue`, the field. */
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

/** Whether the rule has an instruction or a flag that came with Alive2. */
export const isAlive2 = ({ source, target }: Rule): boolean =>
  [...source, ...target].some(
    ({ opcode, flags }) =>
      /^(freeze$|llvm\.)/.test(opcode) ||
      flags.some((flag) => /^(disjoint|nneg|samesign)$/.test(flag)) ||
      (opcode === "trunc" && flags.length > 0),
  );

export function fail(site: Site, message: string): never {
  throw new InputError(site, message);
}
