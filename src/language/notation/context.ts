// What is known round a term: the names of its variables, their widths, and its binders' names.
import type { Term } from "../../kernel/index.ts";
import type { Widths } from "./guards.ts";
import type { Place } from "./quoted.ts";

/** The kernel's binders are nameless, so the names that were written are kept beside the term. */
export type BinderNames = ReadonlyMap<Term, string>;

/** The names that `let` gave to terms. */
export type Abbreviations = ReadonlyMap<Term, string>;

export interface Statement {
  readonly term: Term;
  readonly binderNames: BinderNames;
  readonly abbreviations?: Abbreviations;
  /** If it was read from text: where a formula, call, width or vector numeral in it first stands. */
  readonly placeOf?: (subterm: Term) => Place | undefined;
}

export interface Context {
  readonly variables: ReadonlyMap<string, Term>;
  readonly widths: Widths;
  readonly binderNames?: BinderNames;
  /** Whether a binder keeps its name even if that hides a variable which its body does not mention. */
  readonly mayShadow?: boolean;
  readonly abbreviations?: Abbreviations;
}

/** Names are only hints, so the search for one stops early. */
const MOST_COMPARISONS = 2_000;

/**
 * The name written for a binder. It is still found after the binder's free variables have been
 * instantiated, and after any other change if only one name could be meant.
 */
export function binderName(names: BinderNames | undefined, binder: Term): string | undefined {
  const exact = names?.get(binder);
  if (!names || exact !== undefined) return exact;
  let comparisons = 0;
  const isInstance = (written: Term, term: Term): boolean => {
    if (written === term || written.kind === "variable") return true;
    if (++comparisons > MOST_COMPARISONS || written.args.length === 0) return false;
    if (written.op !== term.op || written.kind !== term.kind) return false;
    return written.args.every((arg, index) => isInstance(arg, term.args[index]));
  };
  const alike = [...names].filter(
    ([{ kind, name }]) => kind === binder.kind && name === binder.name,
  );
  const found = alike.find(([written]) => isInstance(written, binder));
  if (found) return found[1];
  return new Set(alike.map(([, name]) => name)).size === 1 ? alike[0][1] : undefined;
}

/** Stands for a bound variable while its binder is open. No script can clash with its name. */
export const boundName = (name: string, serial: number): string => `${name}\0${serial}`;
