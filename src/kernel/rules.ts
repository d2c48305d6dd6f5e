// The inference rules of classical many-sorted first-order logic, with integers and lists.
// Each comment is the rule, premises over conclusion. A, B and C are sets of hypotheses.
import { definitionOf } from "./definitions.ts";
import { checkCombination, normalForm } from "./polynomials.ts";
import { add, cons, eq, FALSE, implies, impliesAll, ite, le, mul, NIL, sub } from "./primitives.ts";
import { type Claim, derive, type Proof, requireClaim, requireProof, union } from "./proofs.ts";
import { checkPropagation } from "./propagation.ts";
import {
  boundSort,
  forall,
  freeVariables,
  integer,
  isOperator,
  type Operator,
  open,
  type Quantifier,
  refuse,
  requireTerm,
  requireVariable,
  type Sort,
  substitute,
  type Term,
  variable,
} from "./terms.ts";

const ZERO = integer(0n);
const NOTHING_SPENT: ReadonlyMap<number, readonly number[]> = new Map();

function argumentsOf(term: Term, operator: Operator): readonly Term[] {
  if (term.op !== operator) refuse("wrong-shape", `expected a use of ${operator.name}`, term);
  return term.args;
}

function sidesOf(equation: Proof): readonly Term[] {
  return argumentsOf(requireProof(equation).conclusion, eq);
}

function requireQuantifier(term: Term, kind: Quantifier): Term {
  return requireTerm(term).kind === kind ? term : refuse("wrong-shape", `expected ${kind}`, term);
}

function requireConclusion(proof: Proof, expected: Term): void {
  if (requireProof(proof).conclusion !== expected) {
    refuse("mismatch", "a premise proves another formula", proof.conclusion, expected);
  }
}

function requireFresh(variables: readonly Term[], formulas: readonly Term[]): void {
  if (formulas.length === 0) return;
  const clash = freeVariables(...formulas).find((free) => variables.includes(free));
  if (clash) refuse("variable-not-fresh", `${clash.name} is not arbitrary here`, clash);
}

/** A frozen copy, so that the caller cannot change a list after it is checked. */
function copyTerms(terms: readonly Term[], sort?: Sort): readonly Term[] {
  return Object.freeze([...terms].map((term) => requireTerm(term, sort)));
}

/** `p |- p` */
export function assume(p: Term): Proof {
  return derive(requireTerm(p, "Bool"), { rule: "assume", term: p }, [], [p]);
}

/**
 *       A |- q
 *  ----------------
 *  A - p |- p -> q
 */
export function discharge(p: Term, proof: Proof): Proof {
  const conclusion = implies(requireTerm(p), requireProof(proof).conclusion);
  const rest = proof.hypotheses.filter((hypothesis) => hypothesis !== p);
  return derive(conclusion, { rule: "discharge", term: p }, [proof], rest);
}

/**
 *  A |- p1 -> ... -> pk -> q    B1 |- p1  ...  Bk |- pk
 *  ----------------------------------------------------
 *                  A, B1, ..., Bk |- q
 */
export function modusPonens(implication: Proof, ...antecedents: Proof[]): Proof {
  let conclusion = requireProof(implication).conclusion;
  for (const antecedent of antecedents) {
    const [p, q] = argumentsOf(conclusion, implies);
    requireConclusion(antecedent, p);
    conclusion = q;
  }
  return derive(conclusion, { rule: "modusPonens" }, [implication, ...antecedents]);
}

/**
 *  A1 |- p1  ...  Ak |- pk
 *  -----------------------  if unit propagation shows each clause in turn, and then q
 *     A1, ..., Ak |- q
 *
 * `spent` only saves time: by the index of a clause, it lists those to forget once that is shown.
 */
