// Which subterms the printer names with `let`, so that a shared DAG does not blow up.
import type { Term } from "../../kernel/index.ts";

/** A formula that is at most this large when written out is printed with no `let`. */
const SMALL_FORMULA = 300;
/** Nor is a subterm of at most this size worth a name. */
const SMALL_SUBTERM = 12;

/** The large subterms that occur twice or more, arguments first. */
export function sharedSubterms(root: Term, isNamed: (term: Term) => boolean): Term[] {
  const uses = new Map<Term, number>();
  const order: Term[] = [];
  const visit = (term: Term): void => {
    if (term.args.length === 0 || isNamed(term)) return;
    const before = uses.get(term) ?? 0;
    uses.set(term, before + 1);
    // A term that mentions a bound variable gets no name here, so its parts are repeated with it.
    if (before > (term.looseDepth > 0 ? 1 : 0)) return;
    for (const arg of term.args) visit(arg);
    if (before === 0) order.push(term);
  };
  visit(root);

  const sizes = new Map<Term, number>();
  const measure = (term: Term): number => {
    const size = term.args.reduce((sum, arg) => sum + (sizes.get(arg) ?? 1), 1);
    sizes.set(term, size);
    return size;
  };
  order.forEach(measure);
  if ((sizes.get(root) ?? 1) <= SMALL_FORMULA) return [];

  return order.filter((term) => {
    const isLarge = measure(term) > SMALL_SUBTERM;
    const isWorthNaming = isLarge && term.looseDepth === 0 && (uses.get(term) as number) > 1;
    if (isWorthNaming) sizes.set(term, 1);
    return isWorthNaming;
  });
}
