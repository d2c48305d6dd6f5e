import { describe, expect, test } from "vitest";
import * as main from "../../anywidth.ts";
import * as lemmas from "../../lemmas/index.ts";
import { unprovedClaims } from "../../src/kernel/index.ts";

const { apply, assumed, auto, build, check, define, intro, minimize, parse, print, prop } = main;
const { simplify, sorry, theorem } = main;

let count = 0;

/** The status of the answer's theorem, with its printed steps pasted as the script. */
function pasted({ theorem: statement = "", calc }: main.Simplification, own: object = {}): string {
  const names = { ...lemmas, ...main, ...own };
  const tactic = new Function(...Object.keys(names), `return ${calc}`)(...Object.values(names));
  return check(theorem(`pasted_${++count}`, statement, tactic)).status;
}

describe("each answer is proved, and its steps check as a calc", () => {
  test.each([
    ["(x ^ y) + 2 * (x & y)", "x + y"],
    ["3 * (x | ~y) + 3 * (x & ~y) - 3 * ~y - 2 * x + (x ^ z) - (x | z)", "x & ~z"],
    ["(x & y) * (x | y) + (x & ~y) * (~x & y)", "x * y"],
    ["(x & -y) * (x | -y) + (x & (y - 1)) * (~x & -y)", "x * -y"],
    ["((x + z) & y) * (y | (z + x)) + ((x + z) & ~y) * ((~x - z) & y)", "(x + z) * y"],
    ["x * z + x * w + y * z + y * w", "(x + y) * (w + z)"],
    ["x + y + z - ((x + y) & z)", "(x + y) | z"],
    ["(a & b & c & d) | (a & b & c & ~d) | (e & ~e)", "a & b & c"],
    ["(x - x) - ~y", "y + 1"],
    ["x - x", "0"],
    ["((x << s) >> s) << s", "x << s"],
    ["(x & 0xf0) & 0x3c", "x & 0x30"],
    ["concat(extract(7, 4, (x : bv 8)), extract(3, 0, x))", "x"],
    ["firstn(i, x) ++ skipn(i, x)", "x"],
    ["rev([true, false] ++ [true])", "[true, false, true]"],
    ["length((l : bits) ++ l ++ l)", "3 * length(l)"],
    ["x <u y \\/ y <u x", "x != y"],
    ["if p then x + z else y + z", "(if p then x else y) + z"],
    ["exists (z : bv n), (z | z) = x + 0", "true"],
    ['"a`b$" + 0', '"a`b$"'],
    ["x & y", "x & y"],
  ])("%s", async (term, expected) => {
    const answer = await simplify(term, { timeout: 600 });
    expect(answer.term).toBe(expected);
    expect(answer.result).toBe(term === expected ? "unchanged" : "simplified");
    expect(answer.steps?.at(-1)?.term ?? term).toBe(expected);
    expect(answer.proof?.statement).toBe(parse(answer.theorem as string).term);
    expect(answer.proof && unprovedClaims(answer.proof)).toEqual([]);
    expect(pasted(answer)).toBe("proved");
  });
});

test("what fails at width 1 needs a hypothesis, which the theorem then has", async () => {
  expect((await simplify("(x << 2) - 3 * x", { timeout: 600 })).result).toBe("unchanged");
  const answer = await simplify("(x << 2) - 3 * x", { assume: "2 <= n", timeout: 600 });
  expect(answer.theorem).toBe("forall (x : bv n), 2 <= n -> (x << 2) - 3 * x = x");
  expect(pasted(answer)).toBe("proved");
});

test("hypotheses that never hold draw a warning", async () => {
  const { warnings } = await simplify("x", { assume: ["n < 0"] });
  expect(warnings).toEqual([expect.stringMatching(/^<assumption>:1:3: the hypotheses never held/)]);
});

