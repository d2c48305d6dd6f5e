import { describe, expect, test } from "vitest";
import { obligationsOf } from "../../../src/api/driver/obligations.ts";
import { findingOf, pair, read, verdictOn } from "./pairs.ts";

const [HOLDS, VALUE, POISON, UB, CALLS] = [
  "holds",
  "values differ",
  "more poison",
  "new undefined behaviour",
  "calls differ",
];
const [X, V, VOID] = ["i4 (i4 %x)", "<2 x i4> (<2 x i4> %v)", "void (i4 %x)"];
const CX = "i4 (i1 %c, i4 %x)";
const SAME = "ret i4 %x";

const expectVerdict = async (
  expected: string,
  header: string,
  source: string,
  target: string,
  rest = "",
) => expect(await verdictOn(pair(header, source, target) + rest)).toContain(expected);

describe("vectors", () => {
  const FIRST = "%l = bitcast i4 %x to <2 x i2>; extractelement <2 x i2> %l, i32 0";
  // biome-ignore format: one line for each pair
  test.each([
    [HOLDS, V, "mul <2 x i4> %v, splat (i4 2)", "shl <2 x i4> %v, <i4 1, i4 1>", ""],
    [HOLDS, V, "add <2 x i4> %v, <i4 0, i4 poison>", "ret <2 x i4> %v", ""],
    [POISON, V, "ret <2 x i4> %v", "shufflevector <2 x i4> %v, <2 x i4> %v, <2 x i32> <i32 0, i32 undef>", ""],
    [VALUE, "<2 x i4> (<2 x i4> noundef %v)", "ret <2 x i4> %v", "shufflevector <2 x i4> %v, <2 x i4> %v, <2 x i32> <i32 0, i32 2>", ""],
    [HOLDS, V, "udiv <2 x i4> %v, <i4 1, i4 0>", "ret <2 x i4> zeroinitializer", ""],
    [POISON, V, "ret <2 x i4> %v", "%s = bitcast <2 x i4> %v to i8; bitcast i8 %s to <2 x i4>", ""],
    [HOLDS, "i2 (i4 %x)", FIRST, "trunc i4 %x to i2", ""],
    [VALUE, "i2 (i4 %x)", FIRST, "trunc i4 %x to i2", 'target datalayout = "E-n8"'],
    [VALUE, "i2 (i4 %x)", FIRST, "trunc i4 %x to i2", 'target triple = "s390x-ibm-linux"'],
    [HOLDS, X, "extractelement <2 x i4> <i4 0, i4 1>, i4 %x", SAME, ""],
    [POISON, X, "and i4 %x, 1", "extractelement <2 x i4> <i4 0, i4 1>, i4 %x", ""],
    [HOLDS, "i1 (<3 x i1> %v)", "call i1 @llvm.vector.reduce.or.v3i1(<3 x i1> %v)", "%b = bitcast <3 x i1> %v to i3; icmp ne i3 %b, 0", ""],
    [HOLDS, X, "%a = insertvalue %T poison, i4 %x, 1, 1; extractvalue %T %a, 1, 1", SAME, "%T = type { i1, [2 x i4] }"],
    [HOLDS, "i4 ()", "ret i4 bitcast (<2 x i2> <i2 1, i2 trunc (i4 5 to i2)> to i4)", "ret i4 5", ""],
  ])("%s: %s: %s => %s %s", expectVerdict);

  test("lanes that are alike are proved once", () => {
    const type = "<128 x i8>";
    const text = pair(
      `${type} (${type} %a, ${type} %b)`,
      `udiv ${type} %a, %b`,
      `udiv exact ${type} %a, %b`,
    );
    const { statement, warnings } = read(text);
    const obligations = obligationsOf(statement);
    expect(warnings).toEqual([]);
    expect(obligations).toHaveLength(128);
    expect(new Set(obligations.map(({ part }) => part.statement)).size).toBe(1);
  });
});

