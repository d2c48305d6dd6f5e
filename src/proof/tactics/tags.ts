// How a theorem says, where it is declared, which tactics may use it unasked.
import type { Tactic } from "./goal.ts";
import type { Citable } from "./rule.ts";
import { on, type Shape, type Source } from "./sources.ts";

/** One shape, or several that must all be there. */
export type Trigger = Shape | readonly Shape[];
/** One shape, or a list of triggers, any of which calls for the lemma. */
export type Shapes = Shape | readonly Trigger[];

/** They hold for the theorems after this one, in its script and in those that import it. */
export interface Tags {
  /** `simp` and `auto` rewrite with it, from left to right. */
  readonly simp?: boolean;
  /** `auto` uses it as if it were given: wherever it fits, or on seeing terms of these shapes. */
  readonly auto?: boolean | Shapes;
  /** It is a helper, which is checked and is not locked. */
  readonly private?: boolean;
}

export function triggered(lemma: Citable, shapes: true | Shapes): Source {
  if (shapes === true) return lemma;
  const triggers: readonly Trigger[] = Array.isArray(shapes) ? shapes : [shapes];
  return triggers.length > 0 ? on(lemma, ...triggers) : lemma;
}

/** Tags are a plain object, which no tactic is. */
export function splitTags<T>(given: readonly unknown[]): [T | undefined, Tactic[]] {
  const [first] = given;
  const isTags = typeof first === "object" && first?.constructor === Object;
  return [isTags ? (first as T) : undefined, given.slice(Number(isTags)) as Tactic[]];
}

const isShape = (value: unknown): boolean =>
  typeof value === "string" || (typeof value === "object" && value !== null && "site" in value);

export function requireTags(tags: Tags | undefined): Tags | undefined {
  for (const [name, value] of Object.entries(tags ?? {})) {
    if (!["simp", "auto", "private"].includes(name)) {
      throw new TypeError(`a theorem's tags are simp, auto and private, not ${name}`);
    }
    if (value === undefined || typeof value === "boolean") continue;
    if (name !== "auto") throw new TypeError(`the tag ${name} is true or false`);
    if (![value].flat(2).every(isShape)) {
      throw new TypeError(
        'the tag auto is true, false, a shape such as "x / y", or a list of shapes',
      );
    }
  }
  return tags;
}

type TaggedLemma = Citable & { readonly tags?: Tags };

export const forSimp = (lemmas: readonly TaggedLemma[] = []): Source[] =>
  lemmas.filter(({ tags }) => tags?.simp);

/** The lemma as `auto` takes it, with the shapes that its tag gives. */
export const forAuto = (lemma: TaggedLemma): Source => triggered(lemma, lemma.tags?.auto || true);
