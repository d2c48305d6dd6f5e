import { execute } from "../../../src/formats/llvm/meaning/execute.ts";
import { Choices, Inputs } from "../../../src/formats/llvm/meaning/unknowns.ts";
import { World } from "../../../src/formats/llvm/meaning/world.ts";
import { AS_WRITTEN } from "../../../src/formats/llvm/question.ts";
import { readDefinition } from "../../../src/formats/llvm/reader/definition.ts";
import { Module } from "../../../src/formats/llvm/reader/module.ts";
import { Variables } from "../../../src/formats/shared/llvm/index.ts";
import type { Term } from "../../../src/kernel/index.ts";
import { signedValue, tryEvaluate, type Vector } from "../../../src/language/evaluate/index.ts";

/**
 * What each function with no parameter gives, to the reader: `undefined`, or for each lane a signed
 * number, `poison`, or `any` if it depends on a choice.
 */
export function resultsOf(text: string): string[] {
  const module = new Module(text, "cases.ll");
  const value = (term: Term) => tryEvaluate(term, new Map());
  return module.functions.map((place) => {
    const [source, variables] = [readDefinition(module, place), new Variables()];
    const world = new World({ source, target: source }, new Inputs(variables, AS_WRITTEN, false));
    const { faults, result } = execute([], new Choices(source, variables, AS_WRITTEN), world);
    if (faults.some(({ happens }) => value(happens) !== false)) return "undefined";
    const lanes = result.lanes.map(({ bits, poison }, lane) => {
      if (value(poison)) return "poison";
      const isKnown = !result.isLoose[lane] && value(poison) === false && value(bits);
      return isKnown ? `${signedValue(value(bits) as Vector)}` : "any";
    });
    return lanes.join(" ");
  });
}
