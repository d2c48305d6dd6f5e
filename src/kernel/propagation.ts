// The propositional certificate checker: reverse unit propagation.
import { and, eq, FALSE, implies, ite, not, or, TRUE } from "./primitives.ts";
import { refuse, type Term } from "./terms.ts";

/** Whether propositional reasoning looks inside the formula. Any other formula is an atom. */
export function isConnective({ op, args, sort }: Term): boolean {
  if (op === eq) return args[0].sort === "Bool";
  return op === not || op === and || op === or || op === implies || (op === ite && sort === "Bool");
}

/**
 * Clauses that tie the literal `g` of a formula to the literals of its arguments.
 * A literal is a number, and `literal ^ 1` is its negation.
 */
export function gateClauses(formula: Term, g: number, [a, b, c]: readonly number[]): number[][] {
  if (formula === TRUE) return [[g]];
  if (formula === FALSE) return [[g ^ 1]];
  if (!isConnective(formula)) return [];
  const conjunction = (both: number, left: number, right: number): number[][] => [
    [both ^ 1, left],
    [both ^ 1, right],
    [both, left ^ 1, right ^ 1],
  ];
  if (formula.op === and) return conjunction(g, a, b);
  if (formula.op === or) return conjunction(g ^ 1, a ^ 1, b ^ 1);
  if (formula.op === implies) return conjunction(g ^ 1, a, b ^ 1);
  // `a <-> b` is `if a then b else not b`.
  const otherwise = formula.op === eq ? b ^ 1 : c;
  return [
    [g ^ 1, a ^ 1, b],
    [g, a ^ 1, b ^ 1],
    [g ^ 1, a, otherwise],
    [g, a, otherwise ^ 1],
  ];
}

class Propagator {
  readonly #literals = new Map<Term, number>();
  readonly #containing: number[][][] = [];
  readonly #holds: boolean[] = [];
  readonly #trail: number[] = [];
  #contradictory = false;

  literal(formula: Term): number {
    if (formula.op === not) return this.literal(formula.args[0]) ^ 1;
    const known = this.#literals.get(formula);
    if (known !== undefined) return known;
    const inputs: number[] = [];
    if (isConnective(formula)) for (const arg of formula.args) inputs.push(this.literal(arg));
    const literal = this.#holds.length;
    this.#literals.set(formula, literal);
    this.#holds.push(false, false);
    this.#containing.push([], []);
    for (const clause of gateClauses(formula, literal, inputs)) this.add(clause);
    return literal;
  }

  add(clause: number[]): void {
    for (const literal of clause) this.#containing[literal].push(clause);
    const start = this.#trail.length;
    if (!this.#visit(clause) || !this.#propagate(start)) this.#contradictory = true;
  }

  /** Whether denying every literal of the clause propagates to a conflict. */
  entails(clause: readonly number[]): boolean {
    if (this.#contradictory) return true;
    const start = this.#trail.length;
    const consistent =
      clause.every((literal) => this.#visit([literal ^ 1])) && this.#propagate(start);
    for (const literal of this.#trail.splice(start)) this.#holds[literal] = false;
    return !consistent;
  }

  /** Sets the clause's last undecided literal. False if every literal is false. */
  #visit(clause: readonly number[]): boolean {
    let undecided = -1;
    for (const literal of clause) {
      if (this.#holds[literal]) return true;
      if (this.#holds[literal ^ 1] || literal === undecided) continue;
      if (undecided >= 0) return true;
      undecided = literal;
    }
    if (undecided < 0) return false;
    this.#holds[undecided] = true;
    this.#trail.push(undecided);
    return true;
  }

  #propagate(start: number): boolean {
    for (let next = start; next < this.#trail.length; next++) {
      for (const clause of this.#containing[this.#trail[next] ^ 1]) {
        if (!this.#visit(clause)) return false;
      }
    }
    return true;
  }
}

/** From the premises and the denied conclusion, each clause and then falsity must propagate. */
export function checkPropagation(
  premises: readonly Term[],
  conclusion: Term,
  clauses: readonly (readonly Term[])[],
): void {
  const propagator = new Propagator();
  for (const premise of premises) propagator.add([propagator.literal(premise)]);
  propagator.add([propagator.literal(conclusion) ^ 1]);
  const encoded = clauses.map((clause) => clause.map((formula) => propagator.literal(formula)));
  for (const [index, clause] of [...encoded, []].entries()) {
    if (!propagator.entails(clause)) {
      const terms = clauses[index] ?? [conclusion];
      refuse("bad-certificate", "unit propagation finds no conflict", ...terms);
    }
    propagator.add(clause);
  }
}
