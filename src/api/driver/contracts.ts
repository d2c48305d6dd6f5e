// Answers for what a file of programs holds. A function is proved by its conditions, and refuted only
// by a real run.
import { left, right } from "fp-ts/lib/Either.js";
import type { Question } from "../../formats/format.ts";
import { Claim, type Operator, type Proof, rules, type Term } from "../../kernel/index.ts";
import type { Statement } from "../../language/notation/index.ts";
import { measuredOf } from "../../language/notation/measured.ts";
import { calledName } from "../../language/notation/signatures.ts";
import { termsOf } from "../../language/programs/program.ts";
import { type Meaning, meaningOf } from "../../language/programs/translate.ts";
import { equipMeasured, type Workshop } from "../../proof/auto/define.ts";
import type { Prover } from "../../proof/auto/prover.ts";
import { SCRIPT_STEPS } from "../../proof/procedures/procedure.ts";
import { contracts, definitionsIn, withContracts } from "../../proof/programs/calls.ts";
import { conditionsOf } from "../../proof/programs/conditions.ts";
import { dischargeAll } from "../../proof/solvers/facts.ts";
import { closureOf } from "../../proof/tactics/closure.ts";
import { closedBy, type Setting, stuck } from "../../proof/tactics/goal.ts";
import { initialGoal, Lemma } from "../../proof/tactics/lemma.ts";
import { measureLemmas } from "../../proof/tactics/recursion.ts";
import type { Citable } from "../../proof/tactics/rule.ts";
import type { LengthRules } from "../../proof/tactics/scope.ts";
import { andThen, introduceAll } from "../../proof/tactics/structure.ts";
import { Budget } from "../../support/budget.ts";
import type { Ledger } from "../../support/ledger.ts";
import { Clock } from "./clock.ts";
import { Diagnosis, type Stated } from "./diagnosis.ts";
import type { Outcome } from "./outcome.ts";
import { decide, type Guide, type Means, obstacle } from "./search.ts";

interface Search {
  readonly means: Means;
  readonly clock: Clock;
  readonly ledger?: Ledger;
}

const unknown = (message: string): Outcome => ({ finding: { result: "unknown", message } });

function lengthRulesOf({ lengthRules }: Prover): LengthRules {
  return lengthRules ?? (() => undefined);
}

/** Why a definition's equations are not known to hold. */
const flaws = new WeakMap<Operator, string>();

/** Makes the lemmas of the definitions that recurse by a measure. */
function equip(definitions: readonly Operator[], prover: Prover): void {
  const workshop: Workshop = {
    lengthRules: lengthRulesOf(prover),
    site: () => undefined,
    make: (declaration) => new Lemma(declaration),
    search: (helpers) => (goal) => {
      const { statement, apply } = closureOf(goal);
      const found = new Budget().within(SCRIPT_STEPS, (budget) =>
        prover(statement, [], budget, undefined, helpers),
      );
      return found && "proof" in found ? right(closedBy(apply(found.proof))) : left({ reason: "" });
    },
  };
  const made = definitions.map((each) =>
    measureLemmas.has(each) ? undefined : equipMeasured(each, workshop),
  );
  for (const [at, operator] of definitions.entries()) {
    if (!made[at]?.run()) continue;
    flaws.set(
      operator,
      `no proof was found that the measure of ${calledName(operator)} falls at each call`,
    );
  }
}

/** Hands the prover the definitions that a statement rests on. */
const withDefinitions =
  (ledger?: Ledger): Guide =>
  (prover) =>
  (statement, using, budget) =>
    prover(statement, using, budget, ledger, definitionsIn([statement]));

/** Undefined unless a definition's recursion may not end, so that it may not mean what it says. */
async function flawIn(
  terms: readonly Term[],
  means: Means,
  clock: Clock,
): Promise<string | undefined> {
  const definitions = definitionsIn(terms, true).filter((each) => measuredOf(each));
  if (definitions.length === 0) return undefined;
  await clock.apart(async () => equip(definitions, await means.prover()));
  return definitions.map((each) => flaws.get(each)).find(Boolean);
}

function theoremOf(meaning: Meaning): Citable {
  const { contract: statement, program } = meaning;
  if (!contracts.has(meaning)) {
    const claim = new Claim(program.name, statement.term);
    contracts.set(meaning, { name: program.name, isAssumed: false, statement, claim });
  }
  return contracts.get(meaning) as Citable;
}

/** The functions that these terms call, and that those call or mention, at any depth. */
function functionsUnder(terms: readonly Term[]): Meaning[] {
  const within = (roots: readonly Term[]): Meaning[] =>
    definitionsIn(roots, true).flatMap((operator) => meaningOf(operator) ?? []);
  const found = new Set(within(terms));
  for (const { program } of found) for (const inner of within(termsOf(program))) found.add(inner);
  return [...found];
}

