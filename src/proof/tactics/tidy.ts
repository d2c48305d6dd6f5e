// Clears away what unfolding and induction leave in a goal: `length(a)` for `n`, and `k + 1 - 1`.
import {
  add,
  eq,
  type Operator,
  type Proof,
  rules,
  sub,
  substitute,
  type Term,
} from "../../kernel/index.ts";
import { normalInteger } from "../../language/notation/index.ts";
import { signatureOf } from "../../language/notation/signatures.ts";
import { length } from "../../language/theory/index.ts";
import { type Conversion, followedBy, inParts, resultOf } from "./conversion.ts";
import { type Goal, scopeOf } from "./goal.ts";
import type { Scope } from "./scope.ts";

/** `(a + 1) - 1`, `0 + 1` or `a - 0`: numerals that meet, or that change nothing. */
function isUntidy({ op, args }: Term): boolean {
  if (op !== add && op !== sub) return false;
  const [left, right] = args;
  if (right.kind !== "integer") return op === add && left.kind === "integer" && left.value === 0n;
  const endsInNumeral = (left.op === add || left.op === sub) && left.args[1].kind === "integer";
  return right.value === 0n || left.kind === "integer" || endsInNumeral;
}

function atRoot(term: Term, scope: Scope): Proof | undefined {
  if (isUntidy(term)) return rules.polynomial(term, normalInteger(term));
  const fact = term.op === length ? scope.length(term.args[0]) : undefined;
  return fact && fact.formula.args[1] !== term ? fact.prove() : undefined;
}

export function tidying(): Conversion {
  const done = new Map<Term, [Scope, Proof | undefined]>();
  const visit: Conversion = (term, scope) => {
    const known = done.get(term);
    if (known?.[0] === scope) return known[1];
    // In `length(a) = n`, the length is the point.
    const isLengthFact = term.op === eq && term.args[0].op === length;
    const parts = inParts(term, scope, (part, inner) =>
      isLengthFact && part === term.args[0] ? inParts(part, inner, visit) : visit(part, inner),
    );
    const proof = followedBy(parts, atRoot(resultOf(term, parts), scope));
    done.set(term, [scope, proof]);
    return proof;
  };
  return visit;
}

/** The same fact, tidied. */
export function tidied(proof: Proof, scope: Scope): Proof {
  const equation = tidying()(proof.conclusion, scope);
  return equation ? rules.convert(equation, proof) : proof;
}

/** Lets the goal use the names that a definition's `let`s give, at a call that is being unfolded. */
export function adoptNames(call: Term, goal: Goal): void {
  const { parameters, abbreviations = [] } = signatureOf(call.op as Operator);
  const values = new Map(parameters.map((parameter, at) => [parameter, call.args[at]]));
  for (const [written, name] of abbreviations) {
    const term = substitute(written, values);
    const tidy = resultOf(term, tidying()(term, scopeOf(goal)));
    if (tidy.args.length > 0 && !goal.setting.abbreviations?.has(tidy))
      goal.setting.abbreviations?.set(tidy, name);
  }
}
