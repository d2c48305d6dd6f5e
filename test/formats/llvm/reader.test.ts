import { describe, expect, test } from "vitest";
import { InputError } from "../../../src/formats/format.ts";
import { formatOf } from "../../../src/formats/index.ts";
import { llvm } from "../../../src/formats/llvm/index.ts";
import { Random, refute, refuteQuickly } from "../../../src/language/evaluate/index.ts";
import { showSite } from "../../../src/language/notation/site.ts";
import { Budget } from "../../../src/support/budget.ts";
import { pair, read, verdictOn } from "./pairs.ts";
import { pick, randomFunction } from "./random-functions.ts";

function explanationOf(text: string) {
  const { statement, explain } = read(text);
  const found = refute(statement, new Budget(40_000));
  return found ? explain(found) : { message: "holds", model: [] };
}

function errorOf(text: string): string {
  try {
    read(text);
  } catch (error) {
    if (error instanceof InputError) return `${showSite(error.site)}: ${error.message}`;
    throw error;
  }
  return "no error";
}

const [X, XY, AB] = ["i4 (i4 %x)", "i4 (i4 %x, i4 %y)", "i1 (i1 %a, i1 %b)"];
const [HOLDS, VALUE, POISON, UB] = [
  "holds",
  "values differ",
  "more poison",
  "new undefined behaviour",
];
const SAME = "ret i4 %x";
const PAIR = "%p = call { i4, i1 } @llvm.uadd.with.overflow.i4(i4 %x, i4 %y)";

