// For each rule, what it must accept, with the sequent, and what it must refuse, with the reason.
import { describe, expect, test } from "vitest";
import {
  add,
  and,
  Claim,
  cons,
  define,
  eq,
  exists,
  FALSE,
  forall,
  implies,
  impliesAll,
  ite,
  le,
  lt,
  mul,
  NIL,
  neg,
  not,
  or,
  type Proof,
  type Refusal,
  rules,
  sub,
  type Term,
  TRUE,
  variable,
} from "../../src/kernel/index.ts";
import { length, pow2 } from "../../src/language/theory/index.ts";
import { i, int, j, k, p, q, r, refusalOf, x, y } from "./support.ts";

interface Table {
  readonly accepts: Record<string, readonly [() => Proof, Term, ...Term[]]>;
  readonly rejects: Record<string, readonly [() => unknown, Refusal]>;
}

const { assume, reflexivity, instantiate, existsElim, linear, propositional } = rules;
const [zero, one, two] = [0, 1, 2].map(int);
const fake = { ...assume(p), hypotheses: [] } as unknown as Proof;
const fakeTerm = { ...p } as Term;
const loose = forall(p, and(p, q)).args[0];
const looseInteger = forall(i, le(i, j)).args[0].args[0];
const [all, some] = [forall(i, le(i, j)), exists(i, le(i, j))];
const choice = ite(p, i, j);
const double = define("double", [i], add(i, i));
const given = (...formulas: Term[]): Proof[] => formulas.map(assume);
const values = (...pairs: [Term, Term][]) => new Map(pairs);
const fourClauses = [or(p, q), or(p, not(q)), or(not(p), q), or(not(p), not(q))];
const absurd = (literals: Term[], ...weights: bigint[]) =>
  [() => linear(literals, weights), impliesAll(literals, FALSE)] as const;
const squared = (term: Term, times: number): Term =>
  times === 0 ? term : squared(mul(term, term), times - 1);
const longSum = Array.from({ length: 400 }, (_, n) => variable(`v${n}`, "Int")).reduce((a, b) =>
  add(a, b),
);
const named = variable("x", "Int");

