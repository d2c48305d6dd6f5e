// First-order matching.
import type { Term } from "../../kernel/index.ts";
import { commutes } from "../../language/operators/table.ts";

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

/** Every match, where the operands of a commutative operator may stand in either order. */
export function* matchesInAnyOrder(
  pattern: Term,
  term: Term,
  holes: ReadonlySet<Term>,
  given: Bindings = new Map(),
): Generator<Bindings> {
  if (pattern.args.length === 0 || !pattern.hasVariables) {
    const bindings = match(pattern, term, holes, given);
    if (bindings) yield bindings;
    return;
  }
  if (pattern.op !== term.op || pattern.kind !== term.kind || pattern.name !== term.name) return;
  function* from(index: number, args: readonly Term[], bindings: Bindings): Generator<Bindings> {
    if (index === args.length) return yield bindings;
    for (const more of matchesInAnyOrder(pattern.args[index], args[index], holes, bindings)) {
      yield* from(index + 1, args, more);
    }
  }
  yield* from(0, term.args, given);
  if (commutes(term.op) && term.args[0] !== term.args[1])
    yield* from(0, term.args.toReversed(), given);
}

/** Adds an entry to a map of lists. */
export function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
