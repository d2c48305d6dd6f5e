import { describe, expect, test } from "vitest";
import * as k from "../../src/kernel/index.ts";
import {
  binderName,
  normalInteger,
  printTerm,
  prop,
  quotedText,
  quoteText,
  readChain,
  readPattern,
  readStatement,
  readTerm,
  widthOf,
} from "../../src/language/notation/index.ts";
import * as t from "../../src/language/theory/index.ts";
import { context, i, int, j, l, m, n, p, q, r, s, statement, term, x, y, z } from "./support.ts";

const bv = (value: number, width = n): k.Term => t.of_int(width, int(value));
const sized = (vector: k.Term, width: k.Term): k.Term => k.eq(t.length(vector), width);
const positive = (width: k.Term): k.Term => k.le(int(1), width);

describe("terms", () => {
  test.each<[string, k.Term]>([
    ["x + y", t.bv_add(x, y)],
    ["x - y", t.bv_sub(x, y)],
    ["x * y", t.bv_mul(x, y)],
    ["x / y", t.bv_udiv(x, y)],
    ["x % y", t.bv_urem(x, y)],
    ["x /s y", t.bv_sdiv(x, y)],
    ["x %s y", t.bv_srem(x, y)],
    ["x & y", t.bv_and(x, y)],
    ["x | y", t.bv_or(x, y)],
    ["x ^ y", t.bv_xor(x, y)],
    ["x << y", t.bv_shl(x, y)],
    ["x >> y", t.bv_lshr(x, y)],
    ["x >>a y", t.bv_ashr(x, y)],
    ["x <u y", t.bv_ult(x, y)],
    ["x <=u y", t.bv_ule(x, y)],
    ["x >u y", t.bv_ugt(x, y)],
    ["x >=u y", t.bv_uge(x, y)],
    ["x <s y", t.bv_slt(x, y)],
    ["x <=s y", t.bv_sle(x, y)],
    ["x >s y", t.bv_sgt(x, y)],
    ["x >=s y", t.bv_sge(x, y)],
    ["-~x", t.bv_neg(t.bv_not(x))],
    ["x != y", k.not(k.eq(x, y))],
    ["i + j * n - m", k.sub(k.add(i, k.mul(j, n)), m)],
    ["i / j % n", t.mod(t.div(i, j), n)],
    ["i >= j", k.le(j, i)],
    ["i > j", k.lt(j, i)],
    ["-3", int(-3)],
    ["-(3)", k.neg(int(3))],
    ["0x1F + 0b11", k.add(int(31), int(3))],
    ["0 <= i < n", k.and(k.le(int(0), i), k.lt(i, n))],
    ["p <-> q", k.eq(p, q)],
    ["p \\/ q /\\ not p", k.or(p, k.and(q, k.not(p)))],
    ["p -> q -> p", k.implies(p, k.implies(q, p))],
    ["[true, p]", k.cons(k.TRUE, k.cons(p, k.NIL))],
    ["p :: l ++ r", k.cons(p, t.app(l, r))],
    ["x[i]", t.bit(x, i)],
    ["let a = x + y in a * a", t.bv_mul(t.bv_add(x, y), t.bv_add(x, y))],
    ["eq(x, z)", k.eq(x, z)],
    ["bv_add(x, z)", t.bv_add(x, z)],
    ['"x" // a comment\n + y', t.bv_add(x, y)],
  ])("%s", (text, expected) => {
    expect(term(text)).toBe(expected);
  });

  test("every bundled operator can be called by name", () => {
    const values = { Bits: l, Int: i, Bool: p };
    for (const operator of Object.values(t)) {
      const args = k.definitionOf(operator)?.parameters.map(({ sort }) => values[sort]) ?? [];
      const text = `${operator.name}(${args.map(({ name }) => name).join(", ")})`;
      expect(term(text)).toBe(operator(...args));
    }
  });

  test.each([
    ["x | y ^ s & x << y + s * -x = y", "(x | (y ^ (s & (x << (y + (s * (-x))))))) = y"],
    ["x << y >> s", "(x << y) >> s"],
    ["not x = y /\\ p", "(not (x = y)) /\\ p"],
    ["p -> q <-> p", "(p -> q) <-> p"],
    ["p = not q /\\ p", "(p = (not q)) /\\ p"],
    ["p /\\ exists (a : int), a = i \\/ q", "p /\\ (exists (a : int), (a = i \\/ q))"],
    ["i + if p then 1 else 2 + j", "i + (if p then 1 else (2 + j))"],
    ["x <u y <=u s = x", "x <u y /\\ y <=u s /\\ s = x"],
  ])("%s groups as %s", (text, grouped) => {
    expect(term(text)).toBe(term(grouped));
  });

  test.each([
    ["x/s = y", "x / s = y"],
    ["x/s - 1", "(x / s) - 1"],
    ["x/s-1", "(x / s) - 1"],
    ["x%s", "x % s"],
    ["if x = y%s then p else q", "if x = y % s then p else q"],
    ["x /s -1", "bv_sdiv(x, -1)"],
    ["x<s(y)", "x <s y"],
    ["x <s // signed\n y", "x <s y"],
  ])("the letter in %s", (text, spaced) => {
    expect(term(text)).toBe(term(spaced));
  });

  test.each([
    ["∀ a : bv n, ∃ b : bv n. a ≠ b", "forall (a : bv n), exists (b : bv n), a != b"],
    ["¬p ∧ q ∨ p → q ↔ p", "not p /\\ q \\/ p -> q <-> p"],
    ["p ⇒ q ⇔ p", "p -> q <-> p"],
    ["i ≤ j ≥ −1", "i <= j >= -1"],
    ["x ≤u y ≤ᵤs ≥ₛ x", "x <=u y <=u s >=s x"],
    ["x · y ≪ s ≫ x ≫a y", "x * y << s >> x >>a y"],
    ["\ufeffx\u00a0+\r\ny", "x + y"],
    ["p /\\\\ q \\\\/ p", "p /\\ q \\/ p"],
  ])("%s is %s", (pasted, ascii) => {
    expect(term(pasted)).toBe(term(ascii));
  });
});

