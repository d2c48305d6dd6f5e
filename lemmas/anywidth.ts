// The package's main entry: all that a script's author needs, with the library wired in.
export type {
  DecideOptions,
  Decision,
  EvaluateOptions,
  Goal,
  Lemma,
  LemmaReport,
  Operator,
  Parsed,
  Script,
  Source,
  Tactic,
  Term,
  Value,
} from "#engine";
export {
  apply,
  attempt,
  branches,
  build,
  cases,
  check,
  clear,
  evaluate,
  fail,
  first,
  have,
  induction,
  intro,
  linear,
  obtain,
  on,
  op,
  parse,
  print,
  prop,
  refute,
  repeat,
  reversed,
  rewrite,
  script,
  skip,
  solve,
  sorry,
  specialized,
  split,
  tactic,
  tauto,
  unfold,
  using,
  witness,
} from "#engine";
export { auto, decide, define, suggest } from "./auto.ts";
export { blast } from "./gates.ts";
export { simp } from "./identities.ts";
export { assumed, theorem } from "./lengths.ts";
export { calc } from "./order.ts";
export { arith, bitwise, carry, ring } from "./procedures.ts";
