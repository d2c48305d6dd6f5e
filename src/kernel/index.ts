// The kernel's interface. Nothing outside this folder imports any other file of it.
// Read in this order: terms, primitives, definitions, proofs, rules, and the two checkers.
export type { Definition, Recursion } from "./definitions.ts";
export { define, defineRecursive, definitionOf } from "./definitions.ts";
export type { Constraint, Monomial, Polynomial } from "./polynomials.ts";
export { combine, constraintOf, gcd, normalForm } from "./polynomials.ts";
export * from "./primitives.ts";
export type { Step } from "./proofs.ts";
export { Claim, Proof, stepsOf, unprovedClaims } from "./proofs.ts";
export { gateClauses, isConnective } from "./propagation.ts";
export * as rules from "./rules.ts";
export type { Kind, Operator, Quantifier, Refusal, Sort } from "./terms.ts";
export {
  boundSort,
  compareTerms,
  exists,
  forall,
  freeVariables,
  integer,
  isBinder,
  isOperator,
  KernelError,
  open,
  releaseTerms,
  substitute,
  subterms,
  Term,
  termCount,
  variable,
} from "./terms.ts";
