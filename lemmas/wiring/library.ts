// The library's `theorem`, and what each tag on a lemma means. A lemma with no tag is used when a
// script cites it, or when a goal of `auto` is an instance of it.
import { Library } from "#engine";

export type Tag =
  /** `simp` rewrites with it. This set is fixed, since a stronger `simp` would break users' scripts. */
  | "simp"
  /** It takes one way to write a term to another, which is that of `auto`'s normal form. */
  | "spelling"
  /** It writes an operator in terms of those that the procedures know. */
  | "lowered"
  /** It writes a count or an amount as a vector. */
  | "amountForm"
  /** `auto` rewrites with it before it reads a goal as maps of indices. */
  | "listForm"
  /** It turns a list primitive into an operator on vectors. */
  | "vectorForm"
  /** `exists x, f(x, s) = g(y, s)`: the values that an operator reaches. */
  | "image"
  /** A fact for `auto`'s `carry` about an operator that has no circuit. Earlier ones are preferred. */
  | "carry"
  /** A fact for `counting`. The counts in it get facts in turn, so they must be of smaller terms. */
  | "counts"
  /** For `counting`: the mask whose ones a count or an amount counts. Its terms get no facts. */
  | "countMask"
  /** Its last premise is one way to say that something is a power of two, and `auto` adds its conclusion. */
  | "consequence"
  /** The SMT solver always has it. Unless it is used `lazily`, it must lead to smaller terms. */
  | "smt"
  /** The solver has it whenever it compares bits: in `bitwise`, and on maps of indices. */
  | "bits"
  /** The solver has it whenever lists may be empty, or cut anywhere. */
  | "listLength"
  // The solver has each of these in one procedure alone.
  | "arith"
  | "bitwise"
  | "indices"
  | "signed"
  | "listValue"
  /** With those of `arith`, in the tactic alone: released scripts may count on it. */
  | "arithTactic";

export const library = new Library<Tag>();
export const { theorem, tagged, facts } = library;
