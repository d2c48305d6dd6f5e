// Claims that between them use every rule and every form of definition, made with the kernel alone.
import * as K from "../../src/kernel/index.ts";
import { Claim, rules } from "../../src/kernel/index.ts";
import * as theory from "../../src/language/theory/index.ts";
import { claimOf, Derivations } from "../kernel/derivations.ts";
import { i, int, j, p, q, x, y } from "../kernel/support.ts";

export function randomClaims(seed: number, attempts: number): Claim[] {
  const { proofs } = new Derivations(seed, attempts);
  return proofs.map((proof, index) => claimOf(`random_${seed}_${index}`, proof));
}

export function equationsOf(operator: K.Operator): Claim[] {
  const { equations } = K.definitionOf(operator) as K.Definition;
  return equations.map((_, n) => claimOf(`${operator.name}_is_${n}`, rules.unfold(operator, n)));
}

export const bundledEquations = (operators: object = theory): Claim[] =>
  Object.values(operators).filter(K.isOperator).flatMap(equationsOf);

export const ODD_NAMES = [
  ...["forall", "match", "Type", "mod", "_", "", "1st", "two words", "naïve ∀ 😀", "a.b", "a_b"],
  ...['*) Axiom bad : False. (* "', "line\nbreak", "None", "S", "Z", "true", "all", "nil", "e"],
  ...["length", "add", "eq", "Logic", "Admitted", "steps", "x", "d1", "valid", "\\", "\ud800"],
];

/** Each name is given to a variable, to operators of all three kinds, and to a theorem. */
export function oddlyNamedClaims(): Claim[] {
  return ODD_NAMES.flatMap((name) => {
    const [b, n, list] = (["Bool", "Int", "Bits"] as const).map((sort) => K.variable(name, sort));
    const plain = K.define(name, [n, b], K.and(b, K.forall(j, K.le(n, K.mul(j, j)))));
    const count = K.defineRecursive(name, [list], { on: list, head: b, base: int(0) }, (self) =>
      K.ite(plain(int(-1), b), self(list), int(1)),
    );
    const repeat = K.defineRecursive(name, [b, n], { on: n, base: K.NIL }, (self) =>
      K.cons(b, self(K.not(b), K.sub(n, int(1)))),
    );
    return [...[plain, count, repeat].flatMap(equationsOf), claimOf(name, rules.reflexivity(list))];
  });
}

/** Statements that stretch the printers, and numbers that no checker may count up to. */
export function awkwardClaims(): Claim[] {
  const huge = int(2n ** 200n);
  const constant = K.define("half_of_huge", [], theory.div(huge, int(2)));
  const terms = [
    K.ite(p, K.NIL, K.NIL),
    K.cons(K.exists(y, K.eq(y, x)), K.NIL),
    K.neg(K.neg(K.sub(int(-3), K.sub(i, K.neg(int(3)))))),
    K.eq(K.eq(p, q), K.implies(K.implies(p, q), K.not(K.not(K.TRUE)))),
    theory.bv_ult(theory.of_int(int(4096), huge), theory.bv_min(huge)),
    K.le(K.add(constant(), theory.pow2(huge)), theory.mod(huge, int(7))),
  ];
  const bounds = [K.lt(huge, K.mul(int(3), i)), K.le(K.mul(int(3), i), K.add(huge, int(1)))];
  return [
    ...terms.map((term, index) => claimOf(`awkward_${index}`, rules.reflexivity(term))),
    ...equationsOf(constant),
    claimOf("rounding", rules.linear(bounds, [1n, 1n])),
    claimOf("vacuous_list", rules.induction(K.forall(x, p))),
    claimOf("vacuous_integer", rules.induction(K.forall(i, p))),
  ];
}

/** A small statement, by way of terms that would have 2^100 symbols if written out. */
export function sharedClaim(): Claim {
  const doubled = Array.from({ length: 100 }).reduce<K.Term>((sum) => K.add(sum, sum), i);
  const general = rules.generalize(i, rules.polynomial(doubled, K.mul(int(2n ** 100n), i)));
  const instance = rules.instantiate(
    rules.specialize(general, j),
    new Map([[j, theory.length(x)]]),
  );
  return claimOf("shared", rules.transitivity(rules.symmetry(instance), instance));
}

/** `rule` has no proof. `user` cites it, and `honest` does not. */
export function claimsWithAssumption(): Claim[] {
  const rule = new Claim("rule", K.le(int(0), K.add(theory.length(x), K.mul(i, i))));
  const user = claimOf("user", rules.instantiate(rules.cite(rule), new Map([[x, K.NIL]])));
  return [user, claimOf("honest", rules.reflexivity(x))];
}
