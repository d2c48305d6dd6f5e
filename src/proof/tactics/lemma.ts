// A named statement and its script. Declaring one costs nothing: the script runs on demand.

import { isLeft, isRight } from "fp-ts/lib/Either.js";
import {
  Claim,
  freeVariables,
  KernelError,
  type Proof,
  rules,
  type Term,
  unprovedClaims,
} from "../../kernel/index.ts";
import {
  type Scrutiny,
  sanityCheck,
  scrutinize,
  showCounterexample,
  warningsOf,
} from "../../language/evaluate/index.ts";
import { editionAt, NEWEST_EDITION } from "../../language/notation/edition.ts";
import { splitGuards } from "../../language/notation/guards.ts";
import { locatorOf, type Statement } from "../../language/notation/index.ts";
import { reaches } from "../../language/notation/names.ts";
import type { LazySite, Site } from "../../language/notation/site.ts";
import { div } from "../../language/theory/index.ts";
import { Ledger, type RowReport } from "../../support/ledger.ts";
import { once } from "../../support/once.ts";
import { runScript, setbackOf, unobserved } from "./combinators.ts";
import { inAnyEdition, type Run } from "./editions.ts";
import {
  type EditionTest,
  type Failure,
  failureFrom,
  type Goal,
  type Setback,
  type Setting,
  type StepRecord,
  show,
  showGoal,
  type Tactic,
} from "./goal.ts";
import type { LengthRules } from "./scope.ts";
import { Instance, type TermText } from "./sources.ts";
import type { Tags } from "./tags.ts";

export type { Failure } from "./goal.ts";

export interface TraceEntry {
  /** How many steps enclose this one. */
  readonly depth: number;
  readonly tactic: string;
  readonly site?: Site;
  readonly goal: string;
  readonly subgoals: readonly string[];
  /** The script stopped at this step, or at one inside it. */
  readonly hasFailed?: boolean;
}

export interface Declaration {
  readonly name: string;
  readonly site: LazySite;
  readonly read: () => Statement;
  /** None for an assumed lemma. */
  readonly tactics?: readonly Tactic[];
  readonly lengthRules: LengthRules;
  readonly place?: number;
  readonly tags?: Tags;
  /** It comes with a definition, and nobody wrote it. */
  readonly isGenerated?: boolean;
}

/** What `anywidth check` would say of a lemma. */
export interface LemmaReport {
  readonly status: "proved" | "assumed" | "blocked" | "refuted" | "failed";
  readonly failure?: Failure;
  readonly counterexample?: string;
  /** The names of the failed and refuted lemmas under it. */
  readonly blockedBy: readonly string[];
  /** The names of the assumed rules and unfinished goals that it rests on, itself included. */
  readonly assumptions: readonly string[];
  readonly warnings: readonly string[];
}

const declared: Lemma[] = [];
const byClaim = new WeakMap<Claim, Lemma>();

/** The goal that a statement starts as, and the guards that a proof of it must discharge. */
export function initialGoal(statement: Term, setting: Setting): [Goal, readonly Term[]] {
  const { guards, widths, body } = splitGuards(statement);
  const locals = freeVariables(statement).map((variable) => ({
    variable,
    width: widths.get(variable),
  }));
  const hypotheses = guards.map((guard) => ({ proof: rules.assume(guard), isGuard: true }));
  return [{ locals, hypotheses, target: body, setting }, guards];
}

export class Lemma {
  readonly name: string;
  readonly isAssumed: boolean;
  readonly tags: Tags | undefined;
  readonly #declaration: Declaration;
  #original: Lemma = this;
  #read: () => Statement;
  #statement: Statement | undefined;
  #claim: Claim | undefined;
  #result: { readonly failure?: Failure } | undefined;
  #guessedEdition: number | undefined;
  #steps: readonly StepRecord[] = [];
  #unfinished: readonly Goal[] = [];

  constructor(declaration: Declaration) {
    this.name = declaration.name;
    this.isAssumed = declaration.tactics === undefined;
    this.tags = declaration.tags;
    this.#declaration = declaration;
    this.#read = declaration.read;
  }

  get isGenerated(): boolean {
    return this.#declaration.isGenerated ?? false;
  }

  get site(): Site | undefined {
    return this.#declaration.site();
  }

  get statement(): Statement {
    this.#statement ??= this.#read();
    return this.#statement;
  }

