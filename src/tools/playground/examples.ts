// What the page offers to try. The first is what it opens with.
import type { Mode, Verdict } from "./protocol.ts";

export interface Example {
  readonly group: string;
  readonly title: string;
  readonly mode: Mode;
  readonly text: string;
  readonly over?: string;
  readonly widths?: boolean;
  readonly assume?: string;
  /** What a test expects, for each problem in the text. */
  readonly verdicts: readonly Verdict[];
}

export const EXAMPLES: readonly Example[] = [
  {
    group: "Prove",
    title: "When can x << s exceed t?",
    mode: "prove",
    verdicts: ["proved"],
    text: `// An invertibility condition, at every width n at once.
// Some x makes x << s greater than t exactly when all ones does.
forall (s t : bv n),
  t <u ~0 << s <-> exists (x : bv n), x << s >u t

// Edit it, and the answer follows. Try <=u in place of <u.
`,
  },
  {
    group: "Prove",
    title: "The average of two numbers",
    mode: "prove",
    verdicts: ["false", "proved"],
    text: `// The obvious midpoint of a binary search can overflow.
forall (x y : bv n),
  x <=u y -> x <=u (x + y) >> 1

// This one cannot.
forall (x y : bv n),
  x <=u y -> x <=u (x & y) + ((x ^ y) >> 1)
`,
  },
  {
    group: "Prove",
    title: "True at small widths only",
    mode: "prove",
    verdicts: ["false", "proved"],
    text: `// Is every odd number its own inverse?
// Testing widths 1, 2 and 3 would say so.
forall (x : bv n),
  x & 1 = 1 -> x * x = 1

// At every width, its square is at least odd.
forall (x : bv n),
  x & 1 = 1 -> (x * x) & 1 = 1
`,
  },
  {
    group: "Prove",
    title: "True at powers of two only",
    mode: "prove",
    verdicts: ["false"],
    text: `// The rotation idiom of C masks its amounts with n - 1.
forall (x s : bv n),
  let mask = of_int(n, n - 1) in
  (x << (s & mask)) | (x >> (-s & mask)) = rotl(x, s)
`,
  },
  {
    group: "Prove",
    title: "Two widths at once",
    mode: "prove",
    verdicts: ["proved", "false"],
    text: `// The low n bits of a wider sum are the narrow sum.
forall (x y : bv n) (m : int), 0 <= m ->
  extract(n - 1, 0, zero_extend(m, x) + zero_extend(m, y)) = x + y

// But the halves of a word cannot be negated one by one.
forall (hi : bv m) (lo : bv n),
  -concat(hi, lo) = concat(-hi, -lo)
`,
  },
  {
    group: "Prove",
    title: "A loop that counts bits",
    mode: "prove",
    verdicts: ["proved", "false"],
    text: `// Each turn clears the lowest set bit, so the loop runs once for each.
function count_ones (x : bv n) returns (count : int)
  ensures count = popcount(x)
{
  var rest : bv n := x;
  count := 0;
  while rest != 0
    invariant count + popcount(rest) = popcount(x)
    decreases popcount(rest)
  {
    rest, count := rest & (rest - 1), count + 1;
  }
}

// This one clears the wrong bits.
function count_wrongly (x : bv n) returns (count : int)
  ensures count = popcount(x)
{
  var rest : bv n := x;
  count := 0;
  while rest != 0
    invariant count + popcount(rest) = popcount(x)
    decreases popcount(rest)
  {
    rest, count := rest & (rest << 1), count + 1;
  }
}
`,
  },
  {
    group: "Other formats",
    title: "SMT-LIB with a symbolic width",
    mode: "prove",
    verdicts: ["proved", "false"],
    text: `; The width k is an unknown, like any other.
(declare-const k Int)
(declare-const x (_ BitVec k))
(declare-const y (_ BitVec k))

(push 1)
(assert (distinct (bvsub (bvor x y) (bvand x y)) (bvxor x y)))
(check-sat)
(pop 1)

(assert (distinct (bvlshr (bvshl x y) y) x))
(check-sat)
`,
  },
  {
    group: "Other formats",
    title: "RARE rewrite rules",
    mode: "prove",
    verdicts: ["proved", "false"],
    text: `; Rules in the language of cvc5's rewriter.
(define-rule complement-flips-order ((a ?BitVec) (b ?BitVec))
  (bvult (bvnot a) (bvnot b))
  (bvult b a))

(define-rule negation-flips-order ((a ?BitVec) (b ?BitVec))
  (bvslt (bvneg a) (bvneg b))
  (bvslt b a))
`,
  },
  {
    group: "Other formats",
    title: "Alive peephole rules",
    mode: "prove",
    verdicts: ["proved", "false"],
    text: `Name: add to a complement
%n = xor %x, -1
%r = add %n, C
  =>
%r = sub C - 1, %x

Name: halve by shifting
%r = sdiv %x, 2
  =>
%r = ashr %x, 1
`,
  },
  {
    group: "Other formats",
    title: "LLVM IR, lifted to all widths",
    mode: "prove",
    verdicts: ["proved", "proved"],
    text: `; Is @tgt a safe replacement for @src? First at i32,
; and then with 32 as N, and 31 as N - 1.
define i32 @src(i32 %x) {
  %sign = ashr i32 %x, 31
  %r = sub i32 0, %sign
  ret i32 %r
}

define i32 @tgt(i32 %x) {
  %r = lshr i32 %x, 31
  ret i32 %r
}
`,
  },
  {
    group: "Other formats",
    title: "LLVM IR with a flag too many",
    mode: "prove",
    verdicts: ["false", "false"],
    text: `; Regrouping a sum must drop its nsw flags.
define i8 @src(i8 %a, i8 %b, i8 %c) {
  %ab = add nsw i8 %a, %b
  %r = add nsw i8 %ab, %c
  ret i8 %r
}

define i8 @tgt(i8 %a, i8 %b, i8 %c) {
  %bc = add nsw i8 %b, %c
  %r = add nsw i8 %a, %bc
  ret i8 %r
}
`,
  },
  {
    group: "Simplify",
    title: "Obfuscated arithmetic",
    mode: "simplify",
    verdicts: ["simplified", "simplified", "simplified"],
    text: `// One term a line. The variables are vectors of one width n.
(x ^ y) + 2 * (x & y)
2 * (x | y) - (x & ~y) - (~x & y) - y
(x & y) * (x | y) + (x & ~y) * (~x & y)
`,
  },
  {
    group: "Simplify",
    title: "Under an assumption",
    mode: "simplify",
    assume: "x & y = 0",
    verdicts: ["simplified"],
    text: `// If x and y share no bit, their sum has no carry.
(x + y) ^ y
`,
  },
  {
    group: "Find a condition",
    title: "When does an equation have a solution?",
    mode: "condition",
    verdicts: ["exact", "exact"],
    text: `// The answer is a formula in s and t alone, with no quantifier.
forall (s t : bv n), exists (x : bv n), x << s >u t

forall (s t : bv n), exists (x : bv n), x & s = t
`,
  },
  {
    group: "Find a condition",
    title: "The precondition of a rewrite",
    mode: "condition",
    over: "a, b",
    verdicts: ["exact"],
    text: `// For which masks a and b does this hold at every x?
// The condition is over a and b, so it may not mention x.
forall (x a b : bv n),
  (x & a) + (x & b) = x & (a | b)
`,
  },
  {
    group: "Find a condition",
    title: "At which widths does it hold?",
    mode: "condition",
    widths: true,
    verdicts: ["exact"],
    text: `// With "widths only", the condition may speak of n alone.
forall (x : bv n),
  x & 1 = 1 -> x * x = 1
`,
  },
];
