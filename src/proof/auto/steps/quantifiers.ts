// Steps that take quantifiers out of a flattened goal.
import {
  eq,
  FALSE,
  freeVariables,
  open,
  type Proof,
  rules,
  subterms,
  type Term,
  TRUE,
} from "../../../kernel/index.ts";
import { splitBinderGuard } from "../../../language/notation/guards.ts";
import { type Block, blockOf, linkToClaim } from "../../guess/block.ts";
import { instancesFor } from "../../guess/witness.ts";
import { contradiction } from "../../procedures/flatten.ts";
import { proveAll } from "../../procedures/procedure.ts";
import { chain, factOf, lazyFact } from "../../solvers/facts.ts";
import { replaced } from "../../tactics/equality.ts";
import {
  formulasOf,
  freshVariable,
  type Goal,
  type Hypothesis,
  type Progress,
  refine,
  scopeOf,
  withHypotheses,
  without,
} from "../../tactics/goal.ts";
import { staged } from "../../tactics/library.ts";
import { matchesInAnyOrder } from "../../tactics/match.ts";
import { applyRule, type Rule } from "../../tactics/rule.ts";
import type { Source } from "../../tactics/sources.ts";
import { follows, onFormula, staying } from "../../tactics/structure.ts";
import type { Search, Step } from "../strategy.ts";

export const isForall = ({ proof }: Hypothesis): boolean => proof.conclusion.kind === "forall";

/** Splits on the formula, and puts its truth value in its place. */
export function decideEverywhere(goal: Goal, formula: Term): Progress {
  const split = onFormula(goal, formula);
  const parts = [TRUE, FALSE].map((value, index): Progress => {
    const branch = split.subgoals[index];
    const known = branch.hypotheses.at(-1) as Hypothesis;
    const equation = eq(formula, value);
    const fact = lazyFact(equation, () => follows(equation, known.proof));
    const decide = (term: Term) => replaced(term, (part) => (part === formula ? fact : undefined));
    const hypotheses = branch.hypotheses.map((each) => {
      const change = each === known ? undefined : decide(each.proof.conclusion);
      if (!change || change.formula.args[1] === each.proof.conclusion) return each;
      return { proof: rules.convert(change.prove(), each.proof) };
    });
    const change = decide(goal.target);
    return {
      subgoals: [refine(withHypotheses(goal, hypotheses), change.formula.args[1])],
      justify: ([proof]) => rules.convert(rules.symmetry(change.prove()), proof),
    };
  });
  return {
    subgoals: parts.map((part) => part.subgoals[0]),
    justify: (proofs) => split.justify(parts.map((part, index) => part.justify([proofs[index]]))),
  };
}

/** Puts the hypothesis's instances in its place. Each gives values to its outermost like quantifiers. */
function instantiated(goal: Goal, universal: Hypothesis, tuples: readonly Term[][]): Goal {
  const claim = universal.proof.conclusion;
  const block = blockOf(claim, freeVariables(...formulasOf(goal))) as Block;
  const instances = tuples.flatMap((values) => {
    const link = linkToClaim(claim, block, values, (guard) => scopeOf(goal).holds(guard)?.prove());
    return link ? { proof: rules.modusPonens(link, universal.proof) } : [];
  });
  return refine(
    without(goal, (each) => each === universal),
    goal.target,
    instances,
  );
}

/**
 * An image lemma says `exists x, f(x, s) = g(y, s)` for every `y`. So a hypothesis about `f(x, s)`
 * for all `x` gives one about `g(y, s)` for all `y`, whose witnesses may be far simpler.
 */
function throughImage(
  goal: Goal,
  universal: Hypothesis,
  image: Rule,
  search: Search,
): Goal | undefined {
  const formula = universal.proof.conclusion;
  if (image.conclusion.kind !== "exists" || formula.name !== "Bits") return undefined;
  const [x, y] = ["x'", "y'"].map((hint) => freshVariable(goal, hint, "Bits"));
  const { width, body } = splitBinderGuard(formula, x, open(formula, x));
  const stated = splitBinderGuard(image.conclusion, x, open(image.conclusion, x)).body;
  if (!width || stated.op !== eq) return undefined;
  const guard = open(formula, y).args[0];
  const inner = scopeOf(goal).with(rules.assume(guard));
  for (const term of subterms(body)) {
    const [bindings] =
      term.looseDepth === 0 ? matchesInAnyOrder(stated.args[0], term, image.holes) : [];
    if (!bindings || [...bindings.values()].some((value) => subterms(value).includes(x))) continue;
    for (const hole of image.holes)
      if (hole.sort === "Bits" && !bindings.has(hole)) bindings.set(hole, y);
    const existence = applyRule(image, bindings, inner);
    if (existence?.premises.length !== 0) continue;
    const given = rules.assume(open(existence.conclusion, x));
    const [typed, equation] = given.conclusion.args.map((part) => follows(part, given));
    const same = eq(term, equation.conclusion.args[0]);
    const guarded = refine(goal, same, [{ proof: typed, isGuard: true }], [{ variable: x, width }]);
    const turned = same.args[1] === term ? rules.reflexivity(term) : search.confirm(guarded);
    if (!turned) continue;
    const fact = factOf(chain(turned, equation));
    const change = replaced(body, (part) => (part === term ? fact : undefined));
    if (subterms(change.formula.args[1]).includes(x)) continue;
    const moved = rules.convert(
      change.prove(),
      rules.modusPonens(rules.specialize(universal.proof, x), typed),
    );
    const proof = rules.generalize(
      y,
      rules.discharge(guard, rules.existsElim(existence.prove(), x, moved)),
    );
    return refine(
      without(goal, (each) => each === universal),
      goal.target,
      [{ proof }],
    );
  }
  return undefined;
}

function withWitnesses(
  goal: Goal,
  search: Search,
  maxSize?: number,
  areShown = true,
): Proof | undefined {
  for (const universal of goal.hypotheses.filter(isForall).reverse()) {
    for (const tuples of instancesFor(goal, universal.proof.conclusion, search.budget, maxSize)) {
      const shown = areShown ? [...new Set(tuples.map(([first]) => first))] : [];
      const proof = search.solve(staying(instantiated(goal, universal, tuples)), shown);
      if (proof) return proof;
    }
  }
  return undefined;
}

/** Looks for values at which a universal hypothesis contradicts the rest. An `exists` to prove is one. */
export function byWitnesses(sources: readonly Source[]): Step {
  const images = staged(sources, (all) => all);
  return (given, search) => {
    const universal = given.hypotheses.findLast(isForall);
    if (!universal) return undefined;
    return proveAll(contradiction(given), (goal) => {
      for (const image of [...search.images, ...images(goal.setting)]) {
        const simpler = throughImage(goal, universal, image, search);
        const proof =
          simpler &&
          (withWitnesses(goal, search, 1) ?? withWitnesses(simpler, search, undefined, false));
        if (proof) return proof;
      }
      return withWitnesses(goal, search);
    });
  };
}
