import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as k from "../../src/kernel/index.ts";
import {
  addGuards,
  hasWidth,
  printDefinition,
  printStatement,
  printTerm,
  prop,
  quoteText,
  readDefinition,
  readStatement,
} from "../../src/language/notation/index.ts";
import * as t from "../../src/language/theory/index.ts";
import { context, i, int, l, m, n, p, q, statement, term, x, y, z } from "./support.ts";

describe("what is printed", () => {
  test.each([
    "forall (s t : bv n), t <u (~0 << s) <-> exists (x : bv n), (x << s) >u t",
    "forall (x y : bv n), (x & (y << 1)) | (x + y) = -1",
    "forall (x : bv n) (y : bv m) (i : int), 0 <= i < m -> concat(x, y)[i] = y[i]",
    "forall (x : bv 8), min <=s x <=s max",
    "forall (n m : int) (x : bv (n + m)), x != 0",
    "forall (x y : bits) (b : bool), (b :: x) ++ y = b :: x ++ y",
    "forall (p q : bool), (p -> q) <-> not p \\/ (p /\\ q)",
    "forall (p q : bool), p -> (q <-> exists (k : int), k < 0)",
    "forall (n : int), 1 <= n -> (0 : bv n) <u 1",
    "forall (i : int), (forall (j : int), i - -1 < -(1) * (j / 2))",
    'forall ("a b" "if" min : bv n), "a b" + "if" + min = bv_min(n)',
  ])("%s", (text) => {
    const { term: read, binderNames } = readStatement(quoteText(text));
    expect(printStatement(read, binderNames)).toBe(text);
  });

  test.each<[k.Term, string]>([
    [t.bv_add(x, z), "bv_add(x, z)"],
    [k.not(k.eq(x, z)), "not eq(x, z)"],
    [k.ite(p, x, z), "ite(p, x, z)"],
    [t.bv_add(x, t.of_int(n, int(-1))), "x + of_int(n, -1)"],
    [t.bv_add(l, t.of_int(n, int(1))), "l + (1 : bv n)"],
    [t.bv_smod(x, t.of_int(n, int(1))), "bv_smod(x, 1)"],
    [t.of_int(int(0), int(1)), "of_int(0, 1)"],
    [k.exists(x, k.eq(x, y)), "exists (x1 : bits), x1 = y"],
  ])("in a goal, case %#", (built, text) => {
    expect(printTerm(built, context)).toBe(text);
  });

  test("two variables with one name are told apart", () => {
    expect(printTerm(t.bit(x, k.variable("x", "Int")))).toBe("x[x']");
  });

  test("definitions are printed as their equations", () => {
    expect(printDefinition(t.length)).toBe("length([]) = 0\nlength(b :: x) = length(x) + 1");
    expect(printDefinition(t.pow2)).toBe(
      "i <= 0 -> pow2(i) = 1\n0 < i -> pow2(i) = 2 * pow2(i - 1)",
    );
  });

  test("a shared DAG stays small, under binders too", () => {
    let [sum, formula] = [x, k.eq(x, y)];
    for (let step = 0; step < 60; step++) sum = t.bv_mul(t.bv_add(sum, y), sum);
    for (let step = 0; step < 60; step++) {
      formula = k.and(k.forall(p, k.or(p, formula)), k.exists(p, k.or(p, formula)));
    }
    const whole = k.and(k.exists(y, k.eq(sum, y)), formula);
    const text = printTerm(whole, context);
    expect(text.length).toBeLessThan(10_000);
    expect(term(text) === whole).toBe(true);
  });
});

const blend = readDefinition(prop`blend(a b : bv w, k : int) : bv (w + k) = zero_extend(k, a ^ b)`);
const operators = [...k.primitives, ...Object.values(t), blend.operator];
const SORTS = ["Bool", "Int", "Bits"] as const;

/** Every operator at every sort of arguments that it takes. */
const shapes = operators.flatMap((operator) => {
  const sample = { Bool: p, Int: i, Bits: l };
  let lists: k.Sort[][] = [[]];
  const found: { operator: k.Operator; sorts: k.Sort[]; result: k.Sort }[] = [];
  for (let arity = 0; arity <= 3; arity++) {
    for (const sorts of lists) {
      try {
        found.push({ operator, sorts, result: operator(...sorts.map((s) => sample[s])).sort });
      } catch {}
    }
    lists = lists.flatMap((sorts) => SORTS.map((sort) => [...sorts, sort]));
  }
  return found;
});

