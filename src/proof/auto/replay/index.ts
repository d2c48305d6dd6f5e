// From a proof that `auto` found to a script that needs less search. The proof only suggests scripts:
// one is shown once it has been run.
import { isLeft } from "fp-ts/lib/Either.js";
import { implies, isOperator, type Proof, stepsOf, type Term } from "../../../kernel/index.ts";
import type { RowReport } from "../../../support/ledger.ts";
import { once } from "../../../support/once.ts";
import { linear, using } from "../../procedures/smt/index.ts";
import { apply, intro, obtain, split } from "../../tactics/basic.ts";
import { script } from "../../tactics/combinators.ts";
import { freshVariable, type Goal, show, type Tactic } from "../../tactics/goal.ts";
import { Lemma, lemmaOf } from "../../tactics/lemma.ts";
import { rulesOf, type Source } from "../../tactics/sources.ts";
import { witness } from "../searches.ts";
import { type Argument, branched, call, goalsAfter, listed, type Step } from "./steps.ts";

type Taking = (...facts: Source[]) => Tactic;
const PUBLIC = ["ring", "carry", "bitwise", "arith", "blast"] as const;
type Public = (typeof PUBLIC)[number];

export interface ReplayLemmas extends Readonly<Record<Public | "simp", Taking>> {
  /** For a row of the table that is no tactic, the tactic that is most like it. */
  readonly standIns: Readonly<Record<string, Public>>;
  readonly library: Source;
  /** What `auto` rewrites with and `simp` does not. */
  readonly rewrites: Source;
  /** What the procedures know inside `auto`, and not as tactics. */
  readonly facts: Source;
}

export interface Found {
  readonly proof: Proof;
  readonly rows: readonly RowReport[];
  readonly witnesses: readonly Term[];
}

/** `auto` with the facts that the script gave it. */
export interface Searcher {
  find(goal: Goal): Found | undefined;
  readonly auto: Taking;
  readonly given: readonly Source[];
}

/** The text to show for a goal that `auto` has proved. */
export type Replay = (goal: Goal, found: Found, searcher: Searcher) => string;

/** Each try at leaving out a fact runs the procedure again. */
const MOST_FACTS_PRUNED = 12;

const isArgument = (source: Source): source is Argument =>
  source instanceof Lemma || isOperator(source) || typeof source === "string";

const closes = (steps: readonly Step[], goal: Goal): boolean =>
  goalsAfter(steps, goal)?.length === 0;

/** The lemmas that a proof cites and the operators that it unfolds. */
function usedIn(proof: Proof): Exclude<Argument, string>[] {
  const used = stepsOf(proof).flatMap(({ step }): Exclude<Argument, string>[] => {
    if (step.rule === "unfold") return [step.operator];
    return step.rule === "cite" ? [lemmaOf(step.claim) ?? []].flat() : [];
  });
  return [...new Set(used)];
}

function pruned(facts: readonly Argument[], suffice: (some: Argument[]) => boolean): Argument[] {
  if (facts.length > MOST_FACTS_PRUNED) return [...facts];
  return facts.reduce<Argument[]>(
    (kept, fact) => {
      const others = kept.filter((each) => each !== fact);
      return suffice(others) ? others : kept;
    },
    [...facts],
  );
}

function freshName(goal: Goal): string {
  let name = "h";
  for (let k = 1; goal.hypotheses.some((each) => each.name === name); k++) name = `h${k}`;
  return name;
}

class Replayer {
  readonly #given: Argument[];

  constructor(
    readonly tools: ReplayLemmas,
    readonly names: Readonly<Record<"library" | "rewrites" | "facts", ReadonlySet<string>>>,
    readonly searcher: Searcher,
  ) {
    this.#given = searcher.given.flat(9 as 1).filter(isArgument);
  }

  /** Undefined where nothing but `auto` will do. */
  scriptFor(goal: Goal, found: Found): Step[] | undefined {
    return this.#byOneStep(goal, found) ?? this.#byParts(goal, found);
  }

