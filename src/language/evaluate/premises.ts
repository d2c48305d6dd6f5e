import { and, eq, FALSE, implies, not, or, type Term, TRUE } from "../../kernel/index.ts";

/** A formula, and the truth value that is asked of it. */
export interface Literal {
  readonly formula: Term;
  readonly holds: boolean;
}

/** Literals that are all as asked exactly when `formula` has the value `holds`. */
export function conjuncts(formula: Term, holds: boolean): Literal[] {
  const literals: Literal[] = [];
  const seen = [new Set<Term>([FALSE]), new Set<Term>([TRUE])];
  const pending: Literal[] = [{ formula, holds }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { op, args } = next.formula;
    if (seen[Number(next.holds)].has(next.formula)) continue;
    seen[Number(next.holds)].add(next.formula);
    if (op === not) pending.push({ formula: args[0], holds: !next.holds });
    else if (next.holds ? op === and : op === or || op === implies) {
      pending.push({ formula: args[1], holds: next.holds });
      pending.push({ formula: args[0], holds: op !== or });
    } else if (!next.holds || op !== eq || args[0] !== args[1]) literals.push(next);
  }
  return literals;
}
