// A theorem earns a cell of the table by its name, but only if it states that cell's equivalence.
import { subterms, type Term } from "../../kernel/index.ts";
import { prop, readStatement, splitGuards } from "../../language/notation/index.ts";
import { statementOfCell } from "../../runtime/system/table.ts";

/** Whether the terms differ only in their variables' names, which it pairs off in `names`. */
function isRenaming(wanted: Term, given: Term, names: Map<Term, Term>): boolean {
  const { kind, sort, op, value, args } = wanted;
  if (kind !== given.kind || sort !== given.sort || op !== given.op) return false;
  if (kind === "variable") {
    if (!names.has(wanted) && ![...names.values()].includes(given)) names.set(wanted, given);
    return names.get(wanted) === given;
  }
  return value === given.value && args.every((arg, at) => isRenaming(arg, given.args[at], names));
}

/** Whether the name is a cell's, and the statement is not `condition <-> exists x, literal` for it. */
export function isMisnamed(name: string, statement: Term): boolean {
  const text = statementOfCell(name);
  if (text === undefined) return false;
  const [wanted, given] = [readStatement(prop(text)).term, statement].map((each) =>
    splitGuards(each),
  );
  if (given.body.op !== wanted.body.op || given.guards.length !== wanted.guards.length) return true;
  return !given.body.args.some((side, at) => {
    const names = new Map<Term, Term>();
    const isGiven = (guard: Term): boolean =>
      given.guards.some((other) => {
        const more = new Map(names);
        if (!isRenaming(guard, other, more)) return false;
        for (const [ours, theirs] of more) names.set(ours, theirs);
        return true;
      });
    return (
      isRenaming(wanted.body.args[1], side, names) &&
      // The lengths come last, and tell which width is which.
      wanted.guards.toReversed().every(isGiven) &&
      !subterms(given.body.args[1 - at]).includes(side)
    );
  });
}