export function propositional(
  proofs: readonly Proof[],
  q: Term,
  certificate: readonly (readonly Term[])[] = [],
  spent: ReadonlyMap<number, readonly number[]> = NOTHING_SPENT,
): Proof {
  const premises = [...proofs].map(requireProof);
  const clauses = Object.freeze([...certificate].map((clause) => copyTerms(clause, "Bool")));
  const formulas = premises.map((premise) => premise.conclusion);
  checkPropagation(formulas, requireTerm(q, "Bool"), clauses, spent);
  return derive(q, { rule: "propositional", conclusion: q, clauses }, premises);
}

/** `|- a = a` */
export function reflexivity(a: Term): Proof {
  return derive(eq(requireTerm(a), a), { rule: "reflexivity", term: a });
}

/**
 *  A |- a = b
 *  ----------
 *  A |- b = a
 */
export function symmetry(equation: Proof): Proof {
  const [a, b] = sidesOf(equation);
  return derive(eq(b, a), { rule: "symmetry" }, [equation]);
}

/**
 *  A |- a = b    B |- b = c
 *  ------------------------
 *       A, B |- a = c
 */
export function transitivity(first: Proof, second: Proof): Proof {
  const [a, b] = sidesOf(first);
  const [middle, c] = sidesOf(second);
  if (b !== middle) refuse("mismatch", "the equations do not meet", b, middle);
  return derive(eq(a, c), { rule: "transitivity" }, [first, second]);
}

/**
 *        A1 |- a1 = b1  ...  Ak |- ak = bk
 *  ----------------------------------------------
 *  A1, ..., Ak |- f(a1, ..., ak) = f(b1, ..., bk)
 */
export function congruence(f: Operator, ...equations: Proof[]): Proof {
  if (!isOperator(f)) refuse("not-from-kernel", "expected an operator");
  const sides = equations.map(sidesOf);
  const conclusion = eq(f(...sides.map((pair) => pair[0])), f(...sides.map((pair) => pair[1])));
  return derive(conclusion, { rule: "congruence", operator: f }, equations);
}

/**
 *  A |- p <-> q    B |- p
 *  ----------------------
 *        A, B |- q
 */
export function convert(equivalence: Proof, proof: Proof): Proof {
  const [p, q] = sidesOf(equivalence);
  requireConclusion(proof, p);
  return derive(q, { rule: "convert" }, [equivalence, proof]);
}

/** `|- if c then t = a else t = b`, where `t` is `if c then a else b` */
export function conditional(t: Term): Proof {
  const [c, a, b] = argumentsOf(requireTerm(t), ite);
  return derive(ite(c, eq(t, a), eq(t, b)), { rule: "conditional", term: t });
}

/**
 *            A |- p
 *  ----------------------------  if no xi is free in A
 *  A |- p[t1 / x1, ..., tk / xk]
 */
export function instantiate(proof: Proof, substitution: ReadonlyMap<Term, Term>): Proof {
  const copy = new Map(substitution);
  for (const [x, t] of copy) requireTerm(t, requireVariable(x).sort);
  const variables = Object.freeze([...copy.keys()]);
  const values = Object.freeze([...copy.values()]);
  requireFresh(variables, requireProof(proof).hypotheses);
  const conclusion = substitute(proof.conclusion, copy);
  return derive(conclusion, { rule: "instantiate", variables, values }, [proof]);
}

/**
 *       A |- p
 *  ----------------  if x is not free in A
 *  A |- forall x, p
 */
export function generalize(x: Term, proof: Proof): Proof {
  requireFresh([x], requireProof(proof).hypotheses);
  return derive(forall(x, proof.conclusion), { rule: "generalize", term: x }, [proof]);
}

/**
 *  A |- forall x, p
 *  ----------------
 *   A |- p[t / x]
 */
export function specialize(proof: Proof, t: Term): Proof {
  const conclusion = open(requireQuantifier(requireProof(proof).conclusion, "forall"), t);
  return derive(conclusion, { rule: "specialize", term: t }, [proof]);
}

/**
 *   A |- p[t / x]
 *  ----------------
 *  A |- exists x, p
 */
export function existsIntro(formula: Term, t: Term, proof: Proof): Proof {
  requireConclusion(proof, open(requireQuantifier(formula, "exists"), t));
  return derive(formula, { rule: "existsIntro", formula, witness: t }, [proof]);
}

