// The engine as lemmas/ sees it. anywidth.ts picks the public part.

export { check } from "./api/check.ts";
export type { Condition, ConditionOptions } from "./api/condition.ts";
export { conditionWith } from "./api/condition.ts";
export type { DecideOptions, Decision } from "./api/decide.ts";
export { decideWith } from "./api/decide.ts";
export type { EvaluateOptions } from "./api/evaluate.ts";
export { evaluate } from "./api/evaluate.ts";
export type { Simplification, SimplifyOptions } from "./api/simplify.ts";
export { simplifyWith } from "./api/simplify.ts";
export type { Parsed } from "./api/terms.ts";
export { parse, print } from "./api/terms.ts";
export { blastWith } from "./automation/blast.ts";
export { calcWith } from "./automation/calc.ts";
export { advisedCarry, carryWith } from "./automation/carry/index.ts";
export { congruencesWith } from "./automation/congruences.ts";
export { countingWith } from "./automation/counting/index.ts";
export { cutsWith } from "./automation/cuts/index.ts";
export { defineWith } from "./automation/define.ts";
export { exactWith, onShifts } from "./automation/exact.ts";
export { atLowMask, atPowerOfTwo } from "./automation/exponent.ts";
export { modularWith } from "./automation/modular/index.ts";
export { tacticOf } from "./automation/procedure.ts";
export type { Attempt, Prover } from "./automation/prover.ts";
export { automationWith } from "./automation/prover.ts";
export type { Lemmas } from "./automation/reason.ts";
export { linear, reasoner, reasonerOf, reasoningWith, tauto, using } from "./automation/reason.ts";
export { replayWith } from "./automation/replay/index.ts";
export { cofactorWith, ringWith } from "./automation/ring.ts";
export { underConnectives } from "./automation/ring-logic.ts";
export { refute, witness } from "./automation/searches.ts";
export { signedFirst } from "./automation/signed.ts";
export type { Suggestion } from "./automation/suggest.ts";
export { suggestWith } from "./automation/suggest.ts";
export type { Value } from "./evaluate/index.ts";
export type { Operator, Term } from "./kernel/index.ts";
export { build, prop } from "./notation/index.ts";
export { derivedOperators } from "./operators/table.ts";
export { eliminateWith } from "./synthesis/condition/tactic.ts";
export { minimizeWith } from "./synthesis/simplify/tactic.ts";
export {
  apply,
  cases,
  clear,
  have,
  intro,
  obtain,
  sorry,
  split,
} from "./tactics/basic.ts";
export type { Script } from "./tactics/combinators.ts";
export {
  attempt,
  branches,
  fail,
  first,
  repeat,
  script,
  skip,
  solve,
  tactic,
} from "./tactics/combinators.ts";
export type { Goal, Tactic } from "./tactics/goal.ts";
export { induction } from "./tactics/induction.ts";
export type { Lemma, LemmaReport } from "./tactics/lemma.ts";
export { Library, lazily } from "./tactics/library.ts";
export { rewrite, unfold } from "./tactics/rewrite.ts";
export { simpWith } from "./tactics/simp.ts";
export type { Source } from "./tactics/sources.ts";
export { computed, on, reversed, specialized } from "./tactics/sources.ts";
export type { Tags } from "./tactics/tags.ts";
export { theoremsWith } from "./tactics/theorem.ts";
export * as op from "./theory/index.ts";
