// `auto` as a tactic, and as a prover of whole statements.

import { freeVariables, type Operator, type Proof, rules, type Term } from "../../kernel/index.ts";
import { refuteQuickly } from "../../language/evaluate/index.ts";
import { Budget } from "../../support/budget.ts";
import type { Ledger } from "../../support/ledger.ts";
import { once } from "../../support/once.ts";
import { type Procedure, SCRIPT_STEPS } from "../procedures/procedure.ts";
import { dischargeAll } from "../solvers/facts.ts";
import { type NamedTactic, tactic } from "../tactics/combinators.ts";
import { closedBy, type Goal, type Setting, Stuck, showGoal, stuck } from "../tactics/goal.ts";
import { initialGoal, type Lemma } from "../tactics/lemma.ts";
import { match } from "../tactics/match.ts";
import { withOptions } from "../tactics/rewrite.ts";
import type { LengthRules } from "../tactics/scope.ts";
import { rulesOf, type Source } from "../tactics/sources.ts";
import { forAuto } from "../tactics/tags.ts";
import { Auto, type Knowledge } from "./auto.ts";
import type { NormalForms } from "./normal-form/index.ts";
import { byFewerPremises } from "./premises/index.ts";
import type { Found, Replay } from "./replay/index.ts";
import { requireNoCounterexample } from "./searches.ts";
import type { Strategy, View } from "./strategy.ts";
import { teach } from "./teach.ts";

/** A proof of the statement that may cite lemmas not yet checked, or why the search stopped. */
export type Attempt = { readonly proof: Proof } | { readonly reason: string };

/** `auto` on a whole statement, with the bundled lemmas wired in. */
export interface Prover {
  (
    statement: Term,
    using: readonly Lemma[],
    budget: Budget,
    ledger?: Ledger,
    definitions?: readonly Operator[],
  ): Attempt;
  /** For a caller that makes goals of its own. A prover that wraps another need not have them. */
  readonly lengthRules?: LengthRules;
}

export interface AutoLemmas {
  readonly strategies: readonly Strategy[];
  readonly forms: () => NormalForms;
  /** The view that most rows take. A script's facts are rewritten to suit it. */
  readonly lowered: View;
  readonly ring: Procedure;
  readonly library: Source;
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
  const { strategies, forms, lowered, ring } = lemmas;
  // One array, since `simplify` indexes each that it is given.
  const library = once(() => rulesOf([lemmas.library]));
  const standard = (): Knowledge => ({
    strategies,
    forms: forms(),
    extra: [],
    images: [],
    ring,
    library,
  });
  const setting: Setting = {
    binderNames: new Map(),
    lengthRules,
    assume: () => stuck("the prover assumes nothing"),
  };

  const knowledge: Toolkit["knowledge"] = (sources, goal) => {
    const tagged = goal.setting.tagged?.().map(forAuto) ?? [];
    return teach(standard(), lowered, rulesOf([sources, tagged], goal), goal);
  };

  function search(goal: Goal, sources: readonly Source[]): Found | Stuck {
    const known = knowledge(sources, goal);
    let run: Auto | undefined;
    const result = new Budget().within(SCRIPT_STEPS, (budget) => {
      run = new Auto(known, budget);
      return { proof: run.prove(goal) };
    });
    if (run && result?.proof) {
      return { proof: result.proof, rows: run.ledger.rows, witnesses: run.witnesses };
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
    if (!show) return { ...closedBy(found.proof), witnesses: found.witnesses, search: found.rows };
    const find = (part: Goal): Found | undefined => {
      const result = search(part, given);
      return result instanceof Stuck ? undefined : result;
    };
    return stuck(lemmas.replay(goal, found, { find, auto, given }));
  });

  const taught = new WeakMap<readonly Lemma[], Knowledge>();
  const prover: Prover = (statement, using, budget, ledger, definitions = []) => {
    const proveSmall = (small: Term): Proof | undefined => {
      const attempt = prover(small, using, budget, ledger, definitions);
      return "proof" in attempt ? attempt.proof : undefined;
    };
    const known = cited(statement, using) ?? byFewerPremises(statement, proveSmall, budget);
    if (known) return typeof known === "string" ? { reason: known } : { proof: known };
    const [goal, guards] = initialGoal(statement, setting);
    try {
      if (!taught.has(using)) {
        taught.set(using, teach(standard(), lowered, rulesOf(using.map(forAuto)), goal));
      }
      const knows =
        definitions.length > 0
          ? teach(standard(), lowered, rulesOf([using.map(forAuto), definitions]), goal)
          : taught.get(using);
      const search = new Auto(knows as Knowledge, budget, ledger);
      const proof = search.prove(goal);
      if (proof) return { proof: dischargeAll(guards, proof) };
      return { reason: `${NO_PROCEDURE}:\n${showGoal(search.leftOver ?? goal)}` };
    } catch (error) {
      if (error instanceof Stuck) return { reason: error.reason };
      throw error;
    }
  };
  return { auto, prover: Object.assign(prover, { lengthRules }), toolkit: { setting, knowledge } };
}