test.each([
  ["firstn(i, x)", "forall (x : bv n) (i : int)"],
  ["if p then x else y", "forall (x y : bv n) (p : bool)"],
  ["y + (x : bv 8)", "forall (y x : bv 8)"],
  ["x ^ #b101", "forall (x : bv 3)"],
  ["concat(x, (y : bv m))", "forall (x : bv n) (y : bv m)"],
  ["i < j", "forall (i j : int)"],
  ["forall (x : bv k), x & y", "forall (x y : bv k)"],
])("the types in %s", async (term, header) => {
  expect((await simplify(term, { timeout: 1e-9 })).theorem?.split(",")[0]).toBe(header);
});

test.each([
  ["x +", "line 1, column 4: expected a term"],
  ["x >> n", "line 1, column 6: `n` is the width"],
  ["x + concat(x, y)", "line 1, column 3: width mismatch"],
])("%s is an error", async (term, start) => {
  const { result, message } = await simplify(term);
  expect([result, message?.slice(0, start.length)]).toEqual(["error", start]);
});

test("it takes built terms, and refuses options of the wrong type", async () => {
  const x = build.vector("x", build.width("k"));
  const answer = await simplify(x.not().add(1), { assume: "2 <= k" });
  expect(answer.theorem).toBe("forall (x : bv k), 2 <= k -> ~x + 1 = -x");
  expect((await simplify(parse("x * 1", { x: "bv 4" }))).term).toBe("x");
  await expect(simplify("x", { rules: ["x"] as never })).rejects.toThrow("rules is an array");
});

test("when the time runs out, the answer is still proved, and says so", async () => {
  const answer = await simplify("(x / y) / z - (x / z) / y", { timeout: 1e-9 });
  expect(answer.message).toMatch(/^the time limit of .* there may be a smaller term$/);
  expect(answer.proof && unprovedClaims(answer.proof)).toEqual([]);
});

test("rules rewrite, definitions unfold, and what is not proved is left out", async () => {
  const halved = define`halved(x : bv n) : bv n = x >> 1`;
  const shifts = theorem("shifts", prop`forall (x : bv n), x * 2 = x << 1`, auto());
  const unfinished = theorem("unfinished", prop`forall (x y : bv n), x / y = x`, sorry());
  const taken = assumed("taken", prop`forall (x y : bv n), x % y = x`);
  const options = { rules: [shifts, unfinished, taken], timeout: 600 };
  const answer = await simplify("concat(a * 2, concat(a / b, a % b))", options);
  expect(answer.term).toBe("concat(a << 1, concat(a / b, a % b))");
  expect(answer.warnings?.map((line) => line.split(" ")[0]).sort()).toEqual([
    "taken",
    "unfinished",
  ]);
  expect(pasted(answer, { shifts })).toBe("proved");
  const unfolded = await simplify("halved(x) ^ (x >> 1) ^ y", { timeout: 600 });
  expect(unfolded.term).toBe("y");
  expect(pasted(unfolded, { halved })).toBe("proved");
});

test("a step beside a large part is proved without looking into it", async () => {
  const large = Array.from({ length: 22 }).reduce((inner) => `rev(-${inner})`, "x");
  const { term, theorem } = await simplify(`let t = ${large} in (t ^ y) + 2 * (t & y)`, {
    timeout: 600,
  });
  expect(term).toBe(print(parse(`${large} + y`, { x: "bv n", y: "bv n" })));
  expect(theorem).toMatch(/^forall \(x y : bv n\)/);
});

test("minimize works on the target or on a hypothesis", () => {
  const target = theorem(
    "target",
    "forall (x y : bv n), (x ^ y) + 2 * (x & y) = y + x",
    minimize(),
  );
  const premise = theorem(
    "premise",
    "forall (x y z : bv n), (x | y) - (x & y) = z -> x ^ y = z",
    intro("h"),
    minimize({ in: "h" }),
    apply("h"),
  );
  const open = theorem("open", "forall (x y : bv n), x * 1 <u y + 0", minimize());
  expect([target, premise].map((each) => check(each).status)).toEqual(["proved", "proved"]);
  expect(open.run()?.goal).toMatch(/\|- x <u y$/);
});