describe("refinement", () => {
  // biome-ignore format: one line for each pair
  test.each([
    [HOLDS, XY, "add nsw i4 %x, %y", "add i4 %y, %x"],
    [POISON, XY, "or i4 %x, %y", "or disjoint i4 %x, %y"],
    [VALUE, X, "ashr i4 %x, 1", "lshr i4 %x, 1"],
    [POISON, X, "ret i4 0", "and i4 %x, 0"],
    [POISON, AB, "select i1 %a, i1 %b, i1 false", "and i1 %a, %b"],
    [HOLDS, AB, "and i1 %a, %b", "select i1 %a, i1 %b, i1 false"],
    [POISON, X, "call i4 @llvm.cttz.i4(i4 %x, i1 false)", "call i4 @llvm.cttz.i4(i4 %x, i1 true)"],
    [HOLDS, XY, "shl nuw i4 %x, %y", "call i4 @llvm.ushl.sat.i4(i4 %x, i4 %y)"],
    [HOLDS, X, "call i4 @llvm.sshl.sat.i4(i4 %x, i4 4)", "ret i4 poison"],
    // Poison does not excuse undefined behaviour, and a result that is not used still has it.
    [UB, X, "ret i4 poison", "udiv i4 1, %x"],
    [UB, X, SAME, `%q = urem i4 1, %x; ${SAME}`],
    [HOLDS, X, `%q = urem i4 1, %x; ${SAME}`, "call i4 @llvm.umax.i4(i4 %x, i4 1)"],
    [UB, X, SAME, `${X} noreturn: ${SAME}`],
    [HOLDS, X, "unreachable", "ret i4 3"],
    [UB, "void (i1 %a)", "ret void", "call void @llvm.assume(i1 %a); ret void"],
    [HOLDS, AB, "call void @llvm.assume(i1 %a); ret i1 %b", "and i1 %a, %b"],
    // The source picks the value of its `freeze`, and the target must be right for any of its own.
    [HOLDS, X, SAME, "freeze i4 %x"],
    [POISON, X, "freeze i4 %x", SAME],
    [POISON, "i64 (i64 %x)", "freeze i64 %x", "ret i64 %x"],
    [VALUE, "i64 (i64 %x)", "%f = freeze i64 %x; add i64 %f, 1", "freeze i64 %x"],
    [HOLDS, X, "freeze i4 poison", "ret i4 5"],
    [VALUE, X, "ret i4 5", "freeze i4 poison"],
    [VALUE, X, "%f = freeze i4 %x; and i4 %f, 1", "%a = and i4 %x, 1; freeze i4 %a"],
    [HOLDS, X, "%a = and i4 %x, 1; freeze i4 %a", "%f = freeze i4 %x; and i4 %f, 1"],
    [VALUE, X, "%f = freeze i4 %x; sub i4 %f, %f", "%f = freeze i4 %x; %g = freeze i4 %x; sub i4 %f, %g"],
    [HOLDS, X, "%f = freeze i4 %x; udiv i4 1, %f", "udiv i4 1, %x"],
    [VALUE, "{ i4, i4 } ()", "%f = freeze i4 poison; %p = insertvalue { i4, i4 } poison, i4 %f, 0; insertvalue { i4, i4 } %p, i4 %f, 1", "ret { i4, i4 } { i4 1, i4 2 }"],
    [HOLDS, "i4 (i4 noundef %x)", "freeze i4 %x", SAME],
    [UB, X, SAME, `i4 (i4 noundef %x): ${SAME}`],
    [UB, X, SAME, `noundef ${X}: ${SAME}`],
    [UB, X, SAME, "call i4 @llvm.umax.i4(i4 noundef %x, i4 0)"],
    [HOLDS, "i4 (i4 range(i4 0, 4) %x)", "and i4 %x, 3", SAME],
    [VALUE, "i4 (i4 range(i4 0, 5) %x)", "and i4 %x, 3", SAME],
    [HOLDS, "i4 (i4 range(i4 -1, 1) %x)", "ashr i4 %x, 3", SAME],
    [HOLDS, "i4 (i4 range(i4 0, 0) %x)", SAME, "ret i4 poison"],
    [POISON, X, SAME, `i4 (i4 range(i4 1, 0) %x): ${SAME}`],
    [POISON, X, SAME, `range(i4 0, 15) ${X}: ${SAME}`],
    [UB, "i4 (i4 noundef %x)", SAME, `noundef range(i4 0, 15) ${X}: ${SAME}`],
    [HOLDS, X, "call i4 @llvm.ctpop.i4(i4 %x)", "call range(i4 0, 5) i4 @llvm.ctpop.i4(i4 %x)"],
    [HOLDS, X, "call i4 @llvm.ctpop.i4(i4 %x)", "call i4 @llvm.ctpop.i4(i4 %x), !range !{i4 0, i4 2, i4 2, i4 5}"],
    [POISON, X, "call i4 @llvm.ctpop.i4(i4 %x)", "call i4 @llvm.ctpop.i4(i4 %x), !range !{i4 0, i4 2, i4 3, i4 5}"],
    [HOLDS, XY, `${PAIR}; extractvalue { i4, i1 } %p, 0`, "add i4 %x, %y"],
    [VALUE, "{ i4, i1 } (i4 %x, i4 %y)", `${PAIR}; ret { i4, i1 } %p`, `${PAIR}; insertvalue { i4, i1 } %p, i1 false, 1`],
    // Parameters go by position, and values with no name by number.
    [VALUE, XY, "sub i4 %x, %y", "i4 (i4 %y, i4 %x): sub i4 %x, %y"],
    [HOLDS, XY, "sub i4 %x, %y", "i4 (i4, i4): sub i4 %0, %1; ret i4 %3"],
  ])("%s: %s: %s => %s", async (expected, header, source, target) => {
    expect(await verdictOn(pair(header, source, target), true)).toBe(expected);
  });

  test("a counterexample has the file's names, poison, and what the target froze", () => {
    const alike = pair("i1 (i1 %a.b, i1 %a_b)", "select i1 %a.b, i1 true, i1 false", "ret i1 %a_b");
    expect(explanationOf(alike)?.model.map(([name]) => name)).toEqual(["%a.b", "%a_b"]);
    expect(explanationOf(pair("i1 ()", "ret i1 false", "freeze i1 poison"))).toEqual({
      model: [["%r in @tgt", "0b1 (1, signed -1)"]],
      message:
        "values differ: the result is 0b0 (0) in the source, and 0b1 (1, signed -1) in the target",
    });
    expect(explanationOf(pair(X, "ret i4 0", "mul i4 %x, 0"))?.model).toEqual([["%x", "poison"]]);
  });
});

const PASTE = `; ModuleID = 'a.c'
source_filename = "define @src; not one"
target datalayout = "e-m:e-i64:64-n8:16:32:64-S128"
@g = global i32 0

; Function Attrs: mustprogress
define dso_local noundef range(i8 0, 9) i8 @src(i8 noundef zeroext %0) local_unnamed_addr #0 !dbg !3 {
  #dbg_value(i8 %0, !4, !DIExpression(DW_OP_stack_value), !5)
  call void @llvm.dbg.value(metadata i8 %0, metadata !4, metadata !DIExpression()), !dbg !5
  %2 = tail call i8 @llvm.ctpop.i8(i8 %0) #1, !range !0, !dbg !5
  ret i8 %2, !dbg !5
}

declare i8 @llvm.ctpop.i8(i8) #1

define i8 @"tgt"(i8 %x) nounwind
{
entry:                ; no predecessors
  %"a;b" = call i8 @llvm.ctpop(i8 %x)
  %r = and i8 %"a;b", u0x0F
  ret i8 %r
}

attributes #0 = { mustprogress memory(argmem: read) uwtable "target-cpu"="x86-64" "plain" }
attributes #1 = { nocallback speculatable }
!0 = !{i8 0, i8 9}
`;

