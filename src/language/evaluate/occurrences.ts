// Where some subterms stand in a statement, and what may be taken to hold there.
import {
  and,
  boundSort,
  implies,
  isBinder,
  ite,
  not,
  open,
  or,
  subterms,
  type Term,
  variable,
} from "../../kernel/index.ts";
import { conjuncts } from "./premises.ts";

export interface Part {
  /** As it stands in the statement, perhaps with loose bound variables. */
  readonly written: Term;
  /** The same, with a free variable for each of those. */
  readonly term: Term;
}

export interface Occurrence extends Part {
  readonly given: readonly Term[];
}

/** A shared subterm is visited once for each set of guards, and those can be very many. */
const MOST_WORK = 200_000;

/** Whether the variable stands for a bound one, and so has no name to show. */
export const isOpened = ({ name }: Term): boolean => name.startsWith("\0");

/** An argument, or a binder's body. `serial` must differ between nested binders. */
export function partOf({ written, term }: Part, index: number, serial: number): Part {
  const inner = isBinder(term)
    ? open(term, variable(`\0${serial}`, boundSort(term)))
    : term.args[index];
  return { written: written.args[index], term: inner };
}

function holdersOf(root: Term, isWanted: (term: Term) => boolean): Set<Term> {
  const holders = new Set<Term>();
  for (const term of subterms(root)) {
    if (isWanted(term) || term.args.some((arg) => holders.has(arg))) holders.add(term);
  }
  return holders;
}

/** What the left side of a connective may take from its right side. */
function laterGuards({ op, args }: Term, isWanted: (term: Term) => boolean): Term[] {
  const literals = op === implies ? [] : conjuncts(args[1], op === and);
  for (let rest = args[1]; op === implies && rest.op === implies; rest = rest.args[1]) {
    literals.push(...conjuncts(rest.args[0], true));
  }
  // Or else two faulty subterms could excuse each other.
  return literals
    .filter(({ formula }) => !subterms(formula).some(isWanted))
    .map(({ formula, holds }) => (holds ? formula : not(formula)));
}

function guardsOf(term: Term, index: number, isWanted: (term: Term) => boolean): Term[] {
  const { op, args } = term;
  if (op === ite) return index === 0 ? [] : [index === 1 ? args[0] : not(args[0])];
  if (op !== implies && op !== and && op !== or) return [];
  if (index === 0) return laterGuards(term, isWanted);
  return [op === or ? not(args[0]) : args[0]];
}

/** From left to right. In a huge statement, only the first ones. */
export function occurrencesIn(statement: Term, isWanted: (term: Term) => boolean): Occurrence[] {
  const holders = holdersOf(statement, isWanted);
  const found: Occurrence[] = [];
  const visitedUnder = new Map<Term, readonly Term[]>();
  const pending: Occurrence[] = [{ written: statement, term: statement, given: [] }];
  let work = 0;
  for (let next = pending.pop(); next && work < MOST_WORK; next = pending.pop()) {
    const { written, term, given } = next;
    if (visitedUnder.get(term) === given) continue;
    visitedUnder.set(term, given);
    if (isWanted(written)) found.push(next);
    for (let index = written.args.length - 1; index >= 0; index--) {
      if (!holders.has(written.args[index])) continue;
      const guards = guardsOf(term, index, isWanted);
      work += 1 + (guards.length > 0 ? given.length + guards.length : 0);
      const inner = guards.length > 0 ? [...given, ...guards] : given;
      pending.push({ ...partOf(next, index, work), given: inner });
    }
  }
  return found;
}
