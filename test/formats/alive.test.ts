import { describe, expect, test } from "vitest";
import { alive } from "../../src/formats/alive/index.ts";
import { InputError } from "../../src/formats/format.ts";
import { Random, refute } from "../../src/language/evaluate/index.ts";
import { Budget } from "../../src/support/budget.ts";

/** Rules are written here on one line, with ` // ` for a line break. */
const problemsIn = (text: string) => alive.problemsIn(text.replaceAll(" // ", "\n"), "a.opt");
const read = (text: string) => problemsIn(text)[0].read();

/** What goes wrong, or "holds" if a search finds nothing. */
function verdictOn(text: string): string | undefined {
  const { statement, explain } = read(text);
  const found = refute(statement, new Budget(150_000));
  return found ? explain(found)?.message?.split(":")[0] : "holds";
}

describe("refinement", () => {
  test.each([
    ["holds", "%r = add nsw %x, %y // => // %r = add %y, %x"],
    ["more poison", "%r = add %x, %y // => // %r = add nuw %y, %x"],
    ["values differ", "%r = ashr %x, C // => // %r = lshr %x, C"],
    ["new undefined behaviour", "%r = and %x, 0 // => // %q = udiv %x, %x // %r = and %q, 0"],
    ["new undefined behaviour", "%r = and %x, 0 // => // %r = shl 0, %x"],
    ["more poison", "%r = udiv %x, %y // => // %r = udiv exact %x, %y"],
    ["holds", "%q = lshr exact %x, %y // %r = shl %q, %y // => // %r = %x"],
    ["values differ", "%w = trunc %x // %r = zext %w // => // %r = %x"],
    ["holds", "%w = sext %x // %r = trunc %w // => // %r = %x"],
    // Every register that both sides define is compared, unless it has no other user.
    ["values differ", "%a = or %x, 0 // %r = and %a, 0 // => // %a = 0 // %r = %a"],
    ["holds", "Pre: hasOneUse(%a) // %a = or %x, 0 // %r = and %a, 0 // => // %a = 0 // %r = %a"],
    // An analysis may miss a fact about a register, but not about a constant.
    ["values differ", "Pre: !isPowerOf2(%x) // %r = icmp eq %x, 1 // => // %r = false"],
    ["holds", "Pre: !isPowerOf2(C) // %r = icmp eq C, 1 // => // %r = false"],
    ["values differ", "Pre: computeKnownOneBits(%x) == 0 // %r = %x // => // %r = 0"],
    ["holds", "Pre: computeKnownZeroBits(%x) == -1 // %r = %x // => // %r = 0"],
    ["values differ", "Pre: ComputeNumSignBits(%x) == 1 // %r = icmp eq %x, 0 // => // %r = false"],
    ["holds", "Pre: ComputeNumSignBits(%x) > 1 // %r = add %x, %x // => // %r = add nsw %x, %x"],
    // With an instruction of Alive2, inputs may be poison, and the meaning is today's.
    ["holds", "%c = icmp sgt %x, %y // %r = select %c, %x, %y // => // %r = smax %x, %y"],
    ["more poison", "%r = freeze %x // => // %r = %x"],
    ["holds", "%r = %x // => // %r = freeze %x"],
    ["holds", "%f = freeze %x // %r = add %f, 1 // => // %g = freeze %x // %r = add 1, %g"],
    ["more poison", "%r = abs %x, 0 // => // %r = abs %x, 1"],
    ["holds", "%r = fshl i8 %x, i8 %x, i8 4 // => // %r = fshr %x, %x, 4"],
    ["values differ", "%r = uadd_sat %x, %y // => // %r = add %x, %y"],
    ["holds", "%p = usub_overflow %x, %y // %r = extractvalue %p, 1 // => // %r = icmp ult %x, %y"],
    ["values differ", "%p = sadd_overflow i8 %x, %y // => // %p = uadd_overflow %x, %y"],
    // A type of the precondition alone is wide enough for its counts.
    ["holds", "Pre: width(%x) < 2 // %r = add %x, %x // => // %r = 0"],
    ["values differ", "Pre: width(%x) > 4 // %r = add %x, %x // => // %r = 0"],
  ])("%s: %s", (expected, text) => expect(verdictOn(text)).toBe(expected));

  test.each([
    ["1 + 2 * 3 << 1", 14],
    ["1 | 6 ^ 3 & 2", 5],
    ["-7 / 2", -3],
    ["-7 /u 2", 124],
    ["-7 % 4", -3],
    ["-7 %u 4", 1],
    ["-8 >> 1", -4],
    ["-8 u>> 1", 124],
    ["9 -3 - 2", 4],
    ["~-(2)", 1],
    ["max(-1, 3) + umax(-1, 3) + abs(-5)", 7],
    ["lshr(-1, 4)", 15],
    ["log2(C) + 10 * countTrailingZeros(C)", 24],
    ["countLeadingZeros(C) + 10 * width(C)", 83],
    ["log2(C - C) + countLeadingZeros(C - C) + countTrailingZeros(C - C)", 16],
  ])("%s is %i in i8", (expression, value) => {
    const rule = (result: number) =>
      `Pre: C == 20 // %a = and i8 C, 0 // %r = add %a, ${result} // => // %r = ${expression}`;
    expect([verdictOn(rule(value)), verdictOn(rule(value + 1))]).toEqual([
      "holds",
      "values differ",
    ]);
  });
});

