// Parallel-prefix adders, as networks of gates. Node `i` has a generate bit `g[i]` and a propagate bit
// `p[i]` for some columns that end at `i`. Outside a vector, every bit is false.
import {
  apply,
  bitwise,
  carry,
  define,
  have,
  induction,
  intro,
  linear,
  program,
  prop,
  rewrite,
  specialized,
  theorem,
  unfold,
  using,
} from "../../anywidth.ts";
import { bit_in_range, div_mod_spec, mod_small, mod_unique } from "../../lemmas/index.ts";

/** The carry out of each column. */
const carries = define`carries(x y : bv n) : bv n = (x & y) | ((x ^ y) & ~(x + y))`;

/** The last row of gates, given the carries. */
const sum_row = define`sum_row(x y c : bv n) : bv n = [(x[i] != y[i]) != c[i - 1] for i in 0 .. n]`;

const carries_ripple = theorem(
  "carries_ripple",
  prop`forall (x y : bv n) (i : int),
    carries(x, y)[i] <-> (x & y)[i] \/ (x ^ y)[i] /\ carries(x, y)[i - 1]`,
  { private: true },
  have(
    "all",
    "carries(x, y) = (x & y) | ((x ^ y) & (carries(x, y) << 1))",
    unfold(carries),
    carry(),
  ),
  bitwise(),
);

/** Any bits that ripple as carries do give the sum. */
const sum_row_ripple = theorem(
  "sum_row_ripple",
  prop`forall (x y c : bv n), (forall (i : int), c[i] <-> (x & y)[i] \/ (x ^ y)[i] /\ c[i - 1]) ->
    sum_row(x, y, c) = x + y`,
  { private: true },
  intro("ripples"),
  have("all", "c = (x & y) | ((x ^ y) & (c << 1))", bitwise()),
  have("sum", "sum_row(x, y, c) = x ^ y ^ (c << 1)", unfold(sum_row), bitwise()),
  carry(),
);

/** Once every node spans all the columns below it, it holds their carry. */
const finished = [
  have("done", "g = carries(x, y)", bitwise()),
  rewrite("done"),
  apply(sum_row_ripple),
  using(carries_ripple),
];

/** Every node takes in the node `d` below it, so each level doubles the columns that it spans. */
export const kogge_stone_correct = program(
  prop`function kogge_stone(x y : bv n) returns (s : bv n)
    ensures s = x + y
  {
    var g : bv n := x & y;
    var p : bv n := x ^ y;
    var d : int := 1;
    while d < n
      invariant 1 <= d
      invariant forall (i : int), carries(x, y)[i] <-> g[i] \/ p[i] /\ carries(x, y)[i - d]
      decreases n - d
    {
      g := [g[i] \/ p[i] /\ g[i - d] for i in 0 .. n];
      p := [p[i] /\ p[i - d] for i in 0 .. n];
      d := 2 * d;
    }
    s := sum_row(x, y, g);
  }`,
  {
    entry_2: using(carries_ripple),
    kept_2: [
      intro("i"),
      using(specialized("invariant_2", "i"), specialized("invariant_2", "i - d"), bit_in_range),
    ],
    ensures_1: finished,
    others: linear(),
  },
);

/** The node below a block is the top of its own. A block is the lower or the upper half of the next. */
const blocks_double = theorem(
  "blocks_double",
  prop`forall (i d : int), 0 < d ->
    (i - i % d - 1) % d = d - 1 /\ i % (2 * d) = i % d + (if d <= i % (2 * d) then d else 0)`,
  { private: true },
  intro(),
  have(
    "top",
    "(i - i % d - 1) % d = d - 1",
    using(mod_unique.at({ a: "i - i % d - 1", d: "d", q: "i / d - 1" }), div_mod_spec),
  ),
  using(
    ["", " + 1"].map((odd) => mod_unique.at({ a: "i", d: "d", q: `2 * (i / (2 * d))${odd}` })),
    div_mod_spec,
  ),
);

/** Blocks of `d` columns join in pairs: every node of the upper block takes in the top of the lower. */
export const sklansky_correct = program(
  prop`function sklansky(x y : bv n) returns (s : bv n)
    ensures s = x + y
  {
    var g : bv n := x & y;
    var p : bv n := x ^ y;
    var d : int := 1;
    while d < n
      invariant 1 <= d
      invariant forall (i : int), carries(x, y)[i] <-> g[i] \/ p[i] /\ carries(x, y)[i - i % d - 1]
      decreases n - d
    {
      g := [if d <= i % (2 * d) then g[i] \/ p[i] /\ g[i - i % d - 1] else g[i] for i in 0 .. n];
      p := [if d <= i % (2 * d) then p[i] /\ p[i - i % d - 1] else p[i] for i in 0 .. n];
      d := 2 * d;
    }
    s := sum_row(x, y, g);
  }`,
  {
    entry_2: using(carries_ripple, div_mod_spec),
    kept_2: [
      intro("i"),
      using(
        specialized("invariant_2", "i"),
        specialized("invariant_2", "i - i % d - 1"),
        blocks_double.at({ i: "i", d: "d" }),
        bit_in_range,
        div_mod_spec,
      ),
    ],
    ensures_1: [have("done", "g = carries(x, y)", bitwise(mod_small)), ...finished.slice(1)],
    others: linear(),
  },
);

/** Joins the columns in pairs, solves the half as large problem, and fills in the even columns. */
const brent_kung_tree = define`brent_kung_tree(g p : bv n) : bv n =
  if n <= 1 then g else
  let odd = brent_kung_tree(
    [g[2 * i + 1] \/ p[2 * i + 1] /\ g[2 * i] for i in 0 .. n / 2],
    [p[2 * i + 1] /\ p[2 * i] for i in 0 .. n / 2]) in
  [if i % 2 = 1 then odd[i / 2] else g[i] \/ p[i] /\ odd[i / 2 - 1] for i in 0 .. n]
  decreases n`;

const brent_kung_ripples = theorem(
  "brent_kung_ripples",
  prop`forall (g p : bv n), (forall (i : int),
    brent_kung_tree(g, p)[i] <-> g[i] \/ p[i] /\ brent_kung_tree(g, p)[i - 1])`,
  { private: true },
  induction(
    brent_kung_tree,
    [intro(), using(bit_in_range)],
    [intro("i"), using(specialized("ih", "i / 2"), bit_in_range, div_mod_spec)],
  ),
);

export const brent_kung_correct = theorem(
  "brent_kung_correct",
  prop`forall (x y : bv n), sum_row(x, y, brent_kung_tree(x & y, x ^ y)) = x + y`,
  apply(sum_row_ripple),
  intro(),
  apply(brent_kung_ripples),
);
