// The steps that the table's rows can take.

export { byBooleanInstances } from "./boolean-binders.ts";
export { withBounds } from "./bounds.ts";
export { withConsequences } from "./consequences.ts";
export { atAllWidths } from "./general-width.ts";
export { alongDefinition, byInduction } from "./induction.ts";
export { byInverses, byLayers } from "./layers.ts";
export { byLemma } from "./library.ts";
export { asViewed, byEmptiness } from "./lists.ts";
export { byWitnesses } from "./quantifiers.ts";
export {
  byAbsurdity,
  byAmount,
  byBuriedQuantifier,
  byCondition,
  byConjuncts,
  withoutIdle,
} from "./splits.ts";
export { bySweeping } from "./sweep.ts";
