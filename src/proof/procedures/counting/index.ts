// `counting`: every count and every shift amount is the number of ones in some mask. `carry` knows
// how the masks lie, linear arithmetic knows their sizes, and each run of bits that `carry` finds is
// put to arithmetic, until the clauses that come back rule out all runs.
import { eq, freeVariables, subterms, type Term } from "../../../kernel/index.ts";
import { isLengthFact } from "../../../language/notation/guards.ts";
import { bv_ult } from "../../../language/theory/index.ts";
import { pointsOf } from "../../guess/points.ts";
import type { Fact } from "../../solvers/facts.ts";
import { atomsOf } from "../../solvers/formulas.ts";
import { antisymmetry, isIntegerAtom } from "../../solvers/integers.ts";
import { scopeOf } from "../../tactics/goal.ts";
import { staged } from "../../tactics/library.ts";
import { logicSet } from "../../tactics/simp.ts";
import { RuleSet, Simplifier } from "../../tactics/simplifier.ts";
import type { Source } from "../../tactics/sources.ts";
import type { Carry } from "../carry/index.ts";
import type { Procedure } from "../procedure.ts";
import { factsAndRules } from "../smt/index.ts";
import { Instances } from "../smt/instances.ts";
import { indexed } from "../smt/triggers.ts";
import { countedIn, countFacts, isNumeric } from "./facts.ts";
import { type RegionLemmas, Regions } from "./regions.ts";
import { Sizes } from "./sizes.ts";

export interface CountingLemmas {
  /** Facts on a count, which lead to counts of smaller terms. */
  readonly counts: readonly Source[];
  /** The mask of a count or of an amount. */
  readonly masks: readonly Source[];
  /** What arithmetic knows of the values of vectors. */
  readonly values: readonly Source[];
  readonly numerals: readonly Source[];
  readonly regions: RegionLemmas;
}

/** The pairs among them grow as the square, and the regions as the power. */
const MAX_VECTORS = 12;
const POINTS = 64;

/** An atom that `carry` may decide, be it only the condition of an integer `if`. */
const isAboutVectors = (term: Term): boolean =>
  term.sort === "Bool" && term.args.some(({ sort }) => sort === "Bits") && term.looseDepth === 0;

export function countingWith(carry: Carry, lemmas: CountingLemmas): Procedure {
  const [counts, masks, values] = [lemmas.counts, lemmas.masks, lemmas.values].map(indexed);
  const numerals = staged(lemmas.numerals, (rules) => [logicSet(), new RuleSet(rules)]);
  return (goal, budget, extra) => {
    const { setting } = goal;
    const scope = scopeOf(goal);
    const hypotheses = factsAndRules(goal, extra)[0].map(({ formula }) => formula);
    const given = [goal.target, ...hypotheses.filter((formula) => !isLengthFact(formula))];
    const facts = countFacts(given, counts(setting), masks(setting), scope, budget);
    const isArithmetic = ({ formula }: Fact): boolean => atomsOf([formula]).some(isIntegerAtom);
    const numeric = facts.filter(isArithmetic);
    const formulas = [...given, ...numeric.map(({ formula }) => formula)];
    const counted = countedIn(formulas, given);
    // Arithmetic needs one clause for each way in which two counts may differ.
    const equations = atomsOf(given).filter((atom) => atom.op === eq && isNumeric(atom));
    const trichotomies = equations.filter(isIntegerAtom).map(antisymmetry);
    const samples = pointsOf(goal, freeVariables(...given), POINTS, 6 * POINTS, budget);
    const shared = [
      ...atomsOf([...given, ...trichotomies.map(({ formula }) => formula)]),
      ...equations.flatMap(({ args: [a, b] }) =>
        a.sort === "Bits" ? [bv_ult(a, b), bv_ult(b, a)] : [],
      ),
      ...subterms(...formulas).filter(isAboutVectors),
    ];
    for (const width of new Set(counted.map((vector) => scope.widthOf(vector)))) {
      const vectors = counted.filter((vector) => scope.widthOf(vector) === width);
      const instantiation = {
        eager: [values(setting)],
        lazy: [],
        compute: new Simplifier(numerals(setting), budget).convert,
      };
      const sizes = new Sizes(
        {
          facts: numeric,
          atoms: [...new Set(shared)],
          samples,
          vectors: vectors.slice(0, MAX_VECTORS),
        },
        new Regions(lemmas.regions, scope, width),
        new Instances(scope, instantiation, budget, formulas),
        budget,
      );
      const adviser = {
        width,
        facts: facts.filter((fact) => !isArithmetic(fact)).concat(trichotomies),
        against: sizes.against,
      };
      const proof = carry(goal, budget, extra, adviser);
      if (proof) return sizes.confirmed(proof);
    }
    return undefined;
  };
}
