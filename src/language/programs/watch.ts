// Statements whose counterexamples are inputs for real runs. They are about copies of a function that
// have fuel to spare and may watch their clauses, so the usual search can find those inputs.
import {
  FALSE,
  impliesAll,
  integer,
  le,
  lt,
  or,
  type Term,
  TRUE,
  variable,
} from "../../kernel/index.ts";
import { allOf, given, premisesBefore } from "../notation/parts.ts";
import type { Command, Loop, Program } from "./program.ts";
import { translate } from "./translate.ts";

const [ZERO, TURNS] = [0n, 300n].map(integer);
/** No text can spell these names without quotes. */
const [HOLDS, IS_CUT] = ["all is well", "is cut short"].map((name) => variable(name, "Bool"));
const FIRST_TURNS = 2;

const holding = (formulas: readonly Term[]): Term => allOf([HOLDS, or(IS_CUT, allOf(formulas))]);

function watched(commands: readonly Command[], watches: boolean): Command[] {
  return commands.flatMap((command): Command | Command[] => {
    if (command.kind === "assign") return command;
    if (command.kind === "if") {
      return { ...command, branches: command.branches.map((each) => watched(each, watches)) };
    }
    const { at, invariants, measure, range, number } = command;
    const set = (target: Term, value: Term): Command[] =>
      watches ? [{ kind: "assign", at, targets: [target], values: [value] }] : [];
    const check = (...formulas: Term[]): Command[] => set(HOLDS, holding(formulas));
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

/** Each loop as its first few turns. Nothing is checked after a loop that was cut short. */
const unrolled = (commands: readonly Command[]): Command[] =>
  commands.flatMap((command): Command | Command[] => {
    if (command.kind === "assign") return command;
    if (command.kind === "if") return { ...command, branches: command.branches.map(unrolled) };
    const { at, test, body } = command;
    const turn: Command = { kind: "if", at, test, branches: [unrolled(body), []] };
    const cut: Command = { kind: "assign", at, targets: [IS_CUT], values: [or(IS_CUT, test)] };
    return [...Array.from({ length: FIRST_TURNS }, () => turn), cut];
  });

/**
 * False where a run breaks a clause. With `isEarly`, that is in the first turns of its loops: the
 * statement then has no recursion, so the SAT solver can find inputs that sampling would miss.
 */
export function brokenClausesOf(program: Program, isEarly = false): Term {
  const { at, ensures } = program;
  const start: Command = { kind: "assign", at, targets: [HOLDS, IS_CUT], values: [TRUE, FALSE] };
  const end: Command = {
    kind: "assign",
    at,
    targets: [HOLDS],
    values: [holding(ensures.map(({ term }) => term))],
  };
  const commands = watched(program.body, true);
  const body = [start, ...(isEarly ? [...unrolled(commands), end] : commands)];
  const { run, promise, contract } = translate({ ...program, body, results: [HOLDS], ensures: [] });
  return impliesAll(premisesBefore(contract.term, promise), run.state.get(HOLDS) as Term);
}
