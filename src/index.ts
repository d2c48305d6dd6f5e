// The engine as lemmas/ sees it. anywidth.ts picks the public part.

export { check } from "./api/check.ts";
export type { Condition, ConditionOptions } from "./api/condition.ts";
export { conditionWith } from "./api/condition.ts";
export type { DecideOptions, Decision } from "./api/decide.ts";
export { decideWith } from "./api/decide.ts";
export type { EvaluateOptions } from "./api/evaluate.ts";
export { evaluate } from "./api/evaluate.ts";
export type { ProveAnswer, ProveOptions } from "./api/prove.ts";
export { proveWith } from "./api/prove.ts";
export type { Simplification, SimplifyOptions } from "./api/simplify.ts";
export { simplifyWith } from "./api/simplify.ts";
export { eliminateWith } from "./api/synthesis/condition/tactic.ts";
export { minimizeWith } from "./api/synthesis/simplify/tactic.ts";
export type { Parsed } from "./api/terms.ts";
export { parse, print } from "./api/terms.ts";
export type { Operator, Term } from "./kernel/index.ts";
export type { Value } from "./language/evaluate/index.ts";
export { circuitStatement } from "./language/gates/circuits.ts";
export { build, prop } from "./language/notation/index.ts";
export { derivedOperators } from "./language/operators/table.ts";
export * as op from "./language/theory/index.ts";
export { calcWith } from "./proof/auto/calc.ts";
export { defineWith } from "./proof/auto/define.ts";
export { atLowMask, atPowerOfTwo } from "./proof/auto/exponent.ts";
export { formsWith } from "./proof/auto/normal-form/rules.ts";
export type { Attempt, Prover } from "./proof/auto/prover.ts";
export { automationWith } from "./proof/auto/prover.ts";
export { replayWith } from "./proof/auto/replay/index.ts";
export { refute, witness } from "./proof/auto/searches.ts";
export * as steps from "./proof/auto/steps/index.ts";
export type { Strategy } from "./proof/auto/strategy.ts";
export type { Suggestion } from "./proof/auto/suggest.ts";
export { suggestWith } from "./proof/auto/suggest.ts";
export { arithmeticWith } from "./proof/procedures/arithmetic/index.ts";
export { blastWith } from "./proof/procedures/blast/index.ts";
export { advisedCarry, carryWith } from "./proof/procedures/carry/index.ts";
export { countingWith } from "./proof/procedures/counting/index.ts";
export { cutsWith } from "./proof/procedures/cuts/index.ts";
export { tacticOf } from "./proof/procedures/procedure.ts";
export { ringWith } from "./proof/procedures/ring/index.ts";
export { underConnectives } from "./proof/procedures/ring/logic.ts";
export type { Lemmas } from "./proof/procedures/smt/index.ts";
export {
  linear,
  reasoner,
  reasonerOf,
  reasoningWith,
  tauto,
  using,
} from "./proof/procedures/smt/index.ts";
export { signedFirst } from "./proof/procedures/smt/signed.ts";
export type { Scripts } from "./proof/programs/program.ts";
export { programWith } from "./proof/programs/program.ts";
export { remember } from "./proof/tactics/abstraction.ts";
export {
  apply,
  cases,
  clear,
  have,
  intro,
  obtain,
  sorry,
  split,
} from "./proof/tactics/basic.ts";
export type { Script } from "./proof/tactics/combinators.ts";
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
} from "./proof/tactics/combinators.ts";
export type { Goal, Tactic } from "./proof/tactics/goal.ts";
export { induction } from "./proof/tactics/induction.ts";
export type { Lemma, LemmaReport } from "./proof/tactics/lemma.ts";
export { Library, lazily } from "./proof/tactics/library.ts";
export { rewrite, unfold } from "./proof/tactics/rewrite.ts";
export { simpWith } from "./proof/tactics/simp.ts";
export type { Source } from "./proof/tactics/sources.ts";
export { computed, on, reversed, specialized } from "./proof/tactics/sources.ts";
export type { Tags } from "./proof/tactics/tags.ts";
export { theoremsWith } from "./proof/tactics/theorem.ts";
