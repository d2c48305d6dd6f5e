// From a counterexample of a translated statement to a model of the script.

import { freeVariables, subterms, type Term, variable } from "../../../kernel/index.ts";
import {
  CannotEvaluate,
  type Counterexample,
  evaluate,
  type Value,
} from "../../../language/evaluate/index.ts";
import { isDivision } from "./division.ts";
import type { Translation } from "./statement.ts";

function zeros(bits: Value): Value {
  const width = Number(bits);
  if (Number.isSafeInteger(width)) return { width, value: 0n };
  throw new CannotEvaluate("a width is too large to show");
}

export class ScriptModel {
  /** Every declared constant, in order. One that the assertions leave free is zero or false. */
  readonly values = new Map<string, Value>();
  readonly #env: Map<Term, Value>;
  readonly #translation: Translation;

  constructor(translation: Translation, counterexample: Counterexample) {
    this.#translation = translation;
    const env = new Map(counterexample);
    this.#env = env;
    const constants = [...translation.constants];
    for (const [, { term }] of constants) {
      for (const free of freeVariables(term)) {
        if (!env.has(free) && free.sort !== "Bits") env.set(free, free.sort === "Int" && 0n);
      }
    }
    for (const [name, { term, width }] of constants) {
      const value = env.get(term) ?? (width ? zeros(this.value(width)) : this.value(term));
      env.set(variable(name, term.sort), value);
      this.values.set(name, value);
    }
  }

  /** The value of a term as written, with this model's results for division by zero. */
  value(term: Term): Value {
    const { byZero } = this.#translation;
    const env = this.#env;
    const divisions = byZero.length === 0 ? [] : subterms(term).filter(({ op }) => isDivision(op));
    for (const division of divisions) {
      const [dividend, divisor] = division.args;
      if (divisor.looseDepth === 0 && evaluate(divisor, env) !== 0n) continue;
      if (division.looseDepth > 0)
        throw new CannotEvaluate("it may divide by zero under a quantifier");
      const divided = evaluate(dividend, env);
      const chosen = byZero.find(
        (each) => each.op === division.op && evaluate(each.dividend, env) === divided,
      );
      if (chosen) env.set(division, evaluate(chosen.value, env));
    }
    return evaluate(term, env);
  }

  /** A second look, past the translation: no assertion as written may come out false. */
  breaksScript(): boolean {
    return this.#translation.written.some((formula) => {
      try {
        return this.value(formula) === false;
      } catch (error) {
        if (error instanceof CannotEvaluate) return false;
        throw error;
      }
    });
  }
}
