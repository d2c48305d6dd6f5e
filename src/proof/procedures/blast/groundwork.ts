// What every use of `blast` shares, since it holds whatever the goal.
import {
  definitionOf,
  eq,
  freeVariables,
  integer,
  not,
  type Operator,
  type Proof,
  rules,
  type Term,
  variable,
} from "../../../kernel/index.ts";
import { circuits } from "../../../language/gates/circuits.ts";
import type { Signal } from "../../../language/gates/signals.ts";
import { length } from "../../../language/theory/index.ts";
import { chain } from "../../solvers/facts.ts";
import type { Citable } from "../../tactics/rule.ts";
import { follows } from "../../tactics/structure.ts";
import { Cells } from "./cells.ts";

export interface GroundworkLemmas {
  /** The conjunction of a group of the circuits' equations. */
  readonly circuit: (name: string) => Citable;
  /** `x`, of length `n`, from bit `i` on: that bit and then the rest, nothing at `n`, and all at 0. */
  readonly suffixes: Readonly<Record<"next" | "none" | "all", Citable>>;
}

export interface Result {
  readonly signal: Signal;
  /** That the call equals the signal's term. */
  readonly proof: Proof;
}

const X = variable("x", "Bits");

function instanceOf({ claim }: Citable, values: Readonly<Record<string, Term>>): Proof {
  const pairs = freeVariables(claim.statement).map(
    (each) => [each, values[each.name] ?? each] as const,
  );
  return rules.instantiate(rules.cite(claim), new Map(pairs));
}

export class Groundwork {
  readonly cells = new Cells((formula) => this.#prove(formula));
  /** Of the calls on constants. */
  readonly results = new WeakMap<Term, Result>();
  readonly #spellings = new Map<number, Proof>();

  constructor(
    readonly lemmas: GroundworkLemmas,
    readonly facts: readonly Citable[],
  ) {}

  /** `length(vector) = width -> vector = [vector[0], vector[1], …]` */
  spelling(vector: Term, width: number): Proof {
    const proof = this.#spellings.get(width) ?? this.#spell(integer(BigInt(width)));
    this.#spellings.set(width, proof);
    return rules.instantiate(proof, new Map([[X, vector]]));
  }

  #spell(n: Term): Proof {
    const { next, none, all } = this.lemmas.suffixes;
    const guard = rules.assume(eq(length(X), n));
    let rest = rules.modusPonens(instanceOf(none, { n }), guard);
    for (let index = n.value - 1n; index >= 0n; index--) {
      const [i, j, y] = [integer(index), integer(index + 1n), rest.conclusion.args[1]];
      let step = instanceOf(next, { n, i, j, y });
      // Its first premises are inequalities between numerals.
      while (step.conclusion.args[0] !== guard.conclusion) {
        const [bound] = step.conclusion.args;
        step = rules.modusPonens(step, follows(bound, rules.linear([not(bound)], [1n])));
      }
      rest = rules.modusPonens(step, guard, rest);
    }
    return rules.discharge(guard.conclusion, chain(rules.cite(all.claim), rest));
  }

  /** The formula of a program: a lemma, a gate that is its own circuit, or part of a definition. */
  #prove(formula: Term): Proof {
    const [group] =
      Object.entries(circuits()).find(([, all]) => all.some((each) => each.formula === formula)) ??
      [];
    const lemma = group
      ? this.lemmas.circuit(group)
      : this.facts.find((fact) => fact.statement.term === formula);
    if (lemma) return follows(formula, rules.cite(lemma.claim));
    const [left, right] = (formula.op === eq ? formula : formula.args[1]).args;
    if (left === right) return rules.reflexivity(left);
    const operator = left.op as Operator;
    return rules.unfold(operator, definitionOf(operator)?.equations.indexOf(formula) as number);
  }
}
