import { describe, expect, test } from "vitest";
import {
  apply,
  arith,
  assumed,
  attempt,
  branches,
  calc,
  carry,
  cases,
  clear,
  fail,
  first,
  have,
  induction,
  intro,
  linear,
  obtain,
  op,
  prop,
  refute,
  repeat,
  script,
  solve,
  sorry,
  specialized,
  split,
  tactic,
  tauto,
  using,
  witness,
} from "../../anywidth.ts";
import {
  add_comm,
  bv_ule_pre_append,
  constructors,
  odd_inverse,
  ule_iff,
  ule_ones,
} from "../../lemmas/index.ts";
import { expectProved, failureOf, gapsIn, lemmaFor, targetAfter } from "../support/proving.ts";

const XY = "forall (x y : bv n), ";

describe("connectives and quantifiers", () => {
  test.each([
    ["intro names a premise", `${XY}x <u y -> x <u y`, [intro("h"), apply("h")]],
    ["intro opens a negation", `${XY}not (x <u x)`, [intro("h"), arith()]],
    [
      "intro opens an inner forall",
      `${XY}x = y -> forall (z : bv n), x + z = y + z`,
      [intro("h", "w"), using()],
    ],
    ["split on a conjunction", `${XY}x = x /\\ y <=u ~0`, [split(using(), apply(ule_ones))]],
    ["cases on a formula", `${XY}x <u y \\/ y <=u x`, [cases("x <u y", tauto(), arith())]],
    [
      "cases on a disjunction",
      `${XY}x = 0 \\/ y = 0 \\/ x = ~y -> x & y = 0`,
      [intro("h"), cases("h", carry(), carry(), carry())],
    ],
    ["a witness", `${XY}exists (z : bv n), z + x = y`, [witness`y - x`, carry()]],
    ["a choice of witnesses", `${XY}exists (z : bv n), z != x`, [witness("0", "1"), carry()]],
    ["a searched witness", `${XY}exists (z : bv n), z ^ x = ~y`, [witness(), carry()]],
    ["an integer witness", "forall (a : int), exists (b : int), a < b", [witness`a + 1`, linear()]],
    [
      "obtain from the premise",
      `${XY}(exists (z : bv n), z <u x) -> x != 0`,
      [obtain("z", "h"), arith()],
    ],
    [
      "obtain from a lemma",
      `${XY}x & 1 = 1 -> exists (z : bv n), z * x = 1`,
      [intro(), obtain("v", "h", odd_inverse), witness`v`, apply("h")],
    ],
    ["have", `${XY}x <u y -> y != 0`, [intro(), have("h", prop`0 <u y`, arith()), arith()]],
    [
      "apply leaves premises",
      `${XY}y ++ x <=u y ++ ~of_int(n, 0)`,
      [apply(bv_ule_pre_append, apply(ule_ones))],
    ],
    ["apply mirrors an equation", `${XY}x = y -> y = x`, [intro("h"), apply("h")]],
    [
      "apply uses an equivalence one way",
      `${XY}to_int(x) <= to_int(y) -> x <=u y`,
      [intro(), apply(ule_iff)],
    ],
    [
      "a hypothesis at given values",
      `${XY}(forall (z : bv n), x <=u z) -> x = 0`,
      [intro("h"), arith(specialized("h", 0))],
    ],
    ["induction on a list", "forall (x : bits), x ++ [] = x", [induction("x"), using(op.app)]],
    [
      "induction on an integer",
      "forall (i : int), 0 < pow2(i)",
      [induction("i", using(op.pow2), using(op.pow2))],
    ],
    [
      "induction on a typed vector",
      "forall (x : bv n), x != []",
      [induction("x"), using(constructors)],
    ],
  ])("%s", (_, statement, tactics) => expectProved(statement, ...tactics));

  test("the induction hypothesis holds for all values of the other variables", () => {
    const step = [induction({ on: "x", head: "bit", hypothesis: "before" }, sorry(), [])];
    const { goal } = failureOf(
      "forall (x y : bits), length(x ++ y) = length(x) + length(y)",
      ...step,
    );
    expect(goal).toMatch(/before : forall \(\w+ : bits\)/);
    expect(goal).toContain("|- length((bit :: x) ++ y)");
  });
});

describe("calc", () => {
  const statement = "forall (x y z : bv n), x <u y -> z >=u y -> z + x = x + z /\\ z >u x";
  test("joins orders, mirrored too", () =>
    expectProved(statement, intro("a", "b"), split(apply(add_comm), calc`x <u y <=u z`("a", "b"))));
  test("joins integer orders", () =>
    expectProved(
      "forall (a b : int), a < b -> a < b + 2",
      calc`a < b <= b + 1 = b + 2 - 1`(linear(), linear(), linear()),
    ));
  test("refuses a chain that is too weak", () =>
    expect(failureOf(`${XY}x <=u y -> x <u y`, intro("h"), calc`x <=u y`("h")).reason).toBe(
      "the chain does not give the target",
    ));
  test("refuses to mix signed and unsigned", () => {
    const chain = calc`x <u y <s z`("a", "b");
    expect(
      failureOf("forall (x y z : bv n), x <u y -> y <s z -> x <u z", intro("a", "b"), chain).reason,
    ).toMatch(/does not give/);
  });
  test("counts the reasons", () =>
    expect(failureOf(`${XY}x = x`, calc`x = x = x`(using())).reason).toBe(
      "the chain has 2 links, and 1 reasons",
    ));
});

