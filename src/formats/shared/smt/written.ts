// The parts of a translated statement, without the variables that the reader made up.
import { freeVariables, ite, type Term, variable } from "../../../kernel/index.ts";
import { rebuilder } from "./rebuild.ts";
import type { Translation } from "./statement.ts";

/** A variable of an outermost `exists` is `x!0`, `x!1` and so on, as solvers call it. */
export function writtenParts({ byZero }: Translation): (subterm: Term) => Term | undefined {
  const results = new Set(byZero.map(({ value }) => value));
  const renamed = (term: Term): Term => {
    const number = term.kind === "variable" && /\|free (\d+)$/.exec(term.name)?.[1];
    return number ? variable(`x!${number}`, term.sort) : term;
  };
  const rebuild = rebuilder((op, args) =>
    op === ite && results.has(args[1]) ? args[2] : op(...args.map(renamed)),
  );
  return (subterm) => {
    const written = renamed(rebuild(subterm));
    return freeVariables(written).some((free) => results.has(free)) ? undefined : written;
  };
}
