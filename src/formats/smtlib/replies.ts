// What a solver prints for the commands that ask about a model.
import { CannotEvaluate, showPlainValue, type Value } from "../../language/evaluate/index.ts";
import type { ScriptModel } from "../shared/smt/model.ts";
import { showSymbol } from "../shared/smt/syntax.ts";
import { errorReply } from "./info.ts";
import type { Query, Request } from "./script.ts";

const showSmtValue = (value: Value): string =>
  typeof value === "bigint" && value < 0n ? `(- ${-value})` : showPlainValue(value);

function showSortOf(value: Value): string {
  if (typeof value === "object") return `(_ BitVec ${value.width})`;
  return typeof value === "bigint" ? "Int" : "Bool";
}

function showModel({ values }: ScriptModel): string {
  const lines = [...values].map(
    ([name, value]) =>
      `  (define-fun ${showSymbol(name)} () ${showSortOf(value)} ${showSmtValue(value)})`,
  );
  return ["(", ...lines, ")"].join("\n");
}

function showValues(model: ScriptModel, queries: readonly Query[]): string {
  const pairs: string[] = [];
  for (const { written, value, conditions } of queries) {
    try {
      const broken = conditions.find(({ formula }) => !model.value(formula));
      if (broken) return errorReply(`${written} is ill sorted in this model: ${broken.cause()}`);
      pairs.push(`(${written} ${showSmtValue(model.value(value.term))})`);
    } catch (error) {
      if (!(error instanceof CannotEvaluate)) throw error;
      return errorReply(`cannot evaluate ${written}: ${error.message}`);
    }
  }
  return `(${pairs.join("\n ")})`;
}

export function reply(request: Request, model: ScriptModel | undefined): string {
  if (request.kind === "text") return request.text;
  if (!model) return errorReply("there is no model: the last check-sat did not answer sat");
  return request.kind === "model" ? showModel(model) : showValues(model, request.queries);
}
