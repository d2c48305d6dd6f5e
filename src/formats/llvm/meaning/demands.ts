// What a target must do to refine a source, where neither has undefined behaviour.
import { FALSE, type Term } from "../../../kernel/index.ts";
import { memoized } from "../../../support/once.ts";
import { anyOf, bitOf, given, type Operand, sameBits } from "../../shared/llvm/index.ts";
import type { Type } from "../syntax.ts";
import type { Event, Run } from "./execute.ts";
import { drawAll } from "./rows.ts";
import { calleeKey, laneRefines } from "./world.ts";

export interface Demand {
  readonly holds: Term;
  /** What is compared, or with no lanes, what is wrong if it fails. */
  readonly subject: string;
  readonly lanes?: readonly [before: Operand, after: Operand];
  /** The source's event that it is about. */
  readonly event?: Event;
}

function partOf({ kind, widths }: Type, lane: number, whole: string): string {
  if (kind === "vector") return `lane ${lane} of ${whole}`;
  return widths.length === 1 ? whole : `field ${lane} of ${whole}`;
}

function eventDemands(source: Run, target: Run, isApart: boolean): Demand[] {
  const argumentsOf = memoized(({ rows }: Event) =>
    rows.map((row) => drawAll(row, "loose", isApart)),
  );
  const partnersOf = (event: Event, count: number, { events }: Run): Event[] =>
    events.filter(
      (each) => each.positions.has(count) && calleeKey(each.call) === calleeKey(event.call),
    );
  const isMatched = (event: Event, count: number, other: Run, side: string): Demand => ({
    holds: given(
      event.positions.get(count) ?? FALSE,
      anyOf(
        ...partnersOf(event, count, other).map(({ positions }) => positions.get(count) ?? FALSE),
      ),
    ),
    subject: `calls differ: only the ${side} makes call ${count + 1}, to ${event.call.callee?.name}`,
  });
  const passesOn = (event: Event, partner: Event, count: number): Demand[] =>
    argumentsOf(event).flatMap((lanes, index) =>
      lanes.map((before, lane): Demand => {
        const after = argumentsOf(partner)[index][lane];
        const whole = `argument ${index + 1} of call ${count + 1}, to ${event.call.callee?.name},`;
        const holds = [partner, event].reduce(
          (claim, { positions }) => given(positions.get(count) ?? FALSE, claim),
          laneRefines(before, after),
        );
        const subject = partOf(event.call.operands[index].type, lane, whole);
        return { holds, subject, lanes: [before, after], event };
      }),
    );
  return [
    ...source.events.flatMap((event) =>
      [...event.positions.keys()].flatMap((count) => [
        { ...isMatched(event, count, target, "source"), event },
        ...partnersOf(event, count, target).flatMap((partner) => passesOn(event, partner, count)),
      ]),
    ),
    ...target.events.flatMap((event) =>
      [...event.positions.keys()].map((count) => isMatched(event, count, source, "target")),
    ),
  ];
}

/** Each time that this is asked, the loose lanes of both sides are drawn afresh. */
export function demandsOf(source: Run, target: Run, type: Type, isApart = false): Demand[] {
  const endings = (["stalls", "unwinds"] as const).map((ending) => ({
    holds: sameBits(bitOf(source[ending]), bitOf(target[ending])),
    subject: `calls differ: just one side makes a call that ${ending === "stalls" ? "does not return" : ending}`,
  }));
  const after = drawAll(target.result, "loose", isApart);
  const results = drawAll(source.result, "loose", isApart).map(
    (before, lane): Demand => ({
      holds: given(source.returns, laneRefines(before, after[lane])),
      subject: partOf(type, lane, "the result"),
      lanes: [before, after[lane]],
    }),
  );
  return [...eventDemands(source, target, isApart), ...endings, ...results];
}
