// `ring`: identities modulo 2^n. Each side becomes `of_int(n, polynomial)`.
import { eq, normalForm, type Proof, rules, sub, type Term } from "../kernel/index.ts";
import type { Budget } from "../solvers/budget.ts";
import { chain, type Fact, lazyFact } from "../solvers/facts.ts";
import { replaced, unchanged } from "../tactics/equality.ts";
import { scopeOf } from "../tactics/goal.ts";
import type { Lemma } from "../tactics/lemma.ts";
import { memoized, once } from "../tactics/once.ts";
import { type Rule, rewritten, ruleOfLemma } from "../tactics/rule.ts";
import type { Scope } from "../tactics/scope.ts";
import { rulesOf, type Source } from "../tactics/sources.ts";
import { of_int } from "../theory/index.ts";
import { Equations, meaningOf } from "./equations.ts";
import type { Procedure } from "./procedure.ts";
import { TruthTables } from "./truth-tables.ts";

export interface RingLemmas {
  /** `x = of_int(n, to_int(x))` */
  readonly atom: Lemma;
  /** `of_int(n, a) + of_int(n, b) = of_int(n, a + b)`, and so on. */
  readonly operations: readonly Source[];
  /** Other operators in terms of those, such as `x << s = x * (1 << s)`. */
  readonly expansions: readonly Source[];
}

export interface MixedLemmas {
  /** They turn `mask & table` into a sum of conjunctions: see truth-tables.ts. */
  readonly masks: readonly Source[];
  /** Proves an equation between bitwise terms. */
  readonly bitwise: Procedure;
}

const joined = (first: Fact, second: Fact): Fact =>
  lazyFact(eq(first.formula.args[0], meaningOf(second)), () =>
    chain(first.prove(), second.prove()),
  );

interface RingRules {
  readonly atom: Rule;
  readonly operations: Equations;
  readonly expansions: Equations;
  readonly masks: Equations;
}

function polynomials(
  { atom, operations, expansions, masks }: RingRules,
  scope: Scope,
  budget: Budget,
  tables?: TruthTables,
): (term: Term) => Fact | undefined {
  const firstOf = (equations: Equations, term: Term): Fact | undefined =>
    rewritten(equations.for(term), term, scope);
  const expansionOf = (term: Term): Fact | undefined => {
    if (tables?.isMasked(term)) return firstOf(masks, term);
    return firstOf(expansions, term) ?? tables?.expand(term);
  };
  const convert: (term: Term) => Fact | undefined = memoized((term: Term) => {
    budget.spend(150);
    if (term.op === of_int) return unchanged(term);
    const expansion = expansionOf(term);
    const isUseful = expansion && !meaningOf(expansion).args.includes(term);
    if (isUseful) {
      const rest = convert(meaningOf(expansion));
      return rest && joined(expansion, rest);
    }
    if (operations.for(term).length === 0) return rewritten([atom], term, scope);
    const parts = replaced(term, (part) => (part === term ? undefined : (convert(part) ?? null)));
    const whole = firstOf(operations, meaningOf(parts));
    return whole && joined(parts, whole);
  });
  return convert;
}

export function ringWith(lemmas: RingLemmas, mixed?: MixedLemmas): Procedure {
  const ringRules = once(
    (): RingRules => ({
      atom: ruleOfLemma(lemmas.atom),
      operations: new Equations(rulesOf(lemmas.operations)),
      expansions: new Equations(rulesOf(lemmas.expansions)),
      masks: new Equations(rulesOf(mixed?.masks ?? [])),
    }),
  );
  return (goal, budget): Proof | undefined => {
    const { op, args } = goal.target;
    if (op !== eq || args[0].sort !== "Bits") return undefined;
    const scope = scopeOf(goal);
    for (const tables of mixed ? [undefined, new TruthTables(goal, mixed.bitwise)] : [undefined]) {
      const [left, right] = args.map(polynomials(ringRules(), scope, budget, tables));
      if (!left || !right) return undefined;
      const [[width, p], [otherWidth, q]] = [left, right].map((side) => meaningOf(side).args);
      if (width !== otherWidth || normalForm(sub(p, q)).length > 0) continue;
      const middle = rules.congruence(of_int, rules.reflexivity(width), rules.polynomial(p, q));
      return chain(left.prove(), middle, rules.symmetry(right.prove()));
    }
    return undefined;
  };
}