describe("files", () => {
  test("what a compiler prints is read", () => {
    expect(formatOf("<stdin>", PASTE)).toBe(llvm);
    expect(read(PASTE).warnings).toEqual([]);
    expect(explanationOf(PASTE)?.message).toBe("holds");
    expect(explanationOf(PASTE.replace("u0x0F", "7").replaceAll("\n", "\r\n"))?.message).toMatch(
      VALUE,
    );
  });

  test("pairs go by suffix, one bad pair hides no other, and a lone function is told of", () => {
    const named = (suffix: string, body: string): string =>
      pair(X, body, SAME).replace(/@(src|tgt)/g, `@$1${suffix}`);
    const text = `${named("_a", "load i4, ptr %x")}${named("2", SAME)}define void @src() { ret void }`;
    const [bad, good, ...rest] = llvm.problemsIn(text, "a.ll");
    expect([bad.name, bad.line, good.name, good.line, rest]).toEqual(["src_a", 1, "src2", 8, []]);
    expect(bad.read).toThrow(/memory/);
    expect(good.read().warnings).toEqual([
      "a.ll:14:1: `@src` has no `@tgt` to be compared with, so it is not checked",
    ]);
  });

  test.each([
    ["shl i4 %x, 4", /1:1: @src was undefined or poison in every case/],
    ["%c = icmp ult i4 %x, 0; call void @llvm.assume(i1 %c); ret i4 %x", /undefined or poison/],
    ["add i4 %x, 16", /2:17: the numeral `16` does not fit i4, and wraps round/],
  ])("%s draws a warning", (source, warning) => {
    expect(read(pair(X, source, SAME)).warnings?.join()).toMatch(warning);
  });

  // biome-ignore format: one line for each pair
  test.each([
    ["alloca i4", "2:6: pointers and memory are not supported"],
    ["uitofp i4 %x to float", "floating point is not supported"],
    ["add <vscale x 2 x i4> poison, poison", "scalable vectors are not supported"],
    ["noalias ptr (i4 %x): ret ptr null", "1:8: pointers and memory are not supported"],
    ["i4 (%struct.s* %p): ret i4 0", "pointers and memory are not supported"],
    ["i4 (void (i8)* %f): ret i4 0", "pointers and memory are not supported"],
    ["br label %next; ret i4 0", "there is no block `%next`"],
    ["br label %a; a:; br label %a", "4:1: loops are not supported"],
    ["call i4 @src(i4 %x)", "recursion is not supported"],
    ["br i1 true, label %a, label %b; a:; %y = add i4 %x, 1; br label %b; b:; ret i4 %y", "`%y` is not defined before this"],
    ["br i1 true, label %a, label %b; a:; br label %b; b:; phi i4 [ 1, %a ]", "this phi needs one value for the block `%0`"],
    ["switch i4 %x, label %a [ i4 1, label %a i4 1, label %a ]; a:; ret i4 0", "a numeral of its own"],
    ["%v = shufflevector <1 x i4> undef, <1 x i4> undef, <1 x i32> <i32 2>; ret i4 0", "a mask is a constant"],
    ["%v = bitcast i4 %x to <3 x i1>; ret i4 0", "cannot go from i4 to <3 x i1>"],
    ["call i4 @llvm.vscale.i4()", "the intrinsic `@llvm.vscale.i4` is not supported"],
    ["call i4 @f() returns_twice", "loops are not supported"],
    ["zeroext i4 (i4 %x): ret i4 0", "@tgt has type i4 (i4), but @src has type i4 zeroext (i4)"],
    ["fastcc i4 (i4 %x): ret i4 0", "but @src has type fastcc i4 (i4)"],
    ["i4 (i4 %x) prologue i8 0: ret i4 0", "the attribute `prologue` is not supported"],
    [`call void @llvm.assume(i1 true) [ "cold"() ]; ${SAME}`, "operand bundles are not"],
    ["add i4 %x, udiv (i4 1, i4 1)", "this kind of constant is not supported"],
    ["add i4 %x, 0x8", "in hexadecimal as u0xFF"],
    ["add exact i4 %x, 1", "2:10: `add` has no flag `exact`"],
    ["add i4 %x, %r", "`%r` is not defined before this"],
    ["add i8 %x, 1", "expected i8, but this is i4"],
    [`%x = add i4 1, 1; ${SAME}`, "`%x` is defined twice"],
    ["zext i4 %x to i4", "`zext` cannot go from i4 to i4"],
    ["icmp eq i4 %x, 0", "expected i4, but this is i1"],
    ["add i4 %x, 1, !range !0", "`!range` is not supported on this instruction"],
    ["call i4 @llvm.ctpop.i4(i4 %x), !range !0", "`!0` is not defined"],
    ["call i4 @llvm.ctpop.i4(i4 %x) noreturn", "`noreturn`"],
    ["call range(i8 0, 2) i4 @llvm.ctpop.i4(i4 %x)", "expected i4, but this is i8"],
    ["call range(i4 3, 3) i4 @llvm.ctpop.i4(i4 %x)", "the bounds of a range must differ"],
    ["call i4 @llvm.abs.i4(i4 %x)", "llvm.abs has a type such as i4 (i4, i1), not i4 (i4)"],
    ["call i4 @llvm.abs.i4(i4 %x, i1 poison)", "must be true or false"],
    ["call i4 @llvm.bswap.i4(i4 %x)", "an even number of bytes"],
    ["i4 (i4 returned %x): ret i4 0", "`returned` is supported only on the operand of `ret`"],
    [`i4 (i4 %x, i4 %y): ${SAME}`, "@tgt has type i4 (i4), but @src has type i4 (i4, i4)"],
    ["i4 (i65537 %x): ret i4 0", "a width must be from 1 to 65536"],
    [`${"add i4 %x, 1; ".repeat(1001)}${SAME}`, "at most 1000 instructions"],
  ])("error %#", (source, error) => expect(errorOf(pair(X, source, SAME))).toContain(error));

  test.each([
    ["", "a.ll:1:1: there is no pair of functions `@src` and `@tgt`"],
    ["\ndefine void @tgt1() { ret void }", "a.ll:2:1: `@tgt1` has no `@src1` to be compared with"],
    [
      pair(X, SAME, SAME).replaceAll("define", "Define"),
      "a.ll:1:1: expected `define`, but found `Define`",
    ],
    [
      pair("i4 (i4 zeroext %x)", SAME, `i4 (i4 signext %x): ${SAME}`),
      "@tgt has type i4 (i4 signext)",
    ],
    [pair(X, SAME, SAME).repeat(2), "a.ll:7:1: `@src` is defined twice"],
    [PASTE.replace("uwtable", "naked"), "the attribute `naked` is not supported"],
  ])("a file's error %#", (text, error) => expect(errorOf(text)).toContain(error));

  test("what many pairs share is read once", () => {
    const one = (index: number): string =>
      pair("void () #0", "ret void", "ret void").replace(/@(src|tgt)/g, `@$1${index}`);
    const pairs = Array.from({ length: 1000 }, (_, index) => one(index)).join("");
    const problems = llvm.problemsIn(
      `${pairs}attributes #0 = { ${"cold ".repeat(50_000)}}`,
      "a.ll",
    );
    expect(problems.map((each) => each.read().warnings?.length)).toEqual(Array(1000).fill(0));
  });
});

