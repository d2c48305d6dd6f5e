// What a script says that no answer takes into account. A solver passes over it in silence.
import { subterms, type Term } from "../../kernel/index.ts";
import * as theory from "../../language/theory/index.ts";
import type { Remark } from "../shared/smt/errors.ts";
import { type Expression, showExpression } from "../shared/smt/syntax.ts";

const DIVISIONS = new Set<Term["op"]>([
  theory.bv_udiv,
  theory.bv_urem,
  theory.bv_sdiv,
  theory.bv_srem,
  theory.bv_smod,
]);
/** SMT-LIB before 2.6, and options of z3 and CVC4, leave the result of a division by zero open. */
const OPENS_DIVISION =
  /^(?::smt-lib-version 2(?:\.[0-5])?|:(?:[\w.]+\.)?hi[_-]div0 false|:bv-div-zero-const false)$/;

export class Oversights {
  /** The assertions since the last check, each with the level that it is on. */
  #unchecked: { readonly offset: number; readonly depth: bigint }[] = [];
  #dropped: Remark[] = [];
  #openDivision: Remark | undefined;

  asserted(offset: number, depth: bigint): void {
    if (this.#unchecked.at(-1)?.depth !== depth) this.#unchecked.push({ offset, depth });
  }

  /** The assertions above this level are gone. With none, they all are. */
  popped(depth = -1n): void {
    const lost = this.#unchecked.find((each) => each.depth > depth);
    if (!lost) return;
    this.#dropped.push({ offset: lost.offset, text: "no check-sat takes in this assertion" });
    this.#unchecked = this.#unchecked.filter((each) => each.depth <= depth);
  }

  attribute(whole: Expression, name: string, value: Expression | undefined): void {
    const setting = `${name} ${value?.kind === "list" || !value ? "" : showExpression(value)}`;
    if (!OPENS_DIVISION.test(setting)) return;
    const text = `${setting} is not obeyed: a division by zero has the result that SMT-LIB 2.6 gives it`;
    this.#openDivision = { offset: whole.offset, text };
  }

  /** A check takes in the assertions that are left. Gives its remarks, once its statement is known. */
  checked(): (statement: Term) => Remark[] {
    const [dropped, open] = [this.#dropped, this.#openDivision];
    [this.#dropped, this.#unchecked] = [[], []];
    return (statement) =>
      open && subterms(statement).some(({ op }) => DIVISIONS.has(op))
        ? [...dropped, open]
        : dropped;
  }

  /** `rest` is the text that an `exit` cut off, and it starts at `offset`. */
  atEnd(rest: string, offset: number): Remark[] {
    this.popped();
    const isCutOff = /^[^;\r\n]*\(\s*check-sat/m.test(rest);
    const cutOff = { offset, text: "the check-sat after this exit is not run" };
    return isCutOff ? [...this.#dropped, cutOff] : this.#dropped;
  }
}