describe("widths", () => {
  test.each<[string, k.Term]>([
    ["x + 1", t.bv_add(x, bv(1))],
    ["~0 << s", t.bv_shl(t.bv_not(bv(0)), s)],
    ["-1 = x", k.eq(t.bv_neg(bv(1)), x)],
    ["min <s z", t.bv_slt(t.bv_min(m), z)],
    ["(max : bv 8)", t.bv_max(int(8))],
    ["0 <u 1 <=u x", k.and(t.bv_ult(bv(0), bv(1)), t.bv_ule(bv(1), x))],
    ["(if p then 1 else 0) = x", k.eq(k.ite(p, bv(1), bv(0)), x)],
    ["bv_smod(1, 2) = z", k.eq(t.bv_smod(bv(1, m), bv(2, m)), z)],
    ["let c = 1 in x = c /\\ z = c", k.and(k.eq(x, bv(1)), k.eq(z, bv(1, m)))],
    ["#b010", bv(2, int(3))],
    ["#x0f", bv(15, int(8))],
    ["l + r = 0", k.eq(t.bv_add(l, r), bv(0, t.length(l)))],
    ["l + x", t.bv_add(l, x)],
    ["x = []", k.eq(x, k.NIL)],
    ["concat(x, z) = concat(z, x)", k.eq(t.concat(x, z), t.concat(z, x))],
    ["of_int(length(x), i) = y", k.eq(t.of_int(t.length(x), i), y)],
    ["1 << l = 1 << r", k.eq(...[l, r].map((raw) => t.bv_shl(bv(1, t.length(raw)), raw)))],
  ])("%s", (text, expected) => {
    expect(term(text)).toBe(expected);
  });

  test.each([
    ["concat(x, z)", "m + n"],
    ["concat(x, x)", "2 * n"],
    ["extract(j, i, x)", "j + 1 - i"],
    ["extract(n - 1, 0, l)", "n"],
    ["sign_extend(i, x)", "i + n"],
    ["zero_extend(m - n, x)", "m"],
    ["p :: rev(x)", "n + 1"],
    ["mk_list_false(i)", "i"],
    ["rotate_left(i, z)", "m"],
    ["bv_shl_a(x, z)", "n"],
    ["if p then x else y", "n"],
  ])("%s has width %s", (text, width) => {
    expect(widthOf(term(text), context.widths)).toBe(term(width));
  });

  test.each(["l", "l + x", "firstn(i, x)", "concat(l, x)", "ite(p, x, z)", "i"])(
    "%s has no width",
    (text) => {
      expect(widthOf(term(text), context.widths)).toBeUndefined();
    },
  );

  test("each operator that keeps a width is known to", () => {
    const binary = Object.values(t).filter(
      (operator) => /^bv_/.test(operator.name) && k.definitionOf(operator)?.parameters.length === 2,
    );
    for (const operator of binary.filter((each) => each(x, y).sort === "Bits")) {
      expect(widthOf(operator(x, y), context.widths), operator.name).toBe(n);
    }
  });

  test("widths that mention each other do not loop", () => {
    const widths = new Map([[x, t.length(y)]]).set(y, t.length(x));
    expect(readTerm(prop`x = y`, { ...context, widths })).toBe(k.eq(x, y));
  });

  test("the expected type gives a numeral its width", () => {
    expect(readTerm(prop`~0`, context, { sort: "Bits", width: m })).toBe(t.bv_not(bv(0, m)));
  });

  test.each([
    ["1 + n + m - 2", "m + n - 1"],
    ["(n + 1) * (n - 1)", "n * n - 1"],
    ["n - n", "0"],
    ["0 - n - 2", "-n - 2"],
    ["pow2(i) + 3 * j - j", "2 * j + pow2(i)"],
  ])("%s normalises to %s", (text, normal) => {
    expect(normalInteger(term(text))).toBe(term(normal));
  });
});