describe("failures", () => {
  test("give the script's line, the hypotheses and the goal", () => {
    const here = Number(/logic\.test\.ts:(\d+)/.exec(new Error().stack ?? "")?.[1]);
    const failure = failureOf(`${XY}x <u y -> y = x`, intro("less"), split());
    expect(failure.site).toMatchObject({
      file: expect.stringMatching(/logic\.test\.ts$/),
      line: here + 1,
    });
    expect(failure.reason).toBe("the target is neither a conjunction nor an equivalence");
    expect(failure.goal).toBe("x y : bv n\nless : x <u y\n|- y = x");
  });

  test.each([
    [[], "the script ends, and a goal is left"],
    [[intro("a", "b")], "there is nothing to introduce"],
    [[intro("a"), apply("b")], 'no hypothesis is named "b" (there are: a)'],
    [[intro("a"), clear("a"), apply("a")], 'no hypothesis is named "a" (none has a name)'],
    [
      [intro(), apply(add_comm)],
      "add_comm concludes x + y = y + x, which does not match the target",
    ],
    [[apply(add_comm.at({ q: "x" }))], "add_comm has no variable q (it has n, x, y)"],
    [[witness`0`], "the target is not an `exists`"],
    [[cases("x = y", tauto())], "there are 2 goals, and 1 scripts"],
    [[induction("z")], "no variable is named z"],
    [[have("h", "x = z")], expect.stringContaining("unknown variable `z`")],
    [[refute()], expect.stringMatching(/^the goal is false at n = 1, /)],
    [[tauto as never], "a tactic lacks its call: write simp(), not simp"],
    [[add_comm as never], expect.stringContaining("expected a tactic")],
    [[() => JSON.parse("{")], expect.stringContaining("a tactic threw")],
  ])("case %#", (tactics, reason) => {
    expect(failureOf(`${XY}x <u y -> y = x`, ...tactics).reason).toEqual(reason);
  });

  test("a wrong witness is caught", () => {
    const failure = failureOf(`${XY}exists (z : bv n), z + x = y`, witness`x - y`, carry());
    expect(failure.goal).toContain("|- x - y + x = y");
  });

  test("a witness of another width is caught", () =>
    expect(failureOf(`${XY}exists (z : bv n), z = z`, witness`concat(x, y)`).reason).toMatch(
      /bv|width/,
    ));

  test("a tactic that justifies another statement is refused by the kernel", () => {
    const other = lemmaFor("true", tauto());
    other.run();
    const cheat = tactic("cheat", () => () => ({
      subgoals: [],
      justify: () => other.claim.proof as never,
    }));
    expect(failureOf("false", cheat()).reason).toMatch(/^the kernel refused/);
  });
});

describe("unfinished work", () => {
  test("sorry leaves a claim with the goal's hypotheses", () => {
    const lemma = lemmaFor(`${XY}x <u y -> y != 0 /\\ x = x`, intro(), split(sorry(), using()));
    expect(lemma.run()).toBeUndefined();
    expect(gapsIn(lemma)).toEqual(["example.sorry_1"]);
  });

  test("what cites an assumed rule rests on it", () => {
    const rule = assumed("rule", prop`forall (x : bv n), x * x = x * x * 1`);
    expect(gapsIn(lemmaFor(`${XY}y * y = y * y * 1`, apply(rule)))).toEqual(["rule"]);
  });
});

describe("combinators", () => {
  const three = `${XY}x = x /\\ y = y /\\ x + y = y + x`;
  test("repeat, first and solve", () =>
    expectProved(three, repeat(split()), first(solve(apply(add_comm)), using())));
  test("attempt leaves the goal", () =>
    expect(targetAfter(`${XY}x = y`, attempt(split()))).toBe("x = y"));
  test("branches", () =>
    expectProved(three, branches(script(split(), attempt(split())), using(), using(), carry())));
  test("repeat gives up on a script that always applies", () =>
    expect(failureOf("false", repeat(have("h", "true", tauto()), clear("h"))).reason).toMatch(
      /has not ended/,
    ));
  test("a tactic of one's own shows in the trace", () => {
    const both = tactic("both", (name: string) => script(intro(name), split(), tauto()));
    const lemma = lemmaFor("forall (p : bool), p -> p /\\ p", both("h"));
    expectProved(lemma);
    expect(lemma.trace().map(({ depth, tactic }) => `${depth} ${tactic}`)).toEqual([
      "0 both(h)",
      "1 intro(h)",
      "1 split()",
      "1 tauto()",
      "1 tauto()",
    ]);
  });
  test("fail", () => expect(failureOf("true", fail("not yet")).reason).toBe("not yet"));
});
