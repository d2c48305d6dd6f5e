// What a statement means: its term, and the definitions under it.
import { definitionOf, type Operator, subterms, type Term } from "../../kernel/index.ts";
import { digest } from "../../runtime/system/digest.ts";

const operatorPrints = new WeakMap<Operator, string>();

/** The defined operators in the term, and in their definitions at any depth. */
export function definitionsUnder(term: Term): Operator[] {
  const operatorsIn = (terms: readonly Term[]): Operator[] =>
    subterms(...terms).flatMap(({ op }) => (op && definitionOf(op) ? [op] : []));
  const found = new Set(operatorsIn([term]));
  for (const operator of found) {
    for (const inner of operatorsIn(definitionOf(operator)?.equations ?? [])) found.add(inner);
  }
  return [...found];
}

function operatorPrint(operator: Operator): string {
  let print = operatorPrints.get(operator);
  if (print === undefined) {
    const equations = definitionOf(operator)?.equations ?? [];
    print = digest(operator.name, structureOf(equations, operator));
    operatorPrints.set(operator, print);
  }
  return print;
}

function structureOf(roots: readonly Term[], self?: Operator): unknown {
  const positions = new Map(subterms(...roots).map((term, index) => [term, index]));
  const position = (term: Term): number | undefined => positions.get(term);
  const nodes = [...positions.keys()].map(({ kind, sort, op, name, value, args }) =>
    op
      ? [op === self || operatorPrint(op), args.map(position)]
      : [kind, sort, name, value.toString(16), args.map(position)],
  );
  return [nodes, roots.map(position)];
}

/** Names a statement across threads and runs. It covers the definitions, not just their names. */
export function fingerprint(statement: Term): string {
  return digest(structureOf([statement]));
}