/**
 *  A |- exists x, p    B |- q
 *  --------------------------  if y is not free in `exists x, p`, in q or in B - p[y / x]
 *    A, B - p[y / x] |- q
 */
export function existsElim(existence: Proof, y: Term, proof: Proof): Proof {
  const formula = requireQuantifier(requireProof(existence).conclusion, "exists");
  const instance = open(formula, requireVariable(y));
  const rest = requireProof(proof).hypotheses.filter((hypothesis) => hypothesis !== instance);
  requireFresh([y], [formula, proof.conclusion, ...rest]);
  const hypotheses = union(existence.hypotheses, rest);
  return derive(proof.conclusion, { rule: "existsElim", term: y }, [existence, proof], hypotheses);
}

/**
 * Lists:     `|- p([]) -> (forall b x, p(x) -> p(b :: x)) -> forall x, p(x)`
 * Integers:  `|- (forall i, i <= 0 -> p(i)) -> (forall i, 0 <= i -> p(i) -> p(i + 1))
 *                -> forall i, p(i)`
 */
export function induction(formula: Term): Proof {
  const sort = boundSort(requireQuantifier(formula, "forall"));
  if (sort === "Bool") refuse("ill-sorted", "induction is on a list or an integer", formula);
  const taken = new Set(freeVariables(formula).map(({ name }) => name));
  let name = "x";
  while (taken.has(name)) name += "'";
  const [x, b] = [variable(name, sort), variable(name, "Bool")];
  const p = (t: Term): Term => open(formula, t);
  const cases =
    sort === "Bits"
      ? [p(NIL), forall(b, forall(x, implies(p(x), p(cons(b, x)))))]
      : [
          forall(x, implies(le(x, ZERO), p(x))),
          forall(x, impliesAll([le(ZERO, x), p(x)], p(add(x, integer(1n))))),
        ];
  return derive(impliesAll(cases, formula), { rule: "induction", term: formula });
}

/** `|- e`, where `e` is one of the equations that define `f` */
export function unfold(f: Operator, index: number): Proof {
  const equation = Number.isInteger(index) ? definitionOf(f)?.equations[index] : undefined;
  if (!equation) refuse("bad-definition", "the operator has no such equation");
  return derive(equation, { rule: "unfold", operator: f, index });
}

/** `|- a = b`, if the two are the same polynomial */
export function polynomial(a: Term, b: Term): Proof {
  if (normalForm(sub(a, b)).length > 0) refuse("bad-certificate", "the polynomials differ", a, b);
  return derive(eq(a, b), { rule: "polynomial", left: a, right: b });
}

/** `|- l1 -> ... -> lk -> false`, if the weighted sum of the rounded literals is absurd */
export function linear(constraints: readonly Term[], multipliers: readonly bigint[]): Proof {
  const literals = copyTerms(constraints, "Bool");
  const weights = Object.freeze([...multipliers]);
  checkCombination(literals, weights);
  return derive(impliesAll(literals, FALSE), { rule: "linear", literals, weights });
}

/** `|- a <= b -> b <= a -> a = b` */
export function antisymmetry(a: Term, b: Term): Proof {
  const conclusion = requireTerm(impliesAll([le(a, b), le(b, a)], eq(a, b)));
  return derive(conclusion, { rule: "antisymmetry", left: a, right: b });
}

/** `|- 0 <= a -> 0 <= b -> 0 <= a * b` */
export function productSign(a: Term, b: Term): Proof {
  const conclusion = requireTerm(impliesAll([le(ZERO, a), le(ZERO, b)], le(ZERO, mul(a, b))));
  return derive(conclusion, { rule: "productSign", left: a, right: b });
}

/** `|- p`, where the claim states `p`. The result counts only once the claim is proved. */
export function cite(claim: Claim): Proof {
  return derive(requireClaim(claim).statement, { rule: "cite", claim });
}
