// Right programs with right invariants, model-written. Their open conditions may guide work on `auto`.

function subtract_by_borrows(x y : bv n) returns (r : bv n)
  ensures r = x - y
{
  var b : bv n := y;
  r := x;
  while b != 0
    invariant r - b = x - y
    decreases n - ctz(b)
  {
    r, b := r ^ b, (~r & b) << 1;
  }
}

function count_by_shifting(x : bv n) returns (count : int)
  ensures count = popcount(x)
{
  var v : bv n := x;
  count := 0;
  while v != 0
    invariant count + popcount(v) = popcount(x)
    decreases to_int(v)
  {
    if v[0] { count := count + 1; }
    v := v >> 1;
  }
}

function leading_zeros(x : bv n) returns (count : int)
  ensures count = clz(x)
{
  var v : bv n := x;
  count := n;
  while v != 0
    invariant count = n + clz(x) - clz(v)
    decreases to_int(v)
  {
    v, count := v >> 1, count - 1;
  }
}

function restoring_divide(x d : bv n) returns (q r : bv n)
  requires d != 0
  ensures q = x / d /\ r = x % d
{
  q, r := 0, x;
  for j in 0 .. n
    invariant to_int(q) * to_int(d) + to_int(r) = to_int(x)
    invariant to_int(r) < to_int(d) * pow2(n - j)
  {
    var i : int := n - 1 - j;
    if r >> i >=u d { q, r := q + (1 << i), r - (d << i); }
  }
}

function horner_multiply(x y : bv n) returns (r : bv n)
  ensures r = x * y
{
  r := 0;
  for j in 0 .. n
    invariant r = x * (y >> n - j)
  {
    r := r << 1;
    if y[n - 1 - j] { r := r + x; }
  }
}

function ripple_add(x y : bv n) returns (s : bv n)
  ensures s = x + y
{
  var c : bool := false;
  s := 0;
  for i in 0 .. n
    invariant s = (x + y) & ~(~0 << i)
    invariant i < n -> (c <-> (x ^ y ^ (x + y))[i])
  {
    s[i] := (x[i] != y[i]) != c;
    c := if x[i] = y[i] then x[i] else c;
  }
}

function compare_from_top(x y : bv n) returns (less : bool)
  ensures less <-> x <u y
{
  var i : int := n;
  while 0 < i /\ x[i - 1] = y[i - 1]
    invariant 0 <= i <= n
    invariant x >> i = y >> i
    decreases i
  {
    i := i - 1;
  }
  less := 0 < i /\ y[i - 1];
}

function square_root(x : bv n) returns (r : int)
  ensures r * r <= to_int(x) < (r + 1) * (r + 1)
{
  var rest : int := to_int(x);
  r := 0;
  while 2 * r + 1 <= rest
    invariant 0 <= r /\ 0 <= rest
    invariant r * r + rest = to_int(x)
    decreases rest
  {
    rest, r := rest - (2 * r + 1), r + 1;
  }
}

function newton_inverse(d : bv n) returns (r : bv n)
  requires d[0]
  ensures d * r = 1
{
  var k : int := 1;
  r := 1;
  while k < n
    invariant 1 <= k
    invariant (d * r - 1) & ~(~0 << k) = 0
    decreases n - k
  {
    r, k := r * (2 - d * r), 2 * k;
  }
}

function highest_one(x : bv n) returns (v : bv n)
  requires x != 0
  ensures v = 1 << n - 1 - clz(x)
{
  v := x;
  while v & (v - 1) != 0
    invariant v != 0 /\ clz(v) = clz(x)
    decreases to_int(v)
  {
    v := v & (v - 1);
  }
}
