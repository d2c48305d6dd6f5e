import { describe, expect, test } from "vitest";
import { prover } from "../../../lemmas/wiring/auto.ts";
import { Clock } from "../../../src/api/driver/clock.ts";
import { answerGeneral } from "../../../src/api/driver/general.ts";
import { generalLines } from "../../../src/api/driver/general-text.ts";
import type { Means } from "../../../src/api/driver/search.ts";
import type { Prover } from "../../../src/proof/auto/prover.ts";
import { Budget } from "../../../src/support/budget.ts";
import { salvage } from "../../../src/tools/prove/journal.ts";
import { means, pair, read, verdictOn } from "./pairs.ts";

const generalOf = (text: string, seconds = 600) =>
  answerGeneral("rule", read(text), means, new Clock(seconds));

function expectProof(by: Prover, text: string): void {
  const { statement } = read(text);
  const attempt = by(statement, [], new Budget(20_000_000));
  const proof = "proof" in attempt ? attempt.proof : undefined;
  expect(proof?.conclusion).toBe(statement);
  expect(proof?.hypotheses).toEqual([]);
}

const SIGN = pair("i32 (i32 %x)", "%c = icmp slt i32 %x, 0; sext i1 %c to i32", "ashr i32 %x, 31");
const MASK = pair("i32 (i32 %x)", "%t = trunc i32 %x to i8; zext i8 %t to i32", "and i32 %x, 255");
const HIGH_MASK = pair("i1 (i8 %x)", "%a = and i8 %x, 240; icmp eq i8 %a, 0", "icmp ult i8 %x, 16");

describe("lifting", () => {
  // biome-ignore format: one line for each pair
  test.each([
    [SIGN, "ashr iN %x, (N - 1)", ["2 <= N"]],
    [MASK, "and iM %x, (pow2(N) - 1)", ["N < M"]],
    [pair("i8 (i8 %x)", "add i8 %x, -128", "xor i8 %x, u0x80"), "xor iN %x, (-pow2(N - 1))", []],
    [pair("i8 (i8 %x)", "urem i8 %x, 8", "and i8 %x, 7"), "and iN %x, 7", []],
    [pair("i32 (i32 %x)", "udiv i32 %x, 16", "lshr i32 %x, 4"), "lshr iN %x, 4", []],
    [pair("i32 (i32 %x)", "sdiv exact i32 %x, 16", "lshr i32 %x, 4"), "sdiv exact iN %x, 16", ["6 <= N"]],
    [pair("i16 (i8 %x)", "%z = zext i8 %x to i16; mul i16 %z, %z", "%z = zext i8 %x to i16; mul nuw i16 %z, %z"), "zext iN %x to i2N", []],
    [HIGH_MASK, "and iN %x, -16", ["6 <= N"]],
    [pair("i32 (i32 %x)", "%a = shl i32 %x, 3; lshr i32 %a, 3", "and i32 %x, 536870911"), "and iN %x, (pow2(N - 3) - 1)", ["4 <= N"]],
    [pair("i32 (i32 %x, i32 %y)", "%m = and i32 %y, 31; call i32 @llvm.fshl.i32(i32 %x, i32 %x, i32 %m)", "call i32 @llvm.fshl.i32(i32 %x, i32 %x, i32 %y)"), "and iN %y, (N - 1)", ["N is a power of two"]],
    [pair("i32 (i32 %x)", "%a = or i32 %x, 2147418112; shl i32 %a, 8", "%a = shl i32 %x, 8; or i32 %a, -16777216"), "or iN %x, (pow2(N - 1) - 65536)", ["18 <= N"]],
    [pair("i8 (i8 %x, i64 %unused)", "add i8 %x, %x", "shl i8 %x, 1"), "@tgt(iN %x, i64 %unused)", []],
    [pair("<2 x i8> (<2 x i8> %x)", "add <2 x i8> %x, <i8 -128, i8 0>", "xor <2 x i8> %x, <i8 -128, i8 0>"), "xor <2 x iN> %x, <iN (-pow2(N - 1)), iN 0>", []],
    [`${pair("void (i8 %x) #0", "call void @g(i8 %x); ret void", "call void @g(i8 %x); unreachable")}attributes #0 = { noreturn }`, "@src(iN %x) noreturn {", []],
  ])("pair %#", (text, line, widths) => {
    const rule = read(text).generalize?.(new Budget());
    expect(rule?.text).toContain(line);
    expect(rule?.widths.map((each) => each.split(",")[0])).toEqual(widths);
  });

  test("a pair with nothing to lift has no general rule", async () => {
    expect(await generalOf(pair("i1 (i1 %a)", "ret i1 %a", "ret i1 %a"))).toBeUndefined();
  });
});

describe("the general rule", () => {
  test("may fail at the first width alone", async () => {
    const text = pair("i1 (i8 %x)", "icmp slt i8 %x, 1", "icmp sle i8 %x, 0");
    const general = await generalOf(text);
    expect(general).toMatchObject({ result: "sat", failsAt: { N: 1 }, holdsFrom: { N: 2 } });
    expect(general && generalLines(general)[0]).toMatch(
      /^the general rule fails at N = 1 \(the least width\), but is proved for N >= 2: values differ/,
    );
  });

  test("has a least failing width only if those below it were proved", async () => {
    const text = pair("i2 (i2 %x)", "%a = add i2 %x, %x; add i2 %a, %a", "ret i2 0");
    expect(await generalOf(text)).toMatchObject({ failsAt: { N: 3 }, isLeast: true });
    const unable: Means = { prover: async () => () => ({ reason: "none" }), using: [] };
    const general = await answerGeneral("rule", read(text), unable, new Clock(600));
    expect(general).toMatchObject({ result: "sat", isLeast: false });
  });

  test("is not tried once the time is up", async () => {
    expect(await generalOf(SIGN, 1e-9)).toMatchObject({ result: "unknown" });
  });

  test("costs the pair nothing if its thread is ended", () => {
    const general = { result: "unknown" } as const;
    const entry = { kind: "verdict", answer: { result: "unsat", seconds: 1, general } } as const;
    const answer = salvage([entry], { result: "unknown", seconds: 9 }, "a.ll");
    expect(answer).toEqual({ result: "unsat", seconds: 9, general });
  });
});

describe("at the widths written", () => {
  test("the source's choices are taken from the target", async () => {
    const frozen = "%a = freeze i32 %x; %b = freeze i32 %y";
    const text = pair(
      "i32 (i32 %x, i32 %y)",
      `${frozen}; add i32 %a, %b`,
      `${frozen}; add i32 %b, %a`,
    );
    expect(await verdictOn(text)).toBe("holds");
  });

  // biome-ignore format: one line for each pair
  test.each([
    ["%p = call i4 @llvm.ctpop.i4(i4 %x); call i4 @llvm.ctpop.i4(i4 %p)", "%p = call i4 @llvm.ctpop.i4(i4 %x); call range(i4 0, 3) i4 @llvm.ctpop.i4(i4 %p)"],
    ["%p = call i4 @llvm.ctlz.i4(i4 %x, i1 false); lshr i4 %p, 1", "%a = icmp ult i4 %x, 4; %b = icmp eq i4 %x, 0; %c = zext i1 %a to i4; select i1 %b, i4 2, i4 %c"],
    ["%m = mul nsw i4 %x, %x; lshr i4 %m, 3", "%m = mul nsw i4 %x, %x; and i4 %m, 2"],
  ])("blast has the gates for %s", (source, target) => {
    expectProof(prover, pair("i4 (i4 %x)", source, target));
  });
});
