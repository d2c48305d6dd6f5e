// An order on the parts of some formulas that does not depend on how the formulas are spelled: on
// the names of their variables, the order of commuting operands, or the order of the formulas.
import { freeVariables, subterms, type Term } from "../../kernel/index.ts";
import { commutes } from "../../language/operators/table.ts";
import { sizeOf } from "./size.ts";

const mix = (hash: number, part: number): number =>
  Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) + part;

const hashOfText = (text: string): number =>
  [...text].reduce((hash, letter) => mix(hash, letter.charCodeAt(0)) | 0, 1);

/** A hash of each part, which sees no more of a variable than its mark. Operands come first. */
function shapesOf(parts: readonly Term[], mark: (variable: Term) => number): Map<Term, number> {
  const shapes = new Map<Term, number>();
  for (const part of parts) {
    const inner = part.args.map((arg) => shapes.get(arg) as number);
    if (commutes(part.op)) inner.sort((a, b) => a - b);
    if (part.kind === "variable") inner.push(mark(part));
    const own = part.kind === "integer" ? part.hash : hashOfText(part.op?.name ?? part.kind);
    shapes.set(part, mix(inner.reduce(mix, own), 1) | 0);
  }
  return shapes;
}

/** With more variables than this, to tell their roles apart would cost more than a search. */
const MAX_ORDERED = 16;

/** The free variables, in the order of the roles that they play. */
export function variablesByRole(formulas: readonly Term[]): Term[] {
  const [parts, variables] = [subterms(...formulas), freeVariables(...formulas)];
  if (variables.length > MAX_ORDERED) return variables;
  const roles = variables.map((own) => {
    const shapes = shapesOf(parts, (each) => Number(each === own));
    return { own, role: formulas.reduce((sum, each) => sum + (shapes.get(each) as number), 0) };
  });
  return roles.sort((a, b) => a.role - b.role).map(({ own }) => own);
}

/** The closed parts, the smallest first, given an order on the variables. */
export function partsInOrder(formulas: readonly Term[], variables: readonly Term[]): Term[] {
  const parts = subterms(...formulas);
  const shapes = shapesOf(parts, (each) => variables.indexOf(each));
  const shapeOf = (part: Term): number => shapes.get(part) as number;
  return parts
    .filter((part) => part.looseDepth === 0)
    .sort((a, b) => sizeOf(a) - sizeOf(b) || shapeOf(a) - shapeOf(b));
}
