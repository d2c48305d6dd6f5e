// The statement that a target refines a source: for all inputs, callees and choices of the target,
// some choices of the source have undefined behaviour, or meet every demand.
import {
  FALSE,
  freeVariables,
  implies,
  impliesAll,
  substitute,
  type Term,
  TRUE,
} from "../../../kernel/index.ts";
import { hypothesesMayHold } from "../../../language/evaluate/index.ts";
import { addGuards } from "../../../language/notation/guards.ts";
import type { Conjecture } from "../../format.ts";
import {
  allOf,
  anyOf,
  forSome,
  given,
  linked,
  negation,
  Variables,
} from "../../shared/llvm/index.ts";
import type { Pair } from "../syntax.ts";
import { type Demand, demandsOf } from "./demands.ts";
import { execute, type Fault, type Run } from "./execute.ts";
import { type Encoding, explainer } from "./explain.ts";
import { type Choice, Choices, Inputs, type Reading } from "./unknowns.ts";
import { World } from "./world.ts";

export interface Setting {
  readonly hasUndefInputs?: boolean;
  /** The symbolic widths, and what is asked of them. */
  readonly variables?: readonly Term[];
  readonly conditions?: readonly Term[];
}

export interface Refinement extends Conjecture {
  /** Whether a search found inputs on which the source is defined and gives more than poison. */
  readonly sourceMayMatter: () => boolean;
  /**
   * Whether nothing that the target shows depends on two draws from one input. Each of its
   * behaviours on `undef` is then one that it has on a value, where the source may pick that value.
   */
  readonly drawsEachOnce: () => boolean;
}

const ALTERNATION =
  "the source freezes a value where the target leaves one undefined, which can only be refuted";

const SHARED_DRAW = "they may rest on several lanes seeing the same value of an `undef`";

function among(choices: readonly Choice[]): (formula: Term) => Choice[] {
  const byUnknown = new Map(choices.map((choice) => [choice.unknown, choice]));
  return (formula) =>
    choices.length === 0 ? [] : freeVariables(formula).flatMap((each) => byUnknown.get(each) ?? []);
}

const zip = (firsts: readonly Term[], seconds: readonly Term[]) =>
  firsts.map((each, index) => [each, seconds[index]] as const);

const has = (choices: readonly Choice[], purpose: Choice["purpose"]): boolean =>
  choices.some((choice) => choice.purpose === purpose);

