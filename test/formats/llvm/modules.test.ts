import { describe, expect, test } from "vitest";
import { InputError, type Problems, Skipped } from "../../../src/formats/format.ts";
import { llvm } from "../../../src/formats/llvm/index.ts";
import { findingOf, pair, verdictOn } from "./pairs.ts";

/** For each problem, its name and its answer. */
async function answersTo(problems: Problems = []): Promise<string[]> {
  const answers: string[] = [];
  for (const { name, read } of problems) {
    try {
      const { result, warnings = [] } = await findingOf(read());
      answers.push([`${name}: ${result}`, ...warnings].join("; "));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const kind = error instanceof Skipped ? "skipped" : "error";
      answers.push(`${name}: ${kind} at ${error.site.line}: ${error.message}`);
    }
  }
  return answers;
}

const answersIn = (text: string) => answersTo(llvm.problemsIn(text, "a.ll"));
const changes = (before: string, text: string) =>
  llvm.changesIn?.(before, "a.ll", { text, file: "b.ll" });

describe("two modules", () => {
  const BEFORE = `define i4 @right(i4 %x) { %r = add i4 %x, 0 ret i4 %r }
define i4 @wrong(i4 %x) { ret i4 %x }
define i4 @same(ptr %p) #0 { %r = load i4, ptr %p ret i4 %r }
define noalias ptr @memory() { ret ptr null }
define void @promise() #0 { ret void }
define void @callee() { call void @g() ret void }
define internal void @inlined() { ret void }
define void @lost() { ret void }
declare void @g()
attributes #0 = { nounwind }`;
  const AFTER = `define i4 @wrong(i4 %x) { ret i4 0 }
define i4 @right(i4 %x) { ret i4 %x }
define i4 @same(ptr %p) #1 { %r = load i4, ptr %p ret i4 %r }
define noalias ptr @memory() { ret ptr poison }
define void @promise() #0 { ret void }
define void @callee() { call void @g() ret void }
define void @new() { ret void }
declare void @g() #0
attributes #0 = { noreturn }
attributes #1 = { nounwind }`;

  test("are paired by name, and a change in what a function refers to is a change", async () => {
    const problems = changes(BEFORE, AFTER);
    expect(problems?.unchanged).toBe(1);
    expect(await answersTo(problems)).toEqual([
      "right: unsat",
      "wrong: sat",
      "memory: skipped at 4: pointers and memory are not supported",
      "promise: sat",
      "callee: sat",
      "inlined: skipped at 7: `@inlined` is not defined in b.ll",
      "lost: error at 8: `@lost` is not defined in b.ll",
      "new: skipped at 7: `@new` is not defined in a.ll",
    ]);
  });

  test("a pass that printed nothing, or was cut short, does not pass", async () => {
    const answers = await answersTo(changes(BEFORE, ""));
    expect(answers.filter((answer) => answer.includes(": error"))).toHaveLength(8);
    const [, cut] = await answersTo(changes(BEFORE, AFTER.slice(0, 35)));
    expect(cut).toBe("wrong: error at 1: expected `}`, but found the end of the file");
  });
});

test("a test is held to its CHECK lines, under each prefix", async () => {
  const text = `; RUN: opt < %s -S | FileCheck %s --check-prefixes=CHECK,LE
; RUN: opt < %s -S -data-layout=E | FileCheck %s --check-prefixes=CHECK,BE
define i8 @names(i8 %x.a, i1 %0) {
; CHECK-LABEL: @names(
; CHECK-NEXT:  entry:
; CHECK-NEXT:    br i1 [[TMP0:%.*]], label [[IF_THEN:%.*]], label [[TMP1:%.*]]
; CHECK:       if.then:
; CHECK-NEXT:    br label [[TMP1]]
; CHECK:       1:
; CHECK-NEXT:    [[R:%.*]] = phi i8 [ [[X_A:%.*]], [[IF_THEN]] ], [ 0, [[ENTRY:%.*]] ]
; CHECK-NEXT:    ret i8 [[R]]
; OTHER-NEXT:    ret i8 0
;
  br i1 %0, label %a, label %b
a:
  ret i8 %x.a
b:
  ret i8 0
}
define i8 @old(i8* %p) {
; CHECK-LABEL: @old(
; CHECK-NEXT:    ret i8 {{.*}}
  ret i8 0
}
define i4 @order() {
; LE-LABEL: @order(
; LE-NEXT:    ret i4 1
; BE-LABEL: @order(
; BE-NEXT:    ret i4 1
  ret i4 bitcast (<2 x i2> <i2 1, i2 0> to i4)
}
define i4 @signed(i4 %x) {
; CHECK-LABEL: define range(i4 0, 5) i4 @signed(
; CHECK-SAME: i4 [[X:%.*]]) #[[ATTR0:[0-9]+]] {
; CHECK-NEXT:  [[BB:.*:]]
; CHECK-NEXT:    br label %[[END:.*]]
; CHECK:       [[END]]:
; CHECK-NEXT:    [[R:%.*]] = call i4 @llvm.ctpop.i4(i4 [[X]]), !range [[RNG0:![0-9]+]]
; CHECK-NEXT:    ret i4 [[R]]
  %r = call i4 @llvm.ctpop.i4(i4 %x)
  ret i4 %r
}
define i4 @ranged(i4 %x) {
; CHECK-LABEL: define {{[^@]+}}@ranged
; CHECK-SAME: (i4 [[X:%.*]]) {
; CHECK-NEXT:    [[R:%.*]] = call i4 @llvm.ctpop.i4(i4 [[X]]), !range [[RNG1:![0-9]+]]
; CHECK-NEXT:    ret i4 [[R]]
  %r = call i4 @llvm.ctpop.i4(i4 %x)
  ret i4 %r
}
define i4 @by_hand(i4 %x) {
; CHECK-LABEL: @by_hand(
; CHECK:    ret i4 %x
  ret i4 %x
}
define i4 @alike(i4 %a.b, i4 %a_b) {
; CHECK-LABEL: @alike(
; CHECK-NEXT:    ret i4 [[A_B:%.*]]
  ret i4 %a_b
}
define void @helper() { ret void }
define i4 @stale(i4 %renamed) {
; CHECK-LABEL: @stale(
; CHECK-NEXT:    ret i4 [[X:%.*]]
  ret i4 %renamed
}
; CHECK: attributes #[[ATTR0]] = { nounwind }
; CHECK: [[RNG1]] = !{i4 0, i4 4}`;
  expect(await answersIn(text)).toEqual([
    "names: unsat",
    "old: skipped at 20: pointers and memory are not supported",
    "order: unsat",
    "order: sat",
    "signed: unsat; a.ll:38:1: the CHECK lines do not give this `!range`, so it is not checked",
    "ranged: sat",
    "by_hand: skipped at 53: this CHECK line was not generated, so it may leave code out",
    "alike: skipped at 57: the variable A_B may be %a.b or %a_b",
    "helper: skipped at 61: it has no CHECK lines",
    "stale: skipped at 64: the CHECK lines are no function: `%X` is not defined before this",
  ]);
});

