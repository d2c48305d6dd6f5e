// The search for witnesses: enumerate small terms, and keep a few that between them work on every
// point tried. What is left to prove is that one of them always does.
import {
  freeVariables,
  integer,
  type Operator,
  open,
  subterms,
  type Term,
} from "../../kernel/index.ts";
import { splitBinderGuard } from "../../language/notation/guards.ts";
import * as theory from "../../language/theory/index.ts";
import type { Budget } from "../../support/budget.ts";
import { constantsOf } from "../auto/sweep.ts";
import { freshVariable, type Goal, scopeOf } from "../tactics/goal.ts";
import { pointsOf } from "./points.ts";
import { type Column, fingerprint, Table } from "./table.ts";

interface Candidate {
  readonly term: Term;
  readonly column: Column;
  readonly size: number;
  /** For each point, whether the term works there. */
  readonly works: Uint8Array;
}

const POINTS = 400;
const DRAWS = 2500;
const MAX_CHOICES = 4;
const MAX_CANDIDATES = 2500;
const MAX_SIZE = 5;

/** Each with what it adds to a term's size. Those that are harder to reason about add more. */
const GRAMMAR: readonly (readonly [Operator, number, "unary" | "commutes" | "binary"])[] = [
  [theory.bv_not, 1, "unary"],
  [theory.bv_neg, 1, "unary"],
  [theory.bv_add, 1, "commutes"],
  [theory.bv_sub, 1, "binary"],
  [theory.bv_and, 1, "commutes"],
  [theory.bv_or, 1, "commutes"],
  [theory.bv_xor, 1, "commutes"],
  [theory.bv_shl, 2, "binary"],
  [theory.bv_lshr, 2, "binary"],
  [theory.bv_mul, 2, "commutes"],
  [theory.bv_udiv, 2, "binary"],
];

function gain({ works }: Candidate, open: readonly number[]): number {
  let count = 0;
  for (const row of open) count += works[row];
  return count;
}

/** A few candidates that cover the rows, chosen greedily, with none to spare. */
function cover(candidates: readonly Candidate[], rows: readonly number[]): Candidate[] | undefined {
  let chosen: Candidate[] = [];
  for (let open = rows; open.length > 0; ) {
    const gains = candidates.map((candidate) => gain(candidate, open));
    const best = candidates[gains.indexOf(Math.max(...gains))];
    if (!best || gain(best, open) === 0 || chosen.length > MAX_CHOICES) return undefined;
    chosen.push(best);
    open = open.filter((row) => !best.works[row]);
  }
  for (const candidate of chosen) {
    const others = chosen.filter((other) => other !== candidate);
    if (rows.every((row) => others.some(({ works }) => works[row]))) chosen = others;
  }
  return chosen.length <= MAX_CHOICES ? chosen : undefined;
}

/** Sets of terms at which the universal hypothesis seems to contradict the goal, simplest first. */
export function* witnessSets(
  goal: Goal,
  universal: Term,
  budget: Budget,
  maxSize = MAX_SIZE,
): Generator<Term[], undefined> {
  const x = freshVariable(goal, "x'", universal.name as Term["sort"]);
  const { width, body } = splitBinderGuard(universal, x, open(universal, x));
  const formulas = [universal, ...goal.hypotheses.map(({ proof }) => proof.conclusion)];
  const table = pointsOf(goal, freeVariables(...formulas), POINTS, DRAWS, budget);
  const rows = Array.from({ length: table.size }, (_, row) => row);
  const dependent = new Set([x]);
  for (const term of subterms(body))
    if (term.args.some((arg) => dependent.has(arg))) dependent.add(term);

  const candidates: Candidate[] = [];
  const seen = new Set<number>();
  const consider = (term: Term, column: Column | undefined, size: number): void => {
    if (!column || seen.has(fingerprint(column))) return;
    seen.add(fingerprint(column));
    const given = (part: Term): Column | undefined => {
      if (part === x) return column;
      return dependent.has(part) ? undefined : table.column(part);
    };
    const holds = new Table(table.size, given, budget).column(body)?.values;
    if (holds)
      candidates.push({ term, column, size, works: Uint8Array.from(holds, (each) => 1 - each) });
  };

  const scope = scopeOf(goal);
  const present = subterms(...formulas).filter(
    (term) =>
      term.sort === x.sort && term.looseDepth === 0 && (!width || scope.widthOf(term) === width),
  );
  const constants = width
    ? [...constantsOf(width), theory.bv_min(width), theory.bv_max(width)]
    : x.sort === "Int"
      ? [integer(0n), integer(1n)]
      : [];
  const leaves = [...constants, ...present.filter(({ kind }) => kind === "variable")];
  const offered = new Set<string>();
  for (let size = 1; size <= maxSize; size++) {
    const given = size === 1 ? leaves : size === 2 ? present : [];
    if (size === 2 && width) given.push(theory.of_int(width, width));
    for (const term of given) consider(term, table.column(term), size);
    // A body with a quantifier of its own cannot be tested, so the simplest terms are tried blind.
    if (size === 1 && candidates.length === 0) yield* leaves.map((leaf) => [leaf]);
    const smaller = width ? [...candidates] : [];
    for (const [operator, weight, shape] of GRAMMAR) {
      for (const [index, left] of smaller.entries()) {
        const rest = size - weight - left.size;
        if (shape === "unary" ? rest !== 0 : rest < 1) continue;
        const rights =
          shape === "unary" ? [undefined] : smaller.slice(shape === "commutes" ? index : 0);
        for (const right of rights) {
          if ((right && right.size !== rest) || candidates.length >= MAX_CANDIDATES) continue;
          const args = right ? [left, right] : [left];
          const term = operator(...args.map((each) => each.term));
          consider(
            term,
            table.combine(
              term,
              args.map(({ column }) => column),
            ),
            size,
          );
        }
      }
    }
    budget.spend((candidates.length * rows.length) >> 3);
    const terms = cover(candidates, rows)?.map(({ term }) => term);
    const key = terms
      ?.map(({ id }) => id)
      .sort()
      .join();
    if (terms && key !== undefined && !offered.has(key)) {
      offered.add(key);
      yield terms;
    }
  }
}