  #scriptOrAuto(goal: Goal): Step[] {
    const found = this.searcher.find(goal);
    return (
      (found && this.scriptFor(goal, found)) ?? [call("auto", this.searcher.auto, this.#given)]
    );
  }

  #byOneStep(goal: Goal, { proof, rows }: Found): Step[] | undefined {
    const used = usedIn(proof);
    const plain = [
      ...used.flatMap((each) =>
        each instanceof Lemma ? call<Lemma>("apply", (lemma) => apply(lemma), [each]) : [],
      ),
      call("simp", this.tools.simp),
      call("linear", linear),
    ].find((step) => closes([step], goal));
    if (plain) return [plain];

    const { library, rewrites, facts } = this.names;
    const own = used.filter((each) => each instanceof Lemma && !library.has(each.name));
    const among = (names: ReadonlySet<string>): Argument[] => [
      ...new Set([...used.filter(({ name }) => names.has(name)), ...own, ...this.#given]),
    ];
    const winners = rows.flatMap(({ name, won }) =>
      won ? (this.tools.standIns[name] ?? name) : [],
    );
    const finishes = PUBLIC.filter((name) => winners.includes(name)).map(
      (name) => [name, this.tools[name]] as const,
    );
    for (const [name, make] of [...finishes, ["using", using] as const]) {
      const finish = (some: readonly Argument[]): Step => call(name, make, some);
      const steps = this.#finishing(goal, finish, among(rewrites), among(facts));
      if (steps) return steps;
    }
    return undefined;
  }

  /** The procedure alone, or after `simp`, each with as few facts as will do. */
  #finishing(
    goal: Goal,
    finish: (facts: readonly Argument[]) => Step,
    rewrites: readonly Argument[],
    facts: readonly Argument[],
  ): Step[] | undefined {
    const opening = goal.target.op === implies ? [call("intro", intro)] : [];
    const simplifying = (some: readonly Argument[]): Step => call("simp", this.tools.simp, some);
    const preparations = [
      () => [],
      (some: readonly Argument[]) => [simplifying(some)],
      ...opening.map((step) => (some: readonly Argument[]) => [step, simplifying(some)]),
    ];
    for (const [index, prepare] of preparations.entries()) {
      const left = goalsAfter(prepare(rewrites), goal);
      if (!left || (index > 0 && left[0] === goal)) continue;
      const stepsWith = (equations: readonly Argument[], some: readonly Argument[]): Step[] =>
        left.length === 0 ? prepare(equations) : [...prepare(equations), finish(some)];
      if (!closes(stepsWith(rewrites, facts), goal)) continue;
      const few = pruned(facts, (some) => closes(stepsWith(rewrites, some), goal));
      const needed =
        index === 0 ? [] : pruned(rewrites, (some) => closes(stepsWith(some, few), goal));
      return stepsWith(needed, few);
    }
    return undefined;
  }

  #byParts(goal: Goal, { witnesses }: Found): Step[] | undefined {
    const parts = goalsAfter([call("split", () => split())], goal);
    if (parts) {
      return [
        branched(
          "split",
          split,
          parts.map((part) => this.#scriptOrAuto(part)),
        ),
      ];
    }
    const value = freshVariable(goal, "x", "Bits").name;
    const openings = [
      call("obtain", (name: string, fact: string) => obtain(name, fact), [value, freshName(goal)]),
      call("intro", intro),
      ...(witnesses.length > 0
        ? [
            call<string>(
              "witness",
              witness,
              witnesses.map((each) => show(each, goal).replace(/^\((.*) : bv \w+\)$/, "$1")),
            ),
          ]
        : []),
    ];
    for (const step of openings) {
      const [next] = goalsAfter([step], goal) ?? [];
      const found = next && next !== goal && this.searcher.find(next);
      if (!found) continue;
      const rest = this.scriptFor(next, found);
      if (rest) return [step, ...rest];
      // The values are worth keeping, even if `auto` must do the rest.
      if (step.text.startsWith("witness"))
        return [step, call("auto", this.searcher.auto, this.#given)];
    }
    return undefined;
  }
}

/** Whether the steps leave no goal, and the kernel takes the proof that they make. */
function proves(steps: readonly Step[], goal: Goal): boolean {
  const outcome = script(...steps.map(({ run }) => run))(goal);
  if (isLeft(outcome) || outcome.right.subgoals.length > 0) return false;
  return outcome.right.justify([]).conclusion === goal.target;
}

export function replayWith(tools: ReplayLemmas): Replay {
  const namesIn = (source: Source): Set<string> =>
    new Set(rulesOf([source]).map(({ name }) => name));
  const names = once(() => ({
    library: namesIn(tools.library),
    rewrites: namesIn(tools.rewrites),
    facts: namesIn(tools.facts),
  }));
  return (goal, found, searcher) => {
    const steps = new Replayer(tools, names(), searcher).scriptFor(goal, found);
    if (!steps || !proves(steps, goal)) {
      return "auto proves this goal, and finds no simpler script: take out `show`";
    }
    const cited = new Set(steps.flatMap(({ lemmas }) => lemmas.map(({ name }) => name)));
    const bundled = [...cited].filter((name) => names().library.has(name)).sort();
    const imports = `import { ${bundled.join(", ")} } from "anywidth/lemmas";`;
    const lines = [listed(steps), ...(bundled.length > 0 ? [imports] : [])];
    return ["auto proves this goal, and so do these steps in its place:", ...lines].join("\n  ");
  };
}
