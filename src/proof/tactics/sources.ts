// What a script hands to a tactic: facts to use, and terms.

import {
  freeVariables,
  integer,
  isOperator,
  type Operator,
  substitute,
  Term,
  variable,
} from "../../kernel/index.ts";
import { tryEvaluate } from "../../language/evaluate/index.ts";
import { widthGuard } from "../../language/notation/guards.ts";
import {
  printTerm,
  type Quoted,
  quotedText,
  quoteText,
  readNamedTerm,
  readTerm,
  type Type,
} from "../../language/notation/index.ts";
import { isIndexed } from "../../language/notation/indexed.ts";
import { resultsOf } from "../../language/notation/signatures.ts";
import { contextOf, type Goal, hypothesisNamed, scopeOf, stuck } from "./goal.ts";
import { bitRuleOf, bitRulesIn } from "./indexed-bits.ts";
import { equationsOf } from "./recursion.ts";
import {
  asEquations,
  type Citable,
  complete,
  flipped,
  type Rule,
  ruleOfLemma,
  ruleOfProof,
} from "./rule.ts";

export type TermText = Quoted | Term | string | number | bigint;

/** A lemma, an operator (for its definition), a hypothesis's name, or a list of these. */
export type Source = Citable | Modified | Operator | string | readonly Source[];

/** A source that has been adjusted for one use. */
export abstract class Modified {
  abstract readonly name: string;
  /** A rule set that is shared by all goals asks with none. */
  abstract rules(goal?: Goal): Rule[];
}

export function termIn(goal: Goal, text: TermText, type?: Type): Term {
  if (Term.is(text)) return text;
  const quoted = typeof text === "object" ? text : quoteText(`${text}`);
  const { term, binderNames, abbreviations = [] } = readNamedTerm(quoted, contextOf(goal), type);
  for (const [binder, name] of binderNames) goal.setting.binderNames.set(binder, name);
  for (const [part, name] of abbreviations) goal.setting.abbreviations?.set(part, name);
  return term;
}

function requireGoal(goal: Goal | undefined, name: string): Goal {
  return goal ?? stuck(`${name} speaks of one goal, so it cannot be in a shared rule set`);
}

/** A lemma with some variables given, or a hypothesis with some of its quantifiers. */
export class Instance extends Modified {
  readonly name: string;

  constructor(
    readonly source: Citable | string,
    readonly values: Readonly<Record<string, TermText>> | readonly TermText[],
  ) {
    super();
    this.name = typeof source === "string" ? source : source.name;
  }

  rules(maybeGoal?: Goal): Rule[] {
    const goal = requireGoal(maybeGoal, `an instance of ${this.name}`);
    const [rule] = rulesOf([this.source], goal);
    const holes = [...rule.holes];
    const names = holes.map((hole) => rule.names?.get(hole) ?? hole.name);
    const given = new Map<Term, Term>();
    const waiting = Object.entries(this.values).map(([key, text]): [Term, TermText] => [
      holes[Array.isArray(this.values) ? Number(key) : names.indexOf(key)] ??
        holes.find(({ name }) => name === key) ??
        stuck(`${this.name} has no variable ${key} (it has ${names.join(", ")})`),
      text,
    ]);
    const widths = new Map(rule.premises.map(widthGuard).filter((guard) => guard !== undefined));
    const goalWidths = new Set(goal.locals.flatMap(({ width }) => width ?? []));
    // A numeral needs its width from elsewhere, so values that name a variable are read first.
    const isClosed = ([, text]: [Term, TermText]): number =>
      Number(!/[a-z]/i.test(describeOne(text).replace(/\b(min|max)\b/g, "")));
    for (const [hole, text] of waiting.sort((a, b) => isClosed(a) - isClosed(b))) {
      let width = widths.get(hole);
      if (width && rule.holes.has(width) && !given.has(width)) {
        width = isClosed([hole, text]) && goalWidths.size === 1 ? [...goalWidths][0] : undefined;
      } else if (width) width = width.op ? undefined : substitute(width, given);
      given.set(hole, termIn(goal, text, { sort: hole.sort, width }));
      complete(rule, given, scopeOf(goal));
    }
    return [{ ...rule, given }];
  }
}

type ByName = Readonly<Record<string, TermText>>;

/** A quantified hypothesis at these values: in the order of its quantifiers, or by their names. */
export function specialized(hypothesis: string, ...values: TermText[] | [ByName]): Source {
  const isByName = values[0]?.constructor === Object;
  return new Instance(hypothesis, isByName ? (values[0] as ByName) : (values as TermText[]));
}

class Reversed extends Modified {
  readonly name: string;

  constructor(readonly source: Source) {
    super();
    this.name = describe("reversed", [source]);
  }

