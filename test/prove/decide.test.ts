import { describe, expect, test } from "vitest";
import { Clock } from "../../src/api/driver/clock.ts";
import { decide } from "../../src/api/driver/search.ts";
import { Claim, rules, TRUE } from "../../src/kernel/index.ts";
import { quoteText, readStatement } from "../../src/language/notation/index.ts";
import type { Prover } from "../../src/proof/auto/prover.ts";
import type { Tactic } from "../../src/proof/tactics/goal.ts";
import { declare, type Lemma } from "../../src/proof/tactics/lemma.ts";
import { Solver } from "../../src/tools/prove/solver.ts";
import type { Answer } from "../../src/tools/prove/tasks.ts";
import { smallProver } from "./small-prover.ts";

const TRUE_CLAIM = "forall (x : bv 2), x & x = x";
const read = (text: string) => readStatement(quoteText(text));
const lemma = (name: string, tactics?: Tactic[]): Lemma =>
  declare({
    name,
    site: () => undefined,
    read: () => read(TRUE_CLAIM),
    tactics,
    lengthRules: () => undefined,
  });
const decideWith = (prover: Prover, text = TRUE_CLAIM, seconds = 60) =>
  decide("goal", read(text).term, { prover: async () => prover, using: [] }, new Clock(seconds));

describe("a prover is not trusted", () => {
  test.each<[string, Prover, RegExp]>([
    ["another statement", () => ({ proof: rules.reflexivity(TRUE) }), /another statement/],
    ["an open hypothesis", (statement) => ({ proof: rules.assume(statement) }), /hypotheses/],
    [
      "a bare claim",
      (statement) => ({ proof: rules.cite(new Claim("bare", statement)) }),
      /bare has no proof/,
    ],
    ["an assumed lemma", () => ({ proof: rules.cite(lemma("wish").claim) }), /wish is assumed/],
    ["a failed lemma", () => ({ proof: rules.cite(lemma("flop", []).claim) }), /flop has no proof/],
    [
      "a cycle",
      (statement) => {
        const claim = new Claim("loop", statement);
        claim.establish(rules.cite(claim));
        return { proof: rules.cite(claim) };
      },
      /cite each other/,
    ],
  ])("%s", async (_, prover, reason) => {
    expect(await decideWith(prover)).toEqual({
      result: "unknown",
      reason: expect.stringMatching(reason),
    });
  });

  test("a lemma that fails is taken out, and the search goes on without it", async () => {
    const rejected: string[] = [];
    const using = [lemma("flop", [])];
    const onRejected = ({ name }: Lemma): number => rejected.push(name);
    const means = { prover: async () => smallProver, using, onRejected };
    const verdict = await decide("goal", read(TRUE_CLAIM).term, means, new Clock(60));
    expect(verdict).toEqual({
      result: "unknown",
      reason: expect.stringMatching(/more than logic/),
    });
    expect([rejected, means.using]).toEqual([["flop"], []]);
  });
});

describe("neither search starves the other", () => {
  const endless: Prover = (_statement, _using, budget) => {
    for (;;) budget.spend(100);
  };

  test("a late counterexample is found while the prover runs on", async () => {
    const verdict = await decideWith(endless, "forall (x : bv n), x * 1099511627776 = 0");
    expect(verdict.result).toBe("sat");
  });

  test("a search that spends steps is stopped at the limit", async () => {
    const reason = "the time limit of 0.05 s ran out";
    expect(await decideWith(endless, TRUE_CLAIM, 0.05)).toEqual({ result: "unknown", reason });
  });

  test("time on the library counts in the total, and not against the limit", async () => {
    const clock = new Clock(1);
    await clock.apart(() => new Promise((resolve) => setTimeout(resolve, 20)));
    expect(clock.lemmaSeconds).toBeGreaterThan(0.015);
    expect(clock.searchSeconds).toBeLessThan(clock.seconds - 0.015);
  });
});

describe("scripts", () => {
  async function answer(text: string, prover = smallProver): Promise<Answer> {
    const solver = new Solver({ prover: async () => prover, using: [] });
    const problem = {
      file: "a.smt2",
      language: "smtlib",
      text,
      input: 0,
      index: 0,
      count: 1,
    } as const;
    return (await solver.solve(problem, new Clock(60))).answers[0];
  }
  const INTS = "(declare-const a Int)(declare-const b Int)";

  test.each([
    ["(assert (= (div a 0) 1))", "sat"],
    ["(assert (distinct (mod a 0) a))", "sat"],
    ["(assert (= b 0))(assert (distinct (div 1 b) (div 2 b)))", "sat"],
    ["(assert (= b 0))(assert (distinct (div a b) (mod a b) 0))", "sat"],
    ["(assert (= a b))(assert (distinct (div a 0) (div b 0)))", "unsat"],
    ["(assert (= b 0))(assert (distinct (mod a b) (mod a 0)))", "unsat"],
    ["(assert (exists ((c Int)) (= (div c 0) 1)))", "sat"],
  ])("division by zero is any function of the dividend: %s", async (assertions, result) => {
    expect((await answer(`${INTS}${assertions}(check-sat)`)).result).toBe(result);
  });

  test("a proof that may rest on one meaning of division by zero is not unsat", async () => {
    const script = "(assert (forall ((c Int)) (= (div c 0) c)))(assert false)(check-sat)";
    expect(await answer(script)).toMatchObject({
      result: "unknown",
      message: expect.stringMatching(/may be zero/),
    });
  });

  test("a proof is not unsat while no widths are known to be well sorted", async () => {
    const script =
      "(declare-const y (_ BitVec 2))(declare-const x (_ BitVec (- (ubv_to_int y))))(assert false)(check-sat)";
    expect(await answer(script)).toMatchObject({
      result: "unknown",
      message: expect.stringMatching(/well sorted/),
    });
  });

  test("get-value agrees with the model on division by zero", async () => {
    const { after } = await answer(
      `${INTS}(assert (= a 2))(assert (= (div a 0) (- 1)))(check-sat)(get-value ((div 2 0)))`,
    );
    expect(after).toEqual(["(((div 2 0) (- 1)))"]);
  });

  test("a model has every constant, those that are forced or free too", async () => {
    const { model, after } =
      await answer(`(declare-const k Int)(declare-const m Int)(declare-const p Bool)
      (declare-const x (_ BitVec k))(declare-const |a b| (_ BitVec (+ m 1)))
      (assert (= x #b101))(assert (= (bvsize |a b|) 2))(check-sat)(get-value (k (bvnot x)))(get-value ((bvadd x #b1)))`);
    expect(model).toEqual([
      ["k", "3"],
      ["m", "1"],
      ["p", "false"],
      ["x", "#b101"],
      ["a b", "#b00"],
    ]);
    expect(after).toEqual([
      "((k 3)\n ((bvnot x) #b010))",
      expect.stringMatching(/^\(error .*ill sorted/),
    ]);
  });
});
