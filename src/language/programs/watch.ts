// Statements whose counterexamples are inputs for real runs. They are about copies of a function that
// have fuel to spare and may watch their clauses, so the usual search can find those inputs.
import { impliesAll, integer, le, lt, type Term, TRUE, variable } from "../../kernel/index.ts";
import { allOf, given, premisesBefore } from "../notation/parts.ts";
import type { Command, Loop, Program } from "./program.ts";
import { translate } from "./translate.ts";

const [ZERO, TURNS] = [0n, 300n].map(integer);
/** No text can spell this name without quotes. */
const HOLDS = variable("all is well", "Bool");

function watched(commands: readonly Command[], watches: boolean): Command[] {
  return commands.flatMap((command): Command | Command[] => {
    if (command.kind === "assign") return command;
    if (command.kind === "if") {
      return { ...command, branches: command.branches.map((each) => watched(each, watches)) };
    }
    const { at, invariants, measure, range, number } = command;
    const set = (target: Term, value: Term): Command[] =>
      watches ? [{ kind: "assign", at, targets: [target], values: [value] }] : [];
    const check = (...formulas: Term[]): Command[] => set(HOLDS, allOf([HOLDS, ...formulas]));
    const held = allOf(invariants.map(({ term }) => term));
    const before = variable(`measure ${number}`, "Int");
    const body = [
      ...set(before, measure.term),
      ...watched(command.body, watches),
      ...check(held, le(ZERO, before), lt(measure.term, before)),
    ];
    const loop: Loop = { ...command, body, measure: range ? measure : { ...measure, term: TURNS } };
    return [...check(given(range ? le(ZERO, measure.term) : TRUE, held)), loop];
  });
}

/** False where a run ends and breaks an `ensures`. */
export function wrongRunsOf(program: Program): Term {
  const { ends, promise, contract } = translate({ ...program, body: watched(program.body, false) });
  if (!ends) return contract.term;
  return impliesAll(
    [...premisesBefore(contract.term, promise), ends(...program.parameters)],
    promise,
  );
}

/** False where a run breaks an invariant or a measure. */
export function brokenClausesOf(program: Program): Term {
  const { at } = program;
  const start: Command = { kind: "assign", at, targets: [HOLDS], values: [TRUE] };
  const body = [start, ...watched(program.body, true)];
  const { operators, promise, contract } = translate({
    ...program,
    body,
    results: [HOLDS],
    ensures: [],
  });
  return impliesAll(premisesBefore(contract.term, promise), operators[0](...program.parameters));
}
