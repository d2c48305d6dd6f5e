// What function attributes promise of a call. To break a promise is undefined behaviour.
import type { Definition, Instruction } from "../syntax.ts";

/** With no pointer among the arguments, `argmem` is no memory at all. */
const PLACES = ["inaccessiblemem", "errnomem", "target_mem0", "target_mem1", "other"];

const OLDER: Readonly<Record<string, string>> = {
  readnone: "memory(none)",
  readonly: "memory(read)",
  writeonly: "memory(write)",
  argmemonly: "memory(argmem: readwrite)",
  inaccessiblememonly: "memory(inaccessiblemem: readwrite)",
  inaccessiblemem_or_argmemonly: "memory(inaccessiblemem: readwrite)",
};

/** What a function promises of itself, it promises of each call that it makes. */
const INHERITED =
  /^(no (read|write) .*|mustprogress|nocallback|nofree|norecurse|nosync|nounwind|willreturn)$/;

const forbidding = (access: "read" | "write"): string[] =>
  PLACES.map((place) => `no ${access} of ${place}`);
const [NO_READS, NO_WRITES] = [forbidding("read"), forbidding("write")];

function factsIn(promise: string): string[] {
  const effects = /^memory\((.*)\)$/.exec(OLDER[promise] ?? promise)?.[1].split(", ");
  if (!effects) return [promise];
  const allowed = new Map(
    effects.map(
      (effect) =>
        (effect.includes(":") ? effect : `other: ${effect}`).split(": ") as [string, string],
    ),
  );
  return PLACES.flatMap((place) =>
    ["read", "write"]
      .filter((access) => !(allowed.get(place) ?? allowed.get("other") ?? "none").includes(access))
      .map((access) => `no ${access} of ${place}`),
  );
}

export type Facts = ReadonlySet<string>;

export const writesNothing = (facts: Facts): boolean => NO_WRITES.every((each) => facts.has(each));
export const readsNothing = (facts: Facts): boolean => NO_READS.every((each) => facts.has(each));

/** All that is promised of a call, with what follows from that. */
export function factsOf({ callee, operands, attributes }: Instruction, caller: Definition): Facts {
  const inherited = caller.promises.flatMap(factsIn).filter((each) => INHERITED.test(each));
  const own = callee?.promises.filter((each) => !each.includes("builtin")).flatMap(factsIn) ?? [];
  const facts = new Set([...own, ...inherited]);
  const add = (...more: string[]): void => {
    for (const fact of more) facts.add(fact);
  };
  if (facts.has("speculatable")) add("nounwind", "willreturn", ...NO_WRITES);
  if (writesNothing(facts)) add("nofree");
  if (writesNothing(facts) && readsNothing(facts) && !facts.has("convergent")) add("nosync");
  if (writesNothing(facts) && facts.has("mustprogress")) add("willreturn");
  if (facts.has("willreturn")) add("mustprogress");
  if (facts.has("nocallback")) add("norecurse");
  if (attributes?.isNoUndef) add("noundef");
  for (const [index, operand] of operands.entries()) {
    if (operand.attributes?.isReturned) add(`returned ${index}`);
  }
  return facts;
}
