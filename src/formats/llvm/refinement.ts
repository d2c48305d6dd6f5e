// The statement that `@tgt` refines `@src`, and its counterexamples in the file's own names.

import {
  FALSE,
  freeVariables,
  implies,
  impliesAll,
  ite,
  substitute,
  type Term,
  TRUE,
  variable,
} from "../../kernel/index.ts";
import {
  type Counterexample,
  hypothesesMayHold,
  showValue,
  tryEvaluate,
} from "../../language/evaluate/index.ts";
import { addGuards, quantify } from "../../language/notation/guards.ts";
import { hasBinder } from "../../proof/tactics/equality.ts";
import type { Conjecture, Explanation, Witnesses } from "../format.ts";
import {
  allOf,
  anyOf,
  bitOf,
  failureOf,
  formulaIn,
  I1,
  isSet,
  negation,
  type Operand,
  plain,
  sameBits,
} from "../llvm-semantics/index.ts";
import { execute, fieldName, numeralAt, type Reading, type Run } from "./execute.ts";
import type { Definition } from "./syntax.ts";
import { fail } from "./tokens.ts";
import { traceOf } from "./trace.ts";

const MOST_CHOICES = 32;

export interface Pair {
  readonly source: Definition;
  readonly target: Definition;
}

/** What is asked of the symbolic widths, if there are any. */
export interface Sizes {
  readonly variables: readonly Term[];
  readonly conditions: readonly Term[];
}

export interface Refinement extends Conjecture {
  /** Whether a search found inputs on which the source is defined and gives more than poison. */
  readonly sourceMayMatter: () => boolean;
}

/** A value that a `freeze` of the source picks, and when it gets to. */
interface Choice {
  readonly unknown: Term;
  readonly width: Term;
  readonly isMade: Term;
}

const bitsOf = (unknown: Term): Term => (unknown.sort === "Bool" ? bitOf(unknown) : unknown);
const unless = (excuse: Term, claim: Term): Term =>
  excuse === FALSE || excuse === TRUE ? anyOf(excuse, claim) : implies(negation(excuse), claim);

/** The variables of a statement. */
class Unknowns {
  /** Those that are free, by what a counterexample calls them. */
  readonly shown: [string, Operand][] = [];
  readonly widths = new Map<Term, Term>();
  readonly #uses = new Map<string, number>();

  /** An `i1` is a Boolean. */
  fresh(hint: string, width: Term): Term {
    const stem = hint.replace("%", "v_").replace(/\W+/g, "_").slice(0, 40);
    const uses = this.#uses.get(stem) ?? 0;
    this.#uses.set(stem, uses + 1);
    return variable(stem + "'".repeat(uses), width === I1 ? "Bool" : "Bits");
  }

  free(label: string, width: Term, mayBePoison: boolean): Operand {
    const unknown = this.fresh(label, width);
    if (unknown.sort === "Bits") this.widths.set(unknown, width);
    const poison = mayBePoison ? this.fresh(`${label} is poison`, I1) : FALSE;
    const operand = { bits: bitsOf(unknown), width, poison };
    this.shown.push([label, operand]);
    return operand;
  }
}

/** `forSome` closes a formula over the source's choices. It distributes over "or". */
function refines(source: Run, target: Run, forSome: (formula: Term) => Term): Term {
  const fields = source.result.map((before, index) => {
    const after = target.result[index];
    return { before, isSound: negation(after.poison), isSame: sameBits(before.bits, after.bits) };
  });
  const agreement = (some: typeof forSome): Term[] =>
    fields.map(({ before, isSound, isSame }) =>
      unless(some(before.poison), allOf(isSound, some(isSame))),
    );
  // One choice must serve all the fields of a structure.
  const agrees =
    fields.length === 1 ? agreement(forSome)[0] : forSome(allOf(...agreement((each) => each)));
  return unless(
    forSome(source.undefinedBehaviour),
    allOf(negation(target.undefinedBehaviour), agrees),
  );
}

const zeroFor = ({ unknown, width }: Choice): Term =>
  unknown.sort === "Bool" ? FALSE : numeralAt(0n, width);

/**
 * The formula holds for some choices. Where none is made, any will do, so zeros must do too:
 * the evaluator can then confirm a counterexample that has no poison, however wide the choices are.
 */
function forSomeOf(choices: readonly Choice[], formula: Term): Term {
  const free = new Set(freeVariables(formula));
  const relevant = choices.filter(({ unknown }) => free.has(unknown));
  if (relevant.length === 0) return formula;
  const quantified = relevant.reduceRight(
    (body, { unknown, width }) =>
      quantify("exists", unknown, unknown.sort === "Bits" ? width : undefined, body),
    formula,
  );
  const zeros = new Map(choices.map((choice) => [choice.unknown, zeroFor(choice)]));
  const isAnyMade = substitute(anyOf(...relevant.map(({ isMade }) => isMade)), zeros);
  return allOf(anyOf(isAnyMade, substitute(formula, zeros)), quantified);
}