/** Builds terms from a list of choices, with no regard for widths. Later terms reuse earlier ones. */
function generate(choices: readonly number[], variables: readonly k.Term[]): k.Term {
  let next = 0;
  const pick = <Item>(items: readonly Item[]): Item =>
    items[(choices[next++ % choices.length] + next) % items.length];
  const made: k.Term[] = [];
  const width = (): k.Term => pick([n, n, n, m, int(8), int(0), k.add(n, m), t.length(l)]);
  const leaf = (sort: k.Sort): k.Term => {
    const named = pick(variables.filter((each) => each.sort === sort));
    if (sort === "Int") return pick([named, int(pick([0, 1, -1, 7]))]);
    if (sort === "Bool") return pick([named, named, k.TRUE]);
    const numeral = t.of_int(width(), int(pick([0, 1, 5, -1])));
    return pick([named, named, numeral, numeral, t.bv_min(width()), k.NIL]);
  };
  const binder = (depth: number): k.Term => {
    const bound = pick(variables);
    const [bind, join] = pick([[k.forall, k.implies] as const, [k.exists, k.and] as const]);
    const body = any("Bool", depth);
    const isGuarded = bound.sort === "Bits" && pick([true, true, false]);
    return bind(bound, isGuarded ? join(hasWidth(bound, width()), body) : body);
  };
  const chain = (depth: number): k.Term => {
    const [sort, ...orders] = pick([
      ["Int", k.le, k.lt] as const,
      ["Bits", t.bv_ule, t.bv_ult] as const,
    ]);
    const [a, b, c] = [0, 1, 2].map(() => any(sort, depth));
    return k.and(pick(orders)(a, b), pick(orders)(b, c));
  };
  const any = (sort: k.Sort, depth: number): k.Term => {
    const way = depth === 0 ? 0 : pick([0, 1, 2, 3, 4, 4, 4, 4, 4, 5, 5]);
    if (way === 0) return leaf(sort);
    if (way === 1) return made.findLast((each) => each.sort === sort) ?? leaf(sort);
    if (way <= 3 && sort === "Bool") return way === 2 ? binder(depth - 1) : chain(depth - 1);
    const isCommon = (operator: k.Operator): boolean =>
      k.primitives.includes(operator) ||
      /^bv_(add|sub|mul|neg|not|and|shl|ashr|slt)$/.test(operator.name);
    const { operator, sorts } = pick(
      shapes.filter((each) => each.result === sort && (way === 5 || isCommon(each.operator))),
    );
    made.push(operator(...sorts.map((each) => any(each, depth - 1))));
    return made[made.length - 1];
  };
  let result = any("Bool", pick([2, 3, 4, 6]));
  // Doubling makes the formula large enough for the printer to name what it shares.
  for (let times = pick([0, 0, 0, 5]); times > 0; times--) result = k.or(result, result);
  const vectors = variables.filter(({ sort }) => sort === "Bits");
  const typed = vectors.filter(() => pick([true, true, false]));
  return pick([true, true, false])
    ? addGuards(new Map(typed.map((vector) => [vector, width()])), result)
    : result;
}

describe("print then parse is the identity", () => {
  const choices = fc.array(fc.nat(1_000), { minLength: 40, maxLength: 80 });
  const settings = { seed: 2026, numRuns: 600 };
  const plain = [...context.variables.values()];
  const awkward = [
    ...["a", "u", "max", "then", "two words", "", "e1"].map((name) => k.variable(name, "Bits")),
    ...["min", "bv", "length"].map((name) => k.variable(name, "Int")),
    ...[k.variable("true", "Bool"), q, n, x],
  ];

  test("on terms in a goal", () => {
    const property = fc.property(choices, (drawn) => {
      const built = generate(drawn, plain);
      const text = printTerm(built, context);
      expect(term(text) === built, text).toBe(true);
    });
    fc.assert(property, settings);
  });

  test("on statements, whatever their variables are called", () => {
    const property = fc.property(choices, fc.constantFrom(plain, awkward), (drawn, variables) => {
      const built = generate(drawn, variables);
      const text = printStatement(built);
      expect(statement(text) === built, text).toBe(true);
    });
    fc.assert(property, settings);
  });

  test("on every bundled equation", () => {
    for (const operator of Object.values(t)) {
      for (const equation of k.definitionOf(operator)?.equations ?? []) {
        expect(statement(printStatement(equation))).toBe(equation);
      }
    }
  });
});
