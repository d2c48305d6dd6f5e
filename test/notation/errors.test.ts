import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  NotationError,
  prop,
  type Quoted,
  quote,
  quoteText,
  readChain,
  readDefinition,
  readPattern,
  readStatement,
  readTerm,
} from "../../src/language/notation/index.ts";
import { context, errorOf, m, statement, term } from "./support.ts";

describe("the cause and the column", () => {
  test.each([
    ["x + z", 3, "width mismatch at `+`: `x` has type `bv n`, but `z` has type `bv m`"],
    ["concat(x, z) = x", 14, "`concat(x, z)` has type `bv (m + n)`, but `x` has type `bv n`"],
    ["if p then x else z", 1, "width mismatch at `if`"],
    ["(x : bv 8)", 2, "width mismatch: expected `bv 8`, but `x` has type `bv n`"],
    ["exists (a : bv m), a = x", 22, "`a` has type `bv m`, but `x` has type `bv n`"],
    ["(0 : bv 0)", 9, "a width is at least 1"],
    ["0 <u 1", 1, "nothing here tells the width of `0`"],
    ["concat(x, 0)", 11, "nothing here tells the width of `0`"],
    ["x < y", 3, "write `<u` (unsigned) or `<s` (signed)"],
    ["i <=u j", 3, "`<=u` works on vectors, but `i` has type `int`; write `<=`"],
    ["p & q", 3, "write `/\\`"],
    ["x + i", 5, "`of_int(n, i)` makes a vector"],
    ["p /\\ 1", 6, "expected `bool`, but found `1`"],
    ["x /\\ p", 1, "expected `bool`, but `x` has type `bv n`"],
    ["zero_extnd(i, x)", 1, "did you mean `zero_extend`?"],
    ["bvadd(x, y)", 1, "did you mean `bv_add`?"],
    ["bv2nat(x)", 1, "did you mean `to_int`?"],
    ["extract(x)", 1, "`extract` takes 3 arguments (int, int, bits), not 1"],
    ["length + 1", 1, "`length` is an operator"],
    ["x(y)", 1, "`x` is a variable"],
    ["let total = x in totl", 18, "unknown variable `totl`; did you mean `total`?"],
    ["x <=v y", 7, "`<=v` is not an operator; did you mean `<=u`?"],
    ["p && q", 3, "write `/\\`"],
    ["x == y", 3, "write `=`"],
    ["p xor q", 3, "did you mean `!=`?"],
    ["p => q", 3, "write `->`"],
    ["x = (y + (x * y)", 5, "this `(` is never closed"],
    ["x = y ; isn't it?", 7, "a comment starts with `//`"],
    ["# why", 1, "a comment starts with `//`"],
    ["x /* why */ = y", 3, "a comment starts with `//`"],
    ["forall (z : bv n) z = z", 19, "expected a comma after the variables, but found `z`"],
    ["x +", 4, "expected a term"],
    ["", 1, "expected a term"],
    ["12ab", 1, "`12ab` is not a numeral"],
    ["x \u200b+ y", 3, "unexpected character (U+200B)"],
    ['"x', 1, "double quotes"],
    ["forall a, p", 9, "`:` and a type"],
    ["forall (a : bv8), p", 13, "did you mean `bv 8`?"],
    ["forall (a : bv n + 1), p", 18, "a compound width needs parentheses"],
    ["forall (a : Int), p", 13, "did you mean `int`?"],
    ["forll (a : int), p", 1, "did you mean `forall`?"],
  ])("%s", (text, column, cause) => {
    const error = errorOf(() => term(text));
    expect(error.reason).toContain(cause);
    expect(error.message).toBe(`line 1, column ${column}: ${error.reason}`);
  });

  test.each([
    ["forall (x x : bv n), true", "`x` is declared twice"],
    ["forall (x : bv n) (n : bool), true", "`n` is used in a width"],
    ["x = x", "declare it"],
    ["forall (x : bv n), x + x", "expected `bool`"],
  ])("the statement %s", (text, cause) => {
    expect(errorOf(() => statement(text)).reason).toContain(cause);
  });

  test.each([
    [prop`x = ${"y"}`, "this is a string"],
    [prop`x = ${undefined}`, "import cycle"],
    [prop`x = ${0.5}`, "0.5 is not an exact integer"],
    [prop`x = ${2 ** 60}`, "must be a bigint"],
  ])("a bad interpolation, case %#", (quoted, cause) => {
    expect(errorOf(() => readTerm(quoted, context)).reason).toContain(cause);
  });

  test("the expected type is checked", () => {
    const read = () => readTerm(prop`x`, context, { sort: "Bits", width: m });
    expect(errorOf(read).reason).toContain("expected `bv m`, but `x` has type `bv n`");
  });

  test("a chain needs a comparison", () => {
    expect(errorOf(() => readChain(prop`x + y`, context)).reason).toContain("expected a chain");
  });

  test("the excerpt points at the fault", () => {
    expect(errorOf(() => term("x +\n  y + z")).excerpt).toBe("  y + z\n    ^");
  });
});