describe("branches", () => {
  const DIAMOND = "br i1 %c, label %a, label %b; a:; br label %b; b:; phi i4 [ %x, %a ], [ 0, %0 ]";
  const GUARDED =
    "%z = icmp eq i4 %x, 0; br i1 %z, label %a, label %b; a:; ret i4 0; b:; udiv i4 1, %x";
  const SWITCH = "switch i4 %x, label %d [ i4 1, label %a i4 2, label %a ]; a:; ret i4 %x; d:";
  // biome-ignore format: one line for each pair
  test.each([
    [HOLDS, CX, DIAMOND, "select i1 %c, i4 %x, i4 0", ""],
    [UB, CX, "select i1 %c, i4 %x, i4 0", DIAMOND, ""],
    [UB, X, GUARDED, "udiv i4 1, %x", ""],
    [HOLDS, X, GUARDED, "%o = icmp eq i4 %x, 1; zext i1 %o to i4", ""],
    [HOLDS, X, `${SWITCH}; unreachable`, "and i4 %x, 3", ""],
    [VALUE, X, `${SWITCH}; ret i4 0`, "and i4 %x, 3", ""],
    [HOLDS, X, `${SAME}; dead:; %y = add i4 %y, 1; br label %dead`, SAME, ""],
    [HOLDS, X, "store i1 true, ptr poison, align 1; ret i4 0", SAME, ""],
  ])("%s: %s: %s => %s", expectVerdict);
});

describe("calls", () => {
  const [USE, F] = ["call void @use(i4 %x)", "call i4 @f(i4 %x)"];
  const [N, END] = ["i4 (i4 noundef %x)", "ret void"];
  const PURE = "declare i4 @f(i4) nounwind willreturn memory(none)";
  const TWICE = `%a = ${F}; call void @g(); %b = ${F}; sub i4 %a, %b`;
  const ONCE = `%a = ${F}; call void @g(); ret i4 0`;
  // biome-ignore format: one line for each pair
  test.each([
    [HOLDS, VOID, `%y = add nsw i4 %x, 1; call void @use(i4 %y); ${END}`, `%y = add i4 %x, 1; call void @use(i4 %y); ${END}`, ""],
    [VALUE, VOID, `call void @use(i4 1); ${END}`, `call void @use(i4 2); ${END}`, ""],
    [CALLS, VOID, `${USE}; ${END}`, END, ""],
    [CALLS, VOID, END, `${USE}; ${END}`, ""],
    [CALLS, VOID, `call void @g(); ${USE}; ${END}`, `${USE}; call void @g(); ${END}`, ""],
    [CALLS, VOID, `${USE}; ${END}`, `call void @use(i4 signext %x); ${END}`, ""],
    [HOLDS, CX, `br i1 %c, label %a, label %b; a:; %p = ${F}; ret i4 %p; b:; ${F}`, F, ""],
    // A call may never return, so what is undefined after it may not move before it.
    [UB, X, "call void @g(); udiv i4 1, %x", "%q = udiv i4 1, %x; call void @g(); ret i4 %q", ""],
    [HOLDS, X, "call void @g(); udiv i4 1, %x", "%q = udiv i4 1, %x; call void @g(); ret i4 %q", "declare void @g() nounwind willreturn"],
    [UB, VOID, "call void @llvm.trap(); unreachable", "unreachable", ""],
    [HOLDS, X, `call void @g() noreturn; ${SAME}`, "call void @g(); unreachable", ""],
    [UB, X, F, `${F} nounwind`, ""],
    [UB, X, F, `${X} nofree: ${F}`, ""],
    [HOLDS, N, F, `${N} nofree nosync mustprogress: ${F}`, PURE],
    [UB, X, F, "call noundef i4 @f(i4 %x)", ""],
    [UB, X, F, "call fastcc i4 @f(i4 %x)", "declare i4 @f(i4)"],
    [UB, X, "call i4 @llvm.ctpop.i4(i4 %x)", "call fastcc i4 @llvm.ctpop.i4(i4 %x)", ""],
    [HOLDS, X, F, `%a = ${F}; ${SAME}`, "declare i4 @f(i4 returned)"],
    [HOLDS, N, `%a = ${F}; ${SAME}`, SAME, PURE],
    [CALLS, N, `%a = ${F}; ${SAME}`, SAME, "declare i4 @f(i4) nounwind readnone"],
    [UB, N, SAME, `%a = ${F}; ${SAME}`, PURE],
    [HOLDS, N, SAME, `%a = ${F}; ${SAME}`, `${PURE} speculatable`],
    [HOLDS, N, TWICE, ONCE, PURE],
    [VALUE, N, TWICE, ONCE, "declare i4 @f(i4) nounwind willreturn memory(read) speculatable"],
    [UB, X, "udiv i4 1, %x", `${X} speculatable: udiv i4 1, %x`, ""],
    [UB, X, "add nsw i4 %x, 1", `${X} nocreateundeforpoison: add nsw i4 %x, 1`, ""],
    [HOLDS, "i32 ()", "call i32 @ffs(i32 12)", "ret i32 3", ""],
    [CALLS, "i32 ()", "call i32 @ffs(i32 12) nobuiltin", "ret i32 3", ""],
    [CALLS, 'i32 () "no-builtins"', "call i32 @ffs(i32 12)", "ret i32 3", ""],
    ["may have moved it", N, `%a = ${F} readnone nounwind willreturn; call void @g(); ret i4 %a`, `call void @g(); ${F}`, ""],
    ["the body of @f is not read", X, F, SAME, "define i4 @f(i4 %x) { ret i4 %x }"],
    // What the source freezes cannot depend on what a callee makes of it.
    ["`freeze` or `undef` picks", "i4 ()", "%x = freeze i4 poison; %a = call i4 @f(i4 %x); sub i4 %a, %x", "ret i4 0", PURE],
    [VALUE, "i4 ()", "%x = freeze i4 poison; %a = call noundef i4 @f(i4 %x); %d = sub i4 %a, %x; %q = udiv i4 1, %d; ret i4 0", "%a = call i4 @f(i4 0); ret i4 1", ""],
  ])("%s: %s: %s => %s %s", expectVerdict);
});