describe("statements", () => {
  test("outermost variables are free, and inner ones carry their guard", () => {
    const read = readStatement(
      prop`forall (y s : bv n), (forall (x : bv n), x = y) \/ exists (x : bv n), x = s`,
    );
    const all = k.forall(x, k.implies(sized(x, n), k.eq(x, y)));
    const some = k.exists(x, k.and(sized(x, n), k.eq(x, s)));
    expect(read.term).toBe(k.impliesAll([positive(n), sized(y, n), sized(s, n)], k.or(all, some)));
  });

  test.each<[string, k.Term[]]>([
    ["forall (x : bv 8), true", [sized(x, int(8))]],
    ["forall (l : bits) (i : int) (p : bool), true", []],
    ["forall (n : int) (x : bv n), true", [positive(n), sized(x, n)]],
    [
      "forall x : bv n, forall z : bv m, true",
      [positive(n), sized(x, n), positive(m), sized(z, m)],
    ],
    ["forall (x : bv (n + m)), true", [positive(k.add(n, m)), sized(x, k.add(n, m))]],
    ["let c = (0 : bv n) in true", [positive(n)]],
    ["forall (n : int), let c = (0 : bv n) in true", []],
    ["forall (x : bv n), let c = (0 : bv (n - 1)) in true", [positive(n), sized(x, n)]],
  ])("the guards of %s", (text, guards) => {
    expect(statement(text)).toBe(k.impliesAll(guards, k.TRUE));
  });

  test("a width that only an inner binder uses is still at least 1", () => {
    const some = k.exists(x, k.and(sized(x, n), k.TRUE));
    expect(statement("exists (x : bv n), true")).toBe(k.implies(positive(n), some));
  });

  test("an inner binder captures nothing from a let or an interpolated term", () => {
    const expected = k.exists(j, k.lt(i, j));
    expect(term("let a = i in exists (i : int), a < i")).toBe(expected);
    expect(readTerm(prop`exists (i : int), ${i} < i`, context)).toBe(expected);
  });

  test("binders keep their names after the outer ones are opened", () => {
    const { term: outer, binderNames } = readStatement(
      prop`exists (first second : int), first < second`,
    );
    expect(binderName(binderNames, outer)).toBe("first");
    expect(binderName(binderNames, k.open(outer, k.add(i, j)))).toBe("second");
    expect(binderName(binderNames, k.forall(p, p))).toBeUndefined();
  });
});

describe("templates", () => {
  test("values, fragments and operators are interpolated", () => {
    const sum = prop`x + ${3}`;
    expect(readTerm(prop`${sum} * ${y} = ${t.bv_neg}(${-2n}) /\ ${true}`, context)).toBe(
      term("(x + 3) * y = -(-2) /\\ true"),
    );
  });

  test("a fragment's names mean what they mean at each use", () => {
    const isZero = prop`x = 0`;
    expect(readTerm(prop`${isZero} -> exists (x : bv m), ${isZero}`, context)).toBe(
      term("x = 0 -> exists (a : bv m), a = 0"),
    );
  });

  test("a fragment may be the whole statement", () => {
    const whole = prop`forall (x : bv ${8}), x = x`;
    expect(readStatement(prop`${whole}`).term).toBe(statement("forall (x : bv 8), x = x"));
  });

  test("quotedText fills the values in", () => {
    const text = quotedText(prop` ${t.rev}(${x}) = ${prop`y + ${1}`} \/ ${k.not(p)} `);
    expect(text).toBe("rev(x) = (y + 1) \\/ (not p)");
  });
});

describe("chains and patterns", () => {
  test.each([
    ["y <u x << s <=u ~0 << s = 0", ["y <u x << s", "x << s <=u ~0 << s", "~0 << s = 0"]],
    ["i >= j > 0", ["j <= i", "0 < j"]],
    ["p <-> x = y <-> q", ["p <-> x = y", "x = y <-> q"]],
  ])("the links of %s", (text, links) => {
    const ids = (terms: k.Term[]): number[] => terms.map(({ id }) => id);
    expect(ids(readChain(quoteText(text), context))).toEqual(ids(links.map(term)));
  });

  test.each([
    ["_ << _ <=u _", "(_1 << _2) <=u _3", 3],
    ["a + 0 = a", "a + (0 : bv _2) = a", 2],
    ["a < pow2(a)", "a < pow2(a)", 1],
    ["_ /\\ _[_]", "_3 /\\ _2[_1]", 3],
    ["forall (a : int), a + a", "a + a", 1],
    ["exists (a : bv w), a = _", "exists (x : bv w), x = _2", 2],
  ])("the pattern %s", (text, printed, count) => {
    const { term: pattern, holes } = readPattern(quoteText(text));
    expect(printTerm(pattern)).toBe(printed);
    expect([...holes]).toEqual(k.freeVariables(pattern));
    expect(holes.size).toBe(count);
  });

  test("the context's variables are not holes", () => {
    const { holes } = readPattern(prop`x + a`, context);
    expect([...holes].map(({ name }) => name)).toEqual(["a"]);
  });
});
