// Concrete evaluation, and the search for counterexamples. No proof rests on any of it.
export { evaluate, tryEvaluate } from "./evaluate.ts";
export { refute, refuteQuickly } from "./refute.ts";
export { Random } from "./samples.ts";
export type { SanityReport, Tried } from "./sanity.ts";
export { sanityCheck } from "./sanity.ts";
export type { Counterexample, Value, Vector } from "./values.ts";
export {
  binaryDigits,
  CannotEvaluate,
  MAX_WIDTH,
  showCounterexample,
  showValue,
  signedValue,
  sortOfValue,
  vector,
} from "./values.ts";
export { placedWarnings, warningsOf } from "./warnings.ts";
export type { WordOperation } from "./words.ts";
export { wordOperation } from "./words.ts";
