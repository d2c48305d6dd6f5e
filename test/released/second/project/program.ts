// A user's program, with each function and type of the release's API. It throws if one has changed.
import assert from "node:assert/strict";
import type {
  Condition,
  ConditionOptions,
  DecideOptions,
  Decision,
  EvaluateOptions,
  LemmaReport,
  Parsed,
  Simplification,
  SimplifyOptions,
  Value,
} from "anywidth";
import {
  attempt,
  auto,
  blast,
  branches,
  check,
  condition,
  decide,
  evaluate,
  parse,
  print,
  ring,
  simplify,
  suggest,
  theorem,
} from "anywidth";

const minus_self = theorem("minus_self", "forall (x : bv n), x - x = 0", auto());
const report: LemmaReport = check(minus_self);
assert.deepEqual([report.status, report.blockedBy, report.warnings], ["proved", [], []]);

const wraps = "forall (x : bv 4), 8 * x + 8 * x = 0";
assert.equal(check(theorem("wraps", wraps, branches(attempt(ring()), blast()))).status, "proved");

const stopped = theorem("stopped", "forall (x y : bv n), x + y = y + x", suggest()).check();
assert.match(stopped.failure?.reason ?? "", /add_comm/);

const limits: DecideOptions = { timeout: 60, using: [minus_self] };
const proved: Decision = await decide("forall (for var : bv n), for & var <=u var", limits);
assert.deepEqual([proved.result, typeof proved.proof], ["unsat", "object"]);
assert.deepEqual((await decide("forall (x : bv 1), x = 0")).model, { x: "#b1" });
assert.equal((await decide("x +")).result, "error");

const given: SimplifyOptions = { ...limits, assume: "x & y = 0", rules: [minus_self] };
const smaller: Simplification = await simplify("(x | y) - y", given);
assert.deepEqual([smaller.result, smaller.term, smaller.size], ["simplified", "x", 1]);

const over: ConditionOptions = { ...limits, over: ["c"], widths: false };
const found: Condition = await condition("forall (x c : bv n), x & c = x", over);
assert.deepEqual([found.result, typeof found.condition], ["exact", "string"]);

const atFour: EvaluateOptions = { width: 4 };
const value: Value = evaluate("while << s", { while: 3, s: 2 }, atFour);
assert.deepEqual(value, { width: 4, value: 12n });

const parsed: Parsed = parse("(function+1)", { function: "bv n" });
assert.equal(print(parsed), "function + 1");
