// Builds the rules of the normal form, and of its views, from the library's lemmas.
import type { Term } from "../../../kernel/index.ts";
import { once } from "../../../support/once.ts";
import type { Procedure } from "../../procedures/procedure.ts";
import type { Setting } from "../../tactics/goal.ts";
import { stuck } from "../../tactics/goal.ts";
import { staged } from "../../tactics/library.ts";
import { asEquations, type Citable, type Rule, ruleOfLemma } from "../../tactics/rule.ts";
import type { LengthRules } from "../../tactics/scope.ts";
import { logicSet } from "../../tactics/simp.ts";
import { RuleSet } from "../../tactics/simplifier.ts";
import { rulesOf, type Source } from "../../tactics/sources.ts";
import type { View } from "../strategy.ts";
import { type Commuted, commuting, logicCommutes, sorting } from "./commuting.ts";
import { folding, isNegativeNumeral } from "./constants.ts";
import { NormalForms } from "./index.ts";
import { compareOperands } from "./order.ts";

export interface FormLemmas {
  /** `f(x, y) = f(y, x)` */
  readonly commutes: readonly Source[];
  /** Each replaces one spelling by another. */
  readonly spellings: readonly Source[];
  /** Such as `x + y = z <-> x = z - y`. */
  readonly inverses: readonly Source[];
  /** `-x - y = -y - x` */
  readonly negations: Citable;
  /** `x + y = x - -y /\ x - y = x + -y` */
  readonly opposites: Citable;
  /** `1 <= n -> c + d = 0 -> of_int(n, c) = -of_int(n, d)` */
  readonly negative: Citable;
  /** They compute the value of a constant. `gates` takes the operators that they do not. */
  readonly values: readonly Source[];
  readonly gates: Procedure;
}

/** The rule, for use where the values of its holes, by name, pass the test. */
function where(rule: Rule, test: (value: (name: string) => Term) => boolean): Rule {
  const accepts: Rule["accepts"] = (bindings) =>
    test((name) => [...bindings].find(([hole]) => hole.name === name)?.[1] as Term);
  return { ...rule, accepts };
}

/** The equations, matching whatever the order of their operands. */
export const rewritingWith = (given: readonly Rule[], commuted: Commuted): RuleSet =>
  new RuleSet(
    given.flatMap(asEquations).flatMap((rule) => commuted(rule, [[rule.conclusion.args[0]]])),
  );

export interface Forms {
  readonly forms: () => NormalForms;
  /** The view that these equations give. */
  view(sources: readonly Source[]): View;
}

export function formsWith(lemmas: FormLemmas, lengthRules: LengthRules): Forms {
  const forms = once(() => {
    const laws = [...rulesOf(lemmas.commutes).flatMap(asEquations), ...logicCommutes()];
    const negations = where(
      ruleOfLemma(lemmas.negations),
      (value) => compareOperands(value("x"), value("y")) < 0,
    );
    const negative = where(
      ruleOfLemma(lemmas.negative),
      (value) => value("n").hasVariables && value("c").value < 0n,
    );
    const opposites = asEquations(ruleOfLemma(lemmas.opposites)).map((rule) =>
      where(rule, (value) => isNegativeNumeral(value("y"))),
    );
    const setting: Setting = {
      binderNames: new Map(),
      lengthRules,
      assume: () => stuck("a constant assumes nothing"),
    };
    return new NormalForms({
      common: [
        logicSet(),
        new RuleSet([...rulesOf(lemmas.spellings), negations, negative, ...laws.map(sorting)]),
      ],
      onNumerals: new RuleSet(opposites),
      inverses: rulesOf(lemmas.inverses).flatMap(asEquations),
      fold: folding(lemmas.values, lemmas.gates, setting),
      commuted: commuting(laws, lengthRules),
    });
  });
  return {
    forms,
    view: (sources) => staged(sources, (all) => rewritingWith(all, forms().rules.commuted)),
  };
}
