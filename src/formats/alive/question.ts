// From a rule to the statement that its target refines its source.

import { FALSE, impliesAll, not, type Term, TRUE } from "../../kernel/index.ts";
import {
  type Counterexample,
  hypothesesMayHold,
  showValue,
  tryEvaluate,
} from "../../language/evaluate/index.ts";
import { addGuards } from "../../language/notation/guards.ts";
import { showSite } from "../../language/notation/site.ts";
import type { Explanation, Question, Traced } from "../format.ts";
import {
  allOf,
  anyOf,
  failureOf,
  negation,
  type Outcome,
  refines,
} from "../llvm-semantics/index.ts";
import { tracedValue } from "../llvm-semantics/trace.ts";
import { Constants } from "./constants.ts";
import { execute } from "./execute.ts";
import { inputsOf, usesOf } from "./names.ts";
import { fail, type Instruction, type Rule } from "./syntax.ts";
import { Typing } from "./types.ts";
import { Unknowns } from "./unknowns.ts";
import { Widths } from "./widths.ts";

/** A register that both sides define. */
interface Replacement {
  readonly register: string;
  readonly before: Outcome;
  readonly after: Outcome;
  /** When something outside the rule may read it. */
  readonly isSeen: Term;
}

const given = (hypotheses: readonly Term[], claim: Term): Term =>
  impliesAll(
    hypotheses.filter((each) => each !== TRUE),
    claim,
  );

export function questionOf(rule: Rule): Question {
  const inputs = inputsOf(rule);
  const typing = new Typing(rule);
  const [widths, unknowns] = [new Widths(typing), new Unknowns()];
  const sound = (bits: Term, width: Term): Outcome => ({
    bits,
    width,
    poison: FALSE,
    undefinedBehaviour: FALSE,
  });

  const source = new Map<string, Outcome>();
  for (const name of inputs) {
    const width = widths.of(typing.of(name));
    source.set(name, sound(unknowns.get(name, width), width));
  }
  const constants = new Constants(
    widths,
    unknowns,
    ({ head, site }) => source.get(head)?.bits ?? fail(site, `${head} is not in the source`),
  );
  const run = (instructions: readonly Instruction[], values: Map<string, Outcome>): void => {
    for (const instruction of instructions) {
      const operands = instruction.operands.map(
        ({ value }) =>
          (value.kind === "register" && values.get(value.head)) ||
          sound(constants.value(value), widths.of(typing.of(value))),
      );
      const width = widths.of(typing.of(instruction.register));
      values.set(instruction.register, execute(instruction, operands, width));
    }
  };
  run(rule.source, source);
  const target = new Map(source);
  run(rule.target, target);
  const precondition = rule.precondition ? constants.condition(rule.precondition) : TRUE;

  const replacements = rule.source.flatMap(({ register }): Replacement[] => {
    const [outcome, after] = [source.get(register), target.get(register)];
    if (!outcome || !after || outcome === after) return [];
    // Alive asks nothing of the target where the source is poison.
    const excuse = anyOf(outcome.undefinedBehaviour, outcome.poison);
    const before = { ...sound(outcome.bits, outcome.width), undefinedBehaviour: excuse };
    const mayBePrivate = unknowns.asksOneUse(register) && usesOf(register, rule.source) === 1;
    const isSeen = mayBePrivate ? not(unknowns.hasOneUse(register)) : TRUE;
    return [{ register, before, after, isSeen }];
  });

  const conditions = widths.conditions();
  const hypotheses = [...conditions.formulas, ...unknowns.facts, precondition];
  const typed = (body: Term): Term => addGuards(unknowns.widths, body, widths.variables.values());
  const claims = replacements.map(({ before, after, isSeen }) =>
    given([isSeen], refines(before, after)),
  );
  const statement = typed(given(hypotheses, allOf(...claims)));

  function vacuity(): string[] {
    const { register, before } = replacements[replacements.length - 1];
    const isDefined = negation(before.undefinedBehaviour);
    const neverHold = (formulas: readonly Term[]): boolean =>
      !hypothesesMayHold(typed(given(formulas, TRUE)));
    if (allOf(precondition, isDefined) === TRUE || !neverHold([...hypotheses, isDefined]))
      return [];
    const tried = "in any case that was tried, so the rule may say nothing";
    if (rule.precondition && neverHold(hypotheses)) {
      return [`${showSite(rule.precondition.site)}: the precondition never held ${tried}`];
    }
    const { site } = rule.source[rule.source.length - 1];
    return [`${showSite(site)}: ${register} was never defined and free of poison ${tried}`];
  }

  const widthNames = new Map(
    [...widths.variables].map(([type, width]) => [width, `width(${type.example})`]),
  );

  function trace(values: Counterexample): Traced[] {
    const given = [...unknowns.labels].map(
      ([unknown, name]): Traced => ({ part: "input", name, value: values.get(unknown) }),
    );
    const side = (part: "source" | "target", outcomes: ReadonlyMap<string, Outcome>): Traced[] =>
      rule[part].map(({ register }) => ({
        part,
        name: register,
        value: tracedValue(outcomes.get(register) as Outcome, values),
        isCompared: replacements.some((each) => each.register === register),
      }));
    return [...given, ...side("source", source), ...side("target", target)];
  }

  function explain(values: Counterexample): Explanation | undefined {
    if (tryEvaluate(statement, values) !== false) return undefined;
    const message = replacements
      .filter(({ isSeen }) => tryEvaluate(isSeen, values) === true)
      .map(({ register, before, after }) => failureOf(register, before, after, values))
      .findLast((failure) => failure !== undefined);
    const model = [...widthNames, ...unknowns.labels].flatMap(([unknown, label]) => {
      const value = values.get(unknown);
      return value === undefined ? [] : [[label, showValue(value)] as const];
    });
    return message === undefined ? undefined : { model, message };
  }

  const warnings = [...conditions.warnings, ...vacuity()];
  const { formulas, unstated } = conditions;
  return { statement, typing: formulas, widths: unstated, warnings, explain, trace, widthNames };
}
