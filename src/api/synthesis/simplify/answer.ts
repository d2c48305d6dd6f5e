// From a term to its answer: the search, then the check of its proof down to the definitions.

import { Claim, eq, impliesAll, rules, type Term } from "../../../kernel/index.ts";
import { warningsOf } from "../../../language/evaluate/index.ts";
import { addGuards, locatorOf, printStatement } from "../../../language/notation/index.ts";
import type { Toolkit } from "../../../proof/auto/prover.ts";
import { sizeOf } from "../../../proof/guess/size.ts";
import { dischargeAll } from "../../../proof/solvers/facts.ts";
import { refine } from "../../../proof/tactics/goal.ts";
import { initialGoal, type Lemma } from "../../../proof/tactics/lemma.ts";
import { follows } from "../../../proof/tactics/structure.ts";
import { Budget } from "../../../support/budget.ts";
import { once } from "../../../support/once.ts";
import { type Clock, OutOfTime, timeLimitReason } from "../../driver/clock.ts";
import { type Checks, obstacle, rejectUnproved } from "../../driver/search.ts";
import { conjunctsOf } from "./chains.ts";
import type { Subject } from "./read.ts";
import { Search } from "./search.ts";
import { type Step, Telling } from "./steps.ts";
import { toolsFor } from "./tools.ts";
import type { Trail } from "./trail.ts";

export interface Simplified {
  readonly result: "simplified" | "unchanged";
  readonly term: string;
  /** The statement that the kernel accepted. */
  readonly theorem: string;
  readonly size: number;
  readonly originalSize: number;
  /** Says that the time ran out, so that a smaller term may have been missed. */
  readonly message?: string;
  readonly warnings: readonly string[];
  readonly claim: Claim;
  /** If the time ran out, the steps taken by then. */
  readonly stepLimit?: number;
  /** These are put off, since a chain can be far longer than the term. */
  steps(): readonly Step[];
  calc(): string;
}

/** `means.using` holds every lemma on offer, and loses those that turn out not to be proved. */
export interface Supplies {
  readonly toolkit: Toolkit;
  readonly means: Checks;
  /** Those that also rewrite. */
  readonly rules: readonly Lemma[];
  /** To repeat a search that the time cut short: the steps that it took. */
  readonly stepLimit?: number;
}

function statementOf({ widths, otherWidths, assumptions }: Subject, body: Term): Term {
  return addGuards(widths, impliesAll(assumptions, body), otherWidths);
}

interface Found {
  readonly trail: Trail;
  readonly claim: Claim;
  readonly stepLimit?: number;
  readonly binderNames: Subject["binderNames"];
}

function search(name: string, subject: Subject, supplies: Supplies, clock: Clock): Found {
  const { toolkit, means } = supplies;
  const { term, assumptions } = subject;
  const setting = { ...toolkit.setting, binderNames: new Map(subject.binderNames) };
  const trivial = eq(term, term);
  const [typed, typeGuards] = initialGoal(statementOf(subject, trivial), setting);
  const premises: Term[] = [];
  for (let rest = typed.target; rest !== trivial; rest = rest.args[1]) premises.push(rest.args[0]);
  const more = premises.flatMap((each) => {
    const proof = rules.assume(each);
    if (!assumptions.includes(each)) return { proof, isGuard: true };
    return conjunctsOf(each).map((part) => ({
      proof: part === each ? proof : follows(part, proof),
    }));
  });
  const goal = refine(typed, trivial, more);
  const extras = {
    using: means.using,
    rules: supplies.rules.filter((each) => means.using.includes(each)),
  };
  const timed = clock.budget();
  const budget: Budget = new Budget(Number.POSITIVE_INFINITY, (steps) => {
    if (budget.spent >= (supplies.stepLimit ?? Number.POSITIVE_INFINITY)) throw new OutOfTime();
    timed.spend(steps);
  });
  const tools = toolsFor(toolkit, goal, extras, budget, (error) => error instanceof OutOfTime);
  const trail = new Search(goal, term, tools).run();
  clock.allowReadingOn();
  const claim = new Claim(name, statementOf(subject, eq(term, trail.to)));
  claim.establish(
    dischargeAll([...typeGuards, ...premises], trail.proof ?? rules.reflexivity(term)),
  );
  return {
    trail,
    claim,
    stepLimit: tools.isCutShort ? budget.spent : undefined,
    binderNames: setting.binderNames,
  };
}

export async function answerSubject(
  name: string,
  subject: Subject,
  supplies: Supplies,
  clock: Clock,
): Promise<Simplified> {
  let found = search(name, subject, supplies, clock);
  while (await rejectUnproved(found.claim, supplies.means, clock)) {
    found = search(name, subject, supplies, clock);
  }
  const { trail, claim, stepLimit, binderNames } = found;
  const why = await obstacle(claim, supplies.means, clock);
  clock.allowReadingOn();
  if (why !== undefined) throw new Error(`a smaller term was found, but ${why}`);
  const telling = new Telling(subject, binderNames);
  const given = statementOf(subject, eq(subject.term, subject.term));
  const placeOf = subject.placeOf?.(given);
  return {
    result: trail.to === subject.term ? "unchanged" : "simplified",
    term: telling.show(trail.to),
    theorem: telling.inBase(printStatement(claim.statement, binderNames), claim.statement),
    size: sizeOf(trail.to),
    originalSize: sizeOf(subject.term),
    ...(stepLimit !== undefined && {
      stepLimit,
      message: `${timeLimitReason(clock.limitSeconds)}, so there may be a smaller term`,
    }),
    warnings: [
      ...subject.warnings,
      ...warningsOf(given, locatorOf({ term: given, binderNames, placeOf })),
    ],
    claim,
    steps: once(() => telling.steps(trail)),
    calc: once(() => telling.calc(trail)),
  };
}
