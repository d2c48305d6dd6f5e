import { expect, test } from "vitest";
import {
  add,
  cons,
  define,
  defineRecursive,
  definitionOf,
  eq,
  FALSE,
  forall,
  le,
  NIL,
  not,
  type Operator,
  type Recursion,
  type Refusal,
  rules,
  sub,
  type Term,
} from "../../src/kernel/index.ts";
import { of_int, tail } from "../../src/language/theory/index.ts";
import { i, int, j, p, q, refusalOf, x, y } from "./support.ts";

type Step = (self: Operator) => Term;

const [zero, one] = [0, 1].map(int);
const recursive = (parameters: Term[], recursion: Recursion, step: Step) => () =>
  defineRecursive("f", parameters, recursion, step);
const onList = (step: Step, base = FALSE) => recursive([x, y], { on: x, head: p, base }, step);
const onInteger = (step: Step) => recursive([i, j], { on: i, base: zero }, step);

const CASES: Record<string, [() => unknown, Refusal | "accepted"]> = {
  "a constant": [() => define("f", [], zero), "accepted"],
  "a quantifier in a plain body": [() => define("f", [j], forall(i, le(i, j))), "accepted"],
  "a call that changes another argument": [onList((f) => f(x, cons(f(x, y), y))), "accepted"],
  "a call on the predecessor": [onInteger((f) => f(sub(i, one), add(j, i))), "accepted"],
  "a hidden variable": [() => define("f", [], p), "bad-definition"],
  "a hidden width": [() => define("f", [i], of_int(j, i)), "bad-definition"],
  "one hidden under a binder": [() => define("f", [], forall(i, le(i, j))), "bad-definition"],
  "one hidden in the base": [onList(() => FALSE, q), "bad-definition"],
  "one hidden in the step": [onList(() => q), "bad-definition"],
  "the head in the base": [onList(() => FALSE, p), "bad-definition"],
  "the tail in the base": [onList(() => FALSE, eq(x, NIL)), "bad-definition"],
  "a repeated parameter": [() => define("f", [i, i], i), "bad-definition"],
  "a head that is a parameter": [
    recursive([x, p], { on: x, head: p, base: p }, () => p),
    "bad-definition",
  ],
  "a head that is an integer": [
    recursive([x], { on: x, head: i, base: zero }, () => i),
    "ill-sorted",
  ],
  "a numeral as a parameter": [() => define("f", [zero], zero), "not-a-variable"],
  "a binder's body": [() => define("f", [], forall(p, p).args[0]), "loose-bound-variable"],
  "a name that is no string": [() => define(1 as never, [], zero), "bad-definition"],
  "recursion on no parameter": [
    recursive([j], { on: i, base: zero }, () => zero),
    "bad-definition",
  ],
  "recursion on a Boolean": [recursive([p], { on: p, base: zero }, () => zero), "bad-definition"],
  "a list without a head": [recursive([x], { on: x, base: zero }, () => zero), "bad-definition"],
  "a step of another sort": [onList(() => zero), "ill-sorted"],
  "a loop on the same list": [onList((f) => not(f(cons(p, x), y))), "not-structural"],
  "a loop through a swap": [onList((f) => not(f(y, x))), "not-structural"],
  "a loop inside an argument": [onList((f) => f(x, cons(f(y, y), y))), "not-structural"],
  "a call that only looks smaller": [onList((f) => f(tail(y), y)), "not-structural"],
  "a loop on the same integer": [onInteger((f) => add(f(i, j), one)), "not-structural"],
  "a call that counts up": [onInteger((f) => f(add(i, one), j)), "not-structural"],
  "a call under a binder": [onList((f) => forall(y, f(x, y))), "bad-definition"],
  "a loop through a second definition": [
    onList((f) => define("g", [x], not(f(cons(FALSE, x), x)))(x)),
    "bad-definition",
  ],
};

test.each(Object.entries(CASES))("a definition with %s", (_, [attempt, verdict]) => {
  expect(refusalOf(attempt)).toBe(verdict);
});

test("an operator that escapes from a refused definition has no equation and no use", () => {
  let escaped = not;
  const looping = onList((f) => {
    escaped = f;
    return not(f(cons(p, x), y));
  });
  expect(refusalOf(looping)).toBe("not-structural");
  expect(refusalOf(() => rules.unfold(escaped, 1))).toBe("bad-definition");
  expect(refusalOf(() => define("g", [x], escaped(x, x)))).toBe("bad-definition");
});

test("two operators with one name stay apart", () => {
  const [first, second] = [zero, one].map((body) => define("twin", [], body));
  expect(first()).not.toBe(second());
  const confusion = () =>
    rules.transitivity(rules.symmetry(rules.unfold(first, 0)), rules.unfold(second, 0));
  expect(refusalOf(confusion)).toBe("mismatch");
});

test("a definition keeps the parameters that were checked", () => {
  const parameters = [i];
  const operator = defineRecursive("f", parameters, { on: i, base: zero }, () => {
    parameters.push(j);
    return i;
  });
  expect(definitionOf(operator)?.parameters).toEqual([i]);
});
