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

/**
 * Each clause is watched by its first two literals, and looked at when one of them turns false. A
 * fault in that can only miss a step: `visit` reads the whole clause before it concludes anything.
 */
class Propagator {
  readonly #literals = new Map<Term, number>();
  readonly #watching: number[][][] = [];
  readonly #holds: boolean[] = [];
  readonly #trail: number[] = [];
  #contradictory = false;

  /** It keeps its own stack, since a circuit is deeper than the thread's. */
  literal(root: Term): number {
    const stack = [root];
    while (stack.length > 0) {
      const formula = stack[stack.length - 1];
      const height = stack.length;
      if (!this.#literals.has(formula)) {
        const args = isConnective(formula) ? formula.args : [];
        const inputs: number[] = [];
        for (let i = args.length - 1; i >= 0; i--) {
          const known = this.#literals.get(args[i]);
          if (known === undefined) stack.push(args[i]);
          else inputs.unshift(known);
        }
        if (stack.length > height) continue;
        const literal = formula.op === not ? inputs[0] ^ 1 : this.#newLiteral(formula, inputs);
        this.#literals.set(formula, literal);
      }
      stack.pop();
    }
    return this.#literals.get(root) as number;
  }

  add(clause: number[]): void {
    const start = this.#trail.length;
    if (this.#findWatch(clause, 0) && this.#findWatch(clause, 1)) {
      for (let i = 0; i < 2; i++) this.#watching[clause[i]].push(clause);
    } else if (!this.#visit(clause) || !this.#propagate(start)) this.#contradictory = true;
  }

  forget(clause: readonly number[]): void {
    for (const literal of clause.slice(0, 2)) {
      this.#watching[literal] = this.#watching[literal].filter((other) => other !== clause);
    }
  }

  /** Whether denying every literal of the clause propagates to a conflict. */
  entails(clause: readonly number[]): boolean {
    if (this.#contradictory) return true;
    const start = this.#trail.length;
    const consistent =
      clause.every((literal) => this.#visit([literal ^ 1])) && this.#propagate(start);
    while (this.#trail.length > start) this.#holds[this.#trail.pop() as number] = false;
    return !consistent;
  }

  #newLiteral(formula: Term, inputs: readonly number[]): number {
    const literal = this.#holds.length;
    this.#holds.push(false, false);
    this.#watching.push([], []);
    for (const clause of gateClauses(formula, literal, inputs)) this.add(clause);
    return literal;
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

  /** Swaps a literal that is not false, and not watched yet, into the first or the second place. */
  #findWatch(clause: number[], place: 0 | 1): boolean {
    for (let i = place; i < clause.length; i++) {
      const literal = clause[i];
      if (this.#holds[literal ^ 1] || (place === 1 && literal === clause[0])) continue;
      clause[i] = clause[place];
      clause[place] = literal;
      return true;
    }
    return false;
  }

  #propagate(start: number): boolean {
    let consistent = true;
    for (let next = start; consistent && next < this.#trail.length; next++) {
      const falsified = this.#trail[next] ^ 1;
      const watchers = this.#watching[falsified];
      let kept = 0;
      for (const clause of watchers) {
        if (clause[0] === falsified) {
          clause[0] = clause[1];
          clause[1] = falsified;
        }
        const isIdle: boolean = !consistent || this.#holds[clause[0]];
        if (!isIdle && this.#findWatch(clause, 1)) this.#watching[clause[1]].push(clause);
        else {
          watchers[kept++] = clause;
          if (!isIdle) consistent = this.#visit(clause);
        }
      }
      while (watchers.length > kept) watchers.pop();
    }
    return consistent;
  }
}

/** From the premises and the denied conclusion, each clause and then falsity must propagate. */
export function checkPropagation(
  premises: readonly Term[],
  conclusion: Term,
  clauses: readonly (readonly Term[])[],
  spent: ReadonlyMap<number, readonly number[]>,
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
    for (const old of spent.get(index) ?? []) propagator.forget(encoded[old] ?? []);
  }
}
