import {
  boundSort,
  eq,
  exists,
  forall,
  isBinder,
  type Operator,
  open,
  substitute,
  type Term,
  variable,
} from "../../../kernel/index.ts";
import { normalInteger } from "../../../language/notation/index.ts";
import {
  bv_min,
  extract,
  length,
  of_int,
  sign_extend,
  zero_extend,
} from "../../../language/theory/index.ts";
import { inventedName } from "./sorted.ts";

/** A function that rebuilds terms from the leaves up, applying `step` to each application. */
export function rebuilder(step: (op: Operator, args: Term[]) => Term): (term: Term) => Term {
  const done = new Map<Term, Term>();
  const visit = (term: Term, depth: number): Term => {
    let result = term.args.length === 0 ? term : done.get(term);
    if (result) return result;
    if (isBinder(term)) {
      const bound = variable(inventedName("", `depth ${depth}`), boundSort(term));
      const body = visit(open(term, bound), depth + 1);
      result = (term.kind === "forall" ? forall : exists)(bound, body);
    } else {
      const args = term.args.map((arg) => visit(arg, depth));
      result = step(term.op as Operator, args);
    }
    done.set(term, result);
    return result;
  };
  return (term) => visit(term, 0);
}

const INDEXED = new Set([of_int, bv_min, extract, zero_extend, sign_extend]);

function withNormalIndices(op: Operator, args: Term[]): Term {
  if (op === eq && args[0].op === length) return eq(args[0], normalInteger(args[1]));
  if (!INDEXED.has(op)) return op(...args);
  const count = op === extract ? 2 : 1;
  return op(...args.map((arg, position) => (position < count ? normalInteger(arg) : arg)));
}

/** Substitution that leaves widths and indices in normal form. */
export function instantiate(term: Term, values: ReadonlyMap<Term, Term>): Term {
  if (values.size === 0) return term;
  const result = substitute(term, values);
  const changesIndices = result !== term && [...values.keys()].some(({ sort }) => sort === "Int");
  return changesIndices ? rebuilder(withNormalIndices)(result) : result;
}

export const instantiateIndex = (index: Term, values: ReadonlyMap<Term, Term>): Term =>
  values.size === 0 ? index : normalInteger(instantiate(index, values));
