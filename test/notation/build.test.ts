import { describe, expect, test } from "vitest";
import { build, printStatement, prop, readDefinition } from "../../src/language/notation/index.ts";
import { errorOf, statement, term } from "./support.ts";

const [n, m] = ["n", "m"].map(build.width);
const [x, y, s] = ["x", "y", "s"].map((name) => build.vector(name, n));
const [z, i, p] = [build.vector("z", m), build.int("i"), build.bool("p")];

describe("builders make what the parser makes", () => {
  const parity = readDefinition(prop`parity(x : bits) : bool = to_int(x) % 2 = 1`).operator;

  test.each<[string, build.Expression]>([
    ["-(x + 1 - y) * -2", x.add(1).sub(y).neg().mul(-2n)],
    ["x / y % s /s x %s y", x.udiv(y).urem(s).sdiv(x).srem(y)],
    ["~x & y ^ s | 1", x.not().and(y).xor(s).or(1)],
    ["x << y >> s >>a 1", x.shl(y).lshr(s).ashr(1)],
    [
      "x <u y /\\ x <=u y -> x >u y \\/ x >=u y",
      x
        .ult(y)
        .and(x.ule(y))
        .implies(x.ugt(y).or(x.uge(y))),
    ],
    [
      "x <s y /\\ x <=s y <-> (x >s y) != (x >=s y)",
      x
        .slt(y)
        .and(x.sle(y))
        .iff(x.sgt(y).xor(x.sge(y))),
    ],
    ["not concat(x, z) = 0", x.concat(z).eq(0).not()],
    [
      "extract(i, 0, sign_extend(1, zero_extend(m, x)))",
      x.zeroExtend(m).signExtend(1).extract(i, 0),
    ],
    ["rotate_right(1, rotate_left(i, x))[i]", x.rotateLeft(i).rotateRight(1).bit(i)],
    ["to_int(x) + to_sint(x) != length(x)", x.toInt().add(x.toSignedInt()).ne(x.length())],
    [
      "of_int(n, pow2(-((i - 1) * 2 / n % -3)))",
      i.sub(1).mul(2).div(n).mod(-3).neg().pow2().toVector(n),
    ],
    [
      "i < 1 /\\ i <= 2 \\/ i > 3 /\\ i >= 4",
      i
        .lt(1)
        .and(i.le(2))
        .or(i.gt(3).and(i.ge(4))),
    ],
    ["(min : bv n) != max - ~0", build.min(n).ne(build.max(n).sub(build.ones(n)))],
    ["if p then (-1 : bv 8) else 0", build.ite(p, build.constant(-1, 8), 0)],
    [
      "parity(l) /\\ 1 = i",
      build.call(build.Bool, parity, build.bits("l")).and(build.integer(1).eq(i)),
    ],
    ["forall (x : bv n) (i : int), x[i]", build.forall([x, i], x.bit(i))],
  ])("%s", (text, built) => {
    expect(built.toTerm()).toBe(term(text));
  });

  test("a statement gets its guards and keeps its binders' names", () => {
    const text = "forall (s y : bv n), y <u (~0 << s) <-> exists (w : bv n), (w << s) >u y";
    const w = build.vector("w", n);
    const literal = build.exists(w, w.shl(s).ugt(y));
    const built = build.statement([s, y], y.ult(build.ones(n).shl(s)).iff(literal));
    expect(built.term).toBe(statement(text));
    expect(printStatement(built.term, built.binderNames)).toBe(text);
  });

  test("a width is at least 1 even where no outermost vector has it", () => {
    expect(build.statement([], build.exists(x, x.eq(0))).term).toBe(
      statement("exists (x : bv n), x = 0"),
    );
  });
});

describe("builders refuse", () => {
  test.each<[string, () => unknown]>([
    ["`x` has type `bv n`, but `z` has type `bv m`", () => x.add(z)],
    ["two vectors share a name", () => x.concat(build.vector("x", m))],
    ["two vectors share a name", () => build.vector("x", build.vector("x", m).length())],
    ["a width is at least 1", () => build.vector("x", 0)],
    ["an exact integer", () => x.add(0.5)],
    // @ts-expect-error: an integer is no vector
    ["expected `bits`, but `i` has type `int`", () => x.add(i)],
    ["only a variable can be quantified", () => build.exists(x.not(), p)],
    ["`y` is neither bound nor among", () => build.statement([x], x.eq(y))],
    ["so bind it inside `i`", () => build.exists(i, build.vector("v", i).eq(0))],
    ["belongs to the whole statement", () => build.exists(n, n.eq(0))],
  ])("%s", (cause, attempt) => {
    expect(errorOf(attempt).message).toContain(cause);
  });
});
