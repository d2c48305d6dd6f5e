// Where masks and shifts cut a word into fields, each field gets an integer. The coefficients of a
// sum of fields are then small, which those of a sum of quotients are not.
import { add, and, eq, integer, le, lt, mul, type Term } from "../../../kernel/index.ts";
import { div, mod } from "../../../language/theory/index.ts";
import type { Fact } from "../../solvers/facts.ts";
import { append } from "../../tactics/match.ts";
import { linearFact, ZERO } from "../equations.ts";
import type { Solution } from "./branch.ts";
import { conjunctionIn } from "./masks.ts";
import type { Reading } from "./reading.ts";

const LEAST_CUTS = 3;

export function inFields({ knowledge, quotients, waiting }: Reading): Solution | undefined {
  const cuts = new Map<Term, bigint[]>();
  for (const { dividend, divisor } of quotients.atoms.values()) {
    const [word, size] = [dividend.term, divisor.constant];
    const isWord = word === dividend.atoms[0] && !waiting.has(word) && !conjunctionIn(word);
    if (isWord && divisor.isConstant && (size & (size - 1n)) === 0n) append(cuts, word, size);
  }
  const [word, sizes] = [...cuts].find(([, { length }]) => length >= LEAST_CUTS) ?? [];
  if (!word || !sizes || quotients.atoms.has(word)) return undefined;
  const { remainder, bounds } = knowledge.lemmas.quotient;
  const [definitions, facts, frozen]: [Fact[], Fact[], Term[]] = [[], [], []];
  let [a, below] = [word, 1n];
  for (const size of sizes.sort((p, q) => Number(p - q))) {
    const d = integer(size / below);
    const laws = [remainder, bounds].map((lemma) => knowledge.use(lemma, { a, d }) as Fact);
    const follows = (formula: Term): Fact => linearFact(formula, laws, knowledge.ring.budget);
    definitions.push(follows(eq(a, add(mod(a, d), mul(d, div(a, d))))));
    facts.push(follows(and(le(ZERO, mod(a, d)), lt(mod(a, d), d))));
    frozen.push(mod(a, d));
    [a, below] = [div(a, d), size];
  }
  return { definitions, facts, frozen: [...frozen, a] };
}
