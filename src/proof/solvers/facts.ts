import {
  eq,
  FALSE,
  impliesAll,
  not,
  type Operator,
  type Proof,
  rules,
  type Term,
} from "../../kernel/index.ts";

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

/** A formula that unit propagation shows from the facts. */
export const implied = (formula: Term, ...from: Fact[]): Fact =>
  lazyFact(formula, () =>
    rules.propositional(
      from.map((fact) => fact.prove()),
      formula,
    ),
  );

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

/** The fact that two uses of one operator are equal, if each pair of their arguments is. */
export function congruenceFact(left: Term, right: Term, path: Path = directly): Fact {
  const pairs = left.args.map((arg, index) => [arg, right.args[index]]);
  return impliedFact(eq(left, right), pairs, path, (equations) =>
    rules.congruence(left.op as Operator, ...equations),
  );
}

/** The equations, each either way round, that lead from one term to another. */
export type Path = (from: Term, to: Term) => readonly Term[];

export const directly: Path = (from, to) => (from === to ? [] : [eq(from, to)]);

/** The fact that the conclusion follows from the equations that make each pair equal. */
export function impliedFact(
  conclusion: Term,
  pairs: readonly (readonly Term[])[],
  path: Path,
  finish: (equations: Proof[]) => Proof,
): Fact {
  const paths = pairs.map(([a, b]) => path(a, b));
  const premises = [...new Set(paths.flat())];
  const follow = (proof: Proof, edge: Term): Proof => {
    const forwards = edge.args[0] === proof.conclusion.args[1];
    return chain(proof, forwards ? rules.assume(edge) : rules.symmetry(rules.assume(edge)));
  };
  return lazyFact(impliesAll(premises, conclusion), () => {
    const equations = paths.map((each, i) => each.reduce(follow, rules.reflexivity(pairs[i][0])));
    return dischargeAll(premises, finish(equations));
  });
}
