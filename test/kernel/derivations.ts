// Seeded random rule applications. Most nearly meet their side conditions, so that a missing check
// would let a false sequent in.

import * as K from "../../src/kernel/index.ts";
import { type Proof, rules, type Sort, type Term } from "../../src/kernel/index.ts";
import { Random, tryEvaluate, type Value } from "../../src/language/evaluate/index.ts";
import { app, firstn, head, length, pow2, rev, tail } from "../../src/language/theory/index.ts";
import { factOf } from "../../src/proof/solvers/facts.ts";
import { tautology } from "../../src/proof/solvers/formulas.ts";
import { Budget } from "../../src/support/budget.ts";
import { i, int, j, p, q, refusalOf, x, y } from "./support.ts";

const SORTS: Sort[] = ["Bool", "Int", "Bits"];
/** `_0` is also the name that the exports like to give to a bound variable. */
const VARIABLES = { Bool: [p, q], Int: [i, j, K.variable("_0", "Int")], Bits: [x, y] };
const DEFINED = [app, firstn, head, length, pow2, rev, tail];
const LARGEST = 60;

export class Derivations {
  readonly proofs: Proof[] = [rules.assume(p)];
  readonly #random: Random;

  constructor(seed: number, attempts: number) {
    this.#random = new Random(seed);
    for (let count = 0; count < attempts; count++) {
      refusalOf(() => {
        const proof = this.#random.pick(this.#moves)();
        const size = proof ? K.subterms(proof.conclusion, ...proof.hypotheses).length : Infinity;
        if (proof && size <= LARGEST) this.proofs.push(proof);
      });
    }
  }

  #term(sort: Sort, depth = 2): Term {
    const random = this.#random;
    const [b, n, l] = SORTS.map((each) => () => this.#term(each, depth - 1));
    const leaves = { Bool: [K.TRUE, K.FALSE], Int: [int(random.below(7) - 3)], Bits: [K.NIL] };
    if (depth <= 0 || random.below(4) === 0) {
      return random.pick(random.below(4) === 0 ? leaves[sort] : VARIABLES[sort]);
    }
    const same = { Bool: b, Int: n, Bits: l };
    const any = random.pick([b, n, l]);
    const forms = {
      Bool: [
        () => random.pick([K.and, K.or, K.implies])(b(), b()),
        () => random.pick([K.le, K.lt])(n(), n()),
        () => K.eq(any(), any()),
        () => random.pick([() => K.not(b()), () => head(l())])(),
        () => this.#quantified(random.pick([K.forall, K.exists]), b()),
      ],
      Int: [
        () => random.pick([K.add, K.sub, K.mul])(n(), n()),
        () => K.mul(int(random.below(5)), n()),
        () => random.pick([() => K.neg(n()), () => length(l())])(),
      ],
      Bits: [() => K.cons(b(), l()), () => app(l(), l()), () => firstn(n(), l())],
    };
    return random.pick([...forms[sort], () => K.ite(b(), same[sort](), same[sort]())])();
  }