  rules(goal?: Goal): Rule[] {
    return rulesOf([this.source], goal).flatMap(asEquations).map(flipped);
  }
}

/** An equation read from right to left. */
export const reversed = (source: Source): Source => new Reversed(source);

/** In a trigger, any list that the lemma does not speak of. */
const OTHER = variable("other", "Bits");

export type Shape = string | Quoted;

class Triggered extends Modified {
  readonly name: string;

  constructor(
    readonly lemma: Citable,
    readonly triggers: readonly (Shape | readonly Shape[])[],
  ) {
    super();
    this.name = lemma.name;
  }

  rules(): Rule[] {
    const rule = ruleOfLemma(this.lemma);
    const context = {
      variables: new Map([OTHER, ...rule.holes].map((hole) => [hole.name, hole])),
      widths: new Map(rule.premises.map(widthGuard).filter((guard) => guard !== undefined)),
    };
    const triggers = this.triggers.map((trigger) =>
      [trigger]
        .flat()
        .map((shape) => readTerm(typeof shape === "string" ? quoteText(shape) : shape, context)),
    );
    const holes = new Set([...rule.holes, ...freeVariables(...triggers.flat())]);
    return [{ ...rule, holes, triggers }];
  }
}

/** Says when to use a lemma: on seeing a term of this shape, or all the terms of a list. */
export const on = (lemma: Citable, ...triggers: (Shape | readonly Shape[])[]): Source =>
  new Triggered(lemma, triggers);

class Computed extends Modified {
  readonly name: string;

  constructor(readonly lemma: Citable) {
    super();
    this.name = lemma.name;
  }

  rules(): Rule[] {
    const rule = ruleOfLemma(this.lemma);
    const [left, right] = rule.conclusion.args;
    const accepts = (bindings: Map<Term, Term>): boolean => {
      const isNumeral = ({ sort, kind }: Term): boolean => sort !== "Int" || kind === "integer";
      if (![...bindings.values()].every(isNumeral)) return false;
      const instance = substitute(left, bindings);
      if (left.sort !== "Int") return true;
      const value = tryEvaluate(instance, new Map());
      if (typeof value === "bigint" && rule.holes.has(right)) bindings.set(right, integer(value));
      return value !== undefined;
    };
    return [{ ...rule, accepts }];
  }
}

/** An equation to use on numerals alone. If its right side is a variable, the evaluator guesses it. */
export const computed = (lemma: Citable): Source => new Computed(lemma);

export function isSource(candidate: unknown): candidate is Source {
  if (Array.isArray(candidate)) return candidate.every(isSource);
  if (typeof candidate === "string" || isOperator(candidate)) return true;
  const isObject = typeof candidate === "object" && candidate !== null;
  return candidate instanceof Modified || (isObject && "isAssumed" in candidate);
}

/** The equations of each result, and the bits of the vectors that those give by index. */
function rulesOfOperator(operator: Operator): Rule[] {
  if (isIndexed(operator)) return [bitRuleOf(operator)];
  const equations = resultsOf(operator).flatMap(equationsOf);
  return [...equations, ...bitRulesIn(equations.map(({ conclusion }) => conclusion))];
}

export function rulesOf(sources: readonly Source[], goal?: Goal): Rule[] {
  return sources.flatMap((source): Rule[] => {
    if (Array.isArray(source)) return rulesOf(source, goal);
    if (!isSource(source)) {
      stuck(`expected a lemma, an operator or a hypothesis's name, not ${describeOne(source)}`);
    }
    if (typeof source === "string") {
      const own = requireGoal(goal, source);
      return [ruleOfProof(source, hypothesisNamed(own, source).proof, own.setting.binderNames)];
    }
    if (isOperator(source)) return rulesOfOperator(source);
    return source instanceof Modified ? source.rules(goal) : [ruleOfLemma(source as Citable)];
  });
}

export function describeOne(given: unknown): string {
  if (Array.isArray(given)) return `[${given.map(describeOne).join(", ")}]`;
  if (Term.is(given)) return printTerm(given);
  if (typeof given === "function") return isOperator(given) ? given.name : "…";
  if (typeof given !== "object" || given === null) return String(given);
  if (isSource(given)) return (given as Citable | Modified).name;
  if ("site" in given) return quotedText(given as Quoted);
  const fields = Object.entries(given).map(([key, value]) => `${key}: ${describeOne(value)}`);
  return `{ ${fields.join(", ")} }`;
}

/** A call as a trace shows it. Inner scripts are left out, since they are steps of their own. */
export function describe(name: string, args: readonly unknown[]): string {
  const shown = args.map(describeOne).filter((text) => !/^[[\]…, ]*$/.test(text));
  return `${name}(${shown.join(", ")})`;
}
