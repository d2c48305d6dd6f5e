// The search reads a case, and asks its rules in order for a move: to know more, or to split.
import { type Proof, rules } from "../../../kernel/index.ts";
import type { Budget } from "../../../support/budget.ts";
import { factOf, negation } from "../../solvers/facts.ts";
import { follows } from "../../tactics/structure.ts";
import { type Branch, withFacts } from "./branch.ts";
import * as infer from "./inferences.ts";
import { Contradiction, EFFORTS } from "./knowledge.ts";
import type { ArithmeticLemmas } from "./lemmas.ts";
import { type Move, Node, type Rule } from "./node.ts";
import { FEW_VALUES } from "./quotients.ts";
import * as split from "./splits.ts";

const MAX_DEPTH = 40;

/** The cheap come first, and with them what makes the polynomials smaller. */
const RULES: readonly Rule[] = [
  infer.byProducts(EFFORTS.linear),
  infer.strictOrders,
  split.onChoice,
  infer.withoutGarbage,
  infer.bySampling,
  split.onExponents,
  infer.byProducts(EFFORTS.quick),
  infer.tighterBounds,
  infer.strictOrders,
  split.onDisequality,
  (node) => (node.isLinear ? infer.overIntegers(node) : undefined),
  split.onValues(2n),
  infer.byProducts(EFFORTS.deep),
  infer.byCoprimality,
  split.onSign,
  split.onValues(FEW_VALUES),
  infer.byResolvents,
  infer.byPeriods,
  (node) => (node.isLinear ? undefined : infer.overIntegers(node)),
  split.onWaiting,
  infer.byTopBits,
  split.onDoubt,
  infer.byProducts(EFFORTS.high),
  split.onPowers,
  split.onParity,
];

function moveAt(node: Node): Move | Proof {
  try {
    node.read();
    if (node.hasDefinition()) return { branch: node.next() };
    for (const rule of RULES) {
      const move = rule(node);
      const isRepeated = typeof move === "object" && "split" in move && node.isCase(move.split);
      if (move && !isRepeated) return move;
    }
    return "open";
  } catch (error) {
    if (error instanceof Contradiction) return error.refutation();
    throw error;
  }
}

/** A proof of `false` from the facts of the branch. */
export function refute(
  lemmas: ArithmeticLemmas,
  budget: Budget,
  start: Branch,
  depth = 0,
): Proof | undefined {
  for (let [branch, level] = [start, depth]; level < MAX_DEPTH; ) {
    const node = new Node(lemmas, budget, branch);
    const move = moveAt(node);
    if (move === "open") return undefined;
    if ("conclusion" in move) return move;
    if ("branch" in move) {
      branch = move.branch;
      continue;
    }
    const [formula, next] = [move.split, node.next()];
    const assumed = withFacts(next, [factOf(rules.assume(formula))]);
    const first = refute(lemmas, budget, assumed, ++level);
    // A proof that does not use its case serves for both.
    if (!first?.hypotheses.includes(formula)) return first;
    const denial = follows(negation(formula), rules.discharge(formula, first));
    branch = withFacts(next, [factOf(denial)], move.role);
  }
  return undefined;
}
