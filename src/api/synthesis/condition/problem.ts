// What a condition is sought for: a claim, over some variables, in a context.

import { freeVariables, impliesAll, le, not, subterms, type Term } from "../../../kernel/index.ts";
import { planFor } from "../../../language/evaluate/plan.ts";
import {
  addGuards,
  quantify,
  splitGuards,
  type Widths,
} from "../../../language/notation/guards.ts";
import { type BinderNames, NotationError } from "../../../language/notation/index.ts";
import { conclusionOf, premisesOf } from "../../../language/notation/parts.ts";
import { extract, sign_extend, zero_extend } from "../../../language/theory/index.ts";

export interface Problem {
  /** What both the condition and the claim may assume: the guards of the variables come first. */
  readonly context: readonly Term[];
  /** The formula that the condition should be equivalent to. */
  readonly claim: Term;
  /** All that is free in the two. */
  readonly variables: readonly Term[];
  /** The statement's other variables, in the order in which the claim binds them. */
  readonly hidden: readonly Term[];
  readonly widths: Widths;
  /** The variables that a width depends on. */
  readonly sizes: readonly Term[];
  /** The claim before any variable was bound in it, with the guards of those variables. */
  readonly open: Term;
  readonly binderNames: BinderNames;
}

export interface Limits {
  /** The names of the variables that the condition may use, beside the widths. */
  readonly over?: readonly string[];
  /** Without `over`, it may use the widths alone. */
  readonly widths?: boolean;
}

export function sizesOf(claim: Term, guards: readonly Term[], widths: Widths): Term[] {
  // The claim's own hypotheses need not hold, so they are hidden from the plan.
  const chosen = planFor(impliesAll(guards, not(not(claim)))).choices.filter(
    ({ kind }) => kind === "size",
  );
  const unknowns = chosen.map(({ unknown }) => unknown).filter(({ kind }) => kind === "variable");
  const amounts = subterms(claim).flatMap(({ op, args }) =>
    op === zero_extend || op === sign_extend || op === extract ? args.slice(0, -1) : [],
  );
  const counts = freeVariables(...amounts).filter(({ sort }) => sort === "Int");
  return freeVariables(...widths.values(), ...unknowns, ...counts);
}

function named(variables: readonly Term[], name: string): Term {
  const found = variables.find((variable) => variable.name === name);
  if (found) return found;
  const names = variables.map((variable) => variable.name).join(", ");
  const known = names ? `the outer variables are ${names}` : "the statement has none";
  throw new NotationError(`there is no outer variable ${name}: ${known}`);
}

/**
 * The variables that the condition may not use are bound by `forall` in the claim. The premises in
 * `given` are part of the context, unless they speak of such a variable.
 */
export function problemOf(
  statement: Term,
  binderNames: BinderNames | undefined,
  { over, widths: isWidthsOnly }: Limits,
  given: readonly Term[] = [],
): Problem {
  const { guards, widths: allWidths, body } = splitGuards(statement);
  const all = freeVariables(statement);
  const sizes = sizesOf(body, guards, allWidths);
  const listed = over?.map((name) => named(all, name)) ?? (isWidthsOnly ? [] : all);
  const variables = all.filter((each) => sizes.includes(each) || listed.includes(each));
  const hidden = all.filter((each) => !variables.includes(each));

  const isContext = (premise: Term): boolean => {
    const [least, width] = premise.args;
    const isPositive = premise.op === le && least.value === 1n && sizes.includes(width);
    if (isPositive && least.kind === "integer") return true;
    return given.includes(premise) && freeVariables(premise).every((v) => variables.includes(v));
  };
  const premises = premisesOf(body);
  const rest = impliesAll(
    premises.filter((premise) => !isContext(premise)),
    conclusionOf(body),
  );

  const names = new Map(binderNames);
  const claim = hidden.reduceRight((inner, variable) => {
    const bound = quantify("forall", variable, allWidths.get(variable), inner);
    names.set(bound, variable.name);
    return bound;
  }, rest);
  const widths = new Map([...allWidths].filter(([vector]) => variables.includes(vector)));
  const hiddenWidths = new Map([...allWidths].filter(([vector]) => hidden.includes(vector)));
  const ownGuards = premisesOf(addGuards(widths, conclusionOf(body)));
  const hiddenGuards = premisesOf(addGuards(hiddenWidths, conclusionOf(body)));
  const isOuter = (guard: Term): boolean => !freeVariables(guard).some((v) => hidden.includes(v));
  const context = [...ownGuards, ...hiddenGuards.filter(isOuter), ...premises.filter(isContext)];
  return {
    context: [...new Set(context)],
    claim,
    variables,
    hidden,
    widths,
    sizes,
    open: impliesAll(
      hiddenGuards.filter((guard) => !isOuter(guard)),
      rest,
    ),
    binderNames: names,
  };
}

/** Whether the condition can speak of nothing but widths. */
export const isAboutWidths = ({ variables, sizes }: Problem): boolean =>
  variables.every((variable) => variable.sort === "Int" && sizes.includes(variable));
