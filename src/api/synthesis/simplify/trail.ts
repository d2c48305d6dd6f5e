// A proved way from one term to another, which can also be told as a chain of whole terms.
import { type Operator, type Proof, rules, type Term } from "../../../kernel/index.ts";
import { followedBy } from "../../../proof/tactics/conversion.ts";
import { once } from "../../../support/once.ts";

export interface Link {
  readonly term: Term;
  /** Why it equals the term before it, as a script would say: `ring()`, or a lemma's name. */
  readonly by: string;
}

export interface Trail {
  readonly from: Term;
  readonly to: Term;
  /** Of `from = to`. There is none if they are one term. */
  readonly proof?: Proof;
  /** Put off, since a chain can be far longer than the term. */
  links(): readonly Link[];
}

const NO_LINKS = (): readonly Link[] => [];

export const standing = (term: Term): Trail => ({ from: term, to: term, links: NO_LINKS });

export function step(proof: Proof, by: () => string): Trail {
  const [from, to] = proof.conclusion.args;
  return { from, to, proof, links: () => [{ term: to, by: by() }] };
}

export function joined(first: Trail, second: Trail): Trail {
  if (!first.proof || !second.proof) return first.proof ? first : second;
  return {
    from: first.from,
    to: second.to,
    proof: followedBy(first.proof, second.proof),
    links: once(() => [...first.links(), ...second.links()]),
  };
}

/** Operands whose next links have one reason move together. */
function inStep(operator: Operator, parts: readonly Trail[]): Link[] {
  const args = parts.map(({ from }) => from);
  const waiting = parts.map((part) => part.links().toReversed());
  const links: Link[] = [];
  for (;;) {
    const by = waiting.find((rest) => rest.length > 0)?.at(-1)?.by;
    if (by === undefined) return links;
    for (const [at, rest] of waiting.entries()) {
      if (rest.at(-1)?.by === by) args[at] = (rest.pop() as Link).term;
    }
    links.push({ term: operator(...args), by });
  }
}

export function inOperands(term: Term, follow: (operand: Term) => Trail): Trail {
  const parts: Trail[] = [];
  for (const arg of term.args) parts.push(follow(arg));
  if (parts.every(({ proof }) => !proof)) return standing(term);
  const operator = term.op as Operator;
  const equations = parts.map(({ proof, from }) => proof ?? rules.reflexivity(from));
  const proof = rules.congruence(operator, ...equations);
  const to = proof.conclusion.args[1];
  return { from: term, to, proof, links: once(() => inStep(operator, parts)) };
}
