// In what order to choose a statement's variables, and which follow from its equations.
// A list is two unknowns, `length(x)` and then `x`, so a width guard is one more equation.
import { eq, type Operator, subterms, type Term } from "../../kernel/index.ts";
import { premisesOf } from "../notation/parts.ts";
import { bv_max, bv_min, length, mk_list_false, mk_list_true, of_int } from "../theory/index.ts";
import { conjuncts, type Literal } from "./premises.ts";

export interface Choice {
  /** A variable, or the length of one. */
  readonly unknown: Term;
  /** A `size` is an integer that some width depends on. */
  readonly kind: "size" | "integer" | "boolean" | "vector" | "solved";
  /** What a solved unknown equals, or the length of a vector. */
  readonly source?: Term;
}

export interface Plan {
  readonly variables: readonly Term[];
  /** The sizes come first. */
  readonly choices: readonly Choice[];
  /** The premises that solving does not already make true. */
  readonly checks: readonly Literal[];
  readonly constants: readonly bigint[];
}

const TAKES_WIDTH = new Set<Operator | undefined>([
  of_int,
  bv_min,
  bv_max,
  mk_list_false,
  mk_list_true,
]);

const isLength = (term: Term): boolean => term.op === length && term.args[0].kind === "variable";
const isUnknown = (term: Term): boolean => term.kind === "variable" || isLength(term);

function unknownsIn(roots: readonly Term[]): Term[] {
  const reached = new Set(roots);
  const found: Term[] = [];
  for (const term of reached) {
    if (isUnknown(term)) found.push(term);
    else if (term.hasVariables) for (const arg of term.args) reached.add(arg);
  }
  return found;
}

/** Looking for cycles is quadratic at worst. Past this, a doubtful equation is only tested. */
const MAX_CYCLE_SEARCH = 100_000;

/** Equations read as definitions, with no cycle among them. */
class Solutions {
  readonly values = new Map<Term, Term>();
  readonly #needs = new Map<Term, readonly Term[]>();
  readonly #needed = new Set<Term>();
  #searched = 0;

  /** What must be chosen before the unknown. */
  needs(unknown: Term): readonly Term[] {
    const needs = this.#needs.get(unknown);
    if (needs) return needs;
    if (unknown.sort === "Bits") return [length(unknown)];
    return this.isDerived(unknown) ? unknown.args : [];
  }

  /** The length of a solved list is computed, not chosen. */
  isDerived(unknown: Term): boolean {
    return isLength(unknown) && this.values.has(unknown.args[0]);
  }

  /** These unknowns, and all that they need. */
  closure(unknowns: readonly Term[]): Set<Term> {
    const reached = new Set(unknowns);
    for (const each of reached) for (const need of this.needs(each)) reached.add(need);
    return reached;
  }

  /** Lists must be offered before lengths. */
  offer(unknown: Term, value: Term): boolean {
    if (this.values.has(unknown) || this.isDerived(unknown)) return false;
    const needs = unknownsIn([value]);
    const subject = isLength(unknown) ? unknown.args[0] : unknown;
    const mayCycle = this.#needed.has(subject) && needs.some((need) => this.needs(need).length > 0);
    if (mayCycle && this.#searched > MAX_CYCLE_SEARCH) return false;
    const reached = mayCycle ? this.closure(needs) : new Set(needs);
    this.#searched += reached.size;
    if (reached.has(subject) || (subject.sort === "Bits" && reached.has(length(subject)))) {
      return false;
    }
    this.values.set(unknown, value);
    this.#needs.set(unknown, needs);
    for (const need of needs) this.#needed.add(isLength(need) ? need.args[0] : need);
    return true;
  }
}

const SOLVING_ORDER: readonly ((side: Term) => boolean)[] = [
  (side) => side.kind === "variable" && side.sort === "Bits",
  isLength,
  (side) => side.kind === "variable" && side.sort !== "Bits",
];

/** The terms that stand where a width does. */
function widthTerms(terms: readonly Term[]): Term[] {
  const widths: Term[] = [];
  for (const { op, args } of terms) {
    if (TAKES_WIDTH.has(op)) widths.push(args[0]);
    else if (op === eq && args[0].op === length) widths.push(args[1]);
  }
  return widths;
}

/** For the cases that meet the statement's premises. */
export function planFor(statement: Term): Plan {
  const solutions = new Solutions();
  const checks = new Set(premisesOf(statement).flatMap((premise) => conjuncts(premise, true)));
  for (const isTarget of SOLVING_ORDER) {
    for (const premise of checks) {
      if (!premise.holds || premise.formula.op !== eq) continue;
      const [left, right] = premise.formula.args;
      const isSolved =
        (isTarget(left) && solutions.offer(left, right)) ||
        (isTarget(right) && solutions.offer(right, left));
      if (isSolved) checks.delete(premise);
    }
  }

  const terms = subterms(statement);
  const variables = terms.filter((term) => term.kind === "variable");
  const lists = variables.filter((term) => term.sort === "Bits");
  const scalars = variables.filter((term) => term.sort !== "Bits");
  const lengths = lists.map((list) => length(list)).filter((term) => !solutions.isDerived(term));
  const sizes = solutions.closure([...lengths, ...unknownsIn(widthTerms(terms))]);

  const choiceFor = (unknown: Term): Choice => {
    const source = solutions.values.get(unknown);
    if (source) return { unknown, kind: "solved", source };
    if (unknown.sort === "Bits") return { unknown, kind: "vector", source: length(unknown) };
    if (unknown.sort === "Bool") return { unknown, kind: "boolean" };
    return { unknown, kind: sizes.has(unknown) ? "size" : "integer" };
  };
  const choices: Choice[] = [];
  const placed = new Set<Term>();
  const place = (unknown: Term): void => {
    if (placed.has(unknown)) return;
    placed.add(unknown);
    for (const need of solutions.needs(unknown)) place(need);
    if (!solutions.isDerived(unknown)) choices.push(choiceFor(unknown));
  };
  const isChosen = (unknown: Term): boolean => !solutions.values.has(unknown);
  const chosenSizes = [...scalars, ...lengths].filter((term) => sizes.has(term) && isChosen(term));
  for (const group of [chosenSizes, lengths, scalars.filter(isChosen), lists, scalars]) {
    for (const unknown of group) place(unknown);
  }

  const constants = terms.filter((term) => term.kind === "integer").map((term) => term.value);
  return { variables: [...scalars, ...lists], choices, checks: [...checks], constants };
}
