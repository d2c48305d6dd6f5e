// Chains of equations and inequalities, each link with its own reason.
import { rules, type Term } from "../../kernel/index.ts";
import { type Quoted, quote, readChain } from "../../language/notation/index.ts";
import { siteOfCall } from "../../language/notation/site.ts";
import { Budget } from "../../support/budget.ts";
import { orAtDifferences } from "../procedures/differences.ts";
import { SCRIPT_STEPS } from "../procedures/procedure.ts";
import { type Lemmas, reasoner, reasoningWith } from "../procedures/smt/index.ts";
import { dischargeAll } from "../solvers/facts.ts";
import { apply } from "../tactics/basic.ts";
import { continued, first, type Script, solve, tactic } from "../tactics/combinators.ts";
import { contextOf, type Progress, refine, stuck, type Tactic, without } from "../tactics/goal.ts";
import { isSource, type Source, type TermText } from "../tactics/sources.ts";
import { andThen, introduceAll } from "../tactics/structure.ts";

/** A fact that gives the link, or a script that proves it. */
export type Reason = Source | Script;
export type Calc = (
  strings: TemplateStringsArray,
  ...values: TermText[]
) => (...reasons: Reason[]) => Tactic;

/** `orders` says what each comparison means, which is what lets links be joined and mirrored. */
export function calcWith(orders: Lemmas): Calc {
  const join = reasoningWith(orders);
  const byOrder = reasoner("by", orders);
  const justification = (reason: Reason): Tactic =>
    isSource(reason) ? first(solve(apply(reason)), byOrder(reason)) : solve(reason);

  const chained = tactic("calc", (chain: Quoted, ...reasons: Reason[]) => (outer) => {
    let links: Term[] = [];
    const progress = andThen(introduceAll(outer), (goal): Progress => {
      links = readChain(chain, contextOf(goal));
      if (links.length !== reasons.length) {
        stuck(`the chain has ${links.length} links, and ${reasons.length} reasons`);
      }
      const bare = without(goal, ({ isGuard }) => !isGuard);
      const linked = refine(
        bare,
        goal.target,
        links.map((link) => ({ proof: rules.assume(link) })),
      );
      const joined =
        new Budget().within(SCRIPT_STEPS, (budget) => join(linked, budget, [])) ??
        stuck("the chain does not give the target", linked);
      return {
        subgoals: links.map((link) => refine(goal, link)),
        justify: (proofs) => rules.modusPonens(dischargeAll(links, joined), ...proofs),
      };
    });
    return continued(progress, (index) => orAtDifferences(justification(reasons[index])));
  });

  return function calc(strings, ...values) {
    const site = siteOfCall(calc);
    return (...reasons) => chained.from(site)(quote(strings, values, site), ...reasons);
  };
}
