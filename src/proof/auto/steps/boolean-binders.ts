// A quantifier over a Boolean is a conjunction or a disjunction of two instances.
import {
  and,
  eq,
  FALSE,
  isBinder,
  not,
  open,
  or,
  type Proof,
  rules,
  subterms,
  type Term,
  TRUE,
} from "../../../kernel/index.ts";
import type { Budget } from "../../../support/budget.ts";
import { memoized } from "../../../support/once.ts";
import { convertAll } from "../../procedures/normalize.ts";
import { type Conversion, followedBy, inParts, resultOf } from "../../tactics/conversion.ts";
import { equivalence, freshFor, rightSide } from "../../tactics/equality.ts";
import { formulasOf } from "../../tactics/goal.ts";
import type { Scope } from "../../tactics/scope.ts";
import { logicSet } from "../../tactics/simp.ts";
import { Simplifier } from "../../tactics/simplifier.ts";
import { follows } from "../../tactics/structure.ts";
import { type Step, stepOf } from "../strategy.ts";

const bindsBoolean = (term: Term): boolean => isBinder(term) && term.name === "Bool";

/** Converts each subterm once, inner ones first, under binders too. */
function fromTheLeaves(atRoot: Conversion, budget: Budget): Conversion {
  const inScope = memoized((scope: Scope) =>
    memoized((term: Term): Proof | undefined => {
      budget.spend(10);
      const parts = inParts(term, scope, visit);
      return followedBy(parts, atRoot(resultOf(term, parts), scope));
    }),
  );
  const visit: Conversion = (term, scope) => inScope(scope)(term);
  return visit;
}

/** `(forall b, p(b)) <-> p(true) /\ p(false)`, or the same of `exists` and `\/`. */
function asInstances(binder: Term, scope: Scope, budget: Budget): Proof {
  const b = freshFor(binder, "b'", []);
  const body = open(binder, b);
  const cases = [TRUE, FALSE].map((value) => {
    const condition = value === TRUE ? b : not(b);
    const fixed = follows(eq(b, value), rules.assume(condition));
    const put = fromTheLeaves((term) => (term === b ? fixed : undefined), budget);
    const change = put(body, scope) ?? rules.reflexivity(body);
    return { value, condition, change, instance: rightSide(change) };
  });
  const isUniversal = binder.kind === "forall";
  const whole = (isUniversal ? and : or)(...cases.map(({ instance }) => instance));
  const byCases = (formula: Term, prove: (each: (typeof cases)[number]) => Proof): Proof =>
    follows(formula, ...cases.map((each) => rules.discharge(each.condition, prove(each))));
  const bothWays = (forwards: Proof, backwards: Proof): Proof =>
    equivalence(rules.discharge(binder, forwards), rules.discharge(whole, backwards));

  const [given, joined] = [binder, whole].map(rules.assume);
  if (isUniversal) {
    const always = byCases(body, ({ change, instance }) =>
      rules.convert(rules.symmetry(change), follows(instance, joined)),
    );
    const instances = cases.map(({ value }) => rules.specialize(given, value));
    return bothWays(follows(whole, ...instances), rules.generalize(b, always));
  }
  const either = byCases(whole, ({ change }) =>
    follows(whole, rules.convert(change, rules.assume(body))),
  );
  const witnessed = cases.map(({ value, instance }) =>
    rules.discharge(instance, rules.existsIntro(binder, value, rules.assume(instance))),
  );
  return bothWays(rules.existsElim(given, b, either), follows(binder, joined, ...witnessed));
}

/** Each quantifier may double its body, so the constants are folded away before the next. */
export const byBooleanInstances: Step = stepOf((goal, { budget }) => {
  if (!subterms(...formulasOf(goal)).some(bindsBoolean)) return undefined;
  const fold = new Simplifier([logicSet()], budget).convert;
  const expand: Conversion = (term, scope) => {
    if (!bindsBoolean(term)) return undefined;
    const expansion = asInstances(term, scope, budget);
    return followedBy(expansion, fold(rightSide(expansion), scope));
  };
  return convertAll(goal, fromTheLeaves(expand, budget));
});
