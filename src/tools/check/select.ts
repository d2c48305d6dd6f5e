// Which of the theorems, or of the problems, a run takes.

import { suggestion } from "../../language/notation/errors.ts";
import { UsageError } from "../../runtime/system/errors.ts";

export interface Shard {
  /** From 1 to `count`. */
  readonly index: number;
  readonly count: number;
}

export interface Selection {
  readonly only?: readonly string[];
  readonly shard?: Shard;
}

interface Named {
  readonly name: string;
}

/** In a name, `*` stands for any text. A name that picks nothing is an error. */
export function selectByName<T extends Named>(
  theorems: readonly T[],
  names: readonly string[],
  noun = "theorem",
): T[] {
  const picked = new Set(
    names.flatMap((name) => {
      const parts = name.split("*").map((part) => part.replace(/[^\w]/g, "\\$&"));
      const pattern = new RegExp(`^${parts.join(".*")}$`, "s");
      const matches = theorems.filter((theorem) => pattern.test(theorem.name));
      if (matches.length > 0) return matches;
      const hint = suggestion(
        name,
        theorems.map((theorem) => theorem.name),
      );
      throw new UsageError(`no ${noun} is named ${name}${hint}`);
    }),
  );
  return theorems.filter((theorem) => picked.has(theorem));
}

/** Theorems are dealt out in turn, so that neighbours, which cost alike, go to different shards. */
export function selectShard<T>(theorems: readonly T[], { index, count }: Shard): T[] {
  return theorems.filter((_, position) => position % count === index - 1);
}

export function select<T extends Named>(
  all: readonly T[],
  { only, shard }: Selection,
  noun?: string,
): readonly T[] {
  const named = only ? selectByName(all, only, noun) : all;
  return shard ? selectShard(named, shard) : named;
}
