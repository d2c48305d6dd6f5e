// The functions that a pair calls. They may do anything that their attributes allow, but they do
// the same for source and target.
//
// A call that may write to memory is an event. Both sides must have the same events in order, so
// the response to one depends only on its position. The response to any other call is a function
// of its arguments, and of how many events came before if it may read memory.
import { eq, FALSE, freeVariables, integer, type Term, TRUE } from "../../../kernel/index.ts";
import {
  allOf,
  anyOf,
  choice,
  given,
  negation,
  type Operand,
  sameBits,
} from "../../shared/llvm/index.ts";
import { refuse } from "../reader/tokens.ts";
import {
  type Definition,
  type Instruction,
  instructionsOf,
  type Pair,
  signatureOf,
} from "../syntax.ts";
import { lanesOf } from "./lanes.ts";
import { libraryFunction } from "./library.ts";
import { type Facts, factsOf, readsNothing, writesNothing } from "./promises.ts";
import { derived, drawAll, firstOf, type Row } from "./rows.ts";
import type { Choices, Input, Inputs } from "./unknowns.ts";

/** These have a meaning of their own. Any other promise is just kept or broken. */
const EXPLICIT = /^(convergent|noreturn|noundef|nounwind|willreturn)$/;

/** For each number of events that may have happened, when it is that many. */
export type Counts = ReadonlyMap<number, Term>;

export interface Effect {
  readonly result: Row;
  readonly isEvent: boolean;
  readonly undefinedBehaviour: Term;
  /** When it does not return. It then unwinds, or else it exits or runs for ever. */
  readonly stops: Term;
  readonly unwinds: Term;
}

interface Response {
  readonly result: () => readonly Input[];
  readonly does: (what: string) => Term;
}

interface Computed {
  readonly lanes: readonly Operand[];
  readonly epoch: Term;
  readonly response: Response;
}

/** All that is known of one callee, at one signature. */
interface Callee {
  readonly name: string;
  /** What the source promises at each of its calls, and so may be relied on. */
  readonly facts: Facts;
  readonly computed: Computed[];
  readonly responses: Map<string, Response>;
}

export const isOpaqueCall = (instruction: Instruction): boolean =>
  instruction.callee !== undefined && !libraryFunction(instruction);

export const calleeKey = (call: Instruction): string =>
  `${call.callee?.name}\n${signatureOf(call.callee?.convention ?? "", call, call.operands)}`;

export const laneRefines = (before: Operand, after: Operand): Term =>
  given(negation(before.poison), allOf(negation(after.poison), sameBits(before.bits, after.bits)));

const returnedBy = (facts: Facts): string | undefined =>
  [...facts].find((each) => each.startsWith("returned"));

export class World {
  /** What callees may do besides giving a result, by what a counterexample calls it. */
  readonly deeds = new Map<Term, string>();
  /** Why a proof would not settle the pair, and why a counterexample would not. */
  doubt: string | undefined;
  caveat: string | undefined;
  readonly #callees = new Map<string, Callee>();
  readonly #facts = new Map<Instruction, Facts>();

  constructor(
    readonly pair: Pair,
    readonly inputs: Inputs,
  ) {
    const sites = new Map<string, Facts[]>();
    for (const definition of [pair.source, pair.target]) {
      for (const call of instructionsOf(definition).filter(isOpaqueCall)) {
        const [key, facts] = [calleeKey(call), factsOf(call, definition)];
        this.#facts.set(call, facts);
        this.#survey(call, facts, definition);
        if (!this.#callees.has(key)) sites.set(key, [...(sites.get(key) ?? []), facts]);
      }
      for (const [key, all] of sites) if (!this.#callees.has(key)) this.#add(key, all);
    }
    const all = [...this.#callees.values()].map(({ facts }) => facts);
    const isBelied = ([call, own]: readonly [Instruction, Facts]): boolean => {
      const { facts } = this.#callees.get(calleeKey(call)) as Callee;
      return (
        writesNothing(facts) && (!writesNothing(own) || (readsNothing(facts) && !readsNothing(own)))
      );
    };
    // What a call promises of memory holds for the memory that it finds.
    if ([...this.#facts].some(isBelied) && !all.every(writesNothing)) {
      this.doubt = "the target promises less of a call's use of memory, and may have moved it";
    }
    const isPartial = (facts: Facts): boolean =>
      !writesNothing(facts) && [...facts].some((each) => each.startsWith("no write"));
    if (all.some(isPartial) && all.length > 1) {
      this.caveat = "parts of memory are not told apart, so calls may commute";
    }
  }

  #survey({ callee, site }: Instruction, facts: Facts, { blocks }: Definition): void {
    if (callee?.isDefined) this.caveat = `the body of ${callee.name} is not read`;
    if (facts.has("convergent") && blocks.length > 1) {
      refuse(site, "convergent calls among branches are not supported");
    }
  }

  #add(key: string, sites: readonly Facts[]): void {
    const facts = new Set([...sites[0]].filter((fact) => sites.every((each) => each.has(fact))));
    const [name] = key.split("\n");
    const differs = (each: Facts): boolean =>
      [writesNothing, readsNothing, returnedBy].some((ask) => ask(each) !== ask(facts));
    if (sites.some(differs)) this.caveat = `the calls to ${name} differ in their attributes`;
    this.#callees.set(key, { name, facts, computed: [], responses: new Map() });
  }

  #response({ name, facts, responses }: Callee, call: Instruction, which: string): Response {
    const known = responses.get(which);
    if (known) return known;
    const label = `${name} in ${which}`;
    const deeds = new Map<string, Term>();
    let result: Input[] | undefined;
    const response: Response = {
      result: () => (result ??= this.inputs.add(label, call.type.widths, facts.has("noundef"))),
      does: (what) => {
        const deed = deeds.get(what) ?? this.inputs.variables.fresh(`${label} ${what}`);
        deeds.set(what, deed);
        this.deeds.set(deed, `${label} ${what}`);
        return deed;
      },
    };
    responses.set(which, response);
    return response;
  }

  /** The target runs first. A call in the source may get the response to one that refines it. */
  #computed(callee: Callee, call: Instruction, rows: readonly Row[], counts: Counts, by: Choices) {
    const isSource = by.definition === this.pair.source;
    const lanes = rows.flatMap((row) => drawAll(row, "loose"));
    const epoch = readsNothing(callee.facts)
      ? integer(0n)
      : [...counts].reduce(
          (rest, [count, holds]) => choice(holds, integer(BigInt(count)), rest),
          integer(0n),
        );
    const matches = (other: Computed): Term =>
      allOf(
        epoch === other.epoch ? TRUE : eq(epoch, other.epoch),
        ...lanes.flatMap((lane, at) => [
          laneRefines(lane, other.lanes[at]),
          isSource ? TRUE : laneRefines(other.lanes[at], lane),
        ]),
      );
    const earlier = callee.computed.map((other) => [matches(other), other.response] as const);
    const free = new Set(
      freeVariables(epoch, ...lanes.flatMap(({ bits, poison }) => [bits, poison])),
    );
    const picks = by.all.filter(({ unknown }) => free.has(unknown));
    if (picks.some(({ purpose }) => isSource || purpose === "loose")) {
      this.doubt = `${callee.name} is given a value that \`freeze\` or \`undef\` picks`;
    }
    // The source's choices come last, so no response can be set aside for each of them.
    const isShared = isSource && (picks.length > 0 || callee.responses.has("other calls"));
    const which = isShared ? "other calls" : `evaluation ${callee.computed.length + 1}`;
    const response = this.#response(callee, call, which);
    if (!isShared) callee.computed.push({ lanes, epoch, response });
    return [...earlier, [TRUE, response] as const];
  }

