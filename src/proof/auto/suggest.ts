// Which lemmas close or rewrite a goal. Each suggestion is a step that has been run on that goal.
import { isLeft } from "fp-ts/lib/Either.js";
import { eq, implies, impliesAll, subterms, type Term } from "../../kernel/index.ts";
import { refuteQuickly } from "../../language/evaluate/index.ts";
import { memoized } from "../../support/once.ts";
import { apply, intro } from "../tactics/basic.ts";
import { script, tactic } from "../tactics/combinators.ts";
import { formulasOf, type Goal, showGoal, stuck, type Tactic } from "../tactics/goal.ts";
import { Lemma } from "../tactics/lemma.ts";
import { rewrite } from "../tactics/rewrite.ts";
import { ruleOfLemma } from "../tactics/rule.ts";
import type { Simp } from "../tactics/simp.ts";
import { reversed } from "../tactics/sources.ts";
import { requireNoCounterexample } from "./searches.ts";

export interface Suggestion {
  /** One expression, to paste where a tactic goes. */
  readonly step: string;
  /** The names that it needs from `anywidth/lemmas`. */
  readonly lemmas: readonly string[];
  /** The names that it needs from `anywidth`. */
  readonly tactics: readonly string[];
  readonly closes: boolean;
  /** The goals that it leaves, as printed. */
  readonly goals: readonly string[];
}

export interface Suggesting {
  /** Stops the script, and lists the bundled lemmas that close or rewrite the goal. */
  readonly suggest: () => Tactic;
  /** Best first: those that close the goal, then those that leave least. */
  readonly suggestionsFor: (goal: Goal, limit?: number) => Suggestion[];
}

interface Step extends Pick<Suggestion, "step" | "tactics"> {
  readonly run: Tactic;
}

interface Move extends Step {
  readonly lemma: Lemma;
  /** Whether it is worth showing though it leaves more than it found. */
  readonly mayGrow: boolean;
}

interface Tried extends Move {
  readonly left: readonly Goal[];
}

const SHOWN = 10;

const operatorsOf = memoized((term: Term) => new Set(subterms(term).flatMap(({ op }) => op ?? [])));
const sizeOf = (goals: readonly Goal[]): number =>
  goals.reduce((sum, { target }) => sum + subterms(target).length, 0);

/** The uses of the lemma whose pattern has no operator that the target lacks. */
function movesWith(lemma: Lemma, target: Term): Move[] {
  const { name } = lemma;
  const { conclusion } = ruleOfLemma(lemma);
  const mayOccur = (pattern: Term): boolean =>
    pattern.op !== undefined &&
    [...operatorsOf(pattern)].every((op) => operatorsOf(target).has(op));
  const moves: Move[] = [];
  const add = (step: string, tactics: string[], run: Tactic, mayGrow: boolean): void =>
    void moves.push({ lemma, step, tactics, run, mayGrow });
  const [left, right] = conclusion.op === eq ? conclusion.args : [conclusion];
  if (conclusion.kind === "exists" || mayOccur(conclusion)) {
    // A conclusion such as `x = y` fits any goal, so it says nothing about this one.
    const isSpecific = conclusion.args.some(({ kind }) => kind !== "variable");
    add(`apply(${name})`, ["apply"], apply(lemma), isSpecific);
  }
  if (mayOccur(left)) add(`rewrite(${name})`, ["rewrite"], rewrite(lemma), true);
  if (right && mayOccur(right)) {
    add(`rewrite(reversed(${name}))`, ["rewrite", "reversed"], rewrite(reversed(lemma)), false);
  }
  return moves;
}

function goalsAfter({ run }: Step, goal: Goal): readonly Goal[] | undefined {
  const outcome = run(goal);
  return isLeft(outcome) ? undefined : outcome.right.subgoals;
}

function triedOn(goal: Goal, lemmas: readonly Lemma[]): Tried[] {
  return lemmas
    .flatMap((lemma) => movesWith(lemma, goal.target))
    .flatMap((move) => {
      const left = goalsAfter(move, goal);
      if (!left || left.some(({ target }) => target === goal.target)) return [];
      return move.mayGrow || sizeOf(left) < sizeOf([goal]) ? { ...move, left } : [];
    });
}

const after = (first: Step, tried: Tried): Tried => ({
  ...tried,
  step: `script(${first.step}, ${tried.step})`,
  tactics: ["script", ...first.tactics, ...tried.tactics],
  run: script(first.run, tried.run),
});

function isFalse(goal: Goal): boolean {
  const [target, ...facts] = formulasOf(goal);
  return refuteQuickly(impliesAll(facts, target)) !== undefined;
}

function showSuggestion({ step, goals }: Suggestion): string {
  const targets = goals.map((goal) => goal.slice(goal.lastIndexOf("\n|- ") + 1));
  return [step, ...targets.map((target) => `  ${target}`)].join("\n").replace(/^/gm, "  ");
}

function showSuggestions(suggestions: readonly Suggestion[]): string {
  if (suggestions.length === 0) return "suggest found no bundled lemma that fits the goal";
  const closing = suggestions.filter(({ closes }) => closes);
  const [effect, shown] = closing.length > 0 ? ["close", closing] : ["change", suggestions];
  const title = `these steps ${effect} the goal, with lemmas from "anywidth/lemmas":`;
  return [title, ...shown.map(showSuggestion)].join("\n");
}

/** Of the library, rule sets are passed over. */
export function suggestWith(library: readonly unknown[], simp: Simp): Suggesting {
  const lemmas = library.filter((each) => each instanceof Lemma);

  /** A lemma may fit only once the premises are hypotheses, or the target is in normal form. */
  function candidates(goal: Goal): Tried[] {
    const direct = triedOn(goal, lemmas);
    const prepared = (first: Step): Tried[] => {
      const [next] = goalsAfter(first, goal) ?? [];
      if (!next || next === goal) return [];
      return triedOn(next, lemmas).map((tried) => after(first, tried));
    };
    const introduced =
      goal.target.op === implies || goal.target.kind === "forall"
        ? prepared({ step: "intro()", tactics: ["intro"], run: intro() })
        : [];
    const simplified = prepared({ step: "simp()", tactics: ["simp"], run: simp() });
    const isNew = (tried: Tried): boolean =>
      tried.left.length === 0 || !direct.some(({ lemma }) => lemma === tried.lemma);
    return [
      ...direct,
      ...introduced.filter(isNew),
      ...simplified.filter(({ left }) => left.length === 0),
    ];
  }

  function suggestionsFor(goal: Goal, limit = SHOWN): Suggestion[] {
    const found: Suggestion[] = [];
    const results = new Set<string>();
    const closers = new Set<Lemma>();
    const ranked = candidates(goal).sort((a, b) => sizeOf(a.left) - sizeOf(b.left));
    for (const { step, lemma, tactics, left } of ranked) {
      if (found.length >= limit) break;
      const closes = left.length === 0;
      const result = left.map(({ target }) => target.id).join();
      if (closers.has(lemma) || results.has(result) || left.some(isFalse)) continue;
      if (closes) closers.add(lemma);
      else results.add(result);
      found.push({ step, lemmas: [lemma.name], tactics, closes, goals: left.map(showGoal) });
    }
    return found;
  }

  const suggest = tactic("suggest", () => (goal) => {
    requireNoCounterexample(goal, refuteQuickly);
    return stuck(showSuggestions(suggestionsFor(goal)));
  });
  return { suggest, suggestionsFor };
}
