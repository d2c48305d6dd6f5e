// One proof as the commands that checker/Replay.v reads: its terms, each once, and its steps.
import {
  add,
  boundSort,
  type Claim,
  cons,
  integer,
  isBinder,
  NIL,
  type Operator,
  open,
  type Proof,
  type Term,
} from "../../../kernel/index.ts";
import { numberedSteps, openBinder } from "../contents.ts";
import { pushNumber } from "./digits.ts";
import { PRIMITIVE_SYMBOLS, primitiveSymbol, SORTS, type Vocabulary } from "./vocabulary.ts";

/** What a proof takes as given: a lemma, or an equation of a definition. */
export type Fact = Claim | { readonly operator: Operator; readonly index: number };

export interface Encoded {
  readonly digits: readonly number[];
  readonly facts: readonly Fact[];
}

/** A term stands for how far back it is. */
type Operand = Term | number | bigint;

const RULES: readonly string[] = [
  ...["assume", "discharge", "modusPonens", "propositional", "reflexivity", "symmetry"],
  ...["transitivity", "congruence", "convert", "conditional", "instantiate", "generalize"],
  ...["specialize", "existsIntro", "existsElim", "induction", "polynomial", "linear"],
  ...["antisymmetry", "productSign", "unfold", "cite"],
];
const HEADS = { variable: 32, integer: 33, forall: 34, exists: 35, application: 36 } as const;
const FIRST_PRIMITIVE = 37;
const CODES = 64;

const signed = (value: bigint): bigint => (value < 0n ? 1n - 2n * value : 2n * value);

/** The terms at which an induction principle takes its predicate. They need not occur in it. */
function inductionPoints(formula: Term, principle: Term): Term[] {
  const [first, body] = openBinder(principle.args[1].args[0]);
  if (boundSort(formula) === "Int") return [add(first, integer(1n))];
  return [NIL, cons(first, openBinder(body)[0])];
}

class Encoder implements Encoded {
  readonly digits: number[] = [];
  readonly facts: Fact[] = [];
  readonly #terms = new Map<Term, number>();
  readonly #vocabulary: Vocabulary;

  constructor(root: Proof, vocabulary: Vocabulary) {
    this.#vocabulary = vocabulary;
    for (const [position, { proof, premises }] of numberedSteps(root).entries()) {
      const distances = premises.map((premise) => position - premise);
      const operands = [proof.conclusion, ...this.#operands(proof, distances)];
      this.#command(RULES.indexOf(proof.step.rule), operands);
    }
  }

  #command(code: number, operands: readonly Operand[]): void {
    for (const operand of operands) if (typeof operand === "object") this.#term(operand);
    pushNumber(this.digits, code + CODES * operands.length);
    for (const operand of operands) {
      if (typeof operand !== "object") pushNumber(this.digits, operand);
      else pushNumber(this.digits, this.#terms.size - (this.#terms.get(operand) as number));
    }
  }

  #variable(variable: Term): number[] {
    return [SORTS.indexOf(variable.sort), this.#vocabulary.variable(variable)];
  }

  #term(term: Term): void {
    if (this.#terms.has(term)) return;
    const symbol = primitiveSymbol(term);
    const code = HEADS[term.kind as keyof typeof HEADS];
    if (symbol) this.#command(FIRST_PRIMITIVE + PRIMITIVE_SYMBOLS.indexOf(symbol), term.args);
    else if (term.op)
      this.#command(code, [this.#vocabulary.operator(term.op).number, ...term.args]);
    else if (isBinder(term)) {
      const [bound, body] = openBinder(term);
      this.#command(code, [...this.#variable(bound), body, bound]);
    } else
      this.#command(code, term.kind === "integer" ? [signed(term.value)] : this.#variable(term));
    this.#terms.set(term, this.#terms.size);
  }

  #operands(proof: Proof, premises: readonly number[]): readonly Operand[] {
    const { step } = proof;
    switch (step.rule) {
      case "propositional":
        return [...premises, ...step.clauses.flatMap((clause) => [0, ...clause])];
      case "instantiate": {
        const pair = (x: Term, i: number) => [this.#vocabulary.variable(x), step.values[i]];
        return [...premises, ...step.variables.flatMap(pair)];
      }
      case "generalize":
      case "specialize":
        return [step.term, ...premises];
      case "existsIntro":
        return [step.witness, ...premises];
      case "existsElim":
        return [step.term, open(proof.premises[0].conclusion, step.term), ...premises];
      case "induction":
        return inductionPoints(step.term, proof.conclusion);
      case "linear":
        return step.weights.map(signed);
      case "unfold":
        return [this.facts.push(step) - 1];
      case "cite":
        return [this.facts.push(step.claim) - 1];
      default:
        return premises;
    }
  }
}

export const encode = (proof: Proof, vocabulary: Vocabulary): Encoded =>
  new Encoder(proof, vocabulary);
