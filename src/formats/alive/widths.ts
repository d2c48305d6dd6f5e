// Each type as a width, and the conditions under which the rule is well typed.

import { integer, le, lt, type Term, variable } from "../../kernel/index.ts";
import { showSite } from "../../language/notation/site.ts";
import { fail } from "./syntax.ts";
import type { Type, Typing } from "./types.ts";

/** What Alive prefers for a type that only the precondition has. */
const ROOMY_WIDTH = 32;

/** Alive keeps a sign bit free for a positive numeral, so `1` is no `i1`. */
function bitsFor(value: bigint): number {
  if (value === 0n) return 1;
  return value > 0n ? value.toString(2).length + 1 : (-value).toString(2).length;
}

export interface WidthConditions {
  readonly formulas: readonly Term[];
  /** Those that the rule does not state, in words. */
  readonly unstated: readonly string[];
  readonly warnings: readonly string[];
}

export class Widths {
  /** The free types that the statement speaks of. */
  readonly variables = new Map<Type, Term>();

  constructor(readonly typing: Typing) {}

  of({ root }: Type): Term {
    if (root.fixed) return integer(BigInt(root.fixed));
    const width = this.variables.get(root) ?? variable(`w${this.variables.size || ""}`, "Int");
    this.variables.set(root, width);
    return width;
  }

  /** Whether only the precondition has the type, and nothing keeps it from being wide enough. */
  isRoomy({ root }: Type): boolean {
    const isBounded = this.typing.orders.some(({ narrow }) => narrow.root === root);
    return !root.isInCode && !root.fixed && !isBounded;
  }

  /** Raises the least widths until each cast has room. Fails if no widths will do. */
  #settle(least: Map<Type, number>): void {
    const { orders } = this.typing;
    const leastOf = ({ root }: Type): number => least.get(root) ?? root.fixed ?? 1;
    for (let round = 0; ; round++) {
      const unmet = orders.filter(({ narrow, wide }) => leastOf(wide) <= leastOf(narrow));
      if (unmet.length === 0) return;
      for (const { narrow, wide, site } of unmet) {
        if (wide.root.fixed || round > orders.length) {
          const [small, large] = [narrow.root.example, wide.root.example];
          fail(site, `no widths fit the rule: here ${large} must be wider than ${small}`);
        }
        least.set(wide.root, Math.max(leastOf(wide), leastOf(narrow) + 1));
      }
    }
  }

  /** Asked last, when it is known which types the statement speaks of. */
  conditions(): WidthConditions {
    const { typing } = this;
    const isSpokenOf = (type: Type): boolean =>
      !this.isRoomy(type) || this.variables.has(type.root);
    const formulas = new Set<Term>();
    const [unstated, warnings]: string[][] = [[], []];
    const least = new Map<Type, number>();
    this.#settle(least);
    for (const { narrow, wide } of typing.orders) {
      const isFixed = narrow.root.fixed && wide.root.fixed;
      if (isSpokenOf(wide) && !isFixed) formulas.add(lt(this.of(narrow), this.of(wide)));
    }
    const atLeast = (type: Type, bits: number, place: string, why: string): void => {
      if (bits <= (least.get(type) ?? 1)) return;
      least.set(type, bits);
      this.#settle(least);
      formulas.add(le(integer(BigInt(bits)), this.of(type)));
      unstated.push(`${bits} <= width(${type.example}), ${why} (${place})`);
    };

    for (const call of typing.counts) {
      const [type, counted] = [typing.of(call), typing.of(call.args[0])];
      if (!this.isRoomy(type) || !isSpokenOf(type) || type === counted) continue;
      const [place, why] = [showSite(call.site), "so that the count does not wrap round"];
      atLeast(type, ROOMY_WIDTH, place, why);
      formulas.add(lt(this.of(counted), this.of(type)));
      unstated.push(`width(${counted.example}) < width(${type.example}), ${why} (${place})`);
    }
    const numerals = typing.numerals.map((each) => ({ each, bits: bitsFor(BigInt(each.head)) }));
    for (const { each, bits } of numerals.sort((a, b) => b.bits - a.bits)) {
      const [type, place, value] = [typing.of(each), showSite(each.site), BigInt(each.head)];
      if (!type.fixed) {
        if (isSpokenOf(type)) atLeast(type, bits, place, `so that the numeral ${value} fits`);
      } else if (
        ![BigInt.asIntN, BigInt.asUintN].some((as) => as(type.fixed ?? 0, value) === value)
      ) {
        warnings.push(
          `${place}: the numeral ${value} does not fit i${type.fixed}, and wraps round`,
        );
      } else if (typing.signed.has(each) && BigInt.asIntN(type.fixed, value) !== value) {
        const read = BigInt.asIntN(type.fixed, value);
        warnings.push(
          `${place}: the operator is signed, so at i${type.fixed} the numeral ${value} is ${read}`,
        );
      }
    }
    return { formulas: [...formulas], unstated, warnings };
  }
}
