// One `check-sat`, as a question for the driver.
import {
  CannotEvaluate,
  type Counterexample,
  refuteQuickly,
  showPlainValue,
} from "../../language/evaluate/index.ts";
import type { Question } from "../format.ts";
import { ScriptModel } from "../shared/smt/model.ts";
import type { Translation } from "../shared/smt/statement.ts";
import { writtenParts } from "../shared/smt/written.ts";
import type { Check } from "./script.ts";

function doubtOf({ caveat, isWellSorted, sorting }: Translation): string | undefined {
  if (caveat || isWellSorted || refuteQuickly(sorting)) return caveat;
  return "no widths were found that make the problem well sorted";
}

function modelOf(translation: Translation, values: Counterexample): ScriptModel | undefined {
  try {
    const model = new ScriptModel(translation, values);
    return model.breaksScript() ? undefined : model;
  } catch (error) {
    if (error instanceof CannotEvaluate) return undefined;
    throw error;
  }
}

/** `onModel` hears of the model that `get-model` and `get-value` will ask about. */
export function questionOfCheck(check: Check, onModel?: (model: ScriptModel) => void): Question {
  const translation = check.translate();
  return {
    statement: translation.statement,
    typing: translation.typing,
    widths: translation.narrowing.map(check.describe),
    warnings: check.warnings(translation.statement),
    isRefutation: true,
    asWritten: writtenParts(translation),
    doubt: () => doubtOf(translation),
    explain(counterexample) {
      const model = modelOf(translation, counterexample);
      if (!model) return undefined;
      onModel?.(model);
      return { model: [...model.values].map(([name, value]) => [name, showPlainValue(value)]) };
    },
  };
}
