// Tactics together with their text. Both are made from the same arguments, so they cannot differ.
import { isLeft } from "fp-ts/lib/Either.js";
import { isOperator, type Operator } from "../../../kernel/index.ts";
import { BUNDLED } from "../../../language/notation/signatures.ts";
import type { Script } from "../../tactics/combinators.ts";
import { script } from "../../tactics/combinators.ts";
import type { Goal, Tactic } from "../../tactics/goal.ts";
import type { Lemma } from "../../tactics/lemma.ts";

/** What a script can write with one word. */
export type Argument = Lemma | Operator | string;

export interface Step {
  readonly text: string;
  readonly run: Tactic;
  /** The lemmas that it names. */
  readonly lemmas: readonly Lemma[];
}

function textOf(argument: Argument): string {
  if (typeof argument === "string") return JSON.stringify(argument);
  const isBundled = isOperator(argument) && BUNDLED.get(argument.name) === argument;
  return isBundled ? `op.${argument.name}` : argument.name;
}

export function call<Given extends Argument>(
  name: string,
  make: (...args: Given[]) => Tactic,
  args: readonly Given[] = [],
): Step {
  const lemmas = args.filter((each) => typeof each === "object") as Lemma[];
  return { text: `${name}(${args.map(textOf).join(", ")})`, run: make(...args), lemmas };
}

export const listed = (steps: readonly Step[]): string => steps.map(({ text }) => text).join(", ");

/** A tactic with one script for each of its goals. */
export function branched(
  name: string,
  make: (...scripts: Script[]) => Tactic,
  scripts: readonly (readonly Step[])[],
): Step {
  const texts = scripts.map((steps) => (steps.length === 1 ? listed(steps) : `[${listed(steps)}]`));
  return {
    text: `${name}(${texts.join(", ")})`,
    run: make(...scripts.map((steps) => steps.map(({ run }) => run))),
    lemmas: scripts.flat().flatMap(({ lemmas }) => lemmas),
  };
}

/** Undefined if a step fails. */
export function goalsAfter(steps: readonly Step[], goal: Goal): readonly Goal[] | undefined {
  const outcome = script(...steps.map(({ run }) => run))(goal);
  return isLeft(outcome) ? undefined : outcome.right.subgoals;
}
