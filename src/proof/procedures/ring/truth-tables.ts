// A bitwise term as `~0 & table`, where a table is 0, ~0 or `(p & ~v) | (q & v)` for tables p, q.
// Lemmas then push the mask inwards, which leaves a sum of sorted conjunctions of the unknowns.
// Those are linearly independent, so equal sums of bitwise terms get equal polynomials.
import {
  compareTerms,
  eq,
  integer,
  type Operator,
  type Proof,
  substitute,
  type Term,
  variable,
} from "../../../kernel/index.ts";
import { addGuards } from "../../../language/notation/guards.ts";
import { bv_and, bv_not, bv_or, bv_xor, of_int } from "../../../language/theory/index.ts";
import { Budget } from "../../../support/budget.ts";
import { dischargeAll, type Fact } from "../../solvers/facts.ts";
import { type Goal, scopeOf, stuck } from "../../tactics/goal.ts";
import { initialGoal } from "../../tactics/lemma.ts";
import { applyRule, ruleOf } from "../../tactics/rule.ts";
import type { Procedure } from "../procedure.ts";

const MAX_UNKNOWNS = 6;
const WIDTH = variable("n", "Int");
const UNKNOWNS = Array.from({ length: MAX_UNKNOWNS }, (_, i) => variable(`v${i}`, "Bits"));
const ZERO = of_int(WIDTH, integer(0n));
const ONES = bv_not(ZERO);

const GATES = new Map<Operator | undefined, (a: boolean, b: boolean) => boolean>([
  [bv_not, (a) => !a],
  [bv_and, (a, b) => a && b],
  [bv_or, (a, b) => a || b],
  [bv_xor, (a, b) => a !== b],
]);

const isZero = ({ op, args }: Term): boolean => op === of_int && args[1] === ZERO.args[1];
const isOnes = ({ op, args }: Term): boolean => op === bv_not && isZero(args[0]);

export function unknownsOf(root: Term): Term[] {
  const reached = new Set([root]);
  for (const term of reached) if (GATES.has(term.op)) for (const arg of term.args) reached.add(arg);
  return [...reached].filter((term) => !GATES.has(term.op) && !isZero(term)).sort(compareTerms);
}

function tableOf(shape: Term, count: number, bits: readonly boolean[] = []): Term {
  if (bits.length < count) {
    const [p, q] = [false, true].map((next) => tableOf(shape, count, [...bits, next]));
    const unknown = UNKNOWNS[bits.length];
    return p === q ? p : bv_or(bv_and(p, bv_not(unknown)), bv_and(q, unknown));
  }
  const values = new Map(bits.map((value, index) => [UNKNOWNS[index], value]));
  const valueIn = (term: Term): boolean => {
    const gate = GATES.get(term.op);
    if (gate && !values.has(term))
      values.set(term, gate(valueIn(term.args[0]), valueIn(term.args.at(-1) as Term)));
    return values.get(term) ?? false;
  };
  return valueIn(shape) ? ONES : ZERO;
}

/** Proofs of tables are small and always found, so they are shared and cost no steps. */
const provedTables = new Map<Term, Proof>();

export class TruthTables {
  readonly #tables = new Set<Term>();

  constructor(
    readonly goal: Goal,
    readonly bitwise: Procedure,
  ) {}

  /** Whether the term is a mask, or a mask on a table, so that it must not be expanded again. */
  isMasked(term: Term): boolean {
    if (term.op !== bv_and) return false;
    const [mask, last] = term.args;
    if (this.#tables.has(last)) return this.#isMask(mask);
    return this.#isMask(term);
  }

  /** `term = ~0 & table`. The equation is proved only if it is used. */
  expand(term: Term): Fact | undefined {
    const unknowns = GATES.has(term.op) ? unknownsOf(term) : undefined;
    if (!unknowns || unknowns.length > MAX_UNKNOWNS) return undefined;
    const scope = scopeOf(this.goal);
    const bindings = new Map(unknowns.map((unknown, index) => [UNKNOWNS[index], unknown]));
    const variables = [...bindings.keys()];
    bindings.set(WIDTH, scope.widthOf(term));
    const shape = this.#shapeOf(term, unknowns, new Map());
    const table = tableOf(shape, unknowns.length);
    this.#remember(substitute(table, bindings));
    const widths = new Map(
      (variables.length > 0 ? variables : [UNKNOWNS[0]]).map((each) => [each, WIDTH]),
    );
    if (variables.length === 0) bindings.set(UNKNOWNS[0], term);
    const statement = addGuards(widths, eq(shape, bv_and(ONES, table)));
    const rule = ruleOf("a truth table", statement, () => this.#prove(statement), [
      ...bindings.keys(),
    ]);
    const applied = applyRule(rule, bindings, scope);
    return applied?.premises.length === 0 && applied.conclusion.args[0] === term
      ? applied
      : undefined;
  }

  #isMask(term: Term): boolean {
    if (term.op !== bv_and) return isOnes(term);
    const [mask, last] = term.args;
    const isSorted = mask.op !== bv_and || compareTerms(mask.args[1], last) < 0;
    return !GATES.has(last.op) && !isZero(last) && isSorted && this.#isMask(mask);
  }

  #remember(table: Term): void {
    this.#tables.add(table);
    if (table.op === bv_or) for (const branch of table.args) this.#remember(branch.args[0]);
  }

  #shapeOf(term: Term, unknowns: readonly Term[], done: Map<Term, Term>): Term {
    if (!GATES.has(term.op)) return UNKNOWNS[unknowns.indexOf(term)] ?? ZERO;
    const shape =
      done.get(term) ??
      (term.op as Operator)(...term.args.map((arg) => this.#shapeOf(arg, unknowns, done)));
    done.set(term, shape);
    return shape;
  }

  #prove(statement: Term): Proof {
    let proof = provedTables.get(statement);
    if (!proof) {
      const [goal, guards] = initialGoal(statement, this.goal.setting);
      proof = dischargeAll(
        guards,
        this.bitwise(goal, new Budget(), []) ?? stuck("a truth table does not check"),
      );
      provedTables.set(statement, proof);
    }
    return proof;
  }
}
