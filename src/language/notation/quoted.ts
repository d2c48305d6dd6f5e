// A template as it was written. Nothing reads it until its term is needed.
import { inRunningScript, type LazySite, type Site, siteOfCall } from "./site.ts";

/** Unparsed notation: pieces of text, with an interpolated value between each two. */
export class Quoted {
  constructor(
    readonly strings: readonly string[],
    readonly values: readonly unknown[],
    readonly site: LazySite,
  ) {}
}

/** Takes a template's raw text, so that `/\` and `\/` work as typed. */
export function quote(
  strings: TemplateStringsArray | readonly string[],
  values: readonly unknown[],
  site: LazySite,
): Quoted {
  return new Quoted("raw" in strings ? strings.raw : strings, values, site);
}

export function quoteText(text: string, site?: LazySite | Site): Quoted {
  return new Quoted([text], [], typeof site === "function" ? site : inRunningScript(() => site));
}

/** A statement, or a fragment of one: prop`forall (x : bv n), x & x = x`. */
export function prop(strings: TemplateStringsArray | string, ...values: unknown[]): Quoted {
  const site = siteOfCall(prop);
  return typeof strings === "string" ? quoteText(strings, site) : quote(strings, values, site);
}

/** Stands for an interpolated value in `flatText`. */
export const VALUE_MARK = "\ufffc";

export const flatText = (quoted: Quoted): string => quoted.strings.join(VALUE_MARK);

/** An offset into a template's `flatText`. */
export interface Place {
  readonly quoted: Quoted;
  readonly offset: number;
}
