// First-order matching.
import type { Term } from "../../kernel/index.ts";

export type Bindings = Map<Term, Term>;

/** Extends the bindings so that the pattern becomes the term. On failure they are spoilt. */
function matchInto(
  pattern: Term,
  term: Term,
  holes: ReadonlySet<Term>,
  bindings: Bindings,
): boolean {
  if (!pattern.hasVariables) return pattern === term;
  if (pattern.kind === "variable") {
    if (!holes.has(pattern)) return pattern === term;
    const bound = bindings.get(pattern);
    if (bound) return bound === term;
    if (term.sort !== pattern.sort || term.looseDepth > 0) return false;
    bindings.set(pattern, term);
    return true;
  }
  if (pattern.op !== term.op || pattern.kind !== term.kind || pattern.name !== term.name) {
    return false;
  }
  for (let i = 0; i < pattern.args.length; i++) {
    if (!matchInto(pattern.args[i], term.args[i], holes, bindings)) return false;
  }
  return true;
}

/** A quick test that allocates nothing: could the pattern match, going by operators alone? */
function fits(pattern: Term, term: Term): boolean {
  if (!pattern.hasVariables) return pattern === term;
  if (pattern.kind === "variable") return true;
  if (pattern.op !== term.op || pattern.kind !== term.kind) return false;
  for (let i = 0; i < pattern.args.length; i++) {
    const { op } = pattern.args[i];
    if (op && op !== term.args[i].op) return false;
  }
  return true;
}

export function match(
  pattern: Term,
  term: Term,
  holes: ReadonlySet<Term>,
  given?: ReadonlyMap<Term, Term>,
): Bindings | undefined {
  if (!fits(pattern, term)) return undefined;
  const bindings = new Map(given);
  return matchInto(pattern, term, holes, bindings) ? bindings : undefined;
}

/** Adds an entry to a map of lists. */
export function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