test("a counterexample has the rule's own names", () => {
  const { statement, explain } = read("%r = udiv %x.1, C // => // %r = sdiv %x.1, C");
  const found = refute(statement, new Budget(150_000));
  const names = found && explain(found)?.model.map(([name]) => name);
  expect(names).toEqual(["width(%x.1)", "%x.1", "C"]);
});

test("widths that a numeral rules out are named", () => {
  expect(read("%r = mul %x, 4 // => // %r = shl %x, 2").widths).toEqual([
    "4 <= width(%x), so that the numeral 4 fits (a.opt:1:14)",
  ]);
  expect(read("%r = xor %x, -1 // => // %r = sub -1, %x").widths).toEqual([]);
});

test.each([
  ["Pre: C u< 0 // %r = add %x, C // => // %r = %x", "a.opt:1:6: the precondition never held"],
  ["%r = udiv %x, 0 // => // %r = %x", "a.opt:1:1: %r was never defined"],
  ["%r = add i8 %x, 256 // => // %r = %x", "a.opt:1:17: the numeral 256 does not fit i8"],
])("%s draws a warning", (text, warning) => {
  expect(read(text).warnings).toEqual([expect.stringContaining(warning)]);
});

test.each([
  ["%r = load %p // => // %r = 0", "memory and pointers are not supported"],
  ["%r = fadd %x, %y // => // %r = %x", "floating point is not supported"],
  ["%r = or %x, undef // => // %r = -1", "undef and poison as operands are not supported"],
  ["%r = or nsw %x, %x // => // %r = %x", "or has no flag nsw"],
  ["%r = or i8 %x, %x // => // %r = i4 %x", "the types do not agree"],
  ["%r = zext %x // => // %r = %x", "no widths fit the rule"],
  ["%r = or %x, %x // => // %r = %y", "%y is not in the source"],
  ["%r = or %x, %x // => // %s = %x", "the target does not define %r"],
  ["%r = or %x, %x // => // %q = udiv %x, 0 // %r = %x", "%q is never used"],
  ["Pre: constructor(C) // %r = C // => // %r = C", "there is no function constructor"],
  ["Pre: C + 1 // %r = C // => // %r = C", "where a condition is needed"],
  ["%r = or %x, %x // => // %r = %x + 0", "where a constant is needed"],
  [`%r = ${"(".repeat(9999)} // => // %r = 0`, "past the limit"],
])("fault %#: is refused with its cause", (text, cause) => {
  expect(() => read(text)).toThrow(cause);
});

test("rules are found by name or position, whatever is wrong with them", () => {
  const text = "; note\r\n%r = ?\r\n=>\r\n%r = 0\r\n\r\nName: two words \r\nName: last";
  expect(problemsIn(text).map(({ name, line }) => [name, line])).toEqual([
    ["1", 2],
    ["two words", 6],
    ["last", 7],
  ]);
});

test("a damaged rule is read, or refused with a place", () => {
  const tokens = `Pre: isPowerOf2( C ) && log2( C ) u< width( %x ) - 1 \n %a = zext i4 %x to Ty \n
    %c = icmp ult %a , C \n %r = select %c , %a , 0 \n => \n %r = and %a , ~ C %u 3`.split(/ +/);
  const spare = [...tokens, "trunc(", "sext(", "!", "true", "i1", "nsw", "shl", "(", "hasOneUse("];
  const random = new Random(14);
  let accepted = 0;
  for (let round = 0; round < 300; round++) {
    const damaged = [...tokens];
    for (let edits = 1 + random.below(2); edits > 0; edits--) {
      damaged.splice(random.below(damaged.length), random.below(2), random.pick(spare));
    }
    for (const problem of problemsIn(damaged.join(" "))) {
      try {
        problem.read();
        accepted++;
      } catch (error) {
        expect(error, damaged.join(" ")).toBeInstanceOf(InputError);
      }
    }
  }
  expect(accepted).toBeGreaterThan(2);
});

test.each([" ", "\t", "\u00a0"])("a file is known by its content, with %j for a space", (space) => {
  expect(alive.recognises(" %r = or %x, %x\n => \n %r = %x".replaceAll(" ", space))).toBe(true);
});

test.each([
  ["Pre: C < 200 // %r = icmp slt i8 C, 0 // => // %r = true", "1:10"],
  ["%r = sdiv i8 %x, 200 // => // %r = 0", "1:18"],
])("a numeral that a signed operator reads as negative draws a warning: %s", (text, place) => {
  expect(read(text).warnings).toEqual([
    `a.opt:${place}: the operator is signed, so at i8 the numeral 200 is -56`,
  ]);
});