const TABLES: Record<keyof typeof rules, Table> = {
  assume: {
    accepts: { "a formula": [() => assume(p), p, p] },
    rejects: {
      "an integer": [() => assume(i), "ill-sorted"],
      "a binder's body": [() => assume(loose), "loose-bound-variable"],
      "a copy of a term": [() => assume(fakeTerm), "not-from-kernel"],
    },
  },
  discharge: {
    accepts: {
      "a hypothesis": [() => rules.discharge(p, assume(p)), implies(p, p)],
      "another formula, and keeps the hypothesis": [
        () => rules.discharge(q, assume(p)),
        implies(q, p),
        p,
      ],
    },
    rejects: {
      "an integer": [() => rules.discharge(i, assume(p)), "ill-sorted"],
      "a binder's body": [() => rules.discharge(loose, assume(p)), "loose-bound-variable"],
      "a copy of a proof": [() => rules.discharge(p, fake), "not-from-kernel"],
    },
  },
  modusPonens: {
    accepts: {
      "two antecedents": [
        () => rules.modusPonens(assume(impliesAll([p, q], r)), ...given(p, q)),
        r,
        impliesAll([p, q], r),
        p,
        q,
      ],
    },
    rejects: {
      "the consequent": [() => rules.modusPonens(assume(implies(p, q)), assume(q)), "mismatch"],
      "a disjunction": [() => rules.modusPonens(assume(or(p, q)), assume(p)), "wrong-shape"],
      "one antecedent too many": [
        () => rules.modusPonens(assume(implies(p, q)), ...given(p, q)),
        "wrong-shape",
      ],
      "a copied antecedent": [
        () => rules.modusPonens(assume(implies(p, q)), fake),
        "not-from-kernel",
      ],
    },
  },
  propositional: {
    accepts: {
      "the excluded middle": [() => propositional([], or(p, not(p))), or(p, not(p))],
      truth: [() => propositional([], TRUE), TRUE],
      "anything from falsity": [() => propositional(given(FALSE), p), p, FALSE],
      "a branch": [() => propositional(given(ite(p, q, r), not(p)), r), r, ite(p, q, r), not(p)],
      "an equivalence": [
        () => propositional(given(not(eq(p, q)), p), not(q)),
        not(q),
        not(eq(p, q)),
        p,
      ],
      "a learned clause": [
        () => propositional(given(...fourClauses), FALSE, [[p]]),
        FALSE,
        ...fourClauses,
      ],
    },
    rejects: {
      "what needs a case split": [
        () => propositional(given(...fourClauses), FALSE),
        "bad-certificate",
      ],
      "a disjunct": [() => propositional(given(or(p, q)), p), "bad-certificate"],
      "a clause that does not follow": [
        () => propositional(given(or(p, q)), p, [[p]]),
        "bad-certificate",
      ],
      "the empty clause": [() => propositional([], FALSE, [[]]), "bad-certificate"],
      "a tautology as a reason": [() => propositional([], p, [[p, not(p)]]), "bad-certificate"],
      "looking inside an atom": [() => propositional(given(eq(i, j)), eq(j, i)), "bad-certificate"],
      "looking under a binder": [() => propositional(given(exists(p, p)), p), "bad-certificate"],
      "an integer literal": [() => propositional([], TRUE, [[i]]), "ill-sorted"],
      "a binder's body": [() => propositional([], or(loose, not(loose))), "loose-bound-variable"],
      "a copied premise": [() => propositional([fake], p), "not-from-kernel"],
    },
  },
  reflexivity: {
    accepts: { "a list": [() => reflexivity(x), eq(x, x)] },
    rejects: { "a binder's body": [() => reflexivity(loose), "loose-bound-variable"] },
  },
  symmetry: {
    accepts: { "an equation": [() => rules.symmetry(assume(eq(i, j))), eq(j, i), eq(i, j)] },
    rejects: {
      "an inequality": [() => rules.symmetry(assume(le(i, j))), "wrong-shape"],
      "another operator called eq": [
        () => rules.symmetry(assume(define("eq", [i, j], le(i, j))(i, j))),
        "wrong-shape",
      ],
    },
  },
  transitivity: {
    accepts: {
      "equations that meet": [
        () => rules.transitivity(assume(eq(i, j)), assume(eq(j, k))),
        eq(i, k),
        eq(i, j),
        eq(j, k),
      ],
    },
    rejects: {
      "equations that do not": [
        () => rules.transitivity(assume(eq(i, j)), assume(eq(k, j))),
        "mismatch",
      ],
      "an inequality": [
        () => rules.transitivity(assume(eq(i, j)), assume(le(j, k))),
        "wrong-shape",
      ],
    },
  },
  congruence: {
    accepts: {
      "an equation for each argument": [
        () => rules.congruence(cons, ...given(eq(p, q), eq(x, y))),
        eq(cons(p, x), cons(q, y)),
        eq(p, q),
        eq(x, y),
      ],
    },
    rejects: {
      "too few equations": [() => rules.congruence(add, assume(eq(i, j))), "ill-sorted"],
      "the wrong sort": [() => rules.congruence(length, assume(eq(i, j))), "ill-sorted"],
      "an implication": [() => rules.congruence(not, assume(implies(p, q))), "wrong-shape"],
      "a function that is no operator": [
        () => rules.congruence((a) => (a === i ? TRUE : FALSE), assume(eq(i, j))),
        "not-from-kernel",
      ],
    },
  },
  convert: {
    accepts: {
      "the left side": [() => rules.convert(assume(eq(p, q)), assume(p)), q, eq(p, q), p],
    },
    rejects: {
      "the right side": [() => rules.convert(assume(eq(p, q)), assume(q)), "mismatch"],
      "a disjunction": [() => rules.convert(assume(or(p, q)), assume(p)), "wrong-shape"],
    },
  },
  conditional: {
    accepts: {
      "a choice": [() => rules.conditional(choice), ite(p, eq(choice, i), eq(choice, j))],
    },
    rejects: {
      "another term": [() => rules.conditional(add(i, j)), "wrong-shape"],
      "a binder's body": [() => rules.conditional(ite(loose, i, j)), "loose-bound-variable"],
    },
  },
  instantiate: {
    accepts: {
      "a swap": [
        () => instantiate(reflexivity(sub(i, j)), values([i, j], [j, i])),
        eq(sub(j, i), sub(j, i)),
      ],
      "a value that a named binder would capture": [
        () => instantiate(reflexivity(some), values([j, i])),
        eq(exists(k, le(k, i)), exists(k, le(k, i))),
      ],
      "a variable that a hypothesis binds": [
        () => instantiate(assume(all), values([i, k])),
        all,
        all,
      ],
    },
    rejects: {
      "a variable of a hypothesis": [
        () => instantiate(assume(p), values([p, q])),
        "variable-not-fresh",
      ],
      "one that is free under a binder": [
        () => instantiate(assume(all), values([j, k])),
        "variable-not-fresh",
      ],
      "a numeral for a variable": [
        () => instantiate(reflexivity(zero), values([zero, one])),
        "not-a-variable",
      ],
      "another sort": [() => instantiate(reflexivity(i), values([i, x])), "ill-sorted"],
      "a binder's body": [
        () => instantiate(reflexivity(p), values([p, loose])),
        "loose-bound-variable",
      ],
    },
  },
  generalize: {
    accepts: {
      "an arbitrary variable": [() => rules.generalize(i, reflexivity(i)), forall(k, eq(k, k))],
      "a namesake of another sort": [
        () => rules.generalize(named, assume(eq(x, y))),
        forall(k, eq(x, y)),
        eq(x, y),
      ],
    },
    rejects: {
      "a variable of a hypothesis": [
        () => rules.generalize(i, assume(le(i, j))),
        "variable-not-fresh",
      ],
      "a numeral": [() => rules.generalize(zero, reflexivity(zero)), "not-a-variable"],
    },
  },
  specialize: {
    accepts: {
      "a term": [() => rules.specialize(assume(all), neg(j)), le(neg(j), j), all],
      "a value that a named binder would capture": [
        () => rules.specialize(assume(forall(j, some)), i),
        exists(k, le(k, i)),
        forall(j, some),
      ],
    },
    rejects: {
      "an existential": [() => rules.specialize(assume(some), k), "wrong-shape"],
      "another sort": [() => rules.specialize(assume(all), x), "ill-sorted"],
      "a bound variable": [
        () => rules.specialize(assume(all), looseInteger),
        "loose-bound-variable",
      ],
    },
  },
  existsIntro: {
    accepts: { "a witness": [() => rules.existsIntro(some, k, assume(le(k, j))), some, le(k, j)] },
    rejects: {
      "a wrong witness": [() => rules.existsIntro(some, zero, assume(le(k, j))), "mismatch"],
      "a universal": [() => rules.existsIntro(all, k, assume(le(k, j))), "wrong-shape"],
      "another sort": [() => rules.existsIntro(exists(i, p), x, assume(p)), "ill-sorted"],
    },
  },
  existsElim: {
    accepts: {
      "a fresh witness": [
        () => existsElim(assume(some), k, rules.existsIntro(some, k, assume(le(k, j)))),
        some,
        some,
      ],
      "other hypotheses, and keeps them": [
        () => existsElim(assume(some), k, assume(p)),
        p,
        some,
        p,
      ],
    },
    rejects: {
      "a witness in the conclusion": [
        () => existsElim(assume(some), k, assume(le(k, j))),
        "variable-not-fresh",
      ],
      "a witness in the existential": [
        () => existsElim(assume(some), j, assume(p)),
        "variable-not-fresh",
      ],
      "a witness in another hypothesis": [
        () => existsElim(assume(some), k, propositional(given(and(p, lt(k, i))), p)),
        "variable-not-fresh",
      ],
      "a witness that is no variable": [
        () => existsElim(assume(some), zero, assume(p)),
        "not-a-variable",
      ],
      "a universal": [() => existsElim(assume(all), k, assume(p)), "wrong-shape"],
    },
  },
  induction: {
    accepts: {
      "a list, beside a variable called x": [
        () => rules.induction(forall(y, eq(y, x))),
        impliesAll(
          [eq(NIL, x), forall(p, forall(y, implies(eq(y, x), eq(cons(p, y), x))))],
          forall(y, eq(y, x)),
        ),
      ],
      "an integer, negative ones included": [
        () => rules.induction(forall(i, le(i, named))),
        impliesAll(
          [
            forall(i, implies(le(i, zero), le(i, named))),
            forall(i, impliesAll([le(zero, i), le(i, named)], le(add(i, one), named))),
          ],
          forall(i, le(i, named)),
        ),
      ],
    },
    rejects: {
      "a Boolean": [() => rules.induction(forall(p, p)), "ill-sorted"],
      "an existential": [() => rules.induction(some), "wrong-shape"],
      "a binder's body": [() => rules.induction(forall(j, all).args[0]), "loose-bound-variable"],
    },
  },
  unfold: {
    accepts: {
      "an explicit definition": [() => rules.unfold(double, 0), eq(double(i), add(i, i))],
      "a list's base": [() => rules.unfold(length, 0), eq(length(NIL), zero)],
      "an integer's step": [
        () => rules.unfold(pow2, 1),
        implies(lt(zero, i), eq(pow2(i), mul(two, pow2(sub(i, one))))),
      ],
    },
    rejects: {
      "a primitive": [() => rules.unfold(add, 0), "bad-definition"],
      "an equation too many": [() => rules.unfold(double, 1), "bad-definition"],
      "a property for an index": [() => rules.unfold(double, "length" as never), "bad-definition"],
    },
  },
  polynomial: {
    accepts: {
      "a difference of squares": [
        () => rules.polynomial(mul(add(i, j), sub(i, j)), sub(mul(i, i), mul(j, j))),
        eq(mul(add(i, j), sub(i, j)), sub(mul(i, i), mul(j, j))),
      ],
      "large numerals": [
        () => rules.polynomial(squared(two, 7), int(2n ** 128n)),
        eq(squared(two, 7), int(2n ** 128n)),
      ],
    },
    rejects: {
      "a square for its root": [() => rules.polynomial(mul(i, i), i), "bad-certificate"],
      "numerals that are one double": [
        () => rules.polynomial(int(2n ** 53n), int(2n ** 53n + 1n)),
        "bad-certificate",
      ],
      "numerals that are one machine word": [
        () => rules.polynomial(squared(two, 6), zero),
        "bad-certificate",
      ],
      "looking inside an atom": [() => rules.polynomial(double(i), add(i, i)), "bad-certificate"],
      lists: [() => rules.polynomial(x, x), "ill-sorted"],
      "a bound variable": [
        () => rules.polynomial(looseInteger, looseInteger),
        "loose-bound-variable",
      ],
      "a huge degree": [() => rules.polynomial(squared(i, 40), zero), "too-large"],
      "a huge coefficient": [() => rules.polynomial(squared(two, 40), zero), "too-large"],
      "a huge negative coefficient": [
        () => rules.polynomial(mul(sub(zero, squared(two, 21)), squared(two, 21)), zero),
        "too-large",
      ],
      "a huge product": [() => rules.polynomial(squared(longSum, 1), zero), "too-large"],
    },
  },
  linear: {
    accepts: {
      "a strict cycle": absurd([lt(i, j), le(j, i)], 1n, 1n),
      "negated literals": absurd([not(le(i, j)), not(lt(j, i))], 1n, 1n),
      "an equation read backwards": absurd([eq(i, j), lt(i, j)], -1n, 1n),
      "what only rounding refutes": absurd([le(one, mul(two, i)), le(mul(two, i), one)], 1n, 1n),
      "the same below zero": absurd([le(int(-1), mul(two, i)), le(mul(two, i), int(-1))], 1n, 1n),
    },
    rejects: {
      "a cycle that can hold": [() => linear([le(i, j), le(j, i)], [1n, 1n]), "bad-certificate"],
      "rounding too far": [
        () => linear([le(int(-1), mul(two, i)), le(mul(two, i), one)], [1n, 1n]),
        "bad-certificate",
      ],
      "a negative weight on an inequality": [
        () => linear([le(zero, one)], [-1n]),
        "bad-certificate",
      ],
      "a sum that is no constant": [() => linear([lt(i, zero)], [1n]), "bad-certificate"],
      "no literal": [() => linear([], []), "bad-certificate"],
      "a missing weight": [() => linear([lt(i, i)], []), "bad-certificate"],
      "a weight that is no bigint": [() => linear([lt(i, i)], [1 as never]), "bad-certificate"],
      "a disequation": [() => linear([not(eq(zero, one))], [-1n]), "wrong-shape"],
      "an equation of lists": [() => linear([eq(x, y)], [1n]), "wrong-shape"],
    },
  },
  antisymmetry: {
    accepts: {
      integers: [() => rules.antisymmetry(i, j), impliesAll([le(i, j), le(j, i)], eq(i, j))],
    },
    rejects: {
      lists: [() => rules.antisymmetry(x, y), "ill-sorted"],
      "a bound variable": [() => rules.antisymmetry(looseInteger, j), "loose-bound-variable"],
    },
  },
  productSign: {
    accepts: {
      integers: [
        () => rules.productSign(i, j),
        impliesAll([le(zero, i), le(zero, j)], le(zero, mul(i, j))),
      ],
    },
    rejects: {
      formulas: [() => rules.productSign(p, q), "ill-sorted"],
      "a bound variable": [() => rules.productSign(i, looseInteger), "loose-bound-variable"],
    },
  },
  cite: {
    accepts: { "a claim": [() => rules.cite(new Claim("claim", p)), p] },
    rejects: {
      "a copy of a claim": [
        () => rules.cite({ ...new Claim("claim", p) } as Claim),
        "not-from-kernel",
      ],
    },
  },
};

const ids = (terms: readonly Term[]): number[] => terms.map(({ id }) => id).sort();

describe.each(Object.keys(rules))("%s", (rule) => {
  const { accepts, rejects } = TABLES[rule as keyof typeof rules];
  test.each(Object.entries(accepts))("accepts %s", (_, [derive, conclusion, ...hypotheses]) => {
    const proof = derive();
    expect(proof.step.rule).toBe(rule);
    expect(proof.conclusion).toBe(conclusion);
    expect(ids(proof.hypotheses)).toEqual(ids(hypotheses));
  });
  test.each(Object.entries(rejects))("rejects %s", (_, [derive, refusal]) => {
    expect(refusalOf(derive)).toBe(refusal);
  });
});
