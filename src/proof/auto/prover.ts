// `auto` as a tactic, and as a prover of whole statements.

import { freeVariables, type Proof, rules, type Term } from "../../kernel/index.ts";
import { refuteQuickly } from "../../language/evaluate/index.ts";
import { Budget } from "../../support/budget.ts";
import { SCRIPT_STEPS } from "../procedures/procedure.ts";
import { dischargeAll } from "../solvers/facts.ts";
import { type NamedTactic, tactic } from "../tactics/combinators.ts";
import { closedBy, type Goal, type Setting, Stuck, showGoal, stuck } from "../tactics/goal.ts";
import { initialGoal, type Lemma } from "../tactics/lemma.ts";
import { type Staged, staged } from "../tactics/library.ts";
import { match } from "../tactics/match.ts";
import { withOptions } from "../tactics/rewrite.ts";
import type { LengthRules } from "../tactics/scope.ts";
import { logicSet } from "../tactics/simp.ts";
import { RuleSet } from "../tactics/simplifier.ts";
import { rulesOf, type Source } from "../tactics/sources.ts";
import { forAuto } from "../tactics/tags.ts";
import { Auto, type Knowledge, type Procedures } from "./auto.ts";
import { byFewerPremises } from "./premises/index.ts";
import type { Found, Replay } from "./replay/index.ts";
import { requireNoCounterexample } from "./searches.ts";
import { teach } from "./teach.ts";

/** A proof of the statement that may cite lemmas not yet checked, or why the search stopped. */
export type Attempt = { readonly proof: Proof } | { readonly reason: string };

/** `auto` on a whole statement, with the bundled lemmas wired in. */
export type Prover = (statement: Term, using: readonly Lemma[], budget: Budget) => Attempt;

export interface AutoLemmas extends Procedures {
  readonly normalForms: readonly Source[];
  readonly listForms: readonly Source[];
  readonly vectorForms: readonly Source[];
  readonly numberForms: readonly Source[];
  readonly singleBitForms: readonly Source[];
  readonly spellings?: readonly Source[];
  /** They close their own instances. */
  readonly library: readonly Source[];
  readonly images: readonly Source[];
  readonly logarithms: Knowledge["logarithms"];
  readonly singleBit: Knowledge["singleBit"];
  readonly replay: Replay;
}

export interface AutoOptions {
  /** Stops the script, and shows steps that prove the goal with less search. */
  readonly show?: boolean;
}

/** The parts of `auto`, for a search that proves many small goals and names the procedure of each. */
export interface Toolkit {
  readonly setting: Setting;
  /** What `auto` knows when it is given these facts. */
  knowledge(sources: readonly Source[], goal: Goal): Knowledge;
}

export interface Automation {
  readonly auto: NamedTactic<(Source | AutoOptions)[]>;
  readonly prover: Prover;
  readonly toolkit: Toolkit;
}

const NO_PROCEDURE = "no procedure proves this goal";

/** A lemma that states this already, perhaps with other variables, needs no search. */
function cited(statement: Term, lemmas: readonly Lemma[]): Proof | undefined {
  for (const { claim } of lemmas) {
    const values = match(claim.statement, statement, new Set(freeVariables(claim.statement)));
    if (values) return rules.instantiate(rules.cite(claim), values);
  }
  return undefined;
}

export function automationWith(lemmas: AutoLemmas, lengthRules: LengthRules): Automation {
  const forms = (sources: readonly Source[]): Staged<RuleSet[]> =>
    staged(sources, (rules) => [logicSet(), new RuleSet(rules)]);
  const normalForms = forms(lemmas.normalForms);
  const listForms = forms(lemmas.listForms);
  const vectorForms = staged(lemmas.vectorForms, (rules) => [new RuleSet(rules)]);
  const numberForms = forms(lemmas.numberForms);
  const singleBitForms = forms(lemmas.singleBitForms);
  const library = staged(lemmas.library, (rules) => rules);
  const spellings = staged(lemmas.spellings ?? [], (rules) => rules);
  const images = staged(lemmas.images, (rules) => rules);
  const standard = ({ setting }: Goal): Knowledge => ({
    ...lemmas,
    normalForms: normalForms(setting),
    listForms: () => listForms(setting),
    vectorForms: () => vectorForms(setting),
    numberForms: () => numberForms(setting),
    singleBitForms: () => singleBitForms(setting),
    library: () => library(setting),
    spellings: () => spellings(setting),
    images: images(setting),
    extra: [],
  });
  const setting: Setting = {
    binderNames: new Map(),
    lengthRules,
    assume: () => stuck("the prover assumes nothing"),
  };

  const knowledge: Toolkit["knowledge"] = (sources, goal) => {
    const tagged = goal.setting.tagged?.().map(forAuto) ?? [];
    return teach(standard(goal), rulesOf([sources, tagged], goal), goal);
  };

  function search(goal: Goal, sources: readonly Source[]): Found | Stuck {
    const known = knowledge(sources, goal);
    let run: Auto | undefined;
    const result = new Budget().within(SCRIPT_STEPS, (budget) => {
      run = new Auto(known, budget);
      return { proof: run.prove(goal) };
    });
    if (run && result?.proof) {
      return { proof: result.proof, procedures: run.procedures, witnesses: run.witnesses };
    }
    const why = result ? NO_PROCEDURE : "it ran out of steps";
    return new Stuck(`auto gives up: ${why}`, run?.leftOver);
  }

  const auto: Automation["auto"] = tactic("auto", (...args: (Source | AutoOptions)[]) => (goal) => {
    const [given, { show }] = withOptions<AutoOptions>(args);
    requireNoCounterexample(goal, refuteQuickly);
    const found = search(goal, given);
    if (found instanceof Stuck) {
      requireNoCounterexample(goal);
      throw found;
    }
    if (!show) return { ...closedBy(found.proof), witnesses: found.witnesses };
    const find = (part: Goal): Found | undefined => {
      const result = search(part, given);
      return result instanceof Stuck ? undefined : result;
    };
    return stuck(lemmas.replay(goal, found, { find, auto, given }));
  });

  const taught = new WeakMap<readonly Lemma[], Knowledge>();
  const prover: Prover = (statement, using, budget) => {
    const proveSmall = (small: Term): Proof | undefined => {
      const attempt = prover(small, using, budget);
      return "proof" in attempt ? attempt.proof : undefined;
    };
    const known = cited(statement, using) ?? byFewerPremises(statement, proveSmall, budget);
    if (known) return typeof known === "string" ? { reason: known } : { proof: known };
    const [goal, guards] = initialGoal(statement, setting);
    try {
      if (!taught.has(using)) {
        taught.set(using, teach(standard(goal), rulesOf(using.map(forAuto)), goal));
      }
      const search = new Auto(taught.get(using) as Knowledge, budget);
      const proof = search.prove(goal);
      if (proof) return { proof: dischargeAll(guards, proof) };
      return { reason: `${NO_PROCEDURE}:\n${showGoal(search.leftOver ?? goal)}` };
    } catch (error) {
      if (error instanceof Stuck) return { reason: error.reason };
      throw error;
    }
  };
  return { auto, prover, toolkit: { setting, knowledge } };
}
