// Takes a statement apart into small claims that imply it by logic alone: one for each lane of a
// vector and each argument of a call. The kernel checks the way back, so nothing here is trusted.
import { allOf, anyOf, choice, given, linked, negation } from "../../formats/shared/llvm/index.ts";
import {
  and,
  eq,
  FALSE,
  freeVariables,
  implies,
  impliesAll,
  isConnective,
  not,
  or,
  substitute,
  type Term,
  TRUE,
  variable,
} from "../../kernel/index.ts";
import { addGuards, splitGuards } from "../../language/notation/guards.ts";
import { hasBinder } from "../../proof/tactics/equality.ts";
import { memoized } from "../../support/once.ts";

/** A claim with its variables named in order, so that lanes which are alike have the same one. */
export interface Part {
  readonly statement: Term;
  /** What each of its variables stands for. */
  readonly names: ReadonlyMap<Term, Term>;
}

export interface Obligation {
  /** With only the hypotheses that its variables lead to. */
  readonly part: Part;
  /** With all of them, so that its counterexamples are those of the whole. */
  readonly whole: () => Part;
}

type Known = ReadonlyMap<Term, boolean>;

/** Those that are no widths. */
const valuesIn = memoized((formula: Term): Term[] =>
  freeVariables(formula).filter(({ sort }) => sort !== "Int"),
);

function simplified(formula: Term, known: Known): Term {
  const visit: (term: Term) => Term = memoized((term: Term): Term => {
    if (known.has(term)) return known.get(term) ? TRUE : FALSE;
    if (!isConnective(term)) return term;
    const [p, q, r] = term.args.map(visit);
    if (term.op === not) return negation(p);
    if (term.op === and) return allOf(p, q);
    if (term.op === or) return anyOf(p, q);
    if (term.op === implies) return q === FALSE ? negation(p) : given(p, q);
    if (term.op !== eq) return choice(p, q, r);
    return p === q ? TRUE : eq(p, q);
  });
  return visit(formula);
}

function conjunctsOf(formula: Term): Term[] {
  const [reached, conjuncts] = [new Set([formula]), [] as Term[]];
  for (const each of reached) {
    const inner = each.op === not ? each.args[0] : undefined;
    if (each.op === and) for (const arg of each.args) reached.add(arg);
    else if (inner?.op === or) for (const arg of inner.args) reached.add(negation(arg));
    else if (each !== TRUE) conjuncts.push(each);
  }
  return conjuncts;
}

const knowing = (literals: readonly Term[]): Known =>
  new Map(literals.map((each) => (each.op === not ? [each.args[0], false] : [each, true])));

/** The same hypotheses, each simplified by those that are literals. */
function settled(hypotheses: readonly Term[]): Term[] {
  const all = [...new Set(hypotheses.flatMap(conjunctsOf))];
  const isLiteral = (each: Term): boolean => !isConnective(each.op === not ? each.args[0] : each);
  const known = knowing(all.filter(isLiteral));
  const next = all.map((each) => (isLiteral(each) ? each : simplified(each, known)));
  return next.every((each, index) => each === all[index]) ? all : settled(next);
}

function relevantTo(goal: Term, hypotheses: readonly Term[]): Term[] {
  const [near] = linked([goal, ...hypotheses], valuesIn);
  return hypotheses.filter((each) => near.includes(each) || valuesIn(each).length === 0);
}

export function obligationsOf(statement: Term): Obligation[] {
  const { widths, body } = splitGuards(statement);

  function partOf(hypotheses: readonly Term[], goal: Term): Part {
    const own = freeVariables(goal, ...hypotheses).filter(({ sort }) => sort !== "Int");
    const renamed = own.map(({ sort }, index) =>
      variable(`${sort === "Bool" ? "p" : "v"}${index}`, sort),
    );
    const sized = own.flatMap((each, index) =>
      widths.has(each) ? [[renamed[index], widths.get(each) as Term] as const] : [],
    );
    const claim = substitute(
      impliesAll(hypotheses, goal),
      new Map(own.map((each, index) => [each, renamed[index]])),
    );
    return {
      statement: addGuards(
        new Map(sized),
        claim,
        new Set([...widths.values()].filter((each) => each.hasVariables)),
      ),
      names: new Map(renamed.map((each, index) => [each, own[index]])),
    };
  }

  function under(hypotheses: readonly Term[], formula: Term): Obligation[] {
    if (hypotheses.includes(FALSE)) return [];
    const conjuncts = conjunctsOf(simplified(formula, knowing(hypotheses)));
    const [conditional, quantified, plain] = [0, 1, 2].map((kind) =>
      conjuncts.filter((each) => (each.op === implies ? 0 : hasBinder(each) ? 1 : 2) === kind),
    );
    const goals = [...linked(plain, valuesIn).map((group) => allOf(...group)), ...quantified];
    return [
      ...goals.map((goal) => ({
        part: partOf(relevantTo(goal, hypotheses), goal),
        whole: () => partOf(hypotheses, goal),
      })),
      ...conditional.flatMap(({ args: [premise, rest] }) =>
        under(settled([...hypotheses, premise]), rest),
      ),
    ];
  }
  return under([], body);
}
