// Whatever it is given, a search or a tactic proves it or says why not. It never throws.
// For a long run: ANYWIDTH_CASES=5000 ANYWIDTH_SEED=100000 npx vitest run test/automation/random
import { isLeft } from "fp-ts/lib/Either.js";
import { expect, test, vi } from "vitest";
import * as t from "../../anywidth.ts";
import * as lemmas from "../../lemmas/index.ts";
import { prover } from "../../lemmas/wiring/auto.ts";
import { Claim } from "../../src/kernel/index.ts";
import { Random, refuteQuickly } from "../../src/language/evaluate/index.ts";
import { quoteText, readStatement } from "../../src/language/notation/index.ts";
import { SCRIPT_STEPS } from "../../src/proof/procedures/procedure.ts";
import { Lemma } from "../../src/proof/tactics/lemma.ts";
import { Budget } from "../../src/support/budget.ts";
import { lemmaFor } from "../support/proving.ts";
import { randomStatement, type Writer } from "./random-statements.ts";

const SEED = Number(process.env.ANYWIDTH_SEED ?? 0);
const CASES = Number(process.env.ANYWIDTH_CASES ?? 40);
const STEPS = 200_000;
const SCRIPT_LENGTH = 8;
const NO_TIME_LIMIT = 0;
const BREAKDOWN = /a tactic threw|the kernel refused|does not check/;

const LIBRARY = Object.values<unknown>(lemmas).filter((each) => each instanceof Lemma);

// Most random goals are false, and a procedure would spend a script's whole allowance on each.
const { within } = Budget.prototype;
vi.spyOn(Budget.prototype, "within").mockImplementation(function (this: Budget, limit, search) {
  return within.call(this, limit === SCRIPT_STEPS ? STEPS : limit, search);
});

/** Each case has its own seed, so a failure can be run again alone. */
function campaign(depth: number, run: (text: string, writer: Writer) => boolean): void {
  const faults: string[] = [];
  let proved = 0;
  for (let seed = SEED; seed < SEED + CASES; seed++) {
    const [text, writer] = randomStatement(new Random(seed), depth - (seed % 2));
    try {
      proved += Number(run(text, writer));
    } catch (error) {
      faults.push(`seed ${seed}: ${text}\n${(error as Error).stack}`);
    }
  }
  expect(faults).toEqual([]);
  expect(proved).toBeGreaterThanOrEqual(Math.floor(CASES / 10));
}

function throughAuto(text: string): boolean {
  const { term } = readStatement(quoteText(text));
  const attempt = new Budget().within(STEPS, (budget) => prover(term, [], budget));
  if (!attempt) return false;
  if ("reason" in attempt) {
    expect(attempt.reason).toMatch(/^no procedure/);
    return false;
  }
  new Claim("random", term).establish(attempt.proof);
  expect(refuteQuickly(term)).toBeUndefined();
  return true;
}

function randomTactic(goal: t.Goal, writer: Writer): t.Tactic {
  const { random, widths } = writer;
  const fresh = (): string => random.pick(["h", "k", "w"]);
  const name = (): string =>
    random.pick([fresh(), ...goal.hypotheses.flatMap((h) => h.name ?? [])]);
  const local = (): string => random.pick(["x", ...goal.locals.map((l) => l.variable.name)]);
  const vector = (): string => writer.vector(random.pick(widths), random.below(2));
  const term = (): string => random.pick([vector, local, () => writer.integer(0)])();
  const operator = (): t.Operator => random.pick(Object.values(t.op));
  const fact = (): t.Source =>
    random.pick<() => t.Source>([
      ...[name, name, name, operator],
      () => random.pick(LIBRARY),
      () => random.pick(LIBRARY).at({ x: term() }),
      () => t.reversed(fact()),
      () => t.specialized(name(), term()),
    ])();
  const facts = (): t.Source[] => Array.from({ length: random.below(2) }, fact);
  const place = (): { in?: string } => (random.below(3) === 0 ? { in: name() } : {});
  const procedures = [t.auto, t.ring, t.carry, t.bitwise, t.arith, t.blast, t.using, t.tauto];
  return random.pick([
    () => t.intro(),
    () => t.intro(fresh()),
    () => t.intro(fresh()),
    () => t.split(),
    () => t.cases(random.below(2) ? name() : writer.formula(2)),
    () => t.have(fresh(), writer.formula(2)),
    () => t.have(fresh(), `exists (u : bv (${widths[0]})), u = ${writer.vector(widths[0], 1)}`),
    () => t.obtain(`u${random.below(3)}`, fresh(), facts()[0]),
    () => t.witness(...Array.from({ length: random.below(3) }, term)),
    () => t.apply(fact()),
    () => t.induction(local()),
    () => t.clear(name()),
    () => t.rewrite(fact(), place()),
    () => t.unfold(goal.target.args[0]?.op ?? operator(), place()),
    () => t.simp(...facts(), place()),
    () => t.calc`${t.prop`x`} = y`(fact()),
    () => t.refute(),
    () => random.pick(procedures)(...facts()),
    () => random.pick(procedures)(...facts()),
  ])();
}

/** Tactics that fail are passed over, and `sorry` ends the rest, so that every step is justified. */
function throughScript(text: string, writer: Writer): boolean {
  let turns = 3 * SCRIPT_LENGTH;
  const step: t.Tactic = (goal) => {
    if (turns-- <= 0) return t.skip(goal);
    const outcome = randomTactic(goal, writer)(goal);
    if (!isLeft(outcome)) return outcome;
    expect(outcome.left.reason).not.toMatch(BREAKDOWN);
    return t.skip(goal);
  };
  const lemma = lemmaFor(text, ...Array<t.Tactic>(SCRIPT_LENGTH).fill(step), t.sorry());
  const failure = lemma.run();
  expect(failure).toBeUndefined();
  lemma.trace();
  return lemma.claim.proof !== undefined;
}

test("auto on random statements", () => campaign(3, throughAuto), NO_TIME_LIMIT);
test("random scripts", () => campaign(2, throughScript), NO_TIME_LIMIT);