/** The source mostly does best to pick what the target has computed, and above all has frozen. */
function witnessesFrom({ computed }: Run, choices: readonly Choice[]): Witnesses {
  const isFrozen = ({ bits, poison }: Operand): boolean =>
    poison === FALSE && (formulaIn(bits) ?? bits).op === ite;
  const zeros = choices.map(({ width }) => plain(numeralAt(0n, width), width));
  return new Map(
    [...computed.filter(isFrozen), ...computed.toReversed(), ...zeros].map(({ bits, width }) =>
      width === I1 ? [isSet(bits), undefined] : [bits, width],
    ),
  );
}

export function refinementOf(pair: Pair, reading: Reading, sizes?: Sizes): Refinement {
  const unknowns = new Unknowns();
  const inputs = pair.source.parameters.map(({ name, type, attributes }) =>
    type.widths.map((width, index, all) =>
      // On poison that is `noundef`, the source is undefined, and nothing is asked.
      unknowns.free(fieldName(name, all, index), reading.width(width), !attributes.isNoUndef),
    ),
  );
  const choices: Choice[] = [];
  const source = execute(pair.source, inputs, reading, (name, { width, poison }) => {
    if (choices.length === MOST_CHOICES) {
      fail(
        pair.source.start,
        `a source may freeze at most ${MOST_CHOICES} values that may be poison`,
      );
    }
    const unknown = unknowns.fresh(`${name} chosen`, width);
    choices.push({ unknown, width, isMade: poison });
    return bitsOf(unknown);
  });
  const picks = new Map<string, Term>();
  const target = execute(pair.target, inputs, reading, (name, { width, poison }) => {
    const label = `${name} in ${pair.target.name}`;
    picks.set(label, poison);
    return unknowns.free(label, width, false).bits;
  });

  const typed = (widths: ReadonlyMap<Term, Term>, body: Term): Term =>
    addGuards(widths, impliesAll(sizes?.conditions ?? [], body), sizes?.variables);
  const claim = refines(source, target, (formula) => forSomeOf(choices, formula));
  const statement = typed(unknowns.widths, claim);

  function failureAt(values: Counterexample): string | undefined {
    const outcome = ({ result, undefinedBehaviour }: Run, index: number) => ({
      ...result[index],
      undefinedBehaviour,
    });
    const { length } = source.result;
    if (length === 0) return "new undefined behaviour: the target is undefined";
    return source.result
      .map((_, index) => {
        const subject = length === 1 ? "the result" : `field ${index} of the result`;
        return failureOf(subject, outcome(source, index), outcome(target, index), values);
      })
      .find((failure) => failure !== undefined);
  }

  /** What the statement does not mention may be anything. */
  function completed(found: Counterexample): Counterexample {
    const values = new Map(found);
    const parts = unknowns.shown.flatMap(([, { bits, poison }]) => [bits, poison]);
    for (const unknown of freeVariables(...parts)) {
      if (!values.has(unknown)) values.set(unknown, false);
    }
    for (const choice of choices) {
      values.set(choice.unknown, tryEvaluate(zeroFor(choice), values) ?? false);
    }
    return values;
  }

  const trace: Conjecture["trace"] = (found) => {
    const inputs = unknowns.shown.filter(([label]) => !picks.has(label));
    return traceOf(inputs, source, target, completed(found));
  };

  function explain(found: Counterexample): Explanation | undefined {
    if (tryEvaluate(statement, found) !== false) return undefined;
    const values = completed(found);
    const holds = (formula: Term): boolean => tryEvaluate(formula, values) === true;
    const model = unknowns.shown
      .filter(([label]) => holds(picks.get(label) ?? TRUE))
      .map(([label, { bits, poison }]): [string, string] => [
        label,
        holds(poison) ? "poison" : showValue(tryEvaluate(bits, values) ?? false),
      ]);
    const failure = failureAt(values);
    const hasChosen = choices.some(({ isMade }) => holds(isMade));
    const remark = hasChosen ? " (the source froze poison to 0, and no other choice helps)" : "";
    return failure === undefined ? undefined : { model, message: failure + remark };
  }

  function sourceMayMatter(): boolean {
    const poisons = source.result.map(({ poison }) => poison);
    const isIdle = anyOf(source.undefinedBehaviour, poisons.length > 0 ? allOf(...poisons) : FALSE);
    if (isIdle === FALSE || isIdle === TRUE) return isIdle === FALSE;
    const zeros = new Map(choices.map((choice) => [choice.unknown, zeroFor(choice)]));
    const matters = negation(substitute(isIdle, zeros));
    return hypothesesMayHold(typed(unknowns.widths, implies(matters, TRUE)));
  }

  const witnesses = hasBinder(claim) ? witnessesFrom(target, choices) : undefined;
  return { statement, explain, witnesses, trace, sourceMayMatter };
}
