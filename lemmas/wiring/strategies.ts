// The table of `auto`. Each round runs the rows in this order, on the goals that suit them.
import { carryWith, reasoningWith, type Strategy, steps } from "#engine";
import { single_bit_eq_shl } from "../congruences.ts";
import { arithmeticProcedure as arithmetic } from "./arithmetic.ts";
import { blastProcedure as blast } from "./blast.ts";
import { circuits } from "./carry.ts";
import { countingProcedure as counting } from "./counting.ts";
import { cutsProcedure as cuts } from "./cuts.ts";
import { asLists, asVectors, forms, lowered, placed } from "./forms.ts";
import { library, tagged } from "./library.ts";
import { ringProcedure as ring } from "./ring.ts";
import { solvers } from "./smt.ts";

const { arith, bitwise, indices, listValues, unfolding } = solvers;
const carry = carryWith(circuits, [tagged("carry")]);
const linear = reasoningWith();
const consequences = steps.withConsequences([tagged("consequence")]);
const singleBits = steps.withConsequences([single_bit_eq_shl]);
const witnesses = steps.byWitnesses([tagged("image")]);
const lemma = steps.byLemma([library.all], forms);
const induction = steps.byInduction(unfolding);

// biome-ignore format: one line for each row
export const STRATEGIES: readonly Strategy[] = [
  // Restate the goal.
  { name: "relevance",    step: steps.withoutIdle, leads: true },
  { name: "consequences", step: consequences, leads: true },
  { name: "recursion",    step: steps.alongDefinition, leads: true },
  { name: "booleans",     step: steps.byBooleanInstances, when: ["quantifiers"], leads: true },
  { name: "quantifiers",  step: steps.byBuriedQuantifier, when: ["quantifiers"], view: lowered, leads: true },

  // What is quick where it succeeds.
  { name: "blast",        procedure: blast, when: ["numerals"], unless: ["quantifiers"], cost: 2 },
  { name: "indices",      procedure: indices, when: ["indices"], view: asLists, cost: 2 },
  { name: "list values",  procedure: listValues, when: ["lists"], view: asLists },
  { name: "witnesses",    step: witnesses, when: ["quantifiers"], view: lowered, cost: 4 },
  { name: "lemma",        step: lemma, when: ["quantifiers"] },
  { name: "bitwise",      procedure: bitwise, when: ["moves"], unless: ["arithmetic", "quantifiers"], view: lowered },
  { name: "ring",         procedure: ring, view: lowered },
  { name: "carry",        procedure: carry, unless: ["quantifiers"], view: lowered, cost: 2 },
  { name: "induction",    procedure: induction, cost: 2 },
  { name: "linear",       procedure: linear, cost: 0.2 },
  { name: "blast",        procedure: blast, when: ["numerals"], unless: ["wideGates", "quantifiers"], cost: 8 },

  // Make the goal smaller, and go on to the dearer procedures.
  { name: "conjuncts",    step: steps.byConjuncts, leads: true },
  { name: "layers",       step: steps.byLayers, when: ["products", "wideGates"], unless: ["quantifiers"], leads: true },
  { name: "inverses",     step: steps.byInverses, when: ["products", "wideGates"], unless: ["quantifiers"], leads: true },
  { name: "arithmetic",   procedure: arithmetic, when: ["signedDivisions"], unless: ["quantifiers"], cost: 16 },
  { name: "arithmetic",   procedure: arithmetic, when: ["products"], unless: ["quantifiers"], cost: 8 },
  { name: "absurdity",    step: steps.byAbsurdity, unless: ["quantifiers"] },
  { name: "amounts",      step: steps.byAmount, when: ["moves"], view: placed, leads: true },
  { name: "cuts",         procedure: cuts, when: ["places"], unless: ["quantifiers"], view: placed, cost: 3 },
  { name: "counting",     procedure: counting, when: ["counts"], unless: ["quantifiers"], view: lowered, cost: 2 },
  { name: "arithmetic",   procedure: arithmetic, when: ["numbers"], unless: ["quantifiers"], cost: 4 },
  { name: "all widths",   step: steps.atAllWidths, when: ["wideGates"], unless: ["quantifiers"], cost: 2 },
  { name: "vectors",      step: steps.asViewed, when: ["indices"], view: asVectors },
  { name: "single bits",  step: singleBits, when: ["moves"] },
  { name: "sweeping",     step: steps.bySweeping, unless: ["quantifiers"], view: lowered, leads: true },

  // Last resorts.
  { name: "bitwise",      procedure: bitwise, view: lowered },
  { name: "blast",        procedure: blast, unless: ["numerals"], view: lowered },
  { name: "arith",        procedure: arith, view: lowered },
  { name: "lemma",        step: lemma },
  { name: "emptiness",    step: steps.byEmptiness, when: ["lists"], view: asLists, branches: true },
  { name: "cases",        step: steps.byCondition, view: lowered, branches: true },
  { name: "bounds",       step: steps.withBounds, unless: ["quantifiers"], branches: true },
  { name: "blast",        procedure: blast, when: ["wideGates"], cost: 20 },
];
