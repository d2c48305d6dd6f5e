import { describe, expect, test } from "vitest";
import {
  arith,
  assumed,
  auto,
  carry,
  define,
  induction,
  intro,
  op,
  prop,
  reversed,
  rewrite,
  simp,
  unfold,
  using,
} from "../../anywidth.ts";
import {
  add_comm,
  add_zero,
  associativeCommutative,
  mul_add,
  not_not,
  shl_overflow,
} from "../../lemmas/index.ts";
import { declaredLemmas } from "../../src/proof/tactics/lemma.ts";
import { expectProved, failureOf, targetAfter } from "../support/proving.ts";

const XYZ = "forall (x y z : bv n), ";

describe("rewrite", () => {
  test.each([
    ["every outermost match", "(x + y) & (y + z) = 0", [add_comm], "(y + x) & (z + y) = 0"],
    [
      "one occurrence",
      "(x + y) & (y + z) = 0",
      [add_comm, { occurrence: 2 }],
      "(x + y) & (z + y) = 0",
    ],
    ["an inner occurrence", "x + y + z = 0", [add_comm, { occurrence: 2 }], "y + x + z = 0"],
    ["an instance", "(x + y) & (y + z) = 0", [add_comm.at({ x: "y" })], "(x + y) & (z + y) = 0"],
    ["right to left", "x * y + x * z = 0", [reversed(mul_add)], "x * (y + z) = 0"],
    ["several in turn", "~~x + 0 = y", [add_zero, not_not], "x = y"],
    [
      "under exists",
      "exists (w : bv n), ~~w = x",
      [not_not],
      expect.stringMatching(/^exists \((\w+) : bv n\), \1 = x$/),
    ],
    [
      "under forall",
      "x = y \\/ forall (w : bv n), w + 0 = x",
      [add_zero],
      expect.stringMatching(/forall \((\w+) : bv n\), \1 = x/),
    ],
  ])("%s", (_, body, args, target) =>
    expect(targetAfter(XYZ + body, rewrite(...args))).toEqual(target),
  );

  test("under binders, the proof checks", () =>
    expectProved(
      `${XYZ}(exists (w : bv n), forall (v : bv n), ~~w <u v) <-> exists (w : bv n), forall (v : bv n), w <u v`,
      rewrite(not_not),
    ));

  test("in a hypothesis", () =>
    expect(
      failureOf(`${XYZ}~~x = y -> z = 0`, intro("h"), rewrite(not_not, { in: "h" })).goal,
    ).toContain("h : x = y"));

  test("with a hypothesis", () =>
    expectProved(`${XYZ}x = y -> x + z = y + z`, intro("h"), rewrite("h")));

  const shifted = `${XYZ}y = ~0 -> x << y = 0`;
  test("an open side condition is named", () =>
    expect(failureOf(shifted, intro(), rewrite(shl_overflow)).reason).toBe(
      "side condition n <= to_int(y) of shl_overflow is open",
    ));
  test("a script may prove the side condition", () =>
    expectProved(shifted, intro(), rewrite(shl_overflow, { by: arith() })));

  test.each([
    [[not_not], "cannot rewrite with not_not: no subterm matches ~~x"],
    [
      [add_comm, { occurrence: 3 }],
      "cannot rewrite with add_comm: there is no occurrence 3: x + y has 1",
    ],
    [
      [reversed(shl_overflow)],
      expect.stringMatching(/^the match leaves \w in shl_overflow undetermined$/),
    ],
  ])("failure %#", (args, reason) =>
    expect(failureOf(`${XYZ}x + y = 0`, rewrite(...args)).reason).toEqual(reason),
  );
});

describe("simp", () => {
  test("uses the standard rules", () =>
    expect(targetAfter(`${XYZ}(x & ~0) + 0 >u (y ^ y) * z`, simp())).toBe("0 <u x"));
  test("only", () =>
    expect(targetAfter(`${XYZ}~~x + 0 = y`, simp(not_not, { only: true }))).toBe("x + 0 = y"));
  test("sorts with a rule set", () =>
    expectProved(
      `${XYZ}(x + y) + (z * y * x + (z & x)) = (x & z) + (x * (y * z) + (y + x))`,
      simp(associativeCommutative),
    ));
  test("computes with numerals", () =>
    expectProved("pow2(70) % 7 + to_int(of_int(4, 19)) = 5", simp()));
  test("knows lengths and the hypotheses", () =>
    expectProved(`${XYZ}x != y -> length(concat(x, y + z)) = 2 * n /\\ y != x`, intro(), simp()));

  test.each([
    ["a cycle", "x - y = x + -y", "x + -y = x - y"],
    ["growth", "x - y = -(y - x)", "x & y = x & y"],
  ])("%s stops, and names the rules", (kind, first, second) => {
    const rules = [
      assumed("there", prop(`forall (x y : bv n), ${first}`)),
      assumed("back", prop(`forall (x y : bv n), ${second}`)),
    ];
    const { reason } = failureOf(`${XYZ}x - y = z`, simp(rules));
    expect(reason).toBe(`rewriting loops, through ${kind === "growth" ? "there" : "there, back"}`);
  });
});

describe("definitions", () => {
  const average = define`average(x y : bv n) : bv n = (x & y) + ((x ^ y) >> 1)`;
  const count = define`count(x : bits) : int = match x with [] => 0 | b :: rest => (if b then 1 else 0) + count(rest)`;
  define`alternating(n : int) (b : bool) : bv n = if n <= 0 then [] else b :: alternating(n - 1, not b)`;
  define`too_short(x : bits) : bv (length(x)) = match x with [] => [] | b :: rest => too_short(rest)`;
  const named = (name: string) => declaredLemmas().find((lemma) => lemma.name === name) as never;

  test("unfold", () => expect(targetAfter(`${XYZ}x >u y`, unfold(op.bv_ugt))).toBe("y <u x"));
  test("unfold says when nothing matches", () =>
    expect(failureOf(`${XYZ}rev(x) = y`, unfold(op.rev)).reason).toMatch(/^no use of rev matches/));
  test("a vector result needs no length proof", () =>
    expectProved(`${XYZ}average(x, y) + 0 = average(x, y)`, carry()));
  test("auto unfolds what it is given", () =>
    expectProved(`${XYZ}x <=u y -> x <=u average(x, y) <=u y`, auto(average)));
  test("a recursion", () =>
    expectProved(
      "forall (x : bits), 0 <= count(x) <= length(x)",
      induction("x"),
      using(count, op.length),
    ));
  test("a recursion on an integer has its width", () => expectProved(named("length_alternating")));
  test("a wrong width is not proved", () =>
    expect(
      declaredLemmas()
        .find(({ name }) => name === "length_too_short")
        ?.run(),
    ).toBeDefined());
});
