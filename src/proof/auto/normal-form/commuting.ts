// Commutative operators. Goals have their operands sorted, so a lemma must match in either order.
// It does so through copies of itself, which lets the procedures go on matching by sight.
import {
  and,
  eq,
  type Operator,
  or,
  type Proof,
  rules,
  subterms,
  type Term,
  variable,
} from "../../../kernel/index.ts";
import { once } from "../../../support/once.ts";
import { Equations, meaningOf } from "../../procedures/equations.ts";
import { chain, dischargeAll, type Fact, lazyFact } from "../../solvers/facts.ts";
import { equivalence, replaced } from "../../tactics/equality.ts";
import { isRoutine, type Rule, rewritten, ruleOf } from "../../tactics/rule.ts";
import { type LengthRules, Scope } from "../../tactics/scope.ts";
import { compareOperands, compareSides, isConstant } from "./order.ts";

/** Each doubles the copies of a lemma. */
const MAX_SWAPS = 5;

function byLogic(operator: Operator, a: Term, b: Term): Rule {
  const turned = (p: Term, q: Term): Proof => {
    const given = rules.assume(operator(p, q));
    const other =
      operator === eq ? rules.symmetry(given) : rules.propositional([given], operator(q, p));
    return rules.discharge(given.conclusion, other);
  };
  const equation = eq(operator(a, b), operator(b, a));
  return ruleOf("logic", equation, () => equivalence(turned(a, b), turned(b, a)), [a, b]);
}

/** `a = b <-> b = a`, and the same of the connectives. */
export const logicCommutes: () => Rule[] = once(() =>
  (
    [
      [eq, "Bits"],
      [eq, "Int"],
      [eq, "Bool"],
      [and, "Bool"],
      [or, "Bool"],
    ] as const
  ).map(([operator, sort]) => byLogic(operator, variable("a", sort), variable("b", sort))),
);

/** A law `f(a, b) = f(b, a)`, to use only where it puts the operands in order. */
export function sorting(law: Rule): Rule {
  const { op, args } = law.conclusion.args[0];
  const compare = op === eq ? compareSides : compareOperands;
  const accepts: Rule["accepts"] = (bindings) =>
    compare(bindings.get(args[0]) as Term, bindings.get(args[1]) as Term) > 0;
  return { ...law, accepts };
}

/** The rule, and a copy for each other order in which a sorted goal may have its patterns. */
export type Commuted = (rule: Rule, patterns: readonly (readonly Term[])[]) => Rule[];

export function commuting(laws: readonly Rule[], lengthRules: LengthRules): Commuted {
  const equations = new Equations(laws);

  function swapsIn(pattern: Term): Term[] {
    const terms = subterms(pattern);
    const isUsedOnce = (hole: Term): boolean =>
      hole.kind === "variable" &&
      terms.flatMap(({ args }) => args).filter((arg) => arg === hole).length === 1;
    return terms.filter((term) => {
      const [a, b] = term.args;
      if (equations.for(term).length === 0 || term.looseDepth > 0 || a === b) return false;
      return !(isConstant(b) && b.sort === "Bits") && !term.args.every(isUsedOnce);
    });
  }

  function copyOf(
    rule: Rule,
    patterns: readonly Term[],
    swaps: ReadonlySet<Term>,
  ): Rule | undefined {
    const scope = new Scope(lengthRules, rule.premises.filter(isRoutine).map(rules.assume));
    let isLawful = true;
    const turned = (root: Term): Fact =>
      replaced(root, (part) => {
        if (!swaps.has(part)) return undefined;
        const inner = replaced(part, (each) => (each === part ? undefined : turned(each)));
        const law = rewritten(equations.for(part), meaningOf(inner), scope);
        isLawful &&= law !== undefined;
        return law && lazyFact(eq(part, meaningOf(law)), () => chain(inner.prove(), law.prove()));
      });
    const changes = rule.premises.map((premise) =>
      isRoutine(premise) ? replaced(premise, () => null) : turned(premise),
    );
    const premises = changes.map(meaningOf);
    const change = turned(rule.conclusion);
    if (!isLawful) return undefined;
    const proof = once(() => {
      const given = changes.map((each) =>
        rules.convert(rules.symmetry(each.prove()), rules.assume(meaningOf(each))),
      );
      const own = given.length > 0 ? rules.modusPonens(rule.proof(), ...given) : rule.proof();
      return dischargeAll(premises, rules.convert(change.prove(), own));
    });
    const swapped = (term: Term): Term => {
      const args = term.args.map(swapped);
      return term.op ? term.op(...(swaps.has(term) ? args.reverse() : args)) : term;
    };
    return {
      ...rule,
      premises,
      conclusion: meaningOf(change),
      proof,
      triggers: [patterns.map(swapped)],
    };
  }

  return (rule, triggers) => [
    rule,
    ...triggers.flatMap((patterns) => {
      const swaps = [...new Set(patterns.flatMap(swapsIn))].slice(0, MAX_SWAPS);
      return Array.from(
        { length: 2 ** swaps.length - 1 },
        (_, index) =>
          copyOf(rule, patterns, new Set(swaps.filter((_, at) => ((index + 1) >> at) & 1))) ?? [],
      ).flat();
    }),
  ];
}
