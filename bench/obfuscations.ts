// Seeded mixed Boolean-arithmetic obfuscations of small random terms, after the manner of QSynth's.
import { parse } from "../src/api/terms.ts";
import { freeVariables, type Operator, substitute, type Term } from "../src/kernel/index.ts";
import { Random } from "../src/language/evaluate/index.ts";
import * as theory from "../src/language/theory/index.ts";
import { match } from "../src/proof/tactics/match.ts";

export type Half = "tune" | "held-out";

export interface Obfuscation {
  readonly hidden: string;
  readonly text: string;
}

/** The held-out half has its own rules beside those of the other. */
const DISGUISES: Readonly<Record<Half, readonly string[]>> = {
  tune: [
    "p + q = (p ^ q) + 2 * (p & q)",
    "p + q = (p | q) + (p & q)",
    "p + q = p - ~q - 1",
    "p - q = (p ^ q) - 2 * (~p & q)",
    "p - q = (p & ~q) - (~p & q)",
    "p - q = p + ~q + 1",
    "p ^ q = (p | q) - (p & q)",
    "p ^ q = p - q - 2 * (p | ~q) - 2",
    "p & q = (~p | q) - ~p",
    "p & q = p + q - (p | q)",
    "p | q = (p & ~q) + q",
    "p | q = p + q + 1 + (~p | ~q)",
    "p * q = (p & q) * (p | q) + (p & ~q) * (~p & q)",
    "-p = ~p + 1",
    "~p = -p - 1",
  ],
  "held-out": [
    "p + q = 2 * (p | q) - (p ^ q)",
    "p - q = 2 * (p & ~q) - (p ^ q)",
    "p - q = ~(~p + q)",
    "p ^ q = p + q - 2 * (p & q)",
    "p & q = (p | q) - (p ^ q)",
    "p | q = (p ^ q) + (p & q)",
    "p * q = (p & q) * (p | q) + (p & ~q) * ~(p | ~q)",
    "p * q = p * (p | q) - p * (p ^ q) + p * (~p & q)",
    "p * q = ~p * ~q - p - q - 1",
    "-p = ~(p - 1)",
  ],
};

/** What a compiler then does to complements and negations. */
const TIDYINGS: Readonly<Record<Half, readonly string[]>> = {
  tune: [
    "~~p = p",
    "-(-p) = p",
    "~(-p) = p - 1",
    "-(~p) = p + 1",
    "~(p + q) = ~p - q",
    "~(p - q) = ~p + q",
    "~(p & q) = ~p | ~q",
    "-(p - q) = q - p",
  ],
  "held-out": [
    "~(p - q) = q - p - 1",
    "~(p | q) = ~p & ~q",
    "~(p ^ q) = ~p ^ q",
    "~(p * q) = -p * q - 1",
    "-(p + q) = -p - q",
    "-(p * q) = p * -q",
  ],
};

const { bv_add, bv_and, bv_mul, bv_neg, bv_not, bv_or, bv_sub, bv_xor } = theory;
const SYMBOLS = new Map<Operator | undefined, string>([
  [bv_add, "+"],
  [bv_sub, "-"],
  [bv_mul, "*"],
  [bv_and, "&"],
  [bv_or, "|"],
  [bv_xor, "^"],
  [bv_not, "~"],
  [bv_neg, "-"],
]);
const OPERATORS = [bv_mul, ...SYMBOLS.keys()] as Operator[];
const MAX_TEXT_LENGTH = 6000;

const read = (text: string): Term =>
  parse(text, Object.fromEntries([..."abcpq"].map((name) => [name, "bv n"]))).term;
const VARIABLES = [..."abc"].map(read);
const HOLES = new Set([..."pq"].map(read));

function infix({ op, args, name }: Term): string {
  if (!SYMBOLS.has(op)) return op ? `${args[1].value}` : name;
  const [first, second] = args.map(infix);
  return second ? `(${first} ${SYMBOLS.get(op)} ${second})` : `(${SYMBOLS.get(op)}${first})`;
}

function randomTerm(random: Random, operators: number): Term {
  if (operators === 0) return random.pick(VARIABLES);
  const operator = random.pick(OPERATORS);
  if (operator === bv_not || operator === bv_neg)
    return operator(randomTerm(random, operators - 1));
  const left = random.below(operators);
  return operator(randomTerm(random, left), randomTerm(random, operators - 1 - left));
}

/** From the leaves up, a rule that fits applies with this chance in 100, anew at each copy of a part. */
function rewritten(term: Term, rules: readonly Term[], chance: number, random: Random): Term {
  if (!SYMBOLS.has(term.op)) return term;
  const whole = (term.op as Operator)(
    ...term.args.map((arg) => rewritten(arg, rules, chance, random)),
  );
  const results = rules.flatMap(({ args: [left, right] }) => {
    const values = match(left, whole, HOLES);
    return values ? substitute(right, values) : [];
  });
  return results.length > 0 && random.below(100) < chance ? random.pick(results) : whole;
}

/** Each hides a term of 3 to 8 operators with a product among them, under two layers of rules. */
export function obfuscations(half: Half, count: number): Obfuscation[] {
  const [disguises, tidyings] = [DISGUISES, TIDYINGS].map((rules) =>
    [...new Set([...rules.tune, ...rules[half]])].map(read),
  );
  const random = new Random(half === "tune" ? 1 : 2);
  const made: Obfuscation[] = [];
  while (made.length < count) {
    const term = randomTerm(random, 3 + random.below(6));
    const hidden = infix(term);
    if (!hidden.includes("*") || freeVariables(term).length < 2) continue;
    const layered = rewritten(rewritten(term, disguises, 100, random), disguises, 15, random);
    const text = infix(rewritten(rewritten(layered, tidyings, 80, random), tidyings, 80, random));
    if (text.length <= MAX_TEXT_LENGTH) made.push({ hidden, text });
  }
  return made;
}
