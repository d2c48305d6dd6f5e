import { expect, test } from "vitest";
import { apply, assumed, type Lemma, linear, sorry, theorem, witness } from "../../anywidth.ts";

const about = (claim: string): string => `forall (i : int), ${claim}`;
const good = theorem("good", about("i < i + 1"), linear());
const wrong = theorem("wrong", about("i < i"), linear());
const stuck = theorem("stuck", about("i <= i"));
const trusted = assumed("trusted", about("i <= i"));
const ping: Lemma = theorem("ping", about("i <= i"), (goal) => apply(pong)(goal));
const pong: Lemma = theorem("pong", about("i <= i"), apply(ping));

test("a lemma that cites a false one runs, but is not proved", () => {
  const lemma = theorem("on_wrong", about("i < i"), apply(wrong));
  expect(lemma.run()).toBeUndefined();
  expect(lemma.check()).toMatchObject({ status: "refuted", counterexample: "i = 0" });
});

test.each<[Lemma, object]>([
  [theorem("on_good", about("i < i + 1"), apply(good)), { status: "proved", warnings: [] }],
  [stuck, { status: "failed", failure: { reason: expect.stringContaining("a goal is left") } }],
  [theorem("on_stuck", about("i <= i"), apply(stuck)), { status: "blocked", blockedBy: ["stuck"] }],
  [trusted, { status: "assumed", assumptions: ["trusted"] }],
  [
    theorem("on_trusted", about("i <= i"), apply(trusted)),
    { status: "assumed", assumptions: ["trusted"] },
  ],
  [assumed("trusted_wrong", about("i != 2")), { status: "refuted", counterexample: "i = 2" }],
  [theorem("gap", about("i <= i"), sorry()), { status: "assumed", assumptions: ["gap.sorry_1"] }],
  [
    theorem("false_gap", about("exists (j : int), i < j"), witness`i`, sorry()),
    { status: "failed" },
  ],
  [theorem("unreadable", about("i <<< 1")), { status: "failed" }],
  [ping, { status: "failed", failure: { reason: expect.stringContaining("cite each other") } }],
  [
    theorem("vacuous", about("i < i -> i = 7"), linear()),
    { status: "proved", warnings: [expect.stringContaining("never held")] },
  ],
])("the status of $name", (lemma, expected) => expect(lemma.check()).toMatchObject(expected));
