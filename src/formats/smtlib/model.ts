// From a counterexample of a translated statement to a model of the script, in SMT-LIB's words.

import { freeVariables, subterms, type Term, variable } from "../../kernel/index.ts";
import {
  CannotEvaluate,
  type Counterexample,
  evaluate,
  showPlainValue,
  type Value,
} from "../../language/evaluate/index.ts";
import { isDivision } from "./division.ts";
import { errorReply } from "./errors.ts";
import type { Query, Request } from "./script.ts";
import type { Translation } from "./statement.ts";
import { showSymbol } from "./syntax.ts";

const showSmtValue = (value: Value): string =>
  typeof value === "bigint" && value < 0n ? `(- ${-value})` : showPlainValue(value);

function showSortOf(value: Value): string {
  if (typeof value === "object") return `(_ BitVec ${value.width})`;
  return typeof value === "bigint" ? "Int" : "Bool";
}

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

  show(): string {
    const lines = [...this.values].map(
      ([name, value]) =>
        `  (define-fun ${showSymbol(name)} () ${showSortOf(value)} ${showSmtValue(value)})`,
    );
    return ["(", ...lines, ")"].join("\n");
  }

  showValues(queries: readonly Query[]): string {
    const pairs: string[] = [];
    for (const { written, value, conditions } of queries) {
      try {
        const broken = conditions.find(({ formula }) => !this.value(formula));
        if (broken) return errorReply(`${written} is ill sorted in this model: ${broken.cause()}`);
        pairs.push(`(${written} ${showSmtValue(this.value(value.term))})`);
      } catch (error) {
        if (!(error instanceof CannotEvaluate)) throw error;
        return errorReply(`cannot evaluate ${written}: ${error.message}`);
      }
    }
    return `(${pairs.join("\n ")})`;
  }
}

/** What a solver prints for the command. */
export function reply(request: Request, model: ScriptModel | undefined): string {
  if (request.kind === "text") return request.text;
  if (!model) return errorReply("there is no model: the last check-sat did not answer sat");
  return request.kind === "model" ? model.show() : model.showValues(request.queries);
}
