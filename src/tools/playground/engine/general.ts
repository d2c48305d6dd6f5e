// For a rule at fixed widths, the rule at symbolic ones that it is an instance of.
import type { Clock } from "../../../api/driver/clock.ts";
import { excluding } from "../../../api/driver/extent.ts";
import { answerGeneral, type General } from "../../../api/driver/general.ts";
import { verdictOn } from "../../../api/driver/general-text.ts";
import type { Means, Verdict } from "../../../api/driver/search.ts";
import type { Conjecture, GeneralRule, Question } from "../../../formats/format.ts";
import type { Counterexample } from "../../../language/evaluate/index.ts";
import { printStatement } from "../../../language/notation/index.ts";
import type { AtWidth, Refutation } from "../protocol.ts";
import { chainOf } from "./chain.ts";
import { decideAtWidth, type Solution, VERDICTS } from "./proving.ts";
import { refutationOf } from "./refutation.ts";

/** Guessing it may throw `OutOfTime`. */
function generalRuleOf({ generalize }: Question, clock: Clock): GeneralRule {
  if (!generalize) throw new Error("the rule has no general form");
  return generalize(clock.budget());
}

const refutationAt = (
  rule: GeneralRule,
  sizes: readonly number[],
  conjecture: Conjecture,
  values: Counterexample,
): Refutation => ({
  ...refutationOf(conjecture, values),
  widths: rule.variables.map(({ name }, index) => [name, sizes[index]]),
  written: rule.written,
});

type Decision = readonly [Conjecture, Verdict];

/** Of all the counterexamples that were met, the one that the answer tells of. */
function refutationIn(
  decisions: readonly Decision[],
  rule: GeneralRule,
  { model, failsAt = {} }: General,
): Refutation | undefined {
  for (const [conjecture, verdict] of decisions) {
    if (verdict.result !== "sat") continue;
    const values = Object.fromEntries(conjecture.explain(verdict.counterexample)?.model ?? []);
    if (JSON.stringify(values) !== JSON.stringify(model)) continue;
    return refutationAt(
      rule,
      rule.variables.map(({ name }) => failsAt[name]),
      conjecture,
      verdict.counterexample,
    );
  }
  return undefined;
}

export async function proveGeneral(
  name: string,
  question: Question,
  means: Means,
  clock: Clock,
): Promise<Solution> {
  const rule = generalRuleOf(question, clock);
  const decisions: Decision[] = [];
  const general = (await answerGeneral(`${name}_general`, question, means, clock, (...decision) =>
    decisions.push(decision),
  )) as General;
  const { result, rule: text, widths } = general;
  const common = { verdict: VERDICTS[result], rule: text, narrowings: widths };
  const [, last] = decisions.at(-1) ?? [];
  if (result === "unsat" && last?.result === "unsat") {
    const { claim } = last;
    const extent = excluding(widths ? "under conditions" : "for all widths", general);
    return {
      answer: {
        ...common,
        extent,
        statement: printStatement(claim.statement),
        chain: chainOf(claim),
      },
      claim,
    };
  }
  const refutation = result === "sat" ? refutationIn(decisions, rule, general) : undefined;
  // The table has the values.
  const message = verdictOn(general).split(refutation ? ": " : "\n")[0];
  return { answer: { ...common, message, refutation } };
}

/** The other widths stay as they were written, so the cell of the pair itself agrees with its answer. */
export function generalAtWidth(
  question: Question,
  position: number,
  width: number,
  means: Means,
  clock: Clock,
): Promise<AtWidth> {
  const rule = generalRuleOf(question, clock);
  const sizes = rule.written.with(position, width);
  const fixed = rule.at(sizes);
  return decideAtWidth(
    fixed,
    (values) => refutationAt(rule, sizes, fixed as Conjecture, values),
    means,
    clock,
  );
}
