// Right programs with right invariants, model-written. Never tune `auto` on their conditions.

function increment_by_flipping(x : bv n) returns (r : bv n)
  ensures r = x + 1
{
  var m : bv n := 1;
  r := x;
  while r & m != 0
    invariant m & (m - 1) = 0
    invariant r + m = x + 1
    decreases n - ctz(m)
  {
    r, m := r ^ m, m << 1;
  }
  r := r | m;
}

function count_zeros_by_setting(x : bv n) returns (count : int)
  ensures count = n - popcount(x)
{
  var v : bv n := x;
  count := 0;
  while v != ~0
    invariant popcount(v) = popcount(x) + count
    decreases to_int(~v)
  {
    v, count := v | (v + 1), count + 1;
  }
}

function find_first_set(x : bv n) returns (i : int)
  ensures i = ctz(x)
{
  i := 0;
  while i < n /\ not x[i]
    invariant 0 <= i <= ctz(x)
    decreases n - i
  {
    i := i + 1;
  }
}

function multiply_by_set_bits(x y : bv n) returns (r : bv n)
  ensures r = x * y
{
  var b : bv n := y;
  r := 0;
  while b != 0
    invariant r + x * b = x * y
    decreases to_int(b)
  {
    r, b := r + (x << ctz(b)), b & (b - 1);
  }
}

function remainder_by_bits(x : bv n) (m : int) returns (r : int)
  requires 0 < m
  ensures r = to_int(x) % m
{
  r := 0;
  for j in 0 .. n
    invariant r = to_int(x >> n - j) % m
  {
    r := 2 * r + (if x[n - 1 - j] then 1 else 0);
    if m <= r { r := r - m; }
  }
}

function rotate_by_steps(x : bv n) (k : int) returns (r : bv n)
  requires 0 <= k
  ensures r = rotate_left(k, x)
{
  r := x;
  for i in 0 .. k
    invariant r = rotate_left(i, x)
  {
    r := (r << 1) | (r >> n - 1);
  }
}

function shift_by_stages(x s : bv n) returns (r : bv n)
  ensures r = x << s
{
  var rest : bv n := s;
  r := x;
  while rest != 0
    invariant r << rest = x << s
    decreases to_int(rest)
  {
    r, rest := r << (rest & -rest), rest & (rest - 1);
  }
}

function next_power_of_two(x : bv n) returns (p : bv n)
  requires x <=u min
  ensures x <=u p /\ p & (p - 1) = 0 /\ (p = 1 \/ p >> 1 <u x)
{
  p := 1;
  while p <u x
    invariant p != 0 /\ p & (p - 1) = 0
    invariant p = 1 \/ p >> 1 <u x
    decreases to_int(x) - to_int(p)
  {
    p := p << 1;
  }
}

function negate_serially(x : bv n) returns (r : bv n)
  ensures r = -x
{
  var seen : bool := false;
  r := 0;
  for i in 0 .. n
    invariant r = -x & ~(~0 << i)
    invariant seen <-> x & ~(~0 << i) != 0
  {
    r[i] := x[i] != seen;
    seen := seen \/ x[i];
  }
}

function divide_by_doubling(x d : bv n) returns (q r : int)
  requires d != 0
  ensures q = to_int(x) / to_int(d) /\ r = to_int(x) % to_int(d)
{
  q, r := 0, to_int(x);
  while to_int(d) <= r
    invariant 0 <= r /\ q * to_int(d) + r = to_int(x)
    decreases r
  {
    var step : int := 1;
    var part : int := to_int(d);
    while 2 * part <= r
      invariant 0 < part <= r /\ part = step * to_int(d)
      decreases r - part
    {
      step, part := 2 * step, 2 * part;
    }
    q, r := q + step, r - part;
  }
}
