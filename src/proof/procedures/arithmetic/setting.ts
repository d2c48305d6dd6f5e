// What the rules for quotients and masks ask of the reading that they are part of.
import type { Term } from "../../../kernel/index.ts";
import type { Fact } from "../../solvers/facts.ts";
import type { Knowledge } from "./knowledge.ts";

export interface Setting {
  readonly knowledge: Knowledge;
  /** Takes a fact about the term that is being read, once that is done. */
  note(fact: Fact): void;
  /** The atom cannot be read until the formula is decided. */
  wait(atom: Term, formula: Term): void;
  /** The atom may be simpler once the formula is decided. */
  doubt(atom: Term, formula: Term): void;
  /** Whether some atom in the term waits. */
  isWaiting(term: Term): boolean;
}
