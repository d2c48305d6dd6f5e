// A function with a contract in a script: its definitions, and the theorem that it meets the contract.
import { isLeft, left } from "fp-ts/lib/Either.js";
import { suggestion } from "../../language/notation/errors.ts";
import {
  type LazySite,
  type Quoted,
  quoteText,
  siteOf,
  siteOfCall,
} from "../../language/notation/index.ts";
import { registerOperator } from "../../language/notation/names.ts";
import { reading } from "../../language/notation/read.ts";
import { parseFunction } from "../../language/programs/parser.ts";
import { programOf } from "../../language/programs/reader.ts";
import { type Meaning, translate } from "../../language/programs/translate.ts";
import { dutyAt } from "../../language/programs/wording.ts";
import { continued, type NamedTactic, type Script, solve, tactic } from "../tactics/combinators.ts";
import { formulasOf, type Outcome, type Setback, type Tactic } from "../tactics/goal.ts";
import { declare, type Lemma } from "../tactics/lemma.ts";
import type { LengthRules } from "../tactics/scope.ts";
import type { Source } from "../tactics/sources.ts";
import { contracts, definitionsIn } from "./calls.ts";
import { conditionsOf } from "./conditions.ts";
import type { Condition } from "./gathering.ts";

/** A script for each condition that is named, such as `kept_1`. `others` is for all the rest. */
export type Scripts = Readonly<Record<string, Script>>;

export type DeclareProgram = (text: Quoted | string, scripts?: Scripts) => Lemma;

/** The first condition that is left, with the names of the others. */
function setbackAt(failures: readonly (readonly [Condition, Setback])[]): Setback {
  const [[{ name, duty, at, goal }, first], ...rest] = failures;
  const others = rest.map(
    ([other]) => `${other.name} is left too, to show that ${dutyAt(other.duty, other.at)}`,
  );
  return {
    ...first,
    reason: `${name} is left, to show that ${dutyAt(duty, at)}\n${first.reason}`,
    detail: () => [first.detail?.(), ...others].filter(Boolean).join("\n"),
    goal: first.goal ?? goal,
    site: () => first.site?.() ?? siteOf(at),
  };
}

function byConditions(meaning: Meaning, scripts: Scripts, auto: NamedTactic<Source[]>): Tactic {
  const step = (condition: Condition): Tactic => {
    const { name, at, goal } = condition;
    const site: LazySite = () => siteOf(at);
    const own = Object.hasOwn(scripts, name) ? scripts[name] : scripts.others;
    const script = own ?? auto.from(() => undefined)(...definitionsIn(formulasOf(goal)));
    return tactic(name, () => solve(script)).from(site)();
  };
  return (goal) => {
    const progress = conditionsOf(meaning, goal);
    const names = progress.conditions.map(({ name }) => name);
    const stray = Object.keys(scripts).find((name) => name !== "others" && !names.includes(name));
    if (stray !== undefined) {
      const hint = suggestion(stray, names) || ` (there are: ${names.join(", ")})`;
      return left({ reason: `no condition is named ${stray}${hint}` });
    }
    const outcomes = progress.conditions.map((each): Outcome => step(each)(each.goal));
    const failures = outcomes.flatMap((outcome, at) =>
      isLeft(outcome) ? [[progress.conditions[at], outcome.left] as const] : [],
    );
    if (failures.length > 0) return left(setbackAt(failures));
    return continued(progress, (at) => () => outcomes[at]);
  };
}

export function programWith(lengthRules: LengthRules, auto: NamedTactic<Source[]>): DeclareProgram {
  return function program(text, scripts = {}) {
    const site = siteOfCall(program);
    if (typeof scripts !== "object" || scripts?.constructor !== Object) {
      throw new TypeError("after a function come its scripts by name, as in { kept_1: arith() }");
    }
    const quoted = typeof text === "string" ? quoteText(text, site) : text;
    const meaning = reading(quoted, () => translate(programOf(parseFunction(quoted))));
    registerOperator(meaning.operators[0], quoted.site);
    if (meaning.ends) registerOperator(meaning.ends, quoted.site);
    const lemma = declare({
      name: `${meaning.program.name}_correct`,
      site,
      read: () => meaning.contract,
      tactics: [byConditions(meaning, scripts, auto)],
      lengthRules,
    });
    contracts.set(meaning, lemma);
    return lemma;
  };
}
