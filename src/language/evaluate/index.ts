// Concrete evaluation, and the search for counterexamples. No proof rests on any of it.

export { wordOperation } from "../operators/table.ts";
export type { Counterexample, Value, Vector } from "../operators/values.ts";
export {
  binaryDigits,
  CannotEvaluate,
  MAX_WIDTH,
  showCounterexample,
  showPlainValue,
  showValue,
  signedValue,
  sortOfValue,
  vector,
} from "../operators/values.ts";
export type { WordOperation } from "../operators/words.ts";
export { evaluate, tryEvaluate } from "./evaluate.ts";
export { refute, refuteQuickly } from "./refute.ts";
export { Random } from "./samples.ts";
export type { SanityReport, Scrutiny, Tried } from "./sanity.ts";
export { sanityCheck, scrutinize } from "./sanity.ts";
export { hypothesesMayHold, placedWarnings, warningsOf } from "./warnings.ts";
