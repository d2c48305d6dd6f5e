// From a rule to the statement that its target refines its source.

import { FALSE, freeVariables, impliesAll, not, type Term, TRUE } from "../../kernel/index.ts";
import {
  type Counterexample,
  hypothesesMayHold,
  showValue,
  tryEvaluate,
  vector,
} from "../../language/evaluate/index.ts";
import { addGuards } from "../../language/notation/guards.ts";
import { showSite } from "../../language/notation/site.ts";
import type { Explanation, Question, Traced } from "../format.ts";
import {
  allOf,
  anyOf,
  failureOf,
  forSome,
  negation,
  type Outcome,
  refines,
} from "../shared/llvm/index.ts";
import { tracedValue } from "../shared/llvm/trace.ts";
import { Constants } from "./constants.ts";
import { execute, executeToday, type Result } from "./execute.ts";
import { inputsOf, usesOf } from "./names.ts";
import { fail, isAlive2, type Rule } from "./syntax.ts";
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

  const isToday = isAlive2(rule);
  const source = new Map<string, Result>();
  for (const name of inputs) {
    const width = widths.of(typing.of(name));
    const bits = unknowns.get(name, width);
    const poison = isToday && name.startsWith("%") ? unknowns.get(`${name} is poison`) : FALSE;
    source.set(name, { ...sound(bits, width), poison });
  }
  const constants = new Constants(
    widths,
    unknowns,
    ({ head, site }) => source.get(head)?.bits ?? fail(site, `${head} is not in the source`),
  );
  const frozen = new Set<Term>();
  const run = (side: "source" | "target", values: Map<string, Result>): void => {
    for (const instruction of rule[side]) {
      const operands = instruction.operands.map(
        ({ value }) =>
          (value.kind === "register" && values.get(value.head)) ||
          sound(constants.value(value), widths.of(typing.of(value))),
      );
      const width = widths.of(typing.of(instruction.register));
      const choose = (): Term => {
        const choice = unknowns.get(`${instruction.register} as frozen in the ${side}`, width);
        frozen.add(choice);
        return choice;
      };
      values.set(
        instruction.register,
        (isToday ? executeToday : execute)(instruction, operands, width, choose),
      );
    }
  };
  run("source", source);
  const target = new Map(source);
  run("target", target);
  const precondition = rule.precondition ? constants.condition(rule.precondition) : TRUE;

  const replacements = rule.source.flatMap(({ register, site }): Replacement[] => {
    const [outcome, after] = [source.get(register), target.get(register)];
    if (!outcome || !after || outcome === after) return [];
    // Alive asks nothing of the target where the source is poison.
    const excuse = anyOf(outcome.undefinedBehaviour, outcome.poison);
    const before = isToday
      ? outcome
      : { ...sound(outcome.bits, outcome.width), undefinedBehaviour: excuse };
    const mayBePrivate = unknowns.asksOneUse(register) && usesOf(register, rule.source) === 1;
    const isSeen = mayBePrivate ? not(unknowns.hasOneUse(register)) : TRUE;
    const whole = { register, before, after, isSeen };
    if (!outcome.flag && !after.flag) return [whole];
    if (!outcome.flag || !after.flag)
      fail(site, `${register} is an overflow test on one side only`);
    const flags = { before: { ...before, ...outcome.flag }, after: { ...after, ...after.flag } };
    return [{ register: `the flag of ${register}`, ...flags, isSeen }, whole];
  });

  const conditions = widths.conditions();
  const hypotheses = [...conditions.formulas, ...unknowns.facts, precondition];
  // The source picks the values that it freezes, unless the target or the precondition sees them.
  const afters = replacements.flatMap(({ after }) => [
    after.bits,
    after.poison,
    after.undefinedBehaviour,
  ]);
  const seen = new Set(freeVariables(...hypotheses, ...afters));
  const choices = new Set([...frozen].filter((each) => !seen.has(each)));
  const typed = (body: Term): Term => addGuards(unknowns.widths, body, widths.variables.values());
  const claims = replacements.map(({ before, after, isSeen }) =>
    given([isSeen], refines(before, after)),
  );
  const free = new Map([...unknowns.widths].filter(([each]) => !choices.has(each)));
  const claim = forSome(choices, unknowns.widths, allOf(...claims));
  const statement = addGuards(free, given(hypotheses, claim), widths.variables.values());
  /** Where no choice will do, zeros will not. */
  const completed = (found: Counterexample): Counterexample =>
    new Map([
      ...[...choices].map(
        (each) =>
          [
            each,
            vector(Number(tryEvaluate(unknowns.widths.get(each) as Term, found)), 0n),
          ] as const,
      ),
      ...found,
    ]);

  function vacuity(): string[] {
    const { register, before } = replacements[replacements.length - 1];
    const isDefined = negation(anyOf(before.undefinedBehaviour, before.poison));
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

  function trace(found: Counterexample): Traced[] {
    const values = completed(found);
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

  function explain(found: Counterexample): Explanation | undefined {
    const values = completed(found);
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
  const question = {
    statement,
    typing: formulas,
    widths: unstated,
    warnings,
    explain,
    trace,
    widthNames,
  };
  if (!isToday) return question;
  const mayBeUndef = inputs.some((name) => name.startsWith("%"));
  const leftOut = () => (mayBeUndef ? { inputs: "undef inputs" } : undefined);
  return { ...question, comesApart: choices.size > 0, leftOut };
}