/** The name of one of those functions that is not proved. Each has the time limit to itself. */
async function unprovedUnder(
  terms: readonly Term[],
  { means, clock }: Search,
): Promise<string | undefined> {
  for (const callee of functionsUnder(terms)) {
    const { claim } = await clock.apart(() =>
      answerFunction(callee, { means, clock: new Clock(clock.limitSeconds) }),
    );
    if (!claim) return callee.program.name;
  }
  return undefined;
}

function goalOf(
  { term, binderNames }: Statement,
  lengthRules: LengthRules,
): ReturnType<typeof initialGoal> {
  const assume: Setting["assume"] = () => stuck("the prover assumes nothing");
  return initialGoal(term, { binderNames: new Map(binderNames), lengthRules, assume });
}

/** A plain statement knows each function that it calls by its contract. */
const withCallees =
  (ledger?: Ledger): Guide =>
  (prover) =>
  (term, using, budget) => {
    const [goal, guards] = goalOf({ term, binderNames: new Map() }, lengthRulesOf(prover));
    const { subgoals, justify } = andThen(introduceAll(goal), withContracts);
    const { statement, apply } = closureOf(subgoals[0]);
    const attempt = withDefinitions(ledger)(prover)(statement, using, budget);
    return "proof" in attempt
      ? { proof: dischargeAll(guards, justify([apply(attempt.proof)])) }
      : attempt;
  };

/** The conditions as statements, and the way from their proofs to the contract. */
export function statementsOf(meaning: Meaning, lengthRules: LengthRules) {
  for (const callee of functionsUnder(termsOf(meaning.program))) theoremOf(callee);
  const [goal, guards] = goalOf(meaning.contract, lengthRules);
  const { conditions, justify } = conditionsOf(meaning, goal);
  const closures = conditions.map((each) => closureOf(each.goal));
  return {
    conditions: conditions.map(
      (each, at): Stated => ({ ...each, statement: closures[at].statement }),
    ),
    justify: (proofs: readonly Proof[]): Proof =>
      dischargeAll(guards, justify(proofs.map((proof, at) => closures[at].apply(proof)))),
  };
}

async function proveFunction(meaning: Meaning, { means, clock, ledger }: Search): Promise<Outcome> {
  const { claim } = theoremOf(meaning);
  const diagnosis = new Diagnosis(meaning, clock);
  const early = diagnosis.atFirstSight();
  if (early) return early;
  const prover = await clock.apart(means.prover);
  const { conditions, justify } = statementsOf(meaning, lengthRulesOf(prover));
  const plainlyFalse = diagnosis.ofPlainlyFalse(conditions);
  if (plainlyFalse) return plainlyFalse;

  const proofs: Proof[] = [];
  for (const condition of conditions) {
    const name = `${claim.name}.${condition.name}`;
    const verdict = await decide(name, condition.statement, means, clock, withDefinitions(ledger));
    if (verdict.result === "sat") return diagnosis.ofFalse(condition, verdict.counterexample);
    if (verdict.result === "unknown") return diagnosis.ofOpen(condition, verdict.reason);
    proofs.push(rules.cite(verdict.claim));
  }
  claim.establish(justify(proofs));
  const callee = await unprovedUnder(termsOf(meaning.program), { means, clock });
  if (callee !== undefined)
    return unknown(`its conditions are proved, but it calls ${callee}, which is not`);
  const why = await obstacle(claim, means, clock);
  return why === undefined
    ? { finding: { result: "unsat" }, claim }
    : unknown(`a proof was found, but ${why}`);
}

const answers = new WeakMap<Meaning, Outcome>();

async function answerFunction(meaning: Meaning, search: Search): Promise<Outcome> {
  const outcome = answers.get(meaning) ?? (await proveFunction(meaning, search));
  if (outcome.claim) answers.set(meaning, outcome);
  return outcome;
}

/** `ordinary` answers a plain statement. */
export async function answerWritten(
  { statement, written, warnings }: Question,
  search: Search,
  ordinary: (guide: Guide) => Promise<Outcome>,
): Promise<Outcome> {
  const { means, clock, ledger } = search;
  const meaning = written?.meaning;
  const flaw = await flawIn(meaning ? termsOf(meaning.program) : [statement], means, clock);
  const doubted = (message: string): Outcome => ({
    finding: { result: "unknown", message, warnings },
  });
  if (flaw !== undefined) return doubted(flaw);
  if (meaning) {
    const { finding, ...rest } = await answerFunction(meaning, search);
    return { ...rest, finding: { ...finding, warnings } };
  }
  if (functionsUnder([statement]).length === 0) return ordinary(withDefinitions(ledger));
  // Until a function is proved to end, its definitions need not say what it does.
  const callee = await unprovedUnder([statement], search);
  return callee === undefined
    ? ordinary(withCallees(ledger))
    : doubted(`it calls ${callee}, which is not proved`);
}