  call(call: Instruction, rows: readonly Row[], counts: Counts, by: Choices): Effect {
    const callee = this.#callees.get(calleeKey(call)) as Callee;
    const [own, known] = [this.#facts.get(call) as Facts, callee.facts];
    const isEvent = !writesNothing(known) || known.has("convergent");
    const cases = isEvent
      ? [...counts].map(
          ([count, holds]) => [holds, this.#response(callee, call, `call ${count + 1}`)] as const,
        )
      : this.#computed(callee, call, rows, counts, by);
    const does = (what: string): Term =>
      cases
        .slice(0, -1)
        .reduceRight(
          (rest, [holds, each]) => choice(holds, each.does(what), rest),
          cases[cases.length - 1][1].does(what),
        );

    const [mayUnwind, mayHang] = [!known.has("nounwind"), !known.has("willreturn")];
    const stops = mayUnwind || mayHang ? does("does not return") : FALSE;
    const unwinds = allOf(stops, mayUnwind ? (mayHang ? does("unwinds") : TRUE) : FALSE);
    const further = [...own].filter((fact) => !known.has(fact) && !EXPLICIT.test(fact));
    const undefinedBehaviour = anyOf(
      isEvent || known.has("speculatable") ? FALSE : does("has undefined behaviour"),
      own.has("noreturn") ? negation(stops) : FALSE,
      own.has("nounwind") ? unwinds : FALSE,
      own.has("willreturn") && mayHang ? allOf(stops, negation(unwinds)) : FALSE,
      ...further.map((fact) => does(`breaks the promise ${fact}`)),
    );
    const result =
      this.#returned(call, rows, known, by) ??
      this.#untainted(
        firstOf(cases.map(([holds, each]) => [holds, by.ofInputs(each.result())])),
        rows,
        known,
      );
    return { result, isEvent, undefinedBehaviour, stops, unwinds };
  }

  #returned(call: Instruction, rows: readonly Row[], facts: Facts, by: Choices): Row | undefined {
    const index = Number(returnedBy(facts)?.split(" ")[1]);
    const argument = call.operands[index];
    if (!argument) return undefined;
    if (argument.type.text === call.type.text) return rows[index];
    const [from, to] = [argument.type, call.type].map(({ kind, widths }) =>
      kind === "aggregate" ? Number.NaN : widths.length * widths[0],
    );
    if (from !== to) refuse(call.site, "a `returned` argument must have the size of the result");
    const bitcast = { ...call, opcode: "bitcast", callee: undefined, operands: [argument] };
    const compute = lanesOf(bitcast, by.reading, by.definition.isBigEndian);
    return derived(call.type.widths.length, [rows[index]], compute);
  }

  /** With `nocreateundeforpoison`, only poison among the arguments makes the result poison. */
  #untainted(result: Row, rows: readonly Row[], facts: Facts): Row {
    if (!facts.has("nocreateundeforpoison")) return result;
    this.caveat = "`nocreateundeforpoison` on a callee is read in part";
    if (rows.some(({ isLoose }) => isLoose.includes(true))) return result;
    const isTainted = anyOf(...rows.flatMap(({ lanes }) => lanes.map(({ poison }) => poison)));
    return derived(result.lanes.length, [result], (lane, read) => {
      const own = read(0, lane);
      return { ...own, poison: allOf(isTainted, own.poison) };
    });
  }
}
