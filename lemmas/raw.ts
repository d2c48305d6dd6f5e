// The files below lengths.ts speak of raw lists and integers, and prove their own length facts.
import { lengthRulesOf, theoremsWith } from "#engine";

export const { theorem } = theoremsWith(lengthRulesOf([]));
