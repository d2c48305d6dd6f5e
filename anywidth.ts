// The package's main entry: all that a script's author needs, with the library wired in.
import {
  conditionWith,
  decideWith,
  defineWith,
  eliminateWith,
  minimizeWith,
  programWith,
  proveWith,
  simplifyWith,
  theoremsWith,
} from "#engine";
import { constructors, length_zero } from "./lemmas/index.ts";
import { auto, prover, toolkit } from "./lemmas/wiring/auto.ts";
import { library } from "./lemmas/wiring/library.ts";

export type {
  Condition,
  ConditionOptions,
  DecideOptions,
  Decision,
  EvaluateOptions,
  Goal,
  Lemma,
  LemmaReport,
  Operator,
  Parsed,
  ProveAnswer,
  ProveOptions,
  Script,
  Simplification,
  SimplifyOptions,
  Source,
  Tactic,
  Tags,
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
  remember,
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
export { auto } from "./lemmas/wiring/auto.ts";
export { blast } from "./lemmas/wiring/blast.ts";
export { carry } from "./lemmas/wiring/carry.ts";
export { calc } from "./lemmas/wiring/orders.ts";
export { ring } from "./lemmas/wiring/ring.ts";
export { simp } from "./lemmas/wiring/simp.ts";
export { arith, bitwise } from "./lemmas/wiring/smt.ts";
export { suggest } from "./lemmas/wiring/suggest.ts";

export const { theorem, assumed } = theoremsWith(library.lengthRules());

/** A function of your own: define`double(x : bv n) : bv n = x + x`. */
export const define = defineWith(library.lengthRules(), [constructors, length_zero], auto);

/** A function with a contract: its definitions, and the theorem that it ends and meets the contract. */
export const program = programWith(library.lengthRules(), auto);

/** Proves or refutes a statement, with no script. */
export const decide = decideWith(prover);

/** The same for the text of any format, with an answer for each rule or check. */
export const prove = proveWith(prover);

/** Finds when a statement holds, and proves it. */
export const condition = conditionWith(prover);

/** The same search, as a tactic: it puts an exact condition for each quantified formula. */
export const eliminate = eliminateWith(toolkit);

/** Finds a smaller term, and proves it equal. */
export const simplify = simplifyWith(toolkit);

/** The same search, as a tactic. */
export const minimize = minimizeWith(toolkit);
