// A counterexample in the file's own names.
import { FALSE, freeVariables, type Term } from "../../../kernel/index.ts";
import {
  type Counterexample,
  showValue,
  tryEvaluate,
  vector,
} from "../../../language/evaluate/index.ts";
import type { Conjecture, Explanation, Traced } from "../../format.ts";
import { anyOf, bitsOf, failureOf, type Operand } from "../../shared/llvm/index.ts";
import { tracedValue } from "../../shared/llvm/trace.ts";
import type { Demand } from "./demands.ts";
import type { Run, Step } from "./execute.ts";
import { type Choices, type Inputs, laneName } from "./unknowns.ts";
import type { World } from "./world.ts";

/** The parts of a pair's statement. */
export interface Encoding {
  readonly statement: Term;
  readonly inputs: Inputs;
  readonly world: World;
  /** The choices of the source, and those of the target. */
  readonly ours: Choices;
  readonly theirs: Choices;
  readonly source: Run;
  readonly target: Run;
  /** That a target which has become `speculatable` is so. */
  readonly isTotal: Term;
  /** Demands that share choices of the source, and that some choices meet them. */
  readonly groups: readonly {
    readonly demands: readonly Demand[];
    readonly holds: Term;
    readonly sharesDraw: boolean;
  }[];
}

interface Failure {
  readonly message: string;
  /** The formula that it is about. */
  readonly about: Term;
}

const faultsOf = ({ faults }: Run): Term => anyOf(...faults.map(({ happens }) => happens));

/** What the statement does not mention may be anything, so it is zero. So are the source's choices. */
function completed(
  { inputs, ours, theirs, world }: Encoding,
  found: Counterexample,
): Counterexample {
  const values = new Map(found);
  const lanes = inputs.all.flatMap(({ bits, poison, isUndef }) => [bits, poison, isUndef]);
  const picks = [...ours.all, ...theirs.all].map(({ unknown }) => unknown);
  for (const unknown of freeVariables(...lanes, ...picks, ...world.deeds.keys())) {
    if (values.has(unknown)) continue;
    const width = inputs.variables.widths.get(unknown);
    values.set(unknown, width ? vector(Number(tryEvaluate(width, found)), 0n) : false);
  }
  return values;
}

function failureAt(encoding: Encoding, values: Counterexample): Failure | undefined {
  const { source, target, isTotal, groups } = encoding;
  const fails = (formula: Term): boolean => tryEvaluate(formula, values) === false;
  const outcome = (lane: Operand, undefinedBehaviour = FALSE) => ({ ...lane, undefinedBehaviour });
  const fault = target.faults.find(({ happens }) => tryEvaluate(happens, values) === true)?.happens;
  if (fails(isTotal)) {
    const cause = fault ? "is undefined" : "makes a call";
    return {
      message: `new undefined behaviour: the target is speculatable, and ${cause}`,
      about: isTotal,
    };
  }
  if (fault) {
    const [before, ...others] = source.result.lanes;
    const isPlain = before && others.length === 0 && !fails(source.returns);
    const told =
      isPlain && failureOf("the result", outcome(before), outcome(before, fault), values);
    return { message: told || "new undefined behaviour: the target is undefined", about: fault };
  }
  const group = groups.find(({ holds, sharesDraw }) => !sharesDraw && fails(holds));
  const { subject, lanes } = group?.demands.find(({ holds }) => fails(holds)) ?? {};
  const message =
    subject && lanes ? failureOf(subject, outcome(lanes[0]), outcome(lanes[1]), values) : subject;
  return group && message ? { message, about: group.holds } : undefined;
}

function explain(encoding: Encoding, found: Counterexample): Explanation | undefined {
  const { statement, inputs, world, ours, theirs, groups } = encoding;
  const values = completed(encoding, found);
  if (tryEvaluate(statement, values) !== false) return undefined;
  const failure = failureAt(encoding, values);
  if (!failure || world.caveat) return undefined;
  const holds = (formula: Term): boolean => tryEvaluate(formula, values) === true;
  const shown = (bits: Term): string => showValue(tryEvaluate(bits, values) ?? false);
  const involved = new Set(freeVariables(failure.about));

  const model = new Map<string, string>();
  for (const { label, bits, poison, isUndef } of inputs.all) {
    model.set(label, holds(poison) ? "poison" : holds(isUndef) ? "undef" : shown(bits));
  }
  for (const [deed, label] of world.deeds)
    if (involved.has(deed) && holds(deed)) model.set(label, "true");
  for (const { unknown, label, purpose, isMade } of theirs.all) {
    if (!holds(isMade) || (purpose !== "frozen" && !involved.has(unknown))) continue;
    const stem = `${label} in ${theirs.definition.name}`;
    let name = stem;
    for (let draw = 2; model.has(name); draw++) name = `${stem}, draw ${draw}`;
    model.set(name, shown(bitsOf(unknown)));
  }

  const demanded = groups.find((group) => group.holds === failure.about)?.demands ?? [];
  const open = new Set(freeVariables(...demanded.map((demand) => demand.holds)));
  const hasChosen = ours.all.some(({ unknown, isMade }) => open.has(unknown) && holds(isMade));
  const remarks = [
    inputs.all.some(({ poison, isUndef }) => holds(isUndef) && !holds(poison)) &&
      "it takes an undef input",
    hasChosen && "the source chose 0 for poison or undef, and no other choice helps",
  ].filter(Boolean);
  const message = failure.message + (remarks.length > 0 ? ` (${remarks.join("; ")})` : "");
  return { model: [...model], message };
}

function traceOf(part: Traced["part"], run: Run, values: Counterexample): Traced[] {
  const result: Step = {
    name: "ret",
    row: run.result,
    isReached: run.returns,
    undefinedBehaviour: faultsOf(run),
  };
  return [...run.steps, result]
    .filter(({ isReached }) => tryEvaluate(isReached, values) === true)
    .flatMap((step) =>
      step.row.lanes.map((lane, index, { length }) => {
        const value = tracedValue({ ...lane, undefinedBehaviour: step.undefinedBehaviour }, values);
        const isUnsettled = step.row.isLoose[index] && typeof value !== "string";
        const name = laneName(step.name, length, index);
        return { part, name, value: isUnsettled ? undefined : value, isCompared: step === result };
      }),
    );
}

export const explainer = (encoding: Encoding): Pick<Conjecture, "explain" | "trace"> => ({
  explain: (found) => explain(encoding, found),
  trace(found) {
    const values = completed(encoding, found);
    const given = encoding.inputs.all.map((input): Traced => {
      const isUndef = tryEvaluate(input.isUndef, values) === true;
      return {
        part: "input",
        name: input.label,
        value: isUndef ? undefined : tracedValue(input, values),
      };
    });
    return [
      ...given,
      ...traceOf("source", encoding.source, values),
      ...traceOf("target", encoding.target, values),
    ];
  },
});