  #variable(...near: Term[]): Term {
    const free = K.freeVariables(...near);
    return this.#random.pick(free.length > 0 ? free : VARIABLES[this.#random.pick(SORTS)]);
  }

  #quantified(quantify: typeof K.forall, body: Term): Term {
    return quantify(this.#variable(body), body);
  }

  /** Mostly one that passes the test. */
  #proof(test: (conclusion: Term, proof: Proof) => boolean = () => true): Proof {
    const fitting = this.proofs.filter((proof) => test(proof.conclusion, proof));
    const isStray = fitting.length === 0 || this.#random.below(10) === 0;
    return this.#random.pick(isStray ? this.proofs : fitting);
  }

  #proofOf(formula: Term | undefined): Proof {
    if (formula?.sort === "Bool" && this.#random.below(2) === 0) return rules.assume(formula);
    return this.#proof((conclusion) => conclusion === formula);
  }

  #equation(sort?: Sort): Proof {
    return this.#proof(({ op, args }) => op === K.eq && (!sort || args[0].sort === sort));
  }

  #several<T>(most: number, make: () => T): T[] {
    return Array.from({ length: this.#random.below(most + 1) }, make);
  }

  #linear(): Proof {
    const random = this.#random;
    const [a, b] = [this.#term("Int"), this.#term("Int", 1)];
    const scale = int(1 + random.below(3));
    const side = (term: Term): Term => K.add(K.mul(scale, term), int(random.below(5) - 2));
    const literal = (low: Term, high: Term): Term =>
      random.below(3) === 0
        ? K.not(random.pick([K.le, K.lt, K.eq])(side(high), side(low)))
        : random.pick([K.le, K.lt, K.eq])(side(low), side(high));
    const weight = random.pick([1n, 1n, 2n, -1n]);
    return rules.linear([literal(a, b), literal(b, a)], [weight, random.pick([weight, 2n, 3n])]);
  }

  #existsElim(): Proof {
    const existence = this.#proof(({ kind }) => kind === "exists");
    const witness = this.#random.pick(VARIABLES[K.boundSort(existence.conclusion)]);
    const instance = rules.assume(K.open(existence.conclusion, witness));
    const again = rules.existsIntro(K.exists(witness, instance.conclusion), witness, instance);
    return rules.existsElim(
      existence,
      witness,
      this.#random.pick([instance, again, this.#proof()]),
    );
  }

  readonly #moves: (() => Proof | undefined)[] = [
    () => rules.assume(this.#term("Bool", 3)),
    () => {
      const proof = this.#proof();
      return rules.discharge(this.#random.pick([...proof.hypotheses, this.#term("Bool")]), proof);
    },
    () => {
      const implication = this.#proof(({ op }) => op === K.implies);
      const [first, rest] = implication.conclusion.args;
      const more = this.#several(1, () => this.#proofOf(rest?.args[0]));
      return rules.modusPonens(implication, this.#proofOf(first), ...more);
    },
    () => {
      const premises = this.#several(3, () => this.#proof());
      const parts = K.subterms(p, ...premises.map(({ conclusion }) => conclusion));
      const formula = () => this.#random.pick(parts.filter(({ sort }) => sort === "Bool"));
      const clauses = this.#several(2, () => this.#several(2, formula));
      return rules.propositional(premises, formula(), clauses);
    },
    () => {
      const facts = this.#several(3, () => factOf(this.#proof()));
      return tautology(facts, K.or(this.#term("Bool", 3), this.#term("Bool", 3)), new Budget());
    },
    () => rules.reflexivity(this.#term(this.#random.pick(SORTS))),
    () => rules.symmetry(this.#equation()),
    () => {
      const first = this.#equation();
      const second = this.#proof(({ args }) => args[0] === first.conclusion.args[1]);
      return rules.transitivity(first, second);
    },
    () => {
      const { op = K.not, args } = this.#term(this.#random.pick(SORTS));
      return rules.congruence(op, ...args.map(({ sort }) => this.#equation(sort)));
    },
    () => {
      const equivalence = this.#equation("Bool");
      return rules.convert(equivalence, this.#proofOf(equivalence.conclusion.args[0]));
    },
    () => rules.conditional(this.#term(this.#random.pick(SORTS), 3)),
    () => {
      const proof = this.#proof();
      const variables = this.#several(3, () => this.#variable(proof.conclusion));
      return rules.instantiate(proof, new Map(variables.map((v) => [v, this.#term(v.sort)])));
    },
    () => {
      const proof = this.#proof();
      return rules.generalize(this.#variable(proof.conclusion), proof);
    },
    () => {
      const proof = this.#proof(({ kind }) => kind === "forall");
      return rules.specialize(proof, this.#term(K.boundSort(proof.conclusion)));
    },
    () => {
      const formula = this.#quantified(K.exists, this.#term("Bool", 3));
      const witness = this.#term(K.boundSort(formula));
      return rules.existsIntro(formula, witness, this.#proofOf(K.open(formula, witness)));
    },
    () => this.#existsElim(),
    () => rules.induction(this.#quantified(K.forall, this.#term("Bool"))),
    () => rules.unfold(this.#random.pick(DEFINED), this.#random.below(3)),
    () => {
      const [a, b, c] = [1, 2, 1].map((depth) => this.#term("Int", depth));
      const [left, right] = [0, 1].map(() => this.#random.pick([K.add, K.sub]));
      return rules.polynomial(K.mul(a, left(b, c)), right(K.mul(b, a), K.mul(c, a)));
    },
    () => this.#linear(),
    () => this.#linear(),
    () => rules.antisymmetry(this.#term("Int"), this.#term("Int")),
    () => rules.productSign(this.#term("Int"), this.#term("Int")),
    () => rules.cite(claimOf(`cited_${this.proofs.length}`, this.#proof())),
  ];
}

/** The sequent as one formula, proved. */
export function claimOf(name: string, proof: Proof): K.Claim {
  const closed = proof.hypotheses.reduce((rest, each) => rules.discharge(each, rest), proof);
  const claim = new K.Claim(name, closed.conclusion);
  claim.establish(closed);
  return claim;
}

const SAMPLES: Record<Sort, Value[]> = {
  Bool: [false, true],
  Int: [-2n, -1n, 0n, 1n, 2n, 5n],
  Bits: [0, 1, 1, 2, 2].map((width, index) => ({ width, value: BigInt(index >> 1) })),
};

/** Undefined if it turns on values that were not tried. */
function truthOf(formula: Term, values: ReadonlyMap<Term, Value>): boolean | undefined {
  if (K.isBinder(formula)) {
    const bound = K.variable(`bound ${values.size}`, K.boundSort(formula));
    const body = K.open(formula, bound);
    const cases = SAMPLES[bound.sort].map((v) => truthOf(body, new Map(values).set(bound, v)));
    const decisive = formula.kind === "exists";
    if (cases.includes(decisive)) return decisive;
    return bound.sort === "Bool" && !cases.includes(undefined) ? !decisive : undefined;
  }
  if (!K.subterms(formula).some(K.isBinder)) return tryEvaluate(formula, values) as boolean;
  if (!K.isConnective(formula) || !formula.op) return undefined;
  const options = formula.args.map((arg) => {
    const truth = truthOf(arg, values);
    return truth === undefined ? [K.TRUE, K.FALSE] : [truth ? K.TRUE : K.FALSE];
  });
  const rows = options.reduce<Term[][]>(
    (all, next) => all.flatMap((row) => next.map((t) => [...row, t])),
    [[]],
  );
  const results = new Set(rows.map((row) => tryEvaluate(formula.op?.(...row) as Term, values)));
  return results.size === 1 ? results.has(true) : undefined;
}

/** Whether the evaluator finds values that make the formula false. */
export function isFalsified(formula: Term, tries = 12): boolean {
  const random = new Random(tries);
  const variables = K.freeVariables(formula);
  return Array.from({ length: tries }).some(() => {
    const values = new Map(variables.map((v) => [v, random.pick(SAMPLES[v.sort])]));
    return truthOf(formula, values) === false;
  });
}
