// Builds the gates of a term again, and this time proves that the term equals their formulas.
import {
  eq,
  integer,
  ite,
  type Operator,
  type Proof,
  rules,
  type Term,
} from "../../../kernel/index.ts";
import { type Call, isCostly, keyOf, Machine, natively } from "../../../language/gates/machine.ts";
import { constantOf, type Program } from "../../../language/gates/programs.ts";
import {
  digitsOf,
  isConstant,
  NoCircuit,
  type Row,
  type Signal,
  Signed,
} from "../../../language/gates/signals.ts";
import { bit, length, to_sint } from "../../../language/theory/index.ts";
import { ON } from "../../../support/sat/wires.ts";
import { chain } from "../../solvers/facts.ts";
import { match } from "../../tactics/match.ts";
import type { Rule } from "../../tactics/rule.ts";
import { WireFormulas } from "./formulas.ts";
import type { Groundwork, Result } from "./groundwork.ts";
import { ARITHMETIC, computation } from "./numerals.ts";
import type { Abstraction, Words } from "./words.ts";

const STEPS_PER_CELL = 40;
const STEPS_PER_BIT = 10;
/** Their proofs fill about 600 MB. */
const MAX_CELLS = 180_000;

export class Replay extends Machine {
  readonly formulas: WireFormulas;
  readonly #equations = new Map<Term, Proof>();
  readonly #results = new Map<Term, Result>();
  #last: Proof | undefined;
  #cells = 0;

  constructor(
    readonly words: Words,
    readonly groundwork: Groundwork,
  ) {
    super(words.graph);
    this.formulas = new WireFormulas(words.graph, (input) => this.#atomOf(input));
  }

  /** That a term of the goal equals the term of its signal. */
  equationOf(term: Term): Proof {
    let proof = this.#equations.get(term);
    if (!proof) {
      proof = this.#derive(term);
      this.#equations.set(term, proof);
    }
    return proof;
  }

  /** The formula of the wire that a lemma comes to, for these values of its variables. */
  instanceOf(lemma: Program, args: readonly Signal[]): Proof {
    this.compute(lemma, args);
    return this.#last as Proof;
  }

  protected override known(operator: Operator, args: readonly Signal[]): Signal | undefined {
    const call = this.#termOf(operator, args);
    // Constants are free, or the steps would depend on what earlier goals have computed.
    const results = args.every(isConstant) ? this.groundwork.results : this.#results;
    if (results === this.#results) this.graph.budget.spend(STEPS_PER_CELL);
    const known = results.get(call);
    const result = known ?? this.#withoutProgram(operator, args, call);
    if (result && !known) results.set(call, result);
    return result?.signal;
  }

  protected override finished(
    { operator, args, programs, index, filled }: Call,
    signal: Signal,
  ): void {
    if (++this.#cells > MAX_CELLS) throw new NoCircuit();
    const { cells, results } = this.groundwork;
    let proof = cells.prove(programs[index], filled, this.formulas, this.#proofOf);
    this.#last = proof;
    if (!operator) return;
    const call = this.#termOf(operator, args);
    const [matched] = proof.conclusion.args;
    if (matched !== call) {
      const parts = args.map((arg, i) =>
        matched.args[i] === call.args[i]
          ? rules.reflexivity(call.args[i])
          : rules.symmetry(this.#applied(to_sint, [digitsOf(arg as bigint)])),
      );
      proof = chain(rules.congruence(operator, ...parts), proof);
    }
    (args.every(isConstant) ? results : this.#results).set(call, { signal, proof });
  }

  #derive(term: Term): Proof {
    const { signals, unknowns, scope } = this.words;
    if (constantOf(term) !== undefined) return rules.reflexivity(term);
    if (unknowns.has(term)) {
      return term.sort === "Bits"
        ? this.#spelt(scope.length(term).prove())
        : rules.reflexivity(term);
    }
    const [operator, { args }] = [term.op as Operator, term];
    const test = operator === ite ? signals.get(args[0]) : undefined;
    if (test !== undefined && isConstant(test)) {
      const branch = args[test === ON ? 1 : 2];
      const reasons = [rules.conditional(term), this.equationOf(args[0])];
      return chain(rules.propositional(reasons, eq(term, branch)), this.equationOf(branch));
    }
    const inParts = rules.congruence(operator, ...args.map((arg) => this.equationOf(arg)));
    const operands = args.map((arg) => signals.get(arg) as Signal);
    return chain(inParts, this.#applied(operator, operands));
  }

  #applied(operator: Operator, args: readonly Signal[]): Proof {
    this.apply(operator, args);
    return this.#proofOf(this.#termOf(operator, args));
  }

  #withoutProgram(operator: Operator, args: readonly Signal[], call: Term): Result | undefined {
    if (ARITHMETIC.includes(operator) && args.every((arg) => typeof arg === "bigint")) {
      const signal = natively(operator, args) as Signal;
      return { signal, proof: computation(call, this.formulas.ofSignal(signal)) };
    }
    if (operator === to_sint && !isConstant(args[0])) {
      return { signal: new Signed(args[0] as Row), proof: rules.reflexivity(call) };
    }
    const signal = isCostly(operator) && this.words.abstractions.get(keyOf(operator, args))?.result;
    if (!signal) return undefined;
    const rule = this.words.scope.lengthRules(operator) as Rule;
    const values = match(rule.conclusion.args[0], length(call), rule.holes) as Map<Term, Term>;
    const width = chain(rules.instantiate(rule.proof(), values), this.#applied(length, [args[0]]));
    return { signal, proof: this.#spelt(width) };
  }

  /** That a vector of this length is the list of its bits. */
  #spelt(width: Proof): Proof {
    const [{ args }, { value }] = width.conclusion.args;
    this.graph.budget.spend(STEPS_PER_BIT * Number(value));
    return rules.modusPonens(this.groundwork.spelling(args[0], Number(value)), width);
  }

  #atomOf(input: number): Term {
    const [owner, first] = this.words.owners.get(input) as [Term | Abstraction, number];
    const term = "operands" in owner ? this.#termOf(owner.operator, owner.operands) : owner;
    return term.sort === "Bool" ? term : bit(term, integer(BigInt(input - first)));
  }

  #termOf(operator: Operator, args: readonly Signal[]): Term {
    return operator(...args.map((arg) => this.formulas.ofSignal(arg)));
  }

  readonly #proofOf = (call: Term): Proof =>
    ((this.#results.get(call) ?? this.groundwork.results.get(call)) as Result).proof;
}