describe("undef", () => {
  const [W, NONE] = ["i32 (i32 %x)", "i32 ()"];
  const DOUBLED = pair(W, "mul i32 %x, 2", "add i32 %x, %x");
  // biome-ignore format: one line for each pair
  test.each([
    [HOLDS, W, "add i32 %x, undef", "ret i32 undef", ""],
    [POISON, NONE, "ret i32 undef", "ret i32 poison", ""],
    [VALUE, NONE, "or i32 undef, 1", "ret i32 undef", ""],
    [HOLDS, NONE, "%a = and i32 undef, 1; xor i32 %a, %a", "ret i32 1", ""],
    [VALUE, NONE, "%a = freeze i32 undef; xor i32 %a, %a", "ret i32 1", ""],
    [VALUE, NONE, "freeze i32 undef", "ret i32 undef", ""],
    [HOLDS, "i1 (i32 %x)", "icmp eq i32 %x, undef", "ret i1 undef", ""],
    [UB, "i1 ()", "ret i1 undef", "noundef i1 (): ret i1 undef", ""],
    [HOLDS, NONE, "br i1 undef, label %a, label %a; a:; ret i32 0", "unreachable", ""],
    ["same value of an `undef`", "<2 x i1> ()", "select i1 undef, <2 x i1> zeroinitializer, <2 x i1> splat (i1 true)", "ret <2 x i1> <i1 true, i1 false>", ""],
    [VALUE, "<2 x i4> ()", "select i1 undef, <2 x i4> zeroinitializer, <2 x i4> splat (i4 1)", "ret <2 x i4> <i4 2, i4 0>", ""],
    [HOLDS, "<2 x i1> ()", "select i1 undef, <2 x i1> zeroinitializer, <2 x i1> splat (i1 true)", "ret <2 x i1> splat (i1 true)", ""],
    [HOLDS, W, "add i32 %x, %x", "mul i32 %x, 2", ""],
    [HOLDS, W, "%a = lshr i32 %x, 1; or i32 %a, %x", "%a = lshr i32 %x, 1; or i32 %x, %a", ""],
    [HOLDS, "i32 (i32 noundef %x)", "mul i32 %x, 2", "add i32 %x, %x", ""],
    [HOLDS, W, "mul i32 %x, 2", "%f = freeze i32 %x; add i32 %f, %f", ""],
    [VALUE, NONE, "%x = call i32 @f(); mul i32 %x, 2", "%x = call i32 @f(); add i32 %x, %x", ""],
  ])("%s: %s: %s => %s", expectVerdict);

  test("a counterexample that needs an undef input says so", async () => {
    const { result, message, model } = await findingOf(read(DOUBLED));
    expect([result, model?.[0]]).toEqual(["sat", ["%x", "undef"]]);
    expect(message).toContain("it takes an undef input");
  });

  test("a proof that leaves such inputs out says so", async () => {
    expect(await findingOf(read(DOUBLED), true)).toMatchObject({
      result: "unsat",
      message: "proved at the widths written, but not for undef inputs",
      excludes: ["undef inputs"],
    });
    expect(read(pair(W, "add i32 %x, %x", "mul i32 %x, 2")).leftOut?.()).toBeUndefined();
  });
});
