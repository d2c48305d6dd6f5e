import { eq, FALSE, not, type Proof, rules, type Term } from "../kernel/index.ts";

/** A formula whose proof is built only if a search turns out to need it. */
export interface Fact {
  readonly formula: Term;
  prove(): Proof;
}

export function lazyFact(formula: Term, prove: () => Proof): Fact {
  let proof: Proof | undefined;
  return { formula, prove: () => (proof ??= prove()) };
}

export const factOf = (proof: Proof): Fact => ({ formula: proof.conclusion, prove: () => proof });

export const negation = (formula: Term): Term =>
  formula.op === not ? formula.args[0] : not(formula);

export function dischargeAll(hypotheses: readonly Term[], proof: Proof): Proof {
  return hypotheses.reduceRight((rest, hypothesis) => rules.discharge(hypothesis, rest), proof);
}

/** Turns a proof of `false` that assumes `negation(target)` into a proof of the target. */
export function byContradiction(target: Term, absurdity: Proof): Proof {
  if (target === FALSE && !absurdity.hypotheses.includes(not(FALSE))) return absurdity;
  return rules.propositional([rules.discharge(negation(target), absurdity)], target);
}

/** Transitivity that leaves out steps of the form `a = a`. */
export function chain(first: Proof, ...rest: Proof[]): Proof {
  const isTrivial = ({ conclusion }: Proof): boolean =>
    conclusion.op === eq && conclusion.args[0] === conclusion.args[1];
  return rest.reduce((left, right) => {
    if (isTrivial(right)) return left;
    return isTrivial(left) ? right : rules.transitivity(left, right);
  }, first);
}