describe("at random", () => {
  test("a function refines itself, and its general rule at the widths written is the pair", () => {
    const random = new Random(1);
    for (let round = 0; round < 24; round++) {
      const source = randomFunction(
        random,
        "src",
        pick(random, [
          [3, 6],
          [8, 5],
          [32, 64],
        ]),
        4,
      );
      const { statement, generalize } = read(source + source.replace("@src", "@tgt"));
      expect(refuteQuickly(statement), source).toBeUndefined();
      if (round % 4 > 0 || !generalize) continue;
      const rule = generalize(new Budget());
      expect(rule.at(rule.written)?.statement, source).toBe(statement);
      expect(refuteQuickly(rule.from(1).statement), source).toBeUndefined();
    }
  });

  test("a damaged file is read, or has an error with a place", () => {
    const random = new Random(2);
    const words = PASTE.split(/(\W)/).filter(Boolean);
    let errors = 0;
    for (let round = 0; round < 300; round++) {
      const source = randomFunction(random, "src", [4, 8], 3);
      const parts = (round % 2 ? PASTE : source + source.replace("@src", "@tgt")).split(/(\W)/);
      const others = Array.from({ length: random.below(3) }, () =>
        pick(random, [...words, ...parts]),
      );
      parts.splice(random.below(parts.length), random.below(4), ...others);
      const error = errorOf(parts.join(""));
      expect(error).toMatch(/^(no error$|a\.ll:[1-9]\d*:[1-9]\d*: \S)/);
      if (error !== "no error") errors++;
    }
    expect(errors).toBeGreaterThan(120);
  });
});
