// Rules about numerals that are powers of two.
import { integer, type Term } from "../../kernel/index.ts";
import type { Bindings } from "../tactics/match.ts";
import { type Citable, type Rule, ruleOfLemma } from "../tactics/rule.ts";
import { Modified, type Source } from "../tactics/sources.ts";

class AtPowerOfTwo extends Modified {
  readonly name: string;

  constructor(
    readonly lemma: Citable,
    readonly isMask: boolean,
  ) {
    super();
    this.name = lemma.name;
  }

  rules(): Rule[] {
    const rule = ruleOfLemma(this.lemma);
    const hole = (name: string): Term => [...rule.holes].find((each) => each.name === name) as Term;
    const [width, power, exponent] = ["n", "c", "k"].map(hole);
    const accepts = (bindings: Bindings): boolean => {
      const [n, c] = [bindings.get(width), bindings.get(power)];
      if ((n?.kind !== "integer" && !this.isMask) || c?.kind !== "integer" || c.value < 2n)
        return false;
      const value = this.isMask ? c.value + 1n : c.value;
      bindings.set(exponent, integer(BigInt(value.toString(2).length - 1)));
      return (value & (value - 1n)) === 0n;
    };
    const triggers = this.isMask ? [[rule.conclusion.args[0].args[0]]] : undefined;
    return [{ ...rule, accepts, triggers }];
  }
}

/** An equation to use where the width `n` is a numeral, and the numeral `c` is some 2^`k`. */
export const atPowerOfTwo = (lemma: Citable): Source => new AtPowerOfTwo(lemma, false);

/** The value of a term, to use at any width where the numeral `c` is some 2^`k` - 1. */
export const atLowMask = (lemma: Citable): Source => new AtPowerOfTwo(lemma, true);
