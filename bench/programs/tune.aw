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

function root_by_bits(x : bv n) returns (r : int)
  ensures r * r <= to_int(x) < (r + 1) * (r + 1)
{
  r := 0;
  for j in 0 .. n
    invariant 0 <= r /\ r * r <= to_int(x) < (r + pow2(n - j)) * (r + pow2(n - j))
  {
    var t : int := r + pow2(n - j - 1);
    if t * t <= to_int(x) { r := t; }
  }
}

function floor_log(x : bv n) returns (k : int)
  requires x != 0
  ensures pow2(k) <= to_int(x) < pow2(k + 1)
{
  var v : bv n := x >> 1;
  k := 0;
  while v != 0
    invariant 0 <= k /\ v = x >> k + 1 /\ x >> k != 0
    decreases to_int(v)
  {
    v, k := v >> 1, k + 1;
  }
}

function shift_and_subtract(x d : bv n) returns (q r : bv n)
  requires d != 0
  ensures q = x / d /\ r = x % d
{
  q, r := 0, 0;
  for j in 0 .. n
    invariant r <u d
    invariant to_int(q) * to_int(d) + to_int(r) = to_int(x >> n - j)
  {
    q, r := q << 1, r << 1;
    r[0] := x[n - 1 - j];
    if r >=u d { q, r := q | 1, r - d; }
  }
}

function booth_radix_two(x y : bv n) returns (r : bv n)
  ensures r = x * y
{
  r := 0;
  for i in 0 .. n
    invariant r + (if y[i - 1] then x << i else 0) = x * (y & ~(~0 << i))
  {
    if y[i] /\ not y[i - 1] { r := r - (x << i); }
    if y[i - 1] /\ not y[i] { r := r + (x << i); }
  }
}

function carry_save_multiply(x y : bv n) returns (r : bv n)
  ensures r = x * y
{
  var s : bv n := 0;
  var c : bv n := 0;
  var a : bv n := x;
  var b : bv n := y;
  while b != 0
    invariant s + c + a * b = x * y
    decreases to_int(b)
  {
    var p : bv n := if b[0] then a else 0;
    s, c := s ^ c ^ p, ((s & c) | (s & p) | (c & p)) << 1;
    a, b := a << 1, b >> 1;
  }
  r := s + c;
}

function scatter(x m : bv n) returns (r : bv n)
  ensures r & ~m = 0 /\ popcount(r) <= popcount(x)
{
  var rest : bv n := m;
  var v : bv n := x;
  r := 0;
  while rest != 0
    invariant rest & ~m = 0 /\ r & ~m = 0
    invariant popcount(r) + popcount(v) <= popcount(x)
    decreases to_int(rest)
  {
    if v[0] { r := r | (rest & -rest); }
    v, rest := v >> 1, rest & (rest - 1);
  }
}

function montgomery_by_bits(x m : bv n) returns (r : int)
  requires m[0] /\ x <u m
  ensures 0 <= r < to_int(m) /\ r * pow2(n) % to_int(m) = to_int(x)
{
  r := to_int(x);
  for i in 0 .. n
    invariant 0 <= r < to_int(m)
    invariant r * pow2(i) % to_int(m) = to_int(x)
  {
    if r % 2 = 1 { r := r + to_int(m); }
    r := r / 2;
  }
}

function normalize(x : bv n) returns (v : bv n) (k : int)
  requires x != 0
  ensures k = clz(x) /\ v = x << k
{
  v, k := x, 0;
  while not msb(v)
    invariant 0 <= k /\ v = x << k /\ v != 0
    invariant k + clz(v) = clz(x)
    decreases clz(v)
  {
    v, k := v << 1, k + 1;
  }
}

function odd_part(x : bv n) returns (v : bv n) (k : int)
  requires x != 0
  ensures v[0] /\ to_int(v) * pow2(k) = to_int(x)
{
  v, k := x, 0;
  while not v[0]
    invariant 0 <= k /\ v != 0 /\ to_int(v) * pow2(k) = to_int(x)
    decreases to_int(v)
  {
    v, k := v >> 1, k + 1;
  }
}

function gray_by_doubling(g : bv n) returns (b : bv n)
  ensures b ^ (b >> 1) = g
{
  var k : int := 1;
  b := g;
  while k < n
    invariant 1 <= k
    invariant b ^ (b >> 1) = g ^ (g >> k)
    decreases n - k
  {
    b, k := b ^ (b >> k), 2 * k;
  }
}

function barrel_shift(x s : bv n) returns (r : bv n)
  ensures r = x >> s
{
  r := x;
  for i in 0 .. n
    invariant r = x >> (s & ~(~0 << i))
  {
    if s[i] { r := r >> pow2(i); }
  }
}

function fold_by_three(x : bv n) returns (v : bv n)
  requires 3 <= n
  ensures v <=u 3 /\ v % 3 = x % 3
{
  v := x;
  while v >u 3
    invariant v % 3 = x % 3
    decreases to_int(v)
  {
    v := (v >> 2) + (v & 3);
  }
}

function hamming_distance(x y : bv n) returns (count : int)
  ensures count = popcount(x ^ y)
{
  count := 0;
  for i in 0 .. n
    invariant count = popcount((x ^ y) & ~(~0 << i))
  {
    if x[i] != y[i] { count := count + 1; }
  }
}

function divide_exactly(x d : bv n) returns (q : bv n)
  requires d[0]
  ensures q * d = x
{
  var rest : bv n := x;
  q := 0;
  while rest != 0
    invariant q * d + rest = x
    decreases n - ctz(rest)
  {
    q, rest := q + (rest & -rest), rest - d * (rest & -rest);
  }
}

function count_subsets(m : bv n) returns (last : bv n)
  ensures last = m
{
  last := 0;
  while (last - m) & m != 0
    invariant last & ~m = 0
    decreases to_int(m) - to_int(last)
  {
    last := (last - m) & m;
  }
}

function bisect(x lo hi : bv n) returns (r : bv n)
  requires lo <=u x <=u hi
  ensures r = x
{
  var top : bv n := hi;
  r := lo;
  while r <u top
    invariant r <=u x <=u top
    decreases to_int(top) - to_int(r)
  {
    var middle : bv n := (r & top) + ((r ^ top) >> 1);
    if middle <u x { r := middle + 1; } else { top := middle; }
  }
}