  /** @internal Gives a faster way to the same statement than parsing it. */
  readBy(read: () => Statement): void {
    this.#read = read;
  }

  get claim(): Claim {
    if (!this.#claim) {
      this.#claim = new Claim(this.name, this.statement.term);
      byClaim.set(this.#claim, this);
    }
    return this.#claim;
  }

  /** The lemma with some of its variables given: `.at({ x: "~0" })`. */
  at(values: Readonly<Record<string, TermText>>): Instance {
    return new Instance(this, values);
  }

  /** The same statement and edition with another script, to look into a proof. Nothing can cite it. */
  static variantOf(lemma: Lemma, change: (tactics: readonly Tactic[]) => Tactic[]): Lemma {
    const tactics = change(lemma.#declaration.tactics ?? []);
    const variant = new Lemma({ ...lemma.#declaration, read: () => lemma.statement, tactics });
    variant.#original = lemma;
    return variant;
  }

  /** Runs this lemma's script and those of all the lemmas under it, and gives the real status. */
  check(): LemmaReport {
    const failure = this.run();
    const nothing = { blockedBy: [], assumptions: [], warnings: [] };
    if (!this.#statement) return { ...nothing, status: "failed", failure };
    const warnings = warningsOf(this.#statement.term, locatorOf(this.#statement));
    const { warning } = scrutinyOf(this);
    return {
      ...nothing,
      warnings: warning ? [...warnings, warning] : warnings,
      ...standingOf(this),
    };
  }

  /**
   * Runs this lemma's own script, once. No failure does not mean proved: the lemma may be assumed
   * or unfinished, or cite a false one. `check` says whether it is proved.
   */
  run(): Failure | undefined {
    if (!this.#result) {
      const setback = this.#attempt();
      const failure = setback && failureFrom(setback);
      this.#result = { failure: failure && { ...failure, site: failure.site ?? this.site } };
    }
    return this.#result.failure;
  }

  /** After `run`: each step of the script, with its goals. */
  trace(): TraceEntry[] {
    return this.#allSteps().map(([{ label, site, goal, subgoals, hasFailed }, depth]) => ({
      depth,
      tactic: label(),
      site: site(),
      goal: showGoal(goal),
      subgoals: subgoals.map(showGoal),
      ...(hasFailed && { hasFailed }),
    }));
  }

  /** After `run`: the strategies that `auto` ran, over all its uses in the script. */
  get search(): RowReport[] {
    return new Ledger().add(this.#allSteps().flatMap(([{ search = [] }]) => search)).rows;
  }

  /** After `run`: the goals that `sorry` left, as printed. */
  get unfinishedGoals(): string[] {
    return this.#unfinished.map(showGoal);
  }

  /** After `run`: the terms that the script gave for an `exists`, or else those that search found. */
  get witnesses(): string[] {
    const steps = this.#allSteps().flatMap(([step]) => (step.witnesses?.length ? step : []));
    const named = steps.filter(({ subgoals }) => subgoals.length > 0);
    const shown = (named.length > 0 ? named : steps).flatMap(({ witnesses = [], goal }) =>
      witnesses.map((term) => show(term, goal).replace(/^\((.*) : bv \w+\)$/, "$1")),
    );
    return [...new Set(shown)];
  }

  #allSteps(steps = this.#steps, depth = 0): (readonly [StepRecord, number])[] {
    return steps.flatMap((step) => [
      [step, depth] as const,
      ...this.#allSteps(step.inner, depth + 1),
    ]);
  }

  #taggedBefore(): Lemma[] {
    return declared
      .slice(0, Math.max(0, declared.indexOf(this.#original)))
      .filter(({ tags }) => tags?.simp || tags?.auto)
      .filter((other) => reaches(this.#declaration.site, other.#declaration.site));
  }

  #runScript(isSince: EditionTest): Run {
    const { tactics = [], lengthRules, site, place } = this.#declaration;
    const { term, binderNames } = this.statement;
    const unfinished: Goal[] = [];
    // The library proves what it knows of quotients, and its proofs stand as they are.
    const knowsQuotients = (): boolean => place === undefined && isSince(3, () => true);
    const assume = (gap: Term, left: Goal): Proof => {
      const read = (): Statement => ({ term: gap, binderNames });
      const name = `${this.name}.sorry_${unfinished.push(left)}`;
      return rules.cite(new Lemma({ name, site, read, lengthRules }).claim);
    };
    const [goal, guards] = initialGoal(term, {
      binderNames: new Map(binderNames),
      abbreviations: new Map(this.statement.abbreviations),
      lengthRules: (operator) =>
        operator !== div || knowsQuotients() ? lengthRules(operator) : undefined,
      place,
      tagged: once(() => this.#taggedBefore()),
      isSince,
      assume,
    });
    return { ...runScript(tactics, goal, guards), unfinished };
  }

  /** The edition in which `run` shows the goals of a script that declares none. */
  #guessEdition(): number {
    if (this.#guessedEdition) return this.#guessedEdition;
    const { edition, result } = unobserved(() => inAnyEdition((test) => this.#runScript(test)));
    // A failure may have been an interruption.
    if (isRight(result)) this.#guessedEdition = edition;
    return edition;
  }

  #runInItsEdition(): Run {
    const { site, place } = this.#declaration;
    const declared = place === undefined ? editionAt(site) : NEWEST_EDITION;
    if (declared) return this.#runScript((since) => since <= declared);
    if (this.#original === this) return inAnyEdition((test) => this.#runScript(test));
    const guessed = once(() => this.#original.#guessEdition());
    return this.#runScript((since, differs) => !differs() || since <= guessed());
  }

  #attempt(): Setback | undefined {
    try {
      const { claim } = this;
      if (this.isAssumed) return undefined;
      const { result, steps, unfinished } = this.#runInItsEdition();
      this.#steps = steps;
      this.#unfinished = unfinished;
      if (isLeft(result)) return result.left;
      claim.establish(result.right);
      return undefined;
    } catch (error) {
      return setbackOf(error);
    }
  }
}

export function declare(declaration: Declaration): Lemma {
  const lemma = new Lemma(declaration);
  declared.push(lemma);
  return lemma;
}

/** Every lemma declared so far in this thread, exported or not, in order. */
export const declaredLemmas = (): readonly Lemma[] => declared;

/** Forgets all other lemmas, for a thread that loads its scripts again. */
export function redeclare(lemmas: readonly Lemma[]): void {
  declared.splice(0, declared.length, ...lemmas);
}

export const lemmaOf = (claim: Claim): Lemma | undefined => byClaim.get(claim);

/** Runs the scripts of a claim and of all that it cites. `unprovedClaims` then gives the verdict. */
export function runWithCitations(root: Claim): void {
  const claims = new Set([root]);
  for (const claim of claims) {
    lemmaOf(claim)?.run();
    for (const cited of claim.citations) claims.add(cited);
  }
}

/** After `run`: what the full search says of a lemma that is assumed or unfinished. */
export const scrutinyOf = (lemma: Lemma): Scrutiny =>
  lemma.isAssumed || lemma.unfinishedGoals.length > 0 ? scrutinize(lemma.claim.statement) : {};

function counterexampleTo(claim: Claim): string | undefined {
  const lemma = lemmaOf(claim);
  const counterexample =
    (lemma && scrutinyOf(lemma).counterexample) ?? sanityCheck(claim.statement).counterexample;
  return counterexample && (counterexample.size > 0 ? showCounterexample(counterexample) : "");
}

function standingOf(lemma: Lemma): Pick<LemmaReport, "status"> & Partial<LemmaReport> {
  const { claim, site } = lemma;
  runWithCitations(claim);
  let unproved: Claim[];
  try {
    unproved = unprovedClaims(claim);
  } catch (error) {
    if (!(error instanceof KernelError)) throw error;
    return { status: "failed", failure: { site, reason: error.message } };
  }
  if (unproved.length === 0) return { status: "proved" };
  const counterexample = counterexampleTo(claim);
  if (counterexample !== undefined) return { status: "refuted", counterexample };
  if (!claim.proof && !lemma.isAssumed) return { status: "failed", failure: lemma.run() };

  const broken = unproved.filter(
    (each) => !lemmaOf(each)?.isAssumed || counterexampleTo(each) !== undefined,
  );
  if (broken.length === 0)
    return { status: "assumed", assumptions: unproved.map(({ name }) => name) };
  const gap = claim.citations
    .map(lemmaOf)
    .find((cited) => cited && !declared.includes(cited) && broken.includes(cited.claim));
  if (gap)
    return { status: "failed", failure: { site: gap.site, reason: "an unfinished goal is false" } };
  return { status: "blocked", blockedBy: broken.map(({ name }) => name) };
}
