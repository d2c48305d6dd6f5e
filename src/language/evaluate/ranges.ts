// What the guards of a quantified formula say of its variable.
import { eq, isBinder, le, lt, type Term } from "../../kernel/index.ts";
import { length } from "../theory/index.ts";
import { conjuncts } from "./premises.ts";

/** `bound + offset`, where `bound` is a term of the body that does not mention the variable. */
export interface Limit<Bound = Term> {
  readonly bound: Bound;
  readonly offset: bigint;
}

/** Inclusive limits on an integer, or on the length of a list. No value outside them matters. */
export interface Range {
  readonly lower: Limit[];
  readonly upper: Limit[];
}

/** A binder inside `root` counts as a mention if it is open at all. */
function mayMentionVariable(root: Term): boolean {
  const reached = new Set([root]);
  for (const term of reached) {
    if (term.looseDepth === 0) continue;
    if (isBinder(term) || (term.kind === "bound" && term.value === 0n)) return true;
    for (const arg of term.args) reached.add(arg);
  }
  return false;
}

/** Reads the guards, also those under further quantifiers of the same kind. */
export function rangeOf(quantified: Term): Range {
  const range: Range = { lower: [], upper: [] };
  const decisive = quantified.kind === "exists";
  const bodies = new Map([[quantified.args[0], 0]]);
  for (const [body, index] of bodies) {
    const isMeasure = (term: Term): boolean => {
      const subject = term.op === length ? term.args[0] : term;
      return term.sort === "Int" && subject.kind === "bound" && Number(subject.value) === index;
    };
    for (const { formula, holds } of conjuncts(body, decisive)) {
      const { op, args } = formula;
      if (formula.kind === quantified.kind && holds === decisive && formula.looseDepth > index) {
        if (!bodies.has(args[0])) bodies.set(args[0], index + 1);
      }
      if (op !== le && op !== lt && !(op === eq && holds)) continue;
      const side = args.findIndex(isMeasure);
      if (side < 0) continue;
      const bound = args[1 - side];
      if (index > 0 ? bound.looseDepth > 0 : mayMentionVariable(bound)) continue;
      const gap = op !== eq && (op === lt) === holds ? 1n : 0n;
      const isUpper = (side === 0) === holds;
      if (isUpper || op === eq) range.upper.push({ bound, offset: -gap });
      if (!isUpper || op === eq) range.lower.push({ bound, offset: gap });
    }
  }
  return range;
}
