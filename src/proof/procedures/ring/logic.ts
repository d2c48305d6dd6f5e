// `ring` under connectives: it finds which of a goal's equations imply which, and logic does the rest.
import { eq, rules, subterms, type Term } from "../../../kernel/index.ts";
import { bv_mul, of_int } from "../../../language/theory/index.ts";
import { factOf } from "../../solvers/facts.ts";
import { atomsOf, tautology } from "../../solvers/formulas.ts";
import { formulasOf, refine } from "../../tactics/goal.ts";
import type { Procedure } from "../procedure.ts";
import { factsAndRules } from "../smt/index.ts";

const MAX_EQUATIONS = 4;

const isEquation = ({ op, args }: Term): boolean => op === eq && args[0].sort === "Bits";
const isProduct = ({ op, args }: Term): boolean =>
  op === bv_mul && args.every((arg) => arg.op !== of_int);

export const underConnectives =
  (ring: Procedure): Procedure =>
  (goal, budget, extra) => {
    const direct = ring(goal, budget, extra);
    if (direct) return direct;
    const formulas = formulasOf(goal);
    const open = atomsOf(formulas).filter(
      (atom) => isEquation(atom) && (atom === goal.target || !formulas.includes(atom)),
    );
    const isNonlinear = (equation: Term): boolean => subterms(equation).some(isProduct);
    if (open.length > MAX_EQUATIONS || !open.some(isNonlinear)) return undefined;
    const implications = open.flatMap((wanted) => {
      const outright = wanted !== goal.target && ring(refine(goal, wanted), budget, extra);
      if (outright) return outright;
      const others = open.filter((given) => given !== wanted && given !== goal.target);
      return others.flatMap((given) => {
        const proof = ring(refine(goal, wanted, [{ proof: rules.assume(given) }]), budget, extra);
        return proof ? rules.discharge(given, proof) : [];
      });
    });
    if (implications.length === 0) return undefined;
    const [facts] = factsAndRules(goal, []);
    return tautology([...facts, ...implications.map(factOf)], goal.target, budget);
  };