export function refinementOf(pair: Pair, reading: Reading, setting: Setting = {}): Refinement {
  const variables = new Variables();
  const inputs = new Inputs(variables, reading, setting.hasUndefInputs === true);
  const isSpeculated = [pair.source, pair.target].map(({ promises }) =>
    promises.includes("speculatable"),
  );
  const mustBeTotal = !isSpeculated[0] && isSpeculated[1];
  // On poison that is `noundef`, the source is undefined, and nothing is asked.
  const parameters = pair.source.parameters.map(({ name, type, attributes }) =>
    inputs.add(name, type.widths, attributes.isNoUndef && !mustBeTotal),
  );
  const world = new World(pair, inputs);
  const [theirs, ours] = [pair.target, pair.source].map(
    (each) => new Choices(each, variables, reading),
  );
  const [target, source] = [theirs, ours].map((each) => execute(parameters, each, world));

  const demands = demandsOf(source, target, pair.source.type);
  // What the source freezes must suit every draw of the target. Two draws can show that it does not.
  if (has(ours.all, "frozen") && has(theirs.all, "loose")) {
    demands.push(...demandsOf(source, target, pair.source.type));
  }
  const [sourcePicks, targetPicks] = [among(ours.all), among(theirs.all)];

  /** A callee's response is that to the target's call, so the source must have made that call too. */
  function excuseBy({ happens, events }: Fault): Term {
    const earlier = new Set(source.events.slice(0, events));
    const made = demands
      .filter(({ event }) => event && earlier.has(event))
      .map(({ holds }) => holds);
    if (!has(sourcePicks(allOf(...made)), "frozen")) return happens;
    const own = new Set(
      freeVariables(...parameters.flat().flatMap((each) => [each.bits, each.poison, each.isUndef])),
    );
    const isOwn = (each: Term): boolean =>
      own.has(each) || sourcePicks(each).length > 0 || each.sort === "Int";
    return freeVariables(happens).every(isOwn) ? happens : allOf(happens, ...made);
  }

  const excuses = source.faults.map(excuseBy);
  const grouped = (all: readonly Demand[]) =>
    linked(
      all.filter(({ holds }) => holds !== TRUE),
      ({ holds }) => sourcePicks(holds).map(({ unknown }) => unknown),
    ).map((own) => {
      const holds = allOf(...own.map((demand) => demand.holds));
      return {
        demands: own,
        holds,
        sharesDraw: own.length > 1 && !has(sourcePicks(holds), "frozen"),
      };
    });
  const groups = grouped(demands);
  // The Language Reference does not say whether the lanes of one use share a draw. A proof covers
  // the stricter reading, and a counterexample must hold on the other.
  const sharesDraw = groups.some((group) => group.sharesDraw);
  const apart = sharesDraw ? grouped(demandsOf(source, target, pair.source.type, true)) : [];
  const picked = new Set(ours.all.map(({ unknown }) => unknown));
  const closed = (formula: Term): Term => forSome(picked, variables.widths, formula);
  const closedGroups = [...apart, ...groups].map((group) => ({
    ...group,
    holds: closed(group.holds),
  }));

  const targetFaults = target.faults.map(({ happens }) => happens);
  const isDefined = negation(anyOf(...targetFaults));
  const isTotal = mustBeTotal ? allOf(isDefined, negation(hasEffects(target))) : TRUE;
  const refines = allOf(isDefined, ...closedGroups.map(({ holds }) => holds));
  const claim = allOf(isTotal, given(negation(anyOf(...excuses.map(closed))), refines));

  function typed(body: Term): Term {
    const free = new Set(freeVariables(body));
    const widths = new Map([...variables.widths].filter(([each]) => free.has(each)));
    return addGuards(widths, impliesAll(setting.conditions ?? [], body), setting.variables);
  }

  const observations = [...excuses, ...groups.map(({ holds }) => holds)];
  const alternates = (formula: Term): boolean =>
    has(sourcePicks(formula), "frozen") && has(targetPicks(formula), "loose");
  const doubt = (): string | undefined =>
    world.doubt ?? (observations.some(alternates) ? ALTERNATION : undefined);

  function drawsEachOnce(): boolean {
    const isOnce = (formula: Term): boolean => {
      const draws = targetPicks(formula).filter(({ input }) => input);
      const isTested = has(draws, "tested");
      return !isTested && new Set(draws.map(({ input }) => input)).size === draws.length;
    };
    return doubt() === undefined && [...targetFaults, ...observations].every(isOnce);
  }

  function sourceMayMatter(): boolean {
    const poisons = source.result.lanes.map(({ poison }) => poison);
    const givesPoison =
      poisons.length > 0 && source.events.length === 0 ? allOf(...poisons) : FALSE;
    const isIdle = anyOf(...source.faults.map(({ happens }) => happens), givesPoison);
    if (isIdle === FALSE || isIdle === TRUE) return isIdle === FALSE;
    // Sampling seldom suits many lanes at once, unless they are alike.
    const alike = parameters.flatMap((lanes) =>
      lanes.flatMap((lane) =>
        lane.width === lanes[0].width
          ? zip(
              freeVariables(lane.bits, lane.poison),
              freeVariables(lanes[0].bits, lanes[0].poison),
            )
          : [],
      ),
    );
    return [substitute(isIdle, new Map(alike)), isIdle].some((each) =>
      hypothesesMayHold(typed(implies(negation(each), TRUE))),
    );
  }

  const statement = typed(claim);
  const encoding: Encoding = {
    statement,
    inputs,
    world,
    ours,
    theirs,
    source,
    target,
    isTotal,
    groups: closedGroups,
  };
  const caveat = world.caveat ?? (sharesDraw ? SHARED_DRAW : undefined);
  return {
    statement,
    comesApart: true,
    ...explainer(encoding),
    doubt,
    caveat,
    sourceMayMatter,
    drawsEachOnce,
  };
}

const hasEffects = ({ events, stalls }: Run): Term =>
  anyOf(stalls, ...events.flatMap(({ positions }) => [...positions.values()]));
