// Values worth trying for a program's choices. It mostly does best to pick what its rival computed.
import { castBits, constant, formulaIn, isSet } from "../../formats/shared/llvm/index.ts";
import { eq, FALSE, ite, not, subterms, type Term, TRUE } from "../../kernel/index.ts";
import type { Widths } from "../../language/notation/guards.ts";
import { WidthInference } from "../../language/notation/widths.ts";
import * as theory from "../../language/theory/index.ts";
import type { Block } from "../../proof/guess/block.ts";
import type { Local } from "../../proof/tactics/goal.ts";
import { memoized } from "../../support/once.ts";

const { bv_add, bv_sub, bv_xor, bv_not, bv_neg } = theory;
const MOST_STEPS = 2000;
const MOST_SUGGESTED = 24;

/** What an operand must be for the term to have a value, where the other operand is known. */
function inverse({ op, args }: Term, position: number, value: Term): Term | undefined {
  const other = args[1 - position];
  if (op === bv_add) return bv_sub(value, other);
  if (op === bv_sub) return position === 0 ? bv_add(value, other) : bv_sub(other, value);
  if (op === bv_xor) return bv_xor(value, other);
  if (op === eq) return other;
  return op === bv_not || op === bv_neg || op === not ? op(value) : undefined;
}

/** For each bound variable, terms of its width, the likeliest first. */
export function suggestionsFor(
  { bound, matrix }: Block,
  statement: Term,
  widths: Widths,
): (bound: Local) => Term[] {
  const unknowns = new Set(bound.map(({ variable }) => variable));
  const isOpen: (term: Term) => boolean = memoized(
    (term: Term): boolean => unknowns.has(term) || term.args.some(isOpen),
  );
  const sized = bound.flatMap(({ variable, width }) => (width ? [[variable, width] as const] : []));
  const inference = new WidthInference(new Map([...widths, ...sized]));
  const [matched, solved] = [0, 1].map(
    () => new Map([...unknowns].map((each) => [each, [] as Term[]])),
  );
  const parts = subterms(matrix);
  const known = subterms(matrix, statement).filter(
    (each) => each.looseDepth === 0 && each.kind !== "exists" && !isOpen(each),
  );

  function resized(value: Term, like: Term): Term | undefined {
    const [from, to] = [value, like].map((each) => inference.widthOf(each));
    if (!from || !to || from === to)
      return from === to && value.sort === like.sort ? value : undefined;
    if (from.kind !== "integer" || to.kind !== "integer") return undefined;
    return castBits(from.value < to.value ? "zext" : "trunc", value, from, to);
  }

  let steps = 0;
  /** Follows the two terms down while they look alike, and undoes what only the first does. */
  function equate(term: Term, value: Term | undefined, into: typeof solved): void {
    if (!value || !isOpen(term) || value.sort !== term.sort || ++steps > MOST_STEPS) return;
    into.get(term)?.push(value);
    const isAlike = term.op === value.op;
    for (const [position, arg] of term.args.entries()) {
      if (isAlike) equate(arg, value.args[position], into);
    }
    for (const [position, arg] of term.args.entries()) {
      if (term.args.some((other, at) => at !== position && isOpen(other)))
        equate(arg, resized(value, arg), solved);
      else equate(arg, inverse(term, position, value) ?? resized(value, arg), solved);
    }
    if (formulaIn(term)) equate(term.args[0], isSet(value), into);
  }
  for (const { op, args } of parts.toReversed()) {
    if (op === eq && isOpen(args[0]) && !isOpen(args[1])) equate(args[0], args[1], matched);
  }

  return memoized(({ variable, width }: Local): Term[] => {
    const fits = (term: Term): boolean =>
      term.sort === variable.sort && inference.widthOf(term) === width;
    const likely = [...(matched.get(variable) ?? []), ...(solved.get(variable) ?? [])].filter(fits);
    // A draw from an input is `if it is undef then this else the input`, on both sides.
    const draw = parts.find(
      ({ op, args }) =>
        op === ite &&
        args[1] === variable &&
        args[0].kind === "variable" &&
        args[2].kind === "variable",
    );
    const rivals = known
      .filter(({ op, args }) => op === ite && args[0] === draw?.args[0] && args[2] === draw.args[2])
      .map(({ args }) => args[1]);
    const constants = width ? [0n, -1n, 1n].map((each) => constant(each, width)) : [FALSE, TRUE];
    const edges = width ? [theory.bv_min(width), theory.bv_max(width)] : [];
    const own = known.filter((each) => fits(each) && each.hasVariables);
    const variables = own.filter(({ kind }) => kind === "variable");
    const all =
      rivals.length > 0 && draw
        ? [
            ...likely.filter((each) => rivals.includes(each)),
            ...rivals,
            draw.args[2],
            ...likely,
            ...constants,
          ]
        : [
            ...likely.slice(0, 2),
            ...constants,
            ...likely,
            ...variables,
            ...edges,
            ...variables.map((each) => (width ? bv_not(each) : not(each))),
            ...known.filter(fits).toReversed(),
          ];
    return [...new Set(all)].slice(0, MOST_SUGGESTED);
  });
}