describe("pasted text", () => {
  test("may have two functions of one name", async () => {
    const text = pair("i4 (i4 %x)", "ret i4 %x", "ret i4 0").replace(/@(src|tgt)/g, "@f");
    expect(await answersIn(text)).toEqual(["f: sat"]);
  });

  test("may have block comments", async () => {
    const [wrong, right] = ["ret i4 0", "ret i4 %x"].map((body) =>
      pair("i4 (i4 %x)", "ret i4 %x", body),
    );
    expect(
      await verdictOn(
        `/* first try:\n${right}*/ /* second; try */ ${wrong.replace("ret", "ret /* so */")}`,
      ),
    ).toBe("values differ");
  });

  const printout = (limit: number): string => `----------------------------------------
declare void @use(<2 x i8>)

define i1 @f(i8 noundef %x, <2 x i8> %v) noundef {
#0:
  %#1 = uadd_overflow i8 noundef %x, 200
  %#2 = extractvalue {i8, i1} %#1, 1
  %s = shufflevector <2 x i8> %v, <2 x i8> { 1, poison }, 2, 4294967295
  call void @use(<2 x i8> %s) nothrow
  call void @g(noundef i8 noundef %x)
  br i1 %#2, label %#3, label %dead

#3:
  %c = ctlz i8 noundef %x, 0
  %c_range = !range i8 %c, i8 0, i8 9
  %r = icmp ult i8 %c_range, ${limit}
  ret i1 %r

dead:
  assume i1 0
}
=>
define i1 @h(i8 noundef %x, <2 x i8> %v) {
%entry:
  call void @use(<2 x i8> { 1, 1 })
  call void @g(noundef i8 noundef %x)
  ret i1 1
}
Transformation doesn't verify!

Example:
i8 noundef %x = #x38 (56)`;

  test("may be what Alive2 prints", async () => {
    expect(await answersIn(printout(3))).toEqual(["f: unsat"]);
    expect(await answersIn(printout(2).replaceAll(" ", "\u00a0"))).toEqual(["f: sat"]);
  });

  test("may be what clang writes", async () => {
    const text = `%struct.P = type { i32, %struct.Q }
%struct.Q = type <{ i8 }>
define dso_local x86_regcallcc i32 @src(%struct.P %p) local_unnamed_addr #0 section "a" comdat($src) align 16 personality ptr @__gxx_personality_v0 !type !0 !type !1 {
  %x = extractvalue %struct.P %p, 0
  %e = call i32 @llvm.expect.with.probability.i32(i32 %x, i32 1, double 9.000000e-01) #1
  ret i32 %e
}
define x86_regcallcc i32 @tgt({ i32, <{ i8 }> } %p) nocreateundeforpoison personality i8* bitcast (i32 (...)* @p to i8*) {
  %x = extractvalue { i32, <{ i8 }> } %p, 0
  ret i32 %x
}
attributes #0 = { strictfp optdebug nocreateundeforpoison uwtable(sync) "frame-pointer"="all" }
attributes #1 = { strictfp }`;
    expect(await answersIn(text)).toEqual(["src: unsat"]);
  });
});
