// Says a statement another way, as a person or a program might have written it.

import { library } from "../lemmas/wiring/library.ts";
import {
  eq,
  implies,
  impliesAll,
  integer,
  isBinder,
  le,
  lt,
  not,
  type Operator,
  open,
  rules,
  subterms,
  type Term,
  variable,
} from "../src/kernel/index.ts";
import { Random } from "../src/language/evaluate/index.ts";
import {
  addGuards,
  isLengthFact,
  quantify,
  splitBinderGuard,
  splitGuards,
} from "../src/language/notation/guards.ts";
import { commutes } from "../src/language/operators/table.ts";
import * as op from "../src/language/theory/index.ts";
import { freshFor } from "../src/proof/tactics/equality.ts";
import { isAboutIntegers, Scope } from "../src/proof/tactics/scope.ts";

export const WAYS = ["swap", "turn", "minus", "ones", "name", "shuffle", "idle"] as const;
export type Way = (typeof WAYS)[number];

interface Parts {
  widths: Map<Term, Term>;
  premises: Term[];
  conclusion: Term;
}

/** Each comparison, with its mirror image and the one whose denial says the same. */
const TURNS = new Map<
  Operator | undefined,
  readonly [mirror: Operator | undefined, denied: Operator]
>([
  [op.bv_ult, [op.bv_ugt, op.bv_ule]],
  [op.bv_ule, [op.bv_uge, op.bv_ult]],
  [op.bv_ugt, [op.bv_ult, op.bv_uge]],
  [op.bv_uge, [op.bv_ule, op.bv_ugt]],
  [op.bv_slt, [op.bv_sgt, op.bv_sle]],
  [op.bv_sle, [op.bv_sge, op.bv_slt]],
  [op.bv_sgt, [op.bv_slt, op.bv_sge]],
  [op.bv_sge, [op.bv_sle, op.bv_sgt]],
  [lt, [undefined, le]],
  [le, [undefined, lt]],
]);

function turned({ op: operator, args: [a, b] }: Term, random: Random): Term | undefined {
  const [mirror, denied] = TURNS.get(operator) ?? [];
  return mirror && random.below(2) ? mirror(b, a) : denied && not(denied(b, a));
}

function onesAsNumeral({ op: operator, args: [zero] }: Term): Term | undefined {
  if (operator !== op.bv_not || zero.op !== op.of_int || zero.args[1] !== integer(0n))
    return undefined;
  const [width] = zero.args;
  return op.of_int(width, integer(width.kind === "integer" ? (1n << width.value) - 1n : -1n));
}

const LOCAL: Partial<Record<Way, (term: Term, random: Random) => Term | undefined>> = {
  swap: (term) =>
    commutes(term.op) && !isLengthFact(term) ? term.op?.(term.args[1], term.args[0]) : undefined,
  turn: turned,
  minus: ({ op: operator, args: [a, b] }) =>
    operator === op.bv_sub ? op.bv_add(a, op.bv_neg(b)) : undefined,
  ones: onesAsNumeral,
};

/** Each use of a subterm is changed or not by itself, until the term has grown large. */
function rewritten(root: Term, change: (term: Term) => Term): Term {
  const done = new Map<Term, Term>();
  let visits = 0;
  const inside = (term: Term): Term => {
    if (!isBinder(term)) return term.op ? change(term.op(...term.args.map(visit))) : term;
    const bound = freshFor(term, "bound", []);
    const { width, body } = splitBinderGuard(term, bound, open(term, bound));
    return quantify(term.kind as "forall" | "exists", bound, width, visit(body));
  };
  const visit = (term: Term): Term => {
    if (++visits < 500 || !done.has(term)) done.set(term, inside(term));
    return done.get(term) as Term;
  };
  return visit(root);
}

/** Gives a name to a vector, or to an integer that is read from one. */
function name(parts: Parts, random: Random): void {
  const { widths, premises, conclusion } = parts;
  const facts = [
    ...splitGuards(addGuards(widths, conclusion)).guards,
    ...premises.filter(isAboutIntegers),
  ];
  const scope = new Scope(library.lengthRules(), facts.map(rules.assume));
  const isVector = (term: Term): boolean =>
    term.sort === "Bits" &&
    scope.holds(le(integer(1n), scope.widthOf(term))) !== undefined &&
    !subterms(scope.widthOf(term)).some(({ sort }) => sort === "Bits");
  const isValue = ({ sort, op: operator, args }: Term): boolean =>
    sort === "Int" && operator !== op.length && args.some((arg) => arg.sort === "Bits");
  const candidates = subterms(conclusion, ...premises.filter((each) => !isLengthFact(each))).filter(
    (term) => term.op && term.looseDepth === 0 && (isValue(term) || isVector(term)),
  );
  if (candidates.length === 0) return;
  const term = random.pick(candidates);
  const named = variable("named'", term.sort);
  if (term.sort === "Bits") widths.set(named, scope.widthOf(term));
  const put = (formula: Term): Term =>
    isLengthFact(formula) ? formula : rewritten(formula, (part) => (part === term ? named : part));
  parts.premises = [...premises.map(put), random.below(2) ? eq(named, term) : eq(term, named)];
  parts.conclusion = put(conclusion);
}

/** Adds a hypothesis on a new variable, which may be compared with an old one. */
function addIdle({ widths, premises }: Parts, random: Random): void {
  const [old, width] = widths.size > 0 ? random.pick([...widths]) : [];
  const [count, idle] = [variable("idle'count", "Int"), variable("idle'", "Bits")];
  if (!old || !width) return void premises.push(le(integer(3n), count));
  widths.set(idle, width);
  const zero = op.of_int(width, integer(0n));
  premises.push(
    random.pick([
      not(eq(idle, zero)),
      op.bv_ule(idle, old),
      eq(op.bv_and(op.bv_mul(idle, idle), idle), zero),
      lt(op.popcount(idle), count),
    ]),
  );
}

export function respelled(statement: Term, ways: readonly Way[], seed: number): Term {
  const random = new Random(seed);
  const { widths, body } = splitGuards(statement);
  const parts: Parts = { widths: new Map(widths), premises: [], conclusion: body };
  for (; parts.conclusion.op === implies; parts.conclusion = parts.conclusion.args[1]) {
    parts.premises.push(parts.conclusion.args[0]);
  }
  if (ways.includes("name")) name(parts, random);
  if (ways.includes("idle")) addIdle(parts, random);
  const change = (term: Term): Term =>
    ways.reduce((each, way) => (random.below(3) > 0 && LOCAL[way]?.(each, random)) || each, term);
  const [conclusion, ...premises] = [parts.conclusion, ...parts.premises].map((each) =>
    rewritten(each, change),
  );
  for (let at = ways.includes("shuffle") ? premises.length - 1 : 0; at > 0; at--) {
    const other = random.below(at + 1);
    [premises[at], premises[other]] = [premises[other], premises[at]];
  }
  return addGuards(parts.widths, impliesAll(premises, conclusion));
}