describe("the place in the script", () => {
  const file = fileURLToPath(import.meta.url);
  const textAtFault = (quoted: Quoted): string => {
    const { site } = errorOf(() => readTerm(quoted, context));
    expect(site?.file).toBe(file);
    const line = readFileSync(file, "utf8").split("\n")[(site?.line ?? 0) - 1];
    return line.slice((site?.column ?? 0) - 1);
  };

  test("on the first line, on a later one, after an interpolation and inside a fragment", () => {
    expect(textAtFault(prop`x + first`)).toMatch(/^first`/);
    expect(
      textAtFault(prop`x +
        later`),
    ).toMatch(/^later`/);
    expect(textAtFault(prop`x + ${[1, 2, 3].length} + after`)).toMatch(/^after`/);
    expect(textAtFault(prop`x + ${prop`y + inside`}`)).toMatch(/^inside`/);
  });

  const script = "// é\nuse(prop`x +\n  wrong`);\n";
  test.each([
    ["a byte-order mark", Buffer.from(`\ufeff${script}`)],
    ["CR line ends", Buffer.from(script.replaceAll("\n", "\r"))],
    ["CRLF line ends", Buffer.from(script.replaceAll("\n", "\r\n"))],
    ["Latin-1", Buffer.from(script, "latin1")],
    ["UTF-16", Buffer.from(`\ufeff${script}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${script}`, "utf16le").swap16()],
  ])("in a file with %s", (_, bytes) => {
    const folder = mkdtempSync(join(tmpdir(), "notation é "));
    const site = { file: join(folder, "script.ts"), line: 2, column: 5 };
    writeFileSync(site.file, bytes);
    const errors = [context, { ...context, variables: new Map() }].map((scope) =>
      errorOf(() =>
        readTerm(
          quote(["x +\n  wrong"], [], () => site),
          scope,
        ),
      ),
    );
    rmSync(folder, { recursive: true });
    expect(errors.map((error) => [error.site?.line, error.site?.column])).toEqual([
      [3, 3],
      [2, 10],
    ]);
  });

  test("text that is not in the file is taken to start at its site", () => {
    const site = { file: "no such file", line: 4, column: 10 };
    const error = errorOf(() => readTerm(quoteText("x + z", site), context));
    expect(error.site).toEqual({ ...site, column: 12 });
  });
});

describe("any input gives a result or a located error", () => {
  const readers = [
    readStatement,
    readPattern,
    readDefinition,
    (quoted: Quoted) => readTerm(quoted, context),
    (quoted: Quoted) => readChain(quoted, context),
  ];
  const survives = (text: string): void => {
    for (const read of readers) {
      try {
        read(quoteText(text));
      } catch (error) {
        if (!(error instanceof NotationError)) throw error;
        expect(error.position?.line, text).toBeLessThanOrEqual(text.split(/[\r\n]/).length);
      }
    }
  };
  const settings = { seed: 2026, numRuns: 500 };
  const samples = [
    "forall ( s t : bv n ) , t <u ( ~ 0 << s ) <-> exists ( x : bv ( n + 0 ) ) , x << s >u t",
    "let a = x + 1 in if a [ i ] then concat ( a , z ) != - 1 else 0 <= i < n",
    "f ( x y : bv n , c : bool ) : bv n = match x with [ ] => [ ] | b :: r => c :: f ( r , y , b )",
    "g ( i : int ) : bv i = if i <= 0 then [ ] else [ true ] ++ g ( i - 1 )",
    "_ >>a min = bv_smod ( #b01 , _ ) \\/ eq ( ite ( p , max , l ) , ( 1 : bits ) )",
  ].map((text) => text.split(" "));
  const word = fc.constantFrom(...samples.flat(), "constructor", "__proto__", "toString", "", "\\");

  test("arbitrary text", () => {
    const unit = fc.oneof(word, fc.string({ unit: "binary", maxLength: 2 }));
    fc.assert(fc.property(fc.string({ unit }), survives), settings);
  });

  test("good text with a few words changed", () => {
    const edits = fc.array(fc.tuple(fc.nat(), word), { maxLength: 3 });
    const property = fc.property(fc.constantFrom(...samples), edits, (words, changes) => {
      const edited = [...words];
      for (const [index, replacement] of changes) edited[index % edited.length] = replacement;
      survives(edited.join(" "));
    });
    fc.assert(property, settings);
  });
});
